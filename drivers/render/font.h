/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD1602_FONT_H
#define LCD1602_FONT_H

#include <linux/types.h>

#define LCD1602_FONT_ROWS	8

int lcd1602_font_shape(unsigned int rom, u32 ch);
void lcd1602_font_draw(unsigned int shape, u8 rows[LCD1602_FONT_ROWS]);

#endif
