// SPDX-License-Identifier: MIT
/*
 * Breaking a line between words. A rare invisible character that is not listed
 * here counts as a cell: its row then breaks early, and no text is lost.
 */
#include <linux/lcd1602.h>
#include <string.h>

#include "message.h"
#include "utf8.h"
#include "wrap.h"

#define BLANKS		" \t"
#define VOICED_MARK	0x3099
#define SEMIVOICED_MARK	0x309a

static const struct range {
	unsigned int first, last;
} no_width[] = {
	{ LCD1602_MAX_GLYPHS, '\t' - 1 }, { '\v', 0x1f }, { 0x7f, 0x9f },	/* controls */
	{ 0xad, 0xad },				/* soft hyphen */
	{ 0x300, 0x36f },			/* combining accents */
	{ 0x591, 0x5bd }, { 0x5bf, 0x5bf }, { 0x5c1, 0x5c2 },	/* Hebrew points */
	{ 0x200b, 0x200f }, { 0x202a, 0x202e },	/* joiners and marks of direction */
	{ 0xfe00, 0xfe0f }, { 0xfeff, 0xfeff },	/* variation selectors, byte-order mark */
	{ 0x1f3fb, 0x1f3ff },			/* skin tones */
};

/* A ROM with kana shows each of these as a plain kana and a voicing mark. */
static const char *const voiced_kana[] = {
	"がぎぐげござじずぜぞだぢづでど", "ばびぶべぼぱぴぷぺぽゔゞ",
	"ガギグゲゴザジズゼゾダヂヅデド", "バビブベボパピプペポヴヾ",
	"ヷヸヹヺ",
};

/* Returns the cells that the character at @text takes, and stores its length in bytes. */
static int count_cells(const char *text, bool has_kana, int *length)
{
	unsigned int character;

	*length = utf8_decode(text, &character);
	/* The driver reads a byte that is not UTF-8 as Windows-1252. */
	if (!*length) {
		*length = 1;
		return 1;
	}

	for (size_t i = 0; i < COUNT(no_width); i++)
		if (character >= no_width[i].first && character <= no_width[i].last)
			return 0;
	if (character == VOICED_MARK || character == SEMIVOICED_MARK)
		return has_kana;
	for (size_t i = 0; i < COUNT(voiced_kana) && has_kana; i++)
		if (memmem(voiced_kana[i], strlen(voiced_kana[i]), text, *length))
			return 2;
	return 1;
}

size_t wrap_line(const char *line, int width, bool has_kana, const char **rest)
{
	const char *next = line, *word_end = NULL;
	int used = 0, length;

	for (; *next; next += length) {
		int cells = count_cells(next, has_kana, &length);

		if (next > line && strchr(BLANKS, *next) && !strchr(BLANKS, next[-1]))
			word_end = next;
		/* The first character is always taken, so that every call makes progress. */
		if (used && cells && used + cells > width)
			break;
		used += cells;
	}

	if (*next && word_end)
		next = word_end;
	*rest = next + strspn(next, BLANKS);
	return next - line;
}
