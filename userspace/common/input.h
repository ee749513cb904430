/* SPDX-License-Identifier: MIT */
#ifndef INPUT_H
#define INPUT_H

#include <stdbool.h>
#include <stddef.h>

#include "message.h"

/* Why a text was refused. */
struct problem {
	unsigned int line;	/* from 1; 0 if it is about no line */
	char text[160];
};

/*
 * Gives a file's bytes as a new string with no byte-order mark, in which '\n'
 * separates the lines, without the blanks and blank lines that nobody sees at
 * their ends; or NULL.
 */
char *decode_text(const char *bytes, size_t size, struct problem *problem);
/* The same for a path, where NULL and "-" are standard input. It never fails. */
char *read_text(const char *path);
/* Ends the program with a problem in that file. */
noreturn void refuse_file(const char *path, const struct problem *problem);
/* Returns false, for the caller to pass on. */
PRINTF(3, 4) bool set_problem(struct problem *problem, unsigned int line, const char *format, ...);

/* The first line of a small file, such as one in sysfs. */
bool read_attribute(const char *directory, const char *name, char *text, size_t size);

#endif /* INPUT_H */
