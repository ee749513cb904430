// SPDX-License-Identifier: GPL-2.0
/* Lights with a chip of their own, and the plate's. */
#include <sys/syscall.h>

#include "../api/calls.h"
#include "pages.h"
#include "scene.h"

#define LED		"/sys/class/leds/%s::backlight/%s"
#define SETTLE_MS	100

/* One chip has only 192 levels. */
static bool shines(struct panel *p, unsigned int rgb)
{
	int slack = strcmp(p->board, "grove_v5") ? 0 : 2;
	unsigned int seen;
	bool near = true;

	/* The LED class may hand a change to a worker. */
	sleep_ms(SETTLE_MS);
	seen = panel_get(p, "color");
	for (int shift = 0; shift < 24; shift += 8) {
		int want = rgb >> shift & 0xff, got = seen >> shift & 0xff;

		near &= abs(want - got) <= (want ? slack : 0);
	}
	if (!near)
		fprintf(stderr, "# %s: the light is %06x, not %06x\n", p->board, seen, rgb);
	return near;
}

#define EXPECT_SHINES(rgb)	EXPECT_TRUE(shines(PANEL, rgb))

static const char *led_get(struct panel *p, const char *attr)
{
	return file_read(LED, p->name, attr) ?: "(unreadable)";
}

static int set_color(int fd, unsigned int rgb)
{
	return error_of(ioctl(fd, LCD1602_IOC_SET_COLOR, ARG(color, rgb)));
}

static unsigned int get_color(int fd)
{
	struct lcd1602_color color = { .rgb = -1 };

	ioctl(fd, LCD1602_IOC_GET_COLOR, &color);
	return color.rgb;
}

PANEL_FIXTURE(color);
PANEL_BOARD(color, waveshare_rgb);
PANEL_BOARD(color, grove_rgb);
PANEL_BOARD(color, grove_v5);
PANEL_BOARD(color, dfrobot_v2);
PANEL_BOARD(color, plate);
PANEL_BOARD(color, plate_busy);

TEST_F(color, is_apart_from_the_brightness)
{
	EXPECT_SHINES(0xffffff);
	for (unsigned int rgb = 0xff0000; rgb; rgb >>= 8) {
		ASSERT_EQ(0, set_color(PANEL->fd, rgb));
		EXPECT_SHINES(rgb);
	}

	ASSERT_EQ(0, panel_print(PANEL, "\033[L-"));
	ASSERT_EQ(0, set_color(PANEL->fd, 0xffff00));
	EXPECT_SHINES(0);
	ASSERT_EQ(0, panel_print(PANEL, "\033[L+"));
	EXPECT_SHINES(0xffff00);
	EXPECT_EQ(0xffff00, get_color(PANEL->fd));

	/* The plate's switches do the nearest that they can. */
	ASSERT_EQ(0, set_color(PANEL->fd, 0xff8020));
	EXPECT_SHINES(strstr(PANEL->board, "plate") ? 0xffff00 : 0xff8020);
	ASSERT_EQ(0, ioctl(PANEL->fd, LCD1602_IOC_SET_BACKLIGHT, ARG(backlight, 51)));
	EXPECT_SHINES(strstr(PANEL->board, "plate") ? 0xffff00 : 0x331a07);

	work_out(_metadata, PANEL);
}

TEST_F(color, of_a_cover_is_its_own)
{
	int fd = open(PANEL->dev, O_WRONLY);

	ASSERT_EQ(0, set_color(PANEL->fd, 0x00ff00));
	ASSERT_EQ(0, ioctl(fd, LCD1602_IOC_COVER, ARG(cover)));
	ASSERT_EQ(0, fsync(fd));
	EXPECT_SHINES(0xffffff);
	ASSERT_EQ(0, set_color(fd, 0xff0000));
	ASSERT_EQ(0, set_color(PANEL->fd, 0x0000ff));
	EXPECT_SHINES(0xff0000);

	close(fd);
	EXPECT_SHINES(0x0000ff);
}

TEST_F(color, is_one_multicolour_led)
{
	const char *full = strstr(PANEL->board, "plate") ? "1" : "255";
	char magenta[16], green[16];

	panel_unbind(PANEL);
	module_load("led-class-multicolor");
	ASSERT_EQ(0, panel_start(PANEL));

	sprintf(magenta, "%s 0 %s", full, full);
	sprintf(green, "0 %s 0", full);
	EXPECT_STREQ(full, led_get(PANEL, "max_brightness"));
	EXPECT_STREQ("red green blue", led_get(PANEL, "multi_index"));

	ASSERT_EQ(0, file_write(magenta, LED, PANEL->name, "multi_intensity"));
	EXPECT_SHINES(0xff00ff);
	EXPECT_EQ(0xff00ff, get_color(PANEL->fd));

	ASSERT_EQ(0, set_color(PANEL->fd, 0x00ff00));
	EXPECT_SHINES(0x00ff00);
	EXPECT_STREQ(green, led_get(PANEL, "multi_intensity"));

	/* Neither of the two undoes what was set the other way. */
	ASSERT_EQ(0, panel_print(PANEL, "\033[L-"));
	ASSERT_EQ(0, file_write(magenta, LED, PANEL->name, "multi_intensity"));
	EXPECT_SHINES(0);
	ASSERT_EQ(0, file_write(full, LED, PANEL->name, "brightness"));
	EXPECT_SHINES(0xff00ff);
}

TEST_F_TIMEOUT(color, heals_and_a_refresh_does_not_show, 120)
{
	ASSERT_EQ(0, set_color(PANEL->fd, 0xff00ff));
	EXPECT_SHINES(0xff00ff);
	panel_control(PANEL, "zero");
	sleep_ms(INTERVAL_MS);
	EXPECT_STATE(PANEL, "light_changes", 0);

	panel_control(PANEL, strstr(PANEL->board, "plate") ? "plug" : "reset_lamp");
	EXPECT_STATE(PANEL, "light", 0);
	sleep_ms(INTERVAL_MS);
	EXPECT_SHINES(0xff00ff);
	panel_control(PANEL, "forgive");
}

PANEL_FIXTURE(one_color);
PANEL_BOARD(one_color, waveshare);
PANEL_BOARD(one_color, plate_mono);
PANEL_BOARD(one_color, pcf8574);

TEST_F(one_color, has_a_plain_led)
{
	EXPECT_STATE(PANEL, "light", 255);
	EXPECT_EQ(EOPNOTSUPP, set_color(PANEL->fd, 0xff0000));
	EXPECT_EQ(LCD1602_WHITE, get_color(PANEL->fd));
	EXPECT_FALSE(file_exists(LED, PANEL->name, "multi_index"));

	ASSERT_EQ(0, file_write("0", LED, PANEL->name, "brightness"));
	EXPECT_TRUE(panel_reaches(PANEL, "light", 0, SETTLE_MS));
	ASSERT_EQ(0, file_write("100", LED, PANEL->name, "brightness"));
	EXPECT_TRUE(panel_reaches(PANEL, "light", strcmp(PANEL->board, "waveshare") ? 255 : 100,
				  SETTLE_MS));
}

PANEL_FIXTURE_UNBOUND(broken);
PANEL_BOARD(broken, waveshare_rgb);
PANEL_BOARD(broken, grove_v5);
PANEL_BOARD(broken, waveshare);
PANEL_BOARD(broken, lampless);

TEST_F_TIMEOUT(broken, light_does_not_cost_the_text, 120)
{
	panel_control(PANEL, "break_lamp 1");
	ASSERT_EQ(0, panel_start(PANEL));
	EXPECT_EQ(0, panel_print(PANEL, "\033[L-"));
	EXPECT_EQ(0, panel_print(PANEL, "\033[L+"));
	sleep_ms(2 * INTERVAL_MS);
	EXPECT_TRUE(shows_page(PANEL, 0));
	EXPECT_STREQ("0", panel_attr(PANEL, "recoveries"));
	EXPECT_EQ(1, panel_log_count(PANEL, "light does not answer"));

	panel_control(PANEL, "break_lamp 0");
	if (strcmp(PANEL->board, "lampless"))
		EXPECT_TRUE(panel_reaches(PANEL, "color", 0xffffff, INTERVAL_MS));
}

/* The guest loads no module by itself. */
TEST(the_multicolour_class_is_optional)
{
	struct panel panel;

	syscall(SYS_delete_module, "led_class_multicolor", 0);
	panel_attach(&panel, "waveshare_rgb");
	ASSERT_EQ(0, panel_start(&panel));
	EXPECT_EQ(file_exists("/lib/modules/led-class-multicolor.ko"),
		  panel_log_count(&panel, "the LED will have no colour"));

	ASSERT_EQ(0, set_color(panel.fd, 0x123456));
	EXPECT_TRUE(shines(&panel, 0x123456));
	ASSERT_EQ(0, file_write("0", LED, panel.name, "brightness"));
	EXPECT_TRUE(shines(&panel, 0));
	EXPECT_TRUE(panel_finish(&panel));
}

TEST_HARNESS_MAIN
