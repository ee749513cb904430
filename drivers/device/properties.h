/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD1602_PROPERTIES_H
#define LCD1602_PROPERTIES_H

#include <linux/types.h>

#include "../base/layout.h"
#include "../panel/panel.h"

/**
 * struct lcd1602_properties - what a node says, apart from its wiring
 * @layout: how the panel is built
 * @panel: its controllers
 * @bus_type: one of LCD1602_BUS_*
 * @charlcd_node: it is also /dev/lcd
 * @overflow: one of &enum lcd1602_overflow, at first
 * @refresh_ms: the period of self-repair at first
 * @label: its stable name, or %NULL
 * @boot_message: or %NULL
 * @shutdown_message: or %NULL
 *
 * The strings are the node's own, and last only while the driver is bound.
 */
struct lcd1602_properties {
	struct lcd1602_layout layout;
	struct lcd1602_panel_config panel;
	u8 bus_type;
	bool charlcd_node;
	u8 overflow;
	u32 refresh_ms;
	const char *label;
	const char *boot_message;
	const char *shutdown_message;
};

const char *lcd1602_overflow_name(unsigned int overflow);
int lcd1602_properties_read(const struct lcd1602_bus *bus, struct lcd1602_properties *props);

#endif
