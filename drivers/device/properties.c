// SPDX-License-Identifier: GPL-2.0
/* Reads the properties that do not depend on the bus. Each error that it logs names a property. */

#include <linux/device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "../base/roms.h"
#include "../bus/bus.h"
#include "../panel/models.h"
#include "../screen/screen.h"
#include "../uapi/lcd1602.h"
#include "properties.h"
#include "repair.h"

#define MAX_DELAY_US		10000

/* The module makers' settings for an ST7032: at 3.3 V with its booster, and at 5 V without. */
#define BOOSTED_CONTRAST	32
#define UNBOOSTED_CONTRAST	19
#define DEFAULT_GAIN		4

/* These three give the name of each value of a property, and NULL after the last. */
static const char *rom_name(unsigned int rom)
{
	return lcd1602_roms[rom].name;
}

static const char *controller_name(unsigned int controller)
{
	return hd44780_models[controller].name;
}

const char *lcd1602_overflow_name(unsigned int overflow)
{
	static const char * const names[] = {
		[LCD1602_OVERFLOW_WRAP] = "wrap",
		[LCD1602_OVERFLOW_CLIP] = "clip",
		[LCD1602_OVERFLOW_SCROLL] = "scroll",
		NULL
	};

	return names[overflow];
}

/* The three readers keep the default in @value if the property is absent. */
static int read_number(struct device *dev, const char *name, u32 *value, u32 min, u32 max)
{
	int err = 0;

	if (device_property_present(dev, name))
		err = device_property_read_u32(dev, name, value);
	if (err || *value < min || *value > max)
		return dev_err_probe(dev, -EINVAL, "%s must be %u to %u\n", name, min, max);

	return 0;
}

static int read_string(struct device *dev, const char *name, const char **value)
{
	if (device_property_present(dev, name) && device_property_read_string(dev, name, value))
		return dev_err_probe(dev, -EINVAL, "%s must be a string\n", name);

	return 0;
}

static int read_choice(struct device *dev, const char *name, const char *(*choice)(unsigned int),
		       u8 *value)
{
	const char *given = choice(*value);
	int length = 0, err, i;
	char known[80];

	err = read_string(dev, name, &given);
	if (err)
		return err;

	for (i = 0; choice(i); i++) {
		if (!strcmp(given, choice(i))) {
			*value = i;
			return 0;
		}
		length += scnprintf(known + length, sizeof(known) - length, " \"%s\"", choice(i));
	}

	return dev_err_probe(dev, -EINVAL, "%s must be one of%s\n", name, known);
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

	/* An I2C panel may come from new_device in sysfs, with no properties, so it has a size. */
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
	      read_choice(dev, "character-rom", rom_name, &layout->rom);
	if (err)
		return err;

	problem = lcd1602_layout_check(layout);
	if (problem)
		return dev_err_probe(dev, -EINVAL, "%s\n", problem);

	return 0;
}

/* For a controller with several ROMs, such as the WS0010, selects the one that the node names. */
static int choose_font(struct device *dev, struct lcd1602_properties *props)
{
	const struct hd44780_model *model = &hd44780_models[props->panel.controller];
	const struct hd44780_font *font;

	if (!model->fonts)
		return 0;

	for (font = model->fonts; font < model->fonts + model->font_count; font++) {
		if (font->asked == props->layout.rom) {
			props->layout.rom = font->rom;
			props->layout.font_table = font->table;
			return 0;
		}
	}

	return dev_err_probe(dev, -EINVAL, "character-rom: a %s has no such table\n", model->name);
}

static int read_st7032(struct device *dev, struct lcd1602_properties *props)
{
	bool booster = !device_property_read_bool(dev, "no-booster");
	u32 contrast = booster ? BOOSTED_CONTRAST : UNBOOSTED_CONTRAST;
	u32 gain = DEFAULT_GAIN, slots = HD44780_SLOTS;
	int err;

	err = read_number(dev, "contrast", &contrast, 0, LCD1602_MAX_CONTRAST) ?:
	      read_number(dev, "follower-gain", &gain, 0, ST7032_MAX_GAIN) ?:
	      read_number(dev, "glyph-count", &slots, 0, HD44780_SLOTS);

	props->panel.drive = (struct st7032_drive) { contrast, gain, booster };
	props->layout.lost_slots = HD44780_SLOTS - slots;
	props->layout.no_aliases = true;

	return err;
}

/* Also sets the controller's defaults for the ROM and the delay, so it comes before those. */
static int read_controller(const struct lcd1602_bus *bus, struct lcd1602_properties *props)
{
	const struct hd44780_model *model;
	u8 *controller = &props->panel.controller;
	int err;

	*controller = bus->controller;
	err = read_choice(bus->dev, "controller", controller_name, controller);
	if (err)
		return err;

	model = &hd44780_models[*controller];
	/* A controller with its own I2C interface is named by the compatible, and only by that. */
	if (*controller != bus->controller && (model->native || bus->type == LCD1602_BUS_I2C))
		return dev_err_probe(bus->dev, -EINVAL, "controller: this bus leads to no %s\n",
				     model->name);

	props->layout.rom = model->rom;
	props->panel.delay_us = model->delay_us;

	return model->has_drive ? read_st7032(bus->dev, props) : 0;
}

/* Fills in @props for the device of @bus. Returns 0, or -EINVAL after logging what is wrong. */
int lcd1602_properties_read(const struct lcd1602_bus *bus, struct lcd1602_properties *props)
{
	struct device *dev = bus->dev;

	*props = (struct lcd1602_properties) {
		.bus_type = bus->type,
		.panel.busy_flag = device_property_read_bool(dev, "busy-flag"),
		.charlcd_node = device_property_read_bool(dev, "charlcd-node"),
		.panel.delay_given = device_property_present(dev, "instruction-delay-us"),
		.refresh_ms = LCD1602_DEFAULT_REFRESH_MS,
	};

	if (props->panel.busy_flag && bus->type == LCD1602_BUS_I2C)
		return dev_err_probe(dev, -EINVAL, "busy-flag: this controller cannot be read\n");
	if (props->panel.busy_flag && !bus->has_rw)
		return dev_err_probe(dev, -EINVAL, "busy-flag needs %s\n",
				     bus->type == LCD1602_BUS_GPIO ? "rw-gpios" : "rw-pin");

	return read_controller(bus, props) ?:
	       read_layout(bus, &props->layout) ?:
	       choose_font(dev, props) ?:
	       read_choice(dev, "overflow", lcd1602_overflow_name, &props->overflow) ?:
	       read_number(dev, "instruction-delay-us", &props->panel.delay_us, 1, MAX_DELAY_US) ?:
	       read_number(dev, "refresh-interval-ms", &props->refresh_ms, 0,
			   LCD1602_MAX_REFRESH_MS) ?:
	       read_string(dev, "label", &props->label) ?:
	       read_string(dev, "boot-message", &props->boot_message) ?:
	       read_string(dev, "shutdown-message", &props->shutdown_message);
}
