// SPDX-License-Identifier: GPL-2.0
/* Rendering as it is without CONFIG_LCD1602_FONT: frame.c is compiled again, under another name. */

#include "fixture.h"

#undef CONFIG_LCD1602_FONT
#define CONFIG_LCD1602_FONT	0
#define lcd1602_frame_render	render_without_font
#include "render/frame.c"

static const char *codes(enum host_model model, const char *text)
{
	static struct host host;

	host_init(&host, model);
	host_replace(&host, text);
	render_without_font(&host.frame, &host.screen);
	REQUIRE(host.frame.slots == host.frame.user_slots);
	*(char *)memchr(host.frame.ddram, ' ', LCD1602_MAX_CELLS) = '\0';

	return (char *)host.frame.ddram;
}

TEST(the_rom_then_a_stand_in_then_a_question_mark)
{
	EXPECT_STREQ("21\337C,\xe1,eLe,T?,!", codes(HOST_16X2, "21°C,ä,éŁệ,тж,⚠"));
	EXPECT_STREQ("\xe9\x82", codes(HOST_16X2_A02, "e\u0301ж"));
}

TEST(the_users_glyphs_still_show)
{
	EXPECT_STREQ("\1e", codes(HOST_16X2, "\033[LG11f;\1é"));
}

TEST_HARNESS_MAIN
