/* SPDX-License-Identifier: GPL-2.0 */
/* A panel behind an I2C expander. This header is for plate.c, which builds on it. */
#ifndef LCD1602_BACKPACK_H
#define LCD1602_BACKPACK_H

#include <linux/types.h>

#include "bus.h"
#include "expander.h"
#include "parts.h"

/**
 * struct lcd1602_backpack - a panel behind an expander
 * @bus: what the rest of the driver sees
 * @map: which of the expander's pins has which signal
 * @port: the levels of the pins as last queued, without the backlight's
 * @inputs: the pins that are inputs
 * @lit: the backlight is on
 * @in_sync: the chip has been identified, and its pins are as @port and @inputs say.
 *	Any failed transfer clears this, until the next reset.
 * @chip: the expander
 */
struct lcd1602_backpack {
	struct lcd1602_bus bus;
	struct lcd1602_pinmap map;
	u8 port;
	u8 inputs;
	bool lit;
	bool in_sync;
	struct lcd1602_expander chip;
};

int lcd1602_backpack_init(struct lcd1602_backpack *pack, struct device *dev, u8 type,
			  const struct lcd1602_pinmap *map);

/* The members of &struct lcd1602_bus_ops. @bus must be that of a backpack. */
int lcd1602_backpack_reset(struct lcd1602_bus *bus);
int lcd1602_backpack_write(struct lcd1602_bus *bus, unsigned int controller, const u16 *words,
			   unsigned int count, u32 gap_ns);
int lcd1602_backpack_read(struct lcd1602_bus *bus, unsigned int controller, bool data);
int lcd1602_backpack_sense(struct lcd1602_bus *bus, u8 mask, u8 levels);
int lcd1602_backpack_set_light(struct lcd1602_bus *bus, u32 rgb);

#endif
