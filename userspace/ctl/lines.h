/* SPDX-License-Identifier: MIT */
/* The latest lines of a stream of any length, kept in a fixed amount of memory. */
#ifndef LINES_H
#define LINES_H

#include <linux/lcd1602.h>
#include <stdbool.h>
#include <stddef.h>

/* Start with all zeroes, apart from @defer_blanks. */
struct lines {
	bool defer_blanks;	/* a blank line counts only once a line with text follows it */
	int deferred;		/* how many are waiting */
	char latest[LCD1602_MAX_ROWS][LCD1602_MAX_TEXT + 1];	/* a ring */
	int next;		/* where in the ring the next line goes */
	int count;		/* how many lines the ring holds */
	char partial[LCD1602_MAX_TEXT];	/* the line that has not ended yet */
	size_t length;		/* of @partial, in bytes */
	bool skipping;		/* the line was cut, and the rest of it is being dropped */
	bool after_return;	/* the last byte was a CR, so an LF is part of that line end */
};

/* Both return whether there is a new line. lines_finish() is for the end of the stream. */
bool lines_feed(struct lines *lines, const char *bytes, size_t size);
bool lines_finish(struct lines *lines);
/* An @age of 0 is the newest line. It must be less than the count. */
const char *lines_get(const struct lines *lines, int age);

#endif /* LINES_H */
