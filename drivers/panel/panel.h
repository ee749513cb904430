/* SPDX-License-Identifier: GPL-2.0 */
/* A panel's controllers, made to match a frame. Everything here sleeps. */
#ifndef LCD1602_PANEL_H
#define LCD1602_PANEL_H

#include <linux/types.h>

#include "../device/properties.h"
#include "plan.h"
#include "transfer.h"

/**
 * struct lcd1602_controller - one of a panel's controllers
 * @hd: how to reach it
 * @shadow: what it is believed to hold
 */
struct lcd1602_controller {
	struct hd44780 hd;
	struct lcd1602_shadow shadow;
};

/**
 * struct lcd1602_panel - the panel itself
 * @bus: its wires
 * @busy_flag: it may be read
 * @answered: it has been read at some time, so R/W does reach it
 * @deaf: its busy flag never drops, so it is not read after all
 * @frame: what it should show
 * @plan: room for an update
 * @sweep: where in the shadows the sweep goes on, or 0 between sweeps
 * @controllers: as many as the bus has enables
 */
struct lcd1602_panel {
	struct lcd1602_bus *bus;
	bool busy_flag;
	bool answered;
	bool deaf;
	struct lcd1602_frame frame;
	struct lcd1602_plan plan;
	unsigned int sweep;
	struct lcd1602_controller controllers[LCD1602_MAX_CONTROLLERS];
};

static inline struct lcd1602_controller *lcd1602_panel_end(struct lcd1602_panel *panel)
{
	return panel->controllers + panel->bus->enables;
}

/* panel.c */
void lcd1602_panel_setup(struct lcd1602_panel *panel, struct lcd1602_bus *bus,
			 const struct lcd1602_properties *props);
int lcd1602_panel_paint(struct lcd1602_panel *panel);
int lcd1602_panel_repaint(struct lcd1602_panel *panel);
int lcd1602_panel_init(struct lcd1602_panel *panel);
int lcd1602_panel_sweep(struct lcd1602_panel *panel);
int lcd1602_panel_read(struct lcd1602_panel *panel, struct lcd1602_ram *ram);

/* selftest.c */
void lcd1602_self_test(struct lcd1602_panel *panel, struct lcd1602_self_test *result);

#endif
