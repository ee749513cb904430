// SPDX-License-Identifier: GPL-2.0
/*
 * A panel's life, from probe to unbind. Open files keep struct lcd1602 alive
 * after that, but find it gone and touch nothing else.
 */

#include <linux/device.h>
#include <linux/idr.h>
#include <linux/pm.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../input/parser.h"
#include "lcd.h"

static DEFINE_IDA(lcd1602_ida);

static void release(struct kref *kref)
{
	struct lcd1602 *lcd = container_of(kref, struct lcd1602, kref);

	mutex_destroy(&lcd->panel_lock);
	mutex_destroy(&lcd->screen_lock);
	kfree(lcd);
}

void lcd1602_put(struct lcd1602 *lcd)
{
	kref_put(&lcd->kref, release);
}

static void stop(void *lcd)
{
	lcd1602_worker_stop(lcd);
}

static void destroy(void *data)
{
	struct lcd1602 *lcd = data;

	/* A file may have been opened during a probe that then failed. */
	lcd1602_worker_stop(lcd);
	ida_free(&lcd1602_ida, lcd->id);
	lcd1602_put(lcd);
}

static void deregister(void *misc)
{
	misc_deregister(misc);
}

static int add_node(struct lcd1602 *lcd, struct lcd1602_node *node, const char *name, int minor)
{
	node->lcd = lcd;
	node->misc.name = name;
	node->misc.minor = minor;
	node->misc.fops = &lcd1602_fops;
	node->misc.parent = lcd->dev;

	return misc_register(&node->misc) ?:
	       devm_add_action_or_reset(lcd->dev, deregister, &node->misc);
}

static int add_nodes(struct lcd1602 *lcd)
{
	int err;

	if (lcd->props.charlcd_node) {
		err = add_node(lcd, &lcd->charlcd, "lcd", LCD_MINOR);
		if (err)
			return dev_err_probe(lcd->dev, err, "charlcd-node: cannot have /dev/lcd\n");
	}

	lcd->node.misc.groups = lcd1602_groups;

	return add_node(lcd, &lcd->node, lcd->name, MISC_DYNAMIC_MINOR);
}

/* Replaces whatever the screen holds, in whatever modes it was left. */
static void show_message(struct lcd1602_screen *screen, const char *message)
{
	struct lcd1602_parser parser;

	lcd1602_screen_reset(screen);
	lcd1602_parser_init(&parser, screen, LCD1602_DIALECT_TERMINAL, false);
	lcd1602_parser_feed(&parser, message, strlen(message));
	lcd1602_parser_finish(&parser);
}

static struct lcd1602 *create(struct lcd1602_bus *bus, const struct lcd1602_properties *props)
{
	struct lcd1602 *lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);
	int id;

	if (!lcd)
		return ERR_PTR(-ENOMEM);

	id = ida_alloc(&lcd1602_ida, GFP_KERNEL);
	if (id < 0) {
		kfree(lcd);
		return ERR_PTR(id);
	}

	kref_init(&lcd->kref);
	lcd->dev = bus->dev;
	lcd->props = *props;
	lcd->refresh_ms = props->refresh_ms;
	if (props->busy_flag)
		lcd->capabilities = LCD1602_CAP_READ | LCD1602_CAP_SELF_TEST;

	lcd->id = id;
	if (id)
		snprintf(lcd->name, sizeof(lcd->name), "lcd1602-%d", id);
	else
		strscpy(lcd->name, "lcd1602", sizeof(lcd->name));

	lcd1602_worker_init(lcd);
	lcd1602_panel_setup(&lcd->panel, bus, props);
	lcd1602_screen_init(&lcd->screen, &props->layout);
	lcd->greeting = props->boot_message;
	if (lcd->greeting)
		show_message(&lcd->screen, props->boot_message);

	return lcd;
}

/**
 * lcd1602_probe() - offer the panel on a bus to userspace
 * @bus: which must last until the resources of its device are released
 *
 * The worker initialises the panel, so probing neither waits for one nor fails
 * for want of one.
 *
 * Return: 0 or a negative errno.
 */
int lcd1602_probe(struct lcd1602_bus *bus)
{
	struct lcd1602_properties props;
	struct device *dev = bus->dev;
	struct lcd1602 *lcd;
	int err;

	err = lcd1602_properties_read(bus, &props);
	if (err)
		return err;

	lcd = create(bus, &props);
	if (IS_ERR(lcd))
		return PTR_ERR(lcd);

	dev_set_drvdata(dev, lcd);

	/* The worker uses all the rest, so it starts last and stops first. */
	return devm_add_action_or_reset(dev, destroy, lcd) ?:
	       lcd1602_backlight_probe(lcd) ?:
	       add_nodes(lcd) ?:
	       devm_add_action_or_reset(dev, stop, lcd) ?:
	       lcd1602_worker_start(lcd);
}

void lcd1602_shutdown(struct device *dev)
{
	struct lcd1602 *lcd = dev_get_drvdata(dev);

	if (lcd->props.shutdown_message) {
		mutex_lock(&lcd->screen_lock);
		show_message(&lcd->screen, lcd->props.shutdown_message);
		/* No writer has the last word after this. */
		WRITE_ONCE(lcd->gone, true);
		mutex_unlock(&lcd->screen_lock);
	}

	lcd1602_worker_stop(lcd);
}

static int lcd1602_suspend(struct device *dev)
{
	lcd1602_worker_suspend(dev_get_drvdata(dev));

	return 0;
}

/* The panel may have been without power. */
static int lcd1602_resume(struct device *dev)
{
	struct lcd1602 *lcd = dev_get_drvdata(dev);

	mutex_lock(&lcd->screen_lock);
	lcd->screen.requests |= LCD1602_REQUEST_INIT;
	lcd1602_worker_kick(lcd);
	mutex_unlock(&lcd->screen_lock);

	return 0;
}

const struct dev_pm_ops lcd1602_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(lcd1602_suspend, lcd1602_resume)
};
