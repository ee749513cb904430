/* SPDX-License-Identifier: GPL-2.0 */
/* The difference between kernels that only this module meets. */
#ifndef LCD1602_CONFIGFS_COMPAT_H
#define LCD1602_CONFIGFS_COMPAT_H

#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/driver.h>
#include <linux/string.h>

#include "../base/compat.h"

/*
 * get_gpio_provider() returns, with a reference, the device that provides the GPIO chip with a
 * label. That is %NULL for a chip with no parent, and ERR_PTR(-ENODEV) if there is no such chip.
 */
#if KERNEL_BEFORE(6, 7)
struct gpio_provider_search {
	const char *label;
	struct device *found;
};

static inline int match_gpio_provider(struct gpio_chip *chip, void *data)
{
	struct gpio_provider_search *search = data;

	if (!chip->label || strcmp(chip->label, search->label))
		return false;

	search->found = get_device(chip->parent);

	return true;
}

static inline struct device *get_gpio_provider(const char *label)
{
	struct gpio_provider_search search = { label, ERR_PTR(-ENODEV) };

	gpiochip_find(&search, match_gpio_provider);

	return search.found;
}
#else
static inline struct device *get_gpio_provider(const char *label)
{
	struct gpio_device *chip = gpio_device_find_by_label(label);
	struct device *provider;

	if (!chip)
		return ERR_PTR(-ENODEV);

	provider = get_device(gpio_device_to_device(chip)->parent);
	gpio_device_put(chip);

	return provider;
}
#endif

#endif
