/* SPDX-License-Identifier: MIT */
#ifndef PAINT_H
#define PAINT_H

#include "meaning.h"
#include "panel.h"

struct menu_picture {
	const char *title;	/* may be empty */
	char *const *labels;
	bool has_arrows;	/* in the last column, where items are out of sight */
	int top;		/* the first item that is visible */
};

/*
 * Fills a field with literal text. @flags are LCD1602_TEXT_*. No text is refused: what is
 * too long to scroll is shortened.
 */
void put_line(const struct panel *panel, struct field field, unsigned int flags, const char *text,
	      size_t length);
/* Fills the screen, a line on each row. Returns the characters in the longest that shows. */
int draw_text(const struct panel *panel, const char *text);
void draw_menu(const struct panel *panel, struct menu_picture *picture, const struct mark *mark);

#endif /* PAINT_H */
