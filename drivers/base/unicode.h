/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD1602_UNICODE_H
#define LCD1602_UNICODE_H

#include <linux/types.h>

/* ZERO WIDTH JOINER */
#define LCD1602_JOINER	0x200d

bool lcd1602_is_zero_width(u32 ch);
u32 lcd1602_compose(u32 base, u32 mark);
u32 lcd1602_decompose(u32 ch, u32 *mark);
u32 lcd1602_plain_form(u32 ch);
u32 lcd1602_capital(u32 ch);
bool lcd1602_joins(u32 first, u32 second);

#endif
