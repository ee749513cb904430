// SPDX-License-Identifier: MIT
/* gpio.h in a build without libgpiod. No chip can be opened, so the rest is never reached. */
#include <errno.h>

#include "gpio.h"

#define UNUSED	__attribute((__unused__))

const bool has_libgpiod;

struct gpiod_chip *chip_open(const char *path UNUSED)
{
	errno = EOPNOTSUPP;
	return NULL;
}

void chip_close(struct gpiod_chip *chip UNUSED)
{
}

int chip_consumer(struct gpiod_chip *chip UNUSED, unsigned int line UNUSED, char *consumer UNUSED,
		  size_t size UNUSED)
{
	return -1;
}

struct output *output_claim(struct gpiod_chip *chip UNUSED, unsigned int line UNUSED,
			    bool active_low UNUSED)
{
	return NULL;
}

int output_set(struct output *output UNUSED, bool active UNUSED)
{
	return -1;
}

void output_release(struct output *output UNUSED)
{
}
