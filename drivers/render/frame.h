/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD1602_FRAME_H
#define LCD1602_FRAME_H

#include <linux/types.h>

#include "../screen/screen.h"
#include "slots.h"

/**
 * struct lcd1602_frame - the screen in the controllers' own terms
 * @ddram: a character code for each cell, with the display shift applied
 * @cgram: the glyphs, the same on every controller
 * @slots: mask of the slots of @cgram that are in use; the rest hold glyphs of past frames
 * @user_slots: those of @slots that are the user's and not the font's
 * @function: the Function Set instruction, which selects lines and font
 * @control: the Display On/Off Control instruction, which selects the cursor
 * @cursor: the index in @ddram of the cursor's cell
 * @font_chars: for each character code, the character that the font has drawn
 *	in its glyph, or 0 if no cell shows such a glyph
 * @choice: the font's shapes that were chosen for this frame
 */
struct lcd1602_frame {
	u8 ddram[LCD1602_MAX_CELLS];
	u8 cgram[HD44780_CGRAM_SIZE];
	u8 slots;
	u8 user_slots;
	u8 function;
	u8 control;
	u8 cursor;
	u32 font_chars[HD44780_SLOTS];
	struct lcd1602_choice choice;
};

void lcd1602_frame_render(struct lcd1602_frame *frame, const struct lcd1602_screen *screen);
void lcd1602_frame_glass(const struct lcd1602_frame *frame, const struct lcd1602_layout *layout,
			 struct lcd1602_glass *glass);

static inline bool lcd1602_frame_two_lines(const struct lcd1602_frame *frame)
{
	return frame->function & HD44780_FUNCTION_TWO_LINES;
}

static inline bool lcd1602_frame_tall(const struct lcd1602_frame *frame)
{
	return frame->function & HD44780_FUNCTION_TALL;
}

#endif
