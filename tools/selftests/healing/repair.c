// SPDX-License-Identifier: GPL-2.0
/*
 * Each fault heals within one interval on each kind of wiring, with no help,
 * and looking for faults does not disturb a healthy panel.
 */
#include "fixture.h"
#include "scene.h"

/* A fraction of the time that liquid crystal takes to fade. */
#define UNSEEN_NS	40000000

PANEL_FIXTURE(repair);
PANEL_WIRINGS(repair);
PANEL_BOARD(repair, pcf8574);
PANEL_BOARD(repair, pcf8574_busy);
PANEL_BOARD(repair, mcp23008);
PANEL_BOARD(repair, heal_dual);
PANEL_BOARD(repair, heal_oled);
PANEL_BOARD(repair, tall);

static bool heals(struct scene *s, const char *fault)
{
	bool whole = scene_is_whole(s, INTERVAL_MS);

	if (!whole)
		print_comment("after", fault);
	panel_control(s->panel, "forgive");
	return whole;
}

/* Has the fault strike the last controller of an idle panel. */
static bool heals_from(struct scene *s, const char *fault)
{
	/* A refresh under way would mend it before it was seen, so start the interval anew. */
	panel_set_attr(s->panel, "refresh_interval_ms", 0);
	panel_set_attr(s->panel, "refresh_interval_ms", INTERVAL_MS);
	panel_control(s->panel, "%s %d", fault, s->panel->rows * s->panel->columns > 80);
	if (!scene_flaw(s)) {
		print_comment("harmless", fault);
		return false;
	}
	return heals(s, fault);
}

static void edit_and_wait(struct scene *s)
{
	scene_edit(s);
	/* EIO is a fair answer while the fault lasts. */
	fsync(s->panel->fd);
}

TEST_F(repair, a_healthy_panel_stands_still)
{
	struct scene s;

	ASSERT_EQ(0, scene_start(&s, PANEL, 1));
	ASSERT_TRUE(scene_is_whole(&s, 0));
	panel_control(PANEL, "oscillator 190");
	panel_control(PANEL, "zero");
	sleep_ms(INTERVAL_MS);

	EXPECT_LT(0, panel_get(PANEL, "writes") + panel_get(PANEL, "reads"));
	EXPECT_STATE(PANEL, "changes", 0);
	EXPECT_STATE(PANEL, "light_changes", 0);
	EXPECT_TRUE(scene_is_whole(&s, 0));
	EXPECT_STREQ("0", panel_attr(PANEL, "recoveries"));

	/* The address counter is the cursor, so that must hide while RAM is visited. */
	EXPECT_STATE(PANEL, "cursor_jumps", 0);
	EXPECT_GE((panel_get(PANEL, "cursor_changes") + 1) / 2 * UNSEEN_NS,
		  panel_get(PANEL, "cursor_away_ns"));
}

TEST_F(repair, flipped_bits)
{
	struct scene s;

	ASSERT_EQ(0, scene_start(&s, PANEL, 2));
	EXPECT_TRUE(heals_from(&s, "flip_ddram 0x05 0x10"));
	EXPECT_TRUE(heals_from(&s, "flip_cgram 0x12 0x04"));
}

TEST_F_TIMEOUT(repair, changed_modes, 60)
{
	bool narrow = panel_get(PANEL, "bus_width") == 4;
	bool one_line = !panel_get(PANEL, "two_lines");
	struct scene s;
	char fault[32];

	ASSERT_EQ(0, scene_start(&s, PANEL, 3));
	EXPECT_TRUE(heals_from(&s, "execute 0x08"));
	EXPECT_TRUE(heals_from(&s, "execute 0x05"));
	EXPECT_TRUE(heals_from(&s, "execute 0x18"));
	EXPECT_TRUE(heals_from(&s, "half 8"));

	/* The number of lines, and then the width of the bus, which a WS0010 keeps. */
	snprintf(fault, sizeof(fault), "execute %#x", 0x20 | !narrow << 4 | one_line << 3);
	EXPECT_TRUE(heals_from(&s, fault));
	snprintf(fault, sizeof(fault), "execute %#x", 0x20 | narrow << 4 | !one_line << 3);
	EXPECT_TRUE(heals_from(&s, strcmp(PANEL->board, "heal_oled") ? fault : "execute 0x1f"));
}

TEST_F(repair, odd_pulses_in_a_transfer)
{
	static const char * const faults[] = { "stray_pulse 2", "lose_pulse 3" };
	struct scene s;

	ASSERT_EQ(0, scene_start(&s, PANEL, 4));
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		panel_control(PANEL, "%s", faults[i]);
		for (int edit = 0; edit < 4; edit++)
			edit_and_wait(&s);
		EXPECT_STATE(PANEL, "struck", i + 1);
		EXPECT_TRUE(heals(&s, faults[i]));
	}
}

TEST_F(repair, lost_power_and_a_stuck_line)
{
	static const char * const faults[][2] = {
		{ "brownout", "mend" }, { "unplug", "plug" }, { "stuck 5 1", "mend" },
	};
	struct scene s;

	ASSERT_EQ(0, scene_start(&s, PANEL, 5));
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		panel_control(PANEL, "%s", faults[i][0]);
		edit_and_wait(&s);
		panel_control(PANEL, "%s", faults[i][1]);
		EXPECT_TRUE(heals(&s, faults[i][0]));
	}
}

PANEL_FIXTURE(at_once);
PANEL_BOARD(at_once, gpio4_busy);
PANEL_BOARD(at_once, gpio8_busy);
PANEL_BOARD(at_once, pcf8574_busy);

TEST_F(at_once, when_an_update_ends_at_the_wrong_address)
{
	struct scene s;

	ASSERT_EQ(0, panel_set_attr(PANEL, "refresh_interval_ms", 0));
	ASSERT_EQ(0, panel_print(PANEL, "abc"));
	panel_control(PANEL, "execute 0x04");
	ASSERT_EQ(0, panel_print(PANEL, "def"));
	EXPECT_SHOWS(PANEL, "abcdef");
	EXPECT_STREQ("1", panel_attr(PANEL, "recoveries"));

	ASSERT_EQ(0, scene_start(&s, PANEL, 6));
	panel_control(PANEL, "half 4");
	scene_edit(&s);
	EXPECT_EQ(0, fsync(PANEL->fd));
	EXPECT_TRUE(scene_is_whole(&s, 0));
	EXPECT_STREQ("2", panel_attr(PANEL, "recoveries"));
	panel_control(PANEL, "forgive");
}

TEST_F(at_once, a_refresh_mends_only_what_differs)
{
	struct scene s;

	ASSERT_EQ(0, scene_start(&s, PANEL, 7));
	panel_control(PANEL, "flip_ddram 0x45 0x01");
	panel_control(PANEL, "zero");
	EXPECT_TRUE(scene_is_whole(&s, INTERVAL_MS));
	EXPECT_STATE(PANEL, "changes", 1);
	EXPECT_STATE(PANEL, "writes", 1);
	EXPECT_STREQ("1", panel_attr(PANEL, "recoveries"));
}

PANEL_FIXTURE(pace);
PANEL_BOARD(pace, gpio4_busy);
PANEL_BOARD(pace, gpio8_busy);

/* A repair would hide a lost write from the glass, but not from the breaches. */
TEST_F(pace, follows_a_controller_that_changes_speed)
{
	static const int khz[] = { 350, 190, 350, 320, 290, 270, 250, 100, 270 };
	struct scene s;

	panel_control(PANEL, "slow_data 4000");
	panel_control(PANEL, "jitter 1");
	for (size_t i = 0; i < ARRAY_SIZE(khz); i++) {
		panel_control(PANEL, "oscillator %d", khz[i]);
		for (int frame = 0; frame < 4; frame++)
			ASSERT_EQ(0, scene_start(&s, PANEL, 4 * i + frame));
		EXPECT_TRUE(scene_is_whole(&s, 0));
		ASSERT_TRUE(panel_unharmed(PANEL)) TH_LOG("at %d kHz", khz[i]);
	}
}

/* The simulator takes longer over some words than others, as a host may. */
TEST_F(pace, is_not_shortened_by_a_costly_write)
{
	struct scene s;

	panel_control(PANEL, "slow_data 4000");
	panel_control(PANEL, "jitter 1");
	for (int round = 0; round < 8; round++) {
		panel_unbind(PANEL);
		panel_control(PANEL, "oscillator 350");
		ASSERT_EQ(0, panel_start(PANEL));
		for (int frame = 0; frame < 5; frame++) {
			panel_control(PANEL, "oscillator %d", frame < 4 ? 350 : 190);
			ASSERT_EQ(0, scene_start(&s, PANEL, frame));
		}
		ASSERT_TRUE(panel_unharmed(PANEL));
	}
}

PANEL_FIXTURE(refused);
PANEL_BOARD(refused, pcf8574);
PANEL_BOARD(refused, pcf8574_busy);
PANEL_BOARD(refused, mcp23008);

/* Eight places cover each step of both halves of a byte. */
TEST_F_TIMEOUT(refused, bytes_in_mid_transfer, 60)
{
	struct scene s;

	ASSERT_EQ(0, scene_start(&s, PANEL, 8));
	for (int place = 1; place <= 8; place++) {
		panel_control(PANEL, "nak %d", place);
		edit_and_wait(&s);
		EXPECT_STATE(PANEL, "naks", place);
		EXPECT_TRUE(heals(&s, "nak"));
	}
}

PANEL_FIXTURE(interval);
PANEL_BOARD(interval, gpio4);
PANEL_BOARD(interval, gpio4_busy);

TEST_F(interval, zero_turns_repair_off_and_a_new_one_takes_effect)
{
	struct scene s;

	ASSERT_EQ(0, scene_start(&s, PANEL, 9));
	ASSERT_EQ(0, panel_set_attr(PANEL, "refresh_interval_ms", 0));
	panel_control(PANEL, "flip_ddram 5 1");
	panel_control(PANEL, "zero");
	sleep_ms(3 * INTERVAL_MS);
	EXPECT_STATE(PANEL, "pulses", 0);

	ASSERT_EQ(0, panel_set_attr(PANEL, "refresh_interval_ms", 200));
	EXPECT_TRUE(scene_is_whole(&s, 400));
}

TEST_HARNESS_MAIN
