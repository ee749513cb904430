// SPDX-License-Identifier: GPL-2.0
/* The backlight as an LED class device: one more writer of the page's level and colour. */

#include <linux/device.h>
#include <linux/kmod.h>
#include <linux/led-class-multicolor.h>
#include <linux/leds.h>
#include <linux/module.h>

#include "../screen/stack.h"
#include "lcd.h"
#include "led.h"
#include "worker.h"

#define PARTS	3

/**
 * struct backlight - the LED
 * @mc: it, which is a plain one unless it has @parts
 * @parts: red, green and blue
 * @worker: has the page, whose lock guards the rest
 * @follower: tells the LED core of what others have set
 * @level: the page's, when the LED last agreed with it
 * @intensities: likewise, those of @parts
 */
struct backlight {
	struct led_classdev_mc mc;
	struct mc_subled parts[PARTS];
	struct lcd1602_worker *worker;
	struct lcd1602_follower follower;
	u8 level;
	unsigned int intensities[PARTS];
};

static struct backlight *to_backlight(struct led_classdev *led)
{
	return container_of(led, struct backlight, mc.led_cdev);
}

static unsigned int shift_of(unsigned int part)
{
	return BITS_PER_BYTE * (PARTS - 1 - part);
}

static void take_color(struct backlight *light, struct lcd1602_screen *page)
{
	unsigned int most = light->mc.led_cdev.max_brightness, i;
	bool changed = false;
	u32 color = 0;

	for (i = 0; i < light->mc.num_colors; i++) {
		unsigned int intensity = min(READ_ONCE(light->parts[i].intensity), most);

		changed |= intensity != light->intensities[i];
		light->intensities[i] = intensity;
		color |= intensity * 255 / most << shift_of(i);
	}

	if (changed)
		page->color = color;
}

static int set_brightness(struct led_classdev *led, enum led_brightness value)
{
	struct backlight *light = to_backlight(led);
	struct lcd1602_screen *page = &lcd1602_worker_lock(light->worker)->page;

	light->level = value * LCD1602_MAX_BRIGHTNESS / led->max_brightness;
	lcd1602_screen_set_brightness(page, light->level);
	take_color(light, page);
	lcd1602_worker_kick(light->worker);
	lcd1602_worker_unlock(light->worker);

	return 0;
}

static enum led_brightness get_brightness(struct led_classdev *led)
{
	return min_t(unsigned int, lcd1602_worker_brightness(to_backlight(led)->worker),
		     led->max_brightness);
}

/* The core asks for no colour, and with a new one sets the brightness that it last knew. */
static void follow(struct lcd1602_follower *follower, const struct lcd1602_screen *page)
{
	struct backlight *light = container_of(follower, struct backlight, follower);
	struct led_classdev *led = &light->mc.led_cdev;
	unsigned int i;

	if (light->level != page->brightness)
		led->brightness = get_brightness(led);
	light->level = page->brightness;

	for (i = 0; i < PARTS; i++) {
		u8 part = page->color >> shift_of(i);
		unsigned int intensity = DIV_ROUND_CLOSEST(part * led->max_brightness, 255);

		if (light->intensities[i] != intensity)
			WRITE_ONCE(light->parts[i].intensity, intensity);
		light->intensities[i] = intensity;
	}
}

/*
 * The multicolour class is a module on most kernels. It is only asked for here, so that
 * the many panels with a plain light do not depend on it.
 */
static void put_class(void *unused)
{
	symbol_put(devm_led_classdev_multicolor_register_ext);
}

static int register_multicolor(struct device *dev, struct backlight *light)
{
	static const u8 colors[PARTS] = { LED_COLOR_ID_RED, LED_COLOR_ID_GREEN, LED_COLOR_ID_BLUE };
	typeof(devm_led_classdev_multicolor_register_ext) *add;
	unsigned int i;

	add = symbol_request(devm_led_classdev_multicolor_register_ext);
	if (!add) {
		dev_notice(dev, "no led-class-multicolor: the LED will have no colour\n");
		return devm_led_classdev_register(dev, &light->mc.led_cdev);
	}

	for (i = 0; i < PARTS; i++) {
		light->intensities[i] = light->mc.led_cdev.max_brightness;
		light->parts[i].intensity = light->intensities[i];
		light->parts[i].color_index = colors[i];
	}
	light->mc.subled_info = light->parts;
	light->mc.num_colors = PARTS;
	light->level = LCD1602_MAX_BRIGHTNESS;
	light->follower.follow = follow;
	lcd1602_worker_set_follower(light->worker, &light->follower);

	return devm_add_action_or_reset(dev, put_class, NULL) ?: add(dev, &light->mc, NULL);
}

/* For as long as the driver is bound, if the panel has a light. */
int lcd1602_led_register(struct lcd1602 *lcd, const char *name)
{
	bool dims = lcd->light_capabilities & LCD1602_CAP_DIMMING;
	struct backlight *light;
	struct led_classdev *led;

	if (!lcd->light_capabilities)
		return 0;

	light = devm_kzalloc(lcd->dev, sizeof(*light), GFP_KERNEL);
	if (!light)
		return -ENOMEM;

	light->worker = lcd->worker;
	led = &light->mc.led_cdev;
	led->max_brightness = dims ? LCD1602_MAX_BRIGHTNESS : 1;
	led->brightness_set_blocking = set_brightness;
	led->brightness_get = get_brightness;
	led->name = devm_kasprintf(lcd->dev, GFP_KERNEL, "%s::backlight", name);
	if (!led->name)
		return -ENOMEM;

	if (IS_ENABLED(CONFIG_LEDS_CLASS_MULTICOLOR) && lcd->light_capabilities & LCD1602_CAP_COLOR)
		return register_multicolor(lcd->dev, light);

	return devm_led_classdev_register(lcd->dev, led);
}
