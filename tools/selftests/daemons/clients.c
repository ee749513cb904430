// SPDX-License-Identifier: GPL-2.0
/* Scrolling fields, long lines, and files that take themselves for serial ports. */
#include <termios.h>

#include "../api/calls.h"

#define TITLE	"0123456789ABCDEFG"

PANEL_FIXTURE(client);
PANEL_BOARD(client, gpio4);

static int put_field(struct panel *p, unsigned int column, unsigned int width, const char *text)
{
	struct lcd1602_text field = { 1, column, width, LCD1602_TEXT_SCROLL, strlen(text) };

	memcpy(field.text, text, field.length);
	return ioctl(p->fd, LCD1602_IOC_PUT_TEXT, &field) ?: fsync(p->fd);
}

TEST_F(client, two_fields_scroll_in_one_row)
{
	ASSERT_EQ(0, put_field(PANEL, 0, 4, "abcdef"));
	ASSERT_EQ(0, put_field(PANEL, 6, 3, "12345"));
	sleep_ms(1400);
	EXPECT_SHOWS(PANEL, "\nabcd  123");
	EXPECT_SHOWS_WITHIN(PANEL, "\nbcde  234", 300);
	ASSERT_EQ(0, put_field(PANEL, 0, 4, "abcdef"));
	ASSERT_EQ(0, panel_print(PANEL, "\033[2;9H!"));
	EXPECT_SHOWS_WITHIN(PANEL, "\ncdef  23!", 400);
}

TEST_F(client, overflow_wraps_clips_or_scrolls)
{
	EXPECT_STREQ("wrap", panel_attr(PANEL, "overflow"));
	ASSERT_EQ(0, panel_echo(PANEL, O_TRUNC, "Artist\n" TITLE));
	EXPECT_SHOWS(PANEL, "0123456789ABCDEF\nG");

	EXPECT_EQ(-EINVAL, file_write("spill", "/sys/class/misc/lcd1602/overflow"));
	ASSERT_EQ(0, file_write("clip\n", "/sys/class/misc/lcd1602/overflow"));
	ASSERT_EQ(0, panel_echo(PANEL, O_TRUNC, "Artist\n" TITLE));
	sleep_ms(2000);
	EXPECT_SHOWS(PANEL, "Artist\n0123456789ABCDEF");

	ASSERT_EQ(0, file_write("scroll", "/sys/class/misc/lcd1602/overflow"));
	for (int second = 0; second < 3; second++) {
		sleep_ms(second ? 1000 : 0);
		ASSERT_EQ(0, panel_echo(PANEL, O_TRUNC, "Artist\n" TITLE));
	}
	EXPECT_SHOWS(PANEL, "Artist\n23456789ABCDEFG");
}

TEST_F(client, only_a_file_opened_as_a_port_is_one)
{
	static const int others[] = { 0, O_NOCTTY, O_NONBLOCK };
	int fd = open(PANEL->dev, O_RDWR | O_NOCTTY | O_NONBLOCK), lines = TIOCM_DTR;
	struct termios settings;

	ASSERT_EQ(0, tcgetattr(fd, &settings));
	cfmakeraw(&settings);
	cfsetspeed(&settings, B9600);
	EXPECT_EQ(0, tcsetattr(fd, TCSAFLUSH, &settings));
	EXPECT_EQ(0, tcflush(fd, TCIOFLUSH));
	EXPECT_EQ(0, ioctl(fd, TIOCMBIS, &lines));
	EXPECT_EQ(0, tcdrain(fd));
	ASSERT_EQ(0, tcgetattr(fd, &settings));
	EXPECT_EQ(B9600, cfgetospeed(&settings));
	close(fd);

	for (size_t i = 0; i < ARRAY_SIZE(others); i++) {
		fd = open(PANEL->dev, O_RDWR | others[i]);
		EXPECT_FALSE(isatty(fd));
		close(fd);
	}
}

PANEL_FIXTURE(node);
PANEL_BOARD(node, everything);

TEST_F(node, gives_the_overflow)
{
	EXPECT_STREQ("clip", panel_attr(PANEL, "overflow"));
}

TEST_HARNESS_MAIN
