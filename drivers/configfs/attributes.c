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
 * the device. The one work item, reap_work, lets go of I2C adapters that are being unplugged.
 */

#include <linux/configfs.h>
#include <linux/i2c.h>
#include <linux/list.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/workqueue.h>

#include "instance.h"
#include "settings.h"

/**
 * struct panel_item - one directory
 * @item: for configfs
 * @list: its place in panels
 * @settings: its attributes
 * @instance: its device. This can outlast the binding, if the adapter or GPIO chip goes.
 */
struct panel_item {
	struct config_item item;
	struct list_head list;
	struct lcd1602_setting settings[SETTING_COUNT];
	struct lcd1602_instance instance;
};

/* Guards the list, and the settings and instance of every panel in it. */
static DEFINE_MUTEX(panels_lock);
static LIST_HEAD(panels);

static struct panel_item *to_panel(struct config_item *item)
{
	return container_of(item, struct panel_item, item);
}

static ssize_t setting_show(struct config_item *item, enum lcd1602_setting_id id, char *page)
{
	ssize_t length;

	mutex_lock(&panels_lock);
	length = scnprintf(page, PAGE_SIZE, "%s\n", to_panel(item)->settings[id].text ?: "");
	mutex_unlock(&panels_lock);

	return length;
}

static ssize_t setting_store(struct config_item *item, enum lcd1602_setting_id id,
			     const char *page, size_t length)
{
	struct panel_item *panel = to_panel(item);
	struct lcd1602_setting setting;
	int err;

	err = lcd1602_setting_parse(&setting, id, page, length);
	if (err)
		return err;

	mutex_lock(&panels_lock);
	if (lcd1602_instance_is_bound(&panel->instance)) {
		err = -EBUSY;
	} else {
		/* A device that has lost its driver still points at the old value. */
		lcd1602_instance_destroy(&panel->instance);
		swap(panel->settings[id], setting);
	}
	mutex_unlock(&panels_lock);
	kfree(setting.text);

	return err ?: length;
}

/* configfs does not tell a callback which attribute it is for, so each needs a pair of its own. */
#define DEFINE_SETTING_ATTRIBUTE(id, name, type, max_count)					\
static ssize_t show_##id(struct config_item *item, char *page)					\
{												\
	return setting_show(item, SETTING_##id, page);						\
}												\
static ssize_t store_##id(struct config_item *item, const char *page, size_t length)		\
{												\
	return setting_store(item, SETTING_##id, page, length);					\
}												\
static struct configfs_attribute attribute_##id = {						\
	.ca_name = name,									\
	.ca_mode = 0644,									\
	.ca_owner = THIS_MODULE,								\
	.show = show_##id,									\
	.store = store_##id,									\
};

LCD1602_SETTINGS(DEFINE_SETTING_ATTRIBUTE)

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
						      panel->settings);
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

#define SETTING_ATTRIBUTE(id, name, type, max_count) &attribute_##id,

static struct configfs_attribute *panel_attributes[] = {
	LCD1602_SETTINGS(SETTING_ATTRIBUTE)
	&panel_attr_live,
	&panel_attr_dev_name,
	NULL
};

static void panel_release(struct config_item *item)
{
	struct panel_item *panel = to_panel(item);
	unsigned int id;

	mutex_lock(&panels_lock);
	lcd1602_instance_destroy(&panel->instance);
	list_del(&panel->list);
	mutex_unlock(&panels_lock);

	for (id = 0; id < SETTING_COUNT; id++)
		kfree(panel->settings[id].text);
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
		if (lcd1602_instance_lost_adapter(&panel->instance))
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
