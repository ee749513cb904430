// SPDX-License-Identifier: MIT
/* The commands backlight and contrast. */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>

#include "panel.h"

/* The options of backlight. */
static struct {
	int for_ms;
	int wake_ms;
	int limit;
} given = { .limit = NOT_GIVEN };

/* Sets the colour, and returns a level at which it can be seen. */
static unsigned int set_color(const struct panel *panel, unsigned int color)
{
	unsigned int brightness;

	if (!(panel->info.capabilities & LCD1602_CAP_COLOR))
		errx(EXIT_FAILURE, "%s: the backlight has only one colour\n%s", panel->path,
		     "Give on, off or a level from 0 to 255.");
	panel_check(panel, lcd1602_set_color(panel->lcd, color));
	panel_check(panel, lcd1602_get_backlight(panel->lcd, &brightness));
	return brightness ?: LCD1602_MAX_BRIGHTNESS;
}

static void require_backlight(const struct panel *panel)
{
	if (!(panel->info.capabilities & LCD1602_CAP_BACKLIGHT))
		errx(EXIT_FAILURE, "%s: the driver has no pin for the backlight\n%s", panel->path,
		     panel->info.bus == LCD1602_BUS_I2C ?
		     "If the module has a chip for it, name the product to the overlay." :
		     "If one is wired, give it to the overlay as pin_bl or pin_pwm.");
}

static int run_backlight(const struct options *options)
{
	bool changes = options->count || given.wake_ms || given.limit != NOT_GIVEN;
	const char *text = options->operands[0];
	int color = NOT_GIVEN;
	unsigned int level = 0;
	struct panel panel;

	if (text && is_level(text))
		level = parse_level("a level other than on or off", text);
	else if (text)
		color = parse_color(text);
	if (given.for_ms && given.wake_ms)
		usage_error("give either --for or --wake");
	if (given.for_ms && !text)
		usage_error("--for needs on, off or a level");
	if (given.wake_ms && text && is_level(text) && !level)
		usage_error("--wake switches the light on; for a time of darkness, use --for");

	panel_open(&panel, options, changes);
	require_backlight(&panel);
	if (color != NOT_GIVEN)
		level = set_color(&panel, color);
	if (given.limit != NOT_GIVEN)
		panel_check(&panel, lcd1602_set_light_limit(panel.lcd, given.limit));

	if (given.wake_ms) {
		panel_check(&panel, lcd1602_wake_backlight(panel.lcd, level, given.wake_ms));
	} else if (given.for_ms) {
		panel_check(&panel, lcd1602_time_backlight(panel.lcd, level, given.for_ms));
	} else if (text) {
		panel_check(&panel, lcd1602_set_backlight(panel.lcd, level));
	} else if (!changes) {
		panel_check(&panel, lcd1602_get_backlight(panel.lcd, &level));
		printf("%u\n", level);
	}
	return panel_close(&panel);
}

static const struct option_spec backlight_options[] = {
	{ "wake", 0, "SECONDS", "light the panel for this long, then put the light\n"
	  "back as it was, on or off", .milliseconds = &given.wake_ms },
	{ "for", 0, "SECONDS", "keep the new level for this long, then return to the\n"
	  "previous one; if the two are the same, switch off", .milliseconds = &given.for_ms },
	{ "limit", 0, "LEVEL", "cap the light of the shared screen and of alerts:\n"
	  "0 keeps the panel dark, and 255 lifts the cap",
	  .integer = &given.limit, .max = LCD1602_MAX_BRIGHTNESS },
	{}
};

const struct command backlight_command = {
	.name = "backlight",
	.run = run_backlight,
	.synopsis = "[OPTION]... [on|off|LEVEL|COLOUR]",
	.summary = "switch, dim, colour or limit the light",
	.options = backlight_options,
	.max_operands = 1,
	.notes =
		"LEVEL is from 0 to 255. COLOUR is like '#ff8000', or one of\n"
		COLOR_NAMES ".\n"
		"With no argument, prints the shared screen's level.\n"
		"\n"
		"A light that cannot be dimmed is on at any level but 0. A colour also switches\n"
		"the light on, and stays when a timed level ends. With --wake and no level, the\n"
		"light comes on as bright as it last was.\n",
};

static int run_contrast(const struct options *options)
{
	unsigned int contrast = 0;
	struct panel panel;

	if (options->count)
		contrast = parse_integer("the contrast", options->operands[0], 0,
					 LCD1602_MAX_CONTRAST);
	panel_open(&panel, options, options->count);
	if (!(panel.info.capabilities & LCD1602_CAP_CONTRAST))
		errx(EXIT_FAILURE, "%s: this controller has no contrast to set\n%s", panel.path,
		     "Most modules have a potentiometer for it.");

	if (options->count) {
		panel_check(&panel, lcd1602_set_contrast(panel.lcd, contrast));
		panel_check(&panel, lcd1602_sync(panel.lcd));
	} else {
		panel_check(&panel, lcd1602_get_contrast(panel.lcd, &contrast));
		printf("%u\n", contrast);
	}
	return panel_close(&panel);
}

const struct command contrast_command = {
	.name = "contrast",
	.run = run_contrast,
	.synopsis = "[LEVEL]",
	.summary = "set the contrast of an ST7032 controller",
	.max_operands = 1,
	.notes =
		"LEVEL is from 0 to 63. With no argument, prints the level.\n",
};
