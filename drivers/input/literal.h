/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD1602_LITERAL_H
#define LCD1602_LITERAL_H

#include <linux/types.h>

#include "../screen/screen.h"

int lcd1602_literal_decode(const struct lcd1602_screen *screen, const u8 *text, size_t length,
			   bool raw, u32 *chars, unsigned int room);
unsigned int lcd1602_literal_draw(struct lcd1602_screen *screen, unsigned int row,
				  unsigned int column, unsigned int end, u32 ch);
int lcd1602_literal_put(struct lcd1602_screen *screen, const struct lcd1602_text *request);

#endif
