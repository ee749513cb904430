/* SPDX-License-Identifier: GPL-2.0 */
/* The backlight. Every call may sleep, and the caller keeps others off the panel's bus. */
#ifndef LCD1602_LIGHT_H
#define LCD1602_LIGHT_H

#include <linux/types.h>

struct lcd1602_bus;
struct lcd1602_light;

struct lcd1602_light *lcd1602_light_create(struct lcd1602_bus *bus);
u32 lcd1602_light_capabilities(const struct lcd1602_light *light);
int lcd1602_light_set(struct lcd1602_light *light, u8 level, u32 color);
void lcd1602_light_refresh(struct lcd1602_light *light);

#endif
