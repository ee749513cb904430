// SPDX-License-Identifier: MIT
/* The commands backlight and contrast. */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ctl.h"

static int for_ms;

static unsigned int parse_brightness(const char *text)
{
	if (!strcmp(text, "on"))
		return LCD1602_MAX_BRIGHTNESS;
	if (!strcmp(text, "off"))
		return 0;
	return parse_integer("a level other than on or off", text, 0, LCD1602_MAX_BRIGHTNESS);
}

/* Sets the colour, and returns a level at which it can be seen. */
static unsigned int set_color(const struct panel *panel, unsigned int color)
{
	unsigned int brightness;

	if (!(panel->info.capabilities & LCD1602_CAP_COLOR))
		errx(EXIT_FAILURE, "%s: the backlight has only one colour", panel->path);
	panel_check(panel, lcd1602_set_color(panel->lcd, color));
	panel_check(panel, lcd1602_get_backlight(panel->lcd, &brightness));
	return brightness ?: LCD1602_MAX_BRIGHTNESS;
}

static int run_backlight(const struct options *options)
{
	const char *text = options->count ? options->operands[0] : "off";
	unsigned int color = *text == '#' ? parse_color(text) : 0;
	unsigned int brightness = *text == '#' ? 0 : parse_brightness(text);
	struct panel panel;

	if (for_ms && !options->count)
		usage_error("--for needs on, off or a level");
	panel_open(&panel, options, options->count);
	if (!(panel.info.capabilities & LCD1602_CAP_BACKLIGHT))
		errx(EXIT_FAILURE, "%s: the driver has no pin for the backlight\n%s", panel.path,
		     panel.info.bus == LCD1602_BUS_I2C ?
		     "If the module has a chip for it, name the product to the overlay." :
		     "If one is wired, give it to the overlay as pin_bl or pin_pwm.");

	if (*text == '#')
		brightness = set_color(&panel, color);
	if (for_ms) {
		panel_check(&panel, lcd1602_time_backlight(panel.lcd, brightness, for_ms));
	} else if (options->count) {
		panel_check(&panel, lcd1602_set_backlight(panel.lcd, brightness));
	} else {
		panel_check(&panel, lcd1602_get_backlight(panel.lcd, &brightness));
		printf("%u\n", brightness);
	}
	return panel_close(&panel);
}

static const struct option_spec backlight_options[] = {
	{ "for", 0, "SECONDS", "afterwards, return to the previous level;\n"
	  "if that was the same level, switch off", .milliseconds = &for_ms },
	{}
};

const struct command backlight_command = {
	.name = "backlight",
	.run = run_backlight,
	.synopsis = "[on|off|LEVEL|COLOUR] [--for SECONDS]",
	.summary = "switch, dim or colour the light",
	.options = backlight_options,
	.max_operands = 1,
	.notes =
		"LEVEL is from 0 to 255, and COLOUR like '#ff8000'. With no argument, prints\n"
		"the level.\n",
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
