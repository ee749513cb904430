// SPDX-License-Identifier: GPL-2.0
/* The chip of DFRobot's RGB module from version 2.0 on, which its maker does not name. */

#include <linux/i2c.h>

#include "lamp.h"

#define RED	0x01
#define GREEN	0x02
#define BLUE	0x03

static int dfrobot_set(struct i2c_client *client, u8 red, u8 green, u8 blue)
{
	return i2c_smbus_write_byte_data(client, RED, red) ?:
	       i2c_smbus_write_byte_data(client, GREEN, green) ?:
	       i2c_smbus_write_byte_data(client, BLUE, blue);
}

const struct lcd1602_lamp_kind lcd1602_dfrobot_lamp = {
	.name = "dfrobot",
	.address = 0x2d,
	.color = true,
	.set = dfrobot_set,
};
