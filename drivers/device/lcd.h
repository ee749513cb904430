/* SPDX-License-Identifier: GPL-2.0 */
/* A bound panel, as its entry points see it. Each part keeps its state to itself. */
#ifndef LCD1602_LCD_H
#define LCD1602_LCD_H

#include <linux/kref.h>
#include <linux/mutex.h>
#include <linux/types.h>

#include "properties.h"

struct device;

/**
 * struct lcd1602 - a panel and its parts
 * @kref: held by the binding and by each open file
 * @dev: the bound device; not to be used once the worker says that it is gone
 * @props: what its node says
 * @light_capabilities: the LCD1602_CAP_* flags of its backlight
 * @worker: has the screens, and shows one
 * @greeting: the page holds the boot message and nothing else; under its lock
 * @overflow: one of &enum lcd1602_overflow, for whichever screen is written to
 * @panel_lock: guards the bus, @panel and @repair
 * @panel: the controllers
 * @repair: their care
 */
struct lcd1602 {
	struct kref kref;
	struct device *dev;
	struct lcd1602_properties props;
	u32 light_capabilities;
	struct lcd1602_worker *worker;
	bool greeting;
	u8 overflow;

	struct mutex panel_lock; /* the hardware */
	struct lcd1602_panel *panel;
	struct lcd1602_repair *repair;
};

struct lcd1602 *lcd1602_create(struct lcd1602_bus *bus);
void lcd1602_put(struct lcd1602 *lcd);

struct lcd1602_stack *lcd1602_lock_screen(struct lcd1602 *lcd);
int lcd1602_lock_panel(struct lcd1602 *lcd);

#endif
