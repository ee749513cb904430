// SPDX-License-Identifier: GPL-2.0
/* The backlight: a GPIO, a backpack's pin, a PWM, or several of them at once. */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/pwm.h>

#include "../base/compat.h"
#include "../uapi/lcd1602.h"
#include "bus.h"
#include "light.h"

/**
 * struct lcd1602_light - whatever lights the panel
 * @bus: the panel's wires
 * @gpio: its switch, or %NULL
 * @pwm: its dimmer, or %NULL
 * @level: as last set, or -1
 */
struct lcd1602_light {
	struct lcd1602_bus *bus;
	struct gpio_desc *gpio;
	struct pwm_device *pwm;
	int level;
};

static void set_duty(struct lcd1602_light *light, u8 level)
{
	struct pwm_state state;
	int err;

	pwm_init_state(light->pwm, &state);
	pwm_set_relative_duty_cycle(&state, level, LCD1602_MAX_BRIGHTNESS);
	/* A disabled PWM may well rest low, which would light an inverted one. */
	state.enabled = level || state.polarity == PWM_POLARITY_INVERSED;

	err = pwm_apply_might_sleep(light->pwm, &state);
	if (err)
		dev_warn_ratelimited(light->bus->dev, "cannot dim the backlight (%pe)\n",
				     ERR_PTR(err));
}

/* An error is the bus's, and calls for repair. */
int lcd1602_light_set(struct lcd1602_light *light, u8 level)
{
	struct lcd1602_bus *bus = light->bus;

	if (light->level == level)
		return 0;

	light->level = level;
	if (light->pwm)
		set_duty(light, level);
	gpiod_set_value_cansleep(light->gpio, !!level);

	return bus->has_light ? bus->ops->set_light(bus, level) : 0;
}

/* As LCD1602_CAP_* flags. */
u32 lcd1602_light_capabilities(const struct lcd1602_light *light)
{
	if (light->pwm)
		return LCD1602_CAP_BACKLIGHT | LCD1602_CAP_DIMMING;

	return light->gpio || light->bus->has_light ? LCD1602_CAP_BACKLIGHT : 0;
}

static int get_wires(struct lcd1602_light *light, struct device *dev)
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

	return args.period ? 0 : dev_err_probe(dev, -EINVAL, "pwms: the period is 0\n");
}

/* Claims what the node names, perhaps nothing, for as long as the driver is bound. */
struct lcd1602_light *lcd1602_light_create(struct lcd1602_bus *bus)
{
	struct lcd1602_light *light = devm_kzalloc(bus->dev, sizeof(*light), GFP_KERNEL);
	int err;

	if (!light)
		return ERR_PTR(-ENOMEM);

	light->bus = bus;
	light->level = -1;
	err = get_wires(light, bus->dev);

	return err ? ERR_PTR(err) : light;
}
