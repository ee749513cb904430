/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD1602_SERIAL_H
#define LCD1602_SERIAL_H

#include <linux/termios.h>
#include <linux/types.h>

/**
 * struct lcd1602_serial - what a program for a serial display believes of its port
 * @wanted: the file was opened as ports are
 * @settings: as last given. Each form of termios starts as the longest does.
 */
struct lcd1602_serial {
	bool wanted;
	struct ktermios settings;
};

long lcd1602_serial_ioctl(struct lcd1602_serial *serial, unsigned int cmd, void __user *arg);

#endif
