// SPDX-License-Identifier: GPL-2.0
/* Suspend and resume, as far as the devices: pm_test turns back there. */
#include "busy.h"
#include "pages.h"

static int suspend(void)
{
	return file_write("devices", "/sys/power/pm_test") ?:
	       file_write("0", "/sys/power/sync_on_suspend") ?:
	       file_write("freeze", "/sys/power/state");
}

PANEL_FIXTURE(resume);
PANEL_BOARD(resume, gpio4);
PANEL_BOARD(resume, gpio8_busy);
PANEL_BOARD(resume, pcf8574);
PANEL_BOARD(resume, st_lit);
PANEL_BOARD(resume, plate);

TEST_F(resume, repaints)
{
	unsigned char dots[PANEL_GLYPH_ROWS];
	struct snapshot scene;

	/* The scene has no refresh, so nothing but the resume can bring it back. */
	set_scene(PANEL, &scene);
	panel_control(PANEL, "brownout");
	sleep_ms(1000);
	EXPECT_SHOWS(PANEL, "");

	ASSERT_EQ(0, suspend());
	EXPECT_SHOWS_WITHIN(PANEL, "scene \1\nbelow", 1000);
	EXPECT_TRUE(panel_reaches(PANEL, "cursor_column", 5, 100));
	EXPECT_TRUE(panel_reaches(PANEL, "light", 255, 100));
	ASSERT_EQ(8, panel_glyph(PANEL, 0, 6, dots));
	EXPECT_EQ(0, memcmp(scene.glyphs.rows[1], dots, 8));
}

TEST_F(resume, keeps_the_light_off_and_the_marquee_running)
{
	ASSERT_EQ(0, panel_print(PANEL, "\033[L-"));
	ASSERT_EQ(0, ioctl(PANEL->fd, LCD1602_IOC_SET_MARQUEE,
			   ARG(marquee, .step_ms = 2000, .length = 3, .text = "abc")));
	ASSERT_EQ(0, suspend());
	sleep_ms(3000);
	EXPECT_SHOWS_WITHIN(PANEL, "c             ab", 2000);
	EXPECT_STATE(PANEL, "light", 0);
}

PANEL_FIXTURE(mid_frame);
PANEL_BOARD(mid_frame, gpio4);
PANEL_BOARD(mid_frame, gpio8_busy);
PANEL_BOARD(mid_frame, slow);

/* A timer is sending the frame. On the slow board it has most of it still to do. */
TEST_F(mid_frame, suspend_and_unbind_lose_no_byte)
{
	for (int n = 0; n < 6; n++) {
		panel_control(PANEL, "zero");
		ASSERT_EQ(0, panel_echo(PANEL, O_TRUNC | O_NONBLOCK, page(PANEL, n)));
		while (!panel_get(PANEL, "writes"))
			usleep(100);

		if (n % 2) {
			panel_unbind(PANEL);
			EXPECT_SHOWS(PANEL, page(PANEL, n));
			ASSERT_EQ(0, panel_start(PANEL));
		} else {
			ASSERT_EQ(0, suspend());
			ASSERT_EQ(0, fsync(PANEL->fd));
			EXPECT_SHOWS(PANEL, page(PANEL, n));
		}
	}
}

PANEL_FIXTURE(in_use);
PANEL_BOARD(in_use, slow);
PANEL_BOARD(in_use, slow_i2c);

TEST_F(in_use, blocked_writers_freeze_and_go_on)
{
	struct users users;

	ASSERT_TRUE(start_users(PANEL, &users));
	ASSERT_EQ(0, suspend());
	EXPECT_EQ(0, fsync(PANEL->fd));
	EXPECT_EQ(0, waitpid(-1, NULL, WNOHANG));

	panel_unbind(PANEL);
	expect_users_cut_off(_metadata, PANEL, &users);
}

TEST_HARNESS_MAIN
