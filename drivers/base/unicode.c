// SPDX-License-Identifier: GPL-2.0
/*
 * What Unicode says of characters, whichever ROM the panel has. The tables are in
 * unicode-data.h, which tools/text/mkunicode generates.
 */

#include <linux/bsearch.h>
#include <linux/kernel.h>

#include "unicode.h"

/* Combining marks: all that can be composed, then those above and below a letter. */
#define COMBINING_FIRST		0x0300
#define COMBINING_LAST		0x0345
#define KANA_MARK_FIRST		0x3099
#define KANA_MARK_LAST		0x309a
#define COMBINING_ABOVE_LAST	0x0314
#define COMBINING_BELOW_FIRST	0x031b
#define COMBINING_BELOW_LAST	0x0331

/* Consecutive characters. Each table is sorted, for bsearch(). */
struct span {
	u32 first : 21;
	u32 count : 11;
};

/* Consecutive characters that map to consecutive values, from @to on. */
struct run {
	struct span span;
	u32 to;
};

#include "unicode-data.h"

static int compare_span(const void *key, const void *element)
{
	const struct span *span = element;
	u32 ch = *(const u32 *)key;

	return ch < span->first ? -1 : ch - span->first >= span->count;
}

static bool in_spans(const struct span *table, size_t count, u32 ch)
{
	return ch >= table->first && bsearch(&ch, table, count, sizeof(*table), compare_span);
}

static u32 look_up_run(const struct run *table, size_t count, u32 ch)
{
	const struct run *run = bsearch(&ch, table, count, sizeof(*table), compare_span);

	return run ? run->to + ch - run->span.first : 0;
}

/* True of combining marks and invisible characters. */
bool lcd1602_is_zero_width(u32 ch)
{
	return in_spans(zero_width, ARRAY_SIZE(zero_width), ch);
}

/* Whether a zero-width joiner between two characters makes one emoji of them. */
bool lcd1602_joins(u32 first, u32 second)
{
	return in_spans(pictographs, ARRAY_SIZE(pictographs), first) &&
	       in_spans(pictographs, ARRAY_SIZE(pictographs), second);
}

/* Returns the plain form of a styled, wide or flag letter, the half-width form of a kana, or 0. */
u32 lcd1602_plain_form(u32 ch)
{
	return look_up_run(plain_forms, ARRAY_SIZE(plain_forms), ch);
}

/* Returns the capital of a Greek or Cyrillic small letter, or 0. */
u32 lcd1602_capital(u32 ch)
{
	return look_up_run(capitals, ARRAY_SIZE(capitals), ch);
}

/* To save space, marks[] has only each mark's low byte. */
static u32 mark_at(unsigned int index)
{
	u8 low = marks[index];

	if (low >= (KANA_MARK_FIRST & 0xff))
		return (KANA_MARK_FIRST & ~0xff) | low;

	return COMBINING_FIRST + low;
}

/**
 * lcd1602_decompose() - take the last mark off a character
 * @ch: the character
 * @mark: set to the combining mark, if there is one
 *
 * Return: the rest, which may have further marks, or 0 if @ch has none.
 */
u32 lcd1602_decompose(u32 ch, u32 *mark)
{
	u32 number;

	if (ch < composed[0].span.first)
		return 0;

	number = look_up_run(composed, ARRAY_SIZE(composed), ch);
	if (!number)
		return 0;

	*mark = mark_at(number - 1);

	return bases[number - 1];
}

/* A linear search: combining marks are too rare in text to be worth a second index. */
static u32 find_composed(u32 base, u32 mark)
{
	const struct run *run = composed;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(bases); i++) {
		if (bases[i] != base || mark_at(i) != mark)
			continue;

		while (i + 1 >= run->to + run->span.count)
			run++;

		return run->span.first + i + 1 - run->to;
	}

	return 0;
}

/**
 * lcd1602_compose() - put a combining mark on a character
 * @base: the character, which may have marks already
 * @mark: the combining mark
 *
 * Return: the composed character, or 0 if there is none.
 */
u32 lcd1602_compose(u32 base, u32 mark)
{
	u32 ch, bare, above;

	if ((mark < COMBINING_FIRST || mark > COMBINING_LAST) &&
	    (mark < KANA_MARK_FIRST || mark > KANA_MARK_LAST))
		return 0;

	ch = find_composed(base, mark);
	if (ch || mark < COMBINING_BELOW_FIRST || mark > COMBINING_BELOW_LAST)
		return ch;

	/* Unicode puts the lower mark first; Vietnamese keyboards send it last. */
	bare = lcd1602_decompose(base, &above);
	if (!bare || above > COMBINING_ABOVE_LAST)
		return 0;

	return find_composed(find_composed(bare, mark), above);
}
