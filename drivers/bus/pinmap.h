/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD1602_PINMAP_H
#define LCD1602_PINMAP_H

#include <linux/types.h>

#include "../base/layout.h"

struct device;

/**
 * struct lcd1602_pinmap - how a backpack is wired, as masks of its expander's pins
 * @data: DB4-DB7
 * @enables: E of each controller; 0 if there is no second
 * @rs: RS
 * @rw: R/W, or 0
 * @light: the backlight's switch, or 0
 * @light_active_low: the backlight is on while that pin is low
 */
struct lcd1602_pinmap {
	u8 data[4];
	u8 enables[LCD1602_MAX_CONTROLLERS];
	u8 rs;
	u8 rw;
	u8 light;
	bool light_active_low;
};

int lcd1602_pinmap_read(struct device *dev, struct lcd1602_pinmap *map);

#endif
