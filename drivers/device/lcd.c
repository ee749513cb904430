// SPDX-License-Identifier: GPL-2.0
/*
 * Puts a panel's parts together, and lets users in while it is bound. Open files
 * keep the parts alive after that, but find the panel gone and touch nothing.
 */

#include <linux/err.h>
#include <linux/slab.h>

#include "../bus/bus.h"
#include "../bus/light.h"
#include "../panel/panel.h"
#include "lcd.h"
#include "repair.h"
#include "worker.h"

static void release(struct kref *kref)
{
	struct lcd1602 *lcd = container_of(kref, struct lcd1602, kref);

	lcd1602_worker_free(lcd->worker);
	kfree(lcd->repair);
	kfree(lcd->panel);
	mutex_destroy(&lcd->panel_lock);
	kfree(lcd);
}

void lcd1602_put(struct lcd1602 *lcd)
{
	kref_put(&lcd->kref, release);
}

static int assemble(struct lcd1602 *lcd, struct lcd1602_bus *bus)
{
	struct lcd1602_light *light = lcd1602_light_create(bus);

	if (IS_ERR(light))
		return PTR_ERR(light);
	lcd->light_capabilities = lcd1602_light_capabilities(light);

	lcd->panel = lcd1602_panel_alloc(bus, &lcd->props.panel);
	if (!lcd->panel)
		return -ENOMEM;

	lcd->repair = lcd1602_repair_alloc(lcd->panel, light, &lcd->panel_lock,
					   lcd->props.refresh_ms);
	if (!lcd->repair)
		return -ENOMEM;

	lcd->worker = lcd1602_worker_alloc(&lcd->props.layout, lcd->panel, &lcd->panel_lock,
					   lcd->repair, light);

	return lcd->worker ? 0 : -ENOMEM;
}

/* Returns a panel whose worker has yet to start, or an ERR_PTR(). */
struct lcd1602 *lcd1602_create(struct lcd1602_bus *bus)
{
	struct lcd1602 *lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);
	int err;

	if (!lcd)
		return ERR_PTR(-ENOMEM);

	kref_init(&lcd->kref);
	mutex_init(&lcd->panel_lock);
	lcd->dev = bus->dev;

	err = lcd1602_properties_read(bus, &lcd->props) ?: assemble(lcd, bus);
	if (err) {
		lcd1602_put(lcd);
		return ERR_PTR(err);
	}

	return lcd;
}

/* Returns the screens for lcd1602_worker_unlock(), or ERR_PTR(-ENODEV). */
struct lcd1602_stack *lcd1602_lock_screen(struct lcd1602 *lcd)
{
	struct lcd1602_stack *stack = lcd1602_worker_lock(lcd->worker);

	if (!lcd1602_worker_is_gone(lcd->worker))
		return stack;

	lcd1602_worker_unlock(lcd->worker);

	return ERR_PTR(-ENODEV);
}

/* Takes the bus from the worker, once that has dealt with the screen as it is now. */
int lcd1602_lock_panel(struct lcd1602 *lcd)
{
	int err = lcd1602_worker_sync(lcd->worker, NULL);

	if (err && err != -EIO)
		return err;
	if (mutex_lock_killable(&lcd->panel_lock))
		return -EINTR;
	if (!lcd1602_worker_is_gone(lcd->worker))
		return 0;

	mutex_unlock(&lcd->panel_lock);

	return -ENODEV;
}
