// SPDX-License-Identifier: GPL-2.0
/* The PCA9632 or PCA9633 of Waveshare's, Grove's and DFRobot's first RGB modules. */

#include <linux/i2c.h>

#include "lamp.h"

#define MODE1		0x00	/* 0 is awake, and deaf to the address of all such chips */
#define MODE2		0x01
#define MODE2_MAKERS	0x20
#define BLUE		0x02
#define GREEN		0x03
#define RED		0x04
#define LEDOUT		0x08
#define LEDOUT_PWM	0xaa

static int pca9633_prepare(struct i2c_client *client)
{
	return i2c_smbus_write_byte_data(client, MODE1, 0) ?:
	       i2c_smbus_write_byte_data(client, MODE2, MODE2_MAKERS) ?:
	       i2c_smbus_write_byte_data(client, LEDOUT, LEDOUT_PWM);
}

static int pca9633_set(struct i2c_client *client, u8 red, u8 green, u8 blue)
{
	return i2c_smbus_write_byte_data(client, RED, red) ?:
	       i2c_smbus_write_byte_data(client, GREEN, green) ?:
	       i2c_smbus_write_byte_data(client, BLUE, blue);
}

const struct lcd1602_lamp_kind lcd1602_pca9633_lamp = {
	.name = "pca9633",
	.address = 0x60,
	.color = true,
	.prepare = pca9633_prepare,
	.set = pca9633_set,
};
