// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Panels without a device tree
 *
 * Each directory that a user makes in /sys/kernel/config/lcd1602/ describes one panel, in a file
 * for each property of the device tree binding. Writing 1 to "live" makes a platform device or an
 * I2C client, with a software node for the properties and a lookup table for the GPIO lines. The
 * driver probes it like any other. Documentation/ABI/testing/configfs-lcd1602 is the reference.
 *
 * This file is the configfs side, settings.c parses and converts the values, and instance.c makes
 * the device, with client.c for one on I2C. The one work item, reap_work, lets go of I2C adapters
 * that are being unplugged.
 */

#include <linux/configfs.h>
#include <linux/i2c.h>
#include <linux/list.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/workqueue.h>

#include "client.h"
#include "instance.h"
#include "settings.h"

/**
 * struct panel_item - one directory
 * @item: for configfs
 * @list: its place in panels
 * @settings: the values of its attributes
 * @instance: its device. This can outlast the binding, if the adapter or GPIO chip goes.
 */
struct panel_item {
	struct config_item item;
	struct list_head list;
	struct list_head settings;
	struct lcd1602_instance instance;
};

/* Guards the list, and the settings and instance of every panel in it. */
static DEFINE_MUTEX(panels_lock);
static LIST_HEAD(panels);

static struct panel_item *to_panel(struct config_item *item)
{
	return container_of(item, struct panel_item, item);
}

static ssize_t setting_show(struct config_item *item, const struct lcd1602_setting_file *file,
			    char *page)
{
	const struct lcd1602_setting *setting;
	ssize_t length;

	mutex_lock(&panels_lock);
	setting = lcd1602_settings_find(&to_panel(item)->settings, file->attr.ca_name);
	length = scnprintf(page, PAGE_SIZE, "%s\n", setting ? setting->text : "");
	mutex_unlock(&panels_lock);

	return length;
}

static ssize_t setting_store(struct config_item *item, const struct lcd1602_setting_file *file,
			     const char *page, size_t length)
{
	struct panel_item *panel = to_panel(item);
	int err = -EBUSY;

	mutex_lock(&panels_lock);
	if (!lcd1602_instance_is_bound(&panel->instance)) {
		/* A device that has lost its driver still points at the old value. */
		lcd1602_instance_destroy(&panel->instance);
		err = lcd1602_settings_store(&panel->settings, file, page, length);
	}
	mutex_unlock(&panels_lock);

	return err ?: length;
}

/*
 * configfs does not tell a callback which attribute it is for, so each needs a pair of its own.
 * The arguments after @name are the remaining members of struct lcd1602_setting_file.
 */
#define SETTING_FILE(id, name, ...)							\
static struct lcd1602_setting_file id##_file;						\
static ssize_t id##_show(struct config_item *item, char *page)				\
{											\
	return setting_show(item, &id##_file, page);					\
}											\
static ssize_t id##_store(struct config_item *item, const char *page, size_t length)	\
{											\
	return setting_store(item, &id##_file, page, length);				\
}											\
static struct lcd1602_setting_file id##_file = {					\
	{										\
		.ca_name = name,							\
		.ca_owner = THIS_MODULE,						\
		.ca_mode = 0644,							\
		.show = id##_show,							\
		.store = id##_store,							\
	},										\
	__VA_ARGS__									\
}

SETTING_FILE(i2c_bus, "i2c-bus", SETTING_NUMBERS, 1);
SETTING_FILE(gpio_chip, "gpio-chip", SETTING_STRING);

/* The properties of the device tree binding, but for "pwms". */
SETTING_FILE(compatible, "compatible", SETTING_STRING);
SETTING_FILE(reg, "reg", SETTING_NUMBERS, 1);
SETTING_FILE(display_width_chars, "display-width-chars", SETTING_NUMBERS, 1);
SETTING_FILE(display_height_chars, "display-height-chars", SETTING_NUMBERS, 1);
SETTING_FILE(internal_buffer_width, "internal-buffer-width", SETTING_NUMBERS, 1);
SETTING_FILE(linear_row, "linear-row", SETTING_BOOLEAN, 1);
SETTING_FILE(font_5x10, "font-5x10", SETTING_BOOLEAN, 1);
SETTING_FILE(controller, "controller", SETTING_STRING);
SETTING_FILE(character_rom, "character-rom", SETTING_STRING);
SETTING_FILE(busy_flag, "busy-flag", SETTING_BOOLEAN, 1);
SETTING_FILE(instruction_delay_us, "instruction-delay-us", SETTING_NUMBERS, 1);
SETTING_FILE(refresh_interval_ms, "refresh-interval-ms", SETTING_NUMBERS, 1);
SETTING_FILE(label, "label", SETTING_STRING);
SETTING_FILE(overflow, "overflow", SETTING_STRING);
SETTING_FILE(boot_message, "boot-message", SETTING_STRING);
SETTING_FILE(shutdown_message, "shutdown-message", SETTING_STRING);
SETTING_FILE(charlcd_node, "charlcd-node", SETTING_BOOLEAN, 1);
SETTING_FILE(data_gpios, "data-gpios", SETTING_GPIOS, 8, "data");
SETTING_FILE(enable_gpios, "enable-gpios", SETTING_GPIOS, 2, "enable");
SETTING_FILE(rs_gpios, "rs-gpios", SETTING_GPIOS, 1, "rs");
SETTING_FILE(rw_gpios, "rw-gpios", SETTING_GPIOS, 1, "rw");
SETTING_FILE(backlight_gpios, "backlight-gpios", SETTING_GPIOS, 1, "backlight");
SETTING_FILE(data_pins, "data-pins", SETTING_NUMBERS, 4);
SETTING_FILE(enable_pins, "enable-pins", SETTING_NUMBERS, 2);
SETTING_FILE(rs_pin, "rs-pin", SETTING_NUMBERS, 1);
SETTING_FILE(rw_pin, "rw-pin", SETTING_NUMBERS, 1);
SETTING_FILE(backlight_pin, "backlight-pin", SETTING_NUMBERS, 1);
SETTING_FILE(backlight_active_low, "backlight-active-low", SETTING_BOOLEAN, 1);
SETTING_FILE(backlight_monochrome, "backlight-monochrome", SETTING_BOOLEAN, 1);
SETTING_FILE(backlight_chip, "backlight-chip", SETTING_STRING);
SETTING_FILE(backlight_address, "backlight-address", SETTING_NUMBERS, 1);
SETTING_FILE(backlight_max_microamp, "backlight-max-microamp", SETTING_NUMBERS, 1);
SETTING_FILE(contrast, "contrast", SETTING_NUMBERS, 1);
SETTING_FILE(no_booster, "no-booster", SETTING_BOOLEAN, 1);
SETTING_FILE(follower_gain, "follower-gain", SETTING_NUMBERS, 1);
SETTING_FILE(glyph_count, "glyph-count", SETTING_NUMBERS, 1);
SETTING_FILE(ignore_nak, "ignore-nak", SETTING_BOOLEAN, 1);

static ssize_t panel_live_show(struct config_item *item, char *page)
{
	bool live;

	mutex_lock(&panels_lock);
	live = lcd1602_instance_is_bound(&to_panel(item)->instance);
	mutex_unlock(&panels_lock);

	return scnprintf(page, PAGE_SIZE, "%d\n", live);
}

static ssize_t panel_live_store(struct config_item *item, const char *page, size_t length)
{
	struct panel_item *panel = to_panel(item);
	bool live;
	int err;

	err = kstrtobool(page, &live);
	if (err)
		return err;

	mutex_lock(&panels_lock);
	if (!live || !lcd1602_instance_is_bound(&panel->instance)) {
		lcd1602_instance_destroy(&panel->instance);
		if (live)
			err = lcd1602_instance_create(&panel->instance, config_item_name(item),
						      &panel->settings);
	}
	mutex_unlock(&panels_lock);

	return err ?: length;
}
CONFIGFS_ATTR(panel_, live);

static ssize_t panel_dev_name_show(struct config_item *item, char *page)
{
	const struct lcd1602_instance *instance = &to_panel(item)->instance;
	ssize_t length;

	mutex_lock(&panels_lock);
	length = scnprintf(page, PAGE_SIZE, "%s\n",
			   lcd1602_instance_is_bound(instance) ? instance->name : "");
	mutex_unlock(&panels_lock);

	return length;
}
CONFIGFS_ATTR_RO(panel_, dev_name);

static struct configfs_attribute *panel_attributes[] = {
	&i2c_bus_file.attr,
	&gpio_chip_file.attr,
	&compatible_file.attr,
	&reg_file.attr,
	&display_width_chars_file.attr,
	&display_height_chars_file.attr,
	&internal_buffer_width_file.attr,
	&linear_row_file.attr,
	&font_5x10_file.attr,
	&controller_file.attr,
	&character_rom_file.attr,
	&busy_flag_file.attr,
	&instruction_delay_us_file.attr,
	&refresh_interval_ms_file.attr,
	&label_file.attr,
	&overflow_file.attr,
	&boot_message_file.attr,
	&shutdown_message_file.attr,
	&charlcd_node_file.attr,
	&data_gpios_file.attr,
	&enable_gpios_file.attr,
	&rs_gpios_file.attr,
	&rw_gpios_file.attr,
	&backlight_gpios_file.attr,
	&data_pins_file.attr,
	&enable_pins_file.attr,
	&rs_pin_file.attr,
	&rw_pin_file.attr,
	&backlight_pin_file.attr,
	&backlight_active_low_file.attr,
	&backlight_monochrome_file.attr,
	&backlight_chip_file.attr,
	&backlight_address_file.attr,
	&backlight_max_microamp_file.attr,
	&contrast_file.attr,
	&no_booster_file.attr,
	&follower_gain_file.attr,
	&glyph_count_file.attr,
	&ignore_nak_file.attr,
	&panel_attr_live,
	&panel_attr_dev_name,
	NULL
};

static void panel_release(struct config_item *item)
{
	struct panel_item *panel = to_panel(item);

	mutex_lock(&panels_lock);
	lcd1602_instance_destroy(&panel->instance);
	list_del(&panel->list);
	mutex_unlock(&panels_lock);

	lcd1602_settings_free(&panel->settings);
	kfree(panel);
}

static struct configfs_item_operations panel_item_ops = {
	.release = panel_release,
};

static const struct config_item_type panel_type = {
	.ct_item_ops = &panel_item_ops,
	.ct_attrs = panel_attributes,
	.ct_owner = THIS_MODULE,
};

static struct config_item *panel_make(struct config_group *group, const char *name)
{
	struct panel_item *panel = kzalloc(sizeof(*panel), GFP_KERNEL);

	if (!panel)
		return ERR_PTR(-ENOMEM);

	INIT_LIST_HEAD(&panel->settings);
	config_item_init_type_name(&panel->item, name, &panel_type);

	mutex_lock(&panels_lock);
	list_add(&panel->list, &panels);
	mutex_unlock(&panels_lock);

	return &panel->item;
}

static struct configfs_group_operations root_group_ops = {
	.make_item = panel_make,
};

static const struct config_item_type root_type = {
	.ct_group_ops = &root_group_ops,
	.ct_owner = THIS_MODULE,
};

static struct configfs_subsystem subsystem = {
	.su_group.cg_item = {
		.ci_namebuf = "lcd1602",
		.ci_type = &root_type,
	},
	.su_mutex = __MUTEX_INITIALIZER(subsystem.su_mutex),
};

static void reap_orphans(struct work_struct *work)
{
	struct panel_item *panel;

	mutex_lock(&panels_lock);
	list_for_each_entry(panel, &panels, list)
		if (IS_ENABLED(CONFIG_LCD1602_I2C) &&
		    lcd1602_instance_lost_adapter(&panel->instance))
			lcd1602_instance_destroy(&panel->instance);
	mutex_unlock(&panels_lock);
}

static DECLARE_WORK(reap_work, reap_orphans);

/* This also runs when a client is removed under panels_lock, so it cannot take that itself. */
static int i2c_bus_changed(struct notifier_block *block, unsigned long action, void *dev)
{
	if (action == BUS_NOTIFY_REMOVED_DEVICE)
		schedule_work(&reap_work);

	return NOTIFY_DONE;
}

static struct notifier_block i2c_notifier = {
	.notifier_call = i2c_bus_changed,
};

static void stop_watching_i2c(void)
{
	if (IS_ENABLED(CONFIG_LCD1602_I2C))
		bus_unregister_notifier(&i2c_bus_type, &i2c_notifier);
	cancel_work_sync(&reap_work);
}

static int __init lcd1602_configfs_init(void)
{
	int err;

	if (IS_ENABLED(CONFIG_LCD1602_I2C)) {
		err = bus_register_notifier(&i2c_bus_type, &i2c_notifier);
		if (err)
			return err;
	}

	config_group_init(&subsystem.su_group);
	err = configfs_register_subsystem(&subsystem);
	if (err)
		stop_watching_i2c();

	return err;
}
module_init(lcd1602_configfs_init);

/* Each directory holds a reference to the module, so none is left by now. */
static void __exit lcd1602_configfs_exit(void)
{
	configfs_unregister_subsystem(&subsystem);
	stop_watching_i2c();
}
module_exit(lcd1602_configfs_exit);

MODULE_DESCRIPTION("HD44780 character panels described through configfs");
MODULE_LICENSE("GPL");
