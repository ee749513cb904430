/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD1602_LED_H
#define LCD1602_LED_H

struct lcd1602;

int lcd1602_led_register(struct lcd1602 *lcd, const char *name);

#endif
