/* SPDX-License-Identifier: GPL-2.0 */
/* A panel's hardware, with its periodic refresh and its recovery from faults. */
#ifndef LCD1602_REPAIR_H
#define LCD1602_REPAIR_H

#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#define LCD1602_DEFAULT_REFRESH_MS	5000
#define LCD1602_MAX_REFRESH_MS		3600000

struct device;
struct lcd1602_light;
struct lcd1602_panel;

/**
 * enum lcd1602_fault - why a panel is offline
 * @LCD1602_ONLINE: it is not
 * @LCD1602_SILENT: it does not answer
 * @LCD1602_DATA_LINE: a data line is stuck, open, or touches another
 * @LCD1602_WRONG_CHIP: the chip that answers at its address is not its expander
 */
enum lcd1602_fault {
	LCD1602_ONLINE,
	LCD1602_SILENT,
	LCD1602_DATA_LINE,
	LCD1602_WRONG_CHIP,
};

/**
 * struct lcd1602_hardware - all that is reached over a panel's bus
 * @lock: guards the bus and every field. Any task may read @fault, @recoveries and
 *	@refresh_ms without it, with READ_ONCE().
 * @panel: the controllers
 * @light: the backlight
 * @fault: why the panel is offline, if it is
 * @recoveries: how many faults have been noticed and mended
 * @refresh_ms: the time within which a fault is to be mended, or 0 for no refresh
 * @node: the panel's device in /dev, whose parent is the bound device
 * @queue: runs @work; %NULL before the start and after the stop
 * @came_back: called under @lock, just before an offline panel counts as online
 * @work: takes a step of a sweep, or tries an offline panel again
 * @retry_ms: the pause before the next try while the panel is offline
 * @sweep_start: when the running sweep began
 * @sweep_ms: how long the last sweep took
 * @sweep_mended: the running sweep has been counted in @recoveries
 */
struct lcd1602_hardware {
	struct mutex lock; /* the bus */
	struct lcd1602_panel *panel;
	struct lcd1602_light *light;
	enum lcd1602_fault fault;
	u32 recoveries;
	u32 refresh_ms;
	struct device *node;
	struct workqueue_struct *queue;
	void (*came_back)(struct lcd1602_hardware *hw);
	struct delayed_work work;
	u32 retry_ms;
	ktime_t sweep_start;
	u32 sweep_ms;
	bool sweep_mended;
};

void lcd1602_repair_init(struct lcd1602_hardware *hw, u32 refresh_ms);
void lcd1602_repair_start(struct lcd1602_hardware *hw, struct workqueue_struct *queue,
			  struct device *node);
void lcd1602_repair_stop(struct lcd1602_hardware *hw);

/* These need &lcd1602_hardware.lock. */
void lcd1602_repair_set_interval(struct lcd1602_hardware *hw, u32 refresh_ms);
void lcd1602_repair_set_contrast(struct lcd1602_hardware *hw, u8 contrast);
int lcd1602_repair_restart(struct lcd1602_hardware *hw);
void lcd1602_repair_recover(struct lcd1602_hardware *hw);

#endif
