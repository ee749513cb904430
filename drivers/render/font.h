/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD1602_FONT_H
#define LCD1602_FONT_H

#include <linux/types.h>

#define LCD1602_FONT_ROWS	8

bool lcd1602_font_glyph(u32 ch, u8 rows[LCD1602_FONT_ROWS]);

#endif
