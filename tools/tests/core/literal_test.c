// SPDX-License-Identifier: GPL-2.0
/* The text of the ioctls: at a position, and as a marquee. */

#include "fixture.h"
#include "input/input.h"

#define STEP_MS	100

static struct host host;

static int put(u32 row, u32 column, u32 width, u32 flags, const char *text)
{
	struct lcd1602_text request = { row, column, width, flags, strlen(text) };

	memcpy(request.text, text, request.length);

	return lcd1602_literal_put(&host.screen, &request);
}

static const char *on_full_row(u32 column, u32 width, u32 flags, const char *text)
{
	host_init(&host, HOST_16X2);
	host_replace(&host, FULL);

	return put(0, column, width, flags, text) ? "refused" : host_text(&host);
}

static int marquee(u32 row, u32 step_ms, const char *text)
{
	struct lcd1602_marquee request = { row, step_ms, 0, strlen(text) };

	memcpy(request.text, text, request.length);

	return lcd1602_literal_marquee(&host.screen, &request);
}

static const char *at(u64 now_ms)
{
	lcd1602_scrollers_tick(&host.screen, now_ms);
	host_update(&host);

	return host_text(&host);
}

TEST(text_is_cut_padded_and_aligned)
{
	EXPECT_STREQ("01xy456789abcdef", on_full_row(2, 0, 0, "xy"));
	EXPECT_STREQ("01xy   789abcdef", on_full_row(2, 5, 0, "xy"));
	EXPECT_STREQ("01 xy  789abcdef", on_full_row(2, 5, LCD1602_TEXT_CENTER, "xy"));
	EXPECT_STREQ("01    é789abcdef", on_full_row(2, 5, LCD1602_TEXT_RIGHT, "e\u0301"));
	EXPECT_STREQ("01   ガ789abcdef", on_full_row(2, 5, LCD1602_TEXT_RIGHT, "ガ"));
	EXPECT_STREQ("01xy456789abcdef", on_full_row(2, 2, LCD1602_TEXT_RIGHT, "xyz"));
	EXPECT_STREQ("0123456789abcdex", on_full_row(15, 0, 0, "xyz"));
}

TEST(text_is_literal)
{
	EXPECT_STREQ("[2Ja b c\uf001é", on_full_row(0, 16, 0, "\033[2J\f\ra\nb\tc\b\1\351"));
	EXPECT_STREQ("°\uf00a", on_full_row(0, 16, LCD1602_TEXT_RAW, "\337\n"));
}

TEST(text_goes_off_screen_and_leaves_the_cursor)
{
	host_init(&host, HOST_16X2);
	host_replace(&host, "a");
	EXPECT_EQ(0, put(1, 39, 0, 0, "xyz"));
	host_append(&host, "b\033[LR");
	EXPECT_STREQ(" ab\nx", host_text(&host));
}

TEST(a_refusal_changes_nothing)
{
	struct lcd1602_screen before;
	char text[LCD1602_MAX_MARQUEE + 2];

	sprintf(text, "%0*d", LCD1602_MAX_MARQUEE, 0);
	host_init(&host, HOST_16X2);
	ASSERT_EQ(0, marquee(0, STEP_MS, text));
	before = host.screen;

	EXPECT_EQ(-EINVAL, put(2, 0, 0, 0, "x"));
	EXPECT_EQ(-EINVAL, put(0, 40, 0, 0, "x"));
	EXPECT_EQ(-EINVAL, put(0, 1, 40, 0, "x"));
	EXPECT_EQ(-EINVAL, put(0, 1, ~0, 0, "x"));
	EXPECT_EQ(-EINVAL, put(0, 0, 0, LCD1602_TEXT_RIGHT, "x"));
	EXPECT_EQ(-EINVAL, put(0, 0, 4, LCD1602_TEXT_RIGHT | LCD1602_TEXT_CENTER, "x"));
	EXPECT_EQ(-EINVAL, put(0, 0, 4, 8, "x"));
	EXPECT_EQ(-EILSEQ, put(0, 0, 4, 0, "\377\376x"));
	EXPECT_EQ(-EINVAL, marquee(2, STEP_MS, "x"));
	EXPECT_EQ(-EINVAL, marquee(0, LCD1602_MIN_MARQUEE_MS - 1, "x"));
	EXPECT_EQ(-EINVAL, marquee(0, LCD1602_MAX_MARQUEE_MS + 1, "x"));
	EXPECT_EQ(-EINVAL, marquee(0, STEP_MS, strcat(text, "x")));
	EXPECT_EQ(-EILSEQ, marquee(0, STEP_MS, "\376\377x"));
	EXPECT_EQ(0, memcmp(&before, &host.screen, sizeof(before)));
}

TEST(a_marquee_goes_round)
{
	host_init(&host, HOST_8X2);
	host_replace(&host, "still");
	ASSERT_EQ(0, marquee(1, STEP_MS, "é123456789"));
	EXPECT_STREQ("still\né1234567", at(1000));
	EXPECT_STREQ("still\né1234567", at(1099));
	EXPECT_STREQ("still\n12345678", at(1100));
	for (int step = 2; step < 8; step++)
		at(1000 + step * STEP_MS);
	EXPECT_STREQ("still\n89    é1", at(1800));
	for (int step = 9; step < 14; step++)
		at(1000 + step * STEP_MS);
	EXPECT_STREQ("still\né1234567", at(2400));
}

TEST(marquees_keep_their_own_pace)
{
	host_init(&host, HOST_8X2);
	ASSERT_EQ(0, marquee(0, 300, "abc"));
	ASSERT_EQ(0, marquee(1, 200, "xyz"));
	EXPECT_EQ(1200, lcd1602_scrollers_tick(&host.screen, 1000));
	EXPECT_EQ(1300, lcd1602_scrollers_tick(&host.screen, 1250));
	EXPECT_EQ(1400, lcd1602_scrollers_tick(&host.screen, 1300));
	/* After a suspend: one step, and no race to catch up. */
	EXPECT_EQ(9200, lcd1602_scrollers_tick(&host.screen, 9000));
	EXPECT_STREQ("c     ab\nz     xy", host_text(&host));
}

TEST(only_its_own_row_stops_a_marquee)
{
	static const char *const stoppers[] = { "\033[2;8Hx", "\033[2H\033[K", "\f", "\376\xc0x" };

	for (size_t i = 0; i < ARRAY_SIZE(stoppers); i++) {
		host_init(&host, HOST_8X2);
		ASSERT_EQ(0, marquee(1, STEP_MS, "abc"));
		host_replace(&host, "\033[H01234567\033[K\n");
		EXPECT_NE(0, lcd1602_scrollers_tick(&host.screen, 1));
		host_replace(&host, stoppers[i]);
		EXPECT_EQ(0, lcd1602_scrollers_tick(&host.screen, 1));
	}

	ASSERT_EQ(0, marquee(1, 0, ""));
	EXPECT_STREQ("01234567", at(2));
}

#define SCROLL	LCD1602_TEXT_SCROLL

TEST(a_field_scrolls_within_its_columns)
{
	host_init(&host, HOST_8X2);
	host_replace(&host, "<------>");
	ASSERT_EQ(0, put(0, 1, 3, SCROLL | LCD1602_TEXT_RIGHT, "ab"));
	EXPECT_EQ(0, lcd1602_scrollers_tick(&host.screen, 1));
	EXPECT_STREQ("< ab--->", at(1));

	ASSERT_EQ(0, put(0, 1, 3, SCROLL, "abcd"));
	ASSERT_EQ(0, put(0, 5, 2, SCROLL, "123"));
	EXPECT_STREQ("<abc-12>", at(1000));
	EXPECT_STREQ("<abc-12>", at(2499));
	EXPECT_STREQ("<bcd-23>", at(2500));

	/* The same text goes on, and a neighbour does not disturb it. */
	ASSERT_EQ(0, put(0, 1, 3, SCROLL, "abcd"));
	EXPECT_STREQ("<bcd-23>", host_text(&host));
	host_append(&host, "\033[1;5H+\033[1;7H!");
	EXPECT_STREQ("<cd +2!>", at(2800));
	for (int step = 1; step <= 6; step++)
		at(2800 + 300 * step);
	EXPECT_STREQ("<abc+2!>", at(6099));

	ASSERT_EQ(0, put(0, 1, 3, SCROLL, "wxyz"));
	EXPECT_STREQ("<wxy+2!>", at(7000));
}

TEST(fields_have_limits)
{
	char text[LCD1602_MAX_MARQUEE + 2];

	host_init(&host, HOST_20X4);
	sprintf(text, "%0*d", LCD1602_MAX_MARQUEE + 1, 0);
	EXPECT_EQ(-EINVAL, put(0, 0, 0, SCROLL, "x"));
	EXPECT_EQ(-EINVAL, put(0, 0, 4, SCROLL, text));
	for (int row = 0; row < 4; row++)
		EXPECT_EQ(0, put(row, 0, 4, SCROLL, text + 1));
	EXPECT_EQ(-ENOSPC, put(0, 8, 4, SCROLL, "12345"));
	EXPECT_EQ(0, put(0, 2, 4, SCROLL, text + 1));

	host_replace(&host, "\f");
	for (int i = 0; i <= LCD1602_SCROLLERS; i++)
		EXPECT_EQ(i < LCD1602_SCROLLERS ? 0 : -ENOSPC, put(i % 4, i / 4, 1, SCROLL, "ab"));
}

static const char *overflowing(enum lcd1602_overflow how, const char *text)
{
	host_init(&host, HOST_8X2);
	host.screen.overflow = how;
	host_replace(&host, text);
	at(1000);

	return at(2500);
}

TEST(a_long_line_wraps_or_is_clipped_or_scrolls)
{
	EXPECT_STREQ("01234567\n89", overflowing(LCD1602_OVERFLOW_WRAP, "Artist\n0123456789"));
	EXPECT_STREQ("Artist\n01234567", overflowing(LCD1602_OVERFLOW_CLIP, "Artist\n0123456789"));
	EXPECT_STREQ("Artist\n12345678",
		     overflowing(LCD1602_OVERFLOW_SCROLL, "Artist\n0123456789\n"));
	EXPECT_STREQ("01234567", overflowing(LCD1602_OVERFLOW_SCROLL, "01234567   "));
	EXPECT_STREQ("1234567é", overflowing(LCD1602_OVERFLOW_SCROLL, "01234567e\u0301"));
	EXPECT_STREQ("ab34567x", overflowing(LCD1602_OVERFLOW_SCROLL, "ab\033[1;3H234567x"));
	EXPECT_STREQ("12345678\nc", overflowing(LCD1602_OVERFLOW_SCROLL, "a\n0123456789\nc"));
	EXPECT_STREQ("01234567", overflowing(LCD1602_OVERFLOW_SCROLL, "\033[?7l0123456789"));
}

TEST(a_page_printed_again_does_not_restart_its_title)
{
	overflowing(LCD1602_OVERFLOW_SCROLL, "0:01\n0123456 89");
	host_replace(&host, "0:02\n0123456 89");
	EXPECT_STREQ("0:02\n123456 8", at(2600));
	EXPECT_STREQ("0:02\n23456 89", at(2800));
	host_replace(&host, "0:03\nAnother one");
	EXPECT_STREQ("0:03\nAnother", at(2900));
}

TEST_HARNESS_MAIN
