// SPDX-License-Identifier: GPL-2.0
/* The backlight: a GPIO, a backpack's pins, a PWM, a chip of its own, or several at once. */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/pwm.h>

#include "../base/compat.h"
#include "../uapi/lcd1602.h"
#include "bus.h"
#include "light.h"
#include "parts.h"

/**
 * struct lcd1602_light - whatever lights the panel
 * @bus: the panel's bus, which on a backpack also switches the light
 * @gpio: the line that switches it, or %NULL
 * @pwm: the PWM that dims it, or %NULL
 * @lamp: its LED driver chip, if it has one
 * @level: the brightness that was last asked for, or -1 before the first
 * @color: the colour that was last asked for, as 0xrrggbb
 * @failed: the last attempt to set the GPIO, PWM or chip failed, and that has been logged
 */
struct lcd1602_light {
	struct lcd1602_bus *bus;
	struct gpio_desc *gpio;
	struct pwm_device *pwm;
	struct lcd1602_lamp lamp;
	int level;
	u32 color;
	bool failed;
};

static int set_pwm_duty(struct lcd1602_light *light, u8 level)
{
	struct pwm_state state;

	pwm_init_state(light->pwm, &state);
	pwm_set_relative_duty_cycle(&state, level, LCD1602_MAX_BRIGHTNESS);
	/* A disabled PWM may rest low, which would turn an active-low light fully on. */
	state.enabled = level || state.polarity == PWM_POLARITY_INVERSED;

	return pwm_apply_might_sleep(light->pwm, &state);
}

/* Always inlined, so that a build without I2C drops the calls into lamp.c. */
static __always_inline bool has_lamp(const struct lcd1602_light *light)
{
	return IS_ENABLED(CONFIG_LCD1602_I2C) && light->lamp.chip;
}

/* Dims @color to @level. Rounding up keeps each lit channel on at the lowest level. */
static u32 scale_color(u32 color, u8 level)
{
	u32 rgb = 0, shift;

	for (shift = 0; shift < 24; shift += 8)
		rgb |= DIV_ROUND_UP((color >> shift & 0xff) * level, 255) << shift;

	return rgb;
}

/* For LEDs that are only on or off: lights each that is at least half as strong as the most. */
static u32 nearest_switched_color(u32 color)
{
	u32 strongest = max3(color >> 16, color >> 8 & 0xff, color & 0xff);
	u32 rgb = 0, shift;

	for (shift = 0; shift < 24 && strongest; shift += 8)
		if (2 * (color >> shift & 0xff) >= strongest)
			rgb |= 0xff << shift;

	return rgb;
}

/*
 * Sets the GPIO, the PWM and the chip. A failure must not take the text down with it, so it is
 * only logged, and remembered for another try. With @refresh the chip is set up anew.
 */
static void set_outputs(struct lcd1602_light *light, bool refresh)
{
	int err = 0;

	if (light->pwm)
		err = set_pwm_duty(light, light->level);
	/* The direction too: a program that writes the GPIO registers may have changed it. */
	if (light->gpio)
		err = gpiod_direction_output(light->gpio, !!light->level) ?: err;
	if (has_lamp(light))
		err = lcd1602_lamp_set(&light->lamp, scale_color(light->color, light->level),
				       refresh || light->failed) ?: err;

	if (err && !light->failed)
		dev_warn_ratelimited(light->bus->dev, "the panel's light does not answer (%pe)\n",
				     ERR_PTR(err));
	light->failed = err;
}

/**
 * lcd1602_light_set() - set the backlight, unless it is so already
 * @light: the backlight
 * @level: its brightness, up to %LCD1602_MAX_BRIGHTNESS
 * @color: 0xrrggbb at full brightness
 *
 * Return: 0, or an error of the panel's own bus, which calls for repair.
 */
int lcd1602_light_set(struct lcd1602_light *light, u8 level, u32 color)
{
	bool changed = light->level != level || (level && light->color != color);
	struct lcd1602_bus *bus = light->bus;

	light->level = level;
	light->color = color;
	if (changed || light->failed)
		set_outputs(light, false);
	if (!changed || !bus->has_light)
		return 0;

	return bus->ops->set_light(bus, level ? nearest_switched_color(color) : 0);
}

/* Sets the light again, in case it was disturbed. A backpack's is set by the reset of its bus. */
void lcd1602_light_refresh(struct lcd1602_light *light)
{
	if (light->level >= 0)
		set_outputs(light, true);
}

/* Returns what the light can do, as LCD1602_CAP_* flags. */
u32 lcd1602_light_capabilities(const struct lcd1602_light *light)
{
	u32 capabilities = 0;

	if (light->pwm || has_lamp(light))
		capabilities |= LCD1602_CAP_BACKLIGHT | LCD1602_CAP_DIMMING;
	if (light->gpio || light->bus->has_light)
		capabilities |= LCD1602_CAP_BACKLIGHT;
	if (light->bus->has_color || light->lamp.has_color)
		capabilities |= LCD1602_CAP_COLOR;

	return capabilities;
}

static int claim_gpio_and_pwm(struct lcd1602_light *light, struct device *dev)
{
	struct pwm_args args;

	light->gpio = devm_gpiod_get_optional(dev, "backlight", GPIOD_OUT_HIGH);
	if (IS_ERR(light->gpio))
		return dev_err_probe(dev, PTR_ERR(light->gpio),
				     "backlight-gpios: cannot claim it\n");

	if (!device_property_present(dev, "pwms"))
		return 0;

	light->pwm = devm_pwm_get(dev, NULL);
	if (IS_ERR(light->pwm))
		return dev_err_probe(dev, PTR_ERR(light->pwm), "pwms: cannot claim it\n");

	pwm_get_args(light->pwm, &args);
	if (!args.period)
		return dev_err_probe(dev, -EINVAL, "pwms: the period is 0\n");

	return 0;
}

/* Claims the GPIO, PWM and chip that the node names, if any, until the driver is unbound. */
struct lcd1602_light *lcd1602_light_create(struct lcd1602_bus *bus)
{
	struct lcd1602_light *light = devm_kzalloc(bus->dev, sizeof(*light), GFP_KERNEL);
	int err;

	if (!light)
		return ERR_PTR(-ENOMEM);

	light->bus = bus;
	light->level = -1;
	err = claim_gpio_and_pwm(light, bus->dev);
	if (!err && IS_ENABLED(CONFIG_LCD1602_I2C))
		err = lcd1602_lamp_claim(&light->lamp, bus->dev);

	return err ? ERR_PTR(err) : light;
}
