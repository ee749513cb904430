/* SPDX-License-Identifier: MIT */
/* Breaking a line between words, counting cells as the driver does. */
#ifndef WRAP_H
#define WRAP_H

#include <stdbool.h>
#include <stddef.h>

/*
 * Returns how many bytes of @line go on a row of @width cells, and points @rest at
 * the start of the next row. A word that is longer than a row is broken. @has_kana
 * says that the panel's ROM has kana, whose voicing marks take a cell each.
 */
size_t wrap_line(const char *line, int width, bool has_kana, const char **rest);

#endif /* WRAP_H */
