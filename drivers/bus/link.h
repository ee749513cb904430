/* SPDX-License-Identifier: GPL-2.0 */
/* Writes to an I2C chip, by plain I2C or by SMBus calls, within the limits of its adapter. */
#ifndef LCD1602_LINK_H
#define LCD1602_LINK_H

#include <linux/types.h>

struct i2c_client;

/* From lcd1602_link_write(): nothing was sent, and &lcd1602_link.max_length is now less. */
#define LCD1602_LINK_TOO_LONG	1

/**
 * struct lcd1602_link - an I2C chip, and what its adapter can do
 * @client: the chip
 * @hz: the bus's clock frequency, or 0 if the firmware does not say
 * @byte_ns: the least time that a byte takes on the wire
 * @flags: I2C_M_* flags for each write
 * @max_length: the longest write that can be done, in bytes; 0 if none can
 * @first_length: what @max_length was before any write failed
 * @proven_length: the longest write that has worked since one last failed part-way
 */
struct lcd1602_link {
	struct i2c_client *client;
	u32 hz;
	u32 byte_ns;
	u16 flags;
	unsigned int max_length;
	unsigned int first_length;
	unsigned int proven_length;
};

void lcd1602_link_init(struct lcd1602_link *link, struct i2c_client *client);
int lcd1602_link_write(struct lcd1602_link *link, u8 *bytes, unsigned int count);
bool lcd1602_link_can(const struct lcd1602_link *link, u32 functions);

#endif
