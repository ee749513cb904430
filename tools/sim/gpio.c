// SPDX-License-Identifier: GPL-2.0
/* A GPIO chip with one pin on each of the panel's lines. */
#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/property.h>

#include "compat.h"
#include "panel.h"

/* What a read and a change of direction take on a Pi 5, where each crosses PCIe and back. */
#define SLOW_READ_NS		1000
#define SLOW_DIRECTION_NS	3000

/* How long PCIe may delay a write. Writes that follow within that time arrive together with it. */
#define POSTED_NS		2000

static void dawdle(struct gpio_chip *chip, unsigned int ns)
{
	struct lcdsim_panel *panel = gpiochip_get_data(chip);

	if (panel->slow_gpio)
		ndelay(ns);
}

static void apply(struct lcdsim_panel *panel, const struct lcdsim_gpio_write *write)
{
	struct lcdsim_wires *w = &panel->wires;

	lcdsim_wires_drive(panel, (w->driven | write->outputs) & ~write->inputs,
			   (w->output & ~write->lines) | (write->levels & write->lines), w->pulled);
}

/* Posted writes keep their order, but not the time between them. */
static void deliver(struct lcdsim_panel *panel)
{
	for (unsigned int i = 0; i < panel->posted.count; i++)
		apply(panel, &panel->posted.writes[i]);
	panel->posted.count = 0;
}

/* Delivers the posted writes if they are due. The panel sees them at the time they were due. */
void lcdsim_gpio_catch_up(struct lcdsim_panel *panel)
{
	s64 now = panel->now;

	if (now < panel->posted.due)
		return;

	panel->now = panel->posted.due;
	deliver(panel);
	panel->now = now;
}

static void change(struct gpio_chip *chip, u16 outputs, u16 inputs, u16 lines, u16 levels)
{
	struct lcdsim_gpio_write write = { outputs, inputs, lines, levels };
	struct lcdsim_panel *panel = gpiochip_get_data(chip);
	struct lcdsim_posted *posted = &panel->posted;
	unsigned long flags = lcdsim_lock(panel);

	if (panel->slow_gpio) {
		if (posted->count == ARRAY_SIZE(posted->writes))
			deliver(panel);
		if (!posted->count)
			posted->due = panel->now + POSTED_NS;
		posted->writes[posted->count++] = write;
	} else {
		apply(panel, &write);
	}
	lcdsim_unlock(panel, flags);
}

/* Most chips change a direction through pinctrl, which takes a mutex and so may sleep. */
static void begin_turn(struct gpio_chip *chip)
{
	WARN_ONCE(in_interrupt(), "a GPIO's direction is changed from an interrupt\n");
	might_sleep();
	dawdle(chip, SLOW_DIRECTION_NS);
}

static int pin_input(struct gpio_chip *chip, unsigned int line)
{
	begin_turn(chip);
	change(chip, 0, BIT(line), 0, 0);
	return 0;
}

static int pin_output(struct gpio_chip *chip, unsigned int line, int level)
{
	begin_turn(chip);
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
	u16 levels;

	/* A read never overtakes a write. */
	deliver(panel);
	levels = lcdsim_wires_sample(panel, lines);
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
	unsigned long flags = lcdsim_lock(panel);
	bool driven;

	deliver(panel);
	driven = panel->wires.driven & BIT(line);
	lcdsim_unlock(panel, flags);
	return driven ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int pin_request(struct gpio_chip *chip, unsigned int line)
{
	struct lcdsim_panel *panel = gpiochip_get_data(chip);

	set_bit(line, &panel->requested);
	return 0;
}

/* A freed pin keeps its level and direction, so that a test can see how the driver left it. */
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
