/* SPDX-License-Identifier: GPL-2.0 */
/* These exist only with CONFIG_LCD1602_I2C, so callers test IS_ENABLED() first. */
#ifndef LCD1602_CONFIGFS_CLIENT_H
#define LCD1602_CONFIGFS_CLIENT_H

#include <linux/types.h>

struct lcd1602_instance;

int lcd1602_instance_add_client(struct lcd1602_instance *instance, const char *title,
				const struct list_head *settings, const char *compatible);
void lcd1602_instance_remove_client(struct lcd1602_instance *instance);
bool lcd1602_instance_lost_adapter(const struct lcd1602_instance *instance);

#endif
