// SPDX-License-Identifier: MIT
/* The keys of Adafruit's plate, from the input device that the driver makes for them. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <linux/input.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "models.h"

/* From pin 0 of port A on. */
static const unsigned int codes[] = {
	BTN_SELECT, BTN_DPAD_RIGHT, BTN_DPAD_DOWN, BTN_DPAD_UP, BTN_DPAD_LEFT,
};

/* Returns -1 if the keys cannot be read any more. This drops the events that are waiting. */
static int keys_down(int fd)
{
	unsigned long bitmap[KEY_CNT / LONG_BIT] = {};
	int down = 0;

	if (ioctl(fd, EVIOCGKEY(sizeof(bitmap)), bitmap) < 0)
		return -1;
	for (size_t pin = 0; pin < COUNT(codes); pin++)
		down |= (int)(bitmap[codes[pin] / LONG_BIT] >> codes[pin] % LONG_BIT & 1) << pin;
	return down;
}

static void open_keys(struct plate_keys *keys, const struct target *target)
{
	struct stat status;
	glob_t found = {};
	char path[128];

	if (stat(target->path, &status))
		return;
	snprintf(path, sizeof(path), "/sys/dev/char/%u:%u/device/input/input*/event*",
		 major(status.st_rdev), minor(status.st_rdev));
	if (glob(path, 0, NULL, &found))
		return;

	snprintf(path, sizeof(path), "/dev/input%s", strrchr(found.gl_pathv[0], '/'));
	globfree(&found);
	keys->fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (keys->fd < 0) {
		/* Some libraries read this port for every write, so the text goes on. */
		run_advise("the plate's keys will not work: %s: %s", path, strerror(errno));
		return;
	}
	keys->is_open = true;
	keys->held = keys_down(keys->fd);
}

unsigned int plate_keys_read(struct plate_keys *keys, const struct target *target)
{
	struct input_event event;
	int down = 0;

	/* They come back with the panel, and udev may give them their group late. */
	if (!keys->is_open)
		open_keys(keys, target);
	if (!keys->is_open)
		return 0;

	while (read(keys->fd, &event, sizeof(event)) > 0)
		for (size_t pin = 0; pin < COUNT(codes); pin++)
			if (event.type == EV_KEY && event.code == codes[pin] && event.value == 1)
				keys->held |= BIT(pin);

	/* Ask, as the release may have gone to a program that took the keys. */
	if (keys->held || errno == ENODEV)
		down = keys_down(keys->fd);
	if (down < 0) {
		close(keys->fd);
		*keys = (struct plate_keys){};
	}
	keys->held &= down;
	return keys->held;
}
