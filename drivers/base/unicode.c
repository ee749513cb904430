// SPDX-License-Identifier: GPL-2.0
/* What Unicode says of characters, whichever ROM the panel has. */

#include <linux/bsearch.h>
#include <linux/kernel.h>

#include "unicode.h"

#define COMBINING_FIRST		0x0300
#define COMBINING_ABOVE_LAST	0x0314
#define COMBINING_BELOW_FIRST	0x031b
#define COMBINING_BELOW_LAST	0x0331

struct pair {
	u16 ch;
	u16 base;
	u16 mark;
};

/* Characters that follow each other. Tables are sorted. */
struct span {
	u32 first : 21;
	u32 count : 11;
};

/* The same, mapped to as many from @to on. */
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

/* Gives the ordinary form of a styled, wide or flag character, the narrow one of a kana, or 0. */
u32 lcd1602_plain_form(u32 ch)
{
	return look_up_run(plain_forms, ARRAY_SIZE(plain_forms), ch);
}

/* Gives the capital of a Greek or Cyrillic small letter, or 0. */
u32 lcd1602_capital(u32 ch)
{
	return look_up_run(capitals, ARRAY_SIZE(capitals), ch);
}

static int compare_pair(const void *key, const void *element)
{
	const struct pair *pair = element;
	u32 ch = *(const u32 *)key;

	return ch < pair->ch ? -1 : ch > pair->ch;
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
	const struct pair *pair;

	if (ch < pairs[0].ch)
		return 0;

	pair = bsearch(&ch, pairs, ARRAY_SIZE(pairs), sizeof(*pair), compare_pair);
	if (!pair)
		return 0;

	*mark = pair->mark;
	return pair->base;
}

/* Marks are too rare in text to earn a second index. */
static u32 find_pair(u32 base, u32 mark)
{
	const struct pair *pair;

	for (pair = pairs; pair < pairs + ARRAY_SIZE(pairs); pair++)
		if (pair->base == base && pair->mark == mark)
			return pair->ch;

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

	if (mark < COMBINING_FIRST)
		return 0;

	ch = find_pair(base, mark);
	if (ch || mark < COMBINING_BELOW_FIRST || mark > COMBINING_BELOW_LAST)
		return ch;

	/* Unicode puts the lower mark first; Vietnamese keyboards send it last. */
	bare = lcd1602_decompose(base, &above);
	if (!bare || above > COMBINING_ABOVE_LAST)
		return 0;

	return find_pair(find_pair(bare, mark), above);
}
