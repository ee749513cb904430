// SPDX-License-Identifier: GPL-2.0
/*
 * Shares the slots out among the characters that the ROM lacks.
 *
 * Each has a chain of honest forms: a small letter, then its capital; a letter,
 * then that without its accent. It shows the first that has a slot or is in the
 * ROM. Those whose chain never reaches the ROM are served first, at its far end,
 * where one shape does for several. What is left makes the others look better.
 */

#include <linux/errno.h>

#include "../base/likeness.h"
#include "../base/rom.h"
#include "font.h"
#include "slots.h"

#define MAX_FORMS	3
/* Enough to fill every slot from the longest chains. */
#define MAX_WANTS	40

/* What a character is left with if it gets no slot, from the worst. */
enum fate { LOST, HINTED, WEAKENED, PLAINER };

/**
 * struct want - a character that the font can serve
 * @ch: the character
 * @forms: the shapes in its chain
 * @length: how many
 * @fate: one of &enum fate
 * @uses: cells that show it
 * @held: the page has been showing a form of it
 */
struct want {
	u32 ch;
	u16 forms[MAX_FORMS];
	u8 length;
	u8 fate;
	u8 uses;
	bool held;
};

struct wants {
	struct want list[MAX_WANTS];
	unsigned int count;
};

static void describe(struct want *want, unsigned int rom, u32 ch)
{
	u32 form;

	*want = (struct want) { .ch = ch, .uses = 1 };
	for (form = ch; form && lcd1602_rom_code(rom, form) < 0; form = lcd1602_stand_in(form)) {
		int shape = lcd1602_font_shape(rom, form);

		if (shape >= 0 && want->length < MAX_FORMS)
			want->forms[want->length++] = shape;
	}

	if (form)
		want->fate = lcd1602_stand_in_is_weak(ch) ? WEAKENED : PLAINER;
	else
		want->fate = lcd1602_rom_substitute(rom, ch) < 0 ? LOST : HINTED;
}

static int index_of(const u16 *shapes, unsigned int count, u16 shape)
{
	unsigned int i;

	for (i = 0; i < count; i++) {
		if (shapes[i] == shape)
			return i;
	}

	return -ENOENT;
}

static bool has(const struct lcd1602_choice *choice, u16 shape)
{
	return index_of(choice->shapes, choice->count, shape) >= 0;
}

/* Gives the index in @choice of what @want shows, or -ENOENT. */
static int shown_by(const struct lcd1602_choice *choice, const struct want *want)
{
	int index = -ENOENT, i;

	for (i = 0; i < want->length && index < 0; i++)
		index = index_of(choice->shapes, choice->count, want->forms[i]);

	return index;
}

/* The same for a character. */
int lcd1602_slots_find(const struct lcd1602_choice *choice, unsigned int rom, u32 ch)
{
	struct want want;

	describe(&want, rom, ch);

	return shown_by(choice, &want);
}

static void add_want(struct wants *wants, unsigned int rom, u32 ch, bool count_uses)
{
	struct want *want, *best_off = wants->list, new;

	if (lcd1602_in_every_rom(ch))
		return;

	for (want = wants->list; want < wants->list + wants->count; want++) {
		if (want->ch == ch) {
			want->uses += count_uses;
			return;
		}
		if (want->fate >= best_off->fate)
			best_off = want;
	}

	describe(&new, rom, ch);
	if (new.length && wants->count < MAX_WANTS)
		wants->list[wants->count++] = new;
	else if (new.length && new.fate < best_off->fate)
		*best_off = new;
}

static bool comes_before(const struct want *a, const struct want *b)
{
	if (a->fate != b->fate)
		return a->fate < b->fate;

	return a->held != b->held ? a->held : a->uses > b->uses;
}

/*
 * Lists what is visible, the most deserving first and otherwise in reading order. With
 * @ahead, also all text that is scrolling, so that the list is the same at each step.
 * Returns whether there is such text.
 */
static bool gather(struct wants *wants, const struct lcd1602_screen *screen,
		   const struct lcd1602_choice *old, bool ahead)
{
	const struct lcd1602_layout *layout = &screen->layout;
	bool scrolling = ahead && screen->scrollers.count;
	unsigned int i, j;

	wants->count = 0;
	for (i = 0; ahead && i < screen->scrollers.used; i++)
		add_want(wants, layout->rom, screen->scrollers.text[i], false);

	for (i = 0; i < layout->rows; i++) {
		for (j = 0; j < layout->columns; j++)
			add_want(wants, layout->rom,
				 lcd1602_cells_shifted(screen, lcd1602_layout_cell(layout, i, j)),
				 !scrolling);
	}

	for (i = 0; i < wants->count; i++) {
		struct want want = wants->list[i];

		want.held = old->page == screen->page &&
			    (want.fate <= HINTED ? shown_by(old, &want) >= 0 :
						   has(old, *want.forms));
		for (j = i; j && comes_before(&want, &wants->list[j - 1]); j--)
			wants->list[j] = wants->list[j - 1];
		wants->list[j] = want;
	}

	return scrolling;
}

/* Returns whether it has the shape now. */
static bool add(struct lcd1602_choice *choice, u16 shape, unsigned int room)
{
	if (has(choice, shape))
		return true;
	if (choice->count == room)
		return false;

	choice->shapes[choice->count++] = shape;

	return true;
}

static bool serve_all(struct lcd1602_choice *choice, const struct wants *wants, unsigned int room)
{
	unsigned int i;

	choice->count = 0;
	for (i = 0; i < wants->count; i++) {
		if (!add(choice, *wants->list[i].forms, room))
			return false;
	}

	return true;
}

/* Returns whether every character can now be read. */
static bool serve_needs(struct lcd1602_choice *choice, const struct wants *wants, unsigned int room)
{
	const struct want *want = wants->list;
	bool served = true;

	choice->count = 0;
	for (; want < wants->list + wants->count && want->fate <= HINTED; want++)
		served &= add(choice, want->forms[want->length - 1], room);

	return served;
}

static bool suits_all(const struct lcd1602_choice *choice, const struct wants *wants, int index,
		      u16 shape)
{
	const struct want *want;

	for (want = wants->list; want < wants->list + wants->count; want++) {
		if (shown_by(choice, want) == index &&
		    index_of(want->forms, want->length, shape) < 0)
			return false;
	}

	return true;
}

/* Gives each slot the best form that all who show it have, which costs nothing. */
static void refine(struct lcd1602_choice *choice, const struct wants *wants)
{
	const struct want *want;

	for (want = wants->list; want < wants->list + wants->count; want++) {
		int index = shown_by(choice, want);
		const u16 *form = want->forms;

		if (index < 0)
			continue;
		while (*form != choice->shapes[index] && !suits_all(choice, wants, index, *form))
			form++;
		choice->shapes[index] = *form;
	}
}

/**
 * lcd1602_slots_choose() - choose the shapes for a frame
 * @choice: those of the last frame, or zeroes; becomes the new one
 * @screen: what the frame is to show
 * @room: the slots that the user leaves
 *
 * Within a page, a shape keeps its slot against any that is no worse off without.
 * A new page owes nothing to the last.
 */
void lcd1602_slots_choose(struct lcd1602_choice *choice, const struct lcd1602_screen *screen,
			  unsigned int room)
{
	struct lcd1602_choice old = *choice;
	struct wants wants;
	bool scrolling = gather(&wants, screen, &old, true);
	unsigned int i;

	choice->page = screen->page;
	if (serve_all(choice, &wants, room))
		return;

	/* Shapes will have to come and go, but no letter need change its form in view. */
	if (!serve_needs(choice, &wants, room) && scrolling) {
		gather(&wants, screen, &old, false);
		serve_needs(choice, &wants, room);
		return;
	}

	refine(choice, &wants);
	for (i = 0; i < wants.count && choice->count < room; i++) {
		if (!has(choice, *wants.list[i].forms) && add(choice, *wants.list[i].forms, room))
			refine(choice, &wants);
	}
}
