// SPDX-License-Identifier: GPL-2.0
/* The backlight as an LED class device: one more writer of the page's level and colour. */

#include <linux/async.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/kmod.h>
#include <linux/led-class-multicolor.h>
#include <linux/leds.h>
#include <linux/module.h>

#include "device.h"
#include "lcd.h"

/* Red, green and blue. */
#define CHANNELS	3

/* How long an asynchronous probe waits for the multicolour class's module. */
#define CLASS_WAIT_MS	2000
#define CLASS_POLL_MS	20

/**
 * struct lcd1602_led - the backlight's LED
 * @mc: the class device. Only its plain part is used if the light has no colour.
 * @channels: red, green and blue, as the LED core keeps them
 * @lcd: the panel, whose lock guards the fields below
 * @level: the page's level when the LED core last agreed with the page
 * @intensities: the intensities of @channels at that time
 */
struct lcd1602_led {
	struct led_classdev_mc mc;
	struct mc_subled channels[CHANNELS];
	struct lcd1602 *lcd;
	u8 level;
	unsigned int intensities[CHANNELS];
};

static struct lcd1602_led *to_led(struct led_classdev *cdev)
{
	return container_of(cdev, struct lcd1602_led, mc.led_cdev);
}

/* Where a channel is in 0xrrggbb. */
static unsigned int channel_shift(unsigned int channel)
{
	return BITS_PER_BYTE * (CHANNELS - 1 - channel);
}

/* Gives the page the LED's colour, but only if the user has written a new one. */
static void apply_intensities(struct lcd1602_led *led, struct lcd1602_screen *page)
{
	unsigned int full = led->mc.led_cdev.max_brightness, i;
	bool changed = false;
	u32 color = 0;

	for (i = 0; i < led->mc.num_colors; i++) {
		unsigned int intensity = min(READ_ONCE(led->channels[i].intensity), full);

		changed |= intensity != led->intensities[i];
		led->intensities[i] = intensity;
		color |= intensity * 255 / full << channel_shift(i);
	}

	if (changed)
		page->light.color = color;
}

static int lcd1602_led_set(struct led_classdev *cdev, enum led_brightness value)
{
	struct lcd1602_led *led = to_led(cdev);
	struct lcd1602 *lcd = led->lcd;
	struct lcd1602_screen *page = &lcd->display.stack.page;

	mutex_lock(&lcd->lock);
	/* The LED core switches the light off as it lets go, but a successor may want the level. */
	if (!lcd1602_is_gone(lcd)) {
		led->level = value * LCD1602_MAX_BRIGHTNESS / cdev->max_brightness;
		lcd1602_screen_set_brightness(page, led->level);
		apply_intensities(led, page);
		lcd1602_display_changed(&lcd->display);
	}
	mutex_unlock(&lcd->lock);

	return 0;
}

static enum led_brightness lcd1602_led_get(struct led_classdev *cdev)
{
	/* LED triggers may ask from atomic context, and one byte needs no lock. */
	u8 level = data_race(to_led(cdev)->lcd->display.stack.page.light.brightness);

	return min_t(unsigned int, level, cdev->max_brightness);
}

/*
 * Copies the page's level and colour to the LED core, at each update and with the display
 * locked. The core never asks the driver for the colour, and when the user writes a new
 * colour it sets the level that it last knew.
 */
void lcd1602_led_follow_page(struct lcd1602_led *led)
{
	const struct lcd1602_screen *page = &led->lcd->display.stack.page;
	struct led_classdev *cdev = &led->mc.led_cdev;
	unsigned int i;

	if (led->level != page->light.brightness)
		cdev->brightness = lcd1602_led_get(cdev);
	led->level = page->light.brightness;

	for (i = 0; i < CHANNELS; i++) {
		u8 value = page->light.color >> channel_shift(i);
		unsigned int intensity = DIV_ROUND_CLOSEST(value * cdev->max_brightness, 255);

		if (led->intensities[i] != intensity)
			WRITE_ONCE(led->channels[i].intensity, intensity);
		led->intensities[i] = intensity;
	}
}

/*
 * The multicolour class is a module on most kernels. It is looked up when a panel needs it,
 * so that the many panels with a plain light do not depend on it. Returns its function
 * for registering an LED, or %NULL if the kernel lacks it.
 */
static void *get_multicolor_class(void)
{
	void *found = symbol_get(devm_led_classdev_multicolor_register_ext);
	bool async = current_is_async();
	unsigned int waited_ms;

	if (found)
		return found;

	/*
	 * Loading a module waits for all asynchronous probes, so such a probe must not wait for
	 * modprobe. The module's symbols can be had before that wait, so poll for them instead.
	 */
	if (async ? request_module_nowait("led-class-multicolor") :
		    request_module("led-class-multicolor"))
		return NULL;

	for (waited_ms = 0; ; waited_ms += CLASS_POLL_MS) {
		found = symbol_get(devm_led_classdev_multicolor_register_ext);
		if (found || !async || waited_ms >= CLASS_WAIT_MS)
			return found;
		msleep(CLASS_POLL_MS);
	}
}

static void put_multicolor_class(void *unused)
{
	symbol_put(devm_led_classdev_multicolor_register_ext);
}

static int register_color_led(struct device *dev, struct lcd1602_led *led)
{
	static const u8 ids[CHANNELS] = { LED_COLOR_ID_RED, LED_COLOR_ID_GREEN, LED_COLOR_ID_BLUE };
	typeof(devm_led_classdev_multicolor_register_ext) *register_multicolor;
	unsigned int i;
	int err;

	if (IS_BUILTIN(CONFIG_LEDS_CLASS_MULTICOLOR)) {
		register_multicolor = devm_led_classdev_multicolor_register_ext;
	} else {
		register_multicolor = get_multicolor_class();
		if (!register_multicolor) {
			dev_notice(dev, "no led-class-multicolor: the LED will have no colour\n");
			return devm_led_classdev_register(dev, &led->mc.led_cdev);
		}

		err = devm_add_action_or_reset(dev, put_multicolor_class, NULL);
		if (err)
			return err;
	}

	for (i = 0; i < CHANNELS; i++) {
		led->intensities[i] = led->mc.led_cdev.max_brightness;
		led->channels[i].intensity = led->intensities[i];
		led->channels[i].color_index = ids[i];
	}
	led->mc.subled_info = led->channels;
	led->mc.num_colors = CHANNELS;
	led->level = LCD1602_MAX_BRIGHTNESS;
	led->lcd->color_led = led;

	return register_multicolor(dev, &led->mc, NULL);
}

/*
 * led_classdev_unregister() drops the LED's trigger while its sysfs files still exist. A
 * trigger that is written in between would stay attached to the freed LED.
 */
static void disable_led_sysfs(void *data)
{
	struct led_classdev *cdev = data;

	mutex_lock(&cdev->led_access);
	led_sysfs_disable(cdev);
	mutex_unlock(&cdev->led_access);
}

/* Registers "@name::backlight" for as long as the driver is bound, if the panel has a light. */
int lcd1602_led_register(struct lcd1602 *lcd, const char *name)
{
	bool dims = lcd->light_capabilities & LCD1602_CAP_DIMMING;
	bool has_color = lcd->light_capabilities & LCD1602_CAP_COLOR;
	struct led_classdev *cdev;
	struct lcd1602_led *led;
	int err;

	if (!lcd->light_capabilities)
		return 0;

	led = devm_kzalloc(lcd->dev, sizeof(*led), GFP_KERNEL);
	if (!led)
		return -ENOMEM;

	led->lcd = lcd;
	cdev = &led->mc.led_cdev;
	cdev->max_brightness = dims ? LCD1602_MAX_BRIGHTNESS : 1;
	cdev->brightness_set_blocking = lcd1602_led_set;
	cdev->brightness_get = lcd1602_led_get;
	cdev->name = devm_kasprintf(lcd->dev, GFP_KERNEL, "%s::backlight", name);
	if (!cdev->name)
		return -ENOMEM;

	if (IS_ENABLED(CONFIG_LEDS_CLASS_MULTICOLOR) && has_color)
		err = register_color_led(lcd->dev, led);
	else
		err = devm_led_classdev_register(lcd->dev, cdev);
	if (err)
		return err;

	return devm_add_action_or_reset(lcd->dev, disable_led_sysfs, cdev);
}
