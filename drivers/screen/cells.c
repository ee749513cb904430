// SPDX-License-Identifier: GPL-2.0
/* The screen's cells: writing them, moving them about, and reading them. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "../base/rom.h"
#include "../base/unicode.h"
#include "../base/utf8.h"
#include "screen.h"

/* Writing to a cell, even a blank, ends whatever scrolls through it. */
void lcd1602_cells_set(struct lcd1602_screen *screen, unsigned int row, unsigned int column,
		       u32 ch)
{
	screen->cells[lcd1602_layout_cell(&screen->layout, row, column)] = ch;
	if (screen->scrollers.count)
		lcd1602_scrollers_end(&screen->scrollers, row, column, column + 1);
}

/*
 * Draws a character at @column, which is below @end, and returns the next column. A voiced
 * kana takes a second cell for its mark.
 */
unsigned int lcd1602_cells_draw(struct lcd1602_screen *screen, unsigned int row,
				unsigned int column, unsigned int end, u32 ch)
{
	u32 mark = lcd1602_rom_split(screen->layout.rom, &ch);

	lcd1602_cells_set(screen, row, column++, ch);
	if (mark && column < end)
		lcd1602_cells_set(screen, row, column++, mark);

	return column;
}

/* The character at a visible position before the display shift, or a blank outside the glass. */
static u32 char_at(const struct lcd1602_screen *screen, int row, int column)
{
	if (row < 0 || row >= (int)screen->layout.rows ||
	    column < 0 || column >= (int)screen->layout.columns)
		return ' ';

	return screen->cells[lcd1602_layout_cell(&screen->layout, row, column)];
}

/* Blanks the columns from @from up to @to, or to the row's end if that is sooner. */
void lcd1602_cells_erase(struct lcd1602_screen *screen, unsigned int row, unsigned int from,
			 unsigned int to)
{
	to = min(to, lcd1602_layout_row_length(&screen->layout, row));
	while (from < to)
		lcd1602_cells_set(screen, row, from++, ' ');

	screen->cursor.last_cell = -1;
}

/* Moves the text from the cursor onwards left by @columns, or right if negative. */
void lcd1602_cells_slide(struct lcd1602_screen *screen, int columns)
{
	int first = screen->cursor.column, last = screen->layout.columns - 1;
	int i;

	for (i = 0; i <= last - first; i++) {
		int to = columns > 0 ? first + i : last - i;
		int from = to + columns;

		lcd1602_cells_set(screen, screen->cursor.row, to,
				  from < first ? ' ' : char_at(screen, screen->cursor.row, from));
	}

	screen->cursor.last_cell = -1;
}

/*
 * An overlong line that scrolls sideways moves up and down with its row. Writing the row's
 * cells would end its scroller, so give the scroller its new row plus LCD1602_MAX_ROWS, where
 * no write finds it. lcd1602_cells_scroll() takes that offset off again.
 */
static void set_lines_aside(struct lcd1602_screen *screen, int top, int rows)
{
	struct lcd1602_scroller *line = screen->scrollers.list;

	for (; line < screen->scrollers.list + screen->scrollers.count; line++) {
		int to = line->row - rows;

		if (line->kind == LCD1602_SCROLLER_LINE && line->row >= top && to >= top &&
		    to < (int)screen->layout.rows)
			line->row = LCD1602_MAX_ROWS + to;
	}
}

/* Moves the rows from @top downwards up by @rows, or down if negative. */
void lcd1602_cells_scroll(struct lcd1602_screen *screen, unsigned int top, int rows)
{
	int first = top, last = screen->layout.rows - 1;
	unsigned int column;
	int i;

	set_lines_aside(screen, top, rows);
	for (i = 0; i <= last - first; i++) {
		int to = rows > 0 ? first + i : last - i;
		int from = to + rows;

		for (column = 0; column < screen->layout.columns; column++)
			lcd1602_cells_set(screen, to, column,
					  from < first ? ' ' : char_at(screen, from, column));
		lcd1602_cells_erase(screen, to, column, HD44780_CELLS);
	}

	for (i = 0; i < screen->scrollers.count; i++)
		screen->scrollers.list[i].row %= LCD1602_MAX_ROWS;
}

/* The cell that lies @by places after @cell, wrapping round within the controller's line. */
unsigned int lcd1602_cells_rotate(const struct lcd1602_screen *screen, unsigned int cell,
				  int by)
{
	unsigned int length = lcd1602_screen_line_length(screen);
	unsigned int offset = cell % length;

	return cell - offset + (offset + length + by) % length;
}

/* Shifts the display left, or right if negative, by less than a line. */
void lcd1602_cells_shift(struct lcd1602_screen *screen, int columns)
{
	screen->shift = lcd1602_cells_rotate(screen, screen->shift, columns);
}

/* Whether a character is glyph 0 while that is undefined and blank: most likely a stray NUL. */
bool lcd1602_cells_is_void(const struct lcd1602_screen *screen, u32 ch)
{
	static const u8 blank[2 * HD44780_SLOT_SIZE];

	return ch == LCD1602_RAW_BASE && !(screen->user_slots & BIT(0)) &&
	       !memcmp(screen->cgram, blank, lcd1602_glyph_height(screen));
}

/* The character that is seen at a place on the glass. */
static u32 shown_at(const struct lcd1602_screen *screen, unsigned int row, unsigned int column)
{
	unsigned int cell;

	if (column >= screen->layout.columns)
		return ' ';

	cell = lcd1602_layout_cell(&screen->layout, row, column);

	/* One-line mode leaves the glass of a second line dark. */
	if (lcd1602_layout_two_lines(&screen->layout) &&
	    !(screen->modes & LCD1602_MODE_TWO_LINES) &&
	    cell % HD44780_CELLS >= HD44780_LINE_CELLS)
		return ' ';

	return lcd1602_cells_shifted(screen, cell);
}

/**
 * lcd1602_cells_dump() - give the visible text as UTF-8
 * @screen: the screen
 * @text: receives a line for each row, without its trailing blanks
 *
 * Return: the length of @text.
 */
size_t lcd1602_cells_dump(const struct lcd1602_screen *screen, u8 text[LCD1602_DUMP_SIZE])
{
	unsigned int row, column;
	size_t length = 0;

	for (row = 0; row < screen->layout.rows; row++) {
		size_t end = length;

		for (column = 0; column < screen->layout.columns; column++) {
			u32 ch = shown_at(screen, row, column);
			/* A voiced kana takes two cells, and was one character. */
			u32 whole = lcd1602_compose(ch, shown_at(screen, row, column + 1));

			length += lcd1602_utf8_encode(whole ?: ch, text + length);
			if (whole)
				column++;
			if (ch != ' ' && !lcd1602_cells_is_void(screen, ch))
				end = length;
		}

		length = end;
		text[length++] = '\n';
	}

	return length;
}
