// SPDX-License-Identifier: GPL-2.0
/*
 * Making, removing, unplugging and unloading, each against the others, on I2C and on GPIOs.
 *
 * rig: kernels debug backports
 * rig: boards nodeless
 * rig: modules configfs
 * rig: append slub_debug=FZP
 */
#include "interleave.h"

#define ROUNDS	3

FIXTURE(host) { struct panel panel; };

FIXTURE_VARIANT(host) {
	const char *board;
	unsigned int seed;
};

FIXTURE_VARIANT_ADD(host, adapter_1) { "bare_backpack", 1 };
FIXTURE_VARIANT_ADD(host, adapter_2) { "bare_backpack", 2 };
FIXTURE_VARIANT_ADD(host, adapter_with_light) { "bare_native", 3 };
FIXTURE_VARIANT_ADD(host, chip_1) { "bare_gpio", 1 };
FIXTURE_VARIANT_ADD(host, chip_2) { "bare_gpio", 2 };

FIXTURE_SETUP(host)
{
	module_load("lcd1602");
	load_configfs();
	panel_attach(PANEL, variant->board);
	ASSERT_EQ(0, set_autoprobe("1"));
}

FIXTURE_TEARDOWN(host)
{
	remove_directory(DIRECTORY);
	EXPECT_TRUE(no_device_remains(PANEL));
	EXPECT_TRUE(panel_finish(PANEL));
}

static int plug(struct panel *p, bool in)
{
	return plug_host(p->board, in);
}

TEST_F_TIMEOUT(host, comes_and_goes, 3000)
{
	ASSERT_TRUE(run_races(PANEL, ROUNDS, variant->seed));

	ASSERT_EQ(0, describe(PANEL, DIRECTORY));
	ASSERT_EQ(0, go_live(PANEL, DIRECTORY));
	ASSERT_EQ(0, panel_print(PANEL, "calm"));
	EXPECT_SHOWS(PANEL, "calm");
}

TEST_HARNESS_MAIN
