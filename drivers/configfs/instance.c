// SPDX-License-Identifier: GPL-2.0
/* Makes a platform device or an I2C client from settings, binds the driver, and undoes both. */

#include <linux/gpio/machine.h>
#include <linux/i2c.h>
#include <linux/idr.h>
#include <linux/platform_device.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../device/device.h"
#include "instance.h"
#include "settings.h"

#define GPIO_COMPATIBLE		"hit,hd44780-lcd1602"
#define PLATFORM_NAME		"lcd1602"

/* The I2C specification reserves the other 7-bit addresses. */
#define FIRST_ADDRESS		0x08
#define LAST_ADDRESS		0x77

static DEFINE_IDA(platform_ids);

static int read_wiring(struct lcd1602_wiring *wiring, const char *title,
		       const struct list_head *settings)
{
	const struct lcd1602_setting *compatible = lcd1602_settings_find(settings, "compatible");
	const struct lcd1602_setting *chip = lcd1602_settings_find(settings, "gpio-chip");
	const struct lcd1602_setting *bus = lcd1602_settings_find(settings, "i2c-bus");
	const struct lcd1602_setting *reg = lcd1602_settings_find(settings, "reg");

	if (lcd1602_settings_count_gpios(settings)) {
		if (!chip)
			return refuse(title, -EINVAL, "gpio-chip is not set");
		wiring->chip = chip->text;
	}

	if (!compatible)
		return refuse(title, -EINVAL, "compatible is not set");
	if (!strcmp(compatible->text, GPIO_COMPATIBLE))
		return 0;
	if (!IS_ENABLED(CONFIG_LCD1602_I2C))
		return refuse(title, -EOPNOTSUPP, "compatible: the driver was built without I2C");

	wiring->client_type = lcd1602_client_type(compatible->text);
	if (!wiring->client_type)
		return refuse(title, -EINVAL, "compatible: the driver knows no such device");
	if (!reg || reg->numbers[0] < FIRST_ADDRESS || reg->numbers[0] > LAST_ADDRESS)
		return refuse(title, -EINVAL, "reg must be 0x08 to 0x77");
	if (!bus)
		return refuse(title, -EINVAL, "i2c-bus is not set");

	wiring->address = reg->numbers[0];
	wiring->bus = bus->numbers[0];

	return 0;
}

/*
 * The node is attached and detached here, as the I2C core does for a client. Given as the
 * device's properties, it would be leaked if the device failed to register. Given as its fwnode,
 * Linux 7.3 would read it after freeing it, whenever a device link has the device's last reference.
 */
static int add_platform_device(struct lcd1602_instance *instance)
{
	struct platform_device *pdev;
	int id, err;

	id = ida_alloc(&platform_ids, GFP_KERNEL);
	if (id < 0)
		return id;

	instance->id = id + 1;
	snprintf(instance->name, sizeof(instance->name), PLATFORM_NAME ".%d", id);
	add_lookups(instance);

	pdev = platform_device_alloc(PLATFORM_NAME, id);
	if (!pdev)
		return -ENOMEM;

	err = device_add_software_node(&pdev->dev, &instance->node) ?: platform_device_add(pdev);
	if (err) {
		device_remove_software_node(&pdev->dev);
		platform_device_put(pdev);
		return err;
	}

	instance->dev = &pdev->dev;

	return 0;
}

static void remove_platform_device(struct lcd1602_instance *instance)
{
	platform_device_del(to_platform_device(instance->dev));
	device_remove_software_node(instance->dev);
}

/*
 * Registering a device does not tell whether probe worked, and may leave probing for later.
 * An explicit attempt returns probe's own error. It gives -EBUSY if the driver is bound already.
 */
static int bind_driver(struct lcd1602_instance *instance, struct device_driver *driver)
{
	int err = device_driver_attach(driver, instance->dev);

	/* gpiolib defers the probe if the module of the chip's driver is being unloaded. */
	if (err == -EAGAIN)
		err = -ENODEV;

	return lcd1602_instance_is_bound(instance) ? 0 : err ?: -ENODEV;
}

static int add_device(struct lcd1602_instance *instance, const struct lcd1602_hosts *hosts,
		      const char *title)
{
	int err;

	if (!IS_ENABLED(CONFIG_LCD1602_I2C) || !hosts->adapter)
		return add_platform_device(instance) ?:
		       bind_driver(instance, &lcd1602_platform_driver.driver);

	err = lcd1602_instance_add_client(instance, hosts->adapter);
	if (err == -EBUSY)
		return refuse(title, -EBUSY, "reg: another device has that address");

	return err ?: bind_driver(instance, &lcd1602_i2c_driver.driver);
}

static int make_panel(struct lcd1602_instance *instance, const char *title,
		      const struct list_head *settings)
{
	const struct lcd1602_wiring *wiring = &instance->wiring;
	struct lcd1602_hosts hosts;
	int err;

	instance->node.properties = lcd1602_settings_to_properties(settings);
	if (!instance->node.properties)
		return -ENOMEM;

	if (wiring->chip) {
		instance->lookups = lcd1602_settings_to_lookups(settings, wiring->chip);
		if (!instance->lookups)
			return -ENOMEM;
	}

	err = lcd1602_hosts_hold(&hosts, wiring, title);
	if (err)
		return err;

	err = add_device(instance, &hosts, title);
	/* As a device tree node would, have the panel unbound before its GPIO chip goes. */
	if (!err && hosts.gpio && !device_link_add(instance->dev, hosts.gpio, 0))
		err = -ENOMEM;
	/* Without that link, the driver must be off the lines before the chip is free to go. */
	if (err && instance->dev)
		device_release_driver(instance->dev);
	lcd1602_hosts_release(&hosts);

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

	err = read_wiring(&instance->wiring, title, settings) ?:
	      make_panel(instance, title, settings);
	if (err)
		lcd1602_instance_destroy(instance);

	return err;
}

/* Undoes as much of lcd1602_instance_create() as was done, which may be nothing. */
void lcd1602_instance_destroy(struct lcd1602_instance *instance)
{
	if (IS_ENABLED(CONFIG_LCD1602_I2C) && instance->dev && instance->wiring.client_type)
		lcd1602_instance_remove_client(instance);
	else if (instance->dev)
		remove_platform_device(instance);
	put_device(instance->dev);

	remove_lookups(instance);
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
