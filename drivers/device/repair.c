// SPDX-License-Identifier: GPL-2.0
/*
 * When to look for faults, and what to do about one: repaint, which is unseen;
 * failing that, initialise; failing that, go offline and try again later.
 */

#include <linux/device.h>
#include <linux/errno.h>
#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/sysfs.h>
#include <linux/workqueue.h>

#include "../bus/light.h"
#include "../panel/panel.h"
#include "repair.h"

#define FIRST_RETRY_MS	100

/* A visible cursor is back for this share of the interval between steps of a sweep. */
#define REST_DIVISOR	128

/**
 * struct lcd1602_repair - the care of one panel
 * @panel: that panel
 * @light: its backlight
 * @lock: guards both, and all the rest
 * @node: its device in /dev, whose parent is the bound one
 * @queue: runs @work; %NULL before the start and after the stop
 * @work: sweeps the panel, or retries it while it is offline
 * @health: what others may see
 * @retry_ms: the pause before the next attempt while offline
 * @sweep_start: when the running sweep began
 * @sweep_ms: how long the last one took
 * @sweep_mended: the running one has been counted as a recovery
 */
struct lcd1602_repair {
	struct lcd1602_panel *panel;
	struct lcd1602_light *light;
	struct mutex *lock; /* the hardware */
	struct device *node;
	struct workqueue_struct *queue;
	struct delayed_work work;
	struct lcd1602_health health;
	u32 retry_ms;
	ktime_t sweep_start;
	u32 sweep_ms;
	bool sweep_mended;
};

static void count_recovery(struct lcd1602_repair *repair)
{
	WRITE_ONCE(repair->health.recoveries, repair->health.recoveries + 1);
}

static u32 pause_ms(const struct lcd1602_repair *repair)
{
	int interval = repair->health.refresh_ms ?: LCD1602_DEFAULT_REFRESH_MS;
	int spare = interval - 2 * (int)repair->sweep_ms;
	u32 pause;

	if (lcd1602_panel_is_sweeping(repair->panel))
		return lcd1602_panel_shows_cursor(repair->panel) ? interval / REST_DIVISOR : 0;

	/*
	 * A fault at the start of one sweep is mended by the end of the next,
	 * which may have rests that the last had not, and the timer may fire an
	 * eighth late. All that is to fit the interval.
	 */
	spare -= interval * lcd1602_panel_sweep_rests(repair->panel) / REST_DIVISOR;
	pause = max(spare * 7 / 8, DIV_ROUND_UP(interval, 4));

	return repair->health.fault ? min(repair->retry_ms, pause) : pause;
}

static void schedule_next(struct lcd1602_repair *repair)
{
	lockdep_assert_held(repair->lock);

	if (!repair->health.refresh_ms && !repair->health.fault) {
		lcd1602_panel_end_sweep(repair->panel);
		cancel_delayed_work(&repair->work);
	} else if (repair->queue) {
		mod_delayed_work(repair->queue, &repair->work, msecs_to_jiffies(pause_ms(repair)));
	}
}

void lcd1602_repair_set_interval(struct lcd1602_repair *repair, u32 refresh_ms)
{
	WRITE_ONCE(repair->health.refresh_ms, refresh_ms);
	schedule_next(repair);
}

static enum lcd1602_fault fault_of(int err)
{
	switch (err) {
	case 0:
		return LCD1602_ONLINE;
	case -ECOMM:
		return LCD1602_DATA_LINE;
	case -EMEDIUMTYPE:
		return LCD1602_WRONG_CHIP;
	default:
		return LCD1602_SILENT;
	}
}

static void change_state(struct lcd1602_repair *repair, int err)
{
	static const char * const reasons[] = {
		[LCD1602_SILENT] = "the panel does not answer",
		[LCD1602_DATA_LINE] = "a data line is shorted or open",
		[LCD1602_WRONG_CHIP] = "the chip at this address is not the expander of the node",
	};
	struct device *dev = repair->node->parent;
	bool was_online = !repair->health.fault;

	if (err) {
		dev_warn_ratelimited(dev, "offline: %s (%pe)\n", reasons[fault_of(err)],
				     ERR_PTR(err));
	} else {
		dev_info_ratelimited(dev, "the panel is back\n");
		count_recovery(repair);
	}

	WRITE_ONCE(repair->health.fault, fault_of(err));
	if (was_online)
		repair->retry_ms = FIRST_RETRY_MS;
	if (was_online || !err)
		sysfs_notify(&repair->node->kobj, NULL, "state");
}

/* Initialises the panel, which decides whether it is online. Returns 0 or -EIO. */
int lcd1602_repair_restart(struct lcd1602_repair *repair)
{
	ktime_t start = ktime_get();
	int err = lcd1602_panel_init(repair->panel);

	if (!err)
		lcd1602_light_refresh(repair->light);
	repair->sweep_ms = ktime_ms_delta(ktime_get(), start);
	if (repair->health.fault != fault_of(err))
		change_state(repair, err);
	schedule_next(repair);

	return err ? -EIO : 0;
}

/* Deals with an error on a panel that was online. Returns 0 or -EIO. */
int lcd1602_repair_recover(struct lcd1602_repair *repair)
{
	if (lcd1602_panel_repaint(repair->panel) && lcd1602_repair_restart(repair))
		return -EIO;

	lcd1602_light_refresh(repair->light);
	count_recovery(repair);

	return 0;
}

void lcd1602_repair_set_contrast(struct lcd1602_repair *repair, u8 contrast)
{
	if (lcd1602_panel_set_contrast(repair->panel, contrast, !repair->health.fault))
		lcd1602_repair_recover(repair);
}

static void sweep(struct lcd1602_repair *repair)
{
	int ret;

	if (!lcd1602_panel_is_sweeping(repair->panel)) {
		repair->sweep_start = ktime_get();
		repair->sweep_mended = false;
		lcd1602_light_refresh(repair->light);
	}

	ret = lcd1602_panel_sweep(repair->panel);
	if (ret < 0) {
		lcd1602_repair_recover(repair);
	} else if (ret && !repair->sweep_mended) {
		repair->sweep_mended = true;
		count_recovery(repair);
	}

	if (!lcd1602_panel_is_sweeping(repair->panel))
		repair->sweep_ms = ktime_ms_delta(ktime_get(), repair->sweep_start);
	schedule_next(repair);
}

static void repair_work(struct work_struct *work)
{
	struct lcd1602_repair *repair = container_of(work, struct lcd1602_repair, work.work);

	mutex_lock(repair->lock);
	if (repair->health.fault) {
		repair->retry_ms = min_t(u32, 2 * repair->retry_ms, LCD1602_MAX_REFRESH_MS);
		lcd1602_repair_restart(repair);
	} else if (repair->health.refresh_ms) {
		sweep(repair);
	}
	mutex_unlock(repair->lock);
}

const struct lcd1602_health *lcd1602_repair_health(const struct lcd1602_repair *repair)
{
	return &repair->health;
}

/* Returns what kfree() takes, or %NULL. */
struct lcd1602_repair *lcd1602_repair_alloc(struct lcd1602_panel *panel,
					    struct lcd1602_light *light, struct mutex *lock,
					    u32 refresh_ms)
{
	struct lcd1602_repair *repair = kzalloc(sizeof(*repair), GFP_KERNEL);

	if (!repair)
		return NULL;

	repair->panel = panel;
	repair->light = light;
	repair->lock = lock;
	repair->health.refresh_ms = refresh_ms;
	INIT_DELAYED_WORK(&repair->work, repair_work);

	return repair;
}

/* Comes before the first restart, which sets the work going. */
void lcd1602_repair_start(struct lcd1602_repair *repair, struct workqueue_struct *queue,
			  struct device *node)
{
	repair->queue = queue;
	repair->node = node;
}

/* Leaves the queue for good. A restart or a recovery can still be asked for. */
void lcd1602_repair_stop(struct lcd1602_repair *repair)
{
	mutex_lock(repair->lock);
	repair->queue = NULL;
	mutex_unlock(repair->lock);

	cancel_delayed_work_sync(&repair->work);
}
