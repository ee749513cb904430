// SPDX-License-Identifier: GPL-2.0
/*
 * HD44780 character panels on GPIOs and I2C backpacks.
 *
 * Writers change a picture of what the panel should show. One worker makes the
 * panel match it. Calls go from left to right only:
 *
 *	file  - parser -+
 *	ioctl ----------+- screen - charset - update - hd44780 - gpio | backpack
 *	backlight ------+
 *
 * Documentation/design.md has the reasons.
 */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "../bus/bus.h"

static int __init lcd1602_init(void)
{
	int err;

	err = platform_driver_register(&lcd1602_gpio_driver);
	if (err)
		return err;

	err = i2c_add_driver(&lcd1602_backpack_driver);
	if (err)
		platform_driver_unregister(&lcd1602_gpio_driver);

	return err;
}
module_init(lcd1602_init);

static void __exit lcd1602_exit(void)
{
	i2c_del_driver(&lcd1602_backpack_driver);
	platform_driver_unregister(&lcd1602_gpio_driver);
}
module_exit(lcd1602_exit);

MODULE_DESCRIPTION("HD44780 character panels on GPIOs and I2C backpacks");
MODULE_LICENSE("GPL");
