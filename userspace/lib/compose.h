/* SPDX-License-Identifier: MIT */
/* Drawings as plain text, for lcd1602ctl. The shared library does not export these. */
#ifndef LIBLCD1602_COMPOSE_H
#define LIBLCD1602_COMPOSE_H

#include <stdbool.h>

#define BIG_ROWS	2

/* Returns the character in one of a bar's @cells, counted from its base. */
const char *lcd1602_bar_cell(double fraction, unsigned int cell, unsigned int cells, bool vertical);
/*
 * Writes the upper (0) or lower (1) half of big digits as a string. @line needs four bytes for
 * each column of lcd1602_big_width(), which must have accepted @text, and one more.
 */
void lcd1602_big_half(char *line, const char *text, int half);

#endif /* LIBLCD1602_COMPOSE_H */
