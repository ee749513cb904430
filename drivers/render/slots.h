/* SPDX-License-Identifier: GPL-2.0 */
/* Which of the font's shapes get the few slots that there are. */
#ifndef LCD1602_SLOTS_H
#define LCD1602_SLOTS_H

#include <linux/types.h>

#include "../screen/screen.h"

/**
 * struct lcd1602_choice - the shapes that have a slot
 * @shapes: as the font numbers them
 * @count: how many
 * @page: the screen's page that they were chosen for
 */
struct lcd1602_choice {
	u16 shapes[HD44780_SLOTS];
	u8 count;
	u32 page;
};

void lcd1602_slots_choose(struct lcd1602_choice *choice, const struct lcd1602_screen *screen,
			  unsigned int room);
int lcd1602_slots_find(const struct lcd1602_choice *choice, unsigned int rom, u32 ch);

#endif
