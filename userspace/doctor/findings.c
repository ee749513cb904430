// SPDX-License-Identifier: MIT
/* The doctor's findings: a verdict in the margin, and text beside it. */
#include <stdarg.h>

#include "doctor.h"

static PRINTF(2, 0) void print_finding(const char *verdict, const char *format,
				       va_list arguments)
{
	char text[2048], *rest = text;

	vsnprintf(text, sizeof(text), format, arguments);
	for (; rest; verdict = "")
		printf("%-8s %s\n", verdict, strsep(&rest, "\n"));
}

void good(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	print_finding("ok", format, arguments);
	va_end(arguments);
}

void note(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	print_finding("note", format, arguments);
	va_end(arguments);
}

void bad(struct doctor *doctor, const char *format, ...)
{
	va_list arguments;

	doctor->problems++;
	va_start(arguments, format);
	print_finding("PROBLEM", format, arguments);
	va_end(arguments);
}

void advise(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	print_finding("", format, arguments);
	va_end(arguments);
}
