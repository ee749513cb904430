/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD1602_NODE_H
#define LCD1602_NODE_H

#include <linux/miscdevice.h>

/**
 * struct lcd1602_node - a name in /dev
 * @misc: its device
 * @lcd: the panel behind it
 * @charlcd: it is /dev/lcd
 */
struct lcd1602_node {
	struct miscdevice misc;
	struct lcd1602 *lcd;
	bool charlcd;
};

extern const struct file_operations lcd1602_fops;
extern const struct attribute_group *lcd1602_groups[];

#endif
