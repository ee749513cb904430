// SPDX-License-Identifier: MIT
/* Errors that end the program: a wrong command line, and lack of memory. */
#include <err.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "message.h"

void usage_error(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vwarnx(format, arguments);
	va_end(arguments);
	fputs("Try 'lcd1602ctl --help'.\n", stderr);
	exit(EXIT_USAGE);
}

void *resize(void *memory, size_t size)
{
	void *resized = realloc(memory, size);

	if (!resized)
		errx(EXIT_FAILURE, "out of memory");
	return resized;
}

char *format_string(const char *format, ...)
{
	va_list arguments;
	char *text;
	int length;

	va_start(arguments, format);
	length = vasprintf(&text, format, arguments);
	va_end(arguments);
	if (length < 0)
		errx(EXIT_FAILURE, "out of memory");
	return text;
}
