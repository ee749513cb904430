/* SPDX-License-Identifier: GPL-2.0 */
/* The difference between kernels that only this module meets. */
#ifndef LCD1602_CONFIGFS_COMPAT_H
#define LCD1602_CONFIGFS_COMPAT_H

#include <linux/gpio/driver.h>

#include "../base/compat.h"

#if KERNEL_BEFORE(6, 9)
#define GPIO_MATCH_CONST
#else
#define GPIO_MATCH_CONST const
#endif

/* Calls @match for each GPIO chip, which cannot be removed meanwhile, until it returns true. */
static inline void for_gpio_chips(void *data,
				  int (*match)(struct gpio_chip *chip, GPIO_MATCH_CONST void *data))
{
#if KERNEL_BEFORE(6, 7)
	gpiochip_find(data, match);
#else
	struct gpio_device *found = gpio_device_find(data, match);

	if (found)
		gpio_device_put(found);
#endif
}

#endif
