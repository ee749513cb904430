// SPDX-License-Identifier: MIT
/*
 * Splitting a stream into lines. LF, CRLF and a lone CR each end one. A line that
 * fills the buffer counts as ended there, so one that never ends still shows.
 */
#include <ctype.h>
#include <string.h>

#include "lines.h"

static void push_line(struct lines *lines, const char *text, size_t length)
{
	char *line = lines->latest[lines->next];

	memcpy(line, text, length);
	line[length] = '\0';
	lines->next = (lines->next + 1) % LCD1602_MAX_ROWS;
	if (lines->count < LCD1602_MAX_ROWS)
		lines->count++;
}

/* Returns false if the line is deferred. */
static bool end_line(struct lines *lines)
{
	size_t length = lines->length;

	lines->length = 0;
	while (length && isblank((unsigned char)lines->partial[length - 1]))
		length--;
	if (!length && lines->defer_blanks) {
		if (lines->deferred < LCD1602_MAX_ROWS)
			lines->deferred++;
		return false;
	}

	for (; lines->deferred; lines->deferred--)
		push_line(lines, "", 0);
	push_line(lines, lines->partial, length);
	return true;
}

/* Returns whether this byte completes a line. */
static bool add_byte(struct lines *lines, char byte)
{
	bool is_line_end = byte == '\r' || byte == '\n';
	bool ended_already = lines->skipping || lines->after_return;

	/* A log can have NULs where its writer crashed. They are no reason to stop. */
	if (!byte)
		return false;
	lines->after_return = byte == '\r';
	if (is_line_end) {
		lines->skipping = false;
		return !ended_already;
	}
	if (lines->skipping)
		return false;

	lines->partial[lines->length++] = byte;
	lines->skipping = lines->length == sizeof(lines->partial);
	return lines->skipping;
}

bool lines_feed(struct lines *lines, const char *bytes, size_t size)
{
	bool has_new = false;

	for (size_t i = 0; i < size; i++)
		if (add_byte(lines, bytes[i]) && end_line(lines))
			has_new = true;
	return has_new;
}

bool lines_finish(struct lines *lines)
{
	return lines->length && end_line(lines);
}

const char *lines_get(const struct lines *lines, int age)
{
	return lines->latest[(lines->next + LCD1602_MAX_ROWS - 1 - age) % LCD1602_MAX_ROWS];
}
