// SPDX-License-Identifier: GPL-2.0
/* A panel's life, from probe to unbind. */

#include <linux/device.h>
#include <linux/idr.h>
#include <linux/pm.h>
#include <linux/property.h>

#include "../bus/bus.h"
#include "device.h"
#include "lcd.h"
#include "node.h"
#include "worker.h"

static DEFINE_IDA(lcd1602_ida);

/**
 * struct binding - what lasts only while the driver is bound
 * @lcd: the panel
 * @id: the number in @name, or negative before one has been taken
 * @name: the name of @node
 * @node: /dev/lcd1602
 * @charlcd: /dev/lcd
 */
struct binding {
	struct lcd1602 *lcd;
	int id;
	const char *name;
	struct lcd1602_node node;
	struct lcd1602_node charlcd;
};

static void stop_worker(void *lcd)
{
	lcd1602_worker_stop(lcd, NULL);
}

static void release_binding(void *data)
{
	struct binding *binding = data;

	/* A file may have been opened during a probe that then failed. */
	lcd1602_worker_stop(binding->lcd, NULL);
	if (binding->id >= 0)
		ida_free(&lcd1602_ida, binding->id);
	lcd1602_put(binding->lcd);
}

static void remove_node(void *misc)
{
	misc_deregister(misc);
}

static int add_node(struct lcd1602 *lcd, struct lcd1602_node *node, const char *name, int minor)
{
	int err;

	node->lcd = lcd;
	node->charlcd = minor == LCD_MINOR;
	node->misc.name = name;
	node->misc.minor = minor;
	node->misc.fops = &lcd1602_fops;
	node->misc.parent = lcd->dev;

	err = misc_register(&node->misc);
	if (err)
		return err;

	return devm_add_action_or_reset(lcd->dev, remove_node, &node->misc);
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
	/* Panels on USB come in any order, so one can be told to leave /dev/lcd1602 to another. */
	unsigned int first = device_property_read_bool(binding->lcd->dev, "secondary");

	binding->id = ida_alloc_min(&lcd1602_ida, first, GFP_KERNEL);
	if (binding->id < 0)
		return binding->id;

	binding->name = "lcd1602";
	if (binding->id)
		binding->name = devm_kasprintf(binding->lcd->dev, GFP_KERNEL, "lcd1602-%d",
					       binding->id);

	return binding->name ? 0 : -ENOMEM;
}

/**
 * lcd1602_probe() - offer a panel to userspace
 * @dev: the device to bind to
 * @kind: how the panel is connected
 *
 * The worker initialises the panel, so probing neither waits for the panel nor fails
 * if it is unplugged.
 *
 * Return: 0 or a negative errno.
 */
int lcd1602_probe(struct device *dev, const struct lcd1602_bus_kind *kind)
{
	struct binding *binding = devm_kzalloc(dev, sizeof(*binding), GFP_KERNEL);
	struct lcd1602_bus *bus;
	struct lcd1602 *lcd;
	int err;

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

	if (lcd->props.boot_message) {
		lcd1602_show_message(&lcd->display, lcd->props.boot_message);
		lcd->display.has_boot_message = true;
	}

	err = devm_add_action_or_reset(dev, release_binding, binding);
	if (err)
		return err;

	err = take_name(binding);
	if (err)
		return err;

	err = lcd1602_led_register(lcd, binding->name);
	if (err)
		return err;

	err = add_nodes(binding);
	if (err)
		return err;

	/* The worker uses all of the above, so it starts last and stops first. */
	err = devm_add_action_or_reset(dev, stop_worker, lcd);
	if (err)
		return err;

	return lcd1602_worker_start(lcd, binding->node.misc.this_device);
}

void lcd1602_shutdown(struct device *dev)
{
	struct lcd1602 *lcd = dev_get_drvdata(dev);

	lcd1602_worker_stop(lcd, lcd->props.shutdown_message);
}

static int lcd1602_suspend(struct device *dev)
{
	lcd1602_worker_suspend(dev_get_drvdata(dev));

	return 0;
}

static int lcd1602_resume(struct device *dev)
{
	lcd1602_worker_resume(dev_get_drvdata(dev));

	return 0;
}

const struct dev_pm_ops lcd1602_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(lcd1602_suspend, lcd1602_resume)
};
