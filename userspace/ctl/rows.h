/* SPDX-License-Identifier: MIT */
/* Laying text out on rows, for print and alert. */
#ifndef ROWS_H
#define ROWS_H

#include "panel.h"

/* What to do with a line that is too long for its row. */
struct overflow {
	bool scroll;
	bool wrap;
	int step_ms;	/* 0 for the driver's default */
};

/* As the command line gives it. */
extern struct overflow overflow;

#define OPTION_WRAP	{ "wrap", 0, NULL, "break long lines between words", \
			  .flag = &overflow.wrap }
#define OPTION_STEP	{ "step", 's', "MS", \
			  "milliseconds between steps of scrolling,\n" \
			  "from 20 to 60000 (default: 300)", \
			  .integer = &overflow.step_ms, \
			  .min = LCD1602_MIN_MARQUEE_MS, .max = LCD1602_MAX_MARQUEE_MS }

/* The text for one row. It points into a line, and has no NUL of its own. */
struct piece {
	const char *text;
	size_t length;
};

/* A text that has been split into rows, with the number of the line that each comes from. */
struct rows {
	int count;
	struct piece pieces[LCD1602_MAX_ROWS];
	int lines[LCD1602_MAX_ROWS];
};

/* Whether --row, --column or --width was given. */
bool has_position(const struct options *options);
/* Refuses a command line that has both operands and --file. */
void check_text_source(const struct options *options);
/* The operands joined by @separator, or else the file or standard input; to be freed. */
char *get_text(const struct options *options, char separator);

/*
 * Takes the text for the next row off the front of *@line, which becomes NULL once it
 * is used up. A row takes the whole line, unless lines are wrapped. Even then the last
 * row takes all the rest, if it may scroll.
 */
struct piece take_piece(const struct panel *panel, const char **line, int width, bool last_row);
/* Fills a field of one row. Returns the library's result. */
int draw_piece(const struct panel *panel, struct field field, unsigned int align, bool scroll,
	       struct piece piece);
/*
 * Splits @text, which it changes, into up to @height rows, and warns about what does not fit.
 * Unless there is a position, the rows that are left get blanks. Text that the driver would
 * refuse ends the program here, before anything has been drawn.
 */
struct rows split_rows(const struct panel *panel, const struct options *options, int width,
		       int height, char *text);
/* Draws those rows, from the field's row downwards. */
void draw_rows(const struct panel *panel, const struct options *options, struct field field,
	       const struct rows *rows);

/* follow.c: the whole of "print --follow". Returns the exit status. */
int follow_input(struct panel *panel, const struct options *options);

#endif /* ROWS_H */
