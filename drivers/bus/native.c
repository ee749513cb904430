// SPDX-License-Identifier: GPL-2.0
/*
 * The AiP31068 and ST7032, which have an I2C interface of their own. They are never read, since a
 * read can hang one until it loses power.
 *
 * A transfer starts with a control byte that says whether instructions or data follow. These
 * controllers acknowledge a byte even while they are too busy to take it, so the time on the wire
 * must be the wait between two words. By how long the controller needs:
 *
 *	up to one byte's time	data bytes follow each other behind one control byte
 *	up to two		each word has a control byte of its own
 *	longer			each word is a transfer, and the caller waits between them
 */

#include <linux/i2c.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "../uapi/lcd1602.h"
#include "bus.h"
#include "parts.h"

#define CONTROL_MORE	BIT(7)	/* Co: one byte follows, then another control byte */
#define CONTROL_DATA	BIT(6)	/* RS */

/* Bytes on the wire until the first word has arrived: the address, a control byte and the word. */
#define LEAD_BYTES	3

/**
 * struct native - a controller on I2C
 * @bus: what the rest of the driver sees
 * @link: the chip and what its adapter can do
 * @buffer: the bytes of one transfer
 */
struct native {
	struct lcd1602_bus bus;
	struct lcd1602_link link;
	u8 buffer[2 * HD44780_CELLS];
};

/* Puts up to @count words in the buffer, sets @count to how many, and returns the bytes used. */
static unsigned int build_transfer(struct native *native, const u16 *words, unsigned int *count,
				   u32 gap_ns)
{
	u8 *end = native->buffer + min_t(size_t, sizeof(native->buffer), native->link.max_length);
	unsigned int limit = gap_ns > 2 * native->link.byte_ns ? 1 : *count;
	bool in_runs = gap_ns <= native->link.byte_ns;
	u8 *next = native->buffer, *control;
	unsigned int taken = 0;

	do {
		control = next++;
		*control = CONTROL_MORE | (words[taken] & HD44780_DATA ? CONTROL_DATA : 0);
		*next++ = words[taken++];
	} while (taken < limit && next + 2 <= end && !(in_runs && *control & CONTROL_DATA));

	/* Without Co, the last control byte applies to all the rest of the transfer. */
	*control &= ~CONTROL_MORE;
	while (in_runs && *control & CONTROL_DATA && taken < limit && next < end &&
	       words[taken] & HD44780_DATA)
		*next++ = words[taken++];

	*count = taken;

	return next - native->buffer;
}

static int native_write(struct lcd1602_bus *bus, unsigned int controller, const u16 *words,
			unsigned int count, u32 gap_ns)
{
	struct native *native = container_of(bus, struct native, bus);
	unsigned int length;
	int ret;

	do {
		length = build_transfer(native, words, &count, gap_ns);
		ret = lcd1602_link_write(&native->link, native->buffer, length);
	} while (ret == LCD1602_LINK_TOO_LONG);

	return ret ?: count;
}

static const struct lcd1602_bus_ops native_ops = {
	.write = native_write,
};

static struct lcd1602_bus *native_create(struct device *dev, u8 controller)
{
	struct native *native = devm_kzalloc(dev, sizeof(*native), GFP_KERNEL);

	if (!native)
		return ERR_PTR(-ENOMEM);

	lcd1602_link_init(&native->link, to_i2c_client(dev));
	if (native->link.max_length < 2)
		return ERR_PTR(dev_err_probe(dev, -EOPNOTSUPP,
					     "the adapter cannot write two bytes\n"));

	/* Most adapters end a transfer at the first missing acknowledge, whatever its flags. */
	if (device_property_read_bool(dev, "ignore-nak")) {
		if (lcd1602_link_can(&native->link, I2C_FUNC_I2C | I2C_FUNC_PROTOCOL_MANGLING))
			native->link.flags = I2C_M_IGNORE_NAK;
		else
			dev_warn(dev, "ignore-nak: the adapter stops at a missing acknowledge; use i2c-gpio or a repeater\n");
	}

	native->bus = (struct lcd1602_bus) {
		.ops = &native_ops,
		.dev = dev,
		.type = LCD1602_BUS_I2C,
		.controller = controller,
		.width = 8,
		.enables = 1,
		.slow = true,
		.lead_ns = LEAD_BYTES * native->link.byte_ns,
	};

	return &native->bus;
}

static struct lcd1602_bus *aip31068_create(struct device *dev)
{
	return native_create(dev, LCD1602_CONTROLLER_AIP31068);
}

static struct lcd1602_bus *st7032_create(struct device *dev)
{
	return native_create(dev, LCD1602_CONTROLLER_ST7032);
}

const struct lcd1602_bus_kind lcd1602_aip31068_kind = { aip31068_create };
const struct lcd1602_bus_kind lcd1602_st7032_kind = { st7032_create };
