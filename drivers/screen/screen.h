/* SPDX-License-Identifier: GPL-2.0 */
/*
 * One screen: a picture of what the panel should show, and what writers can do to it.
 * display.c has the overview of this folder.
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

/* The screen is half written: wait a moment for the rest before showing it. */
#define LCD1602_REQUEST_HOLD	BIT(0)
/* Initialise the controller before showing the screen. */
#define LCD1602_REQUEST_INIT	BIT(1)
/* The screen is a new, blank cover: wait a little longer, for its first text. */
#define LCD1602_REQUEST_AWAIT	BIT(2)

/* What becomes of a line that is too long for its row. */
enum lcd1602_overflow {
	LCD1602_OVERFLOW_WRAP,
	LCD1602_OVERFLOW_CLIP,
	LCD1602_OVERFLOW_SCROLL,
};

/**
 * struct lcd1602_screen_cursor - where the next character goes, and what the last left open
 * @row: the cursor's row
 * @column: the cursor's column, which may be one past the row's end
 * @saved_row: the row at the last ESC 7
 * @saved_column: the column at the last ESC 7
 * @owed_wrap: the row is full. The cursor shows on its last column until more text comes.
 * @owed_scroll: line feeds past the last row. The text scrolls when the next character comes.
 * @returned: a carriage return has cancelled @owed_scroll, unless a line feed comes
 *	next and makes the pair a CRLF
 * @placed_for_next: the last writer placed the cursor and printed nothing, as "tput cup"
 *	does, so the next writer prints there and does not start a blank page
 * @first_column: the column at which the text that ends at the cursor began
 * @spilled: that text is too long for its row, and goes on in a scroller
 * @spilled_blanks: spaces after that text, which join the scroller only if more text follows
 * @last_cell: the cell that a combining mark would join, or -1
 * @joining: a zero-width joiner has followed the character in @last_cell
 */
struct lcd1602_screen_cursor {
	u8 row;
	u8 column;
	u8 saved_row;
	u8 saved_column;
	bool owed_wrap;
	u8 owed_scroll;
	bool returned;
	bool placed_for_next;
	u8 first_column;
	bool spilled;
	u8 spilled_blanks;
	s16 last_cell;
	bool joining;
};

/**
 * struct lcd1602_screen_light - the backlight that goes with a screen
 * @color: as 0xrrggbb
 * @brightness: its level
 * @last_on: the last level other than 0 that was set, at which the light comes back on
 * @restore_to: the level that a timed light goes to at @restore_ms
 * @flashing: the light is at @last_on for a while, whatever @brightness is
 * @restore_ms: when a timed light ends, or 0 if the light is not timed
 * @flash_end_ms: when the flash ends, or 0 until the next tick has read the clock
 */
struct lcd1602_screen_light {
	u32 color;
	u8 brightness;
	u8 last_on;
	u8 restore_to;
	bool flashing;
	u64 restore_ms;
	u64 flash_end_ms;
};

/**
 * struct lcd1602_screen - what a panel should show
 * @layout: how the panel is built
 * @cursor: where the next character goes
 * @light: the backlight
 * @requests: LCD1602_REQUEST_* flags, which the display acts on and clears
 * @overflow: one of &enum lcd1602_overflow
 * @modes: LCD1602_MODE_* flags
 * @shift: the display shift: cells by which each of the controller's lines has moved left
 * @generation: changes whenever all the text is replaced. Until then the renderer leaves
 *	the font's glyphs in their slots.
 * @rows_replaced: how many rows, from the top, have been replaced one after the other
 * @user_slots: the slots of @cgram that the user has defined
 * @cgram: the user's glyphs, laid out as in the controller
 * @cells: a Unicode code point for each DDRAM cell, before the display shift. The
 *	controller's own code n is %LCD1602_RAW_BASE + n.
 * @scrollers: the texts that scroll by themselves
 */
struct lcd1602_screen {
	struct lcd1602_layout layout;
	struct lcd1602_screen_cursor cursor;
	struct lcd1602_screen_light light;
	u8 requests;
	u8 overflow;

	/* The content. */
	u8 modes;
	u8 shift;
	u32 generation;
	u8 rows_replaced;
	u8 user_slots;
	u8 cgram[HD44780_CGRAM_SIZE];
	u32 cells[LCD1602_MAX_CELLS];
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

/* Cells in each of the controller's lines, which the display shift rotates. */
static inline unsigned int lcd1602_screen_line_length(const struct lcd1602_screen *screen)
{
	return screen->modes & LCD1602_MODE_TWO_LINES ? HD44780_LINE_CELLS : HD44780_CELLS;
}

/*
 * The character that a DDRAM cell must hold, with the display shift applied. The driver moves
 * the text and never shifts the controller, as a repair would have to undo that shift in view.
 */
static inline u32 lcd1602_cells_shifted(const struct lcd1602_screen *screen, unsigned int cell)
{
	if (screen->shift)
		cell = lcd1602_cells_rotate(screen, cell, screen->shift);

	return screen->cells[cell];
}

/* Whether the 5x10 font is in effect. The controller ignores it in two-line mode. */
static inline bool lcd1602_screen_tall(const struct lcd1602_screen *screen)
{
	return (screen->modes & LCD1602_MODE_TALL_FONT) &&
	       !(screen->modes & LCD1602_MODE_TWO_LINES);
}

/* CGRAM has slots of 8 bytes. A glyph takes one slot, or two in the 5x10 font. */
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

/* The mask of the slots that a glyph takes. */
static inline u8 lcd1602_glyph_slots(const struct lcd1602_screen *screen, unsigned int glyph)
{
	return hd44780_code_slots(lcd1602_glyph_code(screen, glyph), lcd1602_screen_tall(screen));
}

/* Sets one row of dots at a CGRAM address, which makes that slot the user's. */
static inline void lcd1602_glyph_write(struct lcd1602_screen *screen, unsigned int address,
				       u8 dots)
{
	screen->cgram[address] = dots & HD44780_GLYPH_DOTS;
	screen->user_slots |= BIT(address / HD44780_SLOT_SIZE);
}

#endif
