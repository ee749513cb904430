// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: HD44780 character panels on GPIOs and I2C
 *
 * Writers change a picture of what the panel should show. One worker makes the panel match
 * it. Documentation/internals/design.md has the map of all folders. This one is the kernel's side:
 *
 * - main.c, i2c.c and virtual.c register the drivers. probe.c and properties.c bind a panel,
 *   and lcd.c puts its parts together in a &struct lcd1602.
 * - file.c, ioctl.c, serial.c, sysfs.c and led.c are the ways in. They lock, copy and wait,
 *   and leave the rest to input/ and screen/.
 * - worker.c shows each change on the hardware, and repair.c keeps the hardware right.
 *
 * A panel has two mutexes. &lcd1602_hardware.lock guards the bus, and is taken first.
 * &lcd1602.lock guards the screens and the open files, and is never held across the bus, so
 * write() does not wait for the panel.
 *
 * These are all the timers and work items:
 *
 * - &lcd1602.update (worker.c) is a delayed work on the panel's ordered, freezable queue. It
 *   runs at once after a change, at the end of a hold, at each step of scrolling text, and
 *   when a cover, a timed light or a flash ends. screen/display.c chooses the time.
 * - &lcd1602_hardware.work (repair.c) is a delayed work on the same queue. It runs each step
 *   of the periodic refresh, and tries an offline panel again. With a refresh interval of 0
 *   it does not run while the panel is online.
 * - The GPIO bus has an hrtimer (bus/ticker.c), which sends the bytes of one transfer at the
 *   controller's pace. It runs only while a task that holds the hardware's lock waits for it.
 * - The input core polls the keys of Adafruit's plate (bus/plate.c), and only while a
 *   program has their input device open.
 *
 * lcd1602_worker_stop() ends the first three before any managed resource is released.
 */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "../bus/bus.h"
#include "device.h"

static const struct of_device_id platform_of_match[] = {
	{ .compatible = "hit,hd44780-lcd1602" },
	{ }
};
MODULE_DEVICE_TABLE(of, platform_of_match);

/* @driver_data is set for the panel that has no hardware. */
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
