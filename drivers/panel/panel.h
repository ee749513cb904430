/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A panel: one or two controllers, which are made to show a frame. The caller lets only
 * one task in at a time, unless a function says otherwise. Most of the functions sleep.
 */
#ifndef LCD1602_PANEL_H
#define LCD1602_PANEL_H

#include <linux/types.h>

#include "drive.h"

struct lcd1602_bus;
struct lcd1602_frame;
struct lcd1602_panel;
struct lcd1602_ram;
struct lcd1602_screen;
struct lcd1602_self_test;

/**
 * struct lcd1602_panel_config - what the device's properties say of its controllers
 * @controller: one of LCD1602_CONTROLLER_*
 * @busy_flag: the controllers may be read
 * @delay_us: the longest that an instruction or a data byte takes
 * @delay_given: @delay_us is not a default, so the busy flag must not be read any sooner
 * @drive: the initial LCD voltage settings, for an ST7032
 */
struct lcd1602_panel_config {
	u8 controller;
	bool busy_flag;
	u32 delay_us;
	bool delay_given;
	struct st7032_drive drive;
};

struct lcd1602_panel *lcd1602_panel_alloc(struct lcd1602_bus *bus,
					  const struct lcd1602_panel_config *config);
void lcd1602_panel_render(struct lcd1602_panel *panel, const struct lcd1602_screen *screen);
const struct lcd1602_frame *lcd1602_panel_frame(const struct lcd1602_panel *panel);

int lcd1602_panel_paint(struct lcd1602_panel *panel);
int lcd1602_panel_repaint(struct lcd1602_panel *panel);
int lcd1602_panel_init(struct lcd1602_panel *panel);
int lcd1602_panel_read(struct lcd1602_panel *panel, struct lcd1602_ram *ram);
void lcd1602_panel_test(struct lcd1602_panel *panel, struct lcd1602_self_test *result);
u32 lcd1602_panel_capabilities(const struct lcd1602_panel *panel);
u8 lcd1602_panel_contrast(const struct lcd1602_panel *panel);
int lcd1602_panel_set_contrast(struct lcd1602_panel *panel, u8 contrast, bool online);

int lcd1602_panel_sweep(struct lcd1602_panel *panel);
void lcd1602_panel_end_sweep(struct lcd1602_panel *panel);
bool lcd1602_panel_is_sweeping(const struct lcd1602_panel *panel);
unsigned int lcd1602_panel_sweep_rests(const struct lcd1602_panel *panel);
bool lcd1602_panel_shows_cursor(const struct lcd1602_panel *panel);

#endif
