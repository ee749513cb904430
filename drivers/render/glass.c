// SPDX-License-Identifier: GPL-2.0
/* Describes a frame as somebody who looks at the panel sees it, for LCD1602_IOC_GET_GLASS. */

#include <linux/string.h>

#include "../base/rom.h"
#include "frame.h"

static u32 frame_modes(const struct lcd1602_frame *frame)
{
	return (frame->control & HD44780_CONTROL_DISPLAY ? LCD1602_MODE_DISPLAY : 0) |
	       (frame->control & HD44780_CONTROL_UNDERLINE ? LCD1602_MODE_UNDERLINE : 0) |
	       (frame->control & HD44780_CONTROL_BLINK ? LCD1602_MODE_BLINK : 0) |
	       (lcd1602_frame_two_lines(frame) ? LCD1602_MODE_TWO_LINES : 0) |
	       (lcd1602_frame_tall(frame) ? LCD1602_MODE_TALL_FONT : 0);
}

/* Returns the character that a code shows. If that is a glyph, it is added to @glyphs. */
static u32 describe_code(const struct lcd1602_frame *frame, const struct lcd1602_layout *layout,
			 u8 code, struct lcd1602_glyphs *glyphs)
{
	unsigned int codes = layout->no_aliases ? HD44780_SLOTS : HD44780_CGRAM_CODES;
	bool tall = lcd1602_frame_tall(frame);
	unsigned int glyph, slot;

	if (code >= codes - layout->lost_slots)
		return lcd1602_rom_char(layout->rom, code);

	glyph = code % HD44780_SLOTS >> tall;
	slot = glyph << tall;
	glyphs->mask |= BIT(glyph);
	memcpy(glyphs->rows[glyph], &frame->cgram[slot * HD44780_SLOT_SIZE],
	       tall ? HD44780_TALL_ROWS : HD44780_SLOT_SIZE);

	return frame->font_chars[slot] ?: LCD1602_RAW_BASE + glyph;
}

/**
 * lcd1602_frame_glass() - describe what a frame looks like
 * @frame: the frame
 * @layout: the panel that it was made for
 * @glass: zeroes; receives everything but the light
 */
void lcd1602_frame_glass(const struct lcd1602_frame *frame, const struct lcd1602_layout *layout,
			 struct lcd1602_glass *glass)
{
	/* One-line mode does not drive the glass of a second line. */
	bool half_dark = lcd1602_layout_two_lines(layout) && !lcd1602_frame_two_lines(frame);
	unsigned int cell, i;
	u8 row, column;

	glass->modes = frame_modes(frame);

	lcd1602_layout_locate(layout, frame->cursor, &row, &column);
	glass->cursor_row = row;
	glass->cursor_column = column;
	if (half_dark && frame->cursor % HD44780_CELLS >= HD44780_LINE_CELLS)
		glass->cursor_column += layout->columns;

	for (i = 0; i < layout->rows * layout->columns; i++) {
		cell = lcd1602_layout_cell(layout, i / layout->columns, i % layout->columns);
		if (half_dark && cell % HD44780_CELLS >= HD44780_LINE_CELLS)
			glass->codes[i] = ' ';
		else
			glass->codes[i] = frame->ddram[cell];
		glass->chars[i] = describe_code(frame, layout, glass->codes[i], &glass->glyphs);
	}
}
