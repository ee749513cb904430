// SPDX-License-Identifier: GPL-2.0
/* Gets a run of pin states to an expander in as few transfers as its adapter allows. */

#include <linux/i2c.h>
#include <linux/minmax.h>

#include "../uapi/lcd1602.h"
#include "expander.h"

/*
 * An MCP23017 wakes with its ports' registers interleaved, and then a run alternates
 * between the ports. This is IOCON in that order, and no register in the other.
 */
#define MCP23017_INTERLEAVED_IOCON	0x0b
#define MCP23017_IOCON_BANK		BIT(7)

static bool can(const struct lcd1602_expander *chip, u32 functions)
{
	return lcd1602_link_can(&chip->link, functions);
}

static int set(struct lcd1602_expander *chip, u8 reg, u8 value)
{
	return i2c_smbus_write_byte_data(chip->link.client, chip->port + reg, value);
}

/* Sends the queue, which is empty afterwards even on failure. */
int lcd1602_expander_flush(struct lcd1602_expander *chip)
{
	unsigned int header = chip->mcp, sent = 0, count;
	int ret = 0;

	while (sent < chip->queued && ret >= 0) {
		u8 *bytes = &chip->buffer[1 + sent - header];

		/* This overwrites a state that has been sent. */
		if (header)
			*bytes = chip->port + MCP_OLAT;
		count = min(chip->queued - sent, chip->link.longest - header);
		ret = lcd1602_link_write(&chip->link, bytes, header + count);
		if (ret != LCD1602_LINK_TOO_LONG)
			sent += count;
	}
	chip->queued = 0;

	return ret;
}

static int get(struct lcd1602_expander *chip, u8 reg)
{
	struct i2c_client *client = chip->link.client;

	if (chip->blind)
		return LCD1602_EXPANDER_MUTE;
	if (!chip->mcp)
		return i2c_smbus_read_byte(client);

	/*
	 * The chip keeps the register's number over a stop, so no repeated start is
	 * needed, unless its other port is being read too.
	 */
	if (can(chip, I2C_FUNC_I2C) && !chip->port)
		return i2c_smbus_write_byte(client, reg) ?: i2c_smbus_read_byte(client);

	return i2c_smbus_read_byte_data(client, chip->port + reg);
}

/* Sends the queue, and returns the level of each pin. */
int lcd1602_expander_get(struct lcd1602_expander *chip)
{
	return lcd1602_expander_flush(chip) ?: get(chip, MCP_GPIO);
}

static int part_ports(struct lcd1602_expander *chip)
{
	if (!chip->port)
		return 0;

	return i2c_smbus_write_byte_data(chip->link.client, MCP23017_INTERLEAVED_IOCON,
					 MCP23017_IOCON_BANK | MCP_IOCON_SEQOP);
}

/*
 * What sets an MCP230xx apart from other chips with registers: what is written to
 * its port turns up in its latch. This flips @pins. Returns 0, or -EMEDIUMTYPE.
 */
int lcd1602_expander_echo(struct lcd1602_expander *chip, u8 pins)
{
	int before, after, err;

	err = part_ports(chip);
	if (err || chip->blind)
		return err;

	before = get(chip, MCP_OLAT);
	if (before < 0)
		return before;

	err = set(chip, MCP_GPIO, before ^ pins);
	if (err)
		return err;

	after = get(chip, MCP_OLAT);
	if (after < 0)
		return after;

	return (before ^ after) == pins ? 0 : -EMEDIUMTYPE;
}

/* A PCF8574 has no directions: its pins are inputs while they are set high. */
int lcd1602_expander_set_inputs(struct lcd1602_expander *chip, u8 inputs)
{
	if (!chip->mcp)
		return 0;

	return lcd1602_expander_flush(chip) ?: set(chip, MCP_IODIR, inputs);
}

/* Sets up a chip that may have lost power, and returns the level of each pin. */
int lcd1602_expander_reset(struct lcd1602_expander *chip)
{
	u8 iocon = MCP_IOCON_SEQOP | (chip->port ? MCP23017_IOCON_BANK : 0);
	int err = 0;

	if (chip->mcp)
		err = part_ports(chip) ?: set(chip, MCP_IOCON, iocon) ?: set(chip, MCP_IPOL, 0);

	return err ?: lcd1602_expander_get(chip);
}

/* @type is one of LCD1602_BUS_*. */
int lcd1602_expander_init(struct lcd1602_expander *chip, struct i2c_client *client, u8 type)
{
	bool mcp = type != LCD1602_BUS_PCF8574;
	u32 smbus_read = mcp ? I2C_FUNC_SMBUS_READ_BYTE_DATA : I2C_FUNC_SMBUS_READ_BYTE;
	u32 smbus_write = mcp ? I2C_FUNC_SMBUS_WRITE_BYTE_DATA : I2C_FUNC_SMBUS_WRITE_BYTE;
	unsigned int shortest = mcp ? 2 : 1;
	bool plain_i2c;

	lcd1602_link_init(&chip->link, client);
	plain_i2c = can(chip, I2C_FUNC_I2C);
	chip->mcp = mcp;
	chip->port = type == LCD1602_BUS_MCP23017 ? MCP23017_PORT_B : 0;
	chip->blind = !plain_i2c && !can(chip, smbus_read);
	if (chip->blind)
		dev_dbg(&client->dev, "the adapter cannot read; falling back to write-only\n");

	if (chip->link.longest < shortest || (!plain_i2c && !can(chip, smbus_write)))
		return dev_err_probe(&client->dev, -EOPNOTSUPP,
				     "the adapter cannot write the expander's pins\n");

	if (!mcp && chip->link.hz > I2C_MAX_STANDARD_MODE_FREQ)
		dev_notice(&client->dev, "a PCF8574 is rated for 100 kHz, and its bus runs at %u kHz\n",
			   chip->link.hz / 1000);

	return 0;
}
