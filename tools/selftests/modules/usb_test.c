// SPDX-License-Identifier: GPL-2.0
/*
 * USB adapters, and any other adapter that fails part-way through a long write.
 *
 * rig: kernels 6.12
 * rig: boards usb
 */
#include <sys/param.h>

#include "pages.h"

/* What one HID report holds. */
#define REPORT_BYTES	60
/* The first pauses of a panel that is offline, and an initialisation after each. */
#define RETRIES_MS	2000

PANEL_FIXTURE_UNBOUND(usb);
PANEL_BOARD(usb, ft260_pcf);
PANEL_BOARD(usb, ft260_busy);
PANEL_BOARD(usb, ft260_mcp);
PANEL_BOARD(usb, ft260_plate);
PANEL_BOARD(usb, ft260_aip);
PANEL_BOARD(usb, ft260_st);
PANEL_BOARD(usb, old_ft260_pcf);
PANEL_BOARD(usb, old_ft260_busy);
PANEL_BOARD(usb, old_ft260_mcp);
PANEL_BOARD(usb, old_ft260_plate);
PANEL_BOARD(usb, old_ft260_aip);
PANEL_BOARD(usb, old_ft260_st);
PANEL_BOARD(usb, mcp2221_pcf);
PANEL_BOARD(usb, mcp2221_busy);
PANEL_BOARD(usb, mcp2221_mcp);
PANEL_BOARD(usb, mcp2221_plate);
PANEL_BOARD(usb, mcp2221_aip);
PANEL_BOARD(usb, mcp2221_st);
PANEL_BOARD(usb, cp2112_pcf);
PANEL_BOARD(usb, cp2112_busy);
PANEL_BOARD(usb, cp2112_mcp);
PANEL_BOARD(usb, cp2112_plate);
PANEL_BOARD(usb, cp2112_aip);
PANEL_BOARD(usb, cp2112_st);

TEST_F(usb, shows_its_first_frame_with_no_repair)
{
	ASSERT_EQ(0, panel_start(PANEL));
	EXPECT_TRUE(shows_page(PANEL, 7));
	EXPECT_GE(REPORT_BYTES, panel_get(PANEL, "longest"));
	EXPECT_EQ(!!strstr(PANEL->board, "_busy"), panel_is_readable(PANEL));
	work_out(_metadata, PANEL);

	/* Each adapter has its own error for a module that is missing. */
	panel_control(PANEL, "unplug");
	EXPECT_EQ(-EIO, panel_echo(PANEL, O_TRUNC, page(PANEL, 2)));
	panel_control(PANEL, "plug");
	EXPECT_SHOWS_WITHIN(PANEL, page(PANEL, 2), RETRIES_MS);
	panel_control(PANEL, "forgive");
}

PANEL_FIXTURE_UNBOUND(long_writes);
PANEL_BOARD(long_writes, onboard_pcf);
PANEL_BOARD(long_writes, onboard_mcp);
PANEL_BOARD(long_writes, onboard_st);

/* Shows a page with no repair, and returns the longest write that it took. */
static long long longest_write(struct __test_metadata *_metadata, struct panel *p, int n)
{
	int recoveries = atoi(panel_attr(p, "recoveries"));

	panel_control(p, "zero");
	EXPECT_TRUE(shows_page(p, n));
	EXPECT_EQ(recoveries, atoi(panel_attr(p, "recoveries")));
	return panel_get(p, "longest");
}

TEST_F(long_writes, that_never_work_are_given_up)
{
	static const int cutoffs[] = { 120, REPORT_BYTES, 32, 16 };

	for (size_t i = 0; i < ARRAY_SIZE(cutoffs); i++) {
		panel_unbind(PANEL);
		panel_control(PANEL, "write_cutoff %d", cutoffs[i]);
		panel_start(PANEL);
		sleep_ms(RETRIES_MS);
		ASSERT_STREQ("online", panel_attr(PANEL, "state"));
		panel_control(PANEL, "forgive");
		EXPECT_LE(MIN(cutoffs[i], REPORT_BYTES) / 2, longest_write(_metadata, PANEL, i));
	}
}

TEST_F(long_writes, that_stop_working_are_given_up_before_fsync_returns)
{
	ASSERT_EQ(0, panel_start(PANEL));
	panel_control(PANEL, "write_cutoff %d", REPORT_BYTES);
	EXPECT_TRUE(shows_page(PANEL, 0));
	panel_control(PANEL, "forgive");
	EXPECT_GE(REPORT_BYTES, longest_write(_metadata, PANEL, 1));
}

TEST_F(long_writes, are_kept_after_noise_and_unplugging)
{
	long long longest;

	ASSERT_EQ(0, panel_start(PANEL));
	longest = longest_write(_metadata, PANEL, 0);
	EXPECT_LT(2 * REPORT_BYTES, longest);

	for (int n = 1; n <= 3; n++) {
		panel_control(PANEL, "nak %d", 40 * n);
		EXPECT_TRUE(shows_page(PANEL, n));
	}
	panel_control(PANEL, "unplug");
	EXPECT_EQ(-EIO, panel_echo(PANEL, O_TRUNC, page(PANEL, 4)));
	sleep_ms(RETRIES_MS);
	panel_control(PANEL, "plug");
	sleep_ms(2 * RETRIES_MS);
	panel_control(PANEL, "forgive");
	EXPECT_EQ(longest, longest_write(_metadata, PANEL, 5));
}

TEST_HARNESS_MAIN
