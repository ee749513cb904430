// SPDX-License-Identifier: GPL-2.0
/* Works out how much an I2C adapter can send at once, how fast and by which call, and sends it. */

#include <linux/i2c.h>
#include <linux/jiffies.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "parts.h"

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

/*
 * The bytes that fit in one HID report. Above that an MCP2221 fails part-way. So does an FT260
 * above two reports, and under Linux 6.1 it makes a separate write of each and reports success.
 */
#define SHORT_WRITE		60U

/* Errors that may be only noise never make writes shorter than this, in bytes. */
#define NOISE_FLOOR		16U

bool lcd1602_link_can(const struct lcd1602_link *link, u32 functions)
{
	return i2c_check_functionality(link->client->adapter, functions);
}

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

static void shorten_writes(struct lcd1602_link *link, unsigned int length, int err)
{
	link->max_length = length;
	dev_dbg(&link->client->dev, "a write failed (%d); falling back to %u bytes\n", err, length);
}

/*
 * The adapter has refused a write before it sent any byte, as one does whose limit is not
 * declared. So the same bytes can go again at once, in writes of half the length.
 */
static int handle_refusal(struct lcd1602_link *link, unsigned int count, int err)
{
	if (count <= SHORTEST_WRITE) {
		/* So the length was not the reason. */
		link->max_length = link->first_length;
		return err;
	}

	shorten_writes(link, DIV_ROUND_UP(count, 2), err);

	return LCD1602_LINK_TOO_LONG;
}

/*
 * A write has stopped at an unknown byte, so the panel needs a recovery. That gets shorter writes,
 * unless one as long as this has worked since the last failure: then the cause was probably noise.
 * -ENXIO means that the address went unanswered, which says nothing about the length.
 */
static int handle_failure(struct lcd1602_link *link, unsigned int count, int err)
{
	if (err != -ENXIO && count > max(link->proven_length, NOISE_FLOOR))
		shorten_writes(link, clamp(count / 2, NOISE_FLOOR, SHORT_WRITE), err);
	link->proven_length = 0;

	return err;
}

/**
 * lcd1602_link_write() - send bytes to the chip in one transfer
 * @link: the chip
 * @bytes: what to send
 * @count: how many, at most &lcd1602_link.max_length, which an error may lower
 *
 * Return: 0, a negative errno, or %LCD1602_LINK_TOO_LONG to have the bytes sent in smaller parts.
 */
int lcd1602_link_write(struct lcd1602_link *link, u8 *bytes, unsigned int count)
{
	int err = send_bytes(link, bytes, count);

	if (err == -EINVAL || err == -EOPNOTSUPP || err == -EMSGSIZE)
		return handle_refusal(link, count, err);
	if (err)
		return handle_failure(link, count, err);

	link->proven_length = max(link->proven_length, count);

	return 0;
}

/* This goes by the names of the USB core's device types, so as not to depend on that module. */
static bool is_on_usb(const struct device *dev)
{
	for (; dev; dev = dev->parent)
		if (dev->type && dev->type->name && strstarts(dev->type->name, "usb_"))
			return true;

	return false;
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
	if (is_on_usb(&client->dev))
		link->max_length = min(link->max_length, SHORT_WRITE);
	link->first_length = link->max_length;

	dev_dbg(&client->dev, "clock %u Hz (0 is unknown), adapter functions %#x, writes of %u bytes\n",
		link->hz, i2c_get_functionality(client->adapter), link->max_length);
}
