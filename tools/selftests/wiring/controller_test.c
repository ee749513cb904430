// SPDX-License-Identifier: GPL-2.0
/*
 * Controllers of every speed, their clones, and several of them at once.
 *
 * rig: boards common controller
 */
#include "pages.h"

/* At this speed a clear takes 5 ms, as on some old modules. */
#define OLD_KHZ		80

static void work_out_at(struct __test_metadata *_metadata, struct panel *p, int khz)
{
	panel_control(p, "oscillator %d", khz);
	ASSERT_EQ(0, panel_start(p));
	work_out(_metadata, p);
}

PANEL_FIXTURE_UNBOUND(in_range);
PANEL_WIRINGS(in_range);
PANEL_BOARD(in_range, sleeping);
PANEL_BOARD(in_range, sleeping_busy);

TEST_F(in_range, at_190_khz_from_cold)
{
	panel_control(PANEL, "power_on");
	work_out_at(_metadata, PANEL, 190);
}

TEST_F(in_range, at_350_khz)
{
	work_out_at(_metadata, PANEL, 350);
}

/* What the driver has learnt of a panel's speed must not be trusted. */
TEST_F(in_range, slowing_down)
{
	ASSERT_EQ(0, panel_start(PANEL));
	for (int n = 0; n < 8; n++) {
		panel_control(PANEL, "oscillator %d", n < 6 ? 350 : 190);
		ASSERT_TRUE(shows_page(PANEL, n));
	}
}

PANEL_FIXTURE_UNBOUND(old);
PANEL_BOARD(old, gpio4_busy);
PANEL_BOARD(old, gpio8_busy);
PANEL_BOARD(old, delayed);
PANEL_BOARD(old, delayed_i2c);

TEST_F(old, works_with_the_flag_or_a_delay)
{
	work_out_at(_metadata, PANEL, OLD_KHZ);
}

PANEL_FIXTURE(old_unaided);
PANEL_BOARD(old_unaided, gpio4);

/* Otherwise the test above would prove nothing. */
TEST_F(old_unaided, loses_writes)
{
	panel_control(PANEL, "oscillator %d", OLD_KHZ);
	ASSERT_EQ(0, panel_echo(PANEL, O_TRUNC, page(PANEL, 0)));
	EXPECT_LT(0, panel_get(PANEL, "lost"));
	panel_unbind(PANEL);
	panel_control(PANEL, "forgive");
}

PANEL_FIXTURE_UNBOUND(sticky_clear);
PANEL_BOARD(sticky_clear, clone);
PANEL_BOARD(sticky_clear, clone_busy);

TEST_F(sticky_clear, text_starts_at_the_top_left)
{
	/* Set DDRAM address 5. */
	panel_control(PANEL, "execute 0x85");
	ASSERT_EQ(0, panel_start(PANEL));
	ASSERT_EQ(0, panel_print(PANEL, "first"));
	EXPECT_SHOWS(PANEL, "first");
	work_out(_metadata, PANEL);
}

PANEL_FIXTURE_UNBOUND(ws0010);
PANEL_BOARD(ws0010, oled);
PANEL_BOARD(ws0010, oled_busy);
PANEL_BOARD(ws0010, oled8);
PANEL_BOARD(ws0010, oled_i2c);

TEST_F(ws0010, from_cold)
{
	panel_control(PANEL, "power_on");
	ASSERT_EQ(0, panel_start(PANEL));
	work_out(_metadata, PANEL);
}

TEST_F(ws0010, from_warm)
{
	/* As a reboot leaves it; with half a byte; in graphic mode; with its power off. */
	static const char * const states[] = {
		"zero", "half 0", "half 4", "execute 0x1f", "execute 0x13",
	};

	ASSERT_EQ(0, panel_start(PANEL));
	for (size_t i = 0; i < ARRAY_SIZE(states); i++) {
		panel_unbind(PANEL);
		/* Eight lines never leave half a byte. */
		if (panel_get(PANEL, "bus_width") == 4 || strncmp(states[i], "half", 4))
			panel_control(PANEL, "%s", states[i]);
		ASSERT_EQ(0, panel_start(PANEL));
		EXPECT_SHOWS(PANEL, "");
		EXPECT_TRUE(shows_page(PANEL, i))
			TH_LOG("after '%s'", states[i]);
	}
}

/* There are more slow panels than CPUs, and each needs 100 ms or more for a page. */
TEST(slow_panels_hold_up_no_other)
{
	static const char * const boards[] = {
		"crawling0", "crawling1", "crawling2", "crawling3", "crawling_i2c",
		"gpio8_busy", "g20x4", "pcf8574",
	};
	const size_t slow = 5, all = ARRAY_SIZE(boards);
	struct panel panels[ARRAY_SIZE(boards)];

	for (size_t i = 0; i < all; i++) {
		panel_attach(&panels[i], boards[i]);
		ASSERT_EQ(0, panel_start(&panels[i]));
		ASSERT_EQ(0, panel_set_attr(&panels[i], "refresh_interval_ms", 0));
	}

	for (size_t i = 0; i < slow; i++) {
		panel_control(&panels[i], "zero");
		ASSERT_EQ(0, panel_echo(&panels[i], O_NONBLOCK, page(&panels[i], i)));
	}
	while (!panel_get(&panels[slow - 1], "writes"))
		sleep_ms(1);
	for (size_t i = slow; i < all; i++)
		EXPECT_TRUE(shows_page(&panels[i], i));
	for (size_t i = 0; i < slow; i++)
		EXPECT_FALSE(panel_matches(&panels[i], page(&panels[i], i)));

	for (size_t i = 0; i < all; i++) {
		EXPECT_EQ(0, fsync(panels[i].fd));
		EXPECT_SHOWS(&panels[i], page(&panels[i], i));
		EXPECT_TRUE(panel_finish(&panels[i]));
	}
}

TEST_HARNESS_MAIN
