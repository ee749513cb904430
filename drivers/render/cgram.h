/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD1602_CGRAM_H
#define LCD1602_CGRAM_H

#include <linux/types.h>

#include "frame.h"

void lcd1602_cgram_use_font(struct lcd1602_frame *frame, const struct lcd1602_screen *screen,
			    u8 old_slots);

#endif
