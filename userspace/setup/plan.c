// SPDX-License-Identifier: MIT
/* An overlay's parameters, and the lines of config.txt that give them. */
#include <ctype.h>
#include <err.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "setup.h"

#define MORE		"dtparam="
#define LAST_GPIO	27
#define MAX_COLUMNS	80
#define MAX_CELLS	160

void plan_add(struct plan *plan, const char *format, ...)
{
	va_list arguments;
	int length;

	if (plan->count == MAX_PARAMETERS)
		errx(EXIT_FAILURE, "there are over %d parameters", MAX_PARAMETERS);
	va_start(arguments, format);
	length = vsnprintf(plan->parameters[plan->count], LINE_LIMIT + 1, format, arguments);
	va_end(arguments);
	if (length + strlen(MORE) > LINE_LIMIT)
		errx(EXIT_FAILURE, "'%.20s...' is too long for a line of config.txt",
		     plan->parameters[plan->count]);
	plan->count++;
}

static bool is_sound(const char *parameter, int length)
{
	int name = strspn(parameter, "abcdefghijklmnopqrstuvwxyz0123456789_-");
	char *end;

	for (int i = 0; i < length; i++)
		if (iscntrl((unsigned char)parameter[i]))
			return false;
	if (!name || (name < length && parameter[name] != '='))
		return false;
	if (strncmp(parameter, "pin_", strlen("pin_")) != 0)
		return true;

	return name + 1 < length && strtoul(parameter + name + 1, &end, 10) <= LAST_GPIO &&
	       end == parameter + length;
}

/* Takes "NAME=VALUE,NAME", whole or not at all, and says what is wrong with it. */
bool plan_add_list(struct plan *plan, const char *list)
{
	int count = plan->count;

	for (list += strspn(list, ", "); *list; list += strspn(list, ", ")) {
		int length = strcspn(list, ",");

		if (!is_sound(list, length)) {
			warnx("'%.*s' is not like pin_rs=25, with a pin from 0 to %d",
			      (int)strcspn(list, ",\r\n"), list, LAST_GPIO);
			plan->count = count;
			return false;
		}
		plan_add(plan, "%.*s", length, list);
		list += length;
	}
	return true;
}

bool plan_add_size(struct plan *plan, const char *size)
{
	char *end;
	long columns = strtol(size, &end, 10), rows = 0;

	if (tolower((unsigned char)*end) == 'x')
		rows = strtol(end + 1, &end, 10);
	if (*end || columns < 1 || columns > MAX_COLUMNS || rows < 1 || rows > LCD1602_MAX_ROWS ||
	    columns * rows > MAX_CELLS || (rows > 1 && columns > MAX_COLUMNS / 2)) {
		warnx("'%s' is not a panel's columns and rows, such as 16x2", size);
		return false;
	}

	if (columns != 16)
		plan_add(plan, "display_width=%ld", columns);
	if (rows != 2)
		plan_add(plan, "display_height=%ld", rows);
	return true;
}

char *plan_lines(const struct plan *plan, const char *line_end)
{
	char *text = resize(NULL, (size_t)(MAX_PARAMETERS + 1) * (LINE_LIMIT + 3));
	char *line = text, *end = text + sprintf(text, "dtoverlay=%s", plan->overlay);

	for (int i = 0; i < plan->count; i++) {
		if (end - line + 1 + strlen(plan->parameters[i]) > LINE_LIMIT) {
			line = stpcpy(end, line_end);
			end = stpcpy(line, MORE);
		} else {
			*end++ = ',';
		}
		end = stpcpy(end, plan->parameters[i]);
	}
	stpcpy(end, line_end);
	return text;
}
