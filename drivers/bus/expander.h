/* SPDX-License-Identifier: GPL-2.0 */
/* The eight pins of a PCF8574 or MCP23008, set in runs. */
#ifndef LCD1602_EXPANDER_H
#define LCD1602_EXPANDER_H

#include <linux/types.h>

struct i2c_client;

/* Room for the longest update at 400 kHz, where a word can take seven bytes. */
#define LCD1602_EXPANDER_QUEUE	1700

/* What an expander that cannot be read seems to hold. */
#define LCD1602_EXPANDER_MUTE	0xff

/**
 * struct lcd1602_expander - an I2C expander
 * @client: the chip
 * @mcp23008: it has registers and true inputs, which a PCF8574 has not
 * @blind: its adapter cannot read
 * @longest: the longest write that the adapter can do, in bytes
 * @byte_ns: the least time that a byte takes on the wire
 * @queued: states of the pins that wait in @buffer
 * @buffer: a byte for a register number, then the queue
 */
struct lcd1602_expander {
	struct i2c_client *client;
	bool mcp23008;
	bool blind;
	unsigned int longest;
	u32 byte_ns;
	unsigned int queued;
	u8 buffer[1 + LCD1602_EXPANDER_QUEUE];
};

int lcd1602_expander_init(struct lcd1602_expander *chip, struct i2c_client *client, bool mcp23008);
int lcd1602_expander_reset(struct lcd1602_expander *chip);
int lcd1602_expander_flush(struct lcd1602_expander *chip);
int lcd1602_expander_get(struct lcd1602_expander *chip);
int lcd1602_expander_echo(struct lcd1602_expander *chip, u8 pins);
int lcd1602_expander_set_inputs(struct lcd1602_expander *chip, u8 inputs);

static inline unsigned int lcd1602_expander_room(const struct lcd1602_expander *chip)
{
	return LCD1602_EXPANDER_QUEUE - chip->queued;
}

static inline void lcd1602_expander_queue(struct lcd1602_expander *chip, u8 pins)
{
	chip->buffer[++chip->queued] = pins;
}

#endif
