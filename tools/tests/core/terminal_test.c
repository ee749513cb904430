// SPDX-License-Identifier: GPL-2.0
/* /dev/lcd1602 as a text file: controls, wrapping, scrolling, > and >>. */

#include "fixture.h"

EXAMPLES(wrap_is_owed, HOST_16X2,
	 { FULL, FULL },
	 { FULL "g", FULL "\ng" },
	 { FULL "\ng", FULL "\ng" },
	 { FULL "\r\ng", FULL "\ng" },
	 { FULL FULL, FULL "\n" FULL },
	 { "a\n" FULL "g", FULL "\ng" },
	 { FULL "\033[31m\033[Kg", FULL "\ng" },
	 { FULL "\rX", "X123456789abcdef" },
	 { FULL "\033[1;16HX", "0123456789abcdeX" },
	 { "\033[?7l" FULL "ghi\nj", FULL "\nj" },
	 { "\033[?7l\033[?7h" FULL "g", FULL "\ng" })

EXAMPLES(scroll_is_owed, HOST_16X2,
	 { "a\nb\n", "a\nb" },
	 { "a\nb\n\n\n\n", "a\nb" },
	 { "a\r\nb\r\n\r\n\r\n", "a\nb" },
	 { "a\nb\nc", "b\nc" },
	 { "a\r\nb\r\nc\r\n", "b\nc" },
	 { "a\nb\n\nc", "\nc" },
	 { "a\r\nb\r\n\r\nc", "\nc" },
	 { "a\nb\n\tc", "b\n    c" },
	 { "a\nb\n\033[2;2Hc", "a\nbc" },
	 { "a\nb\n\rc", "a\nc" },
	 { "a\nb\n\033[01;31m\033[Kc", "b\nc" },
	 { "a\nb\n\033[J", "a\nb" })

EXAMPLES(trailing_spaces_cost_no_row, HOST_16X2,
	 { FULL "\040\n" FULL " \040\n", FULL "\n" FULL },
	 { FULL " \r\nb \r\n  \r\n", FULL "\nb" },
	 { "a\nb\n  \040\nc", "\nc" })

EXAMPLES(other_spaces_are_text, HOST_16X2,
	 { FULL "  g", FULL "\n  g" },
	 { "\nold\033[H" FULL "  ", FULL "\n  d" },
	 { "\nold\033[H" FULL "               \040\n", FULL },
	 { "a\nb\n  c", "b\n  c" },
	 { "a\nb\n \bc", "b\nc" },
	 { "a\nb\n  \rc", "b\nc" },
	 { "a\nb\n  \r c", "b\n c" },
	 { "a\nb\n \033[Cc", "b\n  c" })

EXAMPLES(four_rows, HOST_20X4,
	 { "a\nb\nc\nd\ne\n", "b\nc\nd\ne" },
	 { "a\nb\nc\nd\n\ne", "c\nd\n\ne" },
	 { FULL FULL FULL, FULL "0123\n456789abcdef01234567\n89abcdef" })

EXAMPLES(one_row, HOST_16X1_SPLIT,
	 { FULL "\n", FULL },
	 { FULL "g", "g" },
	 { "a\nb\n", "b" })

EXAMPLES(controls, HOST_16X2,
	 { "abc\rX", "Xbc" },
	 { "abc\b\bX", "aXc" },
	 { "a\n\bX", "a\nX" },
	 { FULL "\bX", "0123456789abcdeX" },
	 { "a\tb\tc", "a   b   c" },
	 { "abcdef\r\tX", "abcdXf" },
	 { "\t\t\t\t\tX", "               X" },
	 { "a\nb\fc", "c" },
	 { "a\v\016\017\020\030\032\034\037\177\302\205b", "ab" },
	 { "\1\7", "\uf001\uf007" })

static const char *padded(const char *text, size_t size)
{
	static struct host host;
	char buffer[100] = "";

	host_init(&host, HOST_16X2);
	memcpy(buffer, text, strlen(text));
	host_check_file(&host, LCD1602_DIALECT_UNKNOWN, true, (u8 *)buffer, size, 0);

	return host_text(&host);
}

TEST(nuls_cost_no_row_until_they_are_a_glyph)
{
	EXPECT_STREQ("Hello", padded("Hello", 64));
	EXPECT_STREQ("a\nb", padded("a\nb\n", 64));
	EXPECT_STREQ("a\n" FULL, padded("a\n" FULL, 64));
	EXPECT_STREQ(FULL "\n\uf000", padded("\033[LG01f;" FULL, 8 + 16 + 1));
}

/* Each string is a file opened by >, or by >> if it starts with a plus. */
static const char *after(const char *const *files)
{
	static struct host host;

	host_init(&host, HOST_16X2);
	host_replace(&host, "old text\nbelow");
	for (; *files; files++) {
		if (**files == '+')
			host_append(&host, *files + 1);
		else
			host_replace(&host, *files);
	}

	return host_text(&host);
}

#define AFTER(...)	after((const char *const []){ __VA_ARGS__, NULL })

TEST(text_or_a_newline_replaces)
{
	EXPECT_STREQ("new", AFTER("new"));
	EXPECT_STREQ("", AFTER("\n"));
	EXPECT_STREQ("\nnew", AFTER("\r\nnew"));
	EXPECT_STREQ("new", AFTER("\033[1mnew"));
	EXPECT_STREQ("new", AFTER("\ufeffnew"));
	EXPECT_STREQ("é", AFTER("\351"));
	EXPECT_STREQ("new", AFTER("\033[2;1Hedit", "new"));
	EXPECT_STREQ("new", AFTER("text\033[2;1H", "new"));
	EXPECT_STREQ("new", AFTER("\033[2;1H", "edit", "new"));
}

TEST(a_file_without_text_erases_nothing)
{
	EXPECT_STREQ("old text\nbelow", AFTER("", "\033[L-", "\033[?25h", "\ufeff", "\u0301"));
}

TEST(placing_the_cursor_edits)
{
	EXPECT_STREQ("old Next\nbelow", AFTER("\033[1;5HN"));
	EXPECT_STREQ("old text\nBelow", AFTER("\rB"));
	EXPECT_STREQ("old text\nbeloW", AFTER("\bW"));
	EXPECT_STREQ("old text\nbElow", AFTER("\033[Lx1y1;E"));
	EXPECT_STREQ("Old text\nbelow", AFTER("\033[H", "O"));
	EXPECT_STREQ("old text\nBelow", AFTER("\r", "\033[L-", "B"));
}

TEST(appending_goes_on)
{
	EXPECT_STREQ("old text\nbelow it", AFTER("+ it"));
	EXPECT_STREQ("b\nc", AFTER("a\n", "+b\n", "+c\n"));
}

TEST(halves_belong_to_their_files)
{
	struct lcd1602_parser one, other;
	struct host host;

	host_init(&host, HOST_16X2);
	lcd1602_parser_init(&one, &host.screen, LCD1602_DIALECT_UNKNOWN, false);
	lcd1602_parser_init(&other, &host.screen, LCD1602_DIALECT_UNKNOWN, false);
	host_feed(&one, "\033[2;");
	host_feed(&other, "3H\302");
	host_feed(&one, "2Hx\033%@");
	host_feed(&other, "\260");
	EXPECT_STREQ("3H\n x°", host_text(&host));
}

TEST(held_spaces_spare_another_writers_text)
{
	struct lcd1602_parser parser;
	struct host host;

	host_init(&host, HOST_16X2);
	lcd1602_parser_init(&parser, &host.screen, LCD1602_DIALECT_UNKNOWN, false);
	host_feed(&parser, FULL "  ");
	host_append(&host, "\033[H");
	host_feed(&parser, "x");
	EXPECT_STREQ("x123456789abcdef", host_text(&host));
}

TEST_HARNESS_MAIN
