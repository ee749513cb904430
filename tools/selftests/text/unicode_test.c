// SPDX-License-Identifier: GPL-2.0
/*
 * Text shows as it was typed: A00 and A02, the font, and files however saved.
 *
 * rig: kernels 6.12 armhf debug
 * rig: boards common
 */
#include "fixture.h"

#define G		ANY_GLYPH
#define G8		"\b\b\b\b\b\b\b\b"

/* Eight letters that ROM A00 lacks, and eight more. */
#define EIGHT		"àáâãèéêë"
#define OTHERS		"ìíîïòóôõ"

#define BACKSLASH	"\x00\x10\x08\x04\x02\x01\x00\x00"
#define TILDE		"\x00\x00\x08\x15\x02\x00\x00\x00"
#define E_ACUTE		"\x02\x04\x0e\x11\x1f\x10\x0e\x00"

/* Writes as > does, and checks the codes on the glass. */
#define EXPECT_PAGE(text, codes)					\
	do {								\
		EXPECT_EQ(0, panel_echo(PANEL, O_TRUNC, text));		\
		EXPECT_SHOWS(PANEL, codes);				\
	} while (0)

#define EXPECT_READS(text)	EXPECT_STREQ(text, file_read("%s", PANEL->dev) ?: "(error)")

static bool has_dots(struct panel *p, int row, int column, const char *expected)
{
	unsigned char dots[PANEL_GLYPH_ROWS];

	return panel_glyph(p, row, column, dots) && !memcmp(dots, expected, 8);
}

PANEL_FIXTURE(a00);
PANEL_BOARD(a00, gpio4);

TEST_F(a00, the_rom_comes_first)
{
	EXPECT_PAGE("21°C\näöü\n", "21\337C\n\xe1\xef\xf5");
	EXPECT_PAGE("¥→\nｱｶﾞ", "\x5c\x7e\n\xb1\xb6\xde");
	EXPECT_PAGE("“АВС” – it’s\nアガ", "\"ABC\" - it's\n\xb1\xb6\xde");
	EXPECT_READS("“АВС” – it’s\nアガ");
}

TEST_F(a00, then_the_font)
{
	EXPECT_PAGE("C:\\ ~", "C:" G " " G);
	EXPECT_TRUE(has_dots(PANEL, 0, 2, BACKSLASH));
	EXPECT_TRUE(has_dots(PANEL, 0, 4, TILDE));
	EXPECT_READS("C:\\ ~\n");
}

TEST_F(a00, then_a_substitute)
{
	EXPECT_PAGE(EIGHT "í\nệ漢🙂", G8 "i\ne??");
	EXPECT_READS(EIGHT "í\nệ漢🙂");
}

TEST_F(a00, printf_draws_sparklines_and_bars)
{
	unsigned char dots[PANEL_GLYPH_ROWS];

	EXPECT_PAGE("▁▂▃▄▅▆▇█\n██▍", G G G G G G G "\xff\n\xff\xff" G);
	for (int column = 0; column < 7; column++) {
		ASSERT_EQ(8, panel_glyph(PANEL, 0, column, dots));
		for (int row = 0; row < 8; row++)
			EXPECT_EQ(row >= 7 - column ? 0x1f : 0, dots[row]);
	}
	EXPECT_TRUE(has_dots(PANEL, 1, 2, "\x18\x18\x18\x18\x18\x18\x18\x18"));
}

TEST_F(a00, a_freed_slot_goes_to_a_substitute)
{
	EXPECT_PAGE(OTHERS "é", G8 "e");
	panel_control(PANEL, "zero");
	EXPECT_PAGE("\rx", "x" G8);
	EXPECT_TRUE(has_dots(PANEL, 0, 8, E_ACUTE));
	EXPECT_STATE(PANEL, "changes", 2);
}

TEST_F(a00, a_visible_glyph_never_changes)
{
	EXPECT_PAGE("\n" EIGHT, "\n" G8);
	panel_control(PANEL, "zero");
	EXPECT_PAGE("\033[H" OTHERS, "iiiioooo\n" G8);
	EXPECT_TRUE(has_dots(PANEL, 1, 5, E_ACUTE));
	EXPECT_STATE(PANEL, "changes", 8);

	/* Each old cell goes blank and each substitute gets its glyph, once. */
	panel_control(PANEL, "zero");
	EXPECT_PAGE("\033[2H\033[K", G8);
	EXPECT_STATE(PANEL, "changes", 16);
	EXPECT_STATE(PANEL, "flicker", 0);
}

TEST_F(a00, the_users_glyphs_win)
{
	__u32 mask = 0xff;

	EXPECT_PAGE("é", G);
	for (int slot = 0; slot < 8; slot++)
		ASSERT_EQ(0, panel_print(PANEL, "\033[LG%d010203040506070%d;", slot, slot));
	EXPECT_PAGE("é\1\7", "e\1\7");
	EXPECT_TRUE(has_dots(PANEL, 0, 2, "\1\2\3\4\5\6\7\7"));
	EXPECT_READS("é\uf001\uf007\n");

	/* Released, a glyph stays for as long as it shows. */
	ASSERT_EQ(0, ioctl(PANEL->fd, LCD1602_IOC_RELEASE_GLYPHS, &mask));
	ASSERT_EQ(0, fsync(PANEL->fd));
	EXPECT_TRUE(has_dots(PANEL, 0, 0, E_ACUTE));
	EXPECT_TRUE(has_dots(PANEL, 0, 2, "\1\2\3\4\5\6\7\7"));
}

TEST_F(a00, a_file_shows_however_it_was_saved)
{
	static const char *const files[] = {
		"Température 21°C\nMüller café\n",
		"Température 21°C\nMüller café",
		"Température 21°C\r\nMüller café\r\n",
		"\ufeffTempérature 21°C\r\nMüller café\r\n",
		"Tempe\u0301rature 21°C\nMu\u0308ller cafe\u0301\n",
		"Temp\351rature 21\260C\r\nM\374ller caf\351\r\n",
		"Temp\351rature 21\260C\nM\374ller caf\351",
		"Température 21°C\nMüller café\n\n\n\n",
		"Température 21°C\040\nMüller café\040\n \040\n",
		"Température 21°C\r\nMüller café\r\n\r\n\r\n\032",
	};

	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		EXPECT_PAGE("something\nelse altogether", "something\nelse altogether");
		EXPECT_PAGE(files[i], "Temp" G "rature 21\337C\nM\365ller caf" G);
		EXPECT_TRUE(has_dots(PANEL, 1, 10, E_ACUTE));
		EXPECT_READS("Température 21°C\nMüller café");
	}
}

TEST_F(a00, characters_may_be_split_across_writes)
{
	for (const char *byte = "°e\u0301→🙂"; *byte; byte++)
		ASSERT_EQ(0, panel_write(PANEL, byte, 1));
	EXPECT_SHOWS(PANEL, "\xdf" G "\x7e?");
	EXPECT_READS("°é→🙂\n");
}

TEST_F(a00, utf16_is_refused_with_one_log_line)
{
	int fd = open(PANEL->dev, O_WRONLY | O_TRUNC);

	EXPECT_PAGE("kept", "kept");
	EXPECT_EQ(-1, write(fd, "\xff\xfeh\0i\0", 6));
	EXPECT_EQ(EILSEQ, errno);
	EXPECT_EQ(-1, write(fd, "!\0", 2));
	EXPECT_EQ(EILSEQ, errno);
	close(fd);
	EXPECT_EQ(1, panel_log_count(PANEL, "UTF-16"));

	for (int i = 0; i < 50; i++)
		EXPECT_EQ(-EILSEQ, panel_echo(PANEL, O_TRUNC, "\xfe\xffhi"));
	EXPECT_LE(panel_log_count(PANEL, "UTF-16"), 10);
	EXPECT_SHOWS(PANEL, "kept");
}

TEST_F(a00, rom_codes_can_be_named)
{
	EXPECT_PAGE("\uf0df\uf05c\uf0e7", "\xdf\x5c\xe7");
	EXPECT_READS("\uf0df\uf05c\uf0e7\n");
	EXPECT_PAGE("\033%@\337\\~\033%G°", "\xdf\x5c\x7e\xdf");
	EXPECT_READS("°¥→°\n");

	/* Raw mode is the file's, not the panel's. */
	ASSERT_EQ(0, panel_print(PANEL, "\033%%@"));
	EXPECT_PAGE("°", "\xdf");
	ASSERT_EQ(0, panel_print(PANEL, "°"));
	EXPECT_SHOWS(PANEL, "\xdf\xc2\xb0");
}

TEST_F(a00, pictures_flags_and_styles)
{
	EXPECT_PAGE("⛅ ☁ 🌧 ❄ ☀\n🎵 Song ⏭", "\b \b \b \b \b\n\b Song \b");
	EXPECT_PAGE("⚠ 🔋 🔒 🌡 💧 📶", "\b \b \b \b \b \b");
	EXPECT_PAGE("🇩🇪x👨\u200d👩\u200d👧x\n𝐋𝐨𝐟𝐢 【MV】",
		    "DEx?x\nLofi [MV]");
}

TEST_F(a00, hebrew_starts_on_the_right)
{
	EXPECT_PAGE("\u05e9\u05dc\u05d5\u05dd 21", "21 " G G G G);
	EXPECT_TRUE(has_dots(PANEL, 0, 6, "\x00\x15\x15\x15\x19\x12\x1c\x00"));
	EXPECT_READS("\u05e9\u05dc\u05d5\u05dd 21\n");
}

TEST_F(a00, a_russian_clock_sends_only_its_digits)
{
	ASSERT_EQ(0, panel_echo(PANEL, O_TRUNC,
				"Понедельник 10\nфевраля, жду"));
	panel_control(PANEL, "zero");
	ASSERT_EQ(0, panel_echo(PANEL, O_TRUNC,
				"Понедельник 11\nфевраля, жду"));
	EXPECT_STATE(PANEL, "writes", 1);
}

TEST_F(a00, a_russian_marquee_loads_no_glyph_as_it_goes)
{
	struct lcd1602_marquee marquee = {
		.step_ms = 20,
		.text = "Дверь закрыта, свет в доме выключен",
	};
	unsigned char ddram[128], before[64], after[64];

	marquee.length = strlen((char *)marquee.text);
	ASSERT_EQ(0, ioctl(PANEL->fd, LCD1602_IOC_SET_MARQUEE, &marquee));
	ASSERT_EQ(0, fsync(PANEL->fd));
	panel_ram(PANEL, 0, ddram, before);
	for (int step = 0; step < 40; step++) {
		sleep_ms(20);
		panel_ram(PANEL, 0, ddram, after);
		EXPECT_EQ(0, memcmp(before, after, sizeof(after)));
	}
	EXPECT_GT(panel_get(PANEL, "changes"), 300);
}

TEST_F(a00, a_whole_buffer_shows_its_string)
{
	char buffer[64] = "Hello";

	ASSERT_EQ(0, panel_write(PANEL, buffer, sizeof(buffer)));
	EXPECT_SHOWS(PANEL, "Hello");
	EXPECT_READS("Hello\n");
}

TEST_F(a00, a_write_after_a_rewind_overwrites)
{
	char byte;

	ASSERT_EQ(0, panel_print(PANEL, "T=9 fan\non"));
	for (int i = 0; i < 3; i++) {
		ASSERT_EQ(0, lseek(PANEL->fd, 0, SEEK_SET));
		ASSERT_EQ(0, lseek(PANEL->fd, 0, SEEK_CUR));
		ASSERT_EQ(0, panel_print(PANEL, "T=%d", i));
	}
	EXPECT_SHOWS(PANEL, "T=2 fan\non");

	/* A rewind that was for reading moves nothing. */
	ASSERT_EQ(0, lseek(PANEL->fd, 0, SEEK_SET));
	ASSERT_EQ(1, read(PANEL->fd, &byte, 1));
	ASSERT_EQ(0, panel_print(PANEL, "!"));
	EXPECT_SHOWS(PANEL, "T=2!fan\non");
}

PANEL_FIXTURE(a02);
PANEL_BOARD(a02, a02);

TEST_F(a02, has_its_own_codes)
{
	EXPECT_PAGE("°\nПРИВЕТ", "\xb0\n\x87\x50\x84\x42\x45\x54");
	EXPECT_READS("°\nПРИВЕТ");
	EXPECT_PAGE("C:\\ ~\nÄé♥▶", "C:\\ ~\n\xc4\xe9\x9d\x10");
	EXPECT_PAGE("█ø", G G);
	EXPECT_TRUE(has_dots(PANEL, 0, 0, "\x1f\x1f\x1f\x1f\x1f\x1f\x1f\x1f"));
}

PANEL_FIXTURE(every_row);
PANEL_BOARD(every_row, g40x4);
PANEL_BOARD(every_row, tall);
PANEL_BOARD(every_row, pcf8574);

TEST_F(every_row, gets_the_font)
{
	for (int row = 0; row < PANEL->rows; row++)
		ASSERT_EQ(0, panel_print(PANEL, "é\\\n"));
	for (int row = 0; row < PANEL->rows; row++) {
		EXPECT_TRUE(has_dots(PANEL, row, 0, E_ACUTE));
		EXPECT_TRUE(has_dots(PANEL, row, 1, BACKSLASH));
	}
}

TEST_HARNESS_MAIN
