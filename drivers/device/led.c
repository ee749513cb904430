// SPDX-License-Identifier: GPL-2.0
/*
 * The backlight: a GPIO, a backpack's pin, a PWM, or several of them at once.
 * Its level is part of the screen, and the LED class is one more writer.
 */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/leds.h>
#include <linux/property.h>
#include <linux/pwm.h>

#include "../base/compat.h"
#include "lcd.h"

static void set_duty(struct lcd1602 *lcd, u8 level)
{
	struct pwm_state state;
	int err;

	pwm_init_state(lcd->light.pwm, &state);
	pwm_set_relative_duty_cycle(&state, level, LCD1602_MAX_BRIGHTNESS);
	/* A disabled PWM may well rest low, which would light an inverted one. */
	state.enabled = level || state.polarity == PWM_POLARITY_INVERSED;

	err = pwm_apply_might_sleep(lcd->light.pwm, &state);
	if (err)
		dev_warn_ratelimited(lcd->dev, "cannot dim the backlight (%pe)\n", ERR_PTR(err));
}

/* With the panel locked. An error is the bus's, and calls for repair. */
int lcd1602_backlight_apply(struct lcd1602 *lcd, u8 level)
{
	struct lcd1602_bus *bus = lcd->panel.bus;

	if (lcd->light.level == level)
		return 0;

	lcd->light.level = level;
	if (lcd->light.pwm)
		set_duty(lcd, level);
	gpiod_set_value_cansleep(lcd->light.gpio, !!level);

	return bus->has_light ? bus->ops->set_light(bus, level) : 0;
}

static int set_brightness(struct led_classdev *led, enum led_brightness value)
{
	struct lcd1602 *lcd = container_of(led, struct lcd1602, light.led);

	mutex_lock(&lcd->screen_lock);
	lcd1602_screen_set_brightness(&lcd->screen,
				      value * LCD1602_MAX_BRIGHTNESS / led->max_brightness);
	lcd1602_worker_kick(lcd);
	mutex_unlock(&lcd->screen_lock);

	return 0;
}

static enum led_brightness get_brightness(struct led_classdev *led)
{
	struct lcd1602 *lcd = container_of(led, struct lcd1602, light.led);

	/* Triggers may ask from atomic context, and one byte needs no lock. */
	return min_t(unsigned int, data_race(lcd->screen.brightness), led->max_brightness);
}

static int claim_pwm(struct lcd1602 *lcd)
{
	struct pwm_device *pwm;
	struct pwm_args args;

	if (!device_property_present(lcd->dev, "pwms"))
		return 0;

	pwm = devm_pwm_get(lcd->dev, NULL);
	if (IS_ERR(pwm))
		return dev_err_probe(lcd->dev, PTR_ERR(pwm), "pwms: cannot claim it\n");

	pwm_get_args(pwm, &args);
	if (!args.period)
		return dev_err_probe(lcd->dev, -EINVAL, "pwms: the period is 0\n");

	lcd->light.pwm = pwm;
	lcd->capabilities |= LCD1602_CAP_DIMMING;

	return 0;
}

int lcd1602_backlight_probe(struct lcd1602 *lcd)
{
	struct lcd1602_backlight_device *light = &lcd->light;
	struct device *dev = lcd->dev;
	int err;

	light->level = -1;
	light->gpio = devm_gpiod_get_optional(dev, "backlight", GPIOD_OUT_HIGH);
	if (IS_ERR(light->gpio))
		return dev_err_probe(dev, PTR_ERR(light->gpio),
				     "backlight-gpios: cannot claim it\n");

	err = claim_pwm(lcd);
	if (err || !(light->gpio || light->pwm || lcd->panel.bus->has_light))
		return err;

	lcd->capabilities |= LCD1602_CAP_BACKLIGHT;
	light->led.max_brightness = light->pwm ? LCD1602_MAX_BRIGHTNESS : 1;
	light->led.brightness_set_blocking = set_brightness;
	light->led.brightness_get = get_brightness;
	light->led.name = devm_kasprintf(dev, GFP_KERNEL, "%s::backlight", lcd->name);
	if (!light->led.name)
		return -ENOMEM;

	return devm_led_classdev_register(dev, &light->led);
}
