// SPDX-License-Identifier: GPL-2.0
/* Makes a platform device or an I2C client from settings, binds the driver, and undoes both. */

#include <linux/gpio/machine.h>
#include <linux/i2c.h>
#include <linux/idr.h>
#include <linux/platform_device.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../device/device.h"
#include "client.h"
#include "compat.h"
#include "instance.h"
#include "settings.h"

#define GPIO_COMPATIBLE		"hit,hd44780-lcd1602"
#define PLATFORM_NAME		"lcd1602"

static DEFINE_IDA(platform_ids);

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

	return lcd1602_instance_add_client(instance, title, settings, compatible->text) ?:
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
	if (IS_ENABLED(CONFIG_LCD1602_I2C) && instance->adapter)
		lcd1602_instance_remove_client(instance);
	else if (instance->dev)
		platform_device_unregister(to_platform_device(instance->dev));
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
