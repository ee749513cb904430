/* SPDX-License-Identifier: GPL-2.0 */
/* Keeps a panel in order. The two setters, restart and recover need it locked. */
#ifndef LCD1602_REPAIR_H
#define LCD1602_REPAIR_H

#include <linux/types.h>

#define LCD1602_DEFAULT_REFRESH_MS	5000
#define LCD1602_MAX_REFRESH_MS		3600000

struct device;
struct lcd1602_light;
struct lcd1602_panel;
struct lcd1602_repair;
struct mutex;
struct workqueue_struct;

/**
 * enum lcd1602_fault - why a panel is offline
 * @LCD1602_ONLINE: it is not
 * @LCD1602_SILENT: it does not answer
 * @LCD1602_DATA_LINE: a data line is stuck, open, or touches another
 * @LCD1602_WRONG_CHIP: what answers at its address is not its expander
 */
enum lcd1602_fault {
	LCD1602_ONLINE,
	LCD1602_SILENT,
	LCD1602_DATA_LINE,
	LCD1602_WRONG_CHIP,
};

/**
 * struct lcd1602_health - what repair lets any task see, with READ_ONCE()
 * @fault: why the panel is offline, if it is
 * @recoveries: faults that were noticed and mended
 * @refresh_ms: the time within which a fault is to be mended, or 0
 */
struct lcd1602_health {
	enum lcd1602_fault fault;
	u32 recoveries;
	u32 refresh_ms;
};

struct lcd1602_repair *lcd1602_repair_alloc(struct lcd1602_panel *panel,
					    struct lcd1602_light *light, struct mutex *lock,
					    u32 refresh_ms);
void lcd1602_repair_start(struct lcd1602_repair *repair, struct workqueue_struct *queue,
			  struct device *node);
void lcd1602_repair_set_interval(struct lcd1602_repair *repair, u32 refresh_ms);
void lcd1602_repair_set_contrast(struct lcd1602_repair *repair, u8 contrast);
int lcd1602_repair_restart(struct lcd1602_repair *repair);
int lcd1602_repair_recover(struct lcd1602_repair *repair);

void lcd1602_repair_stop(struct lcd1602_repair *repair);
const struct lcd1602_health *lcd1602_repair_health(const struct lcd1602_repair *repair);

#endif
