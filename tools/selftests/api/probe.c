// SPDX-License-Identifier: GPL-2.0
/* Nodes that fail probe, and nodes that must wait. */
#include <linux/gpio.h>

#include "../../sim/lines.h"
#include "remains.h"

#define PLATFORM	"/sys/bus/platform"
#define DEFERRED	"/sys/kernel/debug/devices_deferred"

/* Whether a line of the log names both the device and the property. */
static bool blames(struct panel *p, const char *property)
{
	const char *device = strrchr(p->node, '/') + 1;

	for (const char *at = panel_log(p); (at = strstr(at, device)); at++)
		if (memmem(at, strcspn(at, "\n"), property, strlen(property)))
			return true;
	print_comment("no word of", property);
	print_comment("log", panel_log(p));
	return false;
}

TEST(bad_nodes)
{
	static const struct {
		const char *board, *property;
	} bad[] = {
		{ "five_lines", "data-gpios" },
		{ "no_data", "data-gpios" },
		{ "no_enable", "enable-gpios" },
		{ "no_rs", "rs-gpios" },
		{ "three_enables", "enable-gpios" },
		{ "no_rw", "rw-gpios" },
		{ "width_0", "display-width-chars" },
		{ "width_272", "display-width-chars" },
		{ "no_width", "display-width-chars" },
		{ "height_0", "display-height-chars" },
		{ "height_5", "display-height-chars" },
		{ "no_height", "display-height-chars" },
		{ "buffer_0", "internal-buffer-width" },
		{ "buffer_276", "internal-buffer-width" },
		{ "unknown_rom", "character-rom" },
		{ "empty_rom", "character-rom" },
		{ "unknown_controller", "controller" },
		{ "delay_0", "instruction-delay-us" },
		{ "delay_10001", "instruction-delay-us" },
		{ "empty_delay", "instruction-delay-us" },
		{ "refresh_too_long", "refresh-interval-ms" },
		{ "tall_two_rows", "font-5x10" },
		{ "numeric_label", "label" },
		{ "numeric_message", "boot-message" },
		{ "pin_8", "rs-pin" },
		{ "three_pins", "data-pins" },
		{ "pin_twice", "data-pins" },
		{ "native_behind", "controller" },
		{ "native_read", "busy-flag" },
		{ "native_oled", "controller" },
		{ "contrast_64", "contrast" },
		{ "gain_8", "follower-gain" },
		{ "nine_glyphs", "glyph-count" },
		{ "unknown_lamp", "backlight-chip" },
		{ "lamp_at_0", "backlight-address" },
	};
	struct panel panel;

	for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
		panel_attach(&panel, bad[i].board);
		EXPECT_EQ(-ENODEV, panel_bind(&panel));
		EXPECT_TRUE(blames(&panel, bad[i].property));
		EXPECT_TRUE(nothing_remains(&panel));
		EXPECT_STATE(&panel, "pulses", 0);
		EXPECT_STATE(&panel, "bytes", 0);
		EXPECT_TRUE(panel_finish(&panel));
	}
}

/* Holds a line of the panel "sound", as a program does through libgpiod. */
static int hold(int line)
{
	struct gpio_v2_line_request request = { .offsets = { line }, .num_lines = 1 };
	char path[PANEL_PATH];
	glob_t found;
	int chip;

	if (glob(PLATFORM "/devices/sim-sound/gpiochip*", 0, NULL, &found))
		return -1;
	snprintf(path, sizeof(path), "/dev%s", strrchr(found.gl_pathv[0], '/'));
	globfree(&found);

	chip = open(path, O_RDWR);
	if (ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request))
		request.fd = -1;
	close(chip);
	return request.fd;
}

PANEL_FIXTURE_UNBOUND(busy);
PANEL_BOARD(busy, sound);

TEST_F(busy, pins)
{
	static const struct {
		int line;
		const char *property;
	} pins[] = {
		{ LINE_E, "enable-gpios" },	{ LINE_RW, "rw-gpios" },
		{ LINE_RS, "rs-gpios" },	{ 6, "data-gpios" },
		{ LINE_LIGHT, "backlight-gpios" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(pins); i++) {
		int holder = hold(pins[i].line);

		ASSERT_LE(0, holder);
		EXPECT_EQ(-ENODEV, panel_bind(PANEL));
		EXPECT_TRUE(blames(PANEL, pins[i].property));
		close(holder);
		EXPECT_TRUE(nothing_remains(PANEL));
	}

	/* The pins and the first name are still to be had. */
	ASSERT_EQ(0, panel_start(PANEL));
	EXPECT_STREQ("lcd1602", PANEL->name);
	ASSERT_EQ(0, panel_print(PANEL, "sound"));
	EXPECT_SHOWS(PANEL, "sound");
}

/* Binds a chip, and lets the kernel try the deferred devices again by itself. */
static void arrive(struct panel *p, const char *board)
{
	file_write("1", PLATFORM "/drivers_autoprobe");
	panel_attach(p, board);
	sleep_ms(500);
	file_write("0", PLATFORM "/drivers_autoprobe");
}

TEST(late_gpio_chip_defers)
{
	struct panel panel;

	ASSERT_EQ(0, file_write("lcd-sound", PLATFORM "/drivers_probe"));
	EXPECT_NE(NULL, strstr(file_read(DEFERRED), "lcd-sound"));
	EXPECT_FALSE(file_exists("/dev/lcd1602"));

	arrive(&panel, "sound");
	EXPECT_EQ(0, system("test -c /dev/lcd1602 && echo late > /dev/lcd1602"));
	EXPECT_SHOWS(&panel, "late");
	EXPECT_TRUE(panel_finish(&panel));
}

PANEL_FIXTURE_UNBOUND(typo);
PANEL_BOARD(typo, no_such_pin);

/* To gpiolib, a pin past its chip's end may be on another chip that is yet to come. */
TEST_F(typo, defers_with_a_reason)
{
	ASSERT_EQ(-ENODEV, panel_bind(PANEL));
	EXPECT_NE(NULL, strstr(file_read(DEFERRED), "rs-gpios"));
	EXPECT_TRUE(nothing_remains(PANEL));
}

PANEL_FIXTURE_UNBOUND(late_pwm);
PANEL_BOARD(late_pwm, late_dimmer);

TEST_F(late_pwm, defers)
{
	struct panel dimmer;

	ASSERT_EQ(-ENODEV, panel_bind(PANEL));
	EXPECT_NE(NULL, strstr(file_read(DEFERRED), "lcd-late_dimmer"));
	EXPECT_TRUE(nothing_remains(PANEL));

	arrive(&dimmer, "later");
	EXPECT_EQ(0, system("test -c /dev/lcd1602 && echo later > /dev/lcd1602"));
	EXPECT_SHOWS(PANEL, "later");
	EXPECT_STATE(&dimmer, "light", 255);
	panel_unbind(PANEL);
	EXPECT_TRUE(panel_finish(&dimmer));
}

TEST_HARNESS_MAIN
