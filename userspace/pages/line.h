/* SPDX-License-Identifier: MIT */
#ifndef LINE_H
#define LINE_H

#include "panel.h"

/*
 * Fills a field with literal text. @flags are LCD1602_TEXT_*. No text is refused: what is
 * too long to scroll is shortened.
 */
void put_line(const struct panel *panel, struct field field, unsigned int flags, const char *text,
	      size_t length);
/* Counts UTF-8 characters, up to as many as can scroll. */
int count_characters(const char *text, size_t length);

#endif /* LINE_H */
