// SPDX-License-Identifier: GPL-2.0
/* Covers, through the ioctls and the sequence. */
#include <poll.h>

#include "../api/calls.h"

#define PAGE	"page\nbelow"

/* Gives a file with a cover that shows the text, or a negative errno. */
static int covered(struct panel *p, unsigned int ms, unsigned int priority, const char *text)
{
	int fd = open(p->dev, O_RDWR), error;

	error = error_of(ioctl(fd, LCD1602_IOC_COVER, ARG(cover, ms, priority))) ?:
		error_of(write(fd, text, strlen(text))) ?: error_of(fsync(fd));
	if (error)
		close(fd);
	return error ? -error : fd;
}

FIXTURE(cover) {
	struct panel panel;
};

FIXTURE_VARIANT(cover) {
	const char *board;
};

FIXTURE_SETUP(cover)
{
	panel_attach(PANEL, variant->board);
	ASSERT_EQ(0, panel_start(PANEL));
	ASSERT_EQ(0, panel_print(PANEL, PAGE));
	panel_control(PANEL, "zero");
}

FIXTURE_TEARDOWN(cover)
{
	EXPECT_TRUE(panel_finish(PANEL));
}

PANEL_BOARD(cover, gpio4);
PANEL_BOARD(cover, pcf8574);

TEST_F(cover, hides_a_page_that_goes_on)
{
	int fd = covered(PANEL, 0, 0, "Door open");

	EXPECT_SHOWS(PANEL, "Door open");
	EXPECT_STREQ("1", panel_attr(PANEL, "covers"));
	ASSERT_EQ(0, panel_echo(PANEL, O_TRUNC, "later"));
	EXPECT_SHOWS(PANEL, "Door open");
	EXPECT_STREQ("Door open\n", file_read("%s", PANEL->dev));

	close(fd);
	EXPECT_SHOWS(PANEL, "later");
	EXPECT_STREQ("0", panel_attr(PANEL, "covers"));
}

TEST_F(cover, a_switch_sends_only_what_differs)
{
	int fd = open(PANEL->dev, O_RDWR);

	/* Its program is slow to find its first words. */
	ASSERT_EQ(0, ioctl(fd, LCD1602_IOC_COVER, ARG(cover)));
	sleep_ms(60);
	ASSERT_EQ(0, panel_print(PANEL, "\033[H"));
	sleep_ms(60);
	ASSERT_EQ(5, write(fd, "pace\n", 5));
	ASSERT_EQ(5, write(fd, "below", 5));
	EXPECT_SHOWS_WITHIN(PANEL, "pace\nbelow", 100);
	EXPECT_STATE(PANEL, "writes", 1);

	ASSERT_EQ(0, ioctl(fd, LCD1602_IOC_UNCOVER));
	ASSERT_EQ(0, fsync(fd));
	EXPECT_STATE(PANEL, "writes", 2);
	ASSERT_EQ(1, write(fd, "P", 1));
	EXPECT_SHOWS_WITHIN(PANEL, "Page\nbelow", 100);
	close(fd);
}

TEST_F(cover, one_with_no_text_shows_blank)
{
	ASSERT_EQ(0, ioctl(PANEL->fd, LCD1602_IOC_COVER, ARG(cover)));
	EXPECT_SHOWS_WITHIN(PANEL, "", 500);
}

/* Each is held back for its text, and those waits must not add up. */
TEST_F(cover, a_stream_of_new_ones_is_shown)
{
	int last = -1;

	for (int ms = 0; ms < 500; ms += 5) {
		int fd = open(PANEL->dev, O_WRONLY | O_NONBLOCK);

		ASSERT_LT(0, dprintf(fd, "\033[?1602zvolume"));
		close(last);
		last = fd;
		sleep_ms(5);
	}
	EXPECT_TRUE(panel_matches(PANEL, "volume"));
	close(last);
}

TEST_F(cover, has_its_own_glyphs_modes_and_light)
{
	unsigned char dots[PANEL_GLYPH_ROWS];
	struct lcd1602_view view;
	int fd;

	ASSERT_EQ(0, panel_print(PANEL, "\033[LG11f;\033[L-\033[LC\1"));
	fd = covered(PANEL, 0, 0, "\033[LG104;\1");
	ASSERT_EQ(8, panel_glyph(PANEL, 0, 0, dots));
	EXPECT_EQ(0x04, dots[0]);
	EXPECT_STATE(PANEL, "light", 255);
	EXPECT_STATE(PANEL, "cursor", 0);
	ASSERT_EQ(0, ioctl(PANEL->fd, LCD1602_IOC_GET_VIEW, &view));
	EXPECT_EQ(0x04, view.glyphs.rows[1][0]);

	close(fd);
	ASSERT_EQ(8, panel_glyph(PANEL, 1, 5, dots));
	EXPECT_EQ(0x1f, dots[0]);
	EXPECT_STATE(PANEL, "light", 0);
	EXPECT_STATE(PANEL, "cursor", 1);
}

TEST_F(cover, the_sequence_outlives_its_file)
{
	ASSERT_EQ(0, panel_echo(PANEL, O_TRUNC, "\033[?1602;5000;0zDoor open"));
	EXPECT_SHOWS(PANEL, "Door open");
	sleep_ms(4900);
	EXPECT_SHOWS(PANEL, "Door open");
	EXPECT_SHOWS_WITHIN(PANEL, PAGE, 200);

	ASSERT_EQ(0, panel_echo(PANEL, O_TRUNC, "\033[?1602zgone at once"));
	EXPECT_SHOWS(PANEL, PAGE);
	EXPECT_EQ(-EINVAL, panel_echo(PANEL, O_TRUNC, "\033[?1602;3600001zx"));
	EXPECT_EQ(-EINVAL, panel_echo(PANEL, O_TRUNC, "\033[?1602;1;256zx"));
	EXPECT_SHOWS(PANEL, PAGE);
}

TEST_F(cover, time_runs_while_it_is_hidden)
{
	int high = covered(PANEL, 0, 9, "high"), low = covered(PANEL, 300, 1, "low");
	int equal = covered(PANEL, 0, 9, "newer");

	EXPECT_SHOWS(PANEL, "newer");
	close(equal);
	EXPECT_SHOWS(PANEL, "high");
	sleep_ms(400);
	close(high);
	EXPECT_SHOWS(PANEL, PAGE);

	/* Its file writes nowhere now, until it asks again. */
	ASSERT_EQ(2, write(low, "er", 2));
	ASSERT_EQ(0, fsync(low));
	EXPECT_SHOWS(PANEL, PAGE);
	ASSERT_EQ(0, ioctl(low, LCD1602_IOC_COVER, ARG(cover, 9000, 0, LCD1602_COVER_UNTIL_CLOSE)));
	ASSERT_EQ(0, fsync(low));
	EXPECT_SHOWS(PANEL, "lower");
	close(low);
	EXPECT_SHOWS(PANEL, PAGE);
}

TEST_F(cover, the_ninth_is_refused)
{
	int kept = covered(PANEL, 0, 0, "kept");

	/* None of these may give way: one has its file open, and the rest rank higher. */
	for (int i = 1; i < LCD1602_MAX_COVERS; i++)
		ASSERT_EQ(0, close(covered(PANEL, 60000, 255, "alert")));
	EXPECT_EQ(-EBUSY, covered(PANEL, 0, 254, "ninth"));
	EXPECT_EQ(-EBUSY, panel_echo(PANEL, O_TRUNC, "\033[?1602;0;254zninth"));
	EXPECT_SHOWS(PANEL, "alert");
	EXPECT_EQ(0, ioctl(kept, LCD1602_IOC_COVER, ARG(cover)));

	ASSERT_EQ(0, ioctl(PANEL->fd, LCD1602_IOC_DISMISS));
	EXPECT_STREQ("1", panel_attr(PANEL, "covers"));
	close(kept);
	EXPECT_SHOWS(PANEL, PAGE);
}

TEST_F(cover, literal_text_opens_none)
{
	ASSERT_EQ(0, ioctl(PANEL->fd, LCD1602_IOC_PUT_TEXT,
			   ARG(text, .length = 9, .text = "\033[?1602zx")));
	EXPECT_STREQ("0", panel_attr(PANEL, "covers"));
}

TEST_F(cover, is_repaired_like_a_page)
{
	int fd = covered(PANEL, 0, 0, "Door open");

	panel_control(PANEL, "brownout");
	EXPECT_SHOWS_WITHIN(PANEL, "Door open", 5000);
	panel_control(PANEL, "forgive");
	close(fd);
}

static int news(int fd, int ms)
{
	struct pollfd change = { .fd = fd, .events = POLLPRI };

	poll(&change, 1, ms);
	return change.revents;
}

TEST_F(cover, poll_tells_of_what_is_visible)
{
	int watcher = open(PANEL->dev, O_RDONLY), fd;
	char text[64];

	EXPECT_EQ(0, news(watcher, 0));
	ASSERT_EQ(0, panel_echo(PANEL, O_TRUNC, PAGE));
	EXPECT_EQ(0, news(watcher, 50));

	fd = covered(PANEL, 500, 0, "alert");
	EXPECT_EQ(POLLPRI, news(watcher, 0));
	ASSERT_EQ(7, pread(watcher, text, sizeof(text), 0));
	ASSERT_EQ(0, panel_print(PANEL, "unseen"));
	EXPECT_EQ(0, news(watcher, 200));
	EXPECT_EQ(POLLPRI, news(watcher, 1000));
	close(fd);

	panel_unbind(PANEL);
	EXPECT_EQ(POLLHUP | POLLERR, news(watcher, 0));
	close(watcher);
}

TEST_F(cover, a_timed_light_goes_back)
{
	/* It is on already, so it is meant to go off. */
	ASSERT_EQ(0, ioctl(PANEL->fd, LCD1602_IOC_TIME_BACKLIGHT, ARG(timed_light, 255, 500)));
	sleep_ms(450);
	EXPECT_STATE(PANEL, "light", 255);
	EXPECT_TRUE(panel_reaches(PANEL, "light", 0, 100));

	ASSERT_EQ(0, ioctl(PANEL->fd, LCD1602_IOC_TIME_BACKLIGHT, ARG(timed_light, 255, 500)));
	EXPECT_TRUE(panel_reaches(PANEL, "light", 255, 50));
	ASSERT_EQ(0, panel_print(PANEL, "\033[L+"));
	sleep_ms(600);
	EXPECT_STATE(PANEL, "light", 255);

	ASSERT_EQ(0, ioctl(PANEL->fd, LCD1602_IOC_TIME_BACKLIGHT, ARG(timed_light, 0, 200)));
	EXPECT_TRUE(panel_reaches(PANEL, "light", 0, 50));
	EXPECT_TRUE(panel_reaches(PANEL, "light", 255, 300));
}

TEST_HARNESS_MAIN
