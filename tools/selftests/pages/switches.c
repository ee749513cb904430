// SPDX-License-Identifier: GPL-2.0
/*
 * GPIOs with a pull-up and a switch to ground on each, for gpio-keys and rotary-encoder. Both
 * need interrupts, which QEMU's Pi does not raise for its own GPIOs. Write a pin's number to
 * /sys/module/switches/parameters/toggle to close or open its switch.
 */
#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/irq.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#define PIN_COUNT	28
#define SETTLE_MS	2	/* for the driver's interrupt thread to read the pins */

static unsigned long closed;

static int pin_get(struct gpio_chip *chip, unsigned int pin)
{
	return !test_bit(pin, &closed);
}

static int pin_input(struct gpio_chip *chip, unsigned int pin)
{
	return 0;
}

/* Both drivers ask for both edges, and never mask an interrupt for long. */
static void irq_unchanged(struct irq_data *data)
{
}

static const struct irq_chip switches_irq_chip = {
	.name = "switches",
	.irq_mask = irq_unchanged,
	.irq_unmask = irq_unchanged,
	.flags = IRQCHIP_IMMUTABLE,
	GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

static struct gpio_chip switches = {
	.label = "switches",
	.base = -1,
	.ngpio = PIN_COUNT,
	.get = pin_get,
	.direction_input = pin_input,
	.irq.handler = handle_simple_irq,
};

static int toggle_switch(const char *text, const struct kernel_param *param)
{
	unsigned int pin;

	if (!switches.parent || kstrtouint(text, 10, &pin) || pin >= PIN_COUNT)
		return -EINVAL;
	change_bit(pin, &closed);
	generic_handle_domain_irq_safe(switches.irq.domain, pin);
	msleep(SETTLE_MS);
	return 0;
}
module_param_call(toggle, toggle_switch, NULL, NULL, 0200);

static int switches_probe(struct platform_device *pdev)
{
	switches.parent = &pdev->dev;
	gpio_irq_chip_set_chip(&switches.irq, &switches_irq_chip);
	return devm_gpiochip_add_data(&pdev->dev, &switches, NULL);
}

static const struct of_device_id switches_ids[] = {
	{ .compatible = "lcdsim-switches" },
	{}
};

static struct platform_driver switches_driver = {
	.driver = { .name = "switches", .of_match_table = switches_ids },
	.probe = switches_probe,
};
module_platform_driver(switches_driver);

MODULE_DESCRIPTION("Switches on GPIOs, for tests");
MODULE_LICENSE("GPL");
