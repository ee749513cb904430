/* SPDX-License-Identifier: GPL-2.0 */
/* What each ioctl does. These tests are built for 64-bit and for 32-bit callers. */
#include "calls.h"

#define CALL(name, argument)	error_of(ioctl(PANEL->fd, LCD1602_IOC_##name, argument))
/* Gives 0 once the panel shows the call's effect. */
#define APPLY(name, argument)	(CALL(name, argument) ?: error_of(fsync(PANEL->fd)))

#define TEXT(string, ...)	ARG(text, .text = string, .length = sizeof(string) - 1, __VA_ARGS__)
#define MODES(which, values)	ARG(modes, .mask = (which), .modes = (values))
#define HAS_BUSY_FLAG		(!!strstr(variant->board, "busy"))

PANEL_FIXTURE(ioctls);

TEST_F(ioctls, information)
{
	const struct lcd1602_info expected = {
		.abi_version = 4,
		.capabilities = LCD1602_CAP_BACKLIGHT |
				HAS_BUSY_FLAG * (LCD1602_CAP_READ | LCD1602_CAP_SELF_TEST),
		.columns = 16,
		.rows = 2,
		.bus = LCD1602_BUS_GPIO,
		.bus_width = panel_get(PANEL, "bus_width"),
		.rom = LCD1602_ROM_A00,
		.controller = LCD1602_CONTROLLER_HD44780,
		.controller_count = 1,
		.glyph_count = 8,
		.glyph_height = 8,
		.row_length = { 40, 40 },
	};
	struct lcd1602_info info;
	struct winsize size;

	ASSERT_EQ(0, CALL(GET_INFO, &info));
	EXPECT_EQ(0, memcmp(&expected, &info, sizeof(info)));

	memset(&size, 0xff, sizeof(size));
	ASSERT_EQ(0, ioctl(PANEL->fd, TIOCGWINSZ, &size));
	EXPECT_EQ(2, size.ws_row);
	EXPECT_EQ(16, size.ws_col);
	EXPECT_EQ(0, size.ws_xpixel | size.ws_ypixel);
	EXPECT_FALSE(isatty(PANEL->fd));
}

TEST_F(ioctls, cursor)
{
	const __u32 both = LCD1602_MODE_UNDERLINE | LCD1602_MODE_BLINK;
	struct lcd1602_cursor cursor;

	ASSERT_EQ(0, CALL(SET_CURSOR, ARG(cursor, .row = 1, .column = 3)));
	ASSERT_EQ(0, panel_print(PANEL, "ab"));
	EXPECT_SHOWS(PANEL, "\n   ab");
	ASSERT_EQ(0, CALL(GET_CURSOR, &cursor));
	EXPECT_EQ(1, cursor.row);
	EXPECT_EQ(5, cursor.column);

	ASSERT_EQ(0, APPLY(SET_MODES, MODES(both, LCD1602_MODE_UNDERLINE)));
	EXPECT_STATE(PANEL, "cursor", 1);
	EXPECT_STATE(PANEL, "blink", 0);
	EXPECT_STATE(PANEL, "cursor_row", 1);
	EXPECT_STATE(PANEL, "cursor_column", 5);

	ASSERT_EQ(0, CALL(SET_MODES, MODES(both, LCD1602_MODE_BLINK)));
	ASSERT_EQ(0, APPLY(SET_CURSOR, ARG(cursor, .column = 15)));
	EXPECT_STATE(PANEL, "cursor", 0);
	EXPECT_STATE(PANEL, "blink", 1);
	EXPECT_STATE(PANEL, "cursor_row", 0);
	EXPECT_STATE(PANEL, "cursor_column", 15);

	/* While a wrap is owed, what is read can still be set. */
	ASSERT_EQ(0, panel_print(PANEL, "x"));
	ASSERT_EQ(0, CALL(GET_CURSOR, &cursor));
	EXPECT_EQ(0, CALL(SET_CURSOR, &cursor));
}

TEST_F(ioctls, display_and_function_set)
{
	const __u32 function = LCD1602_MODE_TWO_LINES | LCD1602_MODE_TALL_FONT;
	struct lcd1602_modes modes;

	ASSERT_EQ(0, CALL(GET_MODES, &modes));
	EXPECT_EQ(0xff, modes.mask);
	EXPECT_EQ(LCD1602_MODE_DISPLAY | LCD1602_MODE_WRAP | LCD1602_MODE_TWO_LINES, modes.modes);

	ASSERT_EQ(0, panel_print(PANEL, "one\ntwo"));
	ASSERT_EQ(0, APPLY(SET_MODES, MODES(LCD1602_MODE_DISPLAY, 0)));
	EXPECT_STATE(PANEL, "display", 0);
	ASSERT_EQ(0, APPLY(SET_MODES, &modes));
	EXPECT_SHOWS(PANEL, "one\ntwo");

	ASSERT_EQ(0, APPLY(SET_MODES, MODES(function, LCD1602_MODE_TALL_FONT)));
	EXPECT_STATE(PANEL, "two_lines", 0);
	EXPECT_STATE(PANEL, "tall_font", 1);
	EXPECT_SHOWS(PANEL, "one");
	ASSERT_EQ(0, APPLY(SET_MODES, &modes));
	EXPECT_SHOWS(PANEL, "one\ntwo");

	ASSERT_EQ(0, CALL(SET_MODES, MODES(LCD1602_MODE_WRAP, 0)));
	ASSERT_EQ(0, panel_print(PANEL, "\f0123456789abcdefXYZ"));
	EXPECT_SHOWS(PANEL, "0123456789abcdef");
}

TEST_F(ioctls, entry_mode)
{
	const __u32 entry = LCD1602_MODE_RIGHT_TO_LEFT | LCD1602_MODE_SHIFT_ON_WRITE;

	ASSERT_EQ(0, CALL(SET_CURSOR, ARG(cursor, .column = 5)));
	ASSERT_EQ(0, CALL(SET_MODES, MODES(entry, LCD1602_MODE_RIGHT_TO_LEFT)));
	ASSERT_EQ(0, panel_print(PANEL, "abc"));
	EXPECT_SHOWS(PANEL, "   cba");

	/* The cursor stands still on the glass, and both rows move. */
	ASSERT_EQ(0, CALL(SET_CURSOR, ARG(cursor, .row = 1, .column = 8)));
	ASSERT_EQ(0, CALL(SET_MODES, MODES(entry, LCD1602_MODE_SHIFT_ON_WRITE)));
	ASSERT_EQ(0, panel_print(PANEL, "12"));
	EXPECT_SHOWS(PANEL, " cba\n      12");

	ASSERT_EQ(0, CALL(CLEAR, 0));
	ASSERT_EQ(0, CALL(SET_CURSOR, ARG(cursor, .column = 4)));
	ASSERT_EQ(0, CALL(SET_MODES, MODES(entry, entry)));
	ASSERT_EQ(0, panel_print(PANEL, "xyz"));
	EXPECT_SHOWS(PANEL, "     zyx");
}

TEST_F(ioctls, glyphs)
{
	struct lcd1602_glyphs set = { .mask = 0xff }, got;
	unsigned char dots[PANEL_GLYPH_ROWS];

	for (int slot = 0; slot < 8; slot++)
		for (int row = 0; row < 8; row++)
			set.rows[slot][row] = (slot * 5 + row * 3 + 1) % 32;
	ASSERT_EQ(0, CALL(SET_GLYPHS, &set));
	ASSERT_EQ(0, panel_write(PANEL, "\0\1\2\3\4\5\6\7", 8));

	/* A glyph that shows changes in place, and the others stay. */
	set.rows[5][7] ^= 0x1f;
	memset(got.rows, 0xff, sizeof(got.rows));
	memcpy(got.rows[5], set.rows[5], sizeof(got.rows[5]));
	got.mask = 1 << 5;
	got.padding = 0;
	ASSERT_EQ(0, APPLY(SET_GLYPHS, &got));

	for (int slot = 0; slot < 8; slot++) {
		ASSERT_EQ(8, panel_glyph(PANEL, 0, slot, dots));
		EXPECT_EQ(0, memcmp(set.rows[slot], dots, 8));
	}
	ASSERT_EQ(0, CALL(GET_GLYPHS, &got));
	EXPECT_EQ(0, memcmp(&set, &got, sizeof(got)));

	/* The font has no slot until the user gives one up. */
	ASSERT_EQ(0, panel_print(PANEL, "\fé"));
	EXPECT_SHOWS(PANEL, "e");
	ASSERT_EQ(0, APPLY(RELEASE_GLYPHS, &(__u32){ 1 << 6 }));
	EXPECT_SHOWS(PANEL, "\6");
	ASSERT_EQ(0, CALL(GET_GLYPHS, &got));
	EXPECT_EQ(0xbf, got.mask);
}

TEST_F(ioctls, text_at_a_position)
{
	ASSERT_EQ(0, panel_print(PANEL, "................\n................\r"));
	ASSERT_EQ(0, CALL(PUT_TEXT, TEXT("21°", .column = 1)));
	ASSERT_EQ(0, CALL(PUT_TEXT, TEXT("\xb1\\", .column = 5, .flags = LCD1602_TEXT_RAW)));
	ASSERT_EQ(0, CALL(PUT_TEXT, TEXT("cut off", .column = 8, .width = 3)));
	ASSERT_EQ(0, CALL(PUT_TEXT, TEXT("no wrap", .column = 14)));
	ASSERT_EQ(0, CALL(PUT_TEXT, TEXT("l", .row = 1, .column = 1, .width = 3)));
	ASSERT_EQ(0, CALL(PUT_TEXT, TEXT("°", .row = 1, .column = 5, .width = 3,
					 .flags = LCD1602_TEXT_CENTER)));
	ASSERT_EQ(0, CALL(PUT_TEXT, TEXT("r", .row = 1, .column = 9, .width = 3,
					 .flags = LCD1602_TEXT_RIGHT)));
	ASSERT_EQ(0, CALL(PUT_TEXT, TEXT("", .row = 1, .column = 13, .width = 2)));
	ASSERT_EQ(0, panel_print(PANEL, "*"));
	EXPECT_SHOWS(PANEL, ".21\xdf.\xb1\\.cut...no\n*l  . \xdf .  r.  .");
}

TEST_F(ioctls, text_is_literal)
{
	struct lcd1602_text longest = { .row = 1, .length = LCD1602_MAX_TEXT };

	ASSERT_EQ(0, APPLY(PUT_TEXT, TEXT("a\033[2J\f\r\bb\nc\td\1\033[L-")));
	EXPECT_SHOWS(PANEL, "a[2Jb c d\1[L-");
	EXPECT_STATE(PANEL, "light", 255);

	memset(longest.text, 'x', sizeof(longest.text));
	ASSERT_EQ(0, APPLY(PUT_TEXT, &longest));
	EXPECT_SHOWS(PANEL, "a[2Jb c d\1[L-\nxxxxxxxxxxxxxxxx");
}

TEST_F(ioctls, shift_home_and_clear)
{
	struct lcd1602_shift shift;

	ASSERT_EQ(0, panel_print(PANEL, "top\nbottom"));
	ASSERT_EQ(0, CALL(PUT_TEXT, TEXT("hidden", .column = 16)));
	ASSERT_EQ(0, APPLY(PUT_TEXT, TEXT("end of it", .row = 1, .column = 37)));
	EXPECT_SHOWS(PANEL, "top\nbottom");

	ASSERT_EQ(0, APPLY(SET_SHIFT, ARG(shift, .columns = 2)));
	EXPECT_SHOWS(PANEL, "p             hi\nttom");
	EXPECT_STREQ("p             hi\nttom", file_read("%s", PANEL->dev));
	ASSERT_EQ(0, APPLY(SET_SHIFT, ARG(shift, .columns = -5)));
	EXPECT_SHOWS(PANEL, "   top\nendbottom");
	ASSERT_EQ(0, CALL(GET_SHIFT, &shift));
	EXPECT_EQ(37, shift.columns);
	EXPECT_EQ(LCD1602_SHIFT_ABSOLUTE, shift.flags);
	shift.columns = 16;
	ASSERT_EQ(0, APPLY(SET_SHIFT, &shift));
	EXPECT_SHOWS(PANEL, "hidden");

	ASSERT_EQ(0, CALL(HOME, 0));
	ASSERT_EQ(0, panel_print(PANEL, "*"));
	EXPECT_SHOWS(PANEL, "*op\nbottom");

	ASSERT_EQ(0, CALL(SET_SHIFT, ARG(shift, .columns = -39)));
	ASSERT_EQ(0, CALL(CLEAR, 0));
	ASSERT_EQ(0, panel_print(PANEL, "*"));
	EXPECT_SHOWS(PANEL, "*");
	ASSERT_EQ(0, APPLY(SET_SHIFT, &shift));
	EXPECT_SHOWS(PANEL, "");
}

TEST_F(ioctls, marquee)
{
	ASSERT_EQ(0, APPLY(SET_MARQUEE, ARG(marquee, .row = 1, .step_ms = 200, .length = 17,
					    .text = "0123456789abcdefg")));
	EXPECT_SHOWS(PANEL, "\n0123456789abcdef");
	EXPECT_SHOWS_WITHIN(PANEL, "\n123456789abcdefg", 300);
	ASSERT_EQ(0, APPLY(SET_MARQUEE, ARG(marquee, .row = 1, .step_ms = 200)));
	EXPECT_SHOWS(PANEL, "");
}

TEST_F(ioctls, backlight)
{
	struct lcd1602_backlight light;

	ASSERT_EQ(0, APPLY(SET_BACKLIGHT, ARG(backlight)));
	EXPECT_STATE(PANEL, "light", 0);
	ASSERT_EQ(0, CALL(GET_BACKLIGHT, &light));
	EXPECT_EQ(0, light.brightness);

	ASSERT_EQ(0, APPLY(SET_BACKLIGHT, ARG(backlight, .brightness = 1)));
	EXPECT_STATE(PANEL, "light", 255);
	ASSERT_EQ(0, CALL(GET_BACKLIGHT, &light));
	EXPECT_NE(0, light.brightness);
}

TEST_F(ioctls, reading_the_controller)
{
	unsigned char ddram[128], cgram[64];
	struct lcd1602_self_test test;
	struct lcd1602_ram ram = {};

	if (!HAS_BUSY_FLAG) {
		EXPECT_EQ(EOPNOTSUPP, CALL(READ_RAM, &ram));
		EXPECT_EQ(EOPNOTSUPP, CALL(SELF_TEST, &test));
		return;
	}

	/* Only a read over the bus can find this. */
	panel_control(PANEL, "flip_ddram 0x67 0x01");
	ASSERT_LT(0, dprintf(PANEL->fd, "\033[LG2010204081011131f;\033[LCone\ntwo\2"));
	ASSERT_EQ(0, CALL(READ_RAM, &ram));
	EXPECT_EQ(0, memcmp("one ", ram.ddram, 4));
	EXPECT_EQ(0, memcmp("\x01\x02\x04\x08\x10\x11\x13\x1f", ram.cgram + 16, 8));
	EXPECT_EQ('!', ram.ddram[0x67]);
	EXPECT_EQ(0, ram.ddram[0x28] | ram.ddram[0x3f] | ram.ddram[0x68] | ram.ddram[0x7f]);
	EXPECT_EQ(0x44, ram.address);

	panel_ram(PANEL, 0, ddram, cgram);
	EXPECT_EQ(0, memcmp(ddram + 0x40, ram.ddram + 0x40, 16));
	for (int i = 0; i < 64; i++)
		EXPECT_EQ(cgram[i] & 0x1f, ram.cgram[i]);
	EXPECT_STATE(PANEL, "cursor_column", 4);

	memset(&test, 0xff, sizeof(test));
	ASSERT_EQ(0, CALL(SELF_TEST, &test));
	EXPECT_EQ(0, memcmp(ARG(self_test), &test, sizeof(test)));
	EXPECT_SHOWS(PANEL, "one\ntwo\2");
	EXPECT_STATE(PANEL, "cursor_column", 4);
	panel_ram(PANEL, 0, ddram, cgram);
	EXPECT_EQ(0, memcmp(ram.cgram + 16, cgram + 16, 8));
}

TEST_F(ioctls, reinitialise)
{
	unsigned char dots[PANEL_GLYPH_ROWS];
	struct snapshot scene;

	set_scene(PANEL, &scene);
	panel_control(PANEL, "brownout");
	sleep_ms(100);
	EXPECT_SHOWS(PANEL, "");

	ASSERT_EQ(0, CALL(REINIT, 0));
	EXPECT_SHOWS(PANEL, "scene \1\nbelow");
	EXPECT_STATE(PANEL, "cursor_column", 5);
	ASSERT_EQ(8, panel_glyph(PANEL, 0, 6, dots));
	EXPECT_EQ(0, memcmp(scene.glyphs.rows[1], dots, 8));
}
