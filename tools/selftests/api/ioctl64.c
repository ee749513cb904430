// SPDX-License-Identifier: GPL-2.0
/* The ioctls, from a 64-bit caller. */
#include "ioctls.h"
#include "refusals.h"

PANEL_WIRINGS(ioctls);

/* Programs have these numbers built in, and the numbers hold the structs' sizes. */
TEST(numbers_never_change)
{
	static const unsigned int numbers[ARRAY_SIZE(calls)] = {
		0x80404c60, 0x80104c61, 0x80084c63, 0x80884c65, 0x80084c6c, 0x80084c6e, 0x80a04c76,
		0xc0d04c70,
		0x40104c62, 0x40084c64, 0x40884c66, 0x40044c67, 0x44204c68, 0x44204c69, 0x00004c6a,
		0x00004c6b, 0x40084c6d, 0x40084c6f, 0x40104c77, 0x40204c73, 0x00004c74, 0x00004c75,
		0x80204c71, 0x00004c72,
	};

	for (const struct call *c = calls; c < CALLS_END; c++)
		EXPECT_ERROR(numbers[c - calls], c->command, c->name);
}

static struct lcd1602_info info_of(const char *board)
{
	struct lcd1602_info info;
	struct panel panel;

	panel_attach(&panel, board);
	if (panel_start(&panel) || ioctl(panel.fd, LCD1602_IOC_GET_INFO, &info) ||
	    !panel_finish(&panel))
		rig_broken("no information from %s", board);
	return info;
}

TEST(information_follows_the_node)
{
	struct lcd1602_info info = info_of("g20x4");

	EXPECT_EQ(20, info.columns);
	EXPECT_EQ(4, info.rows);
	EXPECT_EQ(0, memcmp((__u8[]){ 20, 20, 20, 20 }, info.row_length, 4));

	info = info_of("tall");
	EXPECT_EQ(4, info.glyph_count);
	EXPECT_EQ(11, info.glyph_height);
	EXPECT_EQ(80, info.row_length[0]);

	EXPECT_EQ(2, info_of("g40x4").controller_count);
	EXPECT_EQ(LCD1602_ROM_A02, info_of("a02").rom);
	EXPECT_EQ(LCD1602_BUS_PCF8574, info_of("pcf8574").bus);
	EXPECT_EQ(LCD1602_BUS_MCP23008, info_of("mcp23008").bus);
	EXPECT_EQ(LCD1602_CAP_BACKLIGHT | LCD1602_CAP_DIMMING, info_of("pwm").capabilities);
	EXPECT_EQ(0, info_of("unlit").capabilities);
}

PANEL_FIXTURE(no_light);
PANEL_BOARD(no_light, unlit);

TEST_F(no_light, cannot_be_switched)
{
	EXPECT_EQ(EOPNOTSUPP, CALL(SET_BACKLIGHT, ARG(backlight)));
}

PANEL_FIXTURE(two_controllers);
PANEL_BOARD(two_controllers, g40x4_busy);

TEST_F(two_controllers, each_can_be_read)
{
	struct lcd1602_ram upper = { .controller = 0 }, lower = { .controller = 1 };

	ASSERT_EQ(0, panel_print(PANEL, "1\n2\n3\n4"));
	ASSERT_EQ(0, CALL(READ_RAM, &upper));
	ASSERT_EQ(0, CALL(READ_RAM, &lower));
	EXPECT_EQ('2', upper.ddram[0x40]);
	EXPECT_EQ('4', lower.ddram[0x40]);
	EXPECT_EQ(EINVAL, CALL(READ_RAM, &(struct lcd1602_ram){ .controller = 2 }));
}

TEST_HARNESS_MAIN
