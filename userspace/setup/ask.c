// SPDX-License-Identifier: MIT
/* Questions to the user, on standard input and output. */
#include <ctype.h>
#include <err.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "setup.h"

static bool silent;

void ask_nothing(void)
{
	silent = true;
}

bool may_ask(void)
{
	return !silent;
}

static PRINTF(2, 0) const char *put_question(const char *hint, const char *format,
					     va_list arguments)
{
	static char line[1024];
	size_t length;

	vprintf(format, arguments);
	printf(*hint ? " [%s] " : " %s", hint);
	fflush(stdout);
	if (!fgets(line, sizeof(line), stdin)) {
		putchar('\n');
		errx(EXIT_FAILURE, "there is nobody to answer; --yes takes the defaults");
	}

	for (length = strlen(line); length && isspace((unsigned char)line[length - 1]); length--)
		line[length - 1] = '\0';
	return line + strspn(line, " \t");
}

const char *ask(const char *by_default, const char *format, ...)
{
	const char *answer;
	va_list arguments;

	if (silent)
		return by_default;
	va_start(arguments, format);
	answer = put_question(by_default, format, arguments);
	va_end(arguments);
	return *answer ? answer : by_default;
}

bool confirm(bool by_default, const char *format, ...)
{
	while (!silent) {
		const char *answer;
		va_list arguments;

		va_start(arguments, format);
		answer = put_question(by_default ? "Y/n" : "y/N", format, arguments);
		va_end(arguments);

		if (!*answer)
			break;
		if (!strcasecmp(answer, "y") || !strcasecmp(answer, "yes"))
			return true;
		if (!strcasecmp(answer, "n") || !strcasecmp(answer, "no"))
			return false;
		puts("Please answer y or n.");
	}
	return by_default;
}
