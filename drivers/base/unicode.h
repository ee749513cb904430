/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD1602_UNICODE_H
#define LCD1602_UNICODE_H

#include <linux/types.h>

bool lcd1602_is_zero_width(u32 ch);
u32 lcd1602_compose(u32 base, u32 mark);
u32 lcd1602_decompose(u32 ch, u32 *mark);
u32 lcd1602_twin(u32 ch);
u32 lcd1602_substitute(u32 ch);

#endif
