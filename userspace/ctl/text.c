// SPDX-License-Identifier: MIT
/* The commands print, marquee and clear. */
#include <err.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "ctl.h"
#include "input.h"

static bool has_position(const struct options *options)
{
	return options->row != NOT_GIVEN || options->column != NOT_GIVEN ||
	       options->width != NOT_GIVEN;
}

static void check_source(const struct options *options)
{
	if (options->file && options->count)
		usage_error("give either text or --file");
}

char *get_text(const struct options *options, char separator)
{
	check_source(options);
	return options->count ? join_operands(options, 0, separator) : read_text(options->file);
}

/* Rows are overwritten and never cleared first, so nothing flickers. */
void print_rows(const struct panel *panel, const struct options *options, char *text)
{
	unsigned int flags = options->align | (options->scroll ? LCD1602_TEXT_SCROLL : 0);
	struct field field = panel_field(panel, options);

	for (int row = field.row; row < panel->info.rows && (text || !has_position(options));
	     row++) {
		const char *line = text ? strsep(&text, "\n") : "";
		int ret = lcd1602_put_text(panel->lcd, row, field.column, field.width, flags, line,
					   strlen(line));

		if (ret == -EINVAL && options->scroll) {
			warnx("line %d is cut: only %d characters can scroll", row - field.row + 1,
			      LCD1602_MAX_MARQUEE);
			ret = lcd1602_put_text(panel->lcd, row, field.column, field.width, 0, line,
					       strlen(line));
		}
		panel_check(panel, ret);
	}

	if (text && text[strspn(text, " \t\n")])
		warnx("the panel has no row for line %d and what follows it",
		      panel->info.rows - field.row + 1);
}

int run_print(const struct options *options)
{
	struct panel panel;
	char *text;

	check_source(options);
	if ((options->align || options->scroll) && !options->width)
		usage_error("--%s needs a width above 0", options->align ? "align" : "scroll");
	panel_open(&panel, options, true);
	panel_field(&panel, options);
	text = get_text(options, '\n');

	if (!has_position(options))
		panel_check(&panel, lcd1602_set_shift(panel.lcd, 0, LCD1602_SHIFT_ABSOLUTE));
	print_rows(&panel, options, text);
	free(text);
	return panel_close(&panel);
}

int run_marquee(const struct options *options)
{
	struct panel panel;
	struct field field;
	char *text;
	int ret;

	check_source(options);
	if (options->stop && (options->file || options->count))
		usage_error("--stop takes no text");
	panel_open(&panel, options, true);
	field = panel_field(&panel, options);

	text = options->stop ? NULL : get_text(options, ' ');
	ret = lcd1602_set_marquee(panel.lcd, field.row, options->step_ms, 0, text,
				  text ? strlen(text) : 0);
	free(text);
	if (ret == -EINVAL)
		errx(EXIT_FAILURE, "the text is too long: a marquee holds %d characters",
		     LCD1602_MAX_MARQUEE);
	panel_check(&panel, ret);
	return panel_close(&panel);
}

int run_clear(const struct options *options)
{
	struct panel panel;
	struct field field;

	panel_open(&panel, options, true);
	field = panel_field(&panel, options);
	if (has_position(options))
		panel_check(&panel, lcd1602_put_text(panel.lcd, field.row, field.column,
						     field.width, 0, "", 0));
	else
		panel_check(&panel, lcd1602_clear(panel.lcd));
	return panel_close(&panel);
}
