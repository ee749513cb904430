// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Panels without a device tree
 *
 * Each directory that a user makes in /sys/kernel/config/lcd1602/ describes one panel, in a file
 * for each property of the device tree binding. Writing 1 to "live" makes a platform device or an
 * I2C client, with a software node for the properties and a lookup table for the GPIO lines. The
 * driver probes it like any other. Documentation/ABI/testing/configfs-lcd1602 is the reference.
 *
 * This file is the configfs side, and settings.c parses and converts the values. instance.c makes
 * the device, with client.c for one on I2C, while hosts.c keeps its adapter and GPIO chip from
 * being unplugged. After that the kernel removes the panel with them, as it would a node's.
 */

#include <linux/configfs.h>
#include <linux/list.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/slab.h>

#include "instance.h"
#include "settings.h"

/**
 * struct panel_item - one directory
 * @item: for configfs
 * @lock: guards @settings and @instance. No unplugging waits for it.
 * @settings: the values of its attributes
 * @instance: its device. This can outlast the binding, if the adapter or GPIO chip goes.
 */
struct panel_item {
	struct config_item item;
	struct mutex lock; /* the settings and the instance */
	struct list_head settings;
	struct lcd1602_instance instance;
};

static struct panel_item *to_panel(struct config_item *item)
{
	return container_of(item, struct panel_item, item);
}

static ssize_t setting_show(struct config_item *item, const struct lcd1602_setting_file *file,
			    char *page)
{
	struct panel_item *panel = to_panel(item);
	const struct lcd1602_setting *setting;
	ssize_t length;

	mutex_lock(&panel->lock);
	setting = lcd1602_settings_find(&panel->settings, file->attr.ca_name);
	length = scnprintf(page, PAGE_SIZE, "%s\n", setting ? setting->text : "");
	mutex_unlock(&panel->lock);

	return length;
}

static ssize_t setting_store(struct config_item *item, const struct lcd1602_setting_file *file,
			     const char *page, size_t length)
{
	struct panel_item *panel = to_panel(item);
	int err = -EBUSY;

	mutex_lock(&panel->lock);
	if (!lcd1602_instance_is_bound(&panel->instance)) {
		/* A device that has lost its driver still points at the old value. */
		lcd1602_instance_destroy(&panel->instance);
		err = lcd1602_settings_store(&panel->settings, file, page, length);
	}
	mutex_unlock(&panel->lock);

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
SETTING_FILE(secondary, "secondary", SETTING_BOOLEAN, 1);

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
	struct panel_item *panel = to_panel(item);
	bool live;

	mutex_lock(&panel->lock);
	live = lcd1602_instance_is_bound(&panel->instance);
	mutex_unlock(&panel->lock);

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

	mutex_lock(&panel->lock);
	if (!live || !lcd1602_instance_is_bound(&panel->instance)) {
		lcd1602_instance_destroy(&panel->instance);
		if (live)
			err = lcd1602_instance_create(&panel->instance, config_item_name(item),
						      &panel->settings);
	}
	mutex_unlock(&panel->lock);

	return err ?: length;
}
CONFIGFS_ATTR(panel_, live);

static ssize_t panel_dev_name_show(struct config_item *item, char *page)
{
	struct panel_item *panel = to_panel(item);
	ssize_t length;

	mutex_lock(&panel->lock);
	length = scnprintf(page, PAGE_SIZE, "%s\n",
			   lcd1602_instance_is_bound(&panel->instance) ? panel->instance.name : "");
	mutex_unlock(&panel->lock);

	return length;
}
CONFIGFS_ATTR_RO(panel_, dev_name);

static struct configfs_attribute *panel_attributes[] = {
	&i2c_bus_file.attr,
	&gpio_chip_file.attr,
	&secondary_file.attr,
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

	lcd1602_instance_destroy(&panel->instance);
	lcd1602_settings_free(&panel->settings);
	mutex_destroy(&panel->lock);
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

	mutex_init(&panel->lock);
	INIT_LIST_HEAD(&panel->settings);
	config_item_init_type_name(&panel->item, name, &panel_type);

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

static int __init lcd1602_configfs_init(void)
{
	config_group_init(&subsystem.su_group);

	return configfs_register_subsystem(&subsystem);
}
module_init(lcd1602_configfs_init);

/* Each directory holds a reference to the module, so none is left by now. */
static void __exit lcd1602_configfs_exit(void)
{
	configfs_unregister_subsystem(&subsystem);
}
module_exit(lcd1602_configfs_exit);

MODULE_DESCRIPTION("HD44780 character panels described through configfs");
MODULE_LICENSE("GPL");
