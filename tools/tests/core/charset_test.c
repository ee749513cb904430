// SPDX-License-Identifier: GPL-2.0
/* From bytes to characters, and from those to ROM codes and glyphs. */

#include "fixture.h"

/* Eight letters that ROM A00 lacks. */
#define EIGHT	"àáâãèéêë"

EXAMPLES(utf8_reads_back, HOST_16X2,
	 { "21°C \\~ Ж漢🙂", "21°C \\~ Ж漢🙂" },
	 { "“А” — ｶﾞ ガぱ", "“А” — ｶﾞ ガぱ" },
	 { "\U0010ffff\ud7ff\u0800", "\U0010ffff\ud7ff\u0800" })

EXAMPLES(other_bytes_are_windows_1252, HOST_16X2,
	 { "21\260C \200 \223a\224", "21°C € “a”" },
	 { "caf\351", "café" },
	 { "caf\351\r\n\344\366", "café\näö" },
	 { "\351\033[Cx", "é x" },
	 { "\342\202x\360\237\231", "â‚xðŸ™" },
	 { "\303\303\251", "Ãé" },
	 { "\300\257\340\200\257", "À¯à€¯" },
	 { "\355\241\200\364\241\200\200", "í¡€ô¡€€" },
	 { "a\201\215\217\220\235b", "ab" },
	 { "\377", "ÿ" },
	 { "\377\377a\377\376", "ÿÿaÿþ" })

EXAMPLES(marks_join_their_letters, HOST_16X2,
	 { "e\u0301A\u0308и\u0306", "éÄй" },
	 { "e\u0323\u0302e\u0302\u0323", "ệệ" },
	 { "0123456789abcdee\u0301x", "0123456789abcdeé\nx" },
	 { "e\033[1m\u0301", "é" },
	 { "e\n\u0301x", "e\nx" },
	 { "\033[?7l0123456789abcdeoe\u0301", "0123456789abcdeo" },
	 { "q\u0301\u0301", "q" },
	 { "カ\u3099x", "ガx" },
	 { "\ufeffa\u200b\u200d\u00ad\ufeffb♥\ufe0f", "ab♥" },
	 { "a\nb\n\ufeff", "a\nb" })

TEST(utf16_is_refused)
{
	struct host host;

	host_init(&host, HOST_16X2);
	host_replace(&host, "kept");
	EXPECT_EQ(-EILSEQ, host_replace(&host, "\377\376\x2f\x04"));
	EXPECT_EQ(-EILSEQ, host_replace(&host, "\376\377\x04\x2f"));
	EXPECT_STREQ("kept", host_text(&host));
}

static const char *codes(enum host_model model, const char *text)
{
	struct host host;

	host_init(&host, model);
	host_replace(&host, text);

	return host_codes(&host, 0);
}

TEST(the_rom_comes_first)
{
	EXPECT_STREQ("21\337C\xe1\xef\xf5\x5c\x7e", codes(HOST_16X2, "21°Cäöü¥→"));
	EXPECT_STREQ("\xb1\xb6\xde", codes(HOST_16X2, "ｱｶﾞ"));
	EXPECT_STREQ("\xb1\xb6\xde\xb6\xde", codes(HOST_16X2, "アガカ\u3099"));
	EXPECT_STREQ("A\"'-", codes(HOST_16X2, "А“’–"));
	EXPECT_STREQ("\xb0\x87\x50\x84\x42\x45\x54\\~", codes(HOST_16X2_A02, "°ПРИВЕТ\\~"));
}

TEST(then_the_font_then_a_substitute)
{
	EXPECT_STREQ("C:* *", codes(HOST_16X2, "C:\\ ~"));
	EXPECT_STREQ("********io?*", codes(HOST_16X2, EIGHT "íó漢à"));
	EXPECT_STREQ("****eeee", codes(HOST_16X1_TALL, EIGHT));
	EXPECT_STREQ("\xea??", codes(HOST_16X2_A02, "ễガ🙂"));
}

TEST(rom_codes_can_be_named)
{
	EXPECT_STREQ("\xdf\x5c\x80", codes(HOST_16X2, "\uf0df\uf05c\uf080"));
	EXPECT_STREQ("\xc2\xb0\x5c\x7f\x10\xdf", codes(HOST_16X2, "\033%@°\\\177\020\033%G°"));
}

TEST(letters_that_look_alike_share_a_slot)
{
	EXPECT_STREQ("*********", codes(HOST_16X2, EIGHT "ё"));
}

FIXTURE(full) {
	struct host host;
};

FIXTURE_SETUP(full)
{
	host_init(&self->host, HOST_16X2);
	host_replace(&self->host, EIGHT "í");
	ASSERT_STREQ("********i", host_codes(&self->host, 0));
}

FIXTURE_TEARDOWN(full)
{
}

TEST_F(full, a_freed_slot_goes_to_a_substitute)
{
	host_replace(&self->host, "\rx");
	EXPECT_STREQ("x********", host_codes(&self->host, 0));
}

TEST_F(full, a_newcomer_takes_no_visible_glyph)
{
	host_append(&self->host, "\ró" EIGHT);
	EXPECT_STREQ("o********", host_codes(&self->host, 0));
}

TEST_F(full, the_user_wins)
{
	host_append(&self->host, "\033[LG71f;");
	EXPECT_STREQ("*******ei", host_codes(&self->host, 0));
	host_append(&self->host, "\6");
	EXPECT_STREQ("******eei*", host_codes(&self->host, 0));
	EXPECT_STREQ(EIGHT "í\uf006", host_text(&self->host));

	self->host.screen.user_slots = 0;
	host_append(&self->host, "\b ");
	EXPECT_STREQ("********i", host_codes(&self->host, 0));
}

TEST_F(full, cells_are_blanked_before_their_slots_change)
{
	host_replace(&self->host, "ìíîïòóôõ");
	EXPECT_STREQ("********", host_codes(&self->host, 0));
	EXPECT_NE(0, self->host.blanked);
}

TEST_F(full, glyphs_follow_the_display_shift)
{
	host_append(&self->host, "\033[LL");
	EXPECT_STREQ("********", host_codes(&self->host, 0));
}

TEST_HARNESS_MAIN
