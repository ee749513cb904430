// SPDX-License-Identifier: GPL-2.0
/* Text on the ROMs cyrillic, european and sitronix. The codes are from the makers' charts. */
#include "fixture.h"

#define G	ANY_GLYPH

PANEL_FIXTURE(cyrillic);
PANEL_BOARD(cyrillic, cyrillic);
PANEL_BOARD(cyrillic, cyrillic_oled);

TEST_F(cyrillic, russian_needs_no_slot)
{
	static const char * const pages[] = {
		"АБВГДЕЁЖЗИЙКЛМНО\nПРСТУФХЦЧШЩЪЫЬЭЮ",
		"абвгдеёжзийклмно\nпрстуфхцчшщъыьэю",
		"«Яя» № 5",
	};

	EXPECT_STATE(PANEL, "font_table", strstr(PANEL->board, "oled") ? 2 : 0);
	for (size_t i = 0; i < ARRAY_SIZE(pages); i++) {
		ASSERT_EQ(0, panel_echo(PANEL, O_TRUNC, pages[i]));
		EXPECT_STREQ("", panel_file(PANEL, "dots"));
		EXPECT_FALSE(strchr(panel_file(PANEL, "rows"), '?'));
	}

	ASSERT_EQ(0, panel_echo(PANEL, O_TRUNC, "Привет, Юля\n{a|b} 21°█"));
	EXPECT_SHOWS(PANEL, "\xa8p\xb8\xb3\x65\xbf, \xb0\xbb\xc7\n" G "a" G "b" G " 21" G "\xff");
}

PANEL_FIXTURE(western);
PANEL_BOARD(western, european);
PANEL_BOARD(western, st);

TEST_F(western, letters_come_from_the_rom)
{
	ASSERT_EQ(0, panel_print(PANEL, "Çüéñ ø 21°"));
	EXPECT_SHOWS(PANEL, strcmp(PANEL->board, "st") ? "\x80\x81\x82\x9b \xaf 21\xb2" :
							 "\x80\x81\x82\x9b \xef 21\xf2");
}

TEST_F(western, a_full_block_is_drawn)
{
	unsigned char dots[PANEL_GLYPH_ROWS];

	ASSERT_EQ(0, panel_print(PANEL, "██"));
	EXPECT_SHOWS(PANEL, G G);
	ASSERT_EQ(8, panel_glyph(PANEL, 0, 1, dots));
	EXPECT_EQ(0, memcmp("\x1f\x1f\x1f\x1f\x1f\x1f\x1f\x1f", dots, 8));
}

TEST_HARNESS_MAIN
