// SPDX-License-Identifier: GPL-2.0
/* Keeps the list of a screen's scrolling texts. */

#include <linux/string.h>

#include "scrollers.h"

/* A marquee has even the columns of its row that are off the glass. */
static bool touches(const struct lcd1602_scroller *scroller, unsigned int row, unsigned int from,
		    unsigned int to)
{
	return scroller->row == row &&
	       (scroller->kind == LCD1602_SCROLLER_MARQUEE ||
		(from < scroller->column + scroller->width && scroller->column < to));
}

static bool clash(const struct lcd1602_scroller *a, const struct lcd1602_scroller *b)
{
	return touches(a, b->row, b->column, b->column + b->width) ||
	       touches(b, a->row, a->column, a->column + a->width);
}

/* Gives the first that has any of a row's columns from @from up to @to, or %NULL. */
struct lcd1602_scroller *lcd1602_scrollers_find(struct lcd1602_scrollers *all, unsigned int row,
						unsigned int from, unsigned int to)
{
	struct lcd1602_scroller *scroller;

	for (scroller = all->list; scroller < all->list + all->count; scroller++) {
		if (touches(scroller, row, from, to))
			return scroller;
	}

	return NULL;
}

/* FNV-1a. A false match only starts a text part of the way in. */
static u32 digest(const struct lcd1602_scrollers *all, const struct lcd1602_scroller *scroller)
{
	u32 sum = scroller->kind << 16 | scroller->column << 8 | scroller->width;
	unsigned int i;

	for (i = 0; i < scroller->length; i++)
		sum = (sum ^ all->text[scroller->start + i]) * 0x01000193;

	return sum;
}

static void resize(struct lcd1602_scrollers *all, struct lcd1602_scroller *scroller, int by)
{
	unsigned int end = scroller->start + scroller->length;

	memmove(&all->text[end + by], &all->text[end], (all->used - end) * sizeof(*all->text));
	all->used += by;
	scroller->length += by;
	while (++scroller < all->list + all->count)
		scroller->start += by;
}

static void end_one(struct lcd1602_scrollers *all, struct lcd1602_scroller *scroller)
{
	if (scroller->due_ms && scroller->kind != LCD1602_SCROLLER_MARQUEE)
		all->bookmarks[scroller->row] = (struct lcd1602_bookmark) {
			digest(all, scroller), scroller->offset, scroller->due_ms
		};

	resize(all, scroller, -scroller->length);
	all->count--;
	memmove(scroller, scroller + 1, (all->list + all->count - scroller) * sizeof(*scroller));
}

/* Ends those that have any of these columns. Their cells stay as they are. */
void lcd1602_scrollers_end(struct lcd1602_scrollers *all, unsigned int row, unsigned int from,
			   unsigned int to)
{
	struct lcd1602_scroller *scroller;

	while ((scroller = lcd1602_scrollers_find(all, row, from, to)))
		end_one(all, scroller);
}

/* Whether there is room for @new, once those in its way have ended. */
bool lcd1602_scrollers_fit(const struct lcd1602_scrollers *all, const struct lcd1602_scroller *new)
{
	unsigned int count = 1, used = new->length, i;

	for (i = 0; i < all->count; i++) {
		if (!clash(&all->list[i], new)) {
			count++;
			used += all->list[i].length;
		}
	}

	return count <= LCD1602_SCROLLERS && used <= LCD1602_SCROLLED;
}

/* Adds a copy of one that fits, in place of those in its way. The caller fills in its text. */
struct lcd1602_scroller *lcd1602_scrollers_add(struct lcd1602_scrollers *all,
					       const struct lcd1602_scroller *new)
{
	struct lcd1602_scroller *scroller = all->list;

	while (scroller < all->list + all->count) {
		if (clash(scroller, new))
			end_one(all, scroller);
		else
			scroller++;
	}

	*scroller = *new;
	scroller->start = all->used;
	all->used += new->length;
	all->count++;

	return scroller;
}

/* Gives the place of one more character at a scroller's end, or %NULL if there is no room. */
u32 *lcd1602_scrollers_grow(struct lcd1602_scrollers *all, struct lcd1602_scroller *scroller)
{
	if (scroller->length == LCD1602_MAX_MARQUEE || all->used == LCD1602_SCROLLED)
		return NULL;

	resize(all, scroller, 1);

	return &all->text[scroller->start + scroller->length - 1];
}

/* Lets a new scroller go on from where the same text in the same place had got. */
void lcd1602_scrollers_resume(struct lcd1602_scrollers *all, struct lcd1602_scroller *scroller)
{
	const struct lcd1602_bookmark *bookmark = &all->bookmarks[scroller->row];

	if (bookmark->due_ms && bookmark->digest == digest(all, scroller)) {
		scroller->offset = bookmark->offset;
		scroller->due_ms = bookmark->due_ms;
	}
}
