// SPDX-License-Identifier: MIT
/*
 * Digits three columns wide and two rows high.
 *
 * Their three strokes are defined as the user's glyphs, drawn, and released at once.
 * The driver keeps a released glyph for as long as a cell shows it, so the slots go
 * back to its font exactly when the last digit is overwritten.
 */
#include <errno.h>
#include <limits.h>
#include <string.h>

#include "compose.h"
#include "handle.h"

#define STROKES		3

/*
 * '#' is a full block, 'o' a dot and '*' a degree sign. The strokes need a glyph each:
 * '^' runs along the top of its cell, '_' along the bottom, and '=' along both.
 */
static const struct shape {
	char character[3];	/* in UTF-8 */
	char rows[BIG_ROWS][4];
} shapes[] = {
	{ "0", { "#^#",
		 "#_#" } },
	{ "1", { "^# ",
		 "_#_" } },
	{ "2", { "==#",
		 "#__" } },
	{ "3", { "^=#",
		 "__#" } },
	{ "4", { "#_#",
		 "  #" } },
	{ "5", { "#==",
		 "__#" } },
	{ "6", { "#==",
		 "#_#" } },
	{ "7", { "^^#",
		 "  #" } },
	{ "8", { "#=#",
		 "#_#" } },
	{ "9", { "#=#",
		 "__#" } },
	{ "-", { "___",
		 "   " } },
	{ " ", { "   ",
		 "   " } },
	{ ":", { "o",
		 "o" } },
	{ ".", { " ",
		 "." } },
	{ ",", { " ",
		 "," } },
	{ "%", { " ",
		 "%" } },
	{ "°", { "*",
		 " " } },
	{ "C", { "#^^",
		 "#__" } },
	{ "F", { "#==",
		 "#  " } },
};

static const char stroke_names[] = "^_=";
/* The characters that have the same dots in the driver's font. */
static const char stroke_characters[STROKES][5] = { "\U0001fb82", "▂", "\U0001fb80" };
static const __u8 stroke_rows[STROKES][LCD1602_MAX_GLYPH_ROWS] = {
	{ 0x1f, 0x1f, 0, 0, 0, 0, 0, 0 },
	{ 0, 0, 0, 0, 0, 0, 0x1f, 0x1f },
	{ 0x1f, 0x1f, 0, 0, 0, 0, 0x1f, 0x1f },
};

/* Where the strokes are for one drawing. */
struct strokes {
	int slots[STROKES];
	unsigned int borrowed;	/* a mask of the slots that were free, and are to be released */
};

/* Returns the shape of the character at the start of @text, or NULL. */
static const struct shape *find_shape(const char *text)
{
	for (size_t i = 0; i < sizeof(shapes) / sizeof(*shapes); i++)
		if (!strncmp(text, shapes[i].character, strlen(shapes[i].character)))
			return &shapes[i];
	return NULL;
}

/* A narrow sign takes the place of the gap between digits, so that 12:34 fits in 16. */
static bool gap_between(const struct shape *left, const struct shape *right)
{
	return left && strlen(left->rows[0]) > 1 && strlen(right->rows[0]) > 1;
}

int lcd1602_big_width(const char *text)
{
	const struct shape *previous = NULL;
	size_t width = 0;

	while (*text) {
		const struct shape *shape = find_shape(text);

		if (!shape)
			return -EINVAL;
		width += gap_between(previous, shape) + strlen(shape->rows[0]);
		if (width > INT_MAX)
			return -ERANGE;
		text += strlen(shape->character);
		previous = shape;
	}
	return width;
}

/* Returns the lowest slot of those in @mask that holds the stroke, or -1. */
static int find_stroke(const struct lcd1602_glyphs *glyphs, unsigned int mask, int stroke)
{
	for (int slot = 0; slot < LCD1602_MAX_GLYPHS; slot++)
		if ((mask & 1U << slot) &&
		    !memcmp(glyphs->rows[slot], stroke_rows[stroke], LCD1602_MAX_GLYPH_ROWS))
			return slot;
	return -1;
}

static int choose_slots(struct lcd1602 *lcd, struct strokes *strokes)
{
	struct lcd1602_view view = {};
	struct lcd1602_glyphs defined;
	unsigned int taken;
	int ret;

	ret = lcd1602_get_glyphs(lcd, &defined);
	/* Since ABI version 3 the view also has the released glyphs that still show. */
	if (!ret && lcd->info.abi_version > 2)
		ret = lcd1602_get_view(lcd, &view);
	if (ret)
		return ret;

	/* A stroke keeps the slot that it has, as digits that were drawn earlier may show it. */
	taken = defined.mask;
	for (int i = 0; i < STROKES; i++) {
		int slot = find_stroke(&defined, defined.mask, i);

		if (slot < 0)
			slot = find_stroke(&view.glyphs, view.glyphs.mask & ~taken, i);
		if (slot >= 0)
			taken |= 1U << slot;
		strokes->slots[i] = slot;
	}

	/* The others get the highest free slots, as users number their own glyphs from 0. */
	for (int i = 0, slot = lcd->info.glyph_count - 1; i < STROKES; i++) {
		if (strokes->slots[i] >= 0)
			continue;
		while (slot >= 0 && (taken & 1U << slot))
			slot--;
		if (slot < 0)
			return -ENOSPC;
		taken |= 1U << slot;
		strokes->slots[i] = slot;
	}

	strokes->borrowed = taken & ~defined.mask;
	return 0;
}

static int define_strokes(struct lcd1602 *lcd, const struct strokes *strokes)
{
	struct lcd1602_glyphs glyphs = { .mask = strokes->borrowed };

	for (int i = 0; i < STROKES; i++)
		memcpy(glyphs.rows[strokes->slots[i]], stroke_rows[i], LCD1602_MAX_GLYPH_ROWS);
	return glyphs.mask ? lcd1602_set_glyphs(lcd, &glyphs) : 0;
}

/* With no @strokes, the strokes are characters of the font. */
static char *append_cell(char *end, char cell, const struct strokes *strokes)
{
	const char *stroke = strchr(stroke_names, cell);

	if (cell == '#')
		return stpcpy(end, "█");
	if (cell == 'o')
		return stpcpy(end, "·");
	if (cell == '*')
		return stpcpy(end, "°");
	if (stroke && !strokes)
		return stpcpy(end, stroke_characters[stroke - stroke_names]);
	*end = stroke ? strokes->slots[stroke - stroke_names] : cell;
	return end + 1;
}

/* Writes the upper (0) or lower (1) half of the text into @line, and returns its length. */
static size_t compose_half(char *line, const char *text, int half, const struct strokes *strokes)
{
	const struct shape *previous = NULL;
	char *end = line;

	while (*text) {
		const struct shape *shape = find_shape(text);

		if (gap_between(previous, shape))
			*end++ = ' ';
		for (const char *cell = shape->rows[half]; *cell; cell++)
			end = append_cell(end, *cell, strokes);
		text += strlen(shape->character);
		previous = shape;
	}
	return end - line;
}

void lcd1602_big_half(char *line, const char *text, int half)
{
	line[compose_half(line, text, half, NULL)] = '\0';
}

int lcd1602_big(struct lcd1602 *lcd, unsigned int row, unsigned int column, const char *text)
{
	int width = lcd1602_big_width(text);
	struct strokes strokes;
	int ret, released;

	if (width < 0)
		return width;
	if (!area_is_visible(lcd, row, column, BIG_ROWS, width))
		return -EINVAL;
	if (!width)
		return 0;

	ret = choose_slots(lcd, &strokes);
	if (ret)
		return ret;
	ret = define_strokes(lcd, &strokes);
	for (int half = 0; half < BIG_ROWS && !ret; half++) {
		char line[LCD1602_MAX_TEXT];

		ret = lcd1602_put_text(lcd, row + half, column, width, 0, line,
				       compose_half(line, text, half, &strokes));
	}
	released = strokes.borrowed ? lcd1602_release_glyphs(lcd, strokes.borrowed) : 0;
	return ret ?: released;
}
