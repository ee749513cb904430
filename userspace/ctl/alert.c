// SPDX-License-Identifier: MIT
/* The commands alert and dismiss. An alert is a cover that stays after the tool has ended. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cover.h"
#include "rows.h"

#define DEFAULT_TIME_MS	5000

/* The options of alert. */
static struct {
	int time_ms;
	bool until_dismissed;
	double bar;		/* 1 is a full bar; NAN for none */
} given = { .bar = NAN };

static void parse_bar(const char *text)
{
	size_t length = strlen(text);
	char *number = format_string("%s", text);

	if (length > 1 && text[length - 1] == '%')
		number[length - 1] = '\0';
	given.bar = parse_real("--bar", number) / 100;
	free(number);
}

/* The bar's place. It has the last row, or half of a panel's only row if there is text too. */
static struct field bar_field(const struct panel *panel, bool has_text)
{
	int row = panel->info.rows - 1;
	int column = !row && has_text ? panel->info.columns / 2 : 0;

	return (struct field){ row, column, panel->info.columns - column };
}

static int run_alert(const struct options *options)
{
	bool has_bar = !isnan(given.bar);
	struct field field, bar;
	struct panel panel;
	struct rows rows;
	char *text;
	int height;

	if (given.until_dismissed && !cover_has_name())
		usage_error("--until-dismissed needs a --name, by which to dismiss the alert");
	if (given.until_dismissed && given.time_ms)
		usage_error("give either --time or --until-dismissed");

	/* A bar is an alert in itself, so do not wait for somebody to type its text. */
	if (has_bar && !options->count && !options->file && isatty(STDIN_FILENO))
		text = join_operands(options, 0, '\n');
	else
		text = get_text(options, '\n');

	panel_open(&panel, options, true);
	if (overflow.step_ms)
		panel_require_abi(&panel, 3);
	field = panel_field(&panel, options);
	height = panel.info.rows;
	bar = bar_field(&panel, *text);
	if (has_bar && bar.column)
		field.width = bar.column;
	else if (has_bar)
		height = bar.row;
	overflow.scroll = true;
	rows = split_rows(&panel, options, field.width, height, text);

	/* Only now, as a cover shows even if it stays blank, and ends the one with its name. */
	if (given.until_dismissed)
		panel_cover(&panel, options, 0, LCD1602_COVER_UNTIL_DISMISSED);
	else
		panel_cover(&panel, options, given.time_ms ?: DEFAULT_TIME_MS, 0);
	if (has_bar)
		panel_check(&panel, lcd1602_hbar(panel.lcd, bar.row, bar.column, bar.width,
						 given.bar));
	draw_rows(&panel, options, field, &rows);
	free(text);
	return panel_close(&panel);
}

static const struct option_spec alert_options[] = {
	{ "time", 0, "SECONDS", "how long to show it (default: 5)",
	  .milliseconds = &given.time_ms },
	{ "until-dismissed", 0, NULL, "show it with no time limit; needs --name",
	  .flag = &given.until_dismissed },
	OPTION_NAME,
	OPTION_PRIORITY,
	OPTION_LIGHT,
	{ "bar", 0, "PERCENT", "draw a bar on the last row", .parse = parse_bar },
	OPTION_ALIGN,
	OPTION_FILE,
	OPTION_WRAP,
	{ "scroll", 0, NULL, "scroll what does not fit, as an alert always does",
	  .flag = &overflow.scroll },
	OPTION_STEP,
	{}
};

const struct command alert_command = {
	.name = "alert",
	.run = run_alert,
	.synopsis = "[OPTION]... [TEXT]...",
	.summary = "show text over the shared screen for a while, or until dismissed",
	.options = alert_options,
	.max_operands = ANY_NUMBER,
	.notes =
		"The text is read as for print. The command returns at once, and the driver\n"
		"ends the alert. A NAME of more than 63 bytes is shortened in a way that\n"
		"keeps it distinct. Give --light twice for a level and a colour; what the\n"
		"light cannot do is ignored. On a panel of one row, --bar takes the right\n"
		"half.\n",
};

static int run_dismiss(const struct options *options)
{
	char name[LCD1602_NAME_SIZE];
	struct panel panel;

	/* One bad name refuses the whole command line. */
	for (int i = 0; i < options->count; i++)
		make_cover_name(options->operands[i], name);

	panel_open(&panel, options, true);
	if (!options->count)
		panel_check(&panel, lcd1602_dismiss(panel.lcd));
	for (int i = 0; i < options->count; i++) {
		make_cover_name(options->operands[i], name);
		panel_check(&panel, lcd1602_dismiss_named(panel.lcd, name));
	}
	return panel_close(&panel);
}

const struct command dismiss_command = {
	.name = "dismiss",
	.run = run_dismiss,
	.synopsis = "[NAME]...",
	.summary = "end the alerts with these names, or all alerts",
	.max_operands = ANY_NUMBER,
	.notes =
		"It is no error if there is no such alert. With no NAME, the covers of programs\n"
		"that are still running stay. lcd1602ctl info lists the names.\n",
};
