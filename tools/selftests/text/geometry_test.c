// SPDX-License-Identifier: GPL-2.0
/*
 * Panels of every shape.
 *
 * rig: kernels 6.12 armhf debug
 * rig: boards common geometry
 */
#include "pages.h"

PANEL_FIXTURE(shape);
PANEL_BOARD(shape, g8x1);
PANEL_BOARD(shape, g8x2);
PANEL_BOARD(shape, g16x1_split);
PANEL_BOARD(shape, g16x1_linear);
PANEL_BOARD(shape, gpio4);
PANEL_BOARD(shape, g16x4);
PANEL_BOARD(shape, g16x4_wide);
PANEL_BOARD(shape, g20x2);
PANEL_BOARD(shape, g20x4);
PANEL_BOARD(shape, g24x2);
PANEL_BOARD(shape, g40x2);
PANEL_BOARD(shape, g40x4);
PANEL_BOARD(shape, g40x4_busy);
PANEL_BOARD(shape, g40x4_i2c);
PANEL_BOARD(shape, tall);

TEST_F(shape, fills_wraps_and_scrolls)
{
	struct panel *p = PANEL;
	int cells = p->rows * p->columns;
	char text[2 * PANEL_ROWS * PANEL_COLUMNS];

	EXPECT_EQ(p->rows, atoi(panel_attr(p, "rows")));
	EXPECT_EQ(p->columns, atoi(panel_attr(p, "columns")));
	ASSERT_TRUE(shows_page(p, 7));

	/* With no newline, a page and one more row. */
	for (int i = 0; i < cells + p->columns; i++)
		text[i] = '!' + i % PAGE_CHARACTERS;
	ASSERT_EQ(0, panel_print(p, "\f%.*s", cells, text));
	EXPECT_SHOWS(p, page(p, 0));
	ASSERT_EQ(0, panel_write(p, text + cells, p->columns));
	EXPECT_SHOWS(p, page(p, p->columns));
}

TEST_F(shape, one_cursor_reaches_every_row)
{
	struct panel *p = PANEL;
	/* The middle is where a 16x1 is split. */
	const int columns[] = { 0, p->columns / 2, p->columns - 1 };

	ASSERT_EQ(0, panel_print(p, "\033[?25h\033[?12h"));
	for (int row = 0; row < p->rows; row++) {
		for (size_t i = 0; i < ARRAY_SIZE(columns); i++) {
			ASSERT_EQ(0, panel_print(p, "\033[%d;%dH", row + 1, columns[i] + 1));
			EXPECT_STATE(p, "cursor_row", row);
			EXPECT_STATE(p, "cursor_column", columns[i]);
			EXPECT_STATE(p, "cursor", 1);
			EXPECT_STATE(p, "blink", 1);
		}
	}
}

PANEL_FIXTURE(two_controllers);
PANEL_BOARD(two_controllers, g40x4);
PANEL_BOARD(two_controllers, g40x4_busy);
PANEL_BOARD(two_controllers, g40x4_i2c);

TEST_F(two_controllers, glyphs_reach_both)
{
	unsigned char upper[PANEL_GLYPH_ROWS], lower[PANEL_GLYPH_ROWS];

	/* Defined while only the upper half shows it. */
	ASSERT_TRUE(shows_glyph(PANEL, 2, 8, 0, 0));
	ASSERT_EQ(0, panel_print(PANEL, "\\\033[4;1H\2\\"));

	/* The user's glyph, then the font's backslash. */
	for (int column = 0; column < 2; column++) {
		ASSERT_EQ(8, panel_glyph(PANEL, 0, column, upper));
		ASSERT_EQ(8, panel_glyph(PANEL, 3, column, lower));
		EXPECT_EQ(0, memcmp(upper, lower, 8));
		EXPECT_NE(0, lower[3]);
	}
}

TEST_F(two_controllers, work_out)
{
	work_out(_metadata, PANEL);
}

PANEL_FIXTURE(tall_font);
PANEL_BOARD(tall_font, tall);
PANEL_BOARD(tall_font, tall_busy);

TEST_F(tall_font, has_four_glyphs_of_eleven_rows)
{
	struct lcd1602_glyphs fifth = { .mask = 1 << 4 };
	unsigned char first[PANEL_GLYPH_ROWS], again[PANEL_GLYPH_ROWS];

	EXPECT_STATE(PANEL, "tall_font", 1);
	EXPECT_STATE(PANEL, "two_lines", 0);

	ASSERT_TRUE(shows_glyph(PANEL, 0, 11, 0, 0));
	panel_glyph(PANEL, 0, 0, first);
	for (int slot = 1; slot < 4; slot++)
		EXPECT_TRUE(shows_glyph(PANEL, slot, 11, 0, slot));
	panel_glyph(PANEL, 0, 0, again);
	EXPECT_EQ(0, memcmp(first, again, sizeof(first)));

	EXPECT_EQ(-1, ioctl(PANEL->fd, LCD1602_IOC_SET_GLYPHS, &fifth));
	EXPECT_EQ(EINVAL, errno);
}

TEST_F(tall_font, lends_four_glyphs_to_the_font)
{
	ASSERT_EQ(0, panel_print(PANEL, "àáèìé"));
	EXPECT_SHOWS(PANEL, ANY_GLYPH ANY_GLYPH ANY_GLYPH ANY_GLYPH "e");
}

static const struct {
	const char *board, *reason;
} impossible[] = {
	{ "no_41x2", "display-width-chars" },
	{ "no_81x1", "display-width-chars" },
	{ "no_16x5", "display-height-chars" },
	/* In eight bits, 272 would pass for 16. */
	{ "no_272x2", "display-width-chars" },
	{ "no_40x4_one_enable", "second enable" },
	{ "no_16x2_two_enables", "two enables" },
	{ "no_rows_overlap", "internal-buffer-width" },
	{ "no_rows_overrun", "internal-buffer-width" },
	{ "no_linear_16x2", "linear-row" },
	{ "no_tall_16x2", "font-5x10" },
	{ "no_tall_split", "font-5x10" },
};

TEST(impossible_shapes_fail_probe_with_the_reason)
{
	struct panel p;

	for (size_t i = 0; i < ARRAY_SIZE(impossible); i++) {
		panel_attach(&p, impossible[i].board);
		EXPECT_EQ(-ENODEV, panel_bind(&p))
			TH_LOG("%s was bound", p.board);
		EXPECT_EQ(1, panel_log_count(&p, impossible[i].reason))
			print_comment(p.board, panel_log(&p));
		EXPECT_STATE(&p, "pulses", 0);
		EXPECT_STATE(&p, "requested", 0);
		EXPECT_TRUE(panel_finish(&p));
	}
}

TEST_HARNESS_MAIN
