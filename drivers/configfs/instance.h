/* SPDX-License-Identifier: GPL-2.0 */
/* The device behind a configfs directory. The caller serialises all calls, and all may sleep. */
#ifndef LCD1602_CONFIGFS_INSTANCE_H
#define LCD1602_CONFIGFS_INSTANCE_H

#include <linux/device.h>
#include <linux/gpio/machine.h>
#include <linux/notifier.h>
#include <linux/printk.h>
#include <linux/property.h>
#include <linux/types.h>

struct i2c_adapter;

/**
 * struct lcd1602_wiring - what a panel is connected to
 * @client_type: the I2C id of its module, or %NULL for a panel on GPIOs
 * @bus: with @client_type, the number of its adapter
 * @address: with @client_type, its address there
 * @chip: the label of the GPIO chip that has its lines, or %NULL if it has none
 */
struct lcd1602_wiring {
	const char *client_type;
	u32 bus;
	u16 address;
	const char *chip;
};

/**
 * struct lcd1602_instance - a device made from settings; all zero while there is none
 * @wiring: what it is connected to
 * @dev: the platform device or I2C client, with a reference. It may have been unplugged.
 * @id: the platform device's number plus one, or 0
 * @name: the name of @dev, which @lookups needs before @dev exists
 * @node: its properties
 * @lookups: its GPIO lines, or %NULL if it has none
 * @removal: for a client with @lookups, withdraws those when the client goes
 */
struct lcd1602_instance {
	struct lcd1602_wiring wiring;
	struct device *dev;
	int id;
	char name[sizeof("lcd1602.2147483647")];
	struct software_node node;
	struct gpiod_lookup_table *lookups;
	struct notifier_block removal;
};

/**
 * struct lcd1602_hosts - what a panel depends on, held so that none of it can be unplugged
 * @i2c: the device whose driver provides the adapter, or %NULL
 * @gpio: the device whose driver provides the GPIO chip, or %NULL. It may be @i2c too.
 * @adapter: the adapter, or %NULL for a panel on GPIOs
 */
struct lcd1602_hosts {
	struct device *i2c;
	struct device *gpio;
	struct i2c_adapter *adapter;
};

/* instance.c */
int lcd1602_instance_create(struct lcd1602_instance *instance, const char *title,
			    const struct list_head *settings);
void lcd1602_instance_destroy(struct lcd1602_instance *instance);
bool lcd1602_instance_is_bound(const struct lcd1602_instance *instance);

/* hosts.c */
int lcd1602_hosts_hold(struct lcd1602_hosts *hosts, const struct lcd1602_wiring *wiring,
		       const char *title);
void lcd1602_hosts_release(struct lcd1602_hosts *hosts);

/* client.c exists only with CONFIG_LCD1602_I2C, so callers test IS_ENABLED() first. */
const char *lcd1602_client_type(const char *compatible);
struct device *lcd1602_adapter_host(u32 bus);
struct i2c_adapter *lcd1602_adapter_hold(u32 bus);
void lcd1602_adapter_release(struct i2c_adapter *adapter);
int lcd1602_instance_add_client(struct lcd1602_instance *instance, struct i2c_adapter *adapter);
void lcd1602_instance_remove_client(struct lcd1602_instance *instance);

/* Logs why the panel whose directory is @title cannot be made, and returns @err. */
static inline int refuse(const char *title, int err, const char *reason)
{
	pr_err(KBUILD_MODNAME ": %s: %s\n", title, reason);

	return err;
}

/* The nearest device, from @dev upwards, that has a driver; with a reference, or %NULL. */
static inline struct device *get_bound_ancestor(struct device *dev)
{
	while (dev && !READ_ONCE(dev->driver))
		dev = dev->parent;

	return get_device(dev);
}

/* Call this once &lcd1602_instance.name is set, and before the device is registered. */
static inline void add_lookups(struct lcd1602_instance *instance)
{
	if (!instance->lookups)
		return;

	instance->lookups->dev_id = instance->name;
	gpiod_add_lookup_table(instance->lookups);
}

/* This may be repeated. */
static inline void remove_lookups(struct lcd1602_instance *instance)
{
	if (!instance->lookups || !instance->lookups->dev_id)
		return;

	gpiod_remove_lookup_table(instance->lookups);
	instance->lookups->dev_id = NULL;
}

#endif
