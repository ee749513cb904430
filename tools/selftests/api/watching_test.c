// SPDX-License-Identifier: GPL-2.0
/*
 * Learning what the glass shows, and when: poll(), GET_GLASS and a serial port's calls.
 *
 * rig: kernels 6.12
 */
#include <poll.h>
#include <sys/wait.h>
#include <termios.h>

#include "calls.h"

#define PORT_FLAGS	(O_RDWR | O_NOCTTY | O_NONBLOCK)
#define REDRAWS		40

PANEL_FIXTURE(watching);
PANEL_BOARD(watching, pcf8574);

/* Each frame takes the bus so long that the next page has been begun when it is done. */
static void redraw(const char *dev)
{
	int fd = open(dev, O_WRONLY);

	for (int i = 0; i < REDRAWS; i++) {
		char row[17] = "";

		memset(row, 'A' + i, 16);
		ioctl(fd, LCD1602_IOC_CLEAR);
		sleep_ms(5);
		dprintf(fd, "%s\n%s", row, row);
		/* The hold of 20 ms ends up to a jiffy late, and the frame then takes 13 ms. */
		sleep_ms(27);
	}
	_exit(0);
}

TEST_F(watching, a_program_that_never_pauses_is_seen)
{
	struct pollfd watcher = { .fd = open(PANEL->dev, O_RDONLY), .events = POLLPRI };
	pid_t writer = fork();
	unsigned int seen = 0;
	char text[64];

	if (!writer)
		redraw(PANEL->dev);

	while (poll(&watcher, 1, 500) == 1) {
		/* Both rows, and never the blank page that was held back from the glass. */
		ASSERT_EQ(34, pread(watcher.fd, text, sizeof(text), 0));
		seen++;
	}
	EXPECT_GE(seen, REDRAWS * 9 / 10);
	EXPECT_LE(seen, REDRAWS);
	ASSERT_EQ(writer, wait(NULL));
	EXPECT_EQ('A' + REDRAWS - 1, text[0]);
	close(watcher.fd);
}

TEST_F(watching, a_port_drains)
{
	int fd = open(PANEL->dev, PORT_FLAGS);
	struct termios settings;

	ASSERT_EQ(7, write(fd, "\fdrain1", 7));
	ASSERT_EQ(0, tcdrain(fd));
	EXPECT_SHOWS(PANEL, "drain1");

	ASSERT_EQ(0, tcgetattr(fd, &settings));
	ASSERT_EQ(7, write(fd, "\fsecond", 7));
	ASSERT_EQ(0, tcsetattr(fd, TCSADRAIN, &settings));
	EXPECT_SHOWS(PANEL, "second");

	/* A real port would not notice that its display has gone. */
	panel_control(PANEL, "unplug");
	ASSERT_EQ(1, write(fd, "!", 1));
	EXPECT_EQ(0, tcdrain(fd));
	EXPECT_STREQ("offline", panel_attr(PANEL, "state"));
	close(fd);
}

/* The next two hold the driver to what abi.md says of these calls. */
TEST_F(watching, an_exclusive_port_keeps_nobody_out)
{
	int fd = open(PANEL->dev, PORT_FLAGS), other;

	ASSERT_EQ(0, ioctl(fd, TIOCEXCL));
	other = open(PANEL->dev, PORT_FLAGS);
	EXPECT_EQ(5, write(other, "other", 5));
	EXPECT_SHOWS_WITHIN(PANEL, "other", 100);
	close(other);
	close(fd);
}

TEST_F(watching, pwrite_ignores_its_offset)
{
	ASSERT_EQ(3, write(PANEL->fd, "abc", 3));
	ASSERT_EQ(1, pwrite(PANEL->fd, "d", 1, 0));
	ASSERT_EQ(0, lseek(PANEL->fd, 0, SEEK_SET));
	ASSERT_EQ(0, panel_print(PANEL, "X"));
	EXPECT_SHOWS(PANEL, "Xbcd");
}

PANEL_FIXTURE(glass);
PANEL_BOARD(glass, pwm);
PANEL_BOARD(glass, g20x4);
PANEL_BOARD(glass, g40x4);
PANEL_BOARD(glass, tall);

static void expect_the_simulators_picture(struct __test_metadata *_metadata, struct panel *p,
					  struct lcd1602_glass *glass)
{
	unsigned char dots[PANEL_GLYPH_ROWS];
	int fd = open(p->dev, O_RDONLY);

	ASSERT_EQ(0, fsync(fd));
	ASSERT_EQ(0, ioctl(fd, LCD1602_IOC_GET_GLASS, glass));
	close(fd);

	/* The later cells are blank, and asking the simulator for each is slow. */
	for (int i = 0; i < p->rows * p->columns; i += i % p->columns < 6 ? 1 : 5) {
		int height = panel_glyph(p, i / p->columns, i % p->columns, dots);
		int code = glass->codes[i];

		ASSERT_EQ(panel_code(p, i / p->columns, i % p->columns), code);
		if (height)
			EXPECT_EQ(0, memcmp(dots, glass->glyphs.rows[height > 8 ? code / 2 : code],
					    height));
	}
	EXPECT_EQ(panel_get(p, "cursor_row"), glass->cursor_row);
	EXPECT_EQ(panel_get(p, "cursor_column"), glass->cursor_column);
}

TEST_F(glass, is_what_the_panel_shows)
{
	struct lcd1602_glass glass;

	ASSERT_EQ(0, panel_print(PANEL, "\033[LG1000a1f1f0e040000;\033[LCa°é\1漢\033[9;7Hz"));
	expect_the_simulators_picture(_metadata, PANEL, &glass);
	EXPECT_EQ(0, memcmp((__u32[]){ 'a', u'°', u'é', LCD1602_RAW_BASE + 1, '?' }, glass.chars,
			    5 * sizeof(*glass.chars)));

	ASSERT_EQ(0, panel_print(PANEL, "\033[?1602z\033[LC cover\033[LL"));
	expect_the_simulators_picture(_metadata, PANEL, &glass);
	EXPECT_EQ('c', glass.chars[0]);
}

TEST_F(watching, the_glass_has_a_cover_that_another_file_has_just_written)
{
	int fd = open(PANEL->dev, O_WRONLY);
	struct lcd1602_glass glass;

	ASSERT_LT(0, dprintf(fd, "\033[?1602zcover"));
	ASSERT_EQ(0, ioctl(PANEL->fd, LCD1602_IOC_GET_GLASS, &glass));
	EXPECT_EQ(0, memcmp("cover", glass.codes, 5));
	EXPECT_SHOWS(PANEL, "cover");
	close(fd);
}

TEST_F(watching, the_glass_has_the_light_that_shines)
{
	struct lcd1602_glass glass;

	for (int limit = 255; limit >= 0; limit -= 255) {
		ASSERT_EQ(0, ioctl(PANEL->fd, LCD1602_IOC_SET_LIGHT_LIMIT, ARG(backlight, limit)));
		ASSERT_EQ(0, fsync(PANEL->fd));
		ASSERT_EQ(0, ioctl(PANEL->fd, LCD1602_IOC_GET_GLASS, &glass));
		EXPECT_STATE(PANEL, "light", limit);
		EXPECT_EQ(limit, glass.brightness);
		EXPECT_EQ(LCD1602_WHITE, glass.rgb);
	}
}

TEST_HARNESS_MAIN
