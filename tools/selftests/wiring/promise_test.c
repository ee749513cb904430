// SPDX-License-Identifier: GPL-2.0
/*
 * With busy-flag, the glass is right once fsync() has returned, and a controller
 * that has lost a byte is polled for every byte. tools/suites runs this at each
 * speed of the CPU. The refresh is off, as it would hide a wrong frame.
 *
 * rig: kernels 6.12 rt
 * rig: boards common unkind
 */
#include <sys/wait.h>

#include "pages.h"
#include "scene.h"

#define UPDATES		8
#define CELLS		32

PANEL_FIXTURE_UNBOUND(promise);
PANEL_BOARD(promise, gpio4_busy);
PANEL_BOARD(promise, gpio8_busy);
PANEL_BOARD(promise, pi5_busy);
PANEL_BOARD(promise, bus_400k_busy);

static void set_speed(struct panel *p, int khz, int slower_percent)
{
	/* An instruction takes ten cycles. */
	int instruction_ns = 10000000 / khz;

	panel_control(p, "oscillator %d", khz);
	panel_control(p, "slow_data %d", instruction_ns * slower_percent / 100);
}

static int start_without_refresh(struct panel *p)
{
	panel_control(p, "jitter 1");
	return panel_start(p) ?: panel_set_attr(p, "refresh_interval_ms", 0);
}

/* Changes 1 to 6 cells, in one run or scattered, in the panel and in @text. */
static bool edit_shows(struct panel *p, char *text, unsigned int *seed)
{
	int cells = 1 + rand_r(seed) % 6, row = 0, column = p->columns;
	char bytes[128], *end = bytes;

	while (cells--) {
		char *cell;

		if (column == p->columns || rand_r(seed) % 3 == 0) {
			row = rand_r(seed) % p->rows;
			column = rand_r(seed) % p->columns;
		}
		cell = &text[row * (p->columns + 1) + column++];
		*cell = 'A' + (*cell - '!' + 1) % 26;
		end += sprintf(end, "\033[%d;%dH%c", row + 1, column, *cell);
	}
	return !panel_write(p, bytes, end - bytes) && panel_shows(p, text, 0);
}

TEST_F_TIMEOUT(promise, holds_over_the_grid, 600)
{
	static const int start_khz[] = { 100, 190, 350 };
	static const int later_khz[] = { 350, 270, 220, 190, 165, 130, 100, 350, 100 };
	char text[PANEL_ROWS * (PANEL_COLUMNS + 1)];
	unsigned int seed = 1602;

	for (size_t i = 0; i < 2 * ARRAY_SIZE(start_khz); i++) {
		int slower_percent = i % 2 ? 20 : 0;

		set_speed(PANEL, start_khz[i / 2], slower_percent);
		ASSERT_EQ(0, start_without_refresh(PANEL));
		for (size_t j = 0; j < ARRAY_SIZE(later_khz); j++) {
			set_speed(PANEL, later_khz[j], slower_percent);
			snprintf(text, sizeof(text), "%s", page(PANEL, j));
			ASSERT_TRUE(shows_page(PANEL, j)) TH_LOG("at %d kHz", later_khz[j]);
			for (int n = 0; n < UPDATES; n++)
				ASSERT_TRUE(edit_shows(PANEL, text, &seed))
					TH_LOG("at %d kHz", later_khz[j]);
		}

		/* Only I2C, which cannot time a byte, may have had to learn by losing one. */
		if (PANEL->adapter >= 0)
			panel_control(PANEL, "forgive");
		ASSERT_TRUE(panel_unharmed(PANEL));
		panel_unbind(PANEL);
	}
}

/* Slows the oscillator to a third once a few bytes of the next update have gone. */
static pid_t slow_down_in_mid_update(struct panel *p)
{
	pid_t child = fork();

	if (child)
		return child;
	while (panel_get(p, "writes") < 4)
		usleep(100);
	set_speed(p, 100, 20);
	_exit(0);
}

TEST_F_TIMEOUT(promise, a_lost_byte_is_mended_and_is_the_last, 600)
{
	int n = 0;

	set_speed(PANEL, 300, 0);
	ASSERT_EQ(0, start_without_refresh(PANEL));

	/* The change has to fall among bytes that go by the clock, which may take a few tries. */
	while (!panel_get(PANEL, "lost")) {
		pid_t child;

		ASSERT_GT(100, ++n) TH_LOG("no byte was ever lost");
		set_speed(PANEL, 300, 0);
		panel_control(PANEL, "zero");
		child = slow_down_in_mid_update(PANEL);
		ASSERT_LT(0, child);
		ASSERT_TRUE(shows_page(PANEL, n));
		ASSERT_EQ(child, waitpid(child, NULL, 0));
	}
	EXPECT_STREQ("1", panel_attr(PANEL, "recoveries"));
	panel_control(PANEL, "forgive");

	/* Neither a quick oscillator nor a new initialisation restores the trust. */
	set_speed(PANEL, 350, 0);
	ASSERT_EQ(0, ioctl(PANEL->fd, LCD1602_IOC_REINIT));
	panel_control(PANEL, "zero");
	EXPECT_TRUE(shows_page(PANEL, n + 1));
	EXPECT_LE(CELLS, panel_get(PANEL, "writes"));
	EXPECT_LE(panel_get(PANEL, "writes") + panel_get(PANEL, "instructions"),
		  panel_get(PANEL, "polls"));
}

TEST_HARNESS_MAIN
