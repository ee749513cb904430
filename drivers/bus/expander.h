/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The eight pins of a PCF8574, an MCP23008 or an MCP23017's port B. The caller queues a series of
 * pin levels, a byte each, and a flush sends them in as few I2C transfers as possible.
 */
#ifndef LCD1602_EXPANDER_H
#define LCD1602_EXPANDER_H

#include <linux/types.h>

#include "parts.h"

/* An MCP23008's registers. With IOCON.BANK set, an MCP23017 has a bank of them for each port. */
#define MCP_IODIR		0x00
#define MCP_IPOL		0x01
#define MCP_IOCON		0x05
#define MCP_IOCON_SEQOP		BIT(5)	/* the register number does not advance */
#define MCP_GPPU		0x06
#define MCP_GPIO		0x09
#define MCP_OLAT		0x0a
#define MCP23017_PORT_B		0x10

/* Bytes for the longest update at 400 kHz, where a word and its wait can take seven. */
#define LCD1602_EXPANDER_QUEUE	1700

/* What reading the pins gives if the adapter or the chip cannot really do it. */
#define LCD1602_EXPANDER_UNREADABLE	0xff

/**
 * struct lcd1602_expander - an I2C expander
 * @link: the chip and what its adapter can do
 * @is_mcp: it is an MCP230xx, which has registers and pin directions. A PCF8574 has neither.
 * @bank: the number of the port's first register: 0 or %MCP23017_PORT_B
 * @cannot_read: the adapter has no way to read from it
 * @queued: bytes that wait in the queue
 * @buffer: a byte for a register number, then the queue
 */
struct lcd1602_expander {
	struct lcd1602_link link;
	bool is_mcp;
	u8 bank;
	bool cannot_read;
	unsigned int queued;
	u8 buffer[1 + LCD1602_EXPANDER_QUEUE];
};

int lcd1602_expander_init(struct lcd1602_expander *chip, struct i2c_client *client, u8 type);
int lcd1602_expander_reset(struct lcd1602_expander *chip);
int lcd1602_expander_flush(struct lcd1602_expander *chip);
int lcd1602_expander_read_pins(struct lcd1602_expander *chip);
int lcd1602_expander_identify_mcp(struct lcd1602_expander *chip, u8 pins);
int lcd1602_expander_set_inputs(struct lcd1602_expander *chip, u8 inputs);

/* The caller must check this: lcd1602_expander_queue() does not. */
static inline unsigned int lcd1602_expander_room(const struct lcd1602_expander *chip)
{
	return LCD1602_EXPANDER_QUEUE - chip->queued;
}

static inline void lcd1602_expander_queue(struct lcd1602_expander *chip, u8 pins)
{
	chip->buffer[++chip->queued] = pins;
}

#endif
