// SPDX-License-Identifier: GPL-2.0
/*
 * Programs for serial displays give up unless they can set their port's speed.
 * Their settings change nothing here, but are kept, as the C library checks them.
 */

#include <linux/build_bug.h>
#include <linux/errno.h>
#include <linux/uaccess.h>

#include "serial.h"

static_assert(sizeof(struct termios) <= sizeof(struct ktermios));

static long get(const struct lcd1602_serial *serial, void __user *arg, size_t size)
{
	return copy_to_user(arg, &serial->settings, size) ? -EFAULT : 0;
}

static long set(struct lcd1602_serial *serial, const void __user *arg, size_t size)
{
	return copy_from_user(&serial->settings, arg, size) ? -EFAULT : 0;
}

long lcd1602_serial_ioctl(struct lcd1602_serial *serial, unsigned int cmd, void __user *arg)
{
	if (!serial->wanted)
		return -ENOTTY;

	switch (cmd) {
	case TCGETS:
		return get(serial, arg, sizeof(struct termios));
	case TCSETS:
	case TCSETSW:
	case TCSETSF:
		return set(serial, arg, sizeof(struct termios));
#ifdef TCGETS2
	case TCGETS2:
		return get(serial, arg, sizeof(struct termios2));
	case TCSETS2:
	case TCSETSW2:
	case TCSETSF2:
		return set(serial, arg, sizeof(struct termios2));
#endif
	case TIOCINQ:
	case TIOCOUTQ:
	case TIOCMGET:
		return put_user(0, (int __user *)arg);
	case TCFLSH:
	case TCSBRK:
	case TCSBRKP:
	case TCXONC:
	case TIOCCBRK:
	case TIOCSBRK:
	case TIOCEXCL:
	case TIOCNXCL:
	case TIOCMBIC:
	case TIOCMBIS:
	case TIOCMSET:
		return 0;
	default:
		return -ENOTTY;
	}
}
