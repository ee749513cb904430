/* SPDX-License-Identifier: GPL-2.0 */
/* An ST7032 makes the drive voltage for its glass itself, with no potentiometer. */
#ifndef LCD1602_DRIVE_H
#define LCD1602_DRIVE_H

#include <linux/types.h>

#define ST7032_MAX_GAIN		7

struct hd44780;

/**
 * struct st7032_drive - the settings for that voltage
 * @contrast: up to %LCD1602_MAX_CONTRAST
 * @gain: the voltage follower's ratio, as the datasheet's Rab2-0; up to %ST7032_MAX_GAIN
 * @booster: double the supply first. That is allowed only for a supply of up to 3.5 V.
 */
struct st7032_drive {
	u8 contrast;
	u8 gain;
	bool booster;
};

int st7032_set_drive(struct hd44780 *hd, u8 function, bool cold);

#endif
