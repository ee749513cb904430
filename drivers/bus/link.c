// SPDX-License-Identifier: GPL-2.0
/* Works out how much an I2C adapter can send at once, how fast and by which call, and sends it. */

#include <linux/jiffies.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/time64.h>

#include "link.h"

/* Eight bits and the acknowledge. */
#define CLOCKS_PER_BYTE		9

/*
 * A transfer lasts at most this long, so that other chips get their turn, and at most this share of
 * the adapter's timeout, since an idle Pi's bus may run at less than half of its nominal clock.
 */
#define LONGEST_HOLD_NS		(20 * NSEC_PER_MSEC)
#define TIMEOUT_SHARE		4

/* A register number and its value, or a control byte and its data. */
#define SHORTEST_WRITE		2

/* For the SMBus calls the first byte goes as the command: on the wire that is the same. */
static int send_bytes(const struct lcd1602_link *link, u8 *bytes, unsigned int count)
{
	struct i2c_client *client = link->client;
	int ret;

	if (lcd1602_link_can(link, I2C_FUNC_I2C)) {
		ret = i2c_transfer_buffer_flags(client, bytes, count, link->flags);
		if (ret < 0)
			return ret;

		return ret == count ? 0 : -EIO;
	}

	if (count == 1)
		return i2c_smbus_write_byte(client, bytes[0]);
	if (lcd1602_link_can(link, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		return i2c_smbus_write_i2c_block_data(client, bytes[0], count - 1, bytes + 1);
	if (count == 2)
		return i2c_smbus_write_byte_data(client, bytes[0], bytes[1]);

	return i2c_smbus_write_word_data(client, bytes[0], bytes[1] | bytes[2] << 8);
}

/**
 * lcd1602_link_write() - send bytes to the chip in one transfer
 * @link: the chip
 * @bytes: what to send
 * @count: how many, at most &lcd1602_link.max_length
 *
 * Some adapters have a limit that they do not declare: a CP2112 refuses over 61 bytes with
 * -EINVAL, before any is sent. After such an error, writes are kept to half that length.
 *
 * Return: 0, a negative errno, or %LCD1602_LINK_TOO_LONG to have the bytes sent in smaller parts.
 */
int lcd1602_link_write(struct lcd1602_link *link, u8 *bytes, unsigned int count)
{
	int err = send_bytes(link, bytes, count);

	if (err != -EINVAL && err != -EOPNOTSUPP && err != -EMSGSIZE)
		return err;

	if (count <= SHORTEST_WRITE) {
		/* So the length was not the reason. */
		link->max_length = link->declared_length;
		return err;
	}

	link->max_length = DIV_ROUND_UP(count, 2);
	dev_dbg(&link->client->dev, "the adapter refused %u bytes (%d); falling back to %u\n",
		count, err, link->max_length);

	return LCD1602_LINK_TOO_LONG;
}

static unsigned int max_length_by_function(const struct lcd1602_link *link)
{
	if (lcd1602_link_can(link, I2C_FUNC_I2C))
		return U16_MAX;
	if (lcd1602_link_can(link, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		return 1 + I2C_SMBUS_BLOCK_MAX;
	if (!lcd1602_link_can(link, I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		return lcd1602_link_can(link, I2C_FUNC_SMBUS_WRITE_BYTE) ? 1 : 0;

	return lcd1602_link_can(link, I2C_FUNC_SMBUS_WRITE_WORD_DATA) ? 3 : 2;
}

/* Returns the clock of the bus, or of the one above a multiplexer; 0 if the firmware has none. */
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

/* The bytes that fit in the time allowed, less two clocks for start and stop, and the address. */
static unsigned int max_length_by_time(struct i2c_adapter *adapter, u32 hz)
{
	u32 ns = min_t(u64, jiffies_to_nsecs(adapter->timeout) / TIMEOUT_SHARE, LONGEST_HOLD_NS);
	int clocks = ns / period_ns(hz);

	return max((clocks - 2) / CLOCKS_PER_BYTE - 1, SHORTEST_WRITE);
}

void lcd1602_link_init(struct lcd1602_link *link, struct i2c_client *client)
{
	const struct i2c_adapter_quirks *quirks = client->adapter->quirks;

	link->client = client;
	link->hz = clock_hz(client->adapter);

	/* An unknown clock is taken as fast for waits and as slow for lengths, which is safe. */
	link->byte_ns = CLOCKS_PER_BYTE * period_ns(link->hz ?: I2C_MAX_FAST_MODE_FREQ);
	link->max_length = max_length_by_time(client->adapter,
					      link->hz ?: I2C_MAX_STANDARD_MODE_FREQ);
	link->max_length = min(link->max_length, max_length_by_function(link));
	if (quirks && quirks->max_write_len)
		link->max_length = min_t(unsigned int, link->max_length, quirks->max_write_len);
	link->declared_length = link->max_length;

	dev_dbg(&client->dev, "clock %u Hz (0 is unknown), adapter functions %#x, writes of %u bytes\n",
		link->hz, i2c_get_functionality(client->adapter), link->max_length);
}
