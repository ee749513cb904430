// SPDX-License-Identifier: GPL-2.0
/*
 * usage: on-gpiod DEVICE TEXT
 *
 * Drives the simulated panel through libgpiod, whose major version is GPIOD.
 */
#include <gpiod.h>

#include "client.h"

#define COUNT	6

/* DB4 to DB7, RS and E. */
static unsigned int offsets[COUNT] = { 4, 5, 6, 7, 8, 10 };

#if GPIOD == 1
static struct gpiod_line_bulk lines;

static void request(struct gpiod_chip *chip)
{
	MUST(gpiod_chip_get_lines(chip, offsets, COUNT, &lines));
	MUST(gpiod_line_request_bulk_output(&lines, "on-gpiod", NULL));
}

static void set(int bits)
{
	int values[COUNT];

	for (int i = 0; i < COUNT; i++)
		values[i] = bits >> i & 1;
	MUST(gpiod_line_set_value_bulk(&lines, values));
}
#else
static struct gpiod_line_request *lines;

static void request(struct gpiod_chip *chip)
{
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	struct gpiod_line_config *config = gpiod_line_config_new();

	MUST(gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_OUTPUT));
	MUST(gpiod_line_config_add_line_settings(config, offsets, COUNT, settings));
	lines = gpiod_chip_request_lines(chip, NULL, config);
	if (!lines)
		err(1, "request");
}

static void set(int bits)
{
	for (int i = 0; i < COUNT; i++)
		MUST(gpiod_line_request_set_value(lines, offsets[i], bits >> i & 1));
}
#endif

static void pulse(int nibble, int rs)
{
	for (int step = 0; step < 3; step++) {
		set(nibble | rs << 4 | (step == 1) << 5);
		usleep(2);
	}
}

int main(int argc, char **argv)
{
	struct gpiod_chip *chip = argc == 3 ? gpiod_chip_open(argv[1]) : NULL;

	if (!chip)
		err(1, "open");
	request(chip);
	start();
	print(argv[2]);
	return 0;
}
