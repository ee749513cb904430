// SPDX-License-Identifier: GPL-2.0
/*
 * Rows and columns to the cells of DDRAM, and back.
 *
 * A controller has 80 cells: one line of 80, or two lines of 40. The driver numbers
 * them from 0 to 79, and a second controller's from 80. A module wires those lines
 * to the rows of its glass in one of three ways:
 *
 *	plain	each row starts a line of its own (16x2, and 40x4 with two controllers)
 *	folded	rows 2 and 3 are the far ends of the lines of rows 0 and 1 (20x4)
 *	split	the halves of a single row start the two lines (most 16x1)
 *
 * Every cell belongs to exactly one row: the cells that the glass does not
 * show are the row's off-screen columns.
 */

#include "../uapi/lcd1602.h"
#include "layout.h"

/* Most 16x1 modules are two lines of 8, side by side. */
#define SPLIT_COLUMN	8

static bool is_split(const struct lcd1602_layout *layout)
{
	return layout->rows == 1 && layout->columns == 2 * SPLIT_COLUMN && !layout->linear_row;
}

/* Whether the line of a first or second row carries on into a later row. */
static bool is_folded(const struct lcd1602_layout *layout, unsigned int line)
{
	return layout->controllers == 1 && line + 2 < layout->rows;
}

/**
 * lcd1602_layout_check() - tell whether controllers can drive such a panel
 * @layout: as the firmware describes it
 *
 * Return: %NULL, or the reason why not, in terms of the properties.
 */
const char *lcd1602_layout_check(const struct lcd1602_layout *layout)
{
	if (!layout->rows || layout->rows > LCD1602_MAX_ROWS)
		return "display-height-chars must be 1 to 4";
	if (!layout->columns || layout->columns > HD44780_CELLS)
		return "display-width-chars must be 1 to 80";
	if (layout->rows > 1 && layout->columns > HD44780_LINE_CELLS)
		return "display-width-chars is over 40, the length of a controller's line";
	if (layout->controllers > 1 && layout->rows != LCD1602_MAX_ROWS)
		return "two enables need display-height-chars to be 4";
	if (layout->buffer_width < layout->columns)
		return "internal-buffer-width is less than display-width-chars";

	if (is_folded(layout, 0)) {
		if (2 * layout->columns > HD44780_LINE_CELLS)
			return "display-width-chars over 20 with 3 or 4 rows needs a second enable";
		if (layout->buffer_width > HD44780_LINE_CELLS - layout->columns)
			return "internal-buffer-width leaves no room for the third row";
	}

	if (layout->linear_row && layout->rows != 1)
		return "linear-row needs display-height-chars to be 1";
	if (layout->tall_font && lcd1602_layout_two_lines(layout))
		return "font-5x10 needs a one-line panel (on a 16x1, linear-row)";

	return NULL;
}

/* Whether the glass needs the controller in two-line mode. */
bool lcd1602_layout_two_lines(const struct lcd1602_layout *layout)
{
	return layout->rows > 1 || is_split(layout);
}

/* Returns the number of columns in a row, off-screen ones included. */
unsigned int lcd1602_layout_row_length(const struct lcd1602_layout *layout, unsigned int row)
{
	if (layout->rows == 1)
		return HD44780_CELLS;
	if (!is_folded(layout, row % 2))
		return HD44780_LINE_CELLS;

	return row < 2 ? layout->buffer_width : HD44780_LINE_CELLS - layout->buffer_width;
}

/* Returns the cell at a position, whose column may be off the screen. */
unsigned int lcd1602_layout_cell(const struct lcd1602_layout *layout, unsigned int row,
				 unsigned int column)
{
	/* A split row goes on through all of the second line, and then the rest of the first. */
	if (is_split(layout) && column >= SPLIT_COLUMN) {
		if (column < SPLIT_COLUMN + HD44780_LINE_CELLS)
			return HD44780_LINE_CELLS + column - SPLIT_COLUMN;
		return column - HD44780_LINE_CELLS;
	}

	if (row >= 2 && layout->controllers == 1)
		return (row - 2) * HD44780_LINE_CELLS + layout->buffer_width + column;

	return row * HD44780_LINE_CELLS + column;
}

/* Returns how many visible columns, starting with @column, are in consecutive cells. */
unsigned int lcd1602_layout_span(const struct lcd1602_layout *layout, unsigned int column)
{
	bool in_left_half = is_split(layout) && column < SPLIT_COLUMN;

	return (in_left_half ? SPLIT_COLUMN : layout->columns) - column;
}

/* The reverse of lcd1602_layout_cell(). */
void lcd1602_layout_locate(const struct lcd1602_layout *layout, unsigned int cell, u8 *row,
			   u8 *column)
{
	unsigned int offset = cell % HD44780_LINE_CELLS;
	unsigned int line = cell / HD44780_LINE_CELLS;

	if (is_split(layout) && cell >= SPLIT_COLUMN) {
		*row = 0;
		*column = offset + (line ? SPLIT_COLUMN : HD44780_LINE_CELLS);
	} else if (layout->rows == 1) {
		*row = 0;
		*column = cell;
	} else if (is_folded(layout, line) && offset >= layout->buffer_width) {
		*row = line + 2;
		*column = offset - layout->buffer_width;
	} else {
		*row = line;
		*column = offset;
	}
}
