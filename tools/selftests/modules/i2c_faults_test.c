// SPDX-License-Identifier: GPL-2.0
/*
 * Adapters that stop, refuse or time out, and lights that need a second try or a set current.
 *
 * rig: kernels 6.12
 * rig: boards common modules
 */
#include "pages.h"
#include "scene.h"

#define CANNOT_IGNORE	"ignore-nak: the adapter stops"

PANEL_FIXTURE_UNBOUND(ignore_nak);
PANEL_BOARD(ignore_nak, st_weak);
PANEL_BOARD(ignore_nak, st_weak_pi);
PANEL_BOARD(ignore_nak, st_strong_pi);

TEST_F(ignore_nak, never_hides_a_blank_panel)
{
	bool reachable = strcmp(PANEL->board, "st_weak_pi");

	EXPECT_EQ(reachable ? 0 : -EIO, panel_start(PANEL));
	EXPECT_STREQ(reachable ? "online" : "offline", panel_attr(PANEL, "state"));
	EXPECT_EQ(!!strstr(PANEL->board, "_pi"), panel_log_count(PANEL, CANNOT_IGNORE));
	if (!reachable)
		return;

	EXPECT_TRUE(shows_page(PANEL, 0));

	/* A timeout is an error like any other, and is repaired before fsync() returns. */
	panel_control(PANEL, "time_out 9");
	EXPECT_TRUE(shows_page(PANEL, 1));
	EXPECT_STREQ("1", panel_attr(PANEL, "recoveries"));
}

PANEL_FIXTURE(short_writes);
PANEL_BOARD(short_writes, pcf8574);
PANEL_BOARD(short_writes, plate_busy);
PANEL_BOARD(short_writes, aip_250k);

TEST_F(short_writes, are_learnt_with_no_repair)
{
	panel_control(PANEL, "write_limit 61");
	work_out(_metadata, PANEL);
	panel_control(PANEL, "zero");
	EXPECT_TRUE(shows_page(PANEL, 0));
	EXPECT_LT(61 / 2, panel_get(PANEL, "longest"));

	for (int limit = 32; limit >= 2; limit /= 4) {
		panel_control(PANEL, "write_limit %d", limit);
		EXPECT_TRUE(shows_page(PANEL, limit));
	}
	EXPECT_STREQ("0", panel_attr(PANEL, "recoveries"));
}

TEST_F_TIMEOUT(short_writes, are_not_kept_after_a_refusal_of_every_length, 120)
{
	panel_control(PANEL, "write_limit 1");
	EXPECT_EQ(-EIO, panel_print(PANEL, "%s", page(PANEL, 0)));
	panel_control(PANEL, "write_limit 61");
	sleep_ms(INTERVAL_MS);

	panel_control(PANEL, "zero");
	EXPECT_TRUE(shows_page(PANEL, 1));
	EXPECT_LT(61 / 2, panel_get(PANEL, "longest"));
}

PANEL_FIXTURE(failed_light);
PANEL_BOARD(failed_light, pwm);
PANEL_BOARD(failed_light, waveshare);

static void fail_to_dim(struct __test_metadata *_metadata, struct panel *p, int level)
{
	const char *part = strcmp(p->board, "pwm") ? "lamp" : "pwm";
	struct lcd1602_backlight light = { level };
	long long before = panel_get(p, "light");

	panel_control(p, "break_%s 1", part);
	ASSERT_EQ(0, ioctl(p->fd, LCD1602_IOC_SET_BACKLIGHT, &light));
	ASSERT_EQ(0, fsync(p->fd));
	ASSERT_EQ(0, panel_print(p, "."));
	EXPECT_STATE(p, "light", before);
	panel_control(p, "break_%s 0", part);
}

TEST_F(failed_light, is_set_at_the_next_update)
{
	ASSERT_EQ(0, panel_set_attr(PANEL, "refresh_interval_ms", 0));
	fail_to_dim(_metadata, PANEL, 100);
	ASSERT_EQ(0, panel_print(PANEL, "."));
	EXPECT_STATE(PANEL, "light", 100);
	EXPECT_EQ(1, panel_log_count(PANEL, "light does not answer"));
}

TEST_F(failed_light, is_set_at_the_next_refresh)
{
	fail_to_dim(_metadata, PANEL, 50);
	EXPECT_TRUE(panel_reaches(PANEL, "light", 50, INTERVAL_MS));
}

TEST(an_sn3193_gets_no_more_current_than_its_node_allows)
{
	static const struct {
		const char *board;
		int microamps;
	} lamps[] = {
		{ "waveshare", 10000 }, { "waveshare_mono", 42000 }, { "between_steps", 17500 },
	};
	struct panel panel;

	for (size_t i = 0; i < ARRAY_SIZE(lamps); i++) {
		panel_attach(&panel, lamps[i].board);
		ASSERT_EQ(0, panel_start(&panel));
		EXPECT_STATE(&panel, "lamp_microamps", lamps[i].microamps);

		/* It wakes at 42 mA. */
		panel_control(&panel, "reset_lamp");
		EXPECT_TRUE(panel_reaches(&panel, "light", 255, INTERVAL_MS));
		EXPECT_STATE(&panel, "lamp_microamps", lamps[i].microamps);
		EXPECT_TRUE(panel_finish(&panel));
	}

	panel_attach(&panel, "below_steps");
	EXPECT_EQ(-ENODEV, panel_bind(&panel));
	EXPECT_EQ(1, panel_log_count(&panel, "backlight-max-microamp must be"));
	EXPECT_TRUE(panel_finish(&panel));
}

TEST_HARNESS_MAIN
