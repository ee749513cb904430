// SPDX-License-Identifier: MIT
/* Reading the values of options and operands: numbers, times, colours and words. */
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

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

bool is_level(const char *text)
{
	return !strcmp(text, "on") || !strcmp(text, "off") ||
	       !(*text == '#' || isalpha((unsigned char)*text));
}

int parse_level(const char *what, const char *text)
{
	if (!strcmp(text, "on"))
		return LCD1602_MAX_BRIGHTNESS;
	if (!strcmp(text, "off"))
		return 0;
	return parse_integer(what, text, 0, LCD1602_MAX_BRIGHTNESS);
}

int parse_color(const char *text)
{
	static const struct {
		const char *name;
		int rgb;
	} colors[] = {
		{ "red", 0xff0000 }, { "orange", 0xff8000 }, { "yellow", 0xffff00 },
		{ "green", 0x00ff00 }, { "cyan", 0x00ffff }, { "blue", 0x0000ff },
		{ "purple", 0x8000ff }, { "magenta", 0xff00ff }, { "white", LCD1602_WHITE },
	};

	for (size_t i = 0; i < COUNT(colors); i++)
		if (!strcasecmp(text, colors[i].name))
			return colors[i].rgb;
	if (*text != '#' || strspn(text + 1, "0123456789abcdefABCDEF") != 6 || text[7])
		usage_error("a colour must be a name or like '#ff8000', not '%s'\n%s", text,
			    "The names are " COLOR_NAMES ".");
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
