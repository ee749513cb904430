// SPDX-License-Identifier: GPL-2.0
/*
 * The I2C side of instance.c: makes and removes a client on an adapter that may go.
 *
 * An adapter that goes unregisters its clients, and no client may be unregistered twice. The
 * host's lock is not enough to prevent that, as a multiplexer removes its channels without it,
 * and the I2C core exports nothing else that would. So the client joins the list of those that
 * were made through new_device in sysfs. Whoever takes it off that list unregisters it.
 */

#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/string.h>

#include "../device/device.h"
#include "instance.h"

/* The driver's I2C ids are its compatibles without the vendor. Returns NULL for any other. */
const char *lcd1602_client_type(const char *compatible)
{
	const struct of_device_id *id;

	for (id = lcd1602_i2c_driver.driver.of_match_table; id->compatible[0]; id++)
		if (!strcmp(id->compatible, compatible))
			return strchr(id->compatible, ',') + 1;

	return NULL;
}

/*
 * Returns the adapter with a reference, or NULL. i2c_del_adapter() waits for that reference, so
 * do not keep it. Older kernels' i2c_get_adapter() can return one that is half made or released.
 */
static struct i2c_adapter *find_adapter(u32 bus)
{
	char name[sizeof("i2c-4294967295")];
	struct device *dev;

	snprintf(name, sizeof(name), "i2c-%u", bus);
	dev = bus_find_device_by_name(&i2c_bus_type, NULL, name);
	if (dev && i2c_verify_adapter(dev))
		return to_i2c_adapter(dev);

	put_device(dev);

	return NULL;
}

/* Returns the host with a reference, NULL for an adapter that has none, or ERR_PTR(-ENODEV). */
struct device *lcd1602_adapter_host(u32 bus)
{
	struct i2c_adapter *adapter = find_adapter(bus);
	struct device *host;

	if (!adapter)
		return ERR_PTR(-ENODEV);

	host = get_bound_ancestor(adapter->dev.parent);
	put_device(&adapter->dev);

	return host;
}

void lcd1602_adapter_release(struct i2c_adapter *adapter)
{
	mutex_unlock(&adapter->userspace_clients_lock);
	put_device(&adapter->dev);
}

/*
 * Returns the adapter, whose removal then waits for lcd1602_adapter_release(); NULL if it is
 * going; or ERR_PTR(-EAGAIN). It must not wait: the caller may have locked a GPIO expander on
 * this bus, and whoever has the list's lock may be waiting to delete that expander.
 */
struct i2c_adapter *lcd1602_adapter_hold(u32 bus)
{
	struct i2c_adapter *adapter = find_adapter(bus), *listed;

	if (!adapter)
		return NULL;
	if (!mutex_trylock(&adapter->userspace_clients_lock)) {
		put_device(&adapter->dev);
		return ERR_PTR(-EAGAIN);
	}

	/* The core withdraws an adapter's number before it goes through the list. */
	listed = i2c_get_adapter(adapter->nr);
	i2c_put_adapter(listed);
	if (listed)
		return adapter;

	lcd1602_adapter_release(adapter);

	return NULL;
}

/* Once the client has gone, another device may get its name, and must not get its lines. */
static int client_removed(struct notifier_block *block, unsigned long action, void *dev)
{
	struct lcd1602_instance *instance = container_of(block, struct lcd1602_instance, removal);

	if (action == BUS_NOTIFY_REMOVED_DEVICE && dev == instance->dev)
		remove_lookups(instance);

	return NOTIFY_DONE;
}

/* @adapter is from lcd1602_adapter_hold(). */
int lcd1602_instance_add_client(struct lcd1602_instance *instance, struct i2c_adapter *adapter)
{
	struct i2c_board_info info = {
		.addr = instance->wiring.address,
		.swnode = &instance->node,
	};
	struct i2c_client *client;

	strscpy(info.type, instance->wiring.client_type, sizeof(info.type));
	snprintf(instance->name, sizeof(instance->name), "%d-%04x", adapter->nr, info.addr);
	add_lookups(instance);

	client = i2c_new_client_device(adapter, &info);
	if (IS_ERR(client))
		return PTR_ERR(client);

	list_add_tail(&client->detected, &adapter->userspace_clients);
	instance->dev = get_device(&client->dev);
	if (!instance->lookups)
		return 0;

	instance->removal.notifier_call = client_removed;

	return bus_register_notifier(&i2c_bus_type, &instance->removal);
}

/* An adapter that is no longer found has finished with its clients, and needs no lock. */
void lcd1602_instance_remove_client(struct lcd1602_instance *instance)
{
	struct i2c_adapter *adapter = find_adapter(instance->wiring.bus);
	struct i2c_client *client = to_i2c_client(instance->dev);

	if (adapter)
		mutex_lock(&adapter->userspace_clients_lock);
	/* The adapter's removal, or its delete_device in sysfs, may have come first. */
	if (device_is_registered(&client->dev)) {
		list_del(&client->detected);
		i2c_unregister_device(client);
	}
	if (adapter)
		lcd1602_adapter_release(adapter);

	if (instance->lookups)
		bus_unregister_notifier(&i2c_bus_type, &instance->removal);
}
