// SPDX-License-Identifier: GPL-2.0
/* The AiP31068 and the ST7032. A read or a lost byte is a breach, and fails any of these. */
#include "../api/calls.h"
#include "pages.h"
#include "scene.h"

/* Nine clocks each, and two more for the transfer: under 4.5 ms at 100 kHz. */
#define FRAME_BYTES	40

PANEL_FIXTURE(bus);
PANEL_BOARD(bus, aip);
PANEL_BOARD(bus, aip_250k);
PANEL_BOARD(bus, aip_400k);
PANEL_BOARD(bus, aip_1m);
PANEL_BOARD(bus, aip_smbus);
PANEL_BOARD(bus, aip_block);
PANEL_BOARD(bus, aip_max5);
PANEL_BOARD(bus, aip_20x4);
PANEL_BOARD(bus, st);
PANEL_BOARD(bus, st_400k);
PANEL_BOARD(bus, st_1m);
PANEL_BOARD(bus, st_smbus);
PANEL_BOARD(bus, st_5v);
PANEL_BOARD(bus, st_weak);

TEST_F(bus, works)
{
	work_out(_metadata, PANEL);
}

PANEL_FIXTURE_UNBOUND(usual);
PANEL_BOARD(usual, aip);
PANEL_BOARD(usual, st);

TEST_F(usual, starts_cold_with_no_property)
{
	bool st7032 = !strcmp(PANEL->board, "st");
	struct lcd1602_contrast contrast;
	struct lcd1602_info info;

	panel_control(PANEL, "power_on");
	ASSERT_EQ(0, panel_start(PANEL));
	EXPECT_TRUE(shows_page(PANEL, 0));

	ASSERT_EQ(0, ioctl(PANEL->fd, LCD1602_IOC_GET_INFO, &info));
	EXPECT_EQ(16, info.columns);
	EXPECT_EQ(2, info.rows);
	EXPECT_EQ(LCD1602_BUS_I2C, info.bus);
	EXPECT_EQ(st7032 ? LCD1602_CONTROLLER_ST7032 : LCD1602_CONTROLLER_AIP31068,
		  info.controller);
	EXPECT_EQ(st7032 ? LCD1602_ROM_SITRONIX : LCD1602_ROM_A00, info.rom);
	EXPECT_EQ(st7032 ? LCD1602_CAP_CONTRAST : 0, info.capabilities);
	EXPECT_STREQ(st7032 ? "32" : "(unreadable)", panel_attr(PANEL, "contrast"));
	EXPECT_EQ(st7032 ? 0 : EOPNOTSUPP,
		  error_of(ioctl(PANEL->fd, LCD1602_IOC_GET_CONTRAST, &contrast)));
	EXPECT_EQ(st7032 ? 0 : EOPNOTSUPP,
		  error_of(ioctl(PANEL->fd, LCD1602_IOC_SET_CONTRAST, ARG(contrast, 30))));

	EXPECT_EQ(EOPNOTSUPP, error_of(ioctl(PANEL->fd, LCD1602_IOC_READ_RAM,
					     &(struct lcd1602_ram){})));
	EXPECT_EQ(EOPNOTSUPP, error_of(ioctl(PANEL->fd, LCD1602_IOC_SELF_TEST,
					     &(struct lcd1602_self_test){})));
}

TEST_F(usual, a_frame_is_little_more_than_its_text)
{
	ASSERT_EQ(0, panel_start(PANEL));
	ASSERT_EQ(0, panel_set_attr(PANEL, "refresh_interval_ms", 0));
	ASSERT_TRUE(shows_page(PANEL, 0));

	panel_control(PANEL, "zero");
	ASSERT_TRUE(shows_page(PANEL, 1));
	EXPECT_GE(FRAME_BYTES, panel_get(PANEL, "bytes"));
	EXPECT_GE(2, panel_get(PANEL, "transfers"));
	EXPECT_STATE(PANEL, "flicker", 0);
}

TEST_F_TIMEOUT(usual, is_waited_for, 120)
{
	panel_control(PANEL, "unplug");
	EXPECT_EQ(-EIO, panel_start(PANEL));
	EXPECT_EQ(-EIO, panel_print(PANEL, "late"));
	panel_control(PANEL, "plug");
	EXPECT_SHOWS_WITHIN(PANEL, "late", INTERVAL_MS);
}

TEST(a_weak_answer_is_an_error_unless_the_node_expects_it)
{
	struct panel panel;

	panel_attach(&panel, "st_weak_unsaid");
	EXPECT_EQ(-EIO, panel_start(&panel));
	EXPECT_STREQ("offline", panel_attr(&panel, "state"));
	EXPECT_TRUE(panel_finish(&panel));
}

TEST(the_node_sets_the_drive)
{
	static const struct {
		const char *board;
		int contrast, booster, gain;
	} drives[] = { { "st", 32, 1, 4 }, { "st_5v", 19, 0, 4 }, { "st_tuned", 40, 1, 5 } };
	struct panel panel;

	for (size_t i = 0; i < ARRAY_SIZE(drives); i++) {
		panel_attach(&panel, drives[i].board);
		ASSERT_EQ(0, panel_start(&panel));
		EXPECT_STATE(&panel, "contrast", drives[i].contrast);
		EXPECT_STATE(&panel, "booster", drives[i].booster);
		EXPECT_STATE(&panel, "gain", drives[i].gain);
		EXPECT_TRUE(panel_finish(&panel));
	}
}

PANEL_FIXTURE(contrast);
PANEL_BOARD(contrast, st);
PANEL_BOARD(contrast, st_400k);

TEST_F(contrast, is_set_and_spoils_no_glyph)
{
	struct lcd1602_contrast now;
	struct snapshot scene;

	set_scene(PANEL, &scene);
	for (unsigned int level = 9; level <= LCD1602_MAX_CONTRAST; level += 27) {
		ASSERT_EQ(0, ioctl(PANEL->fd, LCD1602_IOC_SET_CONTRAST, ARG(contrast, level)));
		ASSERT_EQ(0, fsync(PANEL->fd));
		EXPECT_STATE(PANEL, "contrast", level);
		EXPECT_EQ(level, atoi(panel_attr(PANEL, "contrast")));
	}

	ASSERT_EQ(0, panel_set_attr(PANEL, "contrast", 21));
	EXPECT_EQ(-EINVAL, panel_set_attr(PANEL, "contrast", 64));
	EXPECT_EQ(-EINVAL, panel_set_attr(PANEL, "contrast", -1));
	ASSERT_EQ(0, ioctl(PANEL->fd, LCD1602_IOC_GET_CONTRAST, &now));
	EXPECT_EQ(21, now.contrast);
	EXPECT_TRUE(scene_stands(PANEL, &scene));
	EXPECT_STATE(PANEL, "contrast", 21);
	EXPECT_TRUE(shows_glyph(PANEL, 7, 8, 0, 0));
}

TEST_F_TIMEOUT(contrast, heals, 120)
{
	struct scene s;

	ASSERT_EQ(0, scene_start(&s, PANEL, 7032));
	panel_control(PANEL, "execute 0x39");
	panel_control(PANEL, "execute 0x70");
	panel_control(PANEL, "execute 0x50");
	EXPECT_STATE(PANEL, "display", 0);
	EXPECT_TRUE(scene_is_whole(&s, INTERVAL_MS));
}

TEST_F_TIMEOUT(contrast, is_kept_for_a_panel_that_is_away, 120)
{
	panel_control(PANEL, "unplug");
	EXPECT_EQ(-EIO, panel_print(PANEL, "back"));
	EXPECT_EQ(0, panel_set_attr(PANEL, "contrast", 50));
	panel_control(PANEL, "plug");
	EXPECT_SHOWS_WITHIN(PANEL, "back", INTERVAL_MS);
	EXPECT_STATE(PANEL, "contrast", 50);
}

PANEL_FIXTURE(refusal);
PANEL_BOARD(refusal, st_lit);

TEST_F(refusal, of_a_bad_colour_or_contrast)
{
	const struct call bad[] = {
		SETTER(SET_COLOR, ARG(color, LCD1602_WHITE + 1)),
		SETTER(SET_COLOR, ARG(color, .padding = 1)),
		SETTER(SET_CONTRAST, ARG(contrast, LCD1602_MAX_CONTRAST + 1)),
		SETTER(SET_CONTRAST, ARG(contrast, 0x100)),
		SETTER(SET_CONTRAST, ARG(contrast, .padding = 1)),
	};
	int reader = open(PANEL->dev, O_RDONLY);
	struct snapshot scene;

	set_scene(PANEL, &scene);
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
		EXPECT_ERROR(EINVAL, try_call(PANEL->fd, &bad[i]), bad[i].name);
		EXPECT_ERROR(EBADF, try_call(reader, &bad[i]), bad[i].name);
	}
	EXPECT_TRUE(scene_stands(PANEL, &scene));
	EXPECT_STATE(PANEL, "contrast", 32);
	close(reader);

	/* Programs have these numbers built in. */
	EXPECT_EQ(0x80084c78, LCD1602_IOC_GET_COLOR);
	EXPECT_EQ(0x40084c79, LCD1602_IOC_SET_COLOR);
	EXPECT_EQ(0x80084c7a, LCD1602_IOC_GET_CONTRAST);
	EXPECT_EQ(0x40084c7b, LCD1602_IOC_SET_CONTRAST);
}

PANEL_FIXTURE(slots);
PANEL_BOARD(slots, st);
PANEL_BOARD(slots, st_six);
PANEL_BOARD(slots, st_none);

TEST_F(slots, only_those_that_the_glass_has_are_used)
{
	static const char * const shown[] = {
		[0] = "aecszzlo", [6] = "\b\b\b\b\b\blo", [8] = "\b\b\b\b\b\b\b\b",
	};
	int count = strstr(PANEL->board, "six") ? 6 : strstr(PANEL->board, "none") ? 0 : 8;
	unsigned char dots[PANEL_GLYPH_ROWS];
	struct lcd1602_info info;

	ASSERT_EQ(0, ioctl(PANEL->fd, LCD1602_IOC_GET_INFO, &info));
	EXPECT_EQ(count, info.glyph_count);
	EXPECT_EQ(EINVAL, error_of(ioctl(PANEL->fd, LCD1602_IOC_SET_GLYPHS,
					 ARG(glyphs, .mask = 1 << count))));

	ASSERT_EQ(0, panel_print(PANEL, "ąęćśźżłő"));
	EXPECT_SHOWS(PANEL, shown[count]);
	for (int column = 0; column < count; column++)
		EXPECT_EQ(8, panel_glyph(PANEL, 0, column, dots));
}

TEST_HARNESS_MAIN
