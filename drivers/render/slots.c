// SPDX-License-Identifier: GPL-2.0
/*
 * Chooses which of the characters that the ROM lacks are drawn from the font.
 *
 * Each such character has a chain of forms that a reader accepts, from the best
 * to the plainest: a small letter, then its capital; a letter, then that letter
 * without its accent. It shows the first form that was chosen or is in the ROM.
 *
 * When there are too few slots for every best form, characters whose chain never
 * reaches the ROM are served first. They get their plainest form, which several
 * of them may share. Any slots that are left then make the others look better.
 *
 * Scrolling text is judged as a whole, with the part that is out of view, so the
 * choice is the same at every step and no letter changes its form on the way.
 */

#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "../base/likeness.h"
#include "../base/rom.h"
#include "render.h"
#include "slots.h"

#define MAX_FORMS	3
#define NO_INDEX	0xff

/* In a mask of places, bit n is scroller n, and this bit is every cell that stands still. */
#define STILL		BIT(LCD1602_SCROLLERS)

/* What a character shows if it gets no slot, from the worst. likeness.c explains the terms. */
enum fallback {
	FALLBACK_QUESTION_MARK,
	FALLBACK_SUBSTITUTE,
	FALLBACK_WEAK_STAND_IN,
	FALLBACK_STAND_IN,
};

/**
 * struct demand - a character on the screen that the font could draw
 * @ch: the character
 * @places: the mask of places in which it occurs
 * @forms: the font's shapes in its chain, the best first
 * @uses: how often it occurs
 * @length: entries in @forms
 * @fallback: one of &enum fallback
 * @held: the previous frame served it, and it has the first claim to go on so
 */
struct demand {
	u32 ch;
	u32 places;
	u16 forms[MAX_FORMS];
	u16 uses;
	u8 length;
	u8 fallback;
	bool held;
};

/**
 * struct contest - one run of the choice
 * @choice: the result so far
 * @screen: what the frame is to show
 * @count: entries in @demands
 * @demands: in the end sorted with the most deserving first
 */
struct contest {
	struct lcd1602_choice *choice;
	const struct lcd1602_screen *screen;
	unsigned int count;
	struct demand demands[LCD1602_MAX_DEMANDS];
};

static const struct demand *demands_end(const struct contest *contest)
{
	return contest->demands + contest->count;
}

static bool is_illegible_without_slot(const struct demand *demand)
{
	return demand->fallback <= FALLBACK_SUBSTITUTE;
}

static int index_of_shape(const u16 *shapes, unsigned int count, int shape)
{
	unsigned int i;

	for (i = 0; i < count; i++) {
		if (shapes[i] == shape)
			return i;
	}

	return -ENOENT;
}

static bool is_chosen(const struct lcd1602_choice *choice, u16 shape)
{
	return index_of_shape(choice->shapes, choice->count, shape) >= 0;
}

/* Returns the index in @choice of the shape that @demand would show, or -ENOENT. */
static int index_shown(const struct lcd1602_choice *choice, const struct demand *demand)
{
	int index = -ENOENT, i;

	for (i = 0; i < demand->length && index < 0; i++)
		index = index_of_shape(choice->shapes, choice->count, demand->forms[i]);

	return index;
}

/**
 * lcd1602_slots_find() - find the chosen shape that shows a character
 * @choice: the result of lcd1602_slots_choose()
 * @rom: the panel's ROM
 * @ch: the character. On success it becomes the form that shows, such as its capital.
 *
 * Return: an index in &lcd1602_choice.shapes, or -ENOENT.
 */
int lcd1602_slots_find(const struct lcd1602_choice *choice, unsigned int rom, u32 *ch)
{
	int index;

	for (; *ch && lcd1602_rom_code(rom, *ch) < 0; *ch = lcd1602_stand_in(*ch)) {
		index = index_of_shape(choice->shapes, choice->count, lcd1602_font_shape(rom, *ch));
		if (index >= 0)
			return index;
	}

	return -ENOENT;
}

/* Fills in a demand's chain of forms and its fallback. */
static void describe_demand(struct demand *demand, unsigned int rom)
{
	u32 ch = demand->ch, form;

	for (form = ch; form && lcd1602_rom_code(rom, form) < 0; form = lcd1602_stand_in(form)) {
		int shape = lcd1602_font_shape(rom, form);

		if (shape >= 0 && demand->length < MAX_FORMS)
			demand->forms[demand->length++] = shape;
	}

	if (form && lcd1602_stand_in_is_weak(ch))
		demand->fallback = FALLBACK_WEAK_STAND_IN;
	else if (form)
		demand->fallback = FALLBACK_STAND_IN;
	else if (lcd1602_rom_substitute(rom, ch) >= 0)
		demand->fallback = FALLBACK_SUBSTITUTE;
	else
		demand->fallback = FALLBACK_QUESTION_MARK;
}

static struct demand *find_demand(struct contest *contest, u32 ch)
{
	struct demand *demand;

	for (demand = contest->demands; demand < demands_end(contest); demand++) {
		if (demand->ch == ch)
			return demand;
	}

	return NULL;
}

/* Notes one use of a character. A full list gives up the demand with the best fallback. */
static void count_character(struct contest *contest, u32 ch, u32 place)
{
	struct demand *demand, *best_off, new = { .ch = ch, .places = place, .uses = 1 };

	if (lcd1602_in_every_rom(ch))
		return;

	demand = find_demand(contest, ch);
	if (demand) {
		demand->places |= place;
		demand->uses++;
		return;
	}

	describe_demand(&new, contest->screen->layout.rom);
	if (!new.length)
		return;
	if (contest->count < LCD1602_MAX_DEMANDS) {
		contest->demands[contest->count++] = new;
		return;
	}

	best_off = contest->demands;
	for (demand = contest->demands; demand < demands_end(contest); demand++) {
		if (demand->fallback >= best_off->fallback)
			best_off = demand;
	}
	if (new.fallback < best_off->fallback)
		*best_off = new;
}

/* Returns a hash of what it counted, in which the scrollers' order plays no part; 0 for none. */
static u32 count_scrolling_text(struct contest *contest)
{
	const struct lcd1602_scrollers *all = &contest->screen->scrollers;
	unsigned int n, i;
	u32 sum = 0;

	for (n = 0; n < all->count; n++) {
		const struct lcd1602_scroller *scroller = &all->list[n];
		u32 hash = 0;

		for (i = scroller->start; i < scroller->start + scroller->length; i++) {
			count_character(contest, all->text[i], BIT(n));
			/* FNV-1a, leaving out what needs no slot, such as a clock's digits. */
			if (!lcd1602_in_every_rom(all->text[i]))
				hash = (hash ^ all->text[i] ^ scroller->width << 24) * 0x01000193;
		}
		sum += hash;
	}

	return sum;
}

static bool is_scrolling_cell(const struct lcd1602_screen *screen, unsigned int cell)
{
	const struct lcd1602_scroller *scroller = screen->scrollers.list;
	u8 row, column;

	lcd1602_layout_locate(&screen->layout, cell, &row, &column);
	for (; scroller < screen->scrollers.list + screen->scrollers.count; scroller++) {
		if (scroller->row == row && column >= scroller->column &&
		    column < scroller->column + scroller->width)
			return true;
	}

	return false;
}

static void count_still_text(struct contest *contest)
{
	const struct lcd1602_screen *screen = contest->screen;
	const struct lcd1602_layout *layout = &screen->layout;
	unsigned int row, column, cell;

	for (row = 0; row < layout->rows; row++) {
		for (column = 0; column < layout->columns; column++) {
			cell = lcd1602_layout_cell(layout, row, column);
			cell = lcd1602_cells_rotate(screen, cell, screen->shift);
			if (!lcd1602_in_every_rom(screen->cells[cell]) &&
			    !is_scrolling_cell(screen, cell))
				count_character(contest, screen->cells[cell], STILL);
		}
	}
}

/*
 * A letter that is scrolling asks for nothing better than it has. Otherwise it would take
 * the slot that the tip of a growing bar has just left, and lose it at the bar's next step.
 */
static void drop_better_forms(struct demand *demand, const struct lcd1602_choice *old)
{
	while (demand->length && !is_chosen(old, demand->forms[0]))
		memmove(demand->forms, demand->forms + 1, --demand->length * sizeof(u16));
}

static bool was_served(const struct demand *demand, const struct lcd1602_choice *old)
{
	if (is_illegible_without_slot(demand))
		return index_shown(old, demand) >= 0;

	return is_chosen(old, demand->forms[0]);
}

static bool comes_before(const struct demand *a, const struct demand *b)
{
	if (a->fallback != b->fallback)
		return a->fallback < b->fallback;
	if (a->held != b->held)
		return a->held;

	return a->uses > b->uses;
}

/*
 * Compares the demands with the previous choice, and sorts them. Equals must stay in
 * reading order, which the kernel's sort() does not promise, hence the insertion sort.
 */
static void rank_demands(struct contest *contest, bool same_page, bool same_scrolling)
{
	unsigned int ranked = 0, i, j;

	for (i = 0; i < contest->count; i++) {
		struct demand demand = contest->demands[i];

		if (same_scrolling && (demand.places & ~STILL))
			drop_better_forms(&demand, contest->choice);
		if (!demand.length)
			continue;

		demand.held = (same_page || same_scrolling) && was_served(&demand, contest->choice);
		for (j = ranked++; j && comes_before(&demand, &contest->demands[j - 1]); j--)
			contest->demands[j] = contest->demands[j - 1];
		contest->demands[j] = demand;
	}
	contest->count = ranked;
}

static void index_scrolling_text(struct contest *contest)
{
	const struct lcd1602_scrollers *all = &contest->screen->scrollers;
	unsigned int i;

	for (i = 0; i < all->used; i++) {
		const struct demand *demand = find_demand(contest, all->text[i]);

		contest->choice->demand_at[i] = demand ? demand - contest->demands : NO_INDEX;
	}
}

/*
 * Slides a scroller's window once round its text, and returns the most shapes that are in it
 * at once. @shape_of gives each demand's index in the choice, or NO_INDEX to leave it out.
 */
static unsigned int most_in_window(const struct lcd1602_choice *choice,
				   const struct lcd1602_scroller *scroller, const u8 *shape_of)
{
	const u8 *text = &choice->demand_at[scroller->start];
	unsigned int in_view = 0, most = 0, i;
	u8 cells[LCD1602_MAX_DEMANDS] = { };
	u8 demand;

	for (i = 0; i < scroller->length + scroller->width; i++) {
		demand = text[i % scroller->length];
		if (demand != NO_INDEX && shape_of[demand] != NO_INDEX)
			in_view += !cells[shape_of[demand]]++;
		if (i < scroller->width)
			continue;

		demand = text[(i - scroller->width) % scroller->length];
		if (demand != NO_INDEX && shape_of[demand] != NO_INDEX)
			in_view -= !--cells[shape_of[demand]];
		most = max(most, in_view);
	}

	return most;
}

/*
 * Whether the slots suffice for the chosen shapes at every step of the scrolling. Shapes that
 * belong to one scroller alone can take turns. Scrollers move independently, so any other
 * shape counts as always in view.
 *
 * Take 4 free slots, and let each letter stand for a shape. A still cell shows E, and
 * "AABBCCDDE" scrolls through a field of 4 cells: five shapes in all. E is also outside the
 * scroller, so it keeps one slot. The window holds at most three of the other four at once, as
 * in "ABBC". So 1 + 3 slots suffice.
 */
static bool fits_by_turns(const struct contest *contest)
{
	const struct lcd1602_scrollers *all = &contest->screen->scrollers;
	const struct lcd1602_choice *choice = contest->choice;
	unsigned int slots = choice->count, i;
	u8 shape_of[LCD1602_MAX_DEMANDS];
	int index;

	if (choice->count <= choice->room)
		return true;
	if (!choice->scroll_hash)
		return false;

	for (i = 0; i < contest->count; i++) {
		index = index_shown(choice, &contest->demands[i]);
		shape_of[i] = index < 0 ? NO_INDEX : index;
	}

	for (index = 0; index < choice->count; index++) {
		u32 places = 0;

		for (i = 0; i < contest->count; i++)
			places |= shape_of[i] == index ? contest->demands[i].places : 0;
		if (places != STILL && !(places & (places - 1))) {
			slots--;
			continue;
		}
		for (i = 0; i < contest->count; i++)
			shape_of[i] = shape_of[i] == index ? NO_INDEX : shape_of[i];
	}

	for (i = 0; i < all->count && slots <= choice->room; i++)
		slots += most_in_window(choice, &all->list[i], shape_of);

	return slots <= choice->room;
}

/* Returns whether the shape was new to the choice. Each demand adds at most one at a time. */
static bool add_shape(struct lcd1602_choice *choice, u16 shape)
{
	if (is_chosen(choice, shape))
		return false;

	choice->shapes[choice->count++] = shape;

	return true;
}

static bool choose_best_forms(struct contest *contest)
{
	struct lcd1602_choice *choice = contest->choice;
	const struct demand *demand;

	choice->count = 0;
	for (demand = contest->demands; demand < demands_end(contest); demand++)
		add_shape(choice, demand->forms[0]);

	return choice->count <= choice->room;
}

static void choose_needed_forms(struct contest *contest)
{
	struct lcd1602_choice *choice = contest->choice;
	const struct demand *demand;

	choice->count = 0;
	for (demand = contest->demands; demand < demands_end(contest); demand++) {
		if (is_illegible_without_slot(demand) &&
		    add_shape(choice, demand->forms[demand->length - 1]) && !fits_by_turns(contest))
			choice->count--;
	}
}

/* Whether every character that shows the choice's entry @index has @shape in its chain too. */
static bool suits_all_sharers(const struct contest *contest, int index, u16 shape)
{
	const struct demand *demand;

	for (demand = contest->demands; demand < demands_end(contest); demand++) {
		if (index_shown(contest->choice, demand) == index &&
		    index_of_shape(demand->forms, demand->length, shape) < 0)
			return false;
	}

	return true;
}

/* Turns each chosen shape into the best form that all its sharers have. This takes no slot. */
static void refine_shapes(struct contest *contest)
{
	struct lcd1602_choice *choice = contest->choice;
	const struct demand *demand;

	for (demand = contest->demands; demand < demands_end(contest); demand++) {
		int index = index_shown(choice, demand);
		const u16 *form = demand->forms;
		u16 old;

		if (index < 0)
			continue;

		old = choice->shapes[index];
		while (*form != old && !suits_all_sharers(contest, index, *form))
			form++;
		choice->shapes[index] = *form;

		/* A character elsewhere may look the same, and keep the new shape in view. */
		if (*form != old && !fits_by_turns(contest))
			choice->shapes[index] = old;
	}
}

/**
 * lcd1602_slots_choose() - choose the font's shapes for a frame
 * @choice: the previous frame's, or zeroes; becomes the new frame's
 * @screen: what the frame is to show
 * @room: the slots that the user's glyphs leave
 *
 * Within a page, a character keeps its slot unless another has a worse fallback.
 * A new page starts afresh, unless the same text goes on scrolling in it.
 */
void lcd1602_slots_choose(struct lcd1602_choice *choice, const struct lcd1602_screen *screen,
			  unsigned int room)
{
	struct contest contest = { .choice = choice, .screen = screen };
	u32 scroll_hash = count_scrolling_text(&contest);
	const struct demand *demand;

	count_still_text(&contest);
	rank_demands(&contest, choice->generation == screen->generation,
		     scroll_hash && choice->scroll_hash == scroll_hash && choice->room == room);
	choice->generation = screen->generation;
	choice->scroll_hash = scroll_hash;
	choice->room = room;

	if (choose_best_forms(&contest))
		return;

	index_scrolling_text(&contest);
	choose_needed_forms(&contest);
	refine_shapes(&contest);

	for (demand = contest.demands; demand < demands_end(&contest); demand++) {
		if (choice->count < room && add_shape(choice, demand->forms[0]))
			refine_shapes(&contest);
	}
}
