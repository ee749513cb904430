// SPDX-License-Identifier: MIT
/* gpio.h on libgpiod 1. An output is a struct gpiod_line. */
#include <gpiod.h>
#include <stdio.h>

#include "gpio.h"

const bool has_libgpiod = true;

struct gpiod_chip *chip_open(const char *path)
{
	return gpiod_chip_open(path);
}

void chip_close(struct gpiod_chip *chip)
{
	gpiod_chip_close(chip);
}

int chip_consumer(struct gpiod_chip *chip, unsigned int line, char *consumer, size_t size)
{
	struct gpiod_line *info = gpiod_chip_get_line(chip, line);

	if (!info)
		return -1;
	snprintf(consumer, size, "%s", gpiod_line_consumer(info) ?: "");
	return gpiod_line_is_used(info);
}

struct output *output_claim(struct gpiod_chip *chip, unsigned int line, bool active_low)
{
	int flags = active_low ? GPIOD_LINE_REQUEST_FLAG_ACTIVE_LOW : 0;
	struct gpiod_line *output = gpiod_chip_get_line(chip, line);

	if (!output || gpiod_line_request_output_flags(output, GPIO_CONSUMER, flags, 0))
		return NULL;
	return (struct output *)output;
}

int output_set(struct output *output, bool active)
{
	return gpiod_line_set_value((struct gpiod_line *)output, active);
}

void output_release(struct output *output)
{
	gpiod_line_release((struct gpiod_line *)output);
}
