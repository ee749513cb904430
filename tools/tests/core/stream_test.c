// SPDX-License-Identifier: GPL-2.0
/* The instruction stream of serial backpacks. */

#include "fixture.h"

/* How LCDd starts. */
#define START	"\376\x28\376\x0c\376\x01\376\x06\376\x02\376\x80"

EXAMPLES(addresses, HOST_16X2,
	 { START "ab\376\xc1xy", "ab\n xy" },
	 { START FULL "gh", FULL },
	 { START "\376\xa7xy", "\ny" },
	 { START "\376\xe7xy", "y" },
	 { START "ab\376\x02x", "xb" },
	 { START "ab\376\xc1y\376\x01x", "x" })

EXAMPLES(rows_are_in_the_controllers_order, HOST_20X4,
	 { START "\376\xc0w\376\x94x\376\xd4y", "\nw\nx\ny" },
	 { START "\376\x93xy", "                   x\n\ny" })

EXAMPLES(a_split_row, HOST_16X1_SPLIT,
	 { START "01234567\376\30089", "0123456789" })

EXAMPLES(shifts_and_entry_modes, HOST_16X2,
	 { START "ab\376\x10x\376\x14y", "ax y" },
	 { START FULL "g\376\x18", "123456789abcdefg" },
	 { START "ab\376\x1c", " ab" },
	 { START "ab\376\x1c\376\x02", "ab" },
	 { START "\376\x83\376\x04xyz", " zyx" },
	 { START "\376\x04\376\x01xy", "xy" },
	 { START "\376\x83\376\x07xy", " xy" })

EXAMPLES(data_is_never_a_control, HOST_16X2,
	 { START "\033[H\n\r\337\\\377", "\uf01b[H\uf00a\uf00d°¥█" })

EXAMPLES(only_the_first_byte_opens_it, HOST_16X2,
	 { "a\376\x01", "aþ\uf001" },
	 { "\375x", "ýx" },
	 { "\376", "" })

FIXTURE(stream) {
	struct host host;
};

FIXTURE_SETUP(stream)
{
	host_init(&self->host, HOST_16X2);
}

FIXTURE_TEARDOWN(stream)
{
}

TEST_F(stream, edits_the_page)
{
	host_replace(&self->host, "old\ntext");
	host_replace(&self->host, "\376\x80O");
	EXPECT_STREQ("Old\ntext", host_text(&self->host));
}

TEST_F(stream, writes_cgram)
{
	host_replace(&self->host, "\376\x48\1\2\3\4\5\6\7\xe8\x11\376\x80\1\x09");
	EXPECT_STREQ("**", host_codes(&self->host, 0));
	EXPECT_STREQ("\1\2\3\4\5\6\7\10", (char *)host_look(&self->host, 0, 1).dots);
	EXPECT_EQ(BIT(1) | BIT(2), self->host.screen.user_slots);
}

TEST_F(stream, sets_the_backlight)
{
	host_replace(&self->host, START "\375\376x");
	EXPECT_EQ(0xfe, self->host.screen.light.brightness);
	EXPECT_STREQ("x", host_text(&self->host));
}

TEST_F(stream, sets_modes_but_not_the_bus_width)
{
	host_replace(&self->host, "\376\x34\376\x0b");
	host_update(&self->host);
	EXPECT_EQ(0x24, self->host.controllers[0].function);
	EXPECT_EQ(0x0b, self->host.controllers[0].control);
}

TEST_HARNESS_MAIN
