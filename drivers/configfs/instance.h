/* SPDX-License-Identifier: GPL-2.0 */
/* The device behind a configfs directory. The caller serialises all calls, and all may sleep. */
#ifndef LCD1602_CONFIGFS_INSTANCE_H
#define LCD1602_CONFIGFS_INSTANCE_H

#include <linux/gpio/machine.h>
#include <linux/printk.h>
#include <linux/property.h>
#include <linux/types.h>

struct device;
struct i2c_adapter;

/**
 * struct lcd1602_instance - a device made from settings; all zero while there is none
 * @dev: the platform device or I2C client, with a reference
 * @adapter: the client's adapter, with a reference; %NULL for a panel on GPIOs
 * @id: the platform device's number plus one, or 0
 * @name: the name of @dev, which @lookups needs before @dev exists
 * @node: its properties
 * @fwnode: for a platform device, the registered copy of @node. The I2C core registers its own.
 * @lookups: its GPIO lines, or %NULL if it has none
 */
struct lcd1602_instance {
	struct device *dev;
	struct i2c_adapter *adapter;
	int id;
	char name[sizeof("lcd1602.2147483647")];
	struct software_node node;
	struct fwnode_handle *fwnode;
	struct gpiod_lookup_table *lookups;
};

int lcd1602_instance_create(struct lcd1602_instance *instance, const char *title,
			    const struct list_head *settings);
void lcd1602_instance_destroy(struct lcd1602_instance *instance);
bool lcd1602_instance_is_bound(const struct lcd1602_instance *instance);

/* Logs why the panel whose directory is @title cannot be made, and returns @err. */
static inline int refuse(const char *title, int err, const char *reason)
{
	pr_err(KBUILD_MODNAME ": %s: %s\n", title, reason);

	return err;
}

/* Call this once &lcd1602_instance.name is set, and before the device is registered. */
static inline void add_lookups(struct lcd1602_instance *instance)
{
	if (!instance->lookups)
		return;

	instance->lookups->dev_id = instance->name;
	gpiod_add_lookup_table(instance->lookups);
}

#endif
