// SPDX-License-Identifier: GPL-2.0
/* Reads the properties that say which pin of a backpack's expander has which signal. */

#include <linux/bits.h>
#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/property.h>
#include <linux/string.h>

#include "parts.h"

/**
 * struct signal - one signal of the panel, or a group such as the data lines
 * @property: the property that lists its pins
 * @masks: where the mask of each pin goes, in a &struct lcd1602_pinmap
 * @min_count: the fewest pins that the property may list
 * @max_count: the most, and the length of @masks
 */
struct signal {
	const char *property;
	u8 *masks;
	int min_count;
	int max_count;
};

static int read_signal(struct device *dev, const struct signal *signal)
{
	int count = device_property_count_u32(dev, signal->property), i;
	u32 pins[4];

	if (count < signal->min_count || count > signal->max_count ||
	    device_property_read_u32_array(dev, signal->property, pins, count))
		return dev_err_probe(dev, -EINVAL, "%s has the wrong number of entries\n",
				     signal->property);

	for (i = 0; i < count; i++) {
		if (pins[i] >= BITS_PER_BYTE)
			return dev_err_probe(dev, -EINVAL, "%s: there is no pin %u\n",
					     signal->property, pins[i]);
		signal->masks[i] = BIT(pins[i]);
	}

	return 0;
}

/* Adds the signal's pins to @taken, unless another signal has one of them. */
static int take_pins(struct device *dev, const struct signal *signal, u8 *taken)
{
	int i;

	for (i = 0; i < signal->max_count; i++) {
		if (*taken & signal->masks[i])
			return dev_err_probe(dev, -EINVAL, "%s: pin %d is used twice\n",
					     signal->property, ffs(signal->masks[i]) - 1);
		*taken |= signal->masks[i];
	}

	return 0;
}

/**
 * lcd1602_pinmap_read() - apply a node's wiring properties
 * @dev: the backpack
 * @map: holds the wiring of the usual board, which is the default, and takes the result
 *
 * Return: 0, or a negative errno after logging which property is wrong.
 */
int lcd1602_pinmap_read(struct device *dev, struct lcd1602_pinmap *map)
{
	const struct signal signals[] = {
		{ "data-pins", map->data, 4, 4 },
		{ "enable-pins", map->enables, 1, LCD1602_MAX_CONTROLLERS },
		{ "rs-pin", &map->rs, 1, 1 },
		{ "rw-pin", &map->rw, 1, 1 },
		{ "backlight-pin", &map->light, 1, 1 },
	};
	const struct signal *signal, *end = signals + ARRAY_SIZE(signals);
	u8 taken = 0;
	int err;

	/* The pins that the node names come first, and then the defaults of the rest. */
	for (signal = signals; signal < end; signal++) {
		if (!device_property_present(dev, signal->property))
			continue;

		err = read_signal(dev, signal) ?: take_pins(dev, signal, &taken);
		if (err)
			return err;
	}

	for (signal = signals; signal < end; signal++) {
		if (device_property_present(dev, signal->property))
			continue;

		/* R/W and the light are optional: if their pin is taken, they are not wired. */
		if (signal->masks == &map->rw || signal->masks == &map->light)
			*signal->masks &= ~taken;

		err = take_pins(dev, signal, &taken);
		if (err)
			return err;
	}

	map->light_active_low |= device_property_read_bool(dev, "backlight-active-low");

	return 0;
}
