// SPDX-License-Identifier: MIT
/* The doctor's findings: a verdict in the margin, and text beside it. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "doctor.h"

static PRINTF(2, 0) void report(const char *verdict, const char *format, va_list arguments)
{
	char text[1024], *rest = text;

	vsnprintf(text, sizeof(text), format, arguments);
	for (; rest; verdict = "")
		printf("%-8s %s\n", verdict, strsep(&rest, "\n"));
}

void good(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	report("ok", format, arguments);
	va_end(arguments);
}

void note(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	report("note", format, arguments);
	va_end(arguments);
}

void bad(struct doctor *doctor, const char *format, ...)
{
	va_list arguments;

	doctor->problems++;
	va_start(arguments, format);
	report("PROBLEM", format, arguments);
	va_end(arguments);
}

void advise(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	report("", format, arguments);
	va_end(arguments);
}
