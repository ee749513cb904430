/* SPDX-License-Identifier: GPL-2.0 */
/* A "lamp" is an LED driver chip for the backlight, at an I2C address of its own. */
#ifndef LCD1602_LAMP_H
#define LCD1602_LAMP_H

#include <linux/types.h>

struct device;
struct i2c_client;
struct lcd1602_lamp_chip;

/**
 * struct lcd1602_lamp - one panel's backlight chip
 * @chip: which chip it is, or %NULL if the panel has none
 * @client: holds its address
 * @has_color: it drives a red, a green and a blue LED
 * @current_setting: the value for its current register, if it has one
 * @was_reset: its reset, which is needed only once, has been sent
 */
struct lcd1602_lamp {
	const struct lcd1602_lamp_chip *chip;
	struct i2c_client *client;
	bool has_color;
	u8 current_setting;
	bool was_reset;
};

int lcd1602_lamp_claim(struct lcd1602_lamp *lamp, struct device *dev);
int lcd1602_lamp_set(struct lcd1602_lamp *lamp, u32 rgb, bool set_up);

#endif
