// SPDX-License-Identifier: GPL-2.0
/* The simulated panel does what the datasheet says, and its faults do harm. */
#include "fixture.h"
#include "pins.h"

static struct pins pins;

#define GLASS (&pins.panel)

static void send(unsigned int word)
{
	pins_send(&pins, word);
}

static void print_at(int address, const char *text)
{
	send(0x80 | address);
	pins_print(&pins, text);
}

static unsigned int read_data(void)
{
	unsigned int byte = pins_read(&pins, PIN_RS);

	pins_wait(&pins, 100000);
	return byte;
}

static void start(const char *board, unsigned int function)
{
	pins_attach(&pins, board);
	if (!(function & 0x10)) {
		send(0x20);
		pins.halves = true;
	}
	send(function);
	send(0x0c);
}

FIXTURE(on) { };
FIXTURE_SETUP(on) { }
FIXTURE_TEARDOWN(on) { EXPECT_TRUE(pins_finish(&pins)); }

TEST_F(on, power_the_state_is_the_reset_state)
{
	pins_attach(&pins, "bare");
	EXPECT_STATE(GLASS, "bus_width", 8);
	EXPECT_STATE(GLASS, "two_lines", 0);
	print_at(0, "dark");
	EXPECT_SHOWS(GLASS, "");
	send(0x0c);
	print_at(0x40, "no such row");
	EXPECT_SHOWS(GLASS, "dark");
}

TEST_F(on, either_line_the_address_runs_into_the_other)
{
	start("bare", 0x38);
	print_at(0x27, "ab");
	print_at(0x67, "cd");
	EXPECT_SHOWS(GLASS, "d\nb");
	send(0x1c);
	EXPECT_SHOWS(GLASS, "ad\ncb");
	send(0x02);
	EXPECT_SHOWS(GLASS, "d\nb");
	send(0x10);
	EXPECT_EQ(0x67, pins_read(&pins, 0));
}

TEST_F(on, an_address_past_a_line_the_text_carries_over)
{
	start("bare", 0x38);
	print_at(0x28, "second");
	print_at(0x6a, "first");
	EXPECT_SHOWS(GLASS, "  first\nsecond");
}

TEST_F(on, entry_the_mode_is_obeyed_and_clear_resets_it)
{
	start("bare", 0x38);
	send(0x04);
	print_at(5, "abc");
	EXPECT_SHOWS(GLASS, "   cba");
	send(0x07);
	print_at(6, "de");
	EXPECT_SHOWS(GLASS, " cbade");

	/* Neither a read nor a write to CGRAM shifts. */
	send(0x83);
	EXPECT_EQ('c', read_data());
	send(0x40);
	send(PIN_RS);
	EXPECT_STATE(GLASS, "shift", 2);

	send(0x04);
	send(0x01);
	pins_print(&pins, "xy");
	EXPECT_SHOWS(GLASS, "xy");
}

TEST_F(on, four_bits_a_read_must_follow_a_set_address)
{
	start("bare4", 0x28);
	print_at(0, "abc");
	print_at(0, "X");
	EXPECT_NE('b', read_data());
	send(0x81);
	EXPECT_EQ('b', read_data());
	EXPECT_EQ('c', read_data());
	EXPECT_EQ(3, pins_read(&pins, 0));
}

TEST_F(on, one_line_tall_glyphs_take_two_slots)
{
	unsigned char dots[PANEL_GLYPH_ROWS];

	start("bare_linear", 0x34);
	print_at(7, "\x0a\x03");
	send(0x50);
	pins_print(&pins, "\1\2\3\4\5\6\7\10\11\12\xff");
	EXPECT_STATE(GLASS, "in_cgram", 1);
	for (int column = 7; column <= 8; column++) {
		ASSERT_EQ(11, panel_glyph(GLASS, 0, column, dots));
		EXPECT_EQ(0, memcmp("\1\2\3\4\5\6\7\10\11\12\x1f", dots, 11));
	}
}

TEST_F(on, a_split_row_the_second_line_is_the_right_half)
{
	start("bare_split", 0x38);
	print_at(7, "ab");
	print_at(0x40, "c");
	EXPECT_SHOWS(GLASS, "       ac");
}

TEST_F(on, four_rows_the_lines_are_folded)
{
	start("bare16x4", 0x38);
	print_at(0x10, "three");
	print_at(0x50, "four");
	EXPECT_SHOWS(GLASS, "\n\nthree\nfour");
}

TEST_F(on, two_controllers_each_has_its_half)
{
	start("bare40x4", 0x38);
	print_at(0x40, "two");
	pins.enable = PIN_E2;
	send(0x38);
	send(0x0e);
	print_at(0x40, "four");
	EXPECT_SHOWS(GLASS, "\ntwo\n\nfour");
	EXPECT_STATE(GLASS, "cursor_row", 3);
}

TEST_F(on, a_clone_clear_leaves_the_address)
{
	start("bare_clone", 0x38);
	print_at(0, "abc");
	send(0x01);
	pins_print(&pins, "d");
	EXPECT_SHOWS(GLASS, "   d");
}

TEST_F(on, an_oled_only_zeros_bring_the_halves_into_step)
{
	start("bare_oled", 0x28);
	panel_control(GLASS, "half 8");
	pins.halves = false;
	for (const char *half = "\x30\x30\x30\x20"; *half; half++)
		send(*half);
	EXPECT_STATE(GLASS, "half", 1);
	for (int i = 0; i < 6; i++)
		send(i < 5 ? 0x00 : 0x20);
	pins.halves = true;
	send(0x28);
	print_at(0x3f, "ab");
	EXPECT_SHOWS(GLASS, "\nb");
	send(0x1f);
	EXPECT_SHOWS(GLASS, "");
	send(0x17);
	EXPECT_SHOWS(GLASS, "\nb");
}

TEST_F(on, a_strapped_rw_a_read_is_busy_and_writes_ff)
{
	start("bare_strapped", 0x38);
	EXPECT_EQ(0xff, pins_read(&pins, 0));
	/* The address 0x7f is this far past the end of the second line. */
	EXPECT_STATE(GLASS, "address", 0x17);
	EXPECT_STATE(GLASS, "rw_rises", 1);
}

TEST_F(on, the_glass_a_second_change_is_flicker)
{
	start("bare", 0x38);
	print_at(0, "a\1");
	panel_control(GLASS, "zero");
	print_at(0, "a\1");
	EXPECT_STATE(GLASS, "changes", 0);

	print_at(0, "b");
	send(0x48);
	pins_print(&pins, "\x1f\x1f\x1f");
	EXPECT_STATE(GLASS, "flicker", 0);
	print_at(0, "a");
	EXPECT_STATE(GLASS, "flicker", 1);

	panel_control(GLASS, "zero");
	send(0x08);
	send(0x0e);
	EXPECT_STATE(GLASS, "flicker", 2);
	EXPECT_STATE(GLASS, "cursor_changes", 1);

	panel_control(GLASS, "zero");
	panel_control(GLASS, "execute 0x14");
	pins_wait(&pins, 1234);
	panel_control(GLASS, "execute 0x10");
	pins_wait(&pins, 1000);
	EXPECT_STATE(GLASS, "cursor_away_ns", 1234);
	EXPECT_STATE(GLASS, "cursor_jumps", 1);
}

TEST_F(on, four_bits_an_odd_pulse_swaps_the_halves)
{
	start("bare4", 0x28);
	panel_control(GLASS, "lose_pulse 3");
	pins_print(&pins, "ABC");
	EXPECT_SHOWS(GLASS, "A$");
	EXPECT_STATE(GLASS, "half", 1);
	panel_control(GLASS, "stray_pulse 0");
	EXPECT_STATE(GLASS, "half", 0);

	pins_wait(&pins, 100000);
	panel_control(GLASS, "stray_pulse 1");
	pins_print(&pins, "E");
	EXPECT_SHOWS(GLASS, "A$D");
	EXPECT_STATE(GLASS, "struck", 3);
	panel_control(GLASS, "forgive");
}

TEST_F(on, bad_wires_both_ends_see_the_fault)
{
	start("bare", 0x38);
	panel_control(GLASS, "stuck 0 1");
	panel_control(GLASS, "stuck 1 0");
	panel_control(GLASS, "open 2");
	panel_control(GLASS, "bridge 3 4");
	EXPECT_EQ(0x41, pins_pulse(&pins, PIN_RS | 0x4a));
	EXPECT_EQ(0x45, panel_code(GLASS, 0, 0));

	pins_release(&pins, PIN_DATA);
	EXPECT_EQ(0xf9, pins_get(&pins));
	panel_control(GLASS, "mend");
	EXPECT_EQ(0xff, pins_get(&pins));
	panel_control(GLASS, "unplug");
	EXPECT_EQ(0x00, pins_get(&pins));
	panel_control(GLASS, "bias 1");
	EXPECT_EQ(0xff, pins_get(&pins));
	panel_control(GLASS, "plug");
	EXPECT_STATE(GLASS, "display", 0);
}

TEST_F(on, a_bad_command_nothing_happens)
{
	static const char * const bad[] = {
		"\n", "nonsense", "zero 0", "oscillator 0", "stuck 13 1", "stuck 1", "execute 256",
		"execute 1 1", "flip_cgram 64 1", "nak 1 1 1", "lose_pulse 0", "store x",
	};

	start("bare", 0x38);
	print_at(0, "kept");
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
		EXPECT_EQ(-EINVAL, file_write(bad[i], "/sys/kernel/debug/lcdsim/bare/control"))
			TH_LOG("%s", bad[i]);
	}
	EXPECT_SHOWS(GLASS, "kept");
}

TEST(a_strict_chip_takes_a_function_set_first_or_with_a_new_width)
{
	struct pins p;

	pins_attach(&p, "bare_strict");
	pins_send(&p, 0x30);
	pins_send(&p, 0x38);
	EXPECT_STATE(&p.panel, "two_lines", 1);
	pins_send(&p, 0x80);
	pins_send(&p, 0x30);
	EXPECT_STATE(&p.panel, "two_lines", 1);
	pins_send(&p, 0x20);
	EXPECT_STATE(&p.panel, "two_lines", 0);
	EXPECT_TRUE(pins_finish(&p));
}

TEST(an_oled_takes_its_font_table_only_while_dark)
{
	struct panel p;

	panel_attach(&p, "bare_oled");
	panel_control(&p, "execute 0x3a");
	panel_control(&p, "execute 0x0c");
	panel_control(&p, "execute 0x3b");
	EXPECT_STATE(&p, "font_table", 2);
	EXPECT_TRUE(panel_finish(&p));
}

TEST(a_pull_down_beats_the_panels_pull_ups_but_not_its_drivers)
{
	struct pins p;

	pins_attach(&p, "bare_pulled");
	pins_send(&p, 0x80 | 0x25);
	EXPECT_EQ(0x25, pins_read(&p, 0));
	pins_release(&p, PIN_DATA);
	EXPECT_EQ(0, pins_get(&p));
	EXPECT_TRUE(pins_finish(&p));
}

TEST_HARNESS_MAIN
