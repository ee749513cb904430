/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD1602_BACKPACK_H
#define LCD1602_BACKPACK_H

#include <linux/types.h>

struct device;
struct lcd1602_pinmap;

struct lcd1602_bus *lcd1602_backpack_create(struct device *dev, u8 type,
					    const struct lcd1602_pinmap *map);

#endif
