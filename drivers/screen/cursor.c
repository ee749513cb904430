// SPDX-License-Identifier: GPL-2.0
/*
 * The cursor, and printing at it.
 *
 * A full row does not wrap at once, and a newline on the last row does not scroll at once.
 * Both are "owed" until the next character needs the room. So a full row and its newline
 * advance by one row and not two, and the newline at the end of a page hides nothing.
 */

#include <linux/minmax.h>

#include "../base/rom.h"
#include "../base/unicode.h"
#include "../base/utf8.h"
#include "screen.h"

#define TAB_WIDTH	4

/* Puts the cursor anywhere in a row, off-screen too, and cancels an owed wrap or scroll. */
void lcd1602_cursor_place(struct lcd1602_screen *screen, unsigned int row, unsigned int column)
{
	struct lcd1602_screen_cursor *cursor = &screen->cursor;

	cursor->row = min(row, screen->layout.rows - 1);
	cursor->column = min(column, lcd1602_layout_row_length(&screen->layout, cursor->row));
	cursor->owed_scroll = 0;
	cursor->first_column = cursor->column;
	cursor->spilled = false;
	cursor->spilled_blanks = 0;
	cursor->owed_wrap = false;
	cursor->returned = false;
	cursor->last_cell = -1;
	cursor->joining = false;
}

/* Puts the cursor at the visible position that is nearest to the one given. */
void lcd1602_cursor_move(struct lcd1602_screen *screen, int row, int column)
{
	lcd1602_cursor_place(screen, max(row, 0),
			     clamp(column, 0, (int)screen->layout.columns - 1));
}

/* The column at which the cursor shows. */
unsigned int lcd1602_cursor_column(const struct lcd1602_screen *screen)
{
	unsigned int column = screen->cursor.column - screen->cursor.owed_wrap;

	return min(column, lcd1602_layout_row_length(&screen->layout, screen->cursor.row) - 1);
}

/* The index in &lcd1602_screen.cells at which the cursor shows. */
unsigned int lcd1602_cursor_cell(const struct lcd1602_screen *screen)
{
	return lcd1602_layout_cell(&screen->layout, screen->cursor.row,
				   lcd1602_cursor_column(screen));
}

/* Moves the cursor as the controller's address counter does: round all of its 80 cells. */
void lcd1602_cursor_step(struct lcd1602_screen *screen, int by)
{
	unsigned int cell = lcd1602_cursor_cell(screen);
	unsigned int offset = cell % HD44780_CELLS;
	u8 row, column;

	cell = cell - offset + (offset + HD44780_CELLS + by) % HD44780_CELLS;
	lcd1602_layout_locate(&screen->layout, cell, &row, &column);
	lcd1602_cursor_place(screen, row, column);
}

void lcd1602_cursor_return(struct lcd1602_screen *screen)
{
	u8 owed = screen->cursor.owed_scroll;

	lcd1602_cursor_place(screen, screen->cursor.row, 0);
	screen->cursor.owed_scroll = owed;
	screen->cursor.returned = true;
}

void lcd1602_cursor_newline(struct lcd1602_screen *screen)
{
	unsigned int rows = screen->layout.rows;
	unsigned int row = screen->cursor.row + screen->cursor.owed_scroll + 1;

	lcd1602_cursor_place(screen, row, 0);
	screen->cursor.owed_scroll = min(row - screen->cursor.row, rows);
}

void lcd1602_cursor_tab(struct lcd1602_screen *screen)
{
	unsigned int stop = (screen->cursor.column / TAB_WIDTH + 1) * TAB_WIDTH;

	if (screen->cursor.column < screen->layout.columns)
		screen->cursor.column = min(stop, screen->layout.columns - 1);
	screen->cursor.last_cell = -1;
}

static void write_cell(struct lcd1602_screen *screen, u32 ch)
{
	lcd1602_cells_set(screen, screen->cursor.row, lcd1602_cursor_column(screen), ch);
	screen->cursor.placed_for_next = false;
	screen->requests &= ~LCD1602_REQUEST_HOLD;
}

/* Writes a character as the controller would: by its entry mode, and past any row's end. */
void lcd1602_cursor_put(struct lcd1602_screen *screen, u32 ch)
{
	int by = screen->modes & LCD1602_MODE_RIGHT_TO_LEFT ? -1 : 1;
	unsigned int cell = lcd1602_cursor_cell(screen);

	write_cell(screen, ch);
	lcd1602_cursor_step(screen, by);
	if (screen->modes & LCD1602_MODE_SHIFT_ON_WRITE)
		lcd1602_cells_shift(screen, by);
	screen->cursor.last_cell = cell;
}

/* Writes a character within the visible part of the cursor's row, or drops it if that is full. */
void lcd1602_cursor_append(struct lcd1602_screen *screen, u32 ch)
{
	struct lcd1602_screen_cursor *cursor = &screen->cursor;
	unsigned int cell = lcd1602_cursor_cell(screen), first = cursor->first_column;

	if (cursor->column >= screen->layout.columns) {
		cursor->last_cell = -1;
		return;
	}

	write_cell(screen, ch);
	lcd1602_cursor_place(screen, cursor->row, cursor->column + 1);
	cursor->first_column = first;
	cursor->owed_wrap = cursor->column == screen->layout.columns;
	cursor->last_cell = cell;
}

/* Whether the cursor's row is full, and further text is to be dealt with as @how says. */
static bool overflows(const struct lcd1602_screen *screen, enum lcd1602_overflow how)
{
	return screen->cursor.column >= screen->layout.columns && screen->overflow == how &&
	       (screen->modes & (LCD1602_ENTRY_MODES | LCD1602_MODE_WRAP)) == LCD1602_MODE_WRAP;
}

bool lcd1602_cursor_owes_wrap(const struct lcd1602_screen *screen)
{
	return overflows(screen, LCD1602_OVERFLOW_WRAP);
}

/* The character that a combining mark would join, or %NULL. */
static u32 *last_printed(struct lcd1602_screen *screen)
{
	if (screen->cursor.spilled)
		return lcd1602_scrollers_spill(screen, 0);

	return screen->cursor.last_cell < 0 ? NULL : &screen->cells[screen->cursor.last_cell];
}

bool lcd1602_cursor_owes_scroll(const struct lcd1602_screen *screen)
{
	return screen->cursor.owed_scroll && !screen->cursor.returned;
}

static void print_cell(struct lcd1602_screen *screen, u32 ch)
{
	if (overflows(screen, LCD1602_OVERFLOW_SCROLL)) {
		screen->cursor.last_cell = -1;
		screen->cursor.joining = false;
		if (!lcd1602_cells_is_void(screen, ch))
			lcd1602_scrollers_spill(screen, ch);
		return;
	}

	if (lcd1602_cursor_owes_wrap(screen))
		lcd1602_cursor_newline(screen);

	if (lcd1602_cursor_owes_scroll(screen))
		lcd1602_cells_scroll(screen, 0, screen->cursor.owed_scroll);

	if (screen->modes & LCD1602_ENTRY_MODES)
		lcd1602_cursor_put(screen, ch);
	else
		lcd1602_cursor_append(screen, ch);
}

/* Writes a character as a terminal would, with wrapping and scrolling. */
void lcd1602_cursor_print(struct lcd1602_screen *screen, u32 ch)
{
	u32 mark = lcd1602_rom_split(screen->layout.rom, &ch);
	const u32 *last = screen->cursor.joining ? last_printed(screen) : NULL;

	/* A joined emoji is one character, and shows as its first part. */
	if (last && lcd1602_joins(*last, ch)) {
		screen->cursor.joining = false;
		return;
	}

	print_cell(screen, ch);
	if (mark)
		print_cell(screen, mark);
}

/**
 * lcd1602_cursor_print_plain() - print a run of printable ASCII quickly
 * @screen: the screen
 * @text: the bytes
 * @count: how many
 *
 * A short cut for lcd1602_cursor_print(), which stops at any other byte, and
 * wherever a row would have to be wrapped or scrolled.
 *
 * Return: how many were printed, perhaps none.
 */
size_t lcd1602_cursor_print_plain(struct lcd1602_screen *screen, const u8 *text, size_t count)
{
	struct lcd1602_screen_cursor *cursor = &screen->cursor;
	unsigned int cell, done;

	if (cursor->column >= screen->layout.columns || cursor->owed_scroll ||
	    (screen->modes & LCD1602_ENTRY_MODES) || screen->scrollers.count ||
	    !lcd1602_is_plain(*text))
		return 0;

	cell = lcd1602_layout_cell(&screen->layout, cursor->row, cursor->column);
	count = min_t(size_t, count, lcd1602_layout_span(&screen->layout, cursor->column));
	for (done = 1; done < count && lcd1602_is_plain(text[done]); done++)
		screen->cells[cell++] = text[done - 1];

	/* The last character takes the usual path, which updates the rest of the cursor's state. */
	cursor->column += done - 1;
	lcd1602_cursor_append(screen, text[done - 1]);

	return done;
}

/* Joins a zero-width character to the one just printed, if Unicode has a letter for the pair. */
void lcd1602_cursor_combine(struct lcd1602_screen *screen, u32 mark)
{
	u32 *last = last_printed(screen), ch;

	if (!last)
		return;

	screen->cursor.joining = mark == LCD1602_JOINER;
	ch = lcd1602_compose(*last, mark);
	if (!ch)
		return;

	if (lcd1602_rom_split(screen->layout.rom, &ch))
		print_cell(screen, mark);
	else
		*last = ch;
}
