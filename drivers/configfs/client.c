// SPDX-License-Identifier: GPL-2.0
/* The I2C side of instance.c: makes and removes a client on an adapter that may be unplugged. */

#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/string.h>

#include "../device/device.h"
#include "client.h"
#include "instance.h"
#include "settings.h"

/* The I2C specification reserves the other 7-bit addresses. */
#define FIRST_ADDRESS		0x08
#define LAST_ADDRESS		0x77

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
 * An adapter that goes away unregisters its clients, and must not race with our own removal.
 * So the client joins those made through new_device in sysfs, whose list has a lock for that.
 */
int lcd1602_instance_add_client(struct lcd1602_instance *instance, const char *title,
				const struct list_head *settings, const char *compatible)
{
	const char *type = client_type(compatible);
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

/* Unregisters the client, if one was made, and lets go of the adapter. */
void lcd1602_instance_remove_client(struct lcd1602_instance *instance)
{
	mutex_lock(&instance->adapter->userspace_clients_lock);
	/* The adapter's removal, or its delete_device in sysfs, may have come first. */
	if (instance->dev && device_is_registered(instance->dev)) {
		struct i2c_client *client = to_i2c_client(instance->dev);

		list_del(&client->detected);
		i2c_unregister_device(client);
	}
	mutex_unlock(&instance->adapter->userspace_clients_lock);
	put_device(&instance->adapter->dev);
}

/* If so, i2c_del_adapter() is waiting for lcd1602_instance_destroy() to drop its reference. */
bool lcd1602_instance_lost_adapter(const struct lcd1602_instance *instance)
{
	struct i2c_adapter *adapter;

	if (!instance->adapter)
		return false;

	/* No other adapter can have its number while that reference is held. */
	adapter = find_adapter(instance->adapter->nr);
	if (adapter)
		put_device(&adapter->dev);

	return !adapter;
}
