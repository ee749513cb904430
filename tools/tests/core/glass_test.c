// SPDX-License-Identifier: GPL-2.0
/* The description of the glass agrees with the model controllers, and names what shows. */

#include <wchar.h>

#include "fixture.h"

static const struct lcd1602_glass *glass_after(enum host_model model, const char *text)
{
	static struct lcd1602_glass glass;
	static struct host host;

	host_init(&host, model);
	host_replace(&host, text);
	host_update(&host);
	memset(&glass, 0, sizeof(glass));
	lcd1602_frame_glass(&host.frame, &host.screen.layout, &glass);

	for (unsigned int i = 0; i < host.screen.layout.columns; i++) {
		struct look look = host_look(&host, 0, i);
		unsigned int glyph = glass.codes[i] % 8 >> lcd1602_screen_tall(&host.screen);

		if (look.code)
			REQUIRE(glass.codes[i] == look.code);
		else if (glass.glyphs.mask & BIT(glyph))
			REQUIRE(!memcmp(glass.glyphs.rows[glyph], look.dots, HD44780_TALL_ROWS));
	}

	return &glass;
}

static bool starts_with(const struct lcd1602_glass *glass, const wchar_t *text)
{
	return !memcmp(glass->chars, text, wcslen(text) * sizeof(*text));
}

TEST(cells_are_named_as_they_show)
{
	EXPECT_TRUE(starts_with(glass_after(HOST_16X2, "é°漢Аカ"), L"é°?Aｶ "));
	EXPECT_TRUE(starts_with(glass_after(HOST_16X2, "Ддбгжилпфт"),
				L"ДДбгжилпфT"));
	EXPECT_TRUE(starts_with(glass_after(HOST_NO_SLOTS, "żЖ"), L"z?"));
	EXPECT_TRUE(starts_with(glass_after(HOST_16X2, "\u05d0\u05d1"), L"\u05d1\u05d0"));
}

TEST(glyphs_are_numbered_as_the_user_does)
{
	const struct lcd1602_glass *glass = glass_after(HOST_16X2, "\033[LG21f0a;\2\uf00aé");

	EXPECT_TRUE(starts_with(glass, L"\uf002\uf002é"));
	EXPECT_EQ(BIT(2) | BIT(7), glass->glyphs.mask);
	EXPECT_EQ(0x0a, glass->glyphs.rows[2][1]);

	glass = glass_after(HOST_16X1_TALL, "\uf002\uf003é");
	EXPECT_TRUE(starts_with(glass, L"\uf001\uf001é"));
	EXPECT_EQ(BIT(1) | BIT(3), glass->glyphs.mask);

	EXPECT_EQ(BIT(5), glass_after(HOST_SIX_SLOTS, "\5\6\7")->glyphs.mask);
}

TEST(the_cursor_and_the_modes)
{
	const struct lcd1602_glass *glass = glass_after(HOST_20X4, "\033[3;5H\033[?25h");

	EXPECT_EQ(LCD1602_MODE_DISPLAY | LCD1602_MODE_UNDERLINE | LCD1602_MODE_TWO_LINES,
		  glass->modes);
	EXPECT_EQ(2, glass->cursor_row);
	EXPECT_EQ(4, glass->cursor_column);
	EXPECT_EQ(3, glass_after(HOST_16X2, "abcd\033[LL")->cursor_column);
	EXPECT_GE(glass_after(HOST_16X2, "\033[LL")->cursor_column, 16);
}

TEST(one_line_mode_leaves_the_second_row_dark)
{
	const struct lcd1602_glass *glass = glass_after(HOST_16X2, "a\nb\033[Ln");

	EXPECT_EQ('a', glass->chars[0]);
	EXPECT_EQ(' ', glass->chars[16]);
	EXPECT_GE(glass->cursor_column, 16);
}

TEST_HARNESS_MAIN
