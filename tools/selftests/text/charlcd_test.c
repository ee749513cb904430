// SPDX-License-Identifier: GPL-2.0
/*
 * /dev/lcd. differential_test.c compares it with mainline's; this is the rest.
 *
 * rig: kernels 6.12 armhf debug
 * rig: boards common charlcd
 */
#include "fixture.h"

static int print(const char *text)
{
	return file_write(text, "/dev/lcd");
}

PANEL_FIXTURE(charlcd);
PANEL_BOARD(charlcd, charlcd);

TEST_F(charlcd, has_mainlines_rules)
{
	ASSERT_EQ(0, print("0123456789abcdefghi\nsecond"));
	EXPECT_SHOWS(PANEL, "0123456789abcdef\nsecond");
	ASSERT_EQ(0, print("\b\b\ntop\t\337\\\n"));
	EXPECT_SHOWS(PANEL, "top \337\\\nseco");
	ASSERT_EQ(0, print("\377\376"));
	EXPECT_SHOWS(PANEL, "top \337\\\n\377\376co");
}

TEST_F(charlcd, is_the_same_screen_for_any_number_of_openers)
{
	int fd = open("/dev/lcd", O_RDWR);
	char text[16] = "";

	ASSERT_GE(fd, 0);
	ASSERT_EQ(0, panel_echo(PANEL, O_TRUNC, "21°"));
	ASSERT_EQ(0, print("C"));
	EXPECT_SHOWS(PANEL, "21\337C");
	EXPECT_LT(0, read(fd, text, sizeof(text) - 1));
	EXPECT_STREQ("21°C\n\n", text);
	close(fd);
}

TEST_F(charlcd, flashes_the_light)
{
	ASSERT_EQ(0, print("\033[L-\033[L*"));
	sleep_ms(3500);
	EXPECT_STATE(PANEL, "light", 255);
	EXPECT_TRUE(panel_reaches(PANEL, "light", 0, 1500));
}

PANEL_FIXTURE(greeting);
PANEL_BOARD(greeting, charlcd_greeting);

TEST_F(greeting, goes_when_the_first_writer_opens)
{
	EXPECT_SHOWS(PANEL, "Booting");
	ASSERT_EQ(0, print("a"));
	ASSERT_EQ(0, print("b"));
	EXPECT_SHOWS(PANEL, "ab");
}

PANEL_FIXTURE(plain);
PANEL_BOARD(plain, gpio4);

TEST_F(plain, has_no_such_node)
{
	EXPECT_FALSE(file_exists("/dev/lcd"));
}

TEST_HARNESS_MAIN
