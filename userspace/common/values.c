// SPDX-License-Identifier: MIT
/* Reading the values of options and operands: numbers, times, colours and words. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "command.h"

int parse_integer(const char *what, const char *text, int min, int max)
{
	char *end;
	long value = strtol(text, &end, 10);

	if (end == text || *end || value < min || value > max)
		usage_error("%s must be a whole number from %d to %d, not '%s'",
			    what, min, max, text);
	return value;
}

double parse_real(const char *what, const char *text)
{
	char *end;
	double value = strtod(text, &end);

	if (end == text || *end || !isfinite(value))
		usage_error("%s must be a number such as 42 or -0.5, not '%s'", what, text);
	return value;
}

int parse_color(const char *text)
{
	if (*text != '#' || strspn(text + 1, "0123456789abcdefABCDEF") != 6 || text[7])
		usage_error("a colour must be like '#ff8000', not '%s'", text);
	return strtol(text + 1, NULL, 16);
}

int parse_word(const char *what, const char *text, const char *const *words)
{
	char choices[256] = "";
	size_t used = 0;

	for (int i = 0; words[i]; i++) {
		if (!strcmp(text, words[i]))
			return i;
		if (used >= sizeof(choices))
			continue;
		used += snprintf(choices + used, sizeof(choices) - used, "%s%s",
				 !i ? "" : words[i + 1] ? ", " : " or ", words[i]);
	}
	usage_error("%s must be %s, not '%s'", what, choices, text);
}

int parse_seconds(const char *what, const char *text)
{
	double ms = 1000 * parse_real(what, text);

	if (ms < 1 || ms > LCD1602_MAX_TIME_MS)
		usage_error("%s must be from 0.001 to %d seconds, not '%s'", what,
			    LCD1602_MAX_TIME_MS / 1000, text);
	return ms;
}

void parse_align(const char *text)
{
	static const char *const sides[] = { "left", "center", "right", NULL };
	static const unsigned int flags[] = { 0, LCD1602_TEXT_CENTER, LCD1602_TEXT_RIGHT };

	command_line.align = flags[parse_word("--align", text, sides)];
}
