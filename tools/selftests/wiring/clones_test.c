// SPDX-License-Identifier: GPL-2.0
/*
 * Controllers and GPIO chips that are less kind than the datasheet's.
 *
 * rig: boards common unkind
 */
#include "pages.h"
#include "scene.h"

/* The simulator's ways of reading back wrongly count from 1. */
#define BAD_READS	8

/* The driver cannot help breaches until it knows. None may follow. */
static void expect_timed(struct __test_metadata *_metadata, struct panel *p, int log_lines)
{
	panel_control(p, "forgive");
	EXPECT_TRUE(shows_page(p, 2));
	panel_control(p, "zero");
	sleep_ms(2 * INTERVAL_MS);
	EXPECT_STATE(p, "changes", 0);
	EXPECT_STATE(p, "rw_rises", 0);
	EXPECT_TRUE(panel_unharmed(p));
	EXPECT_FALSE(panel_is_readable(p));
	EXPECT_EQ(0, panel_log_count(p, "offline"));
	EXPECT_EQ(log_lines, panel_log_count(p, "timed mode"));
}

PANEL_FIXTURE_UNBOUND(bad_reads);
PANEL_BOARD(bad_reads, pulled4);
PANEL_BOARD(bad_reads, pulled8);
PANEL_BOARD(bad_reads, pcf8574_busy);

TEST_F_TIMEOUT(bad_reads, mean_timed_writes, 600)
{
	int log_lines = 0;

	for (int kind = 1; kind <= BAD_READS && _metadata->exit_code == KSFT_PASS; kind++) {
		panel_control(PANEL, "bad_reads %d", kind);
		ASSERT_EQ(0, panel_start(PANEL)) TH_LOG("kind %d", kind);
		EXPECT_TRUE(shows_page(PANEL, 0));
		sleep_ms(INTERVAL_MS);

		/* A backpack is too slow to go by the flag, so it need not mind when that drops. */
		if (PANEL->adapter < 0 || (kind != 1 && kind != 7))
			expect_timed(_metadata, PANEL, ++log_lines);
		EXPECT_EQ(KSFT_PASS, _metadata->exit_code) TH_LOG("kind %d", kind);
		panel_unbind(PANEL);
	}
}

TEST_F(bad_reads, may_begin_later)
{
	ASSERT_EQ(0, panel_start(PANEL));
	EXPECT_TRUE(panel_is_readable(PANEL));
	panel_control(PANEL, "bad_reads 3");
	EXPECT_TRUE(shows_page(PANEL, 0));
	expect_timed(_metadata, PANEL, 1);

	panel_control(PANEL, "bad_reads 0");
	ASSERT_EQ(0, ioctl(PANEL->fd, LCD1602_IOC_REINIT));
	EXPECT_TRUE(panel_is_readable(PANEL));
}

TEST_F(bad_reads, are_not_blamed_for_a_short)
{
	ASSERT_EQ(0, panel_start(PANEL));
	panel_control(PANEL, "stuck 5 1");
	EXPECT_EQ(-EIO, panel_print(PANEL, "text"));
	EXPECT_STREQ("data-line", panel_attr(PANEL, "fault"));

	panel_control(PANEL, "mend");
	sleep_ms(INTERVAL_MS);
	EXPECT_SHOWS(PANEL, "text");
	EXPECT_EQ(0, fsync(PANEL->fd));
	EXPECT_TRUE(panel_is_readable(PANEL));
	EXPECT_STREQ("none", panel_attr(PANEL, "fault"));
	panel_control(PANEL, "forgive");
}

TEST_F(bad_reads, are_not_blamed_for_a_missing_panel)
{
	panel_control(PANEL, "unplug");
	EXPECT_EQ(-EIO, panel_start(PANEL));
	EXPECT_STREQ("no-answer", panel_attr(PANEL, "fault"));
}

PANEL_FIXTURE_UNBOUND(pull_down);
PANEL_BOARD(pull_down, pulled_strapped);

TEST_F(pull_down, gives_way_to_a_pull_up)
{
	ASSERT_EQ(0, panel_start(PANEL));
	EXPECT_STATE(PANEL, "pulled", 0xf0);
	expect_timed(_metadata, PANEL, 1);
}

PANEL_FIXTURE(write_only);
PANEL_BOARD(write_only, pi5);

TEST_F(write_only, leaves_the_bias_alone)
{
	work_out(_metadata, PANEL);
	EXPECT_STATE(PANEL, "pulled", 0);
}

TEST_F(write_only, reads_each_edge_back_if_the_chip_is_far_away)
{
	panel_control(PANEL, "zero");
	EXPECT_TRUE(shows_page(PANEL, 0));
	EXPECT_LE(2 * panel_get(PANEL, "pulses"), panel_get(PANEL, "samples"));
}

/* Nothing tells this panel from a missing one. */
PANEL_FIXTURE_UNBOUND(unheard);
PANEL_BOARD(unheard, held_strapped);

TEST_F(unheard, is_written_all_the_same)
{
	EXPECT_EQ(-EIO, panel_start(PANEL));
	EXPECT_EQ(-EIO, panel_print(PANEL, "text"));
	EXPECT_SHOWS_WITHIN(PANEL, "text", INTERVAL_MS);
	panel_unbind(PANEL);
	panel_control(PANEL, "forgive");
}

PANEL_FIXTURE_UNBOUND(late_flag);
PANEL_BOARD(late_flag, sitronix4);
PANEL_BOARD(late_flag, sitronix8);
PANEL_BOARD(late_flag, sitronix_i2c);
PANEL_BOARD(late_flag, floored);

TEST_F(late_flag, is_never_read_early)
{
	struct lcd1602_self_test result;
	struct lcd1602_ram ram = {};

	if (!strcmp(PANEL->board, "floored"))
		panel_control(PANEL, "flag_wait 500000");
	ASSERT_EQ(0, panel_start(PANEL));
	work_out(_metadata, PANEL);
	EXPECT_EQ(0, ioctl(PANEL->fd, LCD1602_IOC_READ_RAM, &ram));
	EXPECT_EQ(0, ioctl(PANEL->fd, LCD1602_IOC_SELF_TEST, &result));
	EXPECT_EQ(0, result.faults);
	EXPECT_LT(0, panel_get(PANEL, "polls"));
}

PANEL_FIXTURE(posted_writes);
PANEL_BOARD(posted_writes, pi5_8);
PANEL_BOARD(posted_writes, pi5_busy);
PANEL_BOARD(posted_writes, pi5_8_busy);

TEST_F(posted_writes, keep_their_timing)
{
	work_out(_metadata, PANEL);
}

PANEL_FIXTURE(open_drain);
PANEL_BOARD(open_drain, drained);
PANEL_BOARD(open_drain, drained_busy);

/* The simulator warns if a line's direction changes in an interrupt. */
TEST_F(open_drain, lines_are_driven_by_the_worker)
{
	work_out(_metadata, PANEL);
}

PANEL_FIXTURE(taken_pins);
PANEL_WIRINGS(taken_pins);

TEST_F(taken_pins, are_taken_back_by_the_refresh)
{
	struct scene s;

	ASSERT_EQ(0, scene_start(&s, PANEL, 1));
	for (int times = 1; times <= 2; times++) {
		panel_control(PANEL, "take_pins");
		sleep_ms(INTERVAL_MS);
		EXPECT_EQ(times, atoi(panel_attr(PANEL, "recoveries")));
		panel_control(PANEL, "forgive");

		scene_edit(&s);
		EXPECT_EQ(0, fsync(PANEL->fd));
		EXPECT_TRUE(scene_is_whole(&s, 0));
	}
}

PANEL_FIXTURE_UNBOUND(slow_start);
PANEL_WIRINGS(slow_start);

TEST_F(slow_start, gets_a_millisecond_for_each_step)
{
	panel_control(PANEL, "slow_start 990000");
	panel_control(PANEL, "power_on");
	ASSERT_EQ(0, panel_start(PANEL));
	EXPECT_TRUE(shows_page(PANEL, 0));
}

/* A 3.3 V panel has been reported to need 175 us. */
TEST_F(slow_start, heals_after_a_brownout)
{
	struct scene s;

	panel_control(PANEL, "slow_start 175000");
	ASSERT_EQ(0, panel_start(PANEL));
	ASSERT_EQ(0, scene_start(&s, PANEL, 1));
	panel_control(PANEL, "brownout");
	EXPECT_TRUE(scene_is_whole(&s, INTERVAL_MS));
	panel_control(PANEL, "forgive");
}

PANEL_FIXTURE(brownout);
PANEL_BOARD(brownout, strict4);
PANEL_BOARD(brownout, strict8);
PANEL_BOARD(brownout, strict4_busy);
PANEL_BOARD(brownout, strict8_busy);
PANEL_BOARD(brownout, euro4);
PANEL_BOARD(brownout, euro8);
PANEL_BOARD(brownout, euro_busy);

TEST_F(brownout, is_followed_by_the_function_set)
{
	int table = panel_get(PANEL, "font_table");
	struct scene s;

	ASSERT_EQ(0, scene_start(&s, PANEL, 1));
	panel_control(PANEL, "brownout");
	EXPECT_TRUE(scene_is_whole(&s, INTERVAL_MS));
	EXPECT_STATE(PANEL, "font_table", table);
	panel_control(PANEL, "forgive");
}

PANEL_FIXTURE_UNBOUND(european);
PANEL_BOARD(european, euro4);
PANEL_BOARD(european, euro8);
PANEL_BOARD(european, euro_busy);

TEST_F(european, is_what_a02_means_on_an_oled)
{
	struct lcd1602_info info;

	/* As another program left it: switched on, with the Cyrillic table. */
	panel_control(PANEL, "execute 0x3a");
	panel_control(PANEL, "execute 0x0c");
	ASSERT_EQ(0, panel_start(PANEL));
	ASSERT_EQ(0, panel_print(PANEL, "Çé ñØ° λΩ→ \\~\n█"));
	EXPECT_SHOWS(PANEL, "\x80\x82 \x9b\xae\xb2 \xe9\xde\xc7 \\~\n" ANY_GLYPH);
	EXPECT_STATE(PANEL, "font_table", 3);

	ASSERT_EQ(0, ioctl(PANEL->fd, LCD1602_IOC_GET_INFO, &info));
	EXPECT_EQ(LCD1602_ROM_EUROPEAN, info.rom);
	work_out(_metadata, PANEL);
	EXPECT_STATE(PANEL, "font_table", 3);
}

TEST_HARNESS_MAIN
