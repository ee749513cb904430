/* SPDX-License-Identifier: GPL-2.0 */
/* A panel's files in /dev and in sysfs. */
#ifndef LCD1602_NODE_H
#define LCD1602_NODE_H

#include <linux/miscdevice.h>

#include "../input/client.h"
#include "serial.h"

/**
 * struct lcd1602_node - a name in /dev
 * @misc: its misc device
 * @lcd: the panel behind it
 * @charlcd: the name is /dev/lcd, which follows the rules of mainline's charlcd
 */
struct lcd1602_node {
	struct miscdevice misc;
	struct lcd1602 *lcd;
	bool charlcd;
};

/**
 * struct lcd1602_file - the private data of an open file
 * @lcd: its panel, to which it holds a reference
 * @client: its parser, cover and snapshot; guarded by &lcd1602.lock
 * @serial: its settings, if it was opened as a serial port
 */
struct lcd1602_file {
	struct lcd1602 *lcd;
	struct lcd1602_client client;
	struct lcd1602_serial serial;
};

/* file.c, ioctl.c and sysfs.c */
extern const struct file_operations lcd1602_fops;
long lcd1602_ioctl(struct file *file, unsigned int cmd, unsigned long arg);
extern const struct attribute_group *lcd1602_groups[];

#endif
