/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD1602_PROPERTIES_H
#define LCD1602_PROPERTIES_H

#include <linux/types.h>

#include "../base/layout.h"

#define LCD1602_DEFAULT_REFRESH_MS	5000
#define LCD1602_MAX_REFRESH_MS		3600000

struct lcd1602_bus;

/**
 * struct lcd1602_properties - what a node says, apart from its wiring
 * @layout: how the panel is built
 * @controller: one of LCD1602_CONTROLLER_*
 * @busy_flag: the panel may be read
 * @charlcd_node: it is also /dev/lcd
 * @delay_us: the longest that an instruction takes
 * @refresh_ms: the period of self-repair at first
 * @label: its stable name, or %NULL
 * @boot_message: or %NULL
 * @shutdown_message: or %NULL
 *
 * The strings are the node's own, and last only while the driver is bound.
 */
struct lcd1602_properties {
	struct lcd1602_layout layout;
	u8 controller;
	bool busy_flag;
	bool charlcd_node;
	u32 delay_us;
	u32 refresh_ms;
	const char *label;
	const char *boot_message;
	const char *shutdown_message;
};

int lcd1602_properties_read(const struct lcd1602_bus *bus, struct lcd1602_properties *props);

#endif
