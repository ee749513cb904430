/* SPDX-License-Identifier: GPL-2.0 */
/* A bound panel: where its writers and its worker meet. */
#ifndef LCD1602_DEVICE_H
#define LCD1602_DEVICE_H

#include <linux/kref.h>
#include <linux/leds.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/types.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "../panel/panel.h"
#include "../screen/screen.h"
#include "properties.h"

/**
 * struct lcd1602_node - a name in /dev
 * @misc: its device
 * @lcd: the panel behind it
 */
struct lcd1602_node {
	struct miscdevice misc;
	struct lcd1602 *lcd;
};

/**
 * struct lcd1602_backlight_device - whatever lights the panel
 * @led: its LED class device
 * @gpio: its switch, or %NULL
 * @pwm: its dimmer, or %NULL
 * @level: as last applied, or -1
 */
struct lcd1602_backlight_device {
	struct led_classdev led;
	struct gpio_desc *gpio;
	struct pwm_device *pwm;
	int level;
};

/**
 * struct lcd1602 - a panel and its users
 * @kref: held by the binding and by each open file
 * @dev: the bound device; not to be used once @gone
 * @props: what its node says
 * @capabilities: the LCD1602_CAP_* flags that its wiring allows
 * @id: the number in @name
 * @name: of @node
 * @node: /dev/lcd1602
 * @charlcd: /dev/lcd
 * @update: the work that shows the screen
 * @refresh: the work that sweeps the panel, or retries it while @offline
 * @wait: woken when @shown or @gone changes
 * @screen_lock: guards the fields from here to @panel_lock, and every open
 *	file's state. It is never held across the bus.
 * @screen: what the panel should show
 * @queue: runs @update and @refresh; %NULL before the start and once @gone
 * @gone: the driver has let go of the panel
 * @greeting: the screen holds the boot message and nothing else
 * @holding: the screen is half done, and is not to be shown before @hold_until
 * @hold_until: in jiffies
 * @hold_limit: the latest that @hold_until may become
 * @changes: counts the changes to @screen
 * @panel_lock: guards the bus and the fields below. It is taken before
 *	@screen_lock. Those that sysfs and waiters read are written with WRITE_ONCE().
 * @panel: the controllers
 * @light: the backlight
 * @shown: the value of @changes that has been dealt with
 * @offline: the panel is known to be unreachable
 * @recoveries: faults that were noticed and mended
 * @refresh_ms: the time within which a fault is to be mended, or 0
 * @retry_ms: the pause before the next attempt while @offline
 * @sweep_start: when the running sweep began
 * @sweep_ms: how long the last one took
 * @sweep_mended: the running one has been counted in @recoveries
 */
struct lcd1602 {
	struct kref kref;
	struct device *dev;
	struct lcd1602_properties props;
	u32 capabilities;
	int id;
	char name[sizeof("lcd1602-2147483647")];
	struct lcd1602_node node;
	struct lcd1602_node charlcd;
	struct delayed_work update;
	struct delayed_work refresh;
	wait_queue_head_t wait;

	struct mutex screen_lock; /* the wanted state */
	struct lcd1602_screen screen;
	struct workqueue_struct *queue;
	bool gone;
	bool greeting;
	bool holding;
	unsigned long hold_until;
	unsigned long hold_limit;
	u32 changes;

	struct mutex panel_lock; /* the hardware */
	struct lcd1602_panel panel;
	struct lcd1602_backlight_device light;
	u32 shown;
	bool offline;
	u32 recoveries;
	u32 refresh_ms;
	u32 retry_ms;
	ktime_t sweep_start;
	u32 sweep_ms;
	bool sweep_mended;
};

/* device.c */
void lcd1602_put(struct lcd1602 *lcd);

/* worker.c */
void lcd1602_worker_init(struct lcd1602 *lcd);
int lcd1602_worker_start(struct lcd1602 *lcd);
void lcd1602_worker_stop(struct lcd1602 *lcd);
void lcd1602_worker_suspend(struct lcd1602 *lcd);
void lcd1602_worker_kick(struct lcd1602 *lcd);
int lcd1602_worker_sync(struct lcd1602 *lcd);
int lcd1602_lock_screen(struct lcd1602 *lcd);
int lcd1602_lock_panel(struct lcd1602 *lcd);

/* repair.c, all but the work with the panel locked */
void lcd1602_repair_work(struct work_struct *work);
void lcd1602_repair_schedule(struct lcd1602 *lcd);
int lcd1602_repair_restart(struct lcd1602 *lcd);
int lcd1602_repair_recover(struct lcd1602 *lcd);

/* backlight.c */
int lcd1602_backlight_probe(struct lcd1602 *lcd);
int lcd1602_backlight_apply(struct lcd1602 *lcd, u8 level);

/* file.c and sysfs.c */
extern const struct file_operations lcd1602_fops;
extern const struct attribute_group *lcd1602_groups[];

#endif
