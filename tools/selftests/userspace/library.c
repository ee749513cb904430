// SPDX-License-Identifier: GPL-2.0
/* liblcd1602, as a shared library, through the driver and onto the glass. */
#include <math.h>

#include <lcd1602.h>

#include "fixture.h"

#define FULL	"\xff"
#define G	ANY_GLYPH

#define EXPECT_DRAWN(text) do {					\
	EXPECT_EQ(0, lcd1602_sync(lcd));			\
	EXPECT_SHOWS(PANEL, text);				\
} while (0)

/* Each test is a process of its own, and closes this before the panel goes. */
static struct lcd1602 *lcd;

FIXTURE(library) {
	struct panel panel;
};

FIXTURE_SETUP(library)
{
	panel_attach(PANEL, "gpio4_busy");
	ASSERT_EQ(0, panel_start(PANEL));
	ASSERT_EQ(0, lcd1602_open(&lcd, NULL, 0));
}

FIXTURE_TEARDOWN(library)
{
	EXPECT_EQ(0, lcd1602_close(lcd));
	EXPECT_TRUE(panel_finish(PANEL));
}

/* The lit dots of a cell, where ROM code FF is a full block and 20 a blank. */
static int lit_dots(struct panel *p, int row, int column)
{
	unsigned char dots[PANEL_GLYPH_ROWS];
	int height = panel_glyph(p, row, column, dots), code = panel_code(p, row, column);
	int count = 0;

	if (!height)
		return code == 0xff ? 40 : code == ' ' ? 0 : -1000;
	while (height--)
		count += __builtin_popcount(dots[height]);
	return count;
}

static int define_glyphs(unsigned int mask)
{
	struct lcd1602_glyphs glyphs = { .mask = mask };

	for (int slot = 0; slot < LCD1602_MAX_GLYPHS; slot++)
		glyphs.rows[slot][3] = slot + 1;
	return lcd1602_set_glyphs(lcd, &glyphs);
}

TEST_F(library, covers_and_news)
{
	char text[LCD1602_SCREEN_SIZE];
	struct lcd1602_view view;
	struct lcd1602 *alarm;

	ASSERT_EQ(0, lcd1602_open(&alarm, NULL, LCD1602_OPEN_NO_WAIT));
	EXPECT_FALSE(isatty(lcd1602_fd(alarm)));
	ASSERT_EQ(0, lcd1602_cover(alarm, 60000, 5, 0));
	ASSERT_EQ(0, lcd1602_printf(alarm, 0, 0, 0, 0, "alarm"));
	ASSERT_EQ(0, lcd1602_time_backlight(alarm, 0, 60000));
	ASSERT_EQ(0, lcd1602_set_modes(alarm, LCD1602_MODE_BLINK, LCD1602_MODE_BLINK));
	ASSERT_EQ(0, lcd1602_close(alarm));

	EXPECT_EQ(1, lcd1602_wait(lcd, 1000));
	EXPECT_EQ(7, lcd1602_get_text(lcd, text, sizeof(text)));
	EXPECT_EQ(0, lcd1602_wait(lcd, 100));
	EXPECT_STATE(PANEL, "light", 0);
	ASSERT_EQ(0, lcd1602_get_view(lcd, &view));
	EXPECT_TRUE(view.modes & LCD1602_MODE_BLINK);

	ASSERT_EQ(0, lcd1602_uncover(lcd));
	EXPECT_DRAWN("alarm");
	ASSERT_EQ(0, lcd1602_dismiss(lcd));
	EXPECT_DRAWN("");
}

TEST_F(library, named_covers_and_the_light)
{
	char long_name[LCD1602_NAME_SIZE + 1] = "";
	struct lcd1602_covers covers;
	struct lcd1602_glass glass;
	struct lcd1602 *alarm;
	unsigned int limit = 0;

	memset(long_name, 'n', LCD1602_NAME_SIZE);
	EXPECT_EQ(-EINVAL, lcd1602_cover_named(lcd, long_name, 1000, 0, 0));
	EXPECT_EQ(-EINVAL, lcd1602_dismiss_named(lcd, NULL));

	ASSERT_EQ(0, lcd1602_open(&alarm, NULL, 0));
	ASSERT_EQ(0, lcd1602_cover_named(alarm, long_name + 1, 0, 7,
					 LCD1602_COVER_UNTIL_DISMISSED));
	ASSERT_EQ(0, lcd1602_scroll_text(alarm, 0, 0, 4, 60000, 0, "raid md0", 8));
	ASSERT_EQ(0, lcd1602_close(alarm));
	EXPECT_DRAWN("raid");
	ASSERT_EQ(0, lcd1602_get_covers(lcd, &covers));
	EXPECT_EQ(1, covers.count);
	EXPECT_STREQ(long_name + 1, covers.covers[0].name);
	ASSERT_EQ(0, lcd1602_get_glass(lcd, &glass));
	EXPECT_EQ('d', glass.chars[3]);

	ASSERT_EQ(0, lcd1602_set_light_limit(lcd, 0) ?: lcd1602_sync(lcd));
	EXPECT_STATE(PANEL, "light", 0);
	EXPECT_EQ(0, lcd1602_set_light_limit(lcd, 200) ?: lcd1602_get_light_limit(lcd, &limit));
	EXPECT_EQ(200, limit);

	ASSERT_EQ(0, lcd1602_set_backlight(lcd, 0) ?: lcd1602_wake_backlight(lcd, 0, 60000));
	ASSERT_EQ(0, lcd1602_dismiss_named(lcd, long_name + 1));
	EXPECT_DRAWN("");
	EXPECT_STATE(PANEL, "light", 255);
}

TEST_F(library, a_null_path_follows_only_the_emulator)
{
	struct lcd1602 *other;

	setenv("LCD1602_DEVICE", "/dev/null", 1);
	EXPECT_EQ(0, lcd1602_open(&other, NULL, 0));
	EXPECT_EQ(0, lcd1602_close(other));
	/* This is a regular file, as the emulator's is, so the library tries it. */
	setenv("LCD1602_DEVICE", "/etc/passwd", 1);
	EXPECT_EQ(-ENOTTY, lcd1602_open(&other, NULL, LCD1602_OPEN_READ_ONLY));
}

TEST_F(library, opening)
{
	struct lcd1602_info info;
	struct lcd1602 *other;

	ASSERT_EQ(0, panel_print(PANEL, "kept"));
	EXPECT_EQ(-ENOENT, lcd1602_open(&other, "/dev/lcd1602-9", 0));
	EXPECT_EQ(-ENOTTY, lcd1602_open(&other, "/dev/null", 0));
	EXPECT_EQ(-EINVAL, lcd1602_open(&other, NULL, 0x100));
	EXPECT_EQ(NULL, other);
	EXPECT_EQ(0, lcd1602_close(other));

	ASSERT_EQ(0, lcd1602_open(&other, PANEL->dev, LCD1602_OPEN_READ_ONLY));
	EXPECT_EQ(FD_CLOEXEC, fcntl(lcd1602_fd(other), F_GETFD));
	EXPECT_EQ(0, lcd1602_get_info(other, &info));
	EXPECT_EQ(16, info.columns);
	EXPECT_EQ(2, info.rows);
	EXPECT_EQ(-EBADF, lcd1602_clear(other));
	EXPECT_EQ(0, lcd1602_close(other));
	EXPECT_DRAWN("kept");
}

TEST_F(library, text)
{
	char text[LCD1602_SCREEN_SIZE];

	EXPECT_EQ(0, lcd1602_printf(lcd, 0, 0, 16, LCD1602_TEXT_CENTER, "%.1f°C", 21.5));
	EXPECT_EQ(0, lcd1602_put_text(lcd, 1, 10, 6, LCD1602_TEXT_RIGHT, "only", 2));
	EXPECT_EQ(-EINVAL, lcd1602_put_text(lcd, 2, 0, 0, 0, "x", 1));
	EXPECT_DRAWN("     21.5\337C\n              on");

	EXPECT_EQ(30, lcd1602_get_text(lcd, text, sizeof(text)));
	EXPECT_STREQ("     21.5°C\n              on\n", text);
	EXPECT_EQ(-ERANGE, lcd1602_get_text(lcd, text, 30));

	EXPECT_EQ(0, lcd1602_printf(lcd, 0, 0, 4, 0, "%-5000s", "long"));
	EXPECT_EQ(0, lcd1602_put_text(lcd, 1, 0, 16, 0, NULL, 0));
	EXPECT_DRAWN("long 21.5\337C");
}

TEST_F(library, text_is_never_obeyed)
{
	static const char title[] = "\033[2J\033[L-\f\ra\nb";

	EXPECT_EQ(0, lcd1602_printf(lcd, 0, 0, 0, 0, "\376(%s", title));
	EXPECT_EQ(0, lcd1602_set_marquee(lcd, 1, 60000, 0, title, strlen(title)));
	EXPECT_DRAWN(G "([2J[L-a b\n[2J[L-a b");
	EXPECT_STATE(PANEL, "light", 255);
}

TEST_F(library, marquee)
{
	static char text[LCD1602_MAX_TEXT + 1];

	EXPECT_EQ(0, lcd1602_set_marquee(lcd, 1, 500, 0, "scrolling", 9));
	EXPECT_EQ(-EINVAL, lcd1602_set_marquee(lcd, 1, 500, 0, text, sizeof(text)));
	EXPECT_SHOWS_WITHIN(PANEL, "\nrolling       sc", 2000);
	EXPECT_EQ(0, lcd1602_set_marquee(lcd, 1, 0, 0, NULL, 0));
	EXPECT_DRAWN("");
}

TEST_F(library, every_step_of_a_horizontal_bar)
{
	unsigned char dots[PANEL_GLYPH_ROWS];

	for (int step = 0; step <= 10; step++) {
		ASSERT_EQ(0, lcd1602_hbar(lcd, 1, 3, 2, step / 10.0) ?: lcd1602_sync(lcd));
		EXPECT_EQ(8 * step, lit_dots(PANEL, 1, 3) + lit_dots(PANEL, 1, 4));
	}
	ASSERT_EQ(0, lcd1602_hbar(lcd, 1, 3, 2, 0.7));
	EXPECT_DRAWN("\n   " FULL G);
	ASSERT_EQ(8, panel_glyph(PANEL, 1, 4, dots));
	EXPECT_EQ(0x18, dots[0]);
}

TEST_F(library, every_step_of_a_vertical_bar)
{
	unsigned char dots[PANEL_GLYPH_ROWS];

	for (int step = 0; step <= 16; step++) {
		ASSERT_EQ(0, lcd1602_vbar(lcd, 0, 1, 2, step / 16.0) ?: lcd1602_sync(lcd));
		EXPECT_EQ(5 * step, lit_dots(PANEL, 0, 1) + lit_dots(PANEL, 1, 1));
	}
	ASSERT_EQ(0, lcd1602_vbar(lcd, 0, 1, 2, 9 / 16.0));
	EXPECT_DRAWN(" " G "\n " FULL);
	ASSERT_EQ(8, panel_glyph(PANEL, 0, 1, dots));
	EXPECT_EQ(0x1f, dots[7]);
}

TEST_F(library, bars_are_clamped_or_refused)
{
	EXPECT_EQ(0, lcd1602_hbar(lcd, 0, 0, 2, INFINITY));
	EXPECT_EQ(0, lcd1602_hbar(lcd, 0, 1, 2, -1e300));
	EXPECT_EQ(-EINVAL, lcd1602_hbar(lcd, 0, 0, 2, NAN));
	EXPECT_EQ(-EINVAL, lcd1602_hbar(lcd, 0, 0, 0, 1));
	EXPECT_EQ(-EINVAL, lcd1602_hbar(lcd, 0, 15, 2, 1));
	EXPECT_EQ(-EINVAL, lcd1602_hbar(lcd, 0, 1, ~0U, 1));
	EXPECT_EQ(-EINVAL, lcd1602_vbar(lcd, 1, 0, 2, 1));
	EXPECT_EQ(-EINVAL, lcd1602_vbar(lcd, 0, 16, 2, 1));
	EXPECT_DRAWN(FULL);
}

TEST_F(library, big_digits)
{
	struct lcd1602_glyphs glyphs;

	ASSERT_EQ(0, define_glyphs(0x81));
	EXPECT_EQ(15, lcd1602_big_width("12:34"));
	EXPECT_EQ(0, lcd1602_big(lcd, 0, 0, "88:88"));
	EXPECT_EQ(0, lcd1602_big(lcd, 0, 0, "10:47"));
	EXPECT_DRAWN("\6" FULL "  " FULL "\6" FULL "\xa5" FULL "\5" FULL " \6\6" FULL "\n"
		     "\5" FULL "\5 " FULL "\5" FULL "\xa5  " FULL "   " FULL);
	EXPECT_EQ(10, lit_dots(PANEL, 0, 0));

	ASSERT_EQ(0, lcd1602_get_glyphs(lcd, &glyphs));
	EXPECT_EQ(0x81, glyphs.mask);
	EXPECT_EQ(8, glyphs.rows[7][3]);
}

TEST_F(library, big_digits_give_their_slots_back)
{
	/* Eight letters that the ROM lacks, and that have no stand-in. */
	static const char russian[] = "БГДЖИЛФЯ";

	EXPECT_EQ(0, lcd1602_big(lcd, 0, 0, "3"));
	EXPECT_EQ(0, lcd1602_printf(lcd, 0, 8, 0, 0, "%.10s", russian));
	EXPECT_DRAWN("\7\5" FULL "     " G G G G G "\n\6\6" FULL);
	EXPECT_EQ(10, lit_dots(PANEL, 0, 0));
	EXPECT_EQ(20, lit_dots(PANEL, 0, 1));

	EXPECT_EQ(0, lcd1602_printf(lcd, 0, 0, 16, 0, "%s", russian));
	EXPECT_EQ(0, lcd1602_put_text(lcd, 1, 0, 16, 0, NULL, 0));
	EXPECT_DRAWN(G G G G G G G G);
}

TEST_F(library, later_big_digits_leave_earlier_ones_whole)
{
	ASSERT_EQ(0, define_glyphs(0x80));
	EXPECT_EQ(0, lcd1602_big(lcd, 0, 0, "3"));
	EXPECT_EQ(0, lcd1602_release_glyphs(lcd, 0x80));
	EXPECT_EQ(0, lcd1602_big(lcd, 0, 4, "3°C"));
	EXPECT_DRAWN("\6\4" FULL " \6\4" FULL "\337" FULL "\6\6\n"
		     "\5\5" FULL " \5\5" FULL " " FULL "\5\5");
	EXPECT_EQ(20, lit_dots(PANEL, 0, 1));
}

TEST_F(library, big_digits_are_refused_whole)
{
	struct lcd1602_glyphs glyphs;

	EXPECT_EQ(-EINVAL, lcd1602_big(lcd, 0, 0, "1a"));
	EXPECT_EQ(-EINVAL, lcd1602_big(lcd, 0, 0, "12345"));
	EXPECT_EQ(-EINVAL, lcd1602_big(lcd, 1, 0, "1"));
	ASSERT_EQ(0, define_glyphs(0x3f));
	EXPECT_EQ(-ENOSPC, lcd1602_big(lcd, 0, 0, "1"));
	EXPECT_DRAWN("");
	ASSERT_EQ(0, lcd1602_get_glyphs(lcd, &glyphs));
	EXPECT_EQ(0x3f, glyphs.mask);

	EXPECT_EQ(0, lcd1602_release_glyphs(lcd, 0x01));
	EXPECT_EQ(0, lcd1602_big(lcd, 0, 0, "-"));
	EXPECT_DRAWN(G G G);
}

TEST_F(library, cursor_shift_and_light)
{
	unsigned int row, column, value;
	int shift;

	EXPECT_EQ(0, lcd1602_printf(lcd, 0, 0, 0, 0, "shifted"));
	EXPECT_EQ(0, lcd1602_set_cursor(lcd, 1, 5));
	EXPECT_EQ(0, lcd1602_set_modes(lcd, LCD1602_MODE_BLINK, LCD1602_MODE_BLINK));
	EXPECT_EQ(0, lcd1602_set_shift(lcd, 2, 0));
	EXPECT_EQ(0, lcd1602_set_backlight(lcd, 0));
	EXPECT_DRAWN("ifted");
	EXPECT_STATE(PANEL, "cursor_row", 1);
	EXPECT_STATE(PANEL, "cursor_column", 3);
	EXPECT_STATE(PANEL, "blink", 1);
	EXPECT_STATE(PANEL, "light", 0);

	EXPECT_EQ(0, lcd1602_get_cursor(lcd, &row, &column));
	EXPECT_EQ(105, 100 * row + column);
	EXPECT_EQ(0, lcd1602_get_modes(lcd, &value));
	EXPECT_TRUE(value & LCD1602_MODE_BLINK);
	EXPECT_EQ(0, lcd1602_get_backlight(lcd, &value));
	EXPECT_EQ(0, value);
	EXPECT_EQ(0, lcd1602_get_shift(lcd, &shift));
	EXPECT_EQ(2, shift);

	EXPECT_EQ(0, lcd1602_home(lcd));
	EXPECT_DRAWN("shifted");
	EXPECT_EQ(0, lcd1602_clear(lcd));
	EXPECT_DRAWN("");
}

TEST_F(library, the_controller_itself)
{
	struct lcd1602_self_test result;
	struct lcd1602_ram ram;

	EXPECT_EQ(0, lcd1602_printf(lcd, 1, 0, 0, 0, "ram"));
	EXPECT_EQ(0, lcd1602_read_ram(lcd, 0, &ram));
	EXPECT_EQ(0, memcmp(ram.ddram + 0x40, "ram ", 4));
	EXPECT_EQ(0, lcd1602_self_test(lcd, &result));
	EXPECT_EQ(0, result.faults);

	panel_control(PANEL, "flip_ddram 0 1");
	EXPECT_EQ(0, lcd1602_reinit(lcd));
	EXPECT_SHOWS(PANEL, "\nram");
}

TEST_F(library, a_panel_that_goes_away)
{
	struct lcd1602 *patient, *hasty;

	ASSERT_EQ(0, lcd1602_open(&patient, NULL, 0));
	ASSERT_EQ(0, lcd1602_open(&hasty, NULL, LCD1602_OPEN_NO_WAIT));
	panel_control(PANEL, "unplug");
	EXPECT_EQ(0, lcd1602_printf(patient, 0, 0, 0, 0, "kept"));
	EXPECT_EQ(0, lcd1602_printf(hasty, 1, 0, 0, 0, "too"));
	EXPECT_EQ(-EIO, lcd1602_sync(lcd));
	EXPECT_EQ(-EIO, lcd1602_close(patient));
	EXPECT_EQ(0, lcd1602_close(hasty));

	panel_control(PANEL, "plug");
	EXPECT_SHOWS_WITHIN(PANEL, "kept\ntoo", 10000);
	/* The text is there a moment before the driver has checked that it is. */
	sleep_ms(100);
	EXPECT_EQ(0, lcd1602_sync(lcd));
	panel_control(PANEL, "forgive");
}

TEST_HARNESS_MAIN
