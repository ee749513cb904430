/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD1602_LED_H
#define LCD1602_LED_H

struct lcd1602;

#if IS_ENABLED(CONFIG_LEDS_CLASS)
int lcd1602_led_register(struct lcd1602 *lcd, const char *name);
#else
static inline int lcd1602_led_register(struct lcd1602 *lcd, const char *name) { return 0; }
#endif

#endif
