// SPDX-License-Identifier: GPL-2.0
/*
 * No timing is breached at any speed of the controller, whatever that of the CPU.
 *
 * rig: boards common unkind
 */
#include "pages.h"

PANEL_FIXTURE(speeds);
PANEL_WIRINGS(speeds);
PANEL_BOARD(speeds, pi5_busy);
PANEL_BOARD(speeds, g40x4_busy);

TEST_F(speeds, of_the_controller)
{
	static const int khz[] = { 350, 270, 190, 350, 220 };

	panel_control(PANEL, "jitter 1");
	for (size_t i = 0; i < ARRAY_SIZE(khz); i++) {
		panel_control(PANEL, "oscillator %d", khz[i]);
		for (int n = 0; n < 6; n++)
			ASSERT_TRUE(shows_page(PANEL, n)) TH_LOG("at %d kHz", khz[i]);
	}
	work_out(_metadata, PANEL);
}

PANEL_FIXTURE(ks0066);
PANEL_WIRINGS(ks0066);
PANEL_BOARD(ks0066, pi5);
PANEL_BOARD(ks0066, bus_400k);

/* The slowest part in any datasheet: its data takes 11.6 cycles of a 190 kHz oscillator. */
TEST_F(ks0066, at_its_slowest)
{
	panel_control(PANEL, "oscillator 190");
	panel_control(PANEL, "slow_data 8421");
	panel_control(PANEL, "jitter 1");
	for (int n = 0; n < 6; n++)
		ASSERT_TRUE(shows_page(PANEL, n));
	work_out(_metadata, PANEL);
}

TEST_HARNESS_MAIN
