/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD1602_IOCTL_H
#define LCD1602_IOCTL_H

struct file;

long lcd1602_ioctl(struct file *file, unsigned int cmd, unsigned long arg);

#endif
