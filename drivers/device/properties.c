// SPDX-License-Identifier: GPL-2.0
/* The properties that every bus shares. Each refusal names its property. */

#include <linux/device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "../bus/bus.h"
#include "../uapi/lcd1602.h"
#include "properties.h"

/* Ten cycles at 190 kHz, the slowest that the datasheet allows. */
#define DEFAULT_DELAY_US	53
#define MAX_DELAY_US		10000

static const char * const roms[2] = {
	[LCD1602_ROM_A00] = "a00",
	[LCD1602_ROM_A02] = "a02",
};

static const char * const controllers[2] = {
	[LCD1602_CONTROLLER_HD44780] = "hd44780",
	[LCD1602_CONTROLLER_WS0010] = "ws0010",
};

/* These three leave the default alone if the property is absent. */
static int read_number(struct device *dev, const char *name, u32 *value, u32 least, u32 most)
{
	if ((device_property_present(dev, name) && device_property_read_u32(dev, name, value)) ||
	    *value < least || *value > most)
		return dev_err_probe(dev, -EINVAL, "%s must be %u to %u\n", name, least, most);

	return 0;
}

static int read_string(struct device *dev, const char *name, const char **value)
{
	if (device_property_present(dev, name) && device_property_read_string(dev, name, value))
		return dev_err_probe(dev, -EINVAL, "%s must be a string\n", name);

	return 0;
}

static int read_choice(struct device *dev, const char *name, const char * const choices[2],
		       u8 *value)
{
	const char *choice = choices[0];
	int ret;

	ret = read_string(dev, name, &choice);
	if (ret)
		return ret;

	ret = match_string(choices, 2, choice);
	if (ret < 0)
		return dev_err_probe(dev, ret, "%s must be \"%s\" or \"%s\"\n", name, choices[0],
				     choices[1]);
	*value = ret;

	return 0;
}

static int read_layout(const struct lcd1602_bus *bus, struct lcd1602_layout *layout)
{
	struct device *dev = bus->dev;
	const char *problem;
	int err;

	layout->controllers = bus->enables;
	layout->bus_width = bus->width;
	layout->linear_row = device_property_read_bool(dev, "linear-row");
	layout->tall_font = device_property_read_bool(dev, "font-5x10");

	/* A backpack may have been added through sysfs, with no node at all. */
	if (bus->type != LCD1602_BUS_GPIO) {
		layout->columns = 16;
		layout->rows = 2;
	}

	err = read_number(dev, "display-width-chars", &layout->columns, 1, HD44780_CELLS) ?:
	      read_number(dev, "display-height-chars", &layout->rows, 1, LCD1602_MAX_ROWS);
	if (err)
		return err;

	layout->buffer_width = layout->columns;
	err = read_number(dev, "internal-buffer-width", &layout->buffer_width, 1, HD44780_CELLS) ?:
	      read_choice(dev, "character-rom", roms, &layout->rom);
	if (err)
		return err;

	problem = lcd1602_layout_check(layout);

	return problem ? dev_err_probe(dev, -EINVAL, "%s\n", problem) : 0;
}

int lcd1602_properties_read(const struct lcd1602_bus *bus, struct lcd1602_properties *props)
{
	struct device *dev = bus->dev;

	*props = (struct lcd1602_properties) {
		.busy_flag = device_property_read_bool(dev, "busy-flag"),
		.charlcd_node = device_property_read_bool(dev, "charlcd-node"),
		.delay_us = DEFAULT_DELAY_US,
		.refresh_ms = LCD1602_DEFAULT_REFRESH_MS,
	};

	if (props->busy_flag && !bus->has_rw)
		return dev_err_probe(dev, -EINVAL, "busy-flag needs %s\n",
				     bus->type == LCD1602_BUS_GPIO ? "rw-gpios" : "rw-pin");

	return read_layout(bus, &props->layout) ?:
	       read_choice(dev, "controller", controllers, &props->controller) ?:
	       read_number(dev, "instruction-delay-us", &props->delay_us, 1, MAX_DELAY_US) ?:
	       read_number(dev, "refresh-interval-ms", &props->refresh_ms, 0,
			   LCD1602_MAX_REFRESH_MS) ?:
	       read_string(dev, "label", &props->label) ?:
	       read_string(dev, "boot-message", &props->boot_message) ?:
	       read_string(dev, "shutdown-message", &props->shutdown_message);
}
