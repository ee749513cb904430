// SPDX-License-Identifier: MIT
/* gpio.h on libgpiod 2. An output is a struct gpiod_line_request for one line. */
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
	struct gpiod_line_info *info = gpiod_chip_get_line_info(chip, line);
	bool used;

	if (!info)
		return -1;
	snprintf(consumer, size, "%s", gpiod_line_info_get_consumer(info) ?: "");
	used = gpiod_line_info_is_used(info);
	gpiod_line_info_free(info);
	return used;
}

struct output *output_claim(struct gpiod_chip *chip, unsigned int line, bool active_low)
{
	struct gpiod_request_config *config = gpiod_request_config_new();
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	struct gpiod_line_config *lines = gpiod_line_config_new();
	struct gpiod_line_request *request = NULL;

	if (config && settings && lines) {
		gpiod_request_config_set_consumer(config, GPIO_CONSUMER);
		gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_OUTPUT);
		gpiod_line_settings_set_active_low(settings, active_low);
		gpiod_line_settings_set_output_value(settings, GPIOD_LINE_VALUE_INACTIVE);
		if (!gpiod_line_config_add_line_settings(lines, &line, 1, settings))
			request = gpiod_chip_request_lines(chip, config, lines);
	}

	gpiod_line_config_free(lines);
	gpiod_line_settings_free(settings);
	gpiod_request_config_free(config);
	return (struct output *)request;
}

int output_set(struct output *output, bool active)
{
	enum gpiod_line_value value = active ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;

	return gpiod_line_request_set_values((struct gpiod_line_request *)output, &value);
}

void output_release(struct output *output)
{
	gpiod_line_request_release((struct gpiod_line_request *)output);
}
