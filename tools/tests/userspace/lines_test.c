// SPDX-License-Identifier: GPL-2.0
/* How "print --follow" splits a stream into lines, and how --wrap breaks one. Prints TAP. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lines.h"
#include "message.h"
#include "wrap.h"

#define BYTES(literal)	{ literal, sizeof(literal) - 1 }

/* In the expected text, each line or row ends with "|". */
static const struct stream_case {
	const char *name;
	struct {
		const char *bytes;
		size_t size;
	} input;
	const char *expected;
} streams[] = {
	{ "no input", BYTES(""), "" },
	{ "LF", BYTES("a\n\nb\n"), "a||b|" },
	{ "CRLF", BYTES("a\r\n\r\nb\r\n"), "a||b|" },
	{ "CR CR LF", BYTES("a\r\r\nb\r\r\n"), "a|b|" },
	{ "a progress meter's CRs", BYTES("1%\r2%\r3%"), "1%|2%|3%|" },
	{ "only the latest lines stay", BYTES("1\n2\n3\n4\n5\n6\n"), "3|4|5|6|" },
	{ "blanks at the ends of lines", BYTES(" a \t\n"), " a|" },
	{ "NULs", BYTES("a\0b\r\0\n\0"), "ab|" },
};

static const struct wrap_case {
	const char *name;
	const char *line;
	int width;
	bool has_kana;
	const char *expected;
} wraps[] = {
	{ "between words", "the disk is full", 8, false, "the disk|is full|" },
	{ "a line that just fits", "the disk", 8, false, "the disk|" },
	{ "blanks at a break go", "one  \t two", 4, false, "one|two|" },
	{ "an indent stays", "  abcdef", 4, false, "  ab|cdef|" },
	{ "a long word", "a bcdefgh i", 4, false, "a|bcde|fgh|i|" },
	{ "letters count, not bytes", "Grüße Привет", 6, false, "Grüße|Привет|" },
	{ "Windows-1252", "\xe4\xf6 \xfc\xdf", 4, false, "\xe4\xf6|\xfc\xdf|" },
	{ "an accent stays with its letter", "abe\u0301c", 3, false, "abe\u0301|c|" },
	{ "an emoji is one cell", "⚠\ufe0f a 👍🏽 b", 5, false, "⚠\ufe0f a 👍🏽|b|" },
	{ "a no-break space", "at 5\u00a0pm", 6, false, "at|5\u00a0pm|" },
	{ "a user's glyph", "\1\2 \3", 3, false, "\1\2|\3|" },
	{ "voiced kana take two cells", "ガスガス", 4, true, "ガス|ガス|" },
	{ "even in a field of one", "ガス", 1, true, "ガ|ス|" },
	{ "but only if the ROM has kana", "ガスガス", 4, false, "ガスガス|" },
};

static int count, failures;

static void report(const char *name, const char *expected, const char *got)
{
	bool passed = !strcmp(expected, got);

	if (!passed)
		printf("# expected: %s\n#      got: %s\n", expected, got);
	printf("%sok %d %s\n", passed ? "" : "not ", ++count, name);
	failures += !passed;
}

static const char *list_lines(const struct lines *lines)
{
	static char list[sizeof(lines->latest) + 1];
	char *end = list;

	*end = '\0';
	for (int age = lines->count - 1; age >= 0; age--)
		end = stpcpy(stpcpy(end, lines_get(lines, age)), "|");
	return list;
}

/* The result must not depend on where one read ends and the next starts. */
static void test_stream(const struct stream_case *test)
{
	const char *got = test->expected;

	for (size_t cut = 0; cut <= test->input.size && !strcmp(got, test->expected); cut++) {
		struct lines lines = {};

		lines_feed(&lines, test->input.bytes, cut);
		lines_feed(&lines, test->input.bytes + cut, test->input.size - cut);
		lines_finish(&lines);
		got = list_lines(&lines);
	}
	report(test->name, test->expected, got);
}

static void test_endless_line(void)
{
	struct lines lines = {};
	char summary[64];
	int shown = 0;

	for (int i = 0; i < 100000; i++)
		shown += lines_feed(&lines, "0123456789", 10);
	lines_feed(&lines, "\r\nnext\n", 7);
	snprintf(summary, sizeof(summary), "%d %d %zu %.8s", shown, lines.count,
		 strlen(lines_get(&lines, 1)), lines_get(&lines, 0));
	report("an endless line shows once, cut", "1 2 1024 next", summary);
}

static void test_deferred_blanks(void)
{
	static const char bytes[] = "a\n\nb\n\t\n\n\n\n\n\n\t";
	struct lines lines = { .defer_blanks = true };

	lines_feed(&lines, bytes, strlen(bytes));
	lines_finish(&lines);
	report("a log's blank lines wait for text", "a||b|", list_lines(&lines));
}

static void test_wrap(const struct wrap_case *test)
{
	char rows[256] = "", *end = rows;

	for (const char *line = test->line, *rest; *line; line = rest) {
		size_t length = wrap_line(line, test->width, test->has_kana, &rest);

		end = stpcpy(mempcpy(end, line, length), "|");
	}
	report(test->name, test->expected, rows);
}

/* For any words and any width, no row is too long, and only blanks are dropped. */
static const char *find_bad_wrap(void)
{
	unsigned short seed[3] = { 1, 6, 2 };
	static char text[60];

	for (int round = 0; round < 5000; round++) {
		size_t width = 1 + nrand48(seed) % 20, length;

		for (size_t i = 0; i < sizeof(text) - 1; i++)
			text[i] = "abcd "[nrand48(seed) % 5];
		for (const char *line = text, *rest; *line; line = rest) {
			length = wrap_line(line, width, false, &rest);
			if (!length || length > width ||
			    line + length + strspn(line + length, " ") != rest)
				return text;
		}
	}
	return "";
}

int main(void)
{
	for (size_t i = 0; i < COUNT(streams); i++)
		test_stream(&streams[i]);
	test_endless_line();
	test_deferred_blanks();
	for (size_t i = 0; i < COUNT(wraps); i++)
		test_wrap(&wraps[i]);
	report("random words lose nothing", "", find_bad_wrap());
	printf("1..%d\n", count);
	return !!failures;
}
