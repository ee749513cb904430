// SPDX-License-Identifier: GPL-2.0
/*
 * When to look for faults, and what to do about one: repaint, which is unseen;
 * failing that, initialise; failing that, go offline and try again later.
 */

#include <linux/device.h>
#include <linux/errno.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>
#include <linux/sysfs.h>

#include "lcd.h"

#define FIRST_RETRY_MS	100

/* A visible cursor is back for this share of the interval between steps of a sweep. */
#define REST_DIVISOR	128
#define MAX_RESTS	(LCD1602_RAM_SIZE / HD44780_SLOT_SIZE)

static void count_recovery(struct lcd1602 *lcd)
{
	WRITE_ONCE(lcd->recoveries, lcd->recoveries + 1);
}

static u32 pause_ms(const struct lcd1602 *lcd)
{
	int interval = lcd->refresh_ms ?: LCD1602_DEFAULT_REFRESH_MS;
	int spare = interval - 2 * (int)lcd->sweep_ms;
	u32 pause;

	if (lcd->panel.sweep)
		return lcd->panel.frame.control & HD44780_CONTROL_CURSOR ?
		       interval / REST_DIVISOR : 0;

	/*
	 * A fault at the start of one sweep is mended by the end of the next,
	 * which may have rests that the last had not, and the timer may fire an
	 * eighth late. All that is to fit the interval.
	 */
	if (lcd->panel.bus->slow)
		spare -= interval * MAX_RESTS / REST_DIVISOR;
	pause = max(spare * 7 / 8, DIV_ROUND_UP(interval, 4));

	return lcd->offline ? min(lcd->retry_ms, pause) : pause;
}

void lcd1602_repair_schedule(struct lcd1602 *lcd)
{
	lockdep_assert_held(&lcd->panel_lock);

	mutex_lock(&lcd->screen_lock);
	if (!lcd->refresh_ms && !lcd->offline) {
		lcd->panel.sweep = 0;
		cancel_delayed_work(&lcd->refresh);
	} else if (lcd->queue) {
		mod_delayed_work(lcd->queue, &lcd->refresh, msecs_to_jiffies(pause_ms(lcd)));
	}
	mutex_unlock(&lcd->screen_lock);
}

static void change_state(struct lcd1602 *lcd, int err)
{
	if (err) {
		dev_warn_ratelimited(lcd->dev, "offline: the panel does not answer (%pe)\n",
				     ERR_PTR(err));
		lcd->retry_ms = FIRST_RETRY_MS;
	} else {
		dev_info_ratelimited(lcd->dev, "the panel is back\n");
		count_recovery(lcd);
	}

	WRITE_ONCE(lcd->offline, err);
	sysfs_notify(&lcd->node.misc.this_device->kobj, NULL, "state");
}

/* Initialises the panel, which decides whether it is online. Returns 0 or -EIO. */
int lcd1602_repair_restart(struct lcd1602 *lcd)
{
	ktime_t start = ktime_get();
	int err = lcd1602_panel_init(&lcd->panel);

	lcd->sweep_ms = ktime_ms_delta(ktime_get(), start);
	if (lcd->offline != !!err)
		change_state(lcd, err);
	lcd1602_repair_schedule(lcd);

	return err ? -EIO : 0;
}

/* Deals with an error on a panel that was online. Returns 0 or -EIO. */
int lcd1602_repair_recover(struct lcd1602 *lcd)
{
	if (lcd1602_panel_repaint(&lcd->panel) && lcd1602_repair_restart(lcd))
		return -EIO;

	count_recovery(lcd);

	return 0;
}

static void sweep(struct lcd1602 *lcd)
{
	int ret;

	if (!lcd->panel.sweep) {
		lcd->sweep_start = ktime_get();
		lcd->sweep_mended = false;
	}

	ret = lcd1602_panel_sweep(&lcd->panel);
	if (ret < 0) {
		lcd1602_repair_recover(lcd);
	} else if (ret && !lcd->sweep_mended) {
		lcd->sweep_mended = true;
		count_recovery(lcd);
	}

	if (!lcd->panel.sweep)
		lcd->sweep_ms = ktime_ms_delta(ktime_get(), lcd->sweep_start);
	lcd1602_repair_schedule(lcd);
}

void lcd1602_repair_work(struct work_struct *work)
{
	struct lcd1602 *lcd = container_of(to_delayed_work(work), struct lcd1602, refresh);

	mutex_lock(&lcd->panel_lock);
	if (lcd->offline) {
		lcd->retry_ms = min_t(u32, 2 * lcd->retry_ms, LCD1602_MAX_REFRESH_MS);
		lcd1602_repair_restart(lcd);
	} else if (lcd->refresh_ms) {
		sweep(lcd);
	}
	mutex_unlock(&lcd->panel_lock);
}
