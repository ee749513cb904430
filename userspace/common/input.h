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
 * Turns a file's bytes into a string to be freed. Its lines are separated by '\n', and it
 * has no byte-order mark, no blanks at the ends of lines and no blank lines at its end.
 * Returns NULL, and fills in @problem, if the bytes are not text.
 */
char *decode_text(const char *bytes, size_t size, struct problem *problem);
/* Names the UTF-16 or UTF-32 whose byte-order mark starts these bytes; or NULL. */
const char *wide_encoding(const char *bytes, size_t size);

/* As a path, NULL and "-" stand for standard input. */
bool is_standard_input(const char *path);
/* What to call that path in a message. */
const char *input_name(const char *path);
/* Reads a file with decode_text(). Ends the program if it cannot. */
char *read_text(const char *path);
/* Ends the program with a message that names the file, the line and the problem. */
noreturn void refuse_file(const char *path, const struct problem *problem);
/* Fills in @problem. Returns false, for the caller to pass on. */
PRINTF(3, 4) bool set_problem(struct problem *problem, unsigned int line, const char *format, ...);

/* The first line of a small file, such as one in sysfs. */
bool read_attribute(const char *directory, const char *name, char *text, size_t size);

#endif /* INPUT_H */
