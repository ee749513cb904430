/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD1602_HEBREW_H
#define LCD1602_HEBREW_H

#include "frame.h"

/* The letters, from alef to tav. */
static inline bool lcd1602_is_hebrew(u32 ch)
{
	return ch >= 0x05d0 && ch <= 0x05ea;
}

void lcd1602_hebrew_reorder(struct lcd1602_frame *frame, const struct lcd1602_screen *screen,
			    unsigned int index);

#endif
