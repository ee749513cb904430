/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of this folder offer only to each other. All of it needs CONFIG_LCD1602_FONT. */
#ifndef LCD1602_RENDER_H
#define LCD1602_RENDER_H

#include <linux/types.h>

#include "frame.h"

/* font.c: the shapes of the driver's own font. */
#define LCD1602_FONT_ROWS	8

int lcd1602_font_shape(unsigned int rom, u32 ch);
void lcd1602_font_draw(unsigned int shape, u8 rows[LCD1602_FONT_ROWS]);

/* cgram.c: puts those shapes into a frame's free slots. */
void lcd1602_cgram_use_font(struct lcd1602_frame *frame, const struct lcd1602_screen *screen,
			    u8 old_slots);

/* hebrew.c: turns Hebrew to run from right to left. */
void lcd1602_hebrew_reorder(struct lcd1602_frame *frame, const struct lcd1602_screen *screen,
			    unsigned int index);

/* The letters, from alef to tav. */
static inline bool lcd1602_is_hebrew(u32 ch)
{
	return ch >= 0x05d0 && ch <= 0x05ea;
}

#endif
