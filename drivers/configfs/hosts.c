// SPDX-License-Identifier: GPL-2.0
/*
 * Keeps a panel's I2C adapter and GPIO chip from being unplugged while the panel is made.
 *
 * Either is removed by the driver of some device above it, its host, and the driver core holds
 * the host's lock for as long as that driver's remove() runs. So whoever holds that lock and then
 * finds the adapter or chip knows that it will stay.
 */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/sched/signal.h>
#include <linux/string.h>

#include "compat.h"
#include "instance.h"

struct chip_search {
	const char *label;
	struct device **host;
};

static int match_chip(struct gpio_chip *chip, GPIO_MATCH_CONST void *data)
{
	const struct chip_search *search = data;

	if (!chip->label || strcmp(chip->label, search->label))
		return false;

	*search->host = get_bound_ancestor(chip->parent);

	return true;
}

/* Returns the host with a reference, %NULL for a chip that has none, or ERR_PTR(-ENODEV). */
static struct device *chip_host(const char *label)
{
	struct device *host = ERR_PTR(-ENODEV);
	struct chip_search search = { label, &host };

	for_gpio_chips(&search, match_chip);

	return host;
}

static void put_hosts(struct lcd1602_hosts *hosts)
{
	put_device(hosts->gpio);
	put_device(hosts->i2c);
}

static int find_hosts(struct lcd1602_hosts *hosts, const struct lcd1602_wiring *wiring,
		      const char *title)
{
	*hosts = (struct lcd1602_hosts){ };

	if (wiring->chip)
		hosts->gpio = chip_host(wiring->chip);
	if (IS_ERR(hosts->gpio))
		return refuse(title, -ENODEV, "gpio-chip: no chip has that label");

	if (IS_ENABLED(CONFIG_LCD1602_I2C) && wiring->client_type)
		hosts->i2c = lcd1602_adapter_host(wiring->bus);
	if (IS_ERR(hosts->i2c)) {
		put_device(hosts->gpio);
		return refuse(title, -ENODEV, "i2c-bus: there is no such adapter");
	}

	return 0;
}

/*
 * Never waits. Two hosts have no fixed order. And a host whose adapter has gone keeps its lock
 * until all files of /dev/i2c-N are closed, of which our caller may have one.
 */
static bool try_lock_hosts(struct lcd1602_hosts *hosts)
{
	if (hosts->i2c && !device_trylock(hosts->i2c))
		return false;
	if (!hosts->gpio || hosts->gpio == hosts->i2c || device_trylock(hosts->gpio))
		return true;

	if (hosts->i2c)
		device_unlock(hosts->i2c);

	return false;
}

static void unlock_hosts(struct lcd1602_hosts *hosts)
{
	if (hosts->gpio && hosts->gpio != hosts->i2c)
		device_unlock(hosts->gpio);
	if (hosts->i2c)
		device_unlock(hosts->i2c);
}

/* Under the hosts' locks. Returns 0, -ENODEV, or -EAGAIN if it is worth another try. */
static int confirm_hosts(struct lcd1602_hosts *hosts, const struct lcd1602_wiring *wiring,
			 const char *title)
{
	struct lcd1602_hosts now;
	int err;

	err = find_hosts(&now, wiring, title);
	if (err)
		return err;

	put_hosts(&now);
	if (now.i2c != hosts->i2c || now.gpio != hosts->gpio)
		return -EAGAIN;

	/* The driver core lets go of the lock while it unbinds the chip's other users. */
	if (hosts->gpio && READ_ONCE(hosts->gpio->links.status) == DL_DEV_UNBINDING)
		return refuse(title, -ENODEV, "gpio-chip: the chip is being removed");

	if (IS_ENABLED(CONFIG_LCD1602_I2C) && wiring->client_type) {
		hosts->adapter = lcd1602_adapter_hold(wiring->bus);
		if (IS_ERR(hosts->adapter))
			return PTR_ERR(hosts->adapter);
		if (!hosts->adapter)
			return refuse(title, -ENODEV, "i2c-bus: the adapter is being removed");
	}

	return 0;
}

static int try_hold_hosts(struct lcd1602_hosts *hosts, const struct lcd1602_wiring *wiring,
			  const char *title)
{
	int err;

	err = find_hosts(hosts, wiring, title);
	if (err)
		return err;

	err = -EAGAIN;
	if (try_lock_hosts(hosts)) {
		err = confirm_hosts(hosts, wiring, title);
		if (!err)
			return 0;
		unlock_hosts(hosts);
	}
	put_hosts(hosts);

	return err;
}

/**
 * lcd1602_hosts_hold() - hold off the unplugging of a panel's adapter and GPIO chip
 * @hosts: receives what lcd1602_hosts_release() must let go of
 * @wiring: names the adapter and the chip
 * @title: the name of the panel's directory, for the log
 *
 * Return: 0, -ENODEV if one of them is not there, or -EINTR after a fatal signal.
 */
int lcd1602_hosts_hold(struct lcd1602_hosts *hosts, const struct lcd1602_wiring *wiring,
		       const char *title)
{
	int err;

	while ((err = try_hold_hosts(hosts, wiring, title)) == -EAGAIN) {
		schedule_timeout_killable(1);
		if (fatal_signal_pending(current))
			return -EINTR;
	}

	return err;
}

void lcd1602_hosts_release(struct lcd1602_hosts *hosts)
{
	if (IS_ENABLED(CONFIG_LCD1602_I2C) && hosts->adapter)
		lcd1602_adapter_release(hosts->adapter);
	unlock_hosts(hosts);
	put_hosts(hosts);
}
