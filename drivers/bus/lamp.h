/* SPDX-License-Identifier: GPL-2.0 */
/* Chips that drive the light, at an I2C address of their own. None is ever read. */
#ifndef LCD1602_LAMP_H
#define LCD1602_LAMP_H

#include <linux/types.h>

struct device;
struct i2c_client;

/**
 * struct lcd1602_lamp_kind - one such chip
 * @name: its value of backlight-chip
 * @address: its usual one
 * @color: it has a red, a green and a blue light
 * @reset: optional: what it needs once, which may put the light out
 * @prepare: optional: set all but the levels, unseen if they were so
 * @set: set the levels of red, green and blue; all the same without @color
 */
struct lcd1602_lamp_kind {
	const char *name;
	u8 address;
	bool color;
	void (*reset)(struct i2c_client *client);
	int (*prepare)(struct i2c_client *client);
	int (*set)(struct i2c_client *client, u8 red, u8 green, u8 blue);
};

/**
 * struct lcd1602_lamp - a panel's chip
 * @kind: which it is, or %NULL if there is none
 * @client: its address
 * @was_reset: it has had its reset
 * @failing: it has missed a write, and that has been logged
 */
struct lcd1602_lamp {
	const struct lcd1602_lamp_kind *kind;
	struct i2c_client *client;
	bool was_reset;
	bool failing;
};

extern const struct lcd1602_lamp_kind lcd1602_dfrobot_lamp;
extern const struct lcd1602_lamp_kind lcd1602_pca9633_lamp;
extern const struct lcd1602_lamp_kind lcd1602_sgm31323_lamp;
extern const struct lcd1602_lamp_kind lcd1602_sn3193_lamp;

int lcd1602_lamp_claim(struct lcd1602_lamp *lamp, struct device *dev);
void lcd1602_lamp_set(struct lcd1602_lamp *lamp, u32 rgb, bool afresh);

#endif
