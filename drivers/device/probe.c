// SPDX-License-Identifier: GPL-2.0
/* A panel's life, from probe to unbind. */

#include <linux/device.h>
#include <linux/idr.h>
#include <linux/pm.h>
#include <linux/string.h>

#include "../bus/bus.h"
#include "../input/parser.h"
#include "../screen/stack.h"
#include "lcd.h"
#include "led.h"
#include "node.h"
#include "probe.h"
#include "worker.h"

static DEFINE_IDA(lcd1602_ida);

/**
 * struct binding - what lasts only while the driver is bound
 * @lcd: the panel
 * @id: the number in @name, or negative
 * @name: of @node
 * @node: /dev/lcd1602
 * @charlcd: /dev/lcd
 */
struct binding {
	struct lcd1602 *lcd;
	int id;
	char name[sizeof("lcd1602-2147483647")];
	struct lcd1602_node node;
	struct lcd1602_node charlcd;
};

static void stop(void *worker)
{
	lcd1602_worker_stop(worker);
}

static void destroy(void *data)
{
	struct binding *binding = data;

	/* A file may have been opened during a probe that then failed. */
	lcd1602_worker_stop(binding->lcd->worker);
	if (binding->id >= 0)
		ida_free(&lcd1602_ida, binding->id);
	lcd1602_put(binding->lcd);
}

static void deregister(void *misc)
{
	misc_deregister(misc);
}

static int add_node(struct lcd1602 *lcd, struct lcd1602_node *node, const char *name, int minor)
{
	node->lcd = lcd;
	node->charlcd = minor == LCD_MINOR;
	node->misc.name = name;
	node->misc.minor = minor;
	node->misc.fops = &lcd1602_fops;
	node->misc.parent = lcd->dev;

	return misc_register(&node->misc) ?:
	       devm_add_action_or_reset(lcd->dev, deregister, &node->misc);
}

static int add_nodes(struct binding *binding)
{
	struct lcd1602 *lcd = binding->lcd;
	int err;

	if (lcd->props.charlcd_node) {
		err = add_node(lcd, &binding->charlcd, "lcd", LCD_MINOR);
		if (err)
			return dev_err_probe(lcd->dev, err, "charlcd-node: cannot have /dev/lcd\n");
	}

	binding->node.misc.groups = lcd1602_groups;

	return add_node(lcd, &binding->node, binding->name, MISC_DYNAMIC_MINOR);
}

static int take_name(struct binding *binding)
{
	binding->id = ida_alloc(&lcd1602_ida, GFP_KERNEL);
	if (binding->id < 0)
		return binding->id;

	if (binding->id)
		snprintf(binding->name, sizeof(binding->name), "lcd1602-%d", binding->id);
	else
		strscpy(binding->name, "lcd1602", sizeof(binding->name));

	return 0;
}

/* Replaces whatever the page holds, in whatever modes it was left. It opens no cover. */
static void show_message(struct lcd1602 *lcd, struct lcd1602_screen *page, const char *message)
{
	const char *end = message + strlen(message);
	struct lcd1602_parser parser;
	int left = end - message;

	lcd1602_screen_reset(page);
	page->overflow = lcd->overflow;
	lcd1602_parser_init(&parser, page, LCD1602_DIALECT_TERMINAL, false);
	while (left > 0)
		left = lcd1602_parser_feed(&parser, end - left, left);
	lcd1602_parser_finish(&parser);
}

/**
 * lcd1602_probe() - offer a panel to userspace
 * @dev: the device to bind to
 * @kind: how the panel is connected
 *
 * The worker initialises the panel, so probing neither waits for one nor fails
 * for want of one.
 *
 * Return: 0 or a negative errno.
 */
int lcd1602_probe(struct device *dev, const struct lcd1602_bus_kind *kind)
{
	struct binding *binding = devm_kzalloc(dev, sizeof(*binding), GFP_KERNEL);
	struct lcd1602_bus *bus;
	struct lcd1602 *lcd;

	if (!binding)
		return -ENOMEM;

	bus = kind->create(dev);
	if (IS_ERR(bus))
		return PTR_ERR(bus);

	lcd = lcd1602_create(bus);
	if (IS_ERR(lcd))
		return PTR_ERR(lcd);

	binding->lcd = lcd;
	binding->id = -1;
	dev_set_drvdata(dev, lcd);

	lcd->overflow = lcd->props.overflow;
	lcd->greeting = lcd->props.boot_message;
	if (lcd->greeting) {
		show_message(lcd, &lcd1602_worker_lock(lcd->worker)->page, lcd->props.boot_message);
		lcd1602_worker_unlock(lcd->worker);
	}

	/* The worker uses all the rest, so it starts last and stops first. */
	return devm_add_action_or_reset(dev, destroy, binding) ?:
	       take_name(binding) ?:
	       lcd1602_led_register(lcd, binding->name) ?:
	       add_nodes(binding) ?:
	       devm_add_action_or_reset(dev, stop, lcd->worker) ?:
	       lcd1602_worker_start(lcd->worker, binding->node.misc.this_device);
}

void lcd1602_shutdown(struct device *dev)
{
	struct lcd1602 *lcd = dev_get_drvdata(dev);

	if (lcd->props.shutdown_message) {
		struct lcd1602_stack *stack = lcd1602_worker_lock(lcd->worker);

		lcd1602_worker_expire(lcd->worker, 0, true);
		while (stack->count)
			lcd1602_stack_take(stack, *stack->covers);
		show_message(lcd, &stack->page, lcd->props.shutdown_message);
		/* No writer has the last word after this. */
		lcd1602_worker_close(lcd->worker);
		lcd1602_worker_unlock(lcd->worker);
	}

	lcd1602_worker_stop(lcd->worker);
}

static int lcd1602_suspend(struct device *dev)
{
	struct lcd1602 *lcd = dev_get_drvdata(dev);

	lcd1602_worker_suspend(lcd->worker);

	return 0;
}

static int lcd1602_resume(struct device *dev)
{
	struct lcd1602 *lcd = dev_get_drvdata(dev);

	lcd1602_worker_resume(lcd->worker);

	return 0;
}

const struct dev_pm_ops lcd1602_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(lcd1602_suspend, lcd1602_resume)
};
