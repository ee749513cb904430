// SPDX-License-Identifier: GPL-2.0
/*
 * The same races as unplug_test.c, on a channel of the kernel's PCA954x driver. A channel goes
 * while its host stays, so the host's lock is no help here.
 *
 * rig: kernels rt
 * rig: boards nodeless
 * rig: modules configfs i2c-mux i2c-mux-pca954x
 * rig: append slub_debug=FZP
 */
#include "interleave.h"

#define ROUNDS	10

static char multiplexer[16];

static int plug(struct panel *p, bool in)
{
	return file_write(multiplexer, "/sys/bus/i2c/drivers/pca954x/%s", in ? "bind" : "unbind");
}

PANEL_FIXTURE_UNBOUND(channel);
PANEL_BOARD(channel, bare_backpack);

TEST_F_TIMEOUT(channel, comes_and_goes, 3000)
{
	int trunk = PANEL->adapter;

	module_load("i2c-mux");
	module_load("i2c-mux-pca954x");
	load_configfs();
	ASSERT_EQ(0, set_autoprobe("1"));
	snprintf(multiplexer, sizeof(multiplexer), "%d-0070", trunk);
	ASSERT_EQ(0, file_write("pca9540 0x70", "/sys/bus/i2c/devices/i2c-%d/new_device", trunk));
	PANEL->adapter = trunk + 1;
	ASSERT_TRUE(file_exists("/sys/bus/i2c/devices/i2c-%d/mux_device", PANEL->adapter));

	ASSERT_TRUE(run_races(PANEL, ROUNDS, 1));

	ASSERT_EQ(0, describe(PANEL, DIRECTORY));
	ASSERT_EQ(0, go_live(PANEL, DIRECTORY));
	ASSERT_EQ(0, panel_print(PANEL, "calm"));
	EXPECT_SHOWS(PANEL, "calm");
	ASSERT_EQ(0, remove_directory(DIRECTORY));
	ASSERT_EQ(0, file_write("0x70", "/sys/bus/i2c/devices/i2c-%d/delete_device", trunk));
	EXPECT_TRUE(no_device_remains(PANEL));
}

TEST_HARNESS_MAIN
