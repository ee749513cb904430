// SPDX-License-Identifier: GPL-2.0
/* The SGM31323 of Grove's RGB module from version 5 on. */

#include <linux/delay.h>
#include <linux/i2c.h>

#include "lamp.h"

#define CONTROL		0x00
#define CONTROL_RESET	0x07
#define RESET_US	200
#define CHANNELS	0x04	/* two bits each: 1 is on */
#define RED		0x06
#define GREEN		0x07
#define BLUE		0x08
#define MOST		0xbf

/* If this fails, so will what follows. */
static void sgm31323_reset(struct i2c_client *client)
{
	i2c_smbus_write_byte_data(client, CONTROL, CONTROL_RESET);
	fsleep(RESET_US);
}

/* The least current still glows, so a channel at 0 is switched off. */
static int sgm31323_set(struct i2c_client *client, u8 red, u8 green, u8 blue)
{
	u8 channels = (red ? BIT(0) : 0) | (green ? BIT(2) : 0) | (blue ? BIT(4) : 0);

	return i2c_smbus_write_byte_data(client, RED, red * MOST / 255) ?:
	       i2c_smbus_write_byte_data(client, GREEN, green * MOST / 255) ?:
	       i2c_smbus_write_byte_data(client, BLUE, blue * MOST / 255) ?:
	       i2c_smbus_write_byte_data(client, CHANNELS, channels);
}

const struct lcd1602_lamp_kind lcd1602_sgm31323_lamp = {
	.name = "sgm31323",
	.address = 0x30,
	.color = true,
	.reset = sgm31323_reset,
	.set = sgm31323_set,
};
