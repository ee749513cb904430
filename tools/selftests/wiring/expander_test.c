// SPDX-License-Identifier: GPL-2.0
/*
 * Mainline's way to a backpack: the GPIO bus on the lines of gpio-pcf857x.
 *
 * rig: boards common backpack
 * rig: kernels 6.12 debug
 */
#include "pages.h"

PANEL_FIXTURE(expander);
PANEL_BOARD(expander, expander);
PANEL_BOARD(expander, expander_busy);

TEST_F(expander, works)
{
	work_out(_metadata, PANEL);
	EXPECT_STATE(PANEL, "light", 255);
	ASSERT_EQ(0, panel_print(PANEL, "\033[L-"));
	EXPECT_STATE(PANEL, "light", 0);
}

TEST_HARNESS_MAIN
