/* SPDX-License-Identifier: GPL-2.0 */
/* Enough of a serial port for programs that were written for serial displays. */
#ifndef LCD1602_SERIAL_H
#define LCD1602_SERIAL_H

#include <linux/termios.h>
#include <linux/types.h>

/**
 * struct lcd1602_serial - what such a program believes of its port
 * @is_port: the file was opened with the flags that serial ports are opened with
 * @settings: as last given. The shorter forms of termios are its first bytes.
 */
struct lcd1602_serial {
	bool is_port;
	struct ktermios settings;
};

bool lcd1602_serial_drains(unsigned int cmd);
long lcd1602_serial_ioctl(struct lcd1602_serial *serial, unsigned int cmd, void __user *arg);

#endif
