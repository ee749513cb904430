/* SPDX-License-Identifier: GPL-2.0 */
/* Keeps a panel in order. Setting the interval, restart and recover need it locked. */
#ifndef LCD1602_REPAIR_H
#define LCD1602_REPAIR_H

#include <linux/types.h>

#define LCD1602_DEFAULT_REFRESH_MS	5000
#define LCD1602_MAX_REFRESH_MS		3600000

struct device;
struct lcd1602_panel;
struct lcd1602_repair;
struct mutex;
struct workqueue_struct;

/**
 * struct lcd1602_health - what repair lets any task see, with READ_ONCE()
 * @offline: the panel is known to be unreachable
 * @recoveries: faults that were noticed and mended
 * @refresh_ms: the time within which a fault is to be mended, or 0
 */
struct lcd1602_health {
	bool offline;
	u32 recoveries;
	u32 refresh_ms;
};

struct lcd1602_repair *lcd1602_repair_alloc(struct lcd1602_panel *panel, struct mutex *lock,
					    u32 refresh_ms);
void lcd1602_repair_start(struct lcd1602_repair *repair, struct workqueue_struct *queue,
			  struct device *node);
void lcd1602_repair_set_interval(struct lcd1602_repair *repair, u32 refresh_ms);
int lcd1602_repair_restart(struct lcd1602_repair *repair);
int lcd1602_repair_recover(struct lcd1602_repair *repair);

void lcd1602_repair_stop(struct lcd1602_repair *repair);
const struct lcd1602_health *lcd1602_repair_health(const struct lcd1602_repair *repair);

#endif
