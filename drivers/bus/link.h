/* SPDX-License-Identifier: GPL-2.0 */
/* Writes to an I2C chip, by whatever means its adapter has. */
#ifndef LCD1602_LINK_H
#define LCD1602_LINK_H

#include <linux/i2c.h>
#include <linux/types.h>

/**
 * struct lcd1602_link - the way to a chip
 * @client: the chip
 * @hz: its bus's clock, or 0 if the firmware does not say
 * @byte_ns: the least time that a byte takes on the wire
 * @longest: the longest write that can be done, in bytes; 0 if none can
 */
struct lcd1602_link {
	struct i2c_client *client;
	u32 hz;
	u32 byte_ns;
	unsigned int longest;
};

void lcd1602_link_init(struct lcd1602_link *link, struct i2c_client *client);
int lcd1602_link_write(const struct lcd1602_link *link, const u8 *bytes, unsigned int count);

static inline bool lcd1602_link_can(const struct lcd1602_link *link, u32 functions)
{
	return i2c_check_functionality(link->client->adapter, functions);
}

#endif
