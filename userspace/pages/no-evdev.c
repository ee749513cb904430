// SPDX-License-Identifier: MIT
/* In place of evdev.c, in a build without libevdev. No input device ever opens. */
#include "keys.h"

bool evdev_open(struct key_source *source, const char *path, struct problem *problem)
{
	(void)source;
	return set_problem(problem, 0, "%s: this lcd1602ctl was built without libevdev\n%s", path,
			   "Install libevdev-dev, and build it again.");
}

enum key_result evdev_read(struct key_source *source, struct key *key)
{
	(void)source;
	(void)key;
	return SOURCE_ENDED;
}

void evdev_close(struct key_source *source)
{
	(void)source;
}
