// SPDX-License-Identifier: GPL-2.0
/*
 * When to look for faults, and what to do about one.
 *
 * A sweep is one periodic refresh: it checks or rewrites all of the controllers' memory,
 * in steps, so that updates can come in between. After an error the panel is repainted,
 * which cannot be seen. If that fails it is initialised again. If that fails too it is
 * offline, and is tried again after pauses that double.
 */

#include <linux/device.h>
#include <linux/errno.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>
#include <linux/sysfs.h>

#include "../bus/light.h"
#include "../panel/panel.h"
#include "repair.h"

#define FIRST_RETRY_MS	100

/* A sweep moves a visible cursor, so it rests for this share of the interval after each step. */
#define REST_DIVISOR	128

static void count_recovery(struct lcd1602_hardware *hw)
{
	WRITE_ONCE(hw->recoveries, hw->recoveries + 1);
}

/* The time until the next step of a sweep, the next sweep, or the next try while offline. */
static u32 pause_ms(const struct lcd1602_hardware *hw)
{
	int interval = hw->refresh_ms ?: LCD1602_DEFAULT_REFRESH_MS;
	int spare = interval - 2 * (int)hw->sweep_ms;
	u32 pause;

	if (lcd1602_panel_is_sweeping(hw->panel))
		return lcd1602_panel_shows_cursor(hw->panel) ? interval / REST_DIVISOR : 0;

	/*
	 * A fault just behind one sweep is mended by the end of the next. So the interval must
	 * hold two sweeps, the rests that the next may have, and a timer that is an eighth late.
	 */
	spare -= interval * lcd1602_panel_sweep_rests(hw->panel) / REST_DIVISOR;
	pause = max(spare * 7 / 8, DIV_ROUND_UP(interval, 4));

	return hw->fault ? min(hw->retry_ms, pause) : pause;
}

static void schedule_repair(struct lcd1602_hardware *hw)
{
	lockdep_assert_held(&hw->lock);

	if (!hw->refresh_ms && !hw->fault) {
		lcd1602_panel_end_sweep(hw->panel);
		cancel_delayed_work(&hw->work);
	} else if (hw->queue) {
		mod_delayed_work(hw->queue, &hw->work, msecs_to_jiffies(pause_ms(hw)));
	}
}

void lcd1602_repair_set_interval(struct lcd1602_hardware *hw, u32 refresh_ms)
{
	WRITE_ONCE(hw->refresh_ms, refresh_ms);
	schedule_repair(hw);
}

/* What an error of lcd1602_panel_init() says about the panel. */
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

static void change_state(struct lcd1602_hardware *hw, int err)
{
	static const char * const reasons[] = {
		[LCD1602_SILENT] = "the panel does not answer",
		[LCD1602_DATA_LINE] = "a data line is shorted or open",
		[LCD1602_WRONG_CHIP] = "the chip at this address is not the expander of the node",
	};
	struct device *dev = hw->node->parent;
	bool was_online = !hw->fault;

	if (err) {
		dev_warn_ratelimited(dev, "offline: %s (%pe)\n", reasons[fault_of(err)],
				     ERR_PTR(err));
	} else {
		dev_info_ratelimited(dev, "the panel is back\n");
		count_recovery(hw);
		hw->came_back(hw);
	}

	WRITE_ONCE(hw->fault, fault_of(err));
	if (was_online)
		hw->retry_ms = FIRST_RETRY_MS;
	if (was_online || !err)
		sysfs_notify(&hw->node->kobj, NULL, "state");
}

/* Initialises the panel, which decides whether it is online. Returns 0 or -EIO. */
int lcd1602_repair_restart(struct lcd1602_hardware *hw)
{
	ktime_t start = ktime_get();
	int err = lcd1602_panel_init(hw->panel);

	if (!err)
		lcd1602_light_refresh(hw->light);
	hw->sweep_ms = ktime_ms_delta(ktime_get(), start);
	dev_dbg(hw->node->parent, "repair: initialising gave %d after %u ms\n", err, hw->sweep_ms);
	if (hw->fault != fault_of(err))
		change_state(hw, err);
	schedule_repair(hw);

	return err ? -EIO : 0;
}

/* Deals with an error on a panel that was online. The panel may be offline afterwards. */
void lcd1602_repair_recover(struct lcd1602_hardware *hw)
{
	int err = lcd1602_panel_repaint(hw->panel);

	dev_dbg(hw->node->parent, "repair: repainting after an error gave %d\n", err);
	if (err && lcd1602_repair_restart(hw))
		return;

	lcd1602_light_refresh(hw->light);
	count_recovery(hw);
}

void lcd1602_repair_set_contrast(struct lcd1602_hardware *hw, u8 contrast)
{
	if (lcd1602_panel_set_contrast(hw->panel, contrast, !hw->fault))
		lcd1602_repair_recover(hw);
}

static void sweep_step(struct lcd1602_hardware *hw)
{
	int ret;

	if (!lcd1602_panel_is_sweeping(hw->panel)) {
		hw->sweep_start = ktime_get();
		hw->sweep_mended = false;
		lcd1602_light_refresh(hw->light);
	}

	/* A positive result means that the step found wrong bytes, and rewrote them. */
	ret = lcd1602_panel_sweep(hw->panel);
	if (ret)
		dev_dbg(hw->node->parent, "repair: the refresh found a fault (%d)\n", ret);
	if (ret < 0) {
		lcd1602_repair_recover(hw);
	} else if (ret && !hw->sweep_mended) {
		hw->sweep_mended = true;
		count_recovery(hw);
	}

	if (!lcd1602_panel_is_sweeping(hw->panel))
		hw->sweep_ms = ktime_ms_delta(ktime_get(), hw->sweep_start);
	schedule_repair(hw);
}

static void lcd1602_repair_work(struct work_struct *work)
{
	struct lcd1602_hardware *hw = container_of(work, struct lcd1602_hardware, work.work);

	mutex_lock(&hw->lock);
	if (hw->fault) {
		hw->retry_ms = min_t(u32, 2 * hw->retry_ms, LCD1602_MAX_REFRESH_MS);
		lcd1602_repair_restart(hw);
	} else if (hw->refresh_ms) {
		sweep_step(hw);
	}
	mutex_unlock(&hw->lock);
}

void lcd1602_repair_init(struct lcd1602_hardware *hw, u32 refresh_ms)
{
	hw->refresh_ms = refresh_ms;
	INIT_DELAYED_WORK(&hw->work, lcd1602_repair_work);
}

/* Comes before the first lcd1602_repair_restart(), which sets the work going. */
void lcd1602_repair_start(struct lcd1602_hardware *hw, struct workqueue_struct *queue,
			  struct device *node)
{
	hw->queue = queue;
	hw->node = node;
}

/* Leaves the queue for good. A restart or a recovery can still be asked for. */
void lcd1602_repair_stop(struct lcd1602_hardware *hw)
{
	mutex_lock(&hw->lock);
	hw->queue = NULL;
	mutex_unlock(&hw->lock);

	cancel_delayed_work_sync(&hw->work);
}
