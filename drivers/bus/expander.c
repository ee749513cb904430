// SPDX-License-Identifier: GPL-2.0
/* Gets a run of pin states to an expander in as few transfers as its adapter allows. */

#include <linux/i2c.h>
#include <linux/jiffies.h>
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

/* Others share the bus, and a Pi's may run at less than half of its nominal clock. */
#define LONGEST_HOLD_NS		(20 * NSEC_PER_MSEC)
#define TIMEOUT_SHARE		4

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

static int get(struct lcd1602_expander *chip, u8 reg)
{
	struct i2c_client *client = chip->client;

	if (chip->blind)
		return LCD1602_EXPANDER_MUTE;
	if (!chip->mcp23008)
		return i2c_smbus_read_byte(client);

	/* The chip keeps the register's number over a stop, so no repeated start is needed. */
	if (can(chip, I2C_FUNC_I2C))
		return i2c_smbus_write_byte(client, reg) ?: i2c_smbus_read_byte(client);

	return i2c_smbus_read_byte_data(client, reg);
}

/* Sends the queue, and returns the level of each pin. */
int lcd1602_expander_get(struct lcd1602_expander *chip)
{
	return lcd1602_expander_flush(chip) ?: get(chip, MCP23008_GPIO);
}

/*
 * What sets an MCP23008 apart from other chips with registers: what is written to
 * its port turns up in its latch. This flips @pins. Returns 0, or -EMEDIUMTYPE.
 */
int lcd1602_expander_echo(struct lcd1602_expander *chip, u8 pins)
{
	int before = get(chip, MCP23008_OLAT), after;

	if (before < 0 || chip->blind)
		return min(before, 0);

	after = i2c_smbus_write_byte_data(chip->client, MCP23008_GPIO, before ^ pins) ?:
		get(chip, MCP23008_OLAT);
	if (after < 0)
		return after;

	return (before ^ after) == pins ? 0 : -EMEDIUMTYPE;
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

/* Returns 0 if the firmware does not say. */
static u32 clock_hz(struct i2c_adapter *adapter)
{
	u32 hz = 0;

	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);

	if (device_property_read_u32(&adapter->dev, "clock-frequency", &hz) && adapter->dev.parent)
		device_property_read_u32(adapter->dev.parent, "clock-frequency", &hz);

	return hz;
}

static u32 period_ns(u32 hz)
{
	return max_t(u32, NSEC_PER_SEC / hz, 1);
}

/* The bytes that fit a transfer, after its start, its address and its stop. */
static unsigned int bytes_in_time(struct i2c_adapter *adapter, u32 hz)
{
	u32 ns = min_t(u64, jiffies_to_nsecs(adapter->timeout) / TIMEOUT_SHARE, LONGEST_HOLD_NS);
	int clocks = ns / period_ns(hz);

	return max((clocks - 2) / CLOCKS_PER_BYTE - 1, 2);
}

int lcd1602_expander_init(struct lcd1602_expander *chip, struct i2c_client *client, bool mcp23008)
{
	const struct i2c_adapter_quirks *quirks = client->adapter->quirks;
	u32 hz = clock_hz(client->adapter);

	chip->client = client;
	chip->mcp23008 = mcp23008;
	chip->blind = !can(chip, I2C_FUNC_I2C) &&
		      !can(chip, mcp23008 ? I2C_FUNC_SMBUS_READ_BYTE_DATA : I2C_FUNC_SMBUS_READ_BYTE);

	/* A clock that is not known is guessed high for a wait, and low for a length. */
	chip->byte_ns = CLOCKS_PER_BYTE * period_ns(hz ?: I2C_MAX_FAST_MODE_FREQ);
	chip->longest = min(longest_write(chip),
			    bytes_in_time(client->adapter, hz ?: I2C_MAX_STANDARD_MODE_FREQ));
	if (quirks && quirks->max_write_len)
		chip->longest = min_t(unsigned int, chip->longest, quirks->max_write_len);

	if (chip->longest <= mcp23008 ||
	    !(can(chip, I2C_FUNC_I2C) ||
	      can(chip, mcp23008 ? I2C_FUNC_SMBUS_WRITE_BYTE_DATA : I2C_FUNC_SMBUS_WRITE_BYTE)))
		return dev_err_probe(&client->dev, -EOPNOTSUPP,
				     "the adapter cannot write the expander's pins\n");

	if (!mcp23008 && hz > I2C_MAX_STANDARD_MODE_FREQ)
		dev_notice(&client->dev, "a PCF8574 is rated for 100 kHz, and its bus runs at %u kHz\n",
			   hz / 1000);

	return 0;
}
