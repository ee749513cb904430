// SPDX-License-Identifier: MIT
/* Filling in a struct error. */
#include <stdarg.h>

#include "describe.h"

static PRINTF(3, 0) int fill(struct error *error, struct error filled, const char *format,
			     va_list arguments)
{
	vsnprintf(filled.text, sizeof(filled.text), format, arguments);
	*error = filled;
	return -(int)error->code;
}

int fail(struct error *error, enum error_code code, const char *format, ...)
{
	va_list arguments;
	int ret;

	va_start(arguments, format);
	ret = fill(error, (struct error){ .code = code }, format, arguments);
	va_end(arguments);
	return ret;
}

int blame(struct error *error, enum error_code code, const struct parameter *parameter,
	  const char *format, ...)
{
	va_list arguments;
	int ret;

	va_start(arguments, format);
	ret = fill(error, (struct error){ .code = code, .parameter = parameter }, format,
		   arguments);
	va_end(arguments);
	return ret;
}

int locate(struct error *error, const char *path, unsigned int line)
{
	auto_string place = format_string(line ? "%s:%u" : "%s", path, line);
	int ret = blame(error, error->code, error->parameter, "%s: %s", place, error->text);

	error->line = line;
	return ret;
}
