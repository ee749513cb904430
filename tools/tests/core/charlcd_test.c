// SPDX-License-Identifier: GPL-2.0
/* /dev/lcd: the rules of mainline's charlcd, without its bugs. */

#include "fixture.h"

EXAMPLES_IN(CHARLCD, rules, HOST_16X2,
	    { FULL "ghi", FULL },
	    { "a\nb\nc", "c\nb" },
	    { "abc\rX\nd", "X\nd" },
	    { "abc\b\bX", "aX" },
	    { "abc\r\t", " bc" },
	    { "a\nb\fc", "c" },
	    { "a\nb\033[2Jc", "c" },
	    { "ab\033[Hc", "cb" },
	    { "a\033[Lx20;bc\rd", "d" },
	    { "abc\033[Lx1;\033[Lkd", "ad" },
	    { "\377\376\337\\\v", "█\uf0fe°¥\uf00b" })

EXAMPLES_IN(CHARLCD, bugs_are_not_copied, HOST_16X2,
	    { "a\r\bb", "b" },
	    { FULL "\bX", "0123456789abcdeX" },
	    { FULL "\033[LlX", "0123456789abcdeX" },
	    { "\033[Ly2;a", "\na" },
	    { "a\033[1mb\033[2;2Hc\033cd", "abcd" })

TEST(never_replaces)
{
	struct host host;

	host_init(&host, HOST_16X2);
	host_replace(&host, "a");
	host_file(&host, LCD1602_DIALECT_CHARLCD, true, (const u8 *)"b", 1);
	EXPECT_STREQ("ab", host_text(&host));
}

TEST(init_shows_the_cursor_and_keeps_the_light)
{
	struct host host;

	host_init(&host, HOST_16X2);
	host_file(&host, LCD1602_DIALECT_CHARLCD, true, (const u8 *)"a\033[LI", 5);
	EXPECT_STREQ("", host_codes(&host, 0));
	EXPECT_EQ(0x0f, host.controllers[0].control);
	EXPECT_EQ(LCD1602_MAX_BRIGHTNESS, host.screen.light.brightness);
}

TEST_HARNESS_MAIN
