// SPDX-License-Identifier: GPL-2.0
/*
 * The backlight as an LED class device.
 *
 * rig: boards common backpack backlight
 */
#include "pages.h"

#define LED		"/sys/class/leds/%s::backlight/%s"

/* The LED class may hand a change to a worker. */
#define EXPECT_LIGHT(p, level)	EXPECT_TRUE(panel_reaches(p, "light", level, 100))

static int led_get(struct panel *p, const char *attr)
{
	return atoi(file_read(LED, p->name, attr) ?: "-1");
}

static int led_set(struct panel *p, const char *attr, int value)
{
	char text[16];

	snprintf(text, sizeof(text), "%d", value);
	return file_write(text, LED, p->name, attr);
}

PANEL_FIXTURE(light);
PANEL_BOARD(light, gpio4);
PANEL_BOARD(light, light_low);
PANEL_BOARD(light, pcf8574);
PANEL_BOARD(light, lcm1602);
PANEL_BOARD(light, mjkdz_busy);
PANEL_BOARD(light, mcp23008);
PANEL_BOARD(light, pwm);

TEST_F(light, starts_on_and_switches)
{
	int full = led_get(PANEL, "max_brightness");

	EXPECT_STATE(PANEL, "light", 255);
	EXPECT_EQ(full, led_get(PANEL, "brightness"));

	ASSERT_EQ(0, led_set(PANEL, "brightness", 0));
	EXPECT_LIGHT(PANEL, 0);

	/* On a backpack, every byte of text also sets the light's pin. */
	panel_control(PANEL, "zero");
	EXPECT_TRUE(shows_page(PANEL, 0));
	EXPECT_EQ(0, ioctl(PANEL->fd, LCD1602_IOC_REINIT));
	EXPECT_STATE(PANEL, "light_changes", 0);

	ASSERT_EQ(0, led_set(PANEL, "brightness", full));
	EXPECT_LIGHT(PANEL, 255);
	EXPECT_SHOWS(PANEL, page(PANEL, 0));

	ASSERT_EQ(0, panel_print(PANEL, "\033[L-"));
	EXPECT_STATE(PANEL, "light", 0);
	EXPECT_EQ(0, led_get(PANEL, "brightness"));
}

/* The timer trigger sets the LED from a softirq, where no bus may sleep. */
TEST_F(light, follows_triggers)
{
	long long changes;

	module_load("ledtrig-timer");
	ASSERT_EQ(0, file_write("timer", LED, PANEL->name, "trigger"));
	ASSERT_EQ(0, led_set(PANEL, "delay_on", 100));
	ASSERT_EQ(0, led_set(PANEL, "delay_off", 100));
	panel_control(PANEL, "zero");
	for (int n = 0; n < 4; n++) {
		EXPECT_TRUE(shows_page(PANEL, n));
		sleep_ms(250);
	}
	changes = panel_get(PANEL, "light_changes");
	EXPECT_LE(8, changes);

	ASSERT_EQ(0, file_write("none", LED, PANEL->name, "trigger"));
	EXPECT_LIGHT(PANEL, 0);
	module_load("ledtrig-default-on");
	ASSERT_EQ(0, file_write("default-on", LED, PANEL->name, "trigger"));
	EXPECT_LIGHT(PANEL, 255);

	/* The driver is unbound with this one running. */
	ASSERT_EQ(0, file_write("timer", LED, PANEL->name, "trigger"));
}

PANEL_FIXTURE(dimmer);
PANEL_BOARD(dimmer, pwm);
PANEL_BOARD(dimmer, pwm_i2c);

TEST_F(dimmer, takes_every_level)
{
	static const int levels[] = { 1, 64, 128, 254, 0, 255 };

	ASSERT_EQ(255, led_get(PANEL, "max_brightness"));
	for (size_t i = 0; i < ARRAY_SIZE(levels); i++) {
		ASSERT_EQ(0, led_set(PANEL, "brightness", levels[i]));
		EXPECT_LIGHT(PANEL, levels[i]);
	}
}

PANEL_FIXTURE(no_light);
PANEL_BOARD(no_light, unlit);

TEST_F(no_light, has_no_led)
{
	EXPECT_FALSE(file_exists(LED, PANEL->name, "brightness"));
}

TEST(each_panel_has_its_own)
{
	struct panel first, second;

	panel_attach(&first, "gpio4");
	panel_attach(&second, "pcf8574");
	ASSERT_EQ(0, panel_start(&first));
	ASSERT_EQ(0, panel_start(&second));

	ASSERT_EQ(0, led_set(&second, "brightness", 0));
	EXPECT_LIGHT(&second, 0);
	EXPECT_STATE(&first, "light", 255);

	EXPECT_TRUE(panel_finish(&second));
	EXPECT_TRUE(panel_finish(&first));
}

TEST_HARNESS_MAIN
