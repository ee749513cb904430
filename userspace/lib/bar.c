// SPDX-License-Identifier: MIT
/*
 * Bars are Unicode's block characters. The driver has them in its font, so a
 * bar borrows a free CGRAM slot for its tip and leaves the user's glyphs alone.
 */
#include <errno.h>
#include <math.h>
#include <string.h>

#include "compose.h"
#include "handle.h"

#define CELL_WIDTH	5
#define CELL_HEIGHT	8

/* Indexed by the number of lit dots. Unicode's blocks come in eighths; these are the nearest. */
static const char from_left[CELL_WIDTH + 1][4] = { " ", "▏", "▍", "▋", "▊", "█" };
static const char from_below[CELL_HEIGHT + 1][4] = {
	" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"
};

/* How many dots are lit in a bar's cell, counting cells from its base. */
static unsigned int dots_in_cell(double fraction, unsigned int cell, unsigned int cells,
				 unsigned int dots_per_cell)
{
	double dots = fraction * (cells * dots_per_cell) + 0.5 - cell * dots_per_cell;

	if (dots < 0)
		return 0;
	return dots < dots_per_cell ? (unsigned int)dots : dots_per_cell;
}

const char *lcd1602_bar_cell(double fraction, unsigned int cell, unsigned int cells, bool vertical)
{
	return vertical ? from_below[dots_in_cell(fraction, cell, cells, CELL_HEIGHT)] :
			  from_left[dots_in_cell(fraction, cell, cells, CELL_WIDTH)];
}

int lcd1602_hbar(struct lcd1602 *lcd, unsigned int row, unsigned int column,
		 unsigned int width, double fraction)
{
	char text[LCD1602_MAX_TEXT];
	char *end = text;

	if (isnan(fraction) || !width || !area_is_visible(lcd, row, column, 1, width))
		return -EINVAL;

	for (unsigned int i = 0; i < width; i++)
		end = stpcpy(end, lcd1602_bar_cell(fraction, i, width, false));
	return lcd1602_put_text(lcd, row, column, width, 0, text, end - text);
}

int lcd1602_vbar(struct lcd1602 *lcd, unsigned int row, unsigned int column,
		 unsigned int height, double fraction)
{
	int ret = 0;

	if (isnan(fraction) || !height || !area_is_visible(lcd, row, column, height, 1))
		return -EINVAL;

	for (unsigned int i = 0; i < height && !ret; i++) {
		const char *cell = lcd1602_bar_cell(fraction, i, height, true);

		ret = lcd1602_put_text(lcd, row + height - 1 - i, column, 1, 0, cell, strlen(cell));
	}
	return ret;
}
