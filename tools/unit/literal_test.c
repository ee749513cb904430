// SPDX-License-Identifier: GPL-2.0
/* The text of the ioctls: at a position, and as a marquee. */

#include "fixture.h"
#include "input/literal.h"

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
	lcd1602_marquee_tick(&host.screen, now_ms);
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
	EXPECT_EQ(1200, lcd1602_marquee_tick(&host.screen, 1000));
	EXPECT_EQ(1300, lcd1602_marquee_tick(&host.screen, 1250));
	EXPECT_EQ(1400, lcd1602_marquee_tick(&host.screen, 1300));
	/* After a suspend: one step, and no race to catch up. */
	EXPECT_EQ(9200, lcd1602_marquee_tick(&host.screen, 9000));
	EXPECT_STREQ("c     ab\nz     xy", host_text(&host));
}

TEST(only_its_own_row_stops_a_marquee)
{
	static const char *const stoppers[] = { "\033[2;8Hx", "\033[2H\033[K", "\f", "\376\xc0x" };

	for (size_t i = 0; i < ARRAY_SIZE(stoppers); i++) {
		host_init(&host, HOST_8X2);
		ASSERT_EQ(0, marquee(1, STEP_MS, "abc"));
		host_replace(&host, "\033[H01234567\033[K\n");
		EXPECT_NE(0, lcd1602_marquee_tick(&host.screen, 1));
		host_replace(&host, stoppers[i]);
		EXPECT_EQ(0, lcd1602_marquee_tick(&host.screen, 1));
	}

	ASSERT_EQ(0, marquee(1, 0, ""));
	EXPECT_STREQ("01234567", at(2));
}

TEST_HARNESS_MAIN
