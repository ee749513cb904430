// SPDX-License-Identifier: GPL-2.0
/* Moves the text that scrolls by itself. */

#include <linux/minmax.h>

#include "../base/rom.h"
#include "screen.h"

/* Blanks between the text's end and its next start. */
#define GAP		4U

/* The pace of all but marquees, and their rest at the start of each lap. */
#define STEP_MS		300
#define PAUSE_MS	1500

/* A page that is being written anew has this long to bring its line back. */
#define BOOKMARK_MS	500

static unsigned int period(const struct lcd1602_scroller *scroller)
{
	return max_t(unsigned int, scroller->length + GAP, scroller->width);
}

static u32 *cell_of(struct lcd1602_screen *screen, const struct lcd1602_scroller *scroller,
		    unsigned int index)
{
	return &screen->cells[lcd1602_layout_cell(&screen->layout, scroller->row,
						  scroller->column + index)];
}

static void draw(struct lcd1602_screen *screen, const struct lcd1602_scroller *scroller)
{
	const u32 *text = &screen->scrollers.text[scroller->start];
	unsigned int at = 0, i;

	for (i = scroller->offset; at < scroller->width; i = (i + 1) % period(scroller)) {
		u32 ch = i < scroller->length ? text[i] : ' ';
		u32 mark = lcd1602_rom_split(screen->layout.rom, &ch);

		*cell_of(screen, scroller, at++) = ch;
		if (mark && at < scroller->width)
			*cell_of(screen, scroller, at++) = mark;
	}
}

/* Shows a scroller that has just been given its text. */
void lcd1602_marquee_start(struct lcd1602_screen *screen, struct lcd1602_scroller *scroller)
{
	lcd1602_scrollers_resume(&screen->scrollers, scroller);
	draw(screen, scroller);
}

/* The scroller in which the cursor's line goes on, made from its cells if need be; or %NULL. */
static struct lcd1602_scroller *spillway(struct lcd1602_screen *screen)
{
	struct lcd1602_scrollers *all = &screen->scrollers;
	unsigned int columns = screen->layout.columns, i;
	struct lcd1602_scroller *line, new = {
		.kind = LCD1602_SCROLLER_LINE,
		.row = screen->row,
		.column = screen->first_column,
		.width = columns - screen->first_column,
		.length = columns - screen->first_column,
	};

	/* Once another writer has ended it, the rest of the line is lost. */
	if (screen->spilled) {
		line = lcd1602_scrollers_find(all, screen->row, columns - 1, columns);
		return line && line->kind == LCD1602_SCROLLER_LINE ? line : NULL;
	}
	if (screen->first_column >= columns || !lcd1602_scrollers_fit(all, &new))
		return NULL;

	screen->spilled = true;
	line = lcd1602_scrollers_add(all, &new);
	for (i = 0; i < line->length; i++)
		all->text[line->start + i] = *cell_of(screen, line, i);

	return line;
}

/**
 * lcd1602_marquee_spill() - go on with a line whose row is full
 * @screen: the screen
 * @ch: its next character, or 0 for none
 *
 * Return: the place of the line's last character, or %NULL if that is not kept.
 */
u32 *lcd1602_marquee_spill(struct lcd1602_screen *screen, u32 ch)
{
	struct lcd1602_scrollers *all = &screen->scrollers;
	struct lcd1602_scroller *line;
	u32 *place;

	if (ch == ' ') {
		screen->spilled_blanks += screen->spilled_blanks < screen->layout.columns;
		return NULL;
	}

	line = spillway(screen);
	if (!line || (!ch && screen->spilled_blanks))
		return NULL;
	if (!ch)
		return &all->text[line->start + line->length - 1];

	while ((place = lcd1602_scrollers_grow(all, line)) && screen->spilled_blanks) {
		*place = ' ';
		screen->spilled_blanks--;
	}
	if (place)
		*place = ch;

	return place;
}

static u32 wait_ms(const struct lcd1602_scroller *scroller)
{
	if (scroller->kind == LCD1602_SCROLLER_MARQUEE)
		return scroller->step_ms;

	if (!scroller->offset)
		return PAUSE_MS;

	return scroller->step_ms ?: STEP_MS;
}

/**
 * lcd1602_marquee_tick() - move the scrollers whose step is due
 * @screen: the screen
 * @now_ms: the time, by any steady clock
 *
 * Return: when the next step is due, or 0 if nothing scrolls.
 */
u64 lcd1602_marquee_tick(struct lcd1602_screen *screen, u64 now_ms)
{
	struct lcd1602_scrollers *all = &screen->scrollers;
	struct lcd1602_scroller *scroller;
	u64 next = 0;

	for (scroller = all->list; scroller < all->list + all->count; scroller++) {
		/* Only now is it known where a line ends. */
		if (!scroller->due_ms && scroller->kind == LCD1602_SCROLLER_LINE &&
		    all->bookmarks[scroller->row].due_ms + BOOKMARK_MS > now_ms)
			lcd1602_marquee_start(screen, scroller);

		if (scroller->due_ms && scroller->due_ms <= now_ms) {
			scroller->offset = (scroller->offset + 1) % period(scroller);
			scroller->due_ms += wait_ms(scroller);
			draw(screen, scroller);
		}

		/* Just started, or so late that catching up would be a lurch. */
		if (scroller->due_ms <= now_ms)
			scroller->due_ms = now_ms + wait_ms(scroller);

		next = min_not_zero(next, scroller->due_ms);
	}

	return next;
}
