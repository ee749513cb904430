// SPDX-License-Identifier: GPL-2.0
/* Makes a platform device or an I2C client from settings, binds the driver, and undoes both. */

#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/gpio/machine.h>
#include <linux/i2c.h>
#include <linux/idr.h>
#include <linux/mod_devicetable.h>
#include <linux/platform_device.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../device/i2c.h"
#include "../device/probe.h"
#include "compat.h"
#include "instance.h"
#include "settings.h"

#define GPIO_COMPATIBLE		"hit,hd44780-lcd1602"
#define PLATFORM_NAME		"lcd1602"

/* The I2C specification reserves the other 7-bit addresses. */
#define FIRST_ADDRESS		0x08
#define LAST_ADDRESS		0x77

static DEFINE_IDA(platform_ids);

/* Logs why the panel whose directory is @title cannot be made, and returns @err. */
static int refuse(const char *title, int err, const char *reason)
{
	pr_err("%s: %s\n", title, reason);

	return err;
}

static void add_lookups(struct lcd1602_instance *instance)
{
	if (!instance->lookups)
		return;

	instance->lookups->dev_id = instance->name;
	gpiod_add_lookup_table(instance->lookups);
}

static int add_platform_device(struct lcd1602_instance *instance)
{
	struct platform_device_info info = { .name = PLATFORM_NAME };
	struct platform_device *pdev;

	/* A node made from info.properties would be leaked if the device failed to register. */
	info.fwnode = fwnode_create_software_node(instance->node.properties, NULL);
	if (IS_ERR(info.fwnode))
		return PTR_ERR(info.fwnode);

	instance->fwnode = info.fwnode;
	info.id = ida_alloc(&platform_ids, GFP_KERNEL);
	if (info.id < 0)
		return info.id;

	instance->id = info.id + 1;
	snprintf(instance->name, sizeof(instance->name), PLATFORM_NAME ".%d", info.id);
	add_lookups(instance);

	pdev = platform_device_register_full(&info);
	if (IS_ERR(pdev))
		return PTR_ERR(pdev);

	instance->dev = get_device(&pdev->dev);

	return 0;
}

/* Returns the adapter with a reference, or NULL. One that is being deleted may not be found. */
static struct i2c_adapter *find_adapter(u32 number)
{
	char name[sizeof("i2c-4294967295")];
	struct device *dev;

	snprintf(name, sizeof(name), "i2c-%u", number);
	dev = bus_find_device_by_name(&i2c_bus_type, NULL, name);
	if (dev && dev->type == &i2c_adapter_type)
		return to_i2c_adapter(dev);

	put_device(dev);

	return NULL;
}

/* The driver's I2C ids are its compatibles without the vendor. Returns NULL for any other. */
static const char *client_type(const char *compatible)
{
	const struct of_device_id *id;

	for (id = lcd1602_i2c_driver.driver.of_match_table; id->compatible[0]; id++)
		if (!strcmp(id->compatible, compatible))
			return strchr(compatible, ',') + 1;

	return NULL;
}

/*
 * An adapter that goes away unregisters its clients, and must not race with remove_client().
 * So the client joins those made through new_device in sysfs, whose list has a lock for that.
 */
static int add_client(struct lcd1602_instance *instance, const char *title,
		      const struct list_head *settings, const char *type)
{
	const struct lcd1602_setting *bus = lcd1602_settings_find(settings, "i2c-bus");
	const struct lcd1602_setting *reg = lcd1602_settings_find(settings, "reg");
	struct i2c_board_info info = { .swnode = &instance->node };
	u32 address = reg ? reg->numbers[0] : 0;
	struct i2c_adapter *adapter;
	struct i2c_client *client;

	if (!type)
		return refuse(title, -EINVAL, "compatible: the driver knows no such device");
	if (address < FIRST_ADDRESS || address > LAST_ADDRESS)
		return refuse(title, -EINVAL, "reg must be 0x08 to 0x77");
	if (!bus)
		return refuse(title, -EINVAL, "i2c-bus is not set");

	adapter = find_adapter(bus->numbers[0]);
	if (!adapter)
		return refuse(title, -ENODEV, "i2c-bus: there is no such adapter");

	instance->adapter = adapter;
	snprintf(instance->name, sizeof(instance->name), "%d-%04x", adapter->nr, address);
	add_lookups(instance);

	strscpy(info.type, type, sizeof(info.type));
	info.addr = address;

	mutex_lock(&adapter->userspace_clients_lock);
	client = i2c_new_client_device(adapter, &info);
	if (!IS_ERR(client)) {
		list_add_tail(&client->detected, &adapter->userspace_clients);
		instance->dev = get_device(&client->dev);
	}
	mutex_unlock(&adapter->userspace_clients_lock);

	if (PTR_ERR_OR_ZERO(client) == -EBUSY)
		return refuse(title, -EBUSY, "reg: another device has that address");

	return PTR_ERR_OR_ZERO(client);
}

static void remove_client(struct lcd1602_instance *instance)
{
	struct i2c_client *client = to_i2c_client(instance->dev);

	mutex_lock(&instance->adapter->userspace_clients_lock);
	/* The adapter's removal, or its delete_device in sysfs, may have come first. */
	if (device_is_registered(&client->dev)) {
		list_del(&client->detected);
		i2c_unregister_device(client);
	}
	mutex_unlock(&instance->adapter->userspace_clients_lock);
}

/*
 * Registering a device does not tell whether probe worked, and may leave probing for later.
 * An explicit attempt returns probe's own error. It gives -EBUSY if the driver is bound already.
 */
static int bind_driver(struct lcd1602_instance *instance, struct device_driver *driver)
{
	int err = device_driver_attach(driver, instance->dev);

	return lcd1602_instance_is_bound(instance) ? 0 : err ?: -ENODEV;
}

static int add_device(struct lcd1602_instance *instance, const char *title,
		      const struct list_head *settings)
{
	const struct lcd1602_setting *compatible = lcd1602_settings_find(settings, "compatible");

	if (!compatible)
		return refuse(title, -EINVAL, "compatible is not set");

	instance->node.properties = lcd1602_settings_to_properties(settings);
	if (!instance->node.properties)
		return -ENOMEM;

	if (!strcmp(compatible->text, GPIO_COMPATIBLE))
		return add_platform_device(instance) ?:
		       bind_driver(instance, &lcd1602_platform_driver.driver);

	if (!IS_ENABLED(CONFIG_LCD1602_I2C))
		return refuse(title, -EOPNOTSUPP, "compatible: the driver was built without I2C");

	return add_client(instance, title, settings, client_type(compatible->text)) ?:
	       bind_driver(instance, &lcd1602_i2c_driver.driver);
}

static int add_device_with_gpios(struct lcd1602_instance *instance, const char *title,
				 const struct list_head *settings)
{
	const struct lcd1602_setting *chip = lcd1602_settings_find(settings, "gpio-chip");
	struct device *provider;
	bool can_be_unbound;
	int err;

	if (!chip)
		return refuse(title, -EINVAL, "gpio-chip is not set");

	provider = get_gpio_provider(chip->text);
	if (IS_ERR(provider))
		return refuse(title, -ENODEV, "gpio-chip: no chip has that label");

	can_be_unbound = provider && provider->driver;
	instance->lookups = lcd1602_settings_to_lookups(settings, chip->text);
	err = instance->lookups ? add_device(instance, title, settings) : -ENOMEM;

	/* As a device tree node would, have the panel unbound before its GPIO chip goes. */
	if (!err && can_be_unbound && !device_link_add(instance->dev, provider, 0))
		err = -ENODEV;
	put_device(provider);

	return err;
}

/**
 * lcd1602_instance_create() - make a panel's device, and bind the driver to it
 * @instance: must have no device
 * @title: the name of the panel's directory, for the log
 * @settings: must not change until lcd1602_instance_destroy()
 *
 * Return: 0, or a negative errno with nothing left behind.
 */
int lcd1602_instance_create(struct lcd1602_instance *instance, const char *title,
			    const struct list_head *settings)
{
	int err;

	if (lcd1602_settings_count_gpios(settings))
		err = add_device_with_gpios(instance, title, settings);
	else
		err = add_device(instance, title, settings);
	if (err)
		lcd1602_instance_destroy(instance);

	return err;
}

/* Undoes as much of lcd1602_instance_create() as was done, which may be nothing. */
void lcd1602_instance_destroy(struct lcd1602_instance *instance)
{
	if (IS_ENABLED(CONFIG_LCD1602_I2C) && instance->adapter) {
		if (instance->dev)
			remove_client(instance);
		put_device(&instance->adapter->dev);
	} else if (instance->dev) {
		platform_device_unregister(to_platform_device(instance->dev));
	}
	put_device(instance->dev);

	if (instance->fwnode)
		fwnode_remove_software_node(instance->fwnode);
	if (instance->lookups && instance->lookups->dev_id)
		gpiod_remove_lookup_table(instance->lookups);
	if (instance->id)
		ida_free(&platform_ids, instance->id - 1);
	kfree(instance->lookups);
	kfree(instance->node.properties);
	memset(instance, 0, sizeof(*instance));
}

bool lcd1602_instance_is_bound(const struct lcd1602_instance *instance)
{
	bool bound;

	if (!instance->dev)
		return false;

	/* The lock waits for a probe or an unbind that is under way. */
	device_lock(instance->dev);
	bound = instance->dev->driver;
	device_unlock(instance->dev);

	return bound;
}

/* If so, i2c_del_adapter() is waiting for lcd1602_instance_destroy() to drop its reference. */
bool lcd1602_instance_lost_adapter(const struct lcd1602_instance *instance)
{
	struct i2c_adapter *adapter;

	if (!IS_ENABLED(CONFIG_LCD1602_I2C) || !instance->adapter)
		return false;

	/* No other adapter can have its number while that reference is held. */
	adapter = find_adapter(instance->adapter->nr);
	if (adapter)
		put_device(&adapter->dev);

	return !adapter;
}
