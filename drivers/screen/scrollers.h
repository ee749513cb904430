/* SPDX-License-Identifier: GPL-2.0 */
/* A screen's scrollers: texts that move sideways through some columns by themselves. */
#ifndef LCD1602_SCROLLERS_H
#define LCD1602_SCROLLERS_H

#include <linux/types.h>

#include "../uapi/lcd1602.h"

struct lcd1602_screen;

/* The most scrollers that a screen can have, and the most characters in all of them. */
#define LCD1602_SCROLLERS	16
#define LCD1602_SCROLLED	(LCD1602_MAX_ROWS * LCD1602_MAX_MARQUEE)

/**
 * enum lcd1602_scroller_kind - how a scroller came about
 * @LCD1602_SCROLLER_MARQUEE: from SET_MARQUEE. It has a whole row, and never pauses.
 * @LCD1602_SCROLLER_FIELD: from PUT_TEXT with %LCD1602_TEXT_SCROLL
 * @LCD1602_SCROLLER_LINE: a written line that is too long for its row. It moves up and
 *	down with that row.
 */
enum lcd1602_scroller_kind {
	LCD1602_SCROLLER_MARQUEE,
	LCD1602_SCROLLER_FIELD,
	LCD1602_SCROLLER_LINE,
};

/**
 * struct lcd1602_scroller - text that scrolls within some columns
 * @kind: one of &enum lcd1602_scroller_kind
 * @row: the row that it is in
 * @column: its first column
 * @width: how many columns it has
 * @start: where its characters are in &lcd1602_scrollers.text
 * @length: how many characters it has
 * @offset: the index of the character at its left edge
 * @step_ms: the time between steps, or 0 for the default
 * @due_ms: when the next step is, or 0 before the first tick
 */
struct lcd1602_scroller {
	u8 kind;
	u8 row;
	u8 column;
	u8 width;
	u16 start;
	u16 length;
	u16 offset;
	u16 step_ms;
	u64 due_ms;
};

/**
 * struct lcd1602_bookmark - how far a row's last scroller had got when it ended
 * @digest: a hash of that scroller's place and text
 * @offset: its &lcd1602_scroller.offset
 * @due_ms: its &lcd1602_scroller.due_ms, or 0 if there is no bookmark
 *
 * Programs print the same page again and again. The bookmark lets the same text carry on
 * scrolling, where it would otherwise start afresh each time.
 */
struct lcd1602_bookmark {
	u32 digest;
	u16 offset;
	u64 due_ms;
};

/**
 * struct lcd1602_scrollers - all of a screen's scrollers
 * @count: entries in @list
 * @used: characters in @text
 * @list: the scrollers, in the order of their characters in @text
 * @bookmarks: one for each row
 * @text: the scrollers' characters, one text after the other with no gaps
 */
struct lcd1602_scrollers {
	u16 count;
	u16 used;
	struct lcd1602_scroller list[LCD1602_SCROLLERS];
	struct lcd1602_bookmark bookmarks[LCD1602_MAX_ROWS];
	u32 text[LCD1602_SCROLLED];
};

bool lcd1602_scrollers_fit(const struct lcd1602_scrollers *all, const struct lcd1602_scroller *new);
struct lcd1602_scroller *lcd1602_scrollers_add(struct lcd1602_scrollers *all,
					       const struct lcd1602_scroller *new);
struct lcd1602_scroller *lcd1602_scrollers_find(struct lcd1602_scrollers *all, unsigned int row,
						unsigned int from, unsigned int to);
void lcd1602_scrollers_end(struct lcd1602_scrollers *all, unsigned int row, unsigned int from,
			   unsigned int to);

/* These also draw in the screen's cells. */
void lcd1602_scrollers_show(struct lcd1602_screen *screen, struct lcd1602_scroller *scroller);
u32 *lcd1602_scrollers_spill(struct lcd1602_screen *screen, u32 ch);
u64 lcd1602_scrollers_tick(struct lcd1602_screen *screen, u64 now_ms);

#endif
