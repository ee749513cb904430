/* SPDX-License-Identifier: GPL-2.0 */
/* Pages of text that fill a panel of any size, and a workout made of them. */
#ifndef SELFTESTS_PAGES_H
#define SELFTESTS_PAGES_H

#include "fixture.h"

/* From '!' to '[': the same on every ROM, and a prime, so that no two rows match. */
#define PAGE_CHARACTERS	59
#define REFRESH_MS	1000

/* Page n + 1 differs from page n in every cell. The text lasts until the next call. */
static inline const char *page(const struct panel *p, int n)
{
	static char text[PANEL_ROWS * (PANEL_COLUMNS + 1)];
	char *at = text;

	for (int row = 0; row < p->rows; row++) {
		if (row)
			*at++ = '\n';
		for (int column = 0; column < p->columns; column++)
			*at++ = '!' + n++ % PAGE_CHARACTERS;
	}
	*at = '\0';
	return text;
}

static inline bool shows_page(struct panel *p, int n)
{
	return !panel_echo(p, O_TRUNC, page(p, n)) && panel_shows(p, page(p, n), 0);
}

/* Defines a glyph, and checks its dots in one cell. */
static inline bool shows_glyph(struct panel *p, int slot, int height, int row, int column)
{
	unsigned char dots[PANEL_GLYPH_ROWS];
	struct lcd1602_glyphs glyphs = { .mask = 1 << slot };

	for (int y = 0; y < height; y++)
		glyphs.rows[slot][y] = (7 * slot + 3 * y + 1) % 32;

	return !ioctl(p->fd, LCD1602_IOC_SET_GLYPHS, &glyphs) &&
	       !panel_print(p, "\033[%d;%dH%c", row + 1, column + 1, slot) &&
	       panel_glyph(p, row, column, dots) == height &&
	       !memcmp(dots, glyphs.rows[slot], height);
}

/* Every kind of traffic: text, glyphs, the cursor, initialisation and a refresh. */
static inline void work_out(struct __test_metadata *_metadata, struct panel *p)
{
	EXPECT_TRUE(shows_page(p, 0));
	EXPECT_TRUE(shows_glyph(p, 5, 8, p->rows - 1, 3));
	EXPECT_TRUE(shows_page(p, 1));
	EXPECT_EQ(0, panel_print(p, "\033[1;5H\033[?25h"));
	EXPECT_STATE(p, "cursor_column", 4);

	EXPECT_EQ(0, ioctl(p->fd, LCD1602_IOC_REINIT));
	EXPECT_SHOWS(p, page(p, 1));

	panel_control(p, "zero");
	EXPECT_EQ(0, panel_set_attr(p, "refresh_interval_ms", REFRESH_MS));
	sleep_ms(REFRESH_MS * 3 / 2);
	EXPECT_EQ(0, panel_set_attr(p, "refresh_interval_ms", 0));
	EXPECT_EQ(0, panel_print(p, "\033[?25l"));
	EXPECT_LT(0, panel_get(p, panel_get(p, "native") ? "writes" : "pulses"));
	EXPECT_STATE(p, "changes", 0);

	EXPECT_EQ(0, panel_print(p, "\fok"));
	EXPECT_SHOWS(p, "ok");
	/* A repair would hide a mistake in any of the above. */
	EXPECT_STREQ("0", panel_attr(p, "recoveries"));
}

#endif /* SELFTESTS_PAGES_H */
