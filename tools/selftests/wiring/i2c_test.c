// SPDX-License-Identifier: GPL-2.0
/*
 * An I2C bus that is shared, slower than it says, or has another chip at the address.
 *
 * rig: boards unkind
 */
#include "pages.h"
#include "scene.h"

#define LONGEST_HOLD_NS	20000000
#define FEW_BYTES	4

/* What the simulator can put at the address. */
enum { PCF8574, MCP23008, MUTE_PCF8574, REGISTERS, ZEROS, STATUS, CHIPS };

static int nominal_hz(struct panel *p)
{
	return strstr(p->board, "400k") ? 400000 : strstr(p->board, "10k") ? 10000 : 100000;
}

PANEL_FIXTURE_UNBOUND(bus);
PANEL_BOARD(bus, bus_10k);
PANEL_BOARD(bus, bus_100k);
PANEL_BOARD(bus, bus_100k_busy);
PANEL_BOARD(bus, bus_400k);
PANEL_BOARD(bus, bus_mcp);
PANEL_BOARD(bus, bus_mcp_400k);

TEST_F(bus, is_never_held_for_long)
{
	ASSERT_EQ(0, panel_start(PANEL));
	EXPECT_TRUE(shows_page(PANEL, 0));
	EXPECT_GE(LONGEST_HOLD_NS, panel_get(PANEL, "held_ns"));
	EXPECT_EQ(!strcmp(PANEL->board, "bus_400k"), panel_log_count(PANEL, "rated for 100 kHz"));
}

TEST_F_TIMEOUT(bus, may_run_at_two_fifths_of_its_clock, 120)
{
	panel_control(PANEL, "bus_speed %d", nominal_hz(PANEL) * 2 / 5);
	ASSERT_EQ(0, panel_start(PANEL));
	/* The longest update there is: every cell and every glyph. */
	EXPECT_EQ(0, panel_print(PANEL, "%s\033[H▁▂▃▄▅▆▇€", page(PANEL, 5)));
	EXPECT_TRUE(shows_page(PANEL, 0));
	sleep_ms(2 * INTERVAL_MS);
	EXPECT_TRUE(shows_page(PANEL, 1));
	EXPECT_STREQ("0", panel_attr(PANEL, "recoveries"));
}

PANEL_FIXTURE_UNBOUND(address);
PANEL_BOARD(address, bus_100k);
PANEL_BOARD(address, bus_100k_busy);
PANEL_BOARD(address, bus_mcp);

static int own_chip(struct panel *p)
{
	return strstr(p->board, "mcp") ? MCP23008 : PCF8574;
}

TEST_F_TIMEOUT(address, of_another_chip_gets_no_frame, 300)
{
	int log_lines = 0;

	for (int chip = 0; chip < CHIPS; chip++) {
		if (chip == own_chip(PANEL) || chip == MUTE_PCF8574)
			continue;

		panel_control(PANEL, "chip %d", chip);
		panel_control(PANEL, "plug");
		EXPECT_EQ(-EIO, panel_start(PANEL)) TH_LOG("chip %d", chip);
		EXPECT_STREQ("wrong-chip", panel_attr(PANEL, "fault"));
		sleep_ms(2 * INTERVAL_MS);

		/* Neither text nor the light gets through, and by now retries are seconds apart. */
		panel_control(PANEL, "zero");
		EXPECT_EQ(-EIO, panel_print(PANEL, "\033[L-%s", page(PANEL, 0)));
		while (!panel_get(PANEL, "written"))
			sleep_ms(100);
		sleep_ms(1000);
		EXPECT_GE(FEW_BYTES, panel_get(PANEL, "written"));
		EXPECT_EQ(++log_lines, panel_log_count(PANEL, "is not the expander"));

		panel_control(PANEL, "chip %d", own_chip(PANEL));
		panel_control(PANEL, "plug");
		EXPECT_SHOWS_WITHIN(PANEL, page(PANEL, 0), INTERVAL_MS);
		panel_unbind(PANEL);
		panel_control(PANEL, "forgive");
	}
}

PANEL_FIXTURE_UNBOUND(unreadable);
PANEL_BOARD(unreadable, blind_pcf);
PANEL_BOARD(unreadable, blind_mcp);
PANEL_BOARD(unreadable, bus_100k);

TEST_F(unreadable, expander_is_trusted)
{
	if (!strstr(PANEL->board, "blind"))
		panel_control(PANEL, "chip %d", MUTE_PCF8574);
	ASSERT_EQ(0, panel_start(PANEL));
	work_out(_metadata, PANEL);
	EXPECT_STATE(PANEL, "rw_rises", 0);
}

TEST_HARNESS_MAIN
