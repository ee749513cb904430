// SPDX-License-Identifier: MIT
/* The commands print, marquee and clear. */
#include <err.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "ctl.h"
#include "input.h"

/* The options of the commands in this file. */
static struct {
	int step_ms;
	bool scroll;
	bool stop;
} given = { .step_ms = 300 };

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
void print_rows(const struct panel *panel, const struct options *options, bool scroll,
		char *text)
{
	unsigned int flags = options->align | (scroll ? LCD1602_TEXT_SCROLL : 0);
	struct field field = panel_field(panel, options);

	for (int row = field.row; row < panel->info.rows && (text || !has_position(options));
	     row++) {
		const char *line = text ? strsep(&text, "\n") : "";
		int ret = lcd1602_put_text(panel->lcd, row, field.column, field.width, flags, line,
					   strlen(line));

		if (ret == -EINVAL && scroll) {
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

static int run_print(const struct options *options)
{
	struct panel panel;
	char *text;

	check_source(options);
	if ((options->align || given.scroll) && !options->width)
		usage_error("--%s needs a width above 0", options->align ? "align" : "scroll");
	panel_open(&panel, options, true);
	panel_field(&panel, options);
	text = get_text(options, '\n');

	if (!has_position(options))
		panel_check(&panel, lcd1602_set_shift(panel.lcd, 0, LCD1602_SHIFT_ABSOLUTE));
	print_rows(&panel, options, given.scroll, text);
	free(text);
	return panel_close(&panel);
}

static const struct option_spec print_options[] = {
	OPTION_ROW,
	OPTION_COLUMN,
	OPTION_WIDTH,
	OPTION_ALIGN,
	OPTION_FILE,
	{ "scroll", 0, NULL, "keep scrolling each line that does not fit", .flag = &given.scroll },
	{}
};

const struct command print_command = {
	.name = "print",
	.run = run_print,
	.synopsis = "[OPTION]... [TEXT]...",
	.summary = "show text, with each argument or line on a row of its own",
	.options = print_options,
	.max_operands = ANY_NUMBER,
	.notes =
		"With no TEXT, the text is read from standard input. With no --row, --column or\n"
		"--width, it replaces the whole page. --width 0 changes only the cells that the\n"
		"text needs.\n",
};

static int run_marquee(const struct options *options)
{
	struct panel panel;
	struct field field;
	char *text;
	int ret;

	check_source(options);
	if (given.stop && (options->file || options->count))
		usage_error("--stop takes no text");
	panel_open(&panel, options, true);
	field = panel_field(&panel, options);

	text = given.stop ? NULL : get_text(options, ' ');
	ret = lcd1602_set_marquee(panel.lcd, field.row, given.step_ms, 0, text,
				  text ? strlen(text) : 0);
	free(text);
	if (ret == -EINVAL)
		errx(EXIT_FAILURE, "the text is too long: a marquee holds %d characters",
		     LCD1602_MAX_MARQUEE);
	panel_check(&panel, ret);
	return panel_close(&panel);
}

static const struct option_spec marquee_options[] = {
	OPTION_ROW,
	OPTION_FILE,
	{ "step", 's', "MS", "milliseconds between steps (default: 300)",
	  .integer = &given.step_ms, .min = LCD1602_MIN_MARQUEE_MS, .max = LCD1602_MAX_MARQUEE_MS },
	{ "stop", 0, NULL, "stop scrolling, and blank the row", .flag = &given.stop },
	{}
};

const struct command marquee_command = {
	.name = "marquee",
	.run = run_marquee,
	.synopsis = "[OPTION]... [TEXT]...",
	.summary = "scroll text through a row, which goes on after the command ends",
	.options = marquee_options,
	.max_operands = ANY_NUMBER,
};

static int run_clear(const struct options *options)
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

static const struct option_spec clear_options[] = {
	OPTION_ROW,
	OPTION_COLUMN,
	OPTION_WIDTH,
	{}
};

const struct command clear_command = {
	.name = "clear",
	.run = run_clear,
	.synopsis = "[OPTION]...",
	.summary = "blank the page, or part of a row",
	.options = clear_options,
};
