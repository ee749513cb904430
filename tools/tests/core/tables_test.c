// SPDX-License-Identifier: GPL-2.0
/* The character tables: the ROMs, Unicode's pairs, substitutes and the font. */

#include <wchar.h>

#include "base/likeness.h"
#include "base/rom.h"
#include "base/unicode.h"
#include "fixture.h"
#include "render/render.h"

#define A00		LCD1602_ROM_A00
#define A02		LCD1602_ROM_A02
#define EUROPEAN	LCD1602_ROM_EUROPEAN
#define CYRILLIC	LCD1602_ROM_CYRILLIC
#define SITRONIX	LCD1602_ROM_SITRONIX
#define LAST_CHAR	0x10ffff

/* The letters that the font promises, and the signs among them. */
static const wchar_t promised[][2] = {
	{ 0x20, 0x7e }, { 0xa0, 0xac }, { 0xae, 0x17f }, { L'Ș', L'ț' },
	{ L'Ά', L'Ά' }, { L'Έ', L'Ί' }, { L'Ό', L'Ό' }, { L'Ύ', L'Ρ' }, { L'Σ', L'ώ' },
	{ L'Ё', L'Ќ' }, { L'Ў', L'ќ' }, { L'ў', L'џ' }, { L'Ґ', L'ґ' },
	{ L'€', L'€' }, { L'←', L'↙' }, { L'▁', L'▏' }, { L'▶', L'▶' },
	{ L'♥', L'♥' }, { L'♪', L'♪' }, { L'✓', L'✓' },
};

/* What is left of @ch when there is no slot for a glyph; 0 stands for '?'. */
static u32 plain(unsigned int rom, u32 ch)
{
	while (ch && lcd1602_rom_code(rom, ch) < 0)
		ch = lcd1602_substitute(ch);

	return ch;
}

static bool glyph_of(u32 ch, u8 rows[LCD1602_FONT_ROWS])
{
	int shape = lcd1602_font_shape(A00, ch);

	if (shape >= 0)
		lcd1602_font_draw(shape, rows);

	return shape >= 0;
}

TEST(known_codes)
{
	static const struct {
		unsigned int rom;
		const wchar_t *text;
		const char *codes;
	} cases[] = {
		{ A00, L"°äöü¥→←·█", "\xdf\xe1\xef\xf5\x5c\x7e\x7f\xa5\xff" },
		{ A00, L"｡ｱｶﾞﾟアン。\u3099\u309a",
		  "\xa1\xb1\xb6\xde\xdf\xb1\xdd\xa1\xde\xdf" },
		{ A00, L"µμΩ\u2126π円", "\xe4\xe4\xf4\xf4\xf7\xfc" },
		{ A00, L"АΒ“’–—\u00a0Ａ！", "AB\"'-- A!" },
		{ A02, L"°ПРИВЕТ", "\xb0\x87\x50\x84\x42\x45\x54" },
		{ A02, L"\\~▶▼ЯÿФφ🔔Ё", "\\~\x10\x1f\xad\xff\xd8\xf8\x98\xcb" },
		{ EUROPEAN, L"±³Ç¿°→Ωω▶", "\x10\x1f\x80\x9f\xb2\xc7\xde\xf4\xf6" },
		{ CYRILLIC, L"БЭЮтчяДщ№█Ь",
		  "\xa0\xaf\xb0\xbf\xc0\xc7\xe0\xe6\xcc\xff\x62" },
		{ SITRONIX, L"™α¥→Çｱáø°‾",
		  "\x10\x1f\x5c\x7e\x80\xb1\xe0\xef\xf2\xff" },
	};
	size_t i, n;

	for (i = 0; i < ARRAY_SIZE(cases); i++)
		for (n = 0; cases[i].text[n]; n++)
			EXPECT_EQ((u8)cases[i].codes[n],
				  lcd1602_rom_code(cases[i].rom, cases[i].text[n]));
}

TEST(known_gaps)
{
	const wchar_t *ch;

	for (ch = L"\\~ÄéЖ€\n\x7f\U00010041"; *ch; ch++)
		EXPECT_EQ(-ENOENT, lcd1602_rom_code(A00, *ch));
	for (ch = L"Øø█ｱ¨\n\x7f\U000100e9"; *ch; ch++)
		EXPECT_EQ(-ENOENT, lcd1602_rom_code(A02, *ch));
}

TEST(codes_have_names_that_lead_back)
{
	unsigned int rom, code, named[SITRONIX + 1] = {};

	for (rom = A00; rom <= SITRONIX; rom++) {
		for (code = 0; code < 256; code++) {
			u32 ch = lcd1602_rom_char(rom, code);

			if (ch == LCD1602_RAW_BASE + code)
				continue;
			EXPECT_EQ((int)code, lcd1602_rom_code(rom, ch));
			named[rom]++;
		}
	}
	/* ASCII, katakana, and the last two columns but for eight cells. */
	EXPECT_EQ(96 + 63 + 24, named[A00]);
	EXPECT_EQ(256 - 16, named[A02]);
	EXPECT_EQ(L'°', lcd1602_rom_char(A00, 0xdf));
}

TEST(composing_undoes_decomposing)
{
	u32 ch, base, mark, again, count = 0;

	for (ch = 0; ch <= LAST_CHAR; ch++) {
		base = lcd1602_decompose(ch, &mark);
		if (!base)
			continue;
		count++;
		EXPECT_TRUE(lcd1602_is_zero_width(mark));
		/* Greek has some letters twice, which compose to the first. */
		again = lcd1602_compose(base, mark);
		if (ch < 0x1f71 || ch > 0x1ffb)
			EXPECT_EQ(ch, again);
		EXPECT_EQ(base, lcd1602_decompose(again, &mark));
	}
	EXPECT_GT(count, 800);
}

TEST(known_pairs)
{
	EXPECT_EQ(L'é', lcd1602_compose('e', 0x301));
	EXPECT_EQ(L'ș', lcd1602_compose('s', 0x326));
	EXPECT_EQ(L'ά', lcd1602_compose(L'α', 0x301));
	EXPECT_EQ(L'й', lcd1602_compose(L'и', 0x306));
	EXPECT_EQ(L'パ', lcd1602_compose(L'ハ', 0x309a));
	EXPECT_EQ(L'ệ', lcd1602_compose(L'ẹ', 0x302));
	EXPECT_EQ(L'ệ', lcd1602_compose(L'ê', 0x323));
	EXPECT_EQ(0, lcd1602_compose('q', 0x301));
	EXPECT_EQ(0, lcd1602_compose(L'ê', 0x331));
	EXPECT_EQ(0, lcd1602_compose('e', 'e'));
}

TEST(zero_width)
{
	const wchar_t *ch;

	for (ch = L"\u00ad\u0301\u200b\u200d\u200f\u2060\u3099\ufe0f\ufeff\U000e0100"; *ch; ch++)
		EXPECT_TRUE(lcd1602_is_zero_width(*ch));
	for (ch = L" a\u00a0\u0370\u200aﾞ゛\ufffd\U00010301"; *ch; ch++)
		EXPECT_FALSE(lcd1602_is_zero_width(*ch));
}

TEST(substitution_ends)
{
	u32 first, ch, steps;

	for (first = 0; first <= LAST_CHAR; first++)
		for (ch = first, steps = 0; ch; ch = lcd1602_substitute(ch))
			ASSERT_LT(steps++, 6)
				TH_LOG("U+%04X", first);
}

TEST(known_substitutes)
{
	const wchar_t *from = L"éệŁßтή─│╬▇あ𝐋【";
	const wchar_t *to = L"eeLßТΗ-|+█ア𝐋【";

	for (; *from; from++, to++)
		EXPECT_EQ(*to, plain(A00, *from));
	EXPECT_EQ(L'Ж', plain(A02, L'ж'));
	EXPECT_EQ('#', plain(A02, L'▇'));
	EXPECT_EQ(0, plain(A00, L'漢'));

	/* A letter for its sound would read as another. */
	for (from = L"жчдыλΓ"; *from; from++)
		EXPECT_EQ(0, plain(A00, *from));
}

TEST(promised_characters_show_on_every_rom)
{
	u8 rows[LCD1602_FONT_ROWS];
	unsigned int rom, i;
	u32 ch;

	for (rom = A00; rom <= SITRONIX; rom++) {
		for (i = 0; i < ARRAY_SIZE(promised); i++) {
			for (ch = promised[i][0]; ch <= promised[i][1]; ch++) {
				if (lcd1602_rom_code(rom, ch) >= 0)
					continue;
				EXPECT_TRUE(glyph_of(ch, rows))
					TH_LOG("no glyph for U+%04X", ch);
				if (ch >= L'Ά' && ch <= L'ґ')
					continue;
				/* Any one digit for a fraction would be a wrong number. */
				EXPECT_EQ(ch >= L'¼' && ch <= L'¾', !plain(rom, ch))
					TH_LOG("the substitute for U+%04X", ch);
			}
		}
	}
}

TEST(letters_of_one_alphabet_differ)
{
	static const wchar_t alphabets[][2] = {
		{ L'À', L'ț' }, { L'Ά', L'ώ' }, { L'Ѐ', L'ґ' },
		{ 0x5d0, 0x5ea }, { L'Ạ', L'ỹ' },
	};
	u8 one[LCD1602_FONT_ROWS], other[LCD1602_FONT_ROWS];
	u32 i, a, b;

	for (i = 0; i < ARRAY_SIZE(alphabets); i++) {
		for (a = alphabets[i][0]; a <= alphabets[i][1]; a++) {
			if (!glyph_of(a, one))
				continue;
			for (b = a + 1; b <= alphabets[i][1]; b++)
				if (glyph_of(b, other) && lcd1602_twin(b) != a)
					EXPECT_NE(0, memcmp(one, other, sizeof(one)))
						TH_LOG("U+%04X and U+%04X", a, b);
		}
	}
}

TEST(blocks_grow)
{
	static const u8 widths[] = { 0x10, 0x10, 0x18, 0x1c, 0x1c, 0x1e, 0x1e, 0x1f };
	u8 rising[LCD1602_FONT_ROWS], widening[LCD1602_FONT_ROWS];
	int step, row;

	for (step = 0; step < 8; step++) {
		ASSERT_TRUE(glyph_of(L'▁' + step, rising));
		ASSERT_TRUE(glyph_of(L'▏' - step, widening));
		for (row = 0; row < LCD1602_FONT_ROWS; row++) {
			EXPECT_EQ(row >= 7 - step ? 0x1f : 0, rising[row]);
			EXPECT_EQ(widths[step], widening[row]);
		}
	}
}

TEST_HARNESS_MAIN
