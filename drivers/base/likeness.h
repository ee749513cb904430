/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD1602_LIKENESS_H
#define LCD1602_LIKENESS_H

#include <linux/types.h>

u32 lcd1602_twin(u32 ch);
u32 lcd1602_stand_in(u32 ch);
bool lcd1602_stand_in_is_weak(u32 ch);
u32 lcd1602_substitute(u32 ch);

#endif
