/* SPDX-License-Identifier: GPL-2.0 */
/* The backlight as an LED class device. */
#ifndef LCD1602_LED_H
#define LCD1602_LED_H

struct lcd1602;
struct lcd1602_led;

#if IS_ENABLED(CONFIG_LEDS_CLASS)
int lcd1602_led_register(struct lcd1602 *lcd, const char *name);
void lcd1602_led_follow_page(struct lcd1602_led *led);
#else
static inline int lcd1602_led_register(struct lcd1602 *lcd, const char *name) { return 0; }
static inline void lcd1602_led_follow_page(struct lcd1602_led *led) { }
#endif

#endif
