// SPDX-License-Identifier: GPL-2.0
/* Register access for the I2C expanders, and the sending of their queue of pin levels. */

#include <linux/i2c.h>
#include <linux/minmax.h>

#include "../uapi/lcd1602.h"
#include "expander.h"

/*
 * An MCP23017 powers up with the registers of its two ports interleaved, and then the bytes of one
 * write alternate between the ports. IOCON.BANK separates them. This is IOCON's number while they
 * are interleaved; afterwards no register has that number, so writing it again is harmless.
 */
#define MCP23017_INTERLEAVED_IOCON	0x0b
#define MCP23017_IOCON_BANK		BIT(7)

static bool adapter_can(const struct lcd1602_expander *chip, u32 functions)
{
	return lcd1602_link_can(&chip->link, functions);
}

static int write_register(struct lcd1602_expander *chip, u8 reg, u8 value)
{
	return i2c_smbus_write_byte_data(chip->link.client, chip->bank + reg, value);
}

/* Sends the queue, which is empty afterwards even on failure. */
int lcd1602_expander_flush(struct lcd1602_expander *chip)
{
	unsigned int header = chip->is_mcp, sent = 0, count;
	int ret = 0;

	while (sent < chip->queued && ret >= 0) {
		u8 *bytes = &chip->buffer[1 + sent - header];

		/* The register number goes in place of a byte that has been sent already. */
		if (header)
			*bytes = chip->bank + MCP_OLAT;
		count = min(chip->queued - sent, chip->link.max_length - header);
		ret = lcd1602_link_write(&chip->link, bytes, header + count);
		if (ret != LCD1602_LINK_TOO_LONG)
			sent += count;
	}
	chip->queued = 0;

	return ret;
}

/* A PCF8574 has no registers, and gives the levels of its pins whatever @reg is. */
static int read_register(struct lcd1602_expander *chip, u8 reg)
{
	struct i2c_client *client = chip->link.client;

	if (chip->cannot_read)
		return LCD1602_EXPANDER_UNREADABLE;
	if (!chip->is_mcp)
		return i2c_smbus_read_byte(client);

	/*
	 * Some adapters cannot do a repeated start, and the chip keeps the register's number over
	 * a stop. But on the plate a poll of the keys could come between, and change that number.
	 */
	if (adapter_can(chip, I2C_FUNC_I2C) && !chip->bank)
		return i2c_smbus_write_byte(client, reg) ?: i2c_smbus_read_byte(client);

	return i2c_smbus_read_byte_data(client, chip->bank + reg);
}

/* Sends the queue, and returns the level of each pin. */
int lcd1602_expander_read_pins(struct lcd1602_expander *chip)
{
	return lcd1602_expander_flush(chip) ?: read_register(chip, MCP_GPIO);
}

static int separate_banks(struct lcd1602_expander *chip)
{
	if (!chip->bank)
		return 0;

	return i2c_smbus_write_byte_data(chip->link.client, MCP23017_INTERLEAVED_IOCON,
					 MCP23017_IOCON_BANK | MCP_IOCON_SEQOP);
}

/*
 * Checks that the chip is an MCP230xx: unlike in other chips with registers, what is written to
 * GPIO turns up in OLAT. The test inverts @pins. Returns 0, -EMEDIUMTYPE or the bus's error.
 */
int lcd1602_expander_identify_mcp(struct lcd1602_expander *chip, u8 pins)
{
	int before, after, err;

	err = separate_banks(chip);
	if (err || chip->cannot_read)
		return err;

	before = read_register(chip, MCP_OLAT);
	if (before < 0)
		return before;

	err = write_register(chip, MCP_GPIO, before ^ pins);
	if (err)
		return err;

	after = read_register(chip, MCP_OLAT);
	if (after < 0)
		return after;

	return (before ^ after) == pins ? 0 : -EMEDIUMTYPE;
}

/* Makes the other pins outputs. On a PCF8574, any pin that is set high is an input already. */
int lcd1602_expander_set_inputs(struct lcd1602_expander *chip, u8 inputs)
{
	if (!chip->is_mcp)
		return 0;

	return lcd1602_expander_flush(chip) ?: write_register(chip, MCP_IODIR, inputs);
}

/* Sets up a chip that may have lost power, and returns the level of each pin. */
int lcd1602_expander_reset(struct lcd1602_expander *chip)
{
	u8 iocon = MCP_IOCON_SEQOP | (chip->bank ? MCP23017_IOCON_BANK : 0);
	int err = 0;

	if (chip->is_mcp)
		err = separate_banks(chip) ?:
		      write_register(chip, MCP_IOCON, iocon) ?:
		      write_register(chip, MCP_IPOL, 0);

	return err ?: lcd1602_expander_read_pins(chip);
}

/* @type is one of LCD1602_BUS_*. Sends nothing. Logs why, if it returns a negative errno. */
int lcd1602_expander_init(struct lcd1602_expander *chip, struct i2c_client *client, u8 type)
{
	bool is_mcp = type != LCD1602_BUS_PCF8574;
	u32 smbus_read = is_mcp ? I2C_FUNC_SMBUS_READ_BYTE_DATA : I2C_FUNC_SMBUS_READ_BYTE;
	u32 smbus_write = is_mcp ? I2C_FUNC_SMBUS_WRITE_BYTE_DATA : I2C_FUNC_SMBUS_WRITE_BYTE;
	unsigned int shortest = is_mcp ? 2 : 1;
	bool plain_i2c;

	lcd1602_link_init(&chip->link, client);
	plain_i2c = adapter_can(chip, I2C_FUNC_I2C);
	chip->is_mcp = is_mcp;
	chip->bank = type == LCD1602_BUS_MCP23017 ? MCP23017_PORT_B : 0;
	chip->cannot_read = !plain_i2c && !adapter_can(chip, smbus_read);
	if (chip->cannot_read)
		dev_dbg(&client->dev, "the adapter cannot read; falling back to write-only\n");

	if (chip->link.max_length < shortest || (!plain_i2c && !adapter_can(chip, smbus_write)))
		return dev_err_probe(&client->dev, -EOPNOTSUPP,
				     "the adapter cannot write the expander's pins\n");

	if (!is_mcp && chip->link.hz > I2C_MAX_STANDARD_MODE_FREQ)
		dev_notice(&client->dev, "a PCF8574 is rated for 100 kHz, and its bus runs at %u kHz\n",
			   chip->link.hz / 1000);

	return 0;
}
