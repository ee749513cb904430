// SPDX-License-Identifier: GPL-2.0
/* Escape sequences: those that are obeyed, ignored and broken off. */

#include "fixture.h"

#define PAGE		"abcd\nefgh\nijkl\nmnop"
/* With the cursor on the g. */
#define AT_G		PAGE "\033[2;3H"

EXAMPLES(moves, HOST_20X4,
	 { "\033[2;3Hx", "\n  x" },
	 { "\033[2;3fx", "\n  x" },
	 { "ab\033[Hx", "xb" },
	 { "ab\033[0;0Hx", "xb" },
	 { "\033[;3Hx", "  x" },
	 { "\033[3Hx", "\n\nx" },
	 { "\033[3;3H\033[Ax\033[0Ay", "   y\n  x" },
	 { "\033[2Bx", "\n\nx" },
	 { "\033[3Cx", "   x" },
	 { "abcd\033[3Dx", "axcd" },
	 { "ab\033[2Ex", "ab\n\nx" },
	 { "\n\nab\033[Fx", "\nx\nab" },
	 { "\n\033[4Gx", "\n   x" },
	 { "ab\033[3dx", "ab\n\n  x" })

EXAMPLES(moves_are_clamped, HOST_8X2,
	 { "\033[9;99Hx", "\n       x" },
	 { "\033[4294967297;18446744073709551617Hx", "\n       x" },
	 { "\033[99B\033[99Cx", "\n       x" },
	 { "\na\033[99A\033[99Dx", "x\na" })

EXAMPLES(erases, HOST_20X4,
	 { AT_G "\033[J", "abcd\nef" },
	 { AT_G "\033[1J", "\n   h\nijkl\nmnop" },
	 { AT_G "\033[2Jx", "x" },
	 { AT_G "\033[3J", PAGE },
	 { AT_G "\033[Kx", "abcd\nefx\nijkl\nmnop" },
	 { AT_G "\033[1K", "abcd\n   h\nijkl\nmnop" },
	 { AT_G "\033[2Kx", "abcd\n  x\nijkl\nmnop" },
	 { AT_G "\033[3K", PAGE },
	 { AT_G "\033[X", "abcd\nef h\nijkl\nmnop" },
	 { AT_G "\033[999X", "abcd\nef\nijkl\nmnop" })

EXAMPLES(inserts_and_deletes, HOST_20X4,
	 { AT_G "\033[2@x", "abcd\nefx gh\nijkl\nmnop" },
	 { AT_G "\033[17@", "abcd\nef                 g\nijkl\nmnop" },
	 { AT_G "\033[P", "abcd\nefh\nijkl\nmnop" },
	 { AT_G "\033[999P", "abcd\nef\nijkl\nmnop" },
	 { AT_G "\033[1L", "abcd\n\nefgh\nijkl" },
	 { AT_G "\033[999L", "abcd" },
	 { AT_G "\033[M", "abcd\nijkl\nmnop" },
	 { AT_G "\033[2Sx", "ijkl\nmnxp" },
	 { AT_G "\033[T", "\nabcd\nefgh\nijkl" })

EXAMPLES(console_escapes, HOST_16X2,
	 { "a\0337\nbc\0338x", "ax\nbc" },
	 { "a\033[s\nbc\033[ux", "ax\nbc" },
	 { "ab\0338x", "xb" },
	 { "a\033Db\033Dc", " b\n  c" },
	 { "a\033Eb\033Ec", "b\nc" },
	 { "\na\033Mb\033Mc", "  c\n b" },
	 { "a\nb\033[?7l\033[LL\033c" FULL "g", FULL "\ng" })

EXAMPLES(charlcd_commands, HOST_16X2,
	 { "\033[Lx3y1;a", "\n   a" },
	 { "ab\033[Ly1;c", "ab\n  c" },
	 { "\033[Ly9x99;a", "\n               a" },
	 { "a\033[Lx;\033[Lxy1;\033[Lx1z;b", "ab" },
	 { "ab\033[Llx\033[Lry", "ax y" },
	 { "abc\033[LL", "bc" },
	 { "abc\033[LR", " abc" },
	 { "abc\b\b\033[Lk", "a" },
	 { "a\nb\033[Ln", "a" },
	 { "a\nb\033[Ln\033[LN", "a\nb" },
	 { "a\nb\033[LIc", "c" },
	 { "a\033[Lzb", "ab" })

EXAMPLES(the_rest_shows_nothing, HOST_16X2,
	 { "a\033[0;1;38;5;196m\033[38:2::1:2:3mb", "ab" },
	 { "a\033(B\033)0\033=\033>\033#8\033%8b", "ab" },
	 { "a\033[?1049h\033[>4;2m\033[!p\033[2 q\033[1 @\033[?2J\033[6nb", "ab" },
	 { "a\033]0;títle\ab\033]8;;file:///\033\\c", "abc" },
	 { "a\033]R\033]P1ff0000b", "ab" },
	 { "a\033P1$r\033\\\033_x\033\\\033^x\033\\\033Xx\033\\b", "ab" })

EXAMPLES(unfinished_sequences_end, HOST_16X2,
	 { "a\033[2\nb", "a\nb" },
	 { "a\033]0;title\nb", "a\nb" },
	 { "a\033[LG0\nb", "a\nb" },
	 { "a\033[2\030J", "aJ" },
	 { "a\033P\032b", "ab" },
	 { "a\033[2\033[Cb", "a b" },
	 { "a\033[é", "aé" },
	 { "a\033[", "a" })

/* The text after a sequence of @length bytes, padded with zeroes, and an x. */
static const char *padded(const char *start, int length, char end)
{
	static struct host host;
	char text[600];

	host_init(&host, HOST_16X2);
	sprintf(text, "%s%0*d%cx", start, length - (int)strlen(start) - 1, 2, end);
	host_replace(&host, text);

	return host_text(&host);
}

TEST(long_sequences_are_abandoned)
{
	EXPECT_STREQ("  x", padded("\033[", 64, 'C'));
	EXPECT_STREQ("Cx", padded("\033[", 65, 'C'));
	EXPECT_STREQ("x", padded("\033]", 512, '\a'));
	EXPECT_STREQ("2!x", padded("\033]", 514, '!'));
}

static const char *with_nuls(const char *before, size_t count, const char *after)
{
	static struct host host;
	char bytes[1024] = "";
	char *end = stpcpy(stpcpy(bytes, before) + count, after);

	host_init(&host, HOST_16X2);
	host_check_file(&host, LCD1602_DIALECT_UNKNOWN, true, (u8 *)bytes, end - bytes, 0);

	return host_text(&host);
}

TEST(padding_is_told_from_glyph_0)
{
	EXPECT_STREQ("x", with_nuls("old\033[H\033[J", 53, "x"));
	EXPECT_STREQ("x", with_nuls("old\033[H\033[J", 640, "x"));
	EXPECT_STREQ("oldx", with_nuls("old\033[?5h", 853, "\033[?5lx"));
	EXPECT_STREQ("\uf000\uf000x", with_nuls("old\033[H\033[J", 2, "x"));
	EXPECT_STREQ("\uf000x", strchr(with_nuls("\033[LG01f;\033[2J", 65, "x"), '\n') + 1);
	EXPECT_STREQ("\uf000x", strchr(with_nuls("\033[LG01f;a\033[J", 64, "x"), '\n') + 1);
}

TEST(modes_reach_the_controller)
{
	static const struct {
		const char *input;
		u8 control;
	} steps[] = {
		{ "", 0x0c }, { "\033[?25h", 0x0e }, { "\033[?12h", 0x0f }, { "\033[?25l", 0x0d },
		{ "\033[?12l", 0x0c }, { "\033[?1;12;25h", 0x0f }, { "\033[25l", 0x0f },
		{ "\033[Lc", 0x0d }, { "\033[Lb", 0x0c }, { "\033[Ld", 0x08 }, { "\033[LC", 0x0a },
		{ "\033[LB", 0x0b }, { "\033[LD", 0x0f }, { "\033c", 0x0c },
	};
	struct host host;

	host_init(&host, HOST_16X2);
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		host_replace(&host, steps[i].input);
		host_update(&host);
		EXPECT_EQ(steps[i].control, host.controllers[0].control)
			TH_LOG("in step %zu", i);
	}
}

TEST(the_light_comes_back_at_its_level)
{
	struct host host;

	host_init(&host, HOST_16X2);
	lcd1602_screen_set_brightness(&host.screen, 99);
	host_replace(&host, "\033[L-\033c\033[L*");
	EXPECT_EQ(0, host.screen.light.brightness);
	EXPECT_TRUE(host.screen.light.flashing);
	host_replace(&host, "\033[L+\033[LI");
	EXPECT_EQ(99, host.screen.light.brightness);
}

TEST(glyphs_are_defined)
{
	struct host host;

	host_init(&host, HOST_16X2);
	host_replace(&host, "\033[LG1ff02 03 0A0b060708ff;\033[LG111;\033[LG81f;\033[LG;\1");
	host_update(&host);
	EXPECT_STREQ("\x11\2\3\xa\xb\6\7\10", (char *)host_look(&host, 0, 0).dots);
	EXPECT_EQ(BIT(1), host.screen.user_slots);

	host_init(&host, HOST_16X1_TALL);
	host_replace(&host, "\033[LG30102030405060708090a0b;\033[LG41f;\3");
	host_update(&host);
	EXPECT_EQ(0, memcmp("\1\2\3\4\5\6\7\10\11\12\13", host_look(&host, 0, 0).dots, TALL_ROWS));
	EXPECT_EQ(BIT(6) | BIT(7), host.screen.user_slots);
}

TEST_HARNESS_MAIN
