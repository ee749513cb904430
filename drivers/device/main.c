// SPDX-License-Identifier: GPL-2.0
/*
 * HD44780 character panels on GPIOs and I2C.
 *
 * Writers change a picture of what the panel should show. One worker makes the
 * panel match it. Documentation/design.md has the map.
 */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "../bus/bus.h"
#include "i2c.h"
#include "probe.h"
#include "virtual.h"

static const struct of_device_id platform_of_match[] = {
	{ .compatible = "hit,hd44780-lcd1602" },
	{ }
};
MODULE_DEVICE_TABLE(of, platform_of_match);

static const struct platform_device_id platform_ids[] = {
	{ .name = "lcd1602" },
	{ .name = LCD1602_VIRTUAL_NAME, .driver_data = true },
	{ }
};

static int lcd1602_platform_probe(struct platform_device *pdev)
{
	const struct platform_device_id *id = platform_get_device_id(pdev);

	if (id && id->driver_data)
		return lcd1602_probe(&pdev->dev, &lcd1602_nowhere_kind);
	if (!IS_ENABLED(CONFIG_LCD1602_GPIO))
		return dev_err_probe(&pdev->dev, -EOPNOTSUPP,
				     "built without CONFIG_LCD1602_GPIO\n");

	return lcd1602_probe(&pdev->dev, &lcd1602_gpio_kind);
}

static void lcd1602_platform_shutdown(struct platform_device *pdev)
{
	lcd1602_shutdown(&pdev->dev);
}

struct platform_driver lcd1602_platform_driver = {
	.driver = {
		.name = "lcd1602",
		.of_match_table = platform_of_match,
		.pm = pm_sleep_ptr(&lcd1602_pm_ops),
	},
	.probe = lcd1602_platform_probe,
	.shutdown = lcd1602_platform_shutdown,
	.id_table = platform_ids,
};
EXPORT_SYMBOL_GPL(lcd1602_platform_driver);

static int __init lcd1602_init(void)
{
	int err;

	err = platform_driver_register(&lcd1602_platform_driver);
	if (err)
		return err;

	err = lcd1602_i2c_register();
	if (err)
		goto out_platform;

	err = lcd1602_virtual_add();
	if (!err)
		return 0;

	lcd1602_i2c_unregister();
out_platform:
	platform_driver_unregister(&lcd1602_platform_driver);

	return err;
}
module_init(lcd1602_init);

static void __exit lcd1602_exit(void)
{
	lcd1602_virtual_remove();
	lcd1602_i2c_unregister();
	platform_driver_unregister(&lcd1602_platform_driver);
}
module_exit(lcd1602_exit);

MODULE_DESCRIPTION("HD44780 character panels on GPIOs and I2C");
MODULE_LICENSE("GPL");
