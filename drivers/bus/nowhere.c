// SPDX-License-Identifier: GPL-2.0
/* The bus of a virtual panel: it accepts every byte at once, and sends it nowhere. */

#include <linux/device.h>
#include <linux/property.h>

#include "../uapi/lcd1602.h"
#include "bus.h"

static int nowhere_write(struct lcd1602_bus *bus, unsigned int controller, const u16 *words,
			 unsigned int count, u32 gap_ns)
{
	return count;
}

static int nowhere_set_light(struct lcd1602_bus *bus, u32 rgb)
{
	return 0;
}

static const struct lcd1602_bus_ops nowhere_ops = {
	.write = nowhere_write,
	.set_light = nowhere_set_light,
};

static struct lcd1602_bus *nowhere_create(struct device *dev)
{
	struct lcd1602_bus *bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	u32 columns = 0, rows = 0;

	if (!bus)
		return ERR_PTR(-ENOMEM);

	device_property_read_u32(dev, "display-width-chars", &columns);
	device_property_read_u32(dev, "display-height-chars", &rows);
	*bus = (struct lcd1602_bus) {
		.ops = &nowhere_ops,
		.dev = dev,
		.type = LCD1602_BUS_VIRTUAL,
		.width = 8,
		.enables = columns * rows > HD44780_CELLS ? 2 : 1,
		.has_light = true,
		.slow = true,
	};

	return bus;
}

const struct lcd1602_bus_kind lcd1602_nowhere_kind = { nowhere_create };
