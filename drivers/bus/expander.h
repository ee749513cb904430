/* SPDX-License-Identifier: GPL-2.0 */
/* The eight pins of a PCF8574, an MCP23008 or an MCP23017's port B, set in runs. */
#ifndef LCD1602_EXPANDER_H
#define LCD1602_EXPANDER_H

#include <linux/types.h>

#include "link.h"

/* An MCP23008's registers. An MCP23017 has them for port A, and again for port B. */
#define MCP_IODIR		0x00
#define MCP_IPOL		0x01
#define MCP_IOCON		0x05
#define MCP_IOCON_SEQOP		BIT(5)	/* the register number does not advance */
#define MCP_GPPU		0x06
#define MCP_GPIO		0x09
#define MCP_OLAT		0x0a
#define MCP23017_PORT_B		0x10

/* Room for the longest update at 400 kHz, where a word can take seven bytes. */
#define LCD1602_EXPANDER_QUEUE	1700

/* What an expander that cannot be read seems to hold. */
#define LCD1602_EXPANDER_MUTE	0xff

/**
 * struct lcd1602_expander - an I2C expander
 * @link: the way to it
 * @mcp: it has registers and true inputs, which a PCF8574 has not
 * @port: the first of those registers
 * @blind: its adapter cannot read
 * @queued: states of the pins that wait in @buffer
 * @buffer: a byte for a register number, then the queue
 */
struct lcd1602_expander {
	struct lcd1602_link link;
	bool mcp;
	u8 port;
	bool blind;
	unsigned int queued;
	u8 buffer[1 + LCD1602_EXPANDER_QUEUE];
};

int lcd1602_expander_init(struct lcd1602_expander *chip, struct i2c_client *client, u8 type);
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
