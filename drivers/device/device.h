/* SPDX-License-Identifier: GPL-2.0 */
/* How a panel is bound, and the optional parts that come and go with that. */
#ifndef LCD1602_DEVICE_H
#define LCD1602_DEVICE_H

#include <linux/pm.h>

struct lcd1602;
struct lcd1602_bus_kind;
struct lcd1602_led;

/* Exported for lcd1602-configfs, which binds them to the devices that it makes. */
extern struct platform_driver lcd1602_platform_driver;
extern struct i2c_driver lcd1602_i2c_driver;

/* probe.c: what those two drivers share. */
int lcd1602_probe(struct device *dev, const struct lcd1602_bus_kind *kind);
void lcd1602_shutdown(struct device *dev);
extern const struct dev_pm_ops lcd1602_pm_ops;

/* i2c.c */
#if IS_ENABLED(CONFIG_LCD1602_I2C)
int lcd1602_i2c_register(void);
void lcd1602_i2c_unregister(void);
#else
static inline int lcd1602_i2c_register(void) { return 0; }
static inline void lcd1602_i2c_unregister(void) { }
#endif

/* virtual.c: the panel with no hardware that the module parameter "virtual" asks for. */
#define LCD1602_VIRTUAL_NAME	"lcd1602-virtual"

int lcd1602_virtual_add(void);
void lcd1602_virtual_remove(void);

/* led.c: the backlight as an LED class device. */
#if IS_ENABLED(CONFIG_LEDS_CLASS)
int lcd1602_led_register(struct lcd1602 *lcd, const char *name);
void lcd1602_led_follow_page(struct lcd1602_led *led);
#else
static inline int lcd1602_led_register(struct lcd1602 *lcd, const char *name) { return 0; }
static inline void lcd1602_led_follow_page(struct lcd1602_led *led) { }
#endif

#endif
