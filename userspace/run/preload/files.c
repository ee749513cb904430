// SPDX-License-Identifier: MIT
/*
 * Tells the program's files apart.
 *
 * A bus or a GPIO chip is the real file wherever that opens. Otherwise the program gets a
 * stand-in, as it may want only the panel there. That is an empty, sealed memfd, whose time
 * stamps say what it stands for. So it needs no table to survive dup(), fork() and exec().
 */
#include <fcntl.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>
#include <sys/uio.h>
#include <unistd.h>

#include "preload.h"

#define I2C_MAJOR	89
/* A stand-in's st_mtim has these nanoseconds, plus its kind. */
#define STAND_IN_MARK	160216020
#define KNOWN_FDS	4096

/* Closing does not clear an entry: only open() and dup() can make the number a bus's again. */
static bool is_no_bus[KNOWN_FDS];
static bool has_seen_bus;

bool may_be_bus(int fd)
{
	return (unsigned int)fd < KNOWN_FDS ? !is_no_bus[fd] : has_seen_bus;
}

void recheck(int fd)
{
	if ((unsigned int)fd < KNOWN_FDS)
		is_no_bus[fd] = false;
}

struct file identify(int fd)
{
	struct file file = { .fd = fd };
	struct stat status;
	int saved = errno;

	if (fstat(fd, &status)) {
		errno = saved;
		return file;
	}

	if (S_ISCHR(status.st_mode) && major(status.st_rdev) == I2C_MAJOR) {
		file.kind = BUS_FILE;
		file.device = minor(status.st_rdev);
	} else if (S_ISCHR(status.st_mode)) {
		file.kind = CHARACTER_FILE;
		file.device = status.st_rdev;
	} else if (S_ISSOCK(status.st_mode)) {
		file.kind = SOCKET_FILE;
		file.device = status.st_ino;
	} else if (!status.st_nlink && !status.st_size &&
		   (status.st_mtim.tv_nsec == STAND_IN_MARK + BUS_FILE ||
		    status.st_mtim.tv_nsec == STAND_IN_MARK + CHARACTER_FILE)) {
		file.kind = status.st_mtim.tv_nsec - STAND_IN_MARK;
		file.device = status.st_mtim.tv_sec / 256;
		file.error = (int)(status.st_mtim.tv_sec % 256);
	}

	has_seen_bus |= file.kind == BUS_FILE;
	if ((unsigned int)fd < KNOWN_FDS)
		is_no_bus[fd] = file.kind != BUS_FILE;
	return file;
}

static bool starts_with(const char *text, const char *start)
{
	return !strncmp(text, start, strlen(start));
}

/* N, if @path is @start and then N; or else -1. */
static long number_after(const char *path, const char *start)
{
	size_t digits;

	if (!starts_with(path, start))
		return -1;
	path += strlen(start);
	digits = strspn(path, "0123456789");
	return digits && digits < 7 && !path[digits] ? strtol(path, NULL, 10) : -1;
}

static int open_stand_in(const char *path, int flags, int error)
{
	long bus = number_after(path, "/dev/i2c-"), chip = number_after(path, "/dev/gpiochip");
	struct file file = {
		.kind = bus >= 0 ? BUS_FILE : CHARACTER_FILE,
		.device = bus >= 0 ? bus : chip,
		.error = error,
	};
	struct timespec stamp = {
		.tv_sec = (time_t)(file.device * 256 + error),
		.tv_nsec = STAND_IN_MARK + file.kind,
	};
	int fd;

	if ((bus < 0 && chip < 0) || ask_server(bus >= 0 ? OP_OPEN_BUS : OP_OPEN_CHIP, &file, 0))
		return -1;
	fd = memfd_create(path, MFD_ALLOW_SEALING | (flags & O_CLOEXEC ? MFD_CLOEXEC : 0));
	if (fd >= 0) {
		fcntl(fd, F_ADD_SEALS, F_SEAL_GROW | F_SEAL_SEAL);
		futimens(fd, (struct timespec[]){ stamp, stamp });
	}
	return fd;
}

static bool is_panel(const char *path)
{
	const char *chosen;

	if (starts_with(path, "/dev/lcd"))
		return true;
	chosen = strstr(path, "lcd1602") ? getenv("LCD1602_DEVICE") : NULL;
	return chosen && !strcmp(path, chosen);
}

int after_open(const char *path, int flags, int fd)
{
	int error = errno;

	/* After any other error, the kernel may not have been able to read the path. */
	if (fd < 0 && error != ENOENT && error != EACCES && error != EPERM)
		return fd;

	if (is_panel(path))
		/* A program that also opens the panel finds there all that it has sent. */
		ask_server(OP_SETTLE, NULL, 0);
	else if (starts_with(path, "/dev/gpiomem") || !strcmp(path, "/dev/mem"))
		note_unserved(BY_REGISTERS);
	else if (!strcmp(path, "/dev/pigpio"))
		note_unserved(BY_PIGPIO);
	else if (!strcmp(path, "/sys/class/gpio/export"))
		note_unserved(BY_SYSFS);
	else if (fd < 0)
		fd = open_stand_in(path, flags, error);

	recheck(fd);
	errno = error;
	return fd;
}

static int copy(long call, void *ours, void *theirs, size_t size)
{
	struct iovec local = { ours, size }, remote = { theirs, size };
	long copied = size ? syscall(call, getpid(), &local, 1UL, &remote, 1UL, 0UL) : 0;

	if (copied == (long)size)
		return 0;
	if (copied >= 0 || errno == EFAULT || !theirs)
		return -EFAULT;

	/* The kernel lacks the call, or a sandbox forbids it. */
	if (call == SYS_process_vm_readv)
		memcpy(ours, theirs, size);
	else
		memcpy(theirs, ours, size);
	return 0;
}

int copy_in(void *to, const void *from, size_t size)
{
	return copy(SYS_process_vm_readv, to, (void *)from, size);
}

int copy_out(void *to, const void *from, size_t size)
{
	return copy(SYS_process_vm_writev, (void *)from, to, size);
}

int kernel_ioctl(int fd, unsigned int number, uintptr_t argument)
{
	long result = syscall(SYS_ioctl, fd, number, argument);

	return result < 0 ? -errno : (int)result;
}
