// SPDX-License-Identifier: GPL-2.0
/* A backpack's wiring properties. */

#include <linux/bits.h>
#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/property.h>
#include <linux/string.h>

#include "pinmap.h"

struct role {
	const char *property;
	u8 *masks;
	int least;
	int most;
};

static int read_role(struct device *dev, const struct role *role)
{
	int count = device_property_count_u32(dev, role->property), i;
	u32 pins[4];

	if (count < role->least || count > role->most ||
	    device_property_read_u32_array(dev, role->property, pins, count))
		return dev_err_probe(dev, -EINVAL, "%s has the wrong number of entries\n",
				     role->property);

	for (i = 0; i < count; i++) {
		if (pins[i] >= BITS_PER_BYTE)
			return dev_err_probe(dev, -EINVAL, "%s: there is no pin %u\n",
					     role->property, pins[i]);
		role->masks[i] = BIT(pins[i]);
	}

	return 0;
}

static int take_pins(struct device *dev, const struct role *role, u8 *taken)
{
	int i;

	for (i = 0; i < role->most; i++) {
		if (*taken & role->masks[i])
			return dev_err_probe(dev, -EINVAL, "%s: pin %d is used twice\n",
					     role->property, ffs(role->masks[i]) - 1);
		*taken |= role->masks[i];
	}

	return 0;
}

/**
 * lcd1602_pinmap_read() - apply a node's wiring properties
 * @dev: the backpack
 * @map: the wiring of its kind's common board; becomes its own
 *
 * Return: 0, or a negative errno after logging which property is wrong.
 */
int lcd1602_pinmap_read(struct device *dev, struct lcd1602_pinmap *map)
{
	const struct role roles[] = {
		{ "data-pins", map->data, 4, 4 },
		{ "enable-pins", map->enables, 1, LCD1602_MAX_CONTROLLERS },
		{ "rs-pin", &map->rs, 1, 1 },
		{ "rw-pin", &map->rw, 1, 1 },
		{ "backlight-pin", &map->light, 1, 1 },
	};
	const struct role *role, *end = roles + ARRAY_SIZE(roles);
	u8 taken = 0;
	int err;

	for (role = roles; role < end; role++) {
		if (!device_property_present(dev, role->property))
			continue;

		err = read_role(dev, role) ?: take_pins(dev, role, &taken);
		if (err)
			return err;
	}

	for (role = roles; role < end; role++) {
		if (device_property_present(dev, role->property))
			continue;

		/* A panel can do without these two, so their usual pins give way. */
		if (role->masks == &map->rw || role->masks == &map->light)
			*role->masks &= ~taken;

		err = take_pins(dev, role, &taken);
		if (err)
			return err;
	}

	map->light_active_low |= device_property_read_bool(dev, "backlight-active-low");

	return 0;
}
