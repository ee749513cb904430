/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD1602_LAYOUT_H
#define LCD1602_LAYOUT_H

#include <linux/types.h>

#include "instructions.h"

#define LCD1602_MAX_CONTROLLERS	2
#define LCD1602_MAX_CELLS	(LCD1602_MAX_CONTROLLERS * HD44780_CELLS)

/**
 * struct lcd1602_layout - how a panel is built
 * @columns: visible columns
 * @rows: visible rows
 * @buffer_width: the cell at which the third and fourth rows start within their lines
 * @controllers: 1, or 2 with two rows each
 * @bus_width: 4 or 8 data lines
 * @rom: one of LCD1602_ROM_*
 * @font_table: the bits of Function Set that select @rom, on a controller with several
 * @lost_slots: how many of CGRAM's last slots no character code can show (ST7032)
 * @no_aliases: codes 8 to 15 are ROM characters, and do not repeat glyphs 0 to 7 (ST7032)
 * @linear_row: a 16x1 is one line of 16, and not two lines of 8
 * @tall_font: the panel starts in the 5x10 font
 */
struct lcd1602_layout {
	u32 columns;
	u32 rows;
	u32 buffer_width;
	u8 controllers;
	u8 bus_width;
	u8 rom;
	u8 font_table;
	u8 lost_slots;
	bool no_aliases;
	bool linear_row;
	bool tall_font;
};

const char *lcd1602_layout_check(const struct lcd1602_layout *layout);
bool lcd1602_layout_two_lines(const struct lcd1602_layout *layout);
unsigned int lcd1602_layout_row_length(const struct lcd1602_layout *layout, unsigned int row);
unsigned int lcd1602_layout_cell(const struct lcd1602_layout *layout, unsigned int row,
				 unsigned int column);
unsigned int lcd1602_layout_span(const struct lcd1602_layout *layout, unsigned int column);
void lcd1602_layout_locate(const struct lcd1602_layout *layout, unsigned int cell, u8 *row,
			   u8 *column);

#endif
