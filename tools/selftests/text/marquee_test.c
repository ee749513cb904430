// SPDX-License-Identifier: GPL-2.0
/*
 * One row scrolls while the others stand still, with no file left open.
 *
 * rig: kernels 6.12 armhf debug
 * rig: boards common
 */
#include "fixture.h"

#define STEP_MS		500
#define TITLE		"0123456789abcdefghij"

/* Starts a marquee from a file of its own, and leaves none open. */
static int start(struct panel *p, int row, int step_ms, const char *text)
{
	struct lcd1602_marquee marquee = { .row = row, .step_ms = step_ms, .length = strlen(text) };
	int fd = open(p->dev, O_WRONLY);
	int ret;

	if (p->fd >= 0)
		close(p->fd);
	p->fd = -1;

	memcpy(marquee.text, text, marquee.length);
	ret = ioctl(fd, LCD1602_IOC_SET_MARQUEE, &marquee);

	return close(fd) ?: ret;
}

PANEL_FIXTURE(marquee);
PANEL_BOARD(marquee, gpio4);
PANEL_BOARD(marquee, pcf8574_busy);

TEST_F(marquee, goes_round_at_its_pace)
{
	const char *lap = TITLE "    " TITLE;
	long long start_us;
	char page[64];

	ASSERT_EQ(0, panel_echo(PANEL, O_TRUNC, "Now playing"));
	start_us = now_us();
	ASSERT_EQ(0, start(PANEL, 1, STEP_MS, TITLE));

	/* Look in the middle of each step. */
	for (int step = 0; step <= 24; step++) {
		sleep_ms(step * STEP_MS + STEP_MS / 2 - (now_us() - start_us) / 1000);
		snprintf(page, sizeof(page), "Now playing\n%.16s", lap + step);
		ASSERT_SHOWS(PANEL, page);
	}
}

TEST_F(marquee, touches_no_other_row)
{
	ASSERT_EQ(0, panel_echo(PANEL, O_TRUNC, "\nstill"));
	ASSERT_EQ(0, start(PANEL, 0, STEP_MS, TITLE));
	panel_control(PANEL, "zero");
	ASSERT_TRUE(panel_shows(PANEL, "123456789abcdefg\nstill", 2 * STEP_MS));
	EXPECT_STATE(PANEL, "changes", 16);
	EXPECT_STATE(PANEL, "flicker", 0);
}

TEST_F(marquee, is_literal_unicode)
{
	ASSERT_EQ(0, start(PANEL, 0, STEP_MS, "x\033[2Jé°"));
	EXPECT_SHOWS(PANEL, "x[2J" ANY_GLYPH "\337");
	EXPECT_SHOWS_WITHIN(PANEL, "[2J" ANY_GLYPH "\337          x", 2 * STEP_MS);
	EXPECT_STREQ("[2Jé°          x\n", file_read("%s", PANEL->dev) ?: "");
}

TEST_F(marquee, runs_until_its_row_is_written)
{
	ASSERT_EQ(0, start(PANEL, 1, STEP_MS, TITLE));
	ASSERT_EQ(0, panel_echo(PANEL, O_TRUNC, "\033[Hclock\033[K"));
	ASSERT_TRUE(panel_shows(PANEL, "clock\n23456789abcdefgh", 3 * STEP_MS));
	ASSERT_EQ(0, panel_echo(PANEL, O_TRUNC, "\033[2HX"));
	sleep_ms(4 * STEP_MS);
	EXPECT_SHOWS(PANEL, "clock\nX3456789abcdefgh");
}

TEST_F(marquee, each_row_has_its_own)
{
	ASSERT_EQ(0, start(PANEL, 0, 2 * STEP_MS, TITLE));
	ASSERT_EQ(0, start(PANEL, 1, STEP_MS, TITLE));
	sleep_ms(4 * STEP_MS + STEP_MS / 2);
	EXPECT_SHOWS(PANEL, "23456789abcdefgh\n456789abcdefghij");
	ASSERT_EQ(0, start(PANEL, 0, 0, ""));
	ASSERT_EQ(0, panel_echo(PANEL, O_TRUNC, "new page"));
	sleep_ms(4 * STEP_MS);
	EXPECT_SHOWS(PANEL, "new page");
}

TEST_HARNESS_MAIN
