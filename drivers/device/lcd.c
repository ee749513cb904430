// SPDX-License-Identifier: GPL-2.0
/*
 * Puts a panel's parts together, and lets users in while the driver is bound. Open
 * files keep struct lcd1602 alive after that, but find the panel gone and touch nothing.
 */

#include <linux/err.h>
#include <linux/slab.h>

#include "../bus/bus.h"
#include "../bus/light.h"
#include "../panel/panel.h"
#include "lcd.h"
#include "worker.h"

static void lcd1602_free(struct kref *kref)
{
	struct lcd1602 *lcd = container_of(kref, struct lcd1602, kref);

	lcd1602_display_destroy(&lcd->display);
	kfree(lcd->hardware.panel);
	mutex_destroy(&lcd->hardware.lock);
	mutex_destroy(&lcd->lock);
	kfree(lcd);
}

void lcd1602_put(struct lcd1602 *lcd)
{
	kref_put(&lcd->kref, lcd1602_free);
}

static int assemble_parts(struct lcd1602 *lcd, struct lcd1602_bus *bus)
{
	struct lcd1602_hardware *hw = &lcd->hardware;
	int err;

	err = lcd1602_properties_read(bus, &lcd->props);
	if (err)
		return err;

	hw->light = lcd1602_light_create(bus);
	if (IS_ERR(hw->light))
		return PTR_ERR(hw->light);
	lcd->light_capabilities = lcd1602_light_capabilities(hw->light);

	hw->panel = lcd1602_panel_alloc(bus, &lcd->props.panel);
	if (!hw->panel)
		return -ENOMEM;

	lcd1602_repair_init(hw, lcd->props.refresh_ms);
	lcd1602_worker_init(lcd);
	lcd->display.bus = lcd->props.bus_type;
	lcd->display.controller = lcd->props.panel.controller;
	lcd->display.overflow = lcd->props.overflow;

	return 0;
}

/* Returns a panel whose worker has yet to start, or an ERR_PTR(). */
struct lcd1602 *lcd1602_create(struct lcd1602_bus *bus)
{
	struct lcd1602 *lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);
	int err;

	if (!lcd)
		return ERR_PTR(-ENOMEM);

	kref_init(&lcd->kref);
	mutex_init(&lcd->lock);
	mutex_init(&lcd->hardware.lock);
	lcd->dev = bus->dev;

	err = assemble_parts(lcd, bus);
	if (err) {
		lcd1602_put(lcd);
		return ERR_PTR(err);
	}

	return lcd;
}

/* Takes &lcd1602.lock and returns 0, or returns -ENODEV without the lock. */
int lcd1602_lock_display(struct lcd1602 *lcd)
{
	mutex_lock(&lcd->lock);
	if (!lcd1602_is_gone(lcd))
		return 0;

	mutex_unlock(&lcd->lock);

	return -ENODEV;
}

/*
 * Waits until the pending changes have been shown, and takes &lcd1602_hardware.lock even
 * if the panel is offline. Returns 0, or -ENODEV or -EINTR without the lock.
 */
int lcd1602_lock_hardware(struct lcd1602 *lcd)
{
	int err = lcd1602_worker_sync(lcd, NULL);

	if (err && err != -EIO)
		return err;
	if (mutex_lock_killable(&lcd->hardware.lock))
		return -EINTR;
	if (!lcd1602_is_gone(lcd))
		return 0;

	mutex_unlock(&lcd->hardware.lock);

	return -ENODEV;
}
