// SPDX-License-Identifier: GPL-2.0
/* A GPIO chip with one pin on each of the panel's lines. */
#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/property.h>

#include "compat.h"
#include "panel.h"

/* On a Pi 5, where each crosses PCIe and back. */
#define SLOW_READ_NS		1000
#define SLOW_DIRECTION_NS	3000

static void dawdle(struct gpio_chip *chip, unsigned int ns)
{
	struct lcdsim_panel *panel = gpiochip_get_data(chip);

	if (panel->slow_gpio)
		ndelay(ns);
}

/* Makes @outputs outputs and @inputs inputs, and sets @lines to @levels. */
static void change(struct gpio_chip *chip, u16 outputs, u16 inputs, u16 lines, u16 levels)
{
	struct lcdsim_panel *panel = gpiochip_get_data(chip);
	struct lcdsim_wires *w = &panel->wires;
	unsigned long flags = lcdsim_lock(panel);

	lcdsim_wires_drive(panel, (w->driven | outputs) & ~inputs,
			   (w->output & ~lines) | (levels & lines), w->pulled);
	lcdsim_unlock(panel, flags);
}

static int pin_input(struct gpio_chip *chip, unsigned int line)
{
	dawdle(chip, SLOW_DIRECTION_NS);
	change(chip, 0, BIT(line), 0, 0);
	return 0;
}

static int pin_output(struct gpio_chip *chip, unsigned int line, int level)
{
	dawdle(chip, SLOW_DIRECTION_NS);
	change(chip, BIT(line), 0, BIT(line), level ? BIT(line) : 0);
	return 0;
}

static GPIO_SET_RESULT pin_set(struct gpio_chip *chip, unsigned int line, int level)
{
	change(chip, 0, 0, BIT(line), level ? BIT(line) : 0);
	return (GPIO_SET_RESULT)0;
}

static GPIO_SET_RESULT pins_set(struct gpio_chip *chip, unsigned long *lines, unsigned long *levels)
{
	change(chip, 0, 0, *lines, *levels);
	return (GPIO_SET_RESULT)0;
}

static u16 sample(struct gpio_chip *chip, u16 lines)
{
	struct lcdsim_panel *panel = gpiochip_get_data(chip);
	unsigned long flags = lcdsim_lock(panel);
	u16 levels = lcdsim_wires_sample(panel, lines);

	lcdsim_unlock(panel, flags);
	return levels;
}

static int pin_get(struct gpio_chip *chip, unsigned int line)
{
	int level = !!sample(chip, BIT(line));

	dawdle(chip, SLOW_READ_NS);
	return level;
}

static int pins_get(struct gpio_chip *chip, unsigned long *lines, unsigned long *levels)
{
	*levels = (*levels & ~*lines) | sample(chip, *lines);
	return 0;
}

static int pin_configure(struct gpio_chip *chip, unsigned int line, unsigned long config)
{
	enum pin_config_param param = pinconf_to_config_param(config);
	struct lcdsim_panel *panel = gpiochip_get_data(chip);
	struct lcdsim_wires *w = &panel->wires;
	unsigned long flags;

	if (param != PIN_CONFIG_BIAS_PULL_UP && param != PIN_CONFIG_BIAS_DISABLE)
		return -ENOTSUPP;

	flags = lcdsim_lock(panel);
	w->pulled_down &= ~BIT(line);
	lcdsim_wires_drive(panel, w->driven, w->output,
			   param == PIN_CONFIG_BIAS_PULL_UP ? w->pulled | BIT(line) :
							      w->pulled & ~BIT(line));
	lcdsim_unlock(panel, flags);
	return 0;
}

static int pin_direction(struct gpio_chip *chip, unsigned int line)
{
	struct lcdsim_panel *panel = gpiochip_get_data(chip);

	return READ_ONCE(panel->wires.driven) & BIT(line) ? GPIO_LINE_DIRECTION_OUT :
							    GPIO_LINE_DIRECTION_IN;
}

static int pin_request(struct gpio_chip *chip, unsigned int line)
{
	struct lcdsim_panel *panel = gpiochip_get_data(chip);

	set_bit(line, &panel->requested);
	return 0;
}

/* A pin stays as it was left, so that a test can see how that was. */
static void pin_free(struct gpio_chip *chip, unsigned int line)
{
	struct lcdsim_panel *panel = gpiochip_get_data(chip);

	clear_bit(line, &panel->requested);
}

int lcdsim_gpio_register(struct lcdsim_panel *panel, struct device *dev)
{
	struct gpio_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return -ENOMEM;

	chip->label = dev_name(dev);
	chip->parent = dev;
	chip->owner = THIS_MODULE;
	chip->base = -1;
	chip->ngpio = LINE_COUNT;
	chip->can_sleep = device_property_read_bool(dev, "sleeping");
	chip->request = pin_request;
	chip->free = pin_free;
	chip->get_direction = pin_direction;
	chip->direction_input = pin_input;
	chip->direction_output = pin_output;
	chip->get = pin_get;
	chip->set = pin_set;
	chip->set_multiple = pins_set;

	panel->slow_gpio = device_property_read_bool(dev, "slow-gpio");
	if (!panel->slow_gpio)
		chip->get_multiple = pins_get;
	if (!device_property_read_bool(dev, "fixed-bias"))
		chip->set_config = pin_configure;
	return devm_gpiochip_add_data(dev, chip, panel);
}
