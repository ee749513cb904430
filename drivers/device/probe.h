/* SPDX-License-Identifier: GPL-2.0 */
/* What the platform driver and the I2C driver share. */
#ifndef LCD1602_PROBE_H
#define LCD1602_PROBE_H

#include <linux/pm.h>

struct lcd1602_bus_kind;

int lcd1602_probe(struct device *dev, const struct lcd1602_bus_kind *kind);
void lcd1602_shutdown(struct device *dev);

/* Exported for lcd1602-configfs, which binds the panels that it creates. */
extern struct platform_driver lcd1602_platform_driver;
extern const struct dev_pm_ops lcd1602_pm_ops;

#endif
