// SPDX-License-Identifier: MIT
/* The C library's calls on files, under each name that glibc and musl have for them. */
#include <fcntl.h>
#include <netinet/in.h>
#include <stdarg.h>
#include <stdlib.h>
#include <sys/uio.h>
#include <unistd.h>

#include "preload.h"

#define I2C_TYPE	0x07
#define GPIO_TYPE	0xb4
#define PIGPIO_PORT	8888

/* The argument after @last. If the caller has passed none, nothing will use the value. */
#define OPTIONAL(type, last) ({					\
	va_list _list;						\
	type _value;						\
								\
	va_start(_list, last);					\
	_value = va_arg(_list, type);				\
	va_end(_list);						\
	_value;							\
})

/* Turns our result into the C library's. A call that succeeds leaves errno as it was. */
static ssize_t finish(ssize_t result, int saved)
{
	errno = result < 0 && result != NOT_OURS ? (int)-result : saved;
	return result < 0 && result != NOT_OURS ? -1 : result;
}

/* With O_CREAT, root would leave a plain file where the bus is missing. */
static int flags_for(const char *path, int flags)
{
	static const char bus[] = "/dev/i2c-";
	char start[sizeof(bus) - 1];
	int saved = errno;

	if ((flags & O_CREAT) && !copy_in(start, path, sizeof(start)) &&
	    !memcmp(start, bus, sizeof(start)))
		flags &= ~O_CREAT;
	errno = saved;
	return flags;
}

static int open_with(int (*next)(const char *, int, ...), const char *path, int flags, int mode)
{
	return after_open(path, flags, next(path, flags_for(path, flags), mode));
}

static int open_at_with(int (*next)(int, const char *, int, ...), int folder, const char *path,
			int flags, int mode)
{
	return after_open(path, flags, next(folder, path, flags_for(path, flags), mode));
}

HOOK(int, open, const char *path, int flags, ...)
{
	return open_with(NEXT(open), path, flags, OPTIONAL(int, flags));
}

HOOK(int, open64, const char *path, int flags, ...)
{
	return open_with(NEXT(open64), path, flags, OPTIONAL(int, flags));
}

HOOK(int, openat, int folder, const char *path, int flags, ...)
{
	return open_at_with(NEXT(openat), folder, path, flags, OPTIONAL(int, flags));
}

HOOK(int, openat64, int folder, const char *path, int flags, ...)
{
	return open_at_with(NEXT(openat64), folder, path, flags, OPTIONAL(int, flags));
}

/* _FORTIFY_SOURCE has these for a call with no mode. */
HOOK(int, __open_2, const char *path, int flags)
{
	return after_open(path, flags, NEXT(__open_2)(path, flags));
}

HOOK(int, __open64_2, const char *path, int flags)
{
	return after_open(path, flags, NEXT(__open64_2)(path, flags));
}

static int duplicated(int fd)
{
	recheck(fd);
	return fd;
}

static int redirected(int fd)
{
	if (fd == STDERR_FILENO)
		note_standard_error();
	return duplicated(fd);
}

HOOK(int, dup, int fd)
{
	return duplicated(NEXT(dup)(fd));
}

HOOK(int, dup2, int fd, int to)
{
	return redirected(NEXT(dup2)(fd, to));
}

HOOK(int, dup3, int fd, int to, int flags)
{
	return redirected(NEXT(dup3)(fd, to, flags));
}

static int fcntl_with(int (*next)(int, int, ...), int fd, int command, void *argument)
{
	int result = next(fd, command, argument);

	return command == F_DUPFD || command == F_DUPFD_CLOEXEC ? duplicated(result) : result;
}

HOOK(int, fcntl, int fd, int command, ...)
{
	return fcntl_with(NEXT(fcntl), fd, command, OPTIONAL(void *, command));
}

HOOK(int, fcntl64, int fd, int command, ...)
{
	return fcntl_with(NEXT(fcntl64), fd, command, OPTIONAL(void *, command));
}

HOOK(int, __fcntl_time64, int fd, int command, ...)
{
	return fcntl_with(NEXT(__fcntl_time64), fd, command, OPTIONAL(void *, command));
}

static ssize_t transfer(int fd, const void *buffer, size_t length, bool is_read)
{
	int saved = errno;

	return finish(i2c_read_write(fd, (void *)buffer, length, is_read), saved);
}

/* Each part is a message of its own. */
static ssize_t transfer_parts(int fd, const struct iovec *parts, int count, bool is_read)
{
	ssize_t total = 0;

	if (identify(fd).kind != BUS_FILE || count > UIO_MAXIOV)
		return NOT_OURS;
	for (int i = 0; i < count; i++) {
		struct iovec part;
		ssize_t done;

		if (copy_in(&part, &parts[i], sizeof(part)))
			return finish(-EFAULT, 0);
		if (!part.iov_len)
			continue;
		done = transfer(fd, part.iov_base, part.iov_len, is_read);
		if (done < 0)
			return total ?: done;
		total += done;
		if ((size_t)done < part.iov_len)
			break;
	}
	return count < 0 ? NOT_OURS : total;
}

/* Every read and write of the program comes by here, so other files pay for one test only. */
#define ON_A_BUS(ours, theirs) ({						\
	ssize_t _result = may_be_bus(fd) ? (ours) : NOT_OURS;			\
										\
	_result == NOT_OURS ? (theirs) : _result;				\
})

HOOK(ssize_t, read, int fd, void *buffer, size_t length)
{
	return ON_A_BUS(transfer(fd, buffer, length, true), NEXT(read)(fd, buffer, length));
}

HOOK(ssize_t, __read_chk, int fd, void *buffer, size_t length, size_t room)
{
	return length <= room ? hook_read(fd, buffer, length) :
				NEXT(__read_chk)(fd, buffer, length, room);
}

HOOK(ssize_t, write, int fd, const void *buffer, size_t length)
{
	return ON_A_BUS(transfer(fd, buffer, length, false), NEXT(write)(fd, buffer, length));
}

HOOK(ssize_t, readv, int fd, const struct iovec *parts, int count)
{
	return ON_A_BUS(transfer_parts(fd, parts, count, true), NEXT(readv)(fd, parts, count));
}

HOOK(ssize_t, writev, int fd, const struct iovec *parts, int count)
{
	return ON_A_BUS(transfer_parts(fd, parts, count, false), NEXT(writev)(fd, parts, count));
}

/* A bus takes no notice of the offset. */
static ssize_t transfer_at(int fd, const void *buffer, size_t length, __s64 offset, bool is_read)
{
	return offset < 0 ? NOT_OURS : transfer(fd, buffer, length, is_read);
}

/* In glibc, the calls without "64" take a short offset whatever off_t is. */
#ifdef __GLIBC__
#define PLAIN_OFFSET	__off_t
#else
#define PLAIN_OFFSET	off_t
#endif

HOOK(ssize_t, pread, int fd, void *buffer, size_t length, PLAIN_OFFSET offset)
{
	return ON_A_BUS(transfer_at(fd, buffer, length, offset, true),
			NEXT(pread)(fd, buffer, length, offset));
}

HOOK(ssize_t, pwrite, int fd, const void *buffer, size_t length, PLAIN_OFFSET offset)
{
	return ON_A_BUS(transfer_at(fd, buffer, length, offset, false),
			NEXT(pwrite)(fd, buffer, length, offset));
}

HOOK(ssize_t, pread64, int fd, void *buffer, size_t length, __s64 offset)
{
	return ON_A_BUS(transfer_at(fd, buffer, length, offset, true),
			NEXT(pread64)(fd, buffer, length, offset));
}

HOOK(ssize_t, pwrite64, int fd, const void *buffer, size_t length, __s64 offset)
{
	return ON_A_BUS(transfer_at(fd, buffer, length, offset, false),
			NEXT(pwrite64)(fd, buffer, length, offset));
}

static int divert_ioctl(int fd, unsigned int number, void *argument)
{
	int result = NOT_OURS, saved = errno;
	struct file file;

	if (number >> 8 != I2C_TYPE && _IOC_TYPE(number) != GPIO_TYPE)
		return NOT_OURS;
	/* Programs time sensors' pulses with these, so real lines get them with no delay. */
	if (is_lines_ioctl(number)) {
		result = kernel_ioctl(fd, number, (uintptr_t)argument);
		if (result != -ENOTTY)
			return (int)finish(result, saved);
		result = NOT_OURS;
	}

	file = identify(fd);
	if (file.kind == BUS_FILE)
		result = i2c_ioctl(&file, number, argument);
	else if (file.kind != OTHER_FILE && _IOC_TYPE(number) == GPIO_TYPE)
		result = gpio_ioctl(&file, number, argument);
	return (int)finish(result, saved);
}

static int ioctl_with(int (*next)(int, unsigned long, ...), int fd, unsigned long number,
		      void *argument)
{
	int result = divert_ioctl(fd, number, argument);

	return result == NOT_OURS ? next(fd, number, argument) : result;
}

HOOK(int, ioctl, int fd, unsigned long number, ...)
{
	return ioctl_with(NEXT(ioctl), fd, number, OPTIONAL(void *, number));
}

HOOK(int, __ioctl_time64, int fd, unsigned long number, ...)
{
	return ioctl_with(NEXT(__ioctl_time64), fd, number, OPTIONAL(void *, number));
}

/* pigpio's clients look for its daemon on this computer, unless $PIGPIO_ADDR names another. */
static bool is_pigpio(const struct sockaddr *address, socklen_t length)
{
	const char *port = getenv("PIGPIO_PORT");
	union {
		struct sockaddr_in four;
		struct sockaddr_in6 six;
	} peer = { .six = {} };

	if (copy_in(&peer, address, length < sizeof(peer) ? length : sizeof(peer)) ||
	    ntohs(peer.four.sin_port) != (port ? strtol(port, NULL, 10) : PIGPIO_PORT))
		return false;
	if (peer.four.sin_family == AF_INET)
		return getenv("PIGPIO_ADDR") || ntohl(peer.four.sin_addr.s_addr) == INADDR_LOOPBACK;
	return peer.six.sin6_family == AF_INET6 &&
	       (getenv("PIGPIO_ADDR") || IN6_IS_ADDR_LOOPBACK(&peer.six.sin6_addr));
}

HOOK(int, connect, int fd, const struct sockaddr *address, socklen_t length)
{
	int result = NEXT(connect)(fd, address, length), error = errno;

	if (is_pigpio(address, length))
		note_unserved(BY_PIGPIO);
	errno = error;
	return result;
}

/* Shells end this way, which runs no destructor. */
HOOK(void, _exit, int status)
{
	note_exit();
	NEXT(_exit)(status);
}
