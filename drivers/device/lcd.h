/* SPDX-License-Identifier: GPL-2.0 */
/* One panel in the kernel. main.c has the overview, with the locks and the timers. */
#ifndef LCD1602_LCD_H
#define LCD1602_LCD_H

#include <linux/container_of.h>
#include <linux/kref.h>
#include <linux/mutex.h>
#include <linux/types.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "../screen/display.h"
#include "properties.h"
#include "repair.h"

struct device;
struct lcd1602_led;

/**
 * struct lcd1602 - one panel
 * @kref: held by the binding and by each open file
 * @dev: the bound device. It must not be used once the display is gone.
 * @props: the properties of the device's node
 * @light_capabilities: the LCD1602_CAP_* flags of the backlight
 * @hardware: the controllers and the backlight, with their own lock
 * @update: the work that makes the hardware match the display
 * @wait: woken after each update, and when the display goes
 * @shown: the value of &lcd1602_display.changes that the last update included
 * @lock: guards the fields below and every open file. It is taken after the hardware's
 *	lock, and never held across the bus or a copy from or to user memory.
 * @queue: runs @update and the repair; %NULL before the start and after the stop
 * @color_led: the backlight's LED if that has a colour, or %NULL
 * @light: the light's setting as of the last update
 * @display: what the panel should show
 */
struct lcd1602 {
	struct kref kref;
	struct device *dev;
	struct lcd1602_properties props;
	u32 light_capabilities;
	struct lcd1602_hardware hardware;
	struct delayed_work update;
	wait_queue_head_t wait;
	u32 shown;

	struct mutex lock; /* the display and the open files */
	struct workqueue_struct *queue;
	struct lcd1602_led *color_led;
	struct lcd1602_light_setting light;
	struct lcd1602_display display;
};

static inline struct lcd1602 *display_to_lcd(struct lcd1602_display *display)
{
	return container_of(display, struct lcd1602, display);
}

/* Whether the driver has let go of the panel. Under either lock, the panel stays if not. */
static inline bool lcd1602_is_gone(const struct lcd1602 *lcd)
{
	return READ_ONCE(lcd->display.gone);
}

struct lcd1602 *lcd1602_create(struct lcd1602_bus *bus);
void lcd1602_put(struct lcd1602 *lcd);

int lcd1602_lock_display(struct lcd1602 *lcd);
int lcd1602_lock_hardware(struct lcd1602 *lcd);

#endif
