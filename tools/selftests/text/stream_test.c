// SPDX-License-Identifier: GPL-2.0
/*
 * The instruction stream of serial backpacks.
 *
 * rig: kernels 6.12 armhf debug
 * rig: boards common
 */
#include "fixture.h"

#define SEND(bytes)	ASSERT_EQ(0, panel_write(PANEL, bytes, sizeof(bytes) - 1))

PANEL_FIXTURE(stream);
PANEL_BOARD(stream, gpio4);

TEST_F(stream, takes_a_byte_at_a_time_as_lcdd_sends_it)
{
	const char *byte = "\376\x28\376\x0c\376\x01\376\x06\376\x02\376\x80Hi\376\xc2\337\033[H";
	int fd = open(PANEL->dev, O_RDWR | O_NONBLOCK);

	ASSERT_EQ(0, panel_echo(PANEL, O_TRUNC, "old text"));
	EXPECT_EQ(0, isatty(fd));
	EXPECT_EQ(ENOTTY, errno);
	while (*byte)
		ASSERT_EQ(1, write(fd, byte++, 1));
	close(fd);
	EXPECT_SHOWS_WITHIN(PANEL, "Hi\n  \337\033[H", 500);
}

TEST_F(stream, moves_shifts_and_writes_backwards)
{
	SEND("\376\2000123456789abcdefgh\376\x18\376\x18");
	EXPECT_SHOWS(PANEL, "23456789abcdefgh");
	SEND("\376\1ab\376\x10X\376\x14Y\376\xc3\376\x04xyz\376\x1c");
	EXPECT_SHOWS(PANEL, " aX Y\n  zyx");
}

TEST_F(stream, switches_display_cursor_and_light)
{
	SEND("\376\xc5\376\x0f\375\0");
	EXPECT_STATE(PANEL, "blink", 1);
	EXPECT_STATE(PANEL, "cursor_row", 1);
	EXPECT_STATE(PANEL, "cursor_column", 5);
	EXPECT_STATE(PANEL, "light", 0);
	SEND("\376\x08\375\1");
	EXPECT_STATE(PANEL, "display", 0);
	EXPECT_STATE(PANEL, "light", 255);
}

TEST_F(stream, shares_glyphs_and_text_with_other_writers)
{
	unsigned char dots[PANEL_GLYPH_ROWS];

	ASSERT_EQ(0, panel_echo(PANEL, O_TRUNC, "é"));
	SEND("\376\x78\1\2\3\4\5\6\7\10\376\x81\7");
	ASSERT_EQ(0, panel_echo(PANEL, O_APPEND, "!"));
	EXPECT_SHOWS(PANEL, ANY_GLYPH "\7!");
	ASSERT_EQ(8, panel_glyph(PANEL, 0, 1, dots));
	EXPECT_STREQ("\1\2\3\4\5\6\7\10", (char *)dots);
	EXPECT_NE(7, panel_code(PANEL, 0, 0));
	EXPECT_STREQ("é\uf007!\n", file_read("%s", PANEL->dev) ?: "");
}

TEST_F(stream, cannot_change_the_bus_width)
{
	SEND("\376\x33\376\x32\376\x38ok");
	EXPECT_STATE(PANEL, "bus_width", 4);
	EXPECT_SHOWS(PANEL, "ok");
}

PANEL_FIXTURE(dimmed);
PANEL_BOARD(dimmed, pwm);

TEST_F(dimmed, takes_any_level)
{
	SEND("\376\x0c\375\x80");
	EXPECT_STATE(PANEL, "light", 0x80);
	SEND("\375\376ok");
	EXPECT_STATE(PANEL, "light", 0xfe);
	EXPECT_SHOWS(PANEL, "ok");
}

TEST_HARNESS_MAIN
