// SPDX-License-Identifier: GPL-2.0
/* The SN3193 of Waveshare's one-colour module and of DFRobot's version 1.1. */

#include <linux/i2c.h>

#include "lamp.h"

#define SHUTDOWN	0x00
#define SHUTDOWN_RUN	0x20
#define MODE		0x02	/* 0 is steady */
#define CURRENT		0x03
#define CURRENT_MAKERS	0x04
#define DUTY		0x04
#define UPDATE		0x07
#define OUTPUTS		0x1d
#define OUTPUTS_ALL	0x07

static int sn3193_prepare(struct i2c_client *client)
{
	return i2c_smbus_write_byte_data(client, SHUTDOWN, SHUTDOWN_RUN) ?:
	       i2c_smbus_write_byte_data(client, MODE, 0) ?:
	       i2c_smbus_write_byte_data(client, CURRENT, CURRENT_MAKERS) ?:
	       i2c_smbus_write_byte_data(client, OUTPUTS, OUTPUTS_ALL);
}

static int sn3193_set(struct i2c_client *client, u8 red, u8 green, u8 blue)
{
	return i2c_smbus_write_byte_data(client, DUTY, red) ?:
	       i2c_smbus_write_byte_data(client, UPDATE, 0);
}

const struct lcd1602_lamp_kind lcd1602_sn3193_lamp = {
	.name = "sn3193",
	.address = 0x6b,
	.prepare = sn3193_prepare,
	.set = sn3193_set,
};
