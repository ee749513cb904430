/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD1602_PROPERTIES_H
#define LCD1602_PROPERTIES_H

#include <linux/types.h>

#include "../base/layout.h"
#include "../panel/panel.h"

/**
 * struct lcd1602_properties - what a node says, apart from its wiring
 * @layout: the panel's size, ROM and addressing
 * @panel: the model and timing of its controllers
 * @bus_type: one of LCD1602_BUS_*
 * @charlcd_node: also offer the panel as /dev/lcd
 * @overflow: the initial &enum lcd1602_overflow
 * @refresh_ms: the initial period of the refresh, or 0 for none
 * @label: a name that stays the same from boot to boot, or %NULL
 * @boot_message: text to show after probe, or %NULL
 * @shutdown_message: text to show at halt and reboot, or %NULL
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
