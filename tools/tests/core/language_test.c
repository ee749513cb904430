// SPDX-License-Identifier: GPL-2.0
/* What a reader sees: who gets a slot, one cell a character, and Hebrew's direction. */

#include <wchar.h>

#include "base/rom.h"
#include "base/utf8.h"
#include "fixture.h"
#include "input/input.h"
#include "render/render.h"

/* Where letters share a shape, they are named as the first of these has them. */
static const wchar_t scripts[][2] = {
	{ 0x410, 0x45f }, { 0x386, 0x3ce }, { 0x5d0, 0x5ea }, { 0xa1, 0x1b0 }, { 0x1ea0, 0x1ef9 },
};

static u32 name_of(unsigned int rom, struct look look)
{
	u8 rows[LCD1602_FONT_ROWS];

	for (size_t i = 0; !look.code && i < ARRAY_SIZE(scripts); i++) {
		for (u32 ch = scripts[i][0]; ch <= scripts[i][1]; ch++) {
			if (lcd1602_font_shape(rom, ch) < 0)
				continue;
			lcd1602_font_draw(lcd1602_font_shape(rom, ch), rows);
			if (!memcmp(rows, look.dots, sizeof(rows)))
				return ch;
		}
	}

	return look.code ? lcd1602_rom_char(rom, look.code) : '*';
}

/* The glass, read back by its shapes. A picture is '*'. */
static const char *seen(struct host *host)
{
	static u8 text[LCD1602_DUMP_SIZE];
	u8 *end = text;

	host_update(host);
	for (unsigned int row = 0; row < host->screen.layout.rows; row++) {
		for (unsigned int column = 0; column < host->screen.layout.columns; column++)
			end += lcd1602_utf8_encode(name_of(host->screen.layout.rom,
							   host_look(host, row, column)), end);
		while (end > text && end[-1] == ' ')
			end--;
		*end++ = '/';
	}
	while (end > text && end[-1] == '/')
		end--;
	*end = '\0';

	return (char *)text;
}

static const char *page(const char *text)
{
	static struct host host;

	host_init(&host, HOST_16X2);
	host_replace(&host, text);

	return seen(&host);
}

TEST(slots_go_first_to_what_has_no_stand_in)
{
	EXPECT_STREQ("Двepь зaKpыTa/CвeT выKлючeH",
		     page("Дверь закрыта\nСвет выключен"));
	EXPECT_STREQ("PecпyблиKa Джибy/CoeДиHeHHыe шTaT",
		     page("Республика Джибу\nСоединенные штат"));
	EXPECT_STREQ("Oμoσπovδιαкή Λαι/Δημoкρατια τηΣ M",
		     page("Ομοσπονδιακή Λαϊ\nΔημοκρατία της Μ"));
	EXPECT_STREQ("бгджилпф??", page("бгджилпфцч"));
	EXPECT_STREQ("бгджилпф/eTHB", page("бгджилпф\néтнв"));
}

TEST(a_letter_shares_its_capitals_slot_only_if_it_must)
{
	EXPECT_STREQ("Ддбгжилп", page("Ддбгжилп"));
	EXPECT_STREQ("ДДбгжилпф", page("Ддбгжилпф"));
	EXPECT_STREQ("Bйибгжлпф", page("вйибгжлпф"));
}

TEST(pictures_marks_and_styles)
{
	EXPECT_STREQ("* * * * *", page("⛅ ☁ 🌧 ❄ ☀"));
	EXPECT_STREQ("* Song *", page("🎵 Song ⏭"));
	EXPECT_STREQ("* * * * * */* *", page("⚠ 🔋 🔒 🌡 💧 📶\n🕒 🏠"));
	EXPECT_STREQ("DEx", page("🇩🇪x"));
	EXPECT_STREQ("?x", page("👨\u200d👩\u200d👧x"));
	EXPECT_STREQ("?*?x", page("👍🏽☀\ufe0f🏳\ufe0f\u200d🌈x"));
	EXPECT_STREQ("ab*x", page("a\u200db☀\u200dx"));
	EXPECT_STREQ("Lofi [MV] 1A", page("𝐋𝐨𝐟𝐢 【MV】 ①Ａ"));
	EXPECT_STREQ("Việt Nước", page("Việt Nước"));
}

TEST(literal_text_joins_emoji_too)
{
	struct lcd1602_text text = { .text = "👨\u200d👩\u200d👧x" };
	struct host host;

	host_init(&host, HOST_16X2);
	text.length = strlen((char *)text.text);
	ASSERT_EQ(0, lcd1602_literal_put(&host.screen, &text));
	EXPECT_STREQ("👨x", host_text(&host));
}

/* As escapes, so that no editor turns them round. */
#define A	"\u05d0"
#define B	"\u05d1"
#define G	"\u05d2"

TEST(hebrew_runs_from_the_right)
{
	EXPECT_STREQ(G B A, page(A B G));
	EXPECT_STREQ("ab " G " " B A " cd", page("ab " A B " " G " cd"));
	EXPECT_STREQ(G " 12:34 " B A, page(A B " 12:34 " G));
	EXPECT_STREQ("-2.5°C " B A, page(A B " -2.5°C"));
	EXPECT_STREQ("12-" B, page(B "-12"));
	EXPECT_STREQ("!(" G ") " B A, page(A B " (" G ")!"));
	EXPECT_STREQ("(" B A ")", page("(" A B ")"));
	EXPECT_STREQ(B A "  12:34", page(A B "  12:34"));
	EXPECT_STREQ(B A, page(A "\u05b8" B "\u05bc"));
}

EXAMPLES(hebrew_reads_back_as_written, HOST_16X2, { A B " 12 " G, A B " 12 " G })

TEST(the_cursor_goes_with_its_letter)
{
	struct host host;

	host_init(&host, HOST_16X2);
	host_replace(&host, A B G "\r");
	host_update(&host);
	EXPECT_EQ(2, host.frame.cursor);
}

TEST(letters_stand_where_the_roms_do)
{
	struct host host;

	for (int low = 0; low <= 1; low++) {
		host_init(&host, low ? HOST_16X2_A02 : HOST_16X2);
		host_replace(&host, "ивтŁź€▀");
		host_update(&host);
		for (int column = 0; column < 6; column++) {
			EXPECT_NE(0, host_look(&host, 0, column).dots[6 + low]);
			EXPECT_EQ(low, !!host_look(&host, 0, column).dots[7]);
		}
		EXPECT_EQ(0x1f, host_look(&host, 0, 6).dots[0]);
	}
}

static void put_row(struct host *host, int row, const char *text)
{
	struct lcd1602_text request = { .row = row, .width = 16, .length = strlen(text) };

	memcpy(request.text, text, request.length);
	REQUIRE(!lcd1602_literal_put(&host->screen, &request));
}

TEST(a_new_page_owes_nothing_to_the_last)
{
	struct host host;

	for (int by_rows = 0; by_rows <= 1; by_rows++) {
		host_init(&host, HOST_16X2);
		host_replace(&host, "áâãèéêëì");
		host_update(&host);
		if (by_rows) {
			put_row(&host, 0, "àáâãèéêëì");
			put_row(&host, 1, "");
		} else {
			host_replace(&host, "àáâãèéêëì");
		}
		EXPECT_STREQ("àáâãѐéêёi", seen(&host));
	}
}

TEST(a_clock_sends_only_its_digits)
{
	struct host host;
	char text[80];

	host_init(&host, HOST_16X2);
	for (int second = 10; second < 20; second++) {
		sprintf(text, "Понедельник %d\nфевраля, жду", second);
		host_replace(&host, text);
		EXPECT_EQ(second > 10, host_update(&host) == 2);
	}
}

/* Scrolls a text round twice. Counts the steps that load a glyph, and those that blank a cell. */
static void scroll(const char *text, int *loads, int *blanks)
{
	struct lcd1602_marquee marquee = { .step_ms = 100, .length = strlen(text) };
	struct lcd1602_frame old;
	struct host host;
	char last[200];
	u64 now = 1;

	host_init(&host, HOST_16X2);
	memcpy(marquee.text, text, marquee.length);
	REQUIRE(!lcd1602_literal_marquee(&host.screen, &marquee));
	now = lcd1602_scrollers_tick(&host.screen, now);
	snprintf(last, sizeof(last), "%s", seen(&host));

	for (int step = *loads = *blanks = 0; step < 120; step++) {
		unsigned int rest = 1;

		old = host.frame;
		now = lcd1602_scrollers_tick(&host.screen, now);
		host_update(&host);
		*loads += !!memcmp(old.cgram, host.frame.cgram, sizeof(old.cgram));
		*blanks += !!host.blanked;

		/* Each letter moves on in the form that it had. */
		while ((last[rest] & 0xc0) == 0x80)
			rest++;
		REQUIRE(!strncmp(last + rest, seen(&host), strlen(last + rest)));
		snprintf(last, sizeof(last), "%s", seen(&host));
	}
}

TEST(scrolling_letters_keep_their_form)
{
	char pangram[128];
	int loads, blanks;

	snprintf(pangram, sizeof(pangram), "%s %s", "Съешь же ещё этих мягких",
		 "французских булок, да выпей чаю");

	scroll("Дверь закрыта, свет в доме выключен", &loads, &blanks);
	EXPECT_EQ(0, loads + blanks);
	scroll("Ομοσπονδιακή Δημοκρατία της Γερμανίας",
	       &loads, &blanks);
	EXPECT_EQ(0, loads + blanks);

	/* More letters than slots, so some must be loaded as they come. */
	scroll(pangram, &loads, &blanks);
	EXPECT_GT(loads, 0);
	EXPECT_EQ(0, blanks);
}

TEST(rendering_has_a_bounded_cost)
{
	struct lcd1602_marquee marquee = { .step_ms = 100 };
	struct host host;

	host_init(&host, HOST_40X4);
	for (u32 i = 0; i < LCD1602_MAX_MARQUEE; i++)
		marquee.length += lcd1602_utf8_encode(0x390 + i, marquee.text + marquee.length);
	for (; marquee.row < 4; marquee.row++)
		ASSERT_EQ(0, lcd1602_literal_marquee(&host.screen, &marquee));

	blocks_run = 0;
	lcd1602_frame_render(&host.frame, &host.screen);
	EXPECT_LT(blocks_run, 1000000);
}

TEST_HARNESS_MAIN
