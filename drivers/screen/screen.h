/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The picture that the panel should show, and what writers can do to it.
 * Nothing here locks, sleeps or allocates.
 */
#ifndef LCD1602_SCREEN_H
#define LCD1602_SCREEN_H

#include <linux/bits.h>
#include <linux/types.h>

#include "../base/layout.h"
#include "../uapi/lcd1602.h"
#include "scrollers.h"

#define LCD1602_ENTRY_MODES	(LCD1602_MODE_RIGHT_TO_LEFT | LCD1602_MODE_SHIFT_ON_WRITE)
#define LCD1602_ALL_MODES	GENMASK(7, 0)

/* Every cell as four bytes of UTF-8, and a newline for each row. */
#define LCD1602_DUMP_SIZE	(4 * LCD1602_MAX_CELLS + LCD1602_MAX_ROWS)

/* The picture is half done: wait a moment for the rest before showing it. */
#define LCD1602_REQUEST_HOLD	BIT(0)
/* Initialise the controller before showing it. */
#define LCD1602_REQUEST_INIT	BIT(1)
/* It is new and blank: wait a little longer, for its first text. */
#define LCD1602_REQUEST_AWAIT	BIT(2)

/* What becomes of a line that is too long for its row. */
enum lcd1602_overflow {
	LCD1602_OVERFLOW_WRAP,
	LCD1602_OVERFLOW_CLIP,
	LCD1602_OVERFLOW_SCROLL,
};

/**
 * struct lcd1602_screen - the wanted state of a panel
 * @layout: how the panel is built
 * @cells: code points, before the display shift
 * @row: the cursor's row
 * @column: the cursor's column, which may be one past the row's end
 * @first_column: where the text that ends at the cursor began
 * @spilled: that text is too long for its row, and goes on in a scroller
 * @spilled_blanks: spaces at its end, which count only if more follows
 * @overflow: one of &enum lcd1602_overflow
 * @saved_row: as of the last ESC 7
 * @saved_column: likewise
 * @owed_scroll: line feeds past the last row, paid at the next character
 * @owed_wrap: the row is full, and the cursor still shows on its last column
 * @returned: a carriage return has cancelled @owed_scroll, unless a line feed
 *	comes next and makes it the first half of a CRLF
 * @cursor_left: the last writer placed the cursor for the next one
 * @last_cell: the cell that a combining mark would join, or -1
 * @joining: a zero-width joiner has come after it
 * @page: changes whenever all the text is replaced
 * @rows_put: rows, from the top, that have been replaced one after the other
 * @modes: LCD1602_MODE_* flags
 * @shift: cells by which each line has moved left
 * @cgram: the user's glyphs
 * @user_slots: the slots of @cgram that the user has defined
 * @color: the backlight's, as 0xrrggbb
 * @brightness: the backlight's level
 * @lit_brightness: the level at which it comes back on
 * @later_brightness: its level from @later_ms on
 * @later_ms: or 0, if no change is due
 * @flashing: the backlight is on for a while, whatever @brightness is
 * @flash_end_ms: until when, or 0 before the first tick
 * @requests: LCD1602_REQUEST_* flags, for the screen's owner to take
 * @scrollers: its marquees and scrolling fields
 */
struct lcd1602_screen {
	struct lcd1602_layout layout;
	u32 cells[LCD1602_MAX_CELLS];
	u8 row;
	u8 column;
	u8 first_column;
	bool spilled;
	u8 spilled_blanks;
	u8 overflow;
	u8 saved_row;
	u8 saved_column;
	u8 owed_scroll;
	bool owed_wrap;
	bool returned;
	bool cursor_left;
	s16 last_cell;
	bool joining;
	u32 page;
	u8 rows_put;
	u8 modes;
	u8 shift;
	u8 cgram[HD44780_CGRAM_SIZE];
	u8 user_slots;
	u32 color;
	u8 brightness;
	u8 lit_brightness;
	u8 later_brightness;
	u64 later_ms;
	bool flashing;
	u64 flash_end_ms;
	u8 requests;
	struct lcd1602_scrollers scrollers;
};

/* screen.c */
void lcd1602_screen_init(struct lcd1602_screen *screen, const struct lcd1602_layout *layout);
void lcd1602_screen_reset(struct lcd1602_screen *screen);
void lcd1602_screen_clear(struct lcd1602_screen *screen);
void lcd1602_screen_home(struct lcd1602_screen *screen);
void lcd1602_screen_row_replaced(struct lcd1602_screen *screen, unsigned int row);
void lcd1602_screen_set_mode(struct lcd1602_screen *screen, u8 mask, bool on);
void lcd1602_screen_set_brightness(struct lcd1602_screen *screen, u8 brightness);
void lcd1602_screen_time_light(struct lcd1602_screen *screen, u8 brightness, u64 end_ms);
void lcd1602_screen_wake_light(struct lcd1602_screen *screen, u8 brightness, u64 end_ms);
u64 lcd1602_screen_tick_light(struct lcd1602_screen *screen, u64 now_ms);

/* cells.c */
void lcd1602_cells_set(struct lcd1602_screen *screen, unsigned int row, unsigned int column,
		       u32 ch);
unsigned int lcd1602_cells_draw(struct lcd1602_screen *screen, unsigned int row,
				unsigned int column, unsigned int end, u32 ch);
void lcd1602_cells_erase(struct lcd1602_screen *screen, unsigned int row, unsigned int from,
			 unsigned int to);
void lcd1602_cells_slide(struct lcd1602_screen *screen, int columns);
void lcd1602_cells_scroll(struct lcd1602_screen *screen, unsigned int top, int rows);
void lcd1602_cells_shift(struct lcd1602_screen *screen, int columns);
unsigned int lcd1602_cells_rotate(const struct lcd1602_screen *screen, unsigned int cell, int by);
bool lcd1602_cells_is_void(const struct lcd1602_screen *screen, u32 ch);
size_t lcd1602_cells_dump(const struct lcd1602_screen *screen, u8 text[LCD1602_DUMP_SIZE]);

/* cursor.c */
void lcd1602_cursor_place(struct lcd1602_screen *screen, unsigned int row, unsigned int column);
void lcd1602_cursor_move(struct lcd1602_screen *screen, int row, int column);
void lcd1602_cursor_step(struct lcd1602_screen *screen, int by);
void lcd1602_cursor_return(struct lcd1602_screen *screen);
void lcd1602_cursor_newline(struct lcd1602_screen *screen);
void lcd1602_cursor_tab(struct lcd1602_screen *screen);
void lcd1602_cursor_put(struct lcd1602_screen *screen, u32 ch);
void lcd1602_cursor_append(struct lcd1602_screen *screen, u32 ch);
void lcd1602_cursor_print(struct lcd1602_screen *screen, u32 ch);
size_t lcd1602_cursor_print_plain(struct lcd1602_screen *screen, const u8 *text, size_t count);
void lcd1602_cursor_combine(struct lcd1602_screen *screen, u32 mark);
bool lcd1602_cursor_owes_wrap(const struct lcd1602_screen *screen);
bool lcd1602_cursor_owes_scroll(const struct lcd1602_screen *screen);
unsigned int lcd1602_cursor_column(const struct lcd1602_screen *screen);
unsigned int lcd1602_cursor_cell(const struct lcd1602_screen *screen);

/* marquee.c */
void lcd1602_marquee_start(struct lcd1602_screen *screen, struct lcd1602_scroller *scroller);
u32 *lcd1602_marquee_spill(struct lcd1602_screen *screen, u32 ch);
u64 lcd1602_marquee_tick(struct lcd1602_screen *screen, u64 now_ms);

static inline unsigned int lcd1602_screen_line_length(const struct lcd1602_screen *screen)
{
	return screen->modes & LCD1602_MODE_TWO_LINES ? HD44780_LINE_CELLS : HD44780_CELLS;
}

/* The controller is never shifted, so that repair need not unshift it in view. */
static inline u32 lcd1602_cells_shifted(const struct lcd1602_screen *screen, unsigned int cell)
{
	if (screen->shift)
		cell = lcd1602_cells_rotate(screen, cell, screen->shift);

	return screen->cells[cell];
}

static inline bool lcd1602_screen_tall(const struct lcd1602_screen *screen)
{
	return (screen->modes & LCD1602_MODE_TALL_FONT) &&
	       !(screen->modes & LCD1602_MODE_TWO_LINES);
}

static inline unsigned int lcd1602_glyph_count(const struct lcd1602_screen *screen)
{
	return (HD44780_SLOTS - screen->layout.lost_slots) >> lcd1602_screen_tall(screen);
}

static inline unsigned int lcd1602_glyph_height(const struct lcd1602_screen *screen)
{
	return lcd1602_screen_tall(screen) ? HD44780_TALL_ROWS : HD44780_SLOT_SIZE;
}

/* A glyph's character code, which is also its first slot. */
static inline u8 lcd1602_glyph_code(const struct lcd1602_screen *screen, unsigned int glyph)
{
	return (lcd1602_screen_tall(screen) ? 2 * glyph : glyph) % HD44780_SLOTS;
}

static inline u8 lcd1602_glyph_slots(const struct lcd1602_screen *screen, unsigned int glyph)
{
	return hd44780_code_slots(lcd1602_glyph_code(screen, glyph), lcd1602_screen_tall(screen));
}

static inline void lcd1602_glyph_write(struct lcd1602_screen *screen, unsigned int address,
				       u8 dots)
{
	screen->cgram[address] = dots & HD44780_GLYPH_DOTS;
	screen->user_slots |= BIT(address / HD44780_SLOT_SIZE);
}

#endif
