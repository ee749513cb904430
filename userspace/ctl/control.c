// SPDX-License-Identifier: MIT
/* The commands cursor and reset. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "panel.h"

static int run_cursor(const struct options *options)
{
	bool moves = options->row != NOT_GIVEN || options->column != NOT_GIVEN;
	unsigned int row, column, modes = 0;
	struct panel panel;
	struct field field;

	if (options->count)
		modes = parse_word("the style", options->operands[0], cursor_styles) *
			LCD1602_MODE_UNDERLINE;
	panel_open(&panel, options, moves || options->count);
	field = panel_field(&panel, options);
	panel_check(&panel, lcd1602_get_cursor(panel.lcd, &row, &column));

	if (options->row != NOT_GIVEN)
		row = field.row;
	if (moves)
		panel_check(&panel, lcd1602_set_cursor(panel.lcd, row, field.column));

	if (options->count) {
		panel_check(&panel, lcd1602_set_modes(panel.lcd, CURSOR_MODES, modes));
	} else if (!moves) {
		panel_check(&panel, lcd1602_get_modes(panel.lcd, &modes));
		printf("%u %u %s\n", row, column, cursor_style(modes));
	}
	return panel_close(&panel);
}

static const struct option_spec cursor_options[] = {
	OPTION_ROW,
	OPTION_COLUMN,
	{}
};

const struct command cursor_command = {
	.name = "cursor",
	.run = run_cursor,
	.synopsis = "[OPTION]... [off|underline|blink|both]",
	.summary = "place, show or hide the cursor",
	.options = cursor_options,
	.max_operands = 1,
	.notes =
		"With no argument, prints the cursor's row, column and style. If only a\n"
		"column is given, the cursor stays in its row.\n",
};

static int run_reset(const struct options *options)
{
	/* No ioctl restores the modes that this panel starts with, but this sequence does. */
	static const char full_reset[] = "\033c";
	struct panel panel;

	panel_open(&panel, options, true);
	if (write(lcd1602_fd(panel.lcd), full_reset, strlen(full_reset)) < 0)
		panel_check(&panel, -errno);
	panel_check(&panel, lcd1602_release_glyphs(panel.lcd, (1U << panel.info.glyph_count) - 1));
	if (panel.info.capabilities & LCD1602_CAP_BACKLIGHT)
		panel_check(&panel, lcd1602_set_backlight(panel.lcd, LCD1602_MAX_BRIGHTNESS));
	if (panel.info.capabilities & LCD1602_CAP_COLOR)
		panel_check(&panel, lcd1602_set_color(panel.lcd, LCD1602_WHITE));
	if (panel.info.abi_version > 2 && (panel.info.capabilities & LCD1602_CAP_BACKLIGHT))
		panel_check(&panel, lcd1602_set_light_limit(panel.lcd, LCD1602_MAX_BRIGHTNESS));
	if (panel.info.abi_version > 1)
		panel_check(&panel, lcd1602_dismiss(panel.lcd));
	panel_check(&panel, lcd1602_reinit(panel.lcd));
	return panel_close(&panel);
}

const struct command reset_command = {
	.name = "reset",
	.run = run_reset,
	.synopsis = "",
	.summary = "clear everything, and initialise the controller again",
	.notes =
		"It blanks the shared screen, releases all glyphs, restores the modes,\n"
		"switches the light on and lifts its limit, and ends all alerts.\n",
};
