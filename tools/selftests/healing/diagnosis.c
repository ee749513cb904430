// SPDX-License-Identifier: GPL-2.0
/* The self-test names a stuck, open or bridged data line, and no other. */
#include "fixture.h"
#include "lines.h"
#include "scene.h"

#define TEXT		"Still here"

PANEL_FIXTURE(lines);
PANEL_BOARD(lines, gpio4_busy);
PANEL_BOARD(lines, gpio8_busy);
PANEL_BOARD(lines, pcf8574_busy);
PANEL_BOARD(lines, pulled4);
PANEL_BOARD(lines, held_down4);
PANEL_BOARD(lines, held_down8);

static int first_line(struct panel *p)
{
	return strcmp(p->board, "gpio8_busy") && strcmp(p->board, "held_down8") ? 4 : 0;
}

static void print_result(const char *title, const struct lcd1602_self_test *result)
{
	fprintf(stderr, "# %s: faults %#x, low %#x, high %#x, open %#x, bridged %#x\n", title,
		result->faults, result->stuck_low, result->stuck_high, result->open,
		result->bridged);
}

/* Runs the self-test on the faults that are in place, and then takes them away. */
static bool finds(struct panel *p, struct lcd1602_self_test expected)
{
	struct lcd1602_self_test found;

	if (expected.stuck_low | expected.stuck_high | expected.open | expected.bridged)
		expected.faults = LCD1602_FAULT_DATA_LINE;
	if (ioctl(p->fd, LCD1602_IOC_SELF_TEST, &found)) {
		print_comment("self-test", strerror(errno));
		return false;
	}
	panel_control(p, "mend");

	/* A bad line may well stop the controller answering too. */
	if (found.faults & expected.faults & LCD1602_FAULT_DATA_LINE)
		found.faults = expected.faults;
	if (!memcmp(&found, &expected, sizeof(found)))
		return true;
	print_result("expected", &expected);
	print_result("   found", &found);
	return false;
}

#define FINDS(...)	finds(PANEL, (struct lcd1602_self_test){ __VA_ARGS__ })

static bool comes_back(struct panel *p)
{
	bool back;

	sleep_ms(INTERVAL_MS);
	back = !panel_print(p, TEXT) && panel_shows(p, TEXT, 0);
	panel_control(p, "forgive");
	return back;
}

TEST_F(lines, that_are_sound_pass_and_the_screen_is_put_back)
{
	ASSERT_EQ(0, panel_print(PANEL, TEXT "\\"));
	EXPECT_TRUE(FINDS(.faults = 0));
	EXPECT_EQ(0, fsync(PANEL->fd));
	EXPECT_SHOWS(PANEL, TEXT ANY_GLYPH);
}

TEST_F(lines, stuck)
{
	for (int line = first_line(PANEL); line < 8; line++) {
		panel_control(PANEL, "stuck %d 0", line);
		EXPECT_TRUE(FINDS(.stuck_low = 1 << line));
		panel_control(PANEL, "stuck %d 1", line);
		EXPECT_TRUE(FINDS(.stuck_high = 1 << line));
	}
	EXPECT_TRUE(comes_back(PANEL));
}

TEST_F(lines, open)
{
	/* The expander's own pull-ups leave the bias nothing to do. */
	for (int bias = 0; bias <= (PANEL->adapter < 0); bias++) {
		panel_control(PANEL, "bias %d", bias);
		for (int line = first_line(PANEL); line < 8; line++) {
			panel_control(PANEL, "open %d", line);
			EXPECT_TRUE(FINDS(.open = 1 << line)) TH_LOG("with bias %d", bias);
		}
	}
	EXPECT_TRUE(comes_back(PANEL));
}

TEST_F(lines, bridged)
{
	for (int line = first_line(PANEL); line < 7; line++) {
		panel_control(PANEL, "bridge %d %d", line, line + 1);
		EXPECT_TRUE(FINDS(.bridged = 3 << line));
	}
	EXPECT_TRUE(comes_back(PANEL));
}

TEST_F(lines, without_e_there_is_no_answer)
{
	panel_control(PANEL, "open %d", LINE_E);
	EXPECT_TRUE(FINDS(.faults = LCD1602_FAULT_NO_ANSWER));
	panel_control(PANEL, "unplug");
	EXPECT_TRUE(FINDS(.faults = LCD1602_FAULT_NO_ANSWER));
	panel_control(PANEL, "plug");
	EXPECT_TRUE(comes_back(PANEL));
}

TEST_HARNESS_MAIN
