// SPDX-License-Identifier: GPL-2.0
/* Gets a run of pin states to an expander in as few transfers as its adapter allows. */

#include <linux/i2c.h>
#include <linux/jiffies.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/time64.h>

#include "expander.h"

#define MCP23008_IODIR		0x00
#define MCP23008_IPOL		0x01
#define MCP23008_IOCON		0x05
#define MCP23008_IOCON_SEQOP	BIT(5)	/* the register number does not advance */
#define MCP23008_GPIO		0x09
#define MCP23008_OLAT		0x0a

#define CLOCKS_PER_BYTE		9

static bool can(const struct lcd1602_expander *chip, u32 functions)
{
	return i2c_check_functionality(chip->client->adapter, functions);
}

/* On the wire, an SMBus command is one more byte like any other. */
static int transfer(struct lcd1602_expander *chip, const u8 *bytes, unsigned int count)
{
	struct i2c_client *client = chip->client;
	int ret;

	if (can(chip, I2C_FUNC_I2C)) {
		ret = i2c_master_send(client, bytes, count);
		return ret < 0 ? ret : ret == count ? 0 : -EIO;
	}

	if (count == 1)
		return i2c_smbus_write_byte(client, bytes[0]);
	if (can(chip, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		return i2c_smbus_write_i2c_block_data(client, bytes[0], count - 1, bytes + 1);
	if (count == 2)
		return i2c_smbus_write_byte_data(client, bytes[0], bytes[1]);

	return i2c_smbus_write_word_data(client, bytes[0], bytes[1] | bytes[2] << 8);
}

/* Sends the queue, which is empty afterwards even on failure. */
int lcd1602_expander_flush(struct lcd1602_expander *chip)
{
	unsigned int header = chip->mcp23008, sent, count;
	int err = 0;

	for (sent = 0; sent < chip->queued && !err; sent += count) {
		u8 *bytes = &chip->buffer[1 + sent - header];

		/* This overwrites a state that has been sent. */
		if (header)
			*bytes = MCP23008_OLAT;
		count = min(chip->queued - sent, chip->longest - header);
		err = transfer(chip, bytes, header + count);
	}
	chip->queued = 0;

	return err;
}

/* Sends the queue, and returns the level of each pin. */
int lcd1602_expander_get(struct lcd1602_expander *chip)
{
	struct i2c_client *client = chip->client;
	int err = lcd1602_expander_flush(chip);

	if (err)
		return err;

	if (!chip->mcp23008)
		return i2c_smbus_read_byte(client);

	/* The chip keeps the register's number over a stop, so no repeated start is needed. */
	if (can(chip, I2C_FUNC_I2C))
		return i2c_smbus_write_byte(client, MCP23008_GPIO) ?: i2c_smbus_read_byte(client);

	return i2c_smbus_read_byte_data(client, MCP23008_GPIO);
}

/* A PCF8574 has no directions: its pins are inputs while they are set high. */
int lcd1602_expander_set_inputs(struct lcd1602_expander *chip, u8 inputs)
{
	if (!chip->mcp23008)
		return 0;

	return lcd1602_expander_flush(chip) ?:
	       i2c_smbus_write_byte_data(chip->client, MCP23008_IODIR, inputs);
}

/* Sets up a chip that may have lost power, and returns the level of each pin. */
int lcd1602_expander_reset(struct lcd1602_expander *chip)
{
	int err = 0;

	if (chip->mcp23008)
		err = i2c_smbus_write_byte_data(chip->client, MCP23008_IOCON,
						MCP23008_IOCON_SEQOP) ?:
		      i2c_smbus_write_byte_data(chip->client, MCP23008_IPOL, 0);

	return err ?: lcd1602_expander_get(chip);
}

static unsigned int longest_write(const struct lcd1602_expander *chip)
{
	if (can(chip, I2C_FUNC_I2C))
		return sizeof(chip->buffer);
	if (can(chip, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		return 1 + I2C_SMBUS_BLOCK_MAX;
	if (!can(chip, I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		return 1;

	return can(chip, I2C_FUNC_SMBUS_WRITE_WORD_DATA) ? 3 : 2;
}

/* Too high a guess only costs speed, and neither chip is rated far above it. */
static u32 clock_hz(struct i2c_adapter *adapter)
{
	u32 hz = 0;

	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);

	if (device_property_read_u32(&adapter->dev, "clock-frequency", &hz) && adapter->dev.parent)
		device_property_read_u32(adapter->dev.parent, "clock-frequency", &hz);

	return hz ?: I2C_MAX_FAST_MODE_FREQ;
}

int lcd1602_expander_init(struct lcd1602_expander *chip, struct i2c_client *client, bool mcp23008)
{
	const struct i2c_adapter_quirks *quirks = client->adapter->quirks;
	u64 in_time;

	chip->client = client;
	chip->mcp23008 = mcp23008;
	chip->byte_ns = CLOCKS_PER_BYTE * max_t(u32, NSEC_PER_SEC / clock_hz(client->adapter), 1);

	/* On a slow clock, the longest transfer could outlast the adapter's patience. */
	in_time = div_u64(jiffies_to_nsecs(client->adapter->timeout) / 2, chip->byte_ns);
	chip->longest = min_t(u64, longest_write(chip), max_t(u64, in_time, 2));
	if (quirks && quirks->max_write_len)
		chip->longest = min_t(unsigned int, chip->longest, quirks->max_write_len);

	if (chip->longest <= mcp23008 ||
	    !(can(chip, I2C_FUNC_I2C) ||
	      can(chip, mcp23008 ? I2C_FUNC_SMBUS_BYTE_DATA : I2C_FUNC_SMBUS_BYTE)))
		return dev_err_probe(&client->dev, -EOPNOTSUPP,
				     "the adapter cannot read and write the expander's pins\n");

	return 0;
}
