// SPDX-License-Identifier: MIT
/* The command "number". It counts in millionths, so that ten steps of 0.1 make exactly 1. */
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "dialog.h"
#include "paint.h"

#define ONE		1000000LL
#define LARGEST		1e9	/* up to here, a double has every millionth */
#define NUMBER_SIZE	32

static long long minimum, maximum = 100 * ONE, step = ONE, value = LLONG_MIN;

static long long parse_millionths(const char *what, const char *text)
{
	double real = parse_real(what, text);

	if (real < -LARGEST || real > LARGEST)
		usage_error("%s must be from %.0f to %.0f, not '%s'", what, -LARGEST, LARGEST,
			    text);
	return (long long)(real * ONE + (real < 0 ? -0.5 : 0.5));
}

static void parse_minimum(const char *text)
{
	minimum = parse_millionths("--min", text);
}

static void parse_maximum(const char *text)
{
	maximum = parse_millionths("--max", text);
}

static void parse_value(const char *text)
{
	value = parse_millionths("--value", text);
}

static void parse_step(const char *text)
{
	step = parse_millionths("--step", text);
	if (step <= 0)
		usage_error("--step must be at least 0.000001, not '%s'", text);
}

static long long within_limits(long long number)
{
	if (number < minimum)
		return minimum;
	return MIN(number, maximum);
}

/* The fewest that write every number which the keys can reach. */
static int decimals_needed(void)
{
	int decimals = 0;

	for (long long unit = ONE; minimum % unit || maximum % unit || step % unit || value % unit;
	     unit /= 10)
		decimals++;
	return decimals;
}

static int format_number(char *text, long long number, int decimals)
{
	return snprintf(text, NUMBER_SIZE, "%.*f", decimals, (double)number / ONE);
}

/* Draws the title, and returns the field that is left for the number. */
static struct field lay_out(const struct panel *panel, const char *title, int decimals)
{
	int columns = panel->info.columns, title_width = columns;
	struct field number = { 1, 0, columns };

	if (panel->info.rows == 1) {
		char text[NUMBER_SIZE];
		int lowest = format_number(text, minimum, decimals);
		int highest = format_number(text, maximum, decimals);
		int width = MAX(lowest, highest);

		width = MIN(width, columns);
		number = (struct field){ 0, columns - width, width };
		title_width = number.column - 1;
	}
	if (title_width > 0)
		put_line(panel, (struct field){ 0, 0, title_width }, LCD1602_TEXT_SCROLL, title,
			 strlen(title));
	return number;
}

static int run_number(const struct options *options)
{
	char text[NUMBER_SIZE];
	struct dialog dialog;
	struct field field;
	struct key key;
	int decimals;

	if (minimum > maximum)
		usage_error("--min must not be above --max, which is 100 by default");
	value = within_limits(value);
	decimals = decimals_needed();

	dialog_open(&dialog, options);
	field = lay_out(&dialog.panel, options->count ? options->operands[0] : "", decimals);
	for (;;) {
		bool raises;

		put_line(&dialog.panel, field, LCD1602_TEXT_RIGHT | LCD1602_TEXT_SCROLL, text,
			 format_number(text, value, decimals));
		if (!dialog_next_move(&dialog, &key))
			return dialog_close(&dialog, text);

		/* Clockwise goes down a menu, but people expect it to raise a number. */
		raises = key.name == (key.turned ? DOWN : UP);
		value = within_limits(raises ? value + step : value - step);
	}
}

const struct command number_command = {
	.name = "number",
	.run = run_number,
	.synopsis = "[OPTION]... [TITLE]",
	.summary = "let the keys set a number on a cover, and print it",
	.options = (const struct option_spec[]){
		{ "min", 0, "NUMBER", "the lowest (default: 0)", .parse = parse_minimum },
		{ "max", 0, "NUMBER", "the highest (default: 100)", .parse = parse_maximum },
		{ "step", 0, "NUMBER", "the change for each key (default: 1)",
		  .parse = parse_step },
		{ "value", 0, "NUMBER", "start here (default: the lowest)", .parse = parse_value },
		OPTION_IDLE_TIME, OPTION_KEYS, OPTION_PRIORITY, OPTION_LIGHT, {}
	},
	.max_operands = 1,
	.notes = "Up raises the number, down lowers it, and select accepts it.\n" DIALOG_NOTES,
};
