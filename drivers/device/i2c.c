// SPDX-License-Identifier: GPL-2.0
/* The I2C driver. It picks the kind of bus by the compatible, and leaves the rest to probe.c. */

#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include "../base/compat.h"
#include "../bus/bus.h"
#include "device.h"

static const struct of_device_id i2c_of_match[] = {
	{ .compatible = "hit,hd44780-pcf8574", .data = &lcd1602_pcf8574_kind },
	{ .compatible = "hit,hd44780-mcp23008", .data = &lcd1602_mcp23008_kind },
	{ .compatible = "hit,hd44780-mcp23017", .data = &lcd1602_plate_kind },
	{ .compatible = "icore,aip31068", .data = &lcd1602_aip31068_kind },
	{ .compatible = "sitronix,st7032", .data = &lcd1602_st7032_kind },
	{ }
};
MODULE_DEVICE_TABLE(of, i2c_of_match);

/* For clients made through new_device or configfs: each compatible without its vendor. */
static const struct i2c_device_id i2c_ids[] = {
	{ .name = "lcd1602", .driver_data = (kernel_ulong_t)&lcd1602_pcf8574_kind },
	{ .name = "hd44780-pcf8574", .driver_data = (kernel_ulong_t)&lcd1602_pcf8574_kind },
	{ .name = "hd44780-mcp23008", .driver_data = (kernel_ulong_t)&lcd1602_mcp23008_kind },
	{ .name = "hd44780-mcp23017", .driver_data = (kernel_ulong_t)&lcd1602_plate_kind },
	{ .name = "aip31068", .driver_data = (kernel_ulong_t)&lcd1602_aip31068_kind },
	{ .name = "st7032", .driver_data = (kernel_ulong_t)&lcd1602_st7032_kind },
	{ }
};
MODULE_DEVICE_TABLE(i2c, i2c_ids);

static int lcd1602_i2c_probe(struct i2c_client *client)
{
	const struct lcd1602_bus_kind *kind = i2c_get_match_data(client);

	return kind ? lcd1602_probe(&client->dev, kind) : -ENODEV;
}

static void lcd1602_i2c_shutdown(struct i2c_client *client)
{
	lcd1602_shutdown(&client->dev);
}

struct i2c_driver lcd1602_i2c_driver = {
	.driver = {
		.name = "lcd1602",
		.of_match_table = i2c_of_match,
		.pm = pm_sleep_ptr(&lcd1602_pm_ops),
	},
	.I2C_PROBE = lcd1602_i2c_probe,
	.shutdown = lcd1602_i2c_shutdown,
	.id_table = i2c_ids,
};
EXPORT_SYMBOL_GPL(lcd1602_i2c_driver);

int lcd1602_i2c_register(void)
{
	return i2c_add_driver(&lcd1602_i2c_driver);
}

void lcd1602_i2c_unregister(void)
{
	i2c_del_driver(&lcd1602_i2c_driver);
}
