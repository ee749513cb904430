// SPDX-License-Identifier: GPL-2.0
/* The backlight as an LED class device: one more writer of the page's level. */

#include <linux/device.h>
#include <linux/leds.h>

#include "../screen/stack.h"
#include "lcd.h"
#include "led.h"
#include "worker.h"

struct backlight {
	struct led_classdev led;
	struct lcd1602_worker *worker;
};

static int set_brightness(struct led_classdev *led, enum led_brightness value)
{
	struct lcd1602_worker *worker = container_of(led, struct backlight, led)->worker;

	lcd1602_screen_set_brightness(&lcd1602_worker_lock(worker)->page,
				      value * LCD1602_MAX_BRIGHTNESS / led->max_brightness);
	lcd1602_worker_kick(worker);
	lcd1602_worker_unlock(worker);

	return 0;
}

static enum led_brightness get_brightness(struct led_classdev *led)
{
	struct lcd1602_worker *worker = container_of(led, struct backlight, led)->worker;

	return min_t(unsigned int, lcd1602_worker_brightness(worker), led->max_brightness);
}

/* For as long as the driver is bound, if the panel has a light. */
int lcd1602_led_register(struct lcd1602 *lcd, const char *name)
{
	bool dims = lcd->light_capabilities & LCD1602_CAP_DIMMING;
	struct backlight *light;

	if (!lcd->light_capabilities)
		return 0;

	light = devm_kzalloc(lcd->dev, sizeof(*light), GFP_KERNEL);
	if (!light)
		return -ENOMEM;

	light->worker = lcd->worker;
	light->led.max_brightness = dims ? LCD1602_MAX_BRIGHTNESS : 1;
	light->led.brightness_set_blocking = set_brightness;
	light->led.brightness_get = get_brightness;
	light->led.name = devm_kasprintf(lcd->dev, GFP_KERNEL, "%s::backlight", name);
	if (!light->led.name)
		return -ENOMEM;

	return devm_led_classdev_register(lcd->dev, &light->led);
}
