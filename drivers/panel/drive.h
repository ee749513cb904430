/* SPDX-License-Identifier: GPL-2.0 */
/* The voltage on an ST7032's glass. */
#ifndef LCD1602_DRIVE_H
#define LCD1602_DRIVE_H

#include <linux/types.h>

#define ST7032_MAX_GAIN		7

struct hd44780;

/**
 * struct st7032_drive - how it is made
 * @contrast: up to %LCD1602_MAX_CONTRAST
 * @gain: of the follower
 * @booster: the supply is doubled first, which only one of up to 3.5 V may be
 */
struct st7032_drive {
	u8 contrast;
	u8 gain;
	bool booster;
};

int st7032_set_drive(struct hd44780 *hd, u8 function, bool cold);

#endif
