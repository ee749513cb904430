/* SPDX-License-Identifier: MIT */
#ifndef MESSAGE_H
#define MESSAGE_H

#include <stddef.h>
#include <stdnoreturn.h>

#define EXIT_USAGE	2

#define PRINTF(a, b)	__attribute((__format__(__printf__, a, b)))
#define COUNT(array)	(sizeof(array) / sizeof(*(array)))

/* Ends the program over a mistake in the command line. For other errors, use errx(3). */
PRINTF(1, 2) noreturn void usage_error(const char *format, ...);
/* As realloc() and asprintf(), but they end the program when memory runs out. */
void *resize(void *memory, size_t size);
PRINTF(1, 2) char *format_string(const char *format, ...);

#endif /* MESSAGE_H */
