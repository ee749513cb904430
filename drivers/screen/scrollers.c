// SPDX-License-Identifier: GPL-2.0
/*
 * Text that scrolls by itself. The first half of this file keeps the list of a screen's
 * scrollers. The second half draws them in the screen's cells, and moves them on.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "../base/rom.h"
#include "screen.h"

/* Blanks between the text's end and its next start. */
#define GAP		4U

/* For all but marquees: the default time between steps, and the pause before each lap. */
#define STEP_MS		300
#define PAUSE_MS	1500

/* An overlong line carries on from its bookmark only if it is printed again this soon. */
#define BOOKMARK_MS	500

/* Whether a scroller has any column from @from up to @to. A marquee has all of its row. */
static bool has_columns(const struct lcd1602_scroller *scroller, unsigned int row,
			unsigned int from, unsigned int to)
{
	return scroller->row == row &&
	       (scroller->kind == LCD1602_SCROLLER_MARQUEE ||
		(from < scroller->column + scroller->width && scroller->column < to));
}

static bool overlap(const struct lcd1602_scroller *a, const struct lcd1602_scroller *b)
{
	return has_columns(a, b->row, b->column, b->column + b->width) ||
	       has_columns(b, a->row, a->column, a->column + a->width);
}

/* Gives the first scroller that has any of a row's columns from @from up to @to, or %NULL. */
struct lcd1602_scroller *lcd1602_scrollers_find(struct lcd1602_scrollers *all, unsigned int row,
						unsigned int from, unsigned int to)
{
	struct lcd1602_scroller *scroller;

	for (scroller = all->list; scroller < all->list + all->count; scroller++) {
		if (has_columns(scroller, row, from, to))
			return scroller;
	}

	return NULL;
}

/* An FNV-1a hash for bookmarks. A collision only starts a text part of the way in. */
static u32 hash_scroller(const struct lcd1602_scrollers *all,
			 const struct lcd1602_scroller *scroller)
{
	u32 sum = scroller->kind << 16 | scroller->column << 8 | scroller->width;
	unsigned int i;

	for (i = 0; i < scroller->length; i++)
		sum = (sum ^ all->text[scroller->start + i]) * 0x01000193;

	return sum;
}

/* Lengthens or shortens a scroller's text at its end, and moves the texts that follow it. */
static void resize_text(struct lcd1602_scrollers *all, struct lcd1602_scroller *scroller, int by)
{
	unsigned int end = scroller->start + scroller->length;

	memmove(&all->text[end + by], &all->text[end], (all->used - end) * sizeof(*all->text));
	all->used += by;
	scroller->length += by;
	while (++scroller < all->list + all->count)
		scroller->start += by;
}

static void end_scroller(struct lcd1602_scrollers *all, struct lcd1602_scroller *scroller)
{
	if (scroller->due_ms && scroller->kind != LCD1602_SCROLLER_MARQUEE)
		all->bookmarks[scroller->row] = (struct lcd1602_bookmark) {
			hash_scroller(all, scroller), scroller->offset, scroller->due_ms
		};

	resize_text(all, scroller, -scroller->length);
	all->count--;
	memmove(scroller, scroller + 1, (all->list + all->count - scroller) * sizeof(*scroller));
}

/* Ends the scrollers that have any of these columns. Their cells stay as they are. */
void lcd1602_scrollers_end(struct lcd1602_scrollers *all, unsigned int row, unsigned int from,
			   unsigned int to)
{
	struct lcd1602_scroller *scroller;

	while ((scroller = lcd1602_scrollers_find(all, row, from, to)))
		end_scroller(all, scroller);
}

/* Whether there is room for @new, once the scrollers that it overlaps have ended. */
bool lcd1602_scrollers_fit(const struct lcd1602_scrollers *all, const struct lcd1602_scroller *new)
{
	unsigned int count = 1, used = new->length, i;

	for (i = 0; i < all->count; i++) {
		if (!overlap(&all->list[i], new)) {
			count++;
			used += all->list[i].length;
		}
	}

	return count <= LCD1602_SCROLLERS && used <= LCD1602_SCROLLED;
}

/*
 * Adds a copy of @new, which must fit, and ends the scrollers that it overlaps. The caller
 * fills in its text.
 */
struct lcd1602_scroller *lcd1602_scrollers_add(struct lcd1602_scrollers *all,
					       const struct lcd1602_scroller *new)
{
	struct lcd1602_scroller *scroller = all->list;

	while (scroller < all->list + all->count) {
		if (overlap(scroller, new))
			end_scroller(all, scroller);
		else
			scroller++;
	}

	*scroller = *new;
	scroller->start = all->used;
	all->used += new->length;
	all->count++;

	return scroller;
}

/* Gives the place of one more character at a scroller's end, or %NULL if there is no room. */
static u32 *append_place(struct lcd1602_scrollers *all, struct lcd1602_scroller *scroller)
{
	if (scroller->length == LCD1602_MAX_MARQUEE || all->used == LCD1602_SCROLLED)
		return NULL;

	resize_text(all, scroller, 1);

	return &all->text[scroller->start + scroller->length - 1];
}

/* Lets a new scroller go on from where the same text in the same place had got. */
static void resume_from_bookmark(struct lcd1602_scrollers *all, struct lcd1602_scroller *scroller)
{
	const struct lcd1602_bookmark *bookmark = &all->bookmarks[scroller->row];

	if (bookmark->due_ms && bookmark->digest == hash_scroller(all, scroller)) {
		scroller->offset = bookmark->offset;
		scroller->due_ms = bookmark->due_ms;
	}
}

/* The steps after which a scroller is back at its start. */
static unsigned int lap_length(const struct lcd1602_scroller *scroller)
{
	return max_t(unsigned int, scroller->length + GAP, scroller->width);
}

static u32 *cell_of(struct lcd1602_screen *screen, const struct lcd1602_scroller *scroller,
		    unsigned int index)
{
	return &screen->cells[lcd1602_layout_cell(&screen->layout, scroller->row,
						  scroller->column + index)];
}

static void draw_scroller(struct lcd1602_screen *screen, const struct lcd1602_scroller *scroller)
{
	const u32 *text = &screen->scrollers.text[scroller->start];
	unsigned int at = 0, i;

	for (i = scroller->offset; at < scroller->width; i = (i + 1) % lap_length(scroller)) {
		u32 ch = i < scroller->length ? text[i] : ' ';
		u32 mark = lcd1602_rom_split(screen->layout.rom, &ch);

		*cell_of(screen, scroller, at++) = ch;
		if (mark && at < scroller->width)
			*cell_of(screen, scroller, at++) = mark;
	}
}

/* Shows a scroller that has just been given its text. */
void lcd1602_scrollers_show(struct lcd1602_screen *screen, struct lcd1602_scroller *scroller)
{
	resume_from_bookmark(&screen->scrollers, scroller);
	draw_scroller(screen, scroller);
}

/*
 * Gives the scroller in which the cursor's overlong line goes on, or %NULL if there is no room.
 * The first character that does not fit creates it, from the cells that the line has filled.
 */
static struct lcd1602_scroller *line_scroller(struct lcd1602_screen *screen)
{
	struct lcd1602_screen_cursor *cursor = &screen->cursor;
	struct lcd1602_scrollers *all = &screen->scrollers;
	unsigned int columns = screen->layout.columns, i;
	struct lcd1602_scroller *line, new = {
		.kind = LCD1602_SCROLLER_LINE,
		.row = cursor->row,
		.column = cursor->first_column,
		.width = columns - cursor->first_column,
		.length = columns - cursor->first_column,
	};

	/* Once another writer has ended the scroller, the rest of the line is lost. */
	if (cursor->spilled) {
		line = lcd1602_scrollers_find(all, cursor->row, columns - 1, columns);
		return line && line->kind == LCD1602_SCROLLER_LINE ? line : NULL;
	}
	if (cursor->first_column >= columns || !lcd1602_scrollers_fit(all, &new))
		return NULL;

	cursor->spilled = true;
	line = lcd1602_scrollers_add(all, &new);
	for (i = 0; i < line->length; i++)
		all->text[line->start + i] = *cell_of(screen, line, i);

	return line;
}

/**
 * lcd1602_scrollers_spill() - go on with a line whose row is full
 * @screen: the screen
 * @ch: the line's next character, or 0 only to ask for its last
 *
 * Return: the place of the line's last character, or %NULL if that is not kept.
 */
u32 *lcd1602_scrollers_spill(struct lcd1602_screen *screen, u32 ch)
{
	struct lcd1602_screen_cursor *cursor = &screen->cursor;
	struct lcd1602_scrollers *all = &screen->scrollers;
	struct lcd1602_scroller *line;
	u32 *place;

	if (ch == ' ') {
		cursor->spilled_blanks += cursor->spilled_blanks < screen->layout.columns;
		return NULL;
	}

	line = line_scroller(screen);
	if (!line || (!ch && cursor->spilled_blanks))
		return NULL;
	if (!ch)
		return &all->text[line->start + line->length - 1];

	while ((place = append_place(all, line)) && cursor->spilled_blanks) {
		*place = ' ';
		cursor->spilled_blanks--;
	}
	if (place)
		*place = ch;

	return place;
}

static u32 step_delay_ms(const struct lcd1602_scroller *scroller)
{
	if (scroller->kind == LCD1602_SCROLLER_MARQUEE)
		return scroller->step_ms;

	if (!scroller->offset)
		return PAUSE_MS;

	return scroller->step_ms ?: STEP_MS;
}

/**
 * lcd1602_scrollers_tick() - move the scrollers whose step is due
 * @screen: the screen
 * @now_ms: the time, by any steady clock
 *
 * Return: when the next step is due, or 0 if nothing scrolls.
 */
u64 lcd1602_scrollers_tick(struct lcd1602_screen *screen, u64 now_ms)
{
	struct lcd1602_scrollers *all = &screen->scrollers;
	struct lcd1602_scroller *scroller;
	u64 next = 0;

	for (scroller = all->list; scroller < all->list + all->count; scroller++) {
		/* A new line's text is complete only now, so only now can its bookmark match. */
		if (!scroller->due_ms && scroller->kind == LCD1602_SCROLLER_LINE &&
		    all->bookmarks[scroller->row].due_ms + BOOKMARK_MS > now_ms)
			lcd1602_scrollers_show(screen, scroller);

		if (scroller->due_ms && scroller->due_ms <= now_ms) {
			scroller->offset = (scroller->offset + 1) % lap_length(scroller);
			scroller->due_ms += step_delay_ms(scroller);
			draw_scroller(screen, scroller);
		}

		/* It has just started, or is so late that catching up would make the text jump. */
		if (scroller->due_ms <= now_ms)
			scroller->due_ms = now_ms + step_delay_ms(scroller);

		next = min_not_zero(next, scroller->due_ms);
	}

	return next;
}
