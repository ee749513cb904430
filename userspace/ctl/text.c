// SPDX-License-Identifier: MIT
/* The commands print, marquee and clear. */
#include <err.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "rows.h"

#define MARQUEE_STEP_MS	300

static bool follow, stop;

static void check_print_options(const struct options *options)
{
	check_text_source(options);
	if (!options->width && (options->align || overflow.scroll || overflow.wrap))
		usage_error("--%s needs a width above 0",
			    options->align ? "align" : overflow.scroll ? "scroll" : "wrap");
	if (overflow.step_ms && !overflow.scroll)
		usage_error("--step needs --scroll");
	if (follow && options->count)
		usage_error("--follow reads standard input or --file, and takes no text");
}

static int run_print(const struct options *options)
{
	struct panel panel;
	struct field field;
	struct rows rows;
	char *text;

	check_print_options(options);
	panel_open(&panel, options, true);
	field = panel_field(&panel, options);
	if (follow)
		return follow_input(&panel, options);

	text = get_text(options, '\n');
	rows = split_rows(&panel, options, field.width, panel.info.rows - field.row, text);
	if (!has_position(options))
		panel_check(&panel, lcd1602_set_shift(panel.lcd, 0, LCD1602_SHIFT_ABSOLUTE));
	draw_rows(&panel, options, field, &rows);
	free(text);
	return panel_close(&panel);
}

static const struct option_spec print_options[] = {
	OPTION_ROW,
	OPTION_COLUMN,
	OPTION_WIDTH,
	OPTION_ALIGN,
	OPTION_FILE,
	OPTION_WRAP,
	{ "scroll", 0, NULL, "keep scrolling each line that does not fit",
	  .flag = &overflow.scroll },
	OPTION_STEP,
	{ "follow", 0, NULL, "show each line as it arrives, until the input ends",
	  .flag = &follow },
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
		"With no TEXT, the text is read from standard input. With no --row, --column\n"
		"or --width, it replaces the whole screen. --width 0 changes only the cells\n"
		"that the text needs. A long line is cut, and lines for which there is no row\n"
		"give a warning. With --wrap and --scroll, only the last row scrolls. No\n"
		"escape sequence is obeyed, and the cursor stays where it is.\n\n"
		"A file may be UTF-8, Windows-1252, or UTF-16 or UTF-32 with a byte-order\n"
		"mark, with any line ending. It may have 1 MiB, and no NUL. Blanks at the\n"
		"ends of its lines are ignored.\n\n"
		"With --follow and a position, each line replaces the one before, and with\n"
		"--wrap the rows below too. With no position, the lines move up as in a log,\n"
		"and a blank line waits until text follows it. Of more than 25 lines a second\n"
		"the latest are shown, so their writer never waits. A line is cut after 1024\n"
		"bytes, NULs are dropped, and UTF-16 and UTF-32 are refused. A panel that is\n"
		"offline or unplugged gets the latest lines when it is back.\n",
};

static int run_marquee(const struct options *options)
{
	struct panel panel;
	struct field field;
	char *text;
	int ret;

	check_text_source(options);
	if (stop && (options->file || options->count))
		usage_error("--stop takes no text");
	panel_open(&panel, options, true);
	field = panel_field(&panel, options);

	text = stop ? NULL : get_text(options, ' ');
	ret = lcd1602_set_marquee(panel.lcd, field.row, overflow.step_ms ?: MARQUEE_STEP_MS, 0,
				  text, text ? strlen(text) : 0);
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
	OPTION_STEP,
	{ "stop", 0, NULL, "stop scrolling, and blank the row", .flag = &stop },
	{}
};

const struct command marquee_command = {
	.name = "marquee",
	.run = run_marquee,
	.synopsis = "[OPTION]... [TEXT]...",
	.summary = "scroll text through a row, which goes on after the command ends",
	.options = marquee_options,
	.max_operands = ANY_NUMBER,
	.notes =
		"Up to 256 characters scroll until the row is written again. Unlike print\n"
		"--scroll, this also moves text that would fit. Arguments and lines are\n"
		"joined by blanks.\n",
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
	.summary = "blank the shared screen, or part of a row",
	.options = clear_options,
	.notes =
		"With no option, the cursor also goes to the top left.\n",
};
