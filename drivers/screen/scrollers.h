/* SPDX-License-Identifier: GPL-2.0 */
/* A screen's scrolling texts, and the room that they share. */
#ifndef LCD1602_SCROLLERS_H
#define LCD1602_SCROLLERS_H

#include <linux/types.h>

#include "../uapi/lcd1602.h"

struct lcd1602_screen;

#define LCD1602_SCROLLERS	16
#define LCD1602_SCROLLED	(LCD1602_MAX_ROWS * LCD1602_MAX_MARQUEE)

/**
 * enum lcd1602_scroller_kind - who has asked for it
 * @LCD1602_SCROLLER_MARQUEE: it has a whole row, and never pauses
 * @LCD1602_SCROLLER_FIELD: literal text
 * @LCD1602_SCROLLER_LINE: a line that has overflowed, and moves up and down with the rest
 */
enum lcd1602_scroller_kind {
	LCD1602_SCROLLER_MARQUEE,
	LCD1602_SCROLLER_FIELD,
	LCD1602_SCROLLER_LINE,
};

/**
 * struct lcd1602_scroller - text that scrolls within some columns
 * @kind: one of &enum lcd1602_scroller_kind
 * @row: their row
 * @column: the first
 * @width: how many
 * @start: where its characters are in &lcd1602_scrollers.text
 * @length: how many
 * @offset: the one at the left edge
 * @step_ms: time between steps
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
 * @digest: of its place and its text
 * @offset: as it had
 * @due_ms: likewise; 0 if there is no bookmark
 */
struct lcd1602_bookmark {
	u32 digest;
	u16 offset;
	u64 due_ms;
};

/**
 * struct lcd1602_scrollers - all of them
 * @count: how many
 * @used: characters in @text
 * @list: in the order of their text
 * @bookmarks: one for each row
 * @text: their characters, with no gaps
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
void lcd1602_scrollers_end(struct lcd1602_scrollers *all, unsigned int row, unsigned int from,
			   unsigned int to);

/* These also draw in the screen's cells. */
void lcd1602_scrollers_show(struct lcd1602_screen *screen, struct lcd1602_scroller *scroller);
u32 *lcd1602_scrollers_spill(struct lcd1602_screen *screen, u32 ch);
u64 lcd1602_scrollers_tick(struct lcd1602_screen *screen, u64 now_ms);

#endif
