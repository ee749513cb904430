// SPDX-License-Identifier: MIT
/* The two ways to write a glyph down: as a drawing and in hex. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "drawing.h"
#include "message.h"

/* The last row is the cursor's, and most drawings leave it out. */
#define MIN_ROWS	7
#define ROW_MASK	((1U << GLYPH_WIDTH) - 1)
#define HEX_DIGITS	"0123456789abcdefABCDEF"
#define HEX_SEPARATORS	" \t\r\n,;{}[]()"

static const char *const lit[] = { "#", "*", "X", "x", "@", "1", "█", "■", NULL };
static const char *const dark[] = { ".", "_", "-", "0", "·", "□", NULL };
static const char *const blanks[] = { " ", "\t", "\u00a0", NULL };

/* Moves past one of the words, if the text starts with it. */
static bool skip_any(const char **text, const char *const *words)
{
	for (; *words; words++) {
		if (!strncmp(*text, *words, strlen(*words))) {
			*text += strlen(*words);
			return true;
		}
	}
	return false;
}

static bool refuse_character(const char *text, unsigned int line, struct problem *problem)
{
	static const char advice[] = "write # for a lit dot and . for a dark one";
	int length = mblen(text, strnlen(text, MB_CUR_MAX));

	if (length < 1 || iscntrl((unsigned char)*text))
		return set_problem(problem, line, "byte 0x%02x is not a dot; %s",
				   (unsigned char)*text, advice);
	return set_problem(problem, line, "'%.*s' is not a dot; %s", length, text, advice);
}

/* Returns the number of dots on a line, or -1. */
static int parse_row(const char *text, unsigned int line, unsigned int *row,
		     struct problem *problem)
{
	int dots = 0;

	*row = 0;
	while (*text && *text != '\n' && strncmp(text, "//", 2) != 0) {
		bool is_lit;

		if (skip_any(&text, blanks))
			continue;
		is_lit = skip_any(&text, lit);
		if (!is_lit && !skip_any(&text, dark)) {
			refuse_character(text, line, problem);
			return -1;
		}
		*row = (*row << 1 | is_lit) & ROW_MASK;
		dots++;
	}
	return dots;
}

static bool add_row(struct drawing *drawing, unsigned int row, unsigned int line,
		    struct problem *problem)
{
	if (drawing->count == drawing->height)
		return set_problem(problem, line, "a glyph on this panel has only %u rows",
				   drawing->height);
	drawing->rows[drawing->count++] = row;
	return true;
}

static bool is_complete(const struct drawing *drawing, unsigned int line, struct problem *problem)
{
	return drawing->count >= MIN_ROWS ||
	       set_problem(problem, line, "the glyph ends after %u of its %u rows",
			   drawing->count, drawing->height);
}

bool parse_drawing(const char *text, struct drawing *drawing, struct problem *problem)
{
	unsigned int line = 0, empty = 0, gap = 0, row;

	do {
		const char *end = strchrnul(text, '\n');
		int dots = parse_row(text, ++line, &row, problem);

		if (dots < 0)
			return false;
		if (dots && dots != GLYPH_WIDTH)
			return set_problem(problem, line, "a row has %d dots, not %d; %s",
					   GLYPH_WIDTH, dots, "write . for each dark one");
		if (dots && !add_row(drawing, row, line, problem))
			return false;

		if (dots)
			gap = empty;
		else if (!empty && drawing->count && !memchr(text, '/', end - text))
			empty = line;
		text = *end ? end + 1 : NULL;
	} while (text);

	/* An empty line between rows may stand for a dark row, unless none is missing. */
	if (gap && drawing->count < drawing->height)
		return set_problem(problem, gap, "an empty line; write ..... for a dark row");
	return is_complete(drawing, line, problem);
}

bool parse_hex(const char *text, struct drawing *drawing, struct problem *problem)
{
	for (text += strspn(text, HEX_SEPARATORS); *text; text += strspn(text, HEX_SEPARATORS)) {
		int length = strcspn(text, HEX_SEPARATORS);
		const char *digits = text + (strncasecmp(text, "0x", 2) ? 0 : 2);
		const char *end = text + length;
		size_t count = strspn(digits, HEX_DIGITS);

		if (digits + count != end || (count != 1 && (!count || count % 2)))
			return set_problem(problem, 0, "'%.*s' is not hex with two digits a row",
					   length < 32 ? length : 32, text);

		for (; digits < end; digits += count == 1 ? 1 : 2) {
			char pair[] = { digits[0], count == 1 ? '\0' : digits[1], '\0' };
			unsigned long row = strtoul(pair, NULL, 16);

			if (row > ROW_MASK)
				return set_problem(problem, 0, "%s is over 1f, a full row", pair);
			if (!add_row(drawing, row, 0, problem))
				return false;
		}
		text = end;
	}
	return is_complete(drawing, 0, problem);
}

void print_dots(unsigned int row)
{
	for (int bit = GLYPH_WIDTH - 1; bit >= 0; bit--)
		putchar(row >> bit & 1 ? '#' : '.');
}
