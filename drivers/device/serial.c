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

/* Whether a port waits for its output to be sent before this call. tcdrain() is TCSBRK. */
bool lcd1602_serial_drains(unsigned int cmd)
{
	switch (cmd) {
	case TCSBRK:
	case TCSBRKP:
	case TCSETSW:
	case TCSETSF:
#ifdef TCGETS2
	case TCSETSW2:
	case TCSETSF2:
#endif
		return true;
	default:
		return false;
	}
}

long lcd1602_serial_ioctl(struct lcd1602_serial *serial, unsigned int cmd, void __user *arg)
{
	size_t size = sizeof(struct termios);

	switch (cmd) {
#ifdef TCGETS2
	case TCGETS2:
		size = sizeof(struct termios2);
		fallthrough;
#endif
	case TCGETS:
		return copy_to_user(arg, &serial->settings, size) ? -EFAULT : 0;
#ifdef TCGETS2
	case TCSETS2:
	case TCSETSW2:
	case TCSETSF2:
		size = sizeof(struct termios2);
		fallthrough;
#endif
	case TCSETS:
	case TCSETSW:
	case TCSETSF:
		return copy_from_user(&serial->settings, arg, size) ? -EFAULT : 0;
	case TIOCINQ:
	case TIOCOUTQ:
	case TIOCMGET:
		return put_user(0, (int __user *)arg);
	/* A panel is shared, so TIOCEXCL keeps nobody out. Refusing it would stop the program. */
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
