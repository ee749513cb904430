/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A panel without its hardware: its screens, and when to show the top one.
 *
 * The display's owner is the kernel's worker, the emulator or a test. The owner lets
 * one caller in at a time, here and in the display's open files (input/client.h).
 */
#ifndef LCD1602_DISPLAY_H
#define LCD1602_DISPLAY_H

#include <linux/types.h>

#include "stack.h"

struct lcd1602_display;

/**
 * struct lcd1602_display_ops - what a display needs from its owner
 * @now_ms: gives the time in milliseconds, by a steady clock that is never 0
 * @schedule: asks for one call of lcd1602_display_update() after @delay_ms, in place
 *	of any that was asked for earlier
 * @alloc_cover: gives memory for a cover, or %NULL. Other callers may be let in meanwhile.
 * @free_cover: frees that memory
 */
struct lcd1602_display_ops {
	u64 (*now_ms)(void);
	void (*schedule)(struct lcd1602_display *display, unsigned int delay_ms);
	struct lcd1602_cover_screen *(*alloc_cover)(struct lcd1602_display *display);
	void (*free_cover)(struct lcd1602_cover_screen *cover);
};

/**
 * struct lcd1602_snapshot - what a reader can see of a screen
 * @length: bytes in @text
 * @text: as read() gives it, filled up with zeroes
 * @cgram: the user's glyphs if @text may show any, and otherwise zeroes
 * @display_off: the display is switched off
 */
struct lcd1602_snapshot {
	u16 length;
	u8 text[LCD1602_DUMP_SIZE];
	u8 cgram[HD44780_CGRAM_SIZE];
	bool display_off;
};

/**
 * struct lcd1602_hold - the wait for the rest of a half-written screen
 * @active: the top screen is not to be shown before @until_ms
 * @awaiting_text: the top screen is a new cover that has no text yet
 * @began_ms: when @active was set
 * @until_ms: when the hold ends, unless another write extends it
 * @limit_ms: the latest that @until_ms may become
 */
struct lcd1602_hold {
	bool active;
	bool awaiting_text;
	u64 began_ms;
	u64 until_ms;
	u64 limit_ms;
};

/**
 * struct lcd1602_visible - which screen is on top, for programs that act on keys
 * @cover: the &lcd1602_cover_screen.number of that screen, or 0 for the page
 * @serial: how often @cover has changed, or the panel has come back online
 * @since_ms: when @serial last rose, or 0
 */
struct lcd1602_visible {
	u32 cover;
	u32 serial;
	u64 since_ms;
};

/**
 * struct lcd1602_display - a panel without its hardware
 * @ops: the owner's functions
 * @capabilities: LCD1602_CAP_* flags; set by the owner
 * @bus: one of LCD1602_BUS_*; set by the owner
 * @controller: one of LCD1602_CONTROLLER_*; set by the owner
 * @overflow: one of &enum lcd1602_overflow, for every screen; set by the owner
 * @gone: the owner has let go of the panel, so the screens must stay as they are
 * @has_boot_message: the page holds the boot message and nothing else
 * @light_limit: the highest level that the light may have
 * @key_ms: when a program last reported a key, or 0
 * @key_light_end_ms: until when that key lights a dark panel, or 0 if it does not
 * @visible: which screen is on top
 * @changes: counts the changes, so that fsync() can tell when one has been shown
 * @hold: the wait for the rest of a half-written screen
 * @watched: a file has used poll(), so each update takes a snapshot
 * @snapshots: how many snapshots the updates have taken
 * @shown: the last of those snapshots
 * @stack: the screens
 */
struct lcd1602_display {
	const struct lcd1602_display_ops *ops;
	u32 capabilities;
	u8 bus;
	u8 controller;
	u8 overflow;
	bool gone;
	bool has_boot_message;
	u8 light_limit;
	u64 key_ms;
	u64 key_light_end_ms;
	struct lcd1602_visible visible;
	u32 changes;
	struct lcd1602_hold hold;
	bool watched;
	u32 snapshots;
	struct lcd1602_snapshot shown;
	struct lcd1602_stack stack;
};

/**
 * struct lcd1602_light_setting - what the backlight is to do
 * @brightness: its level, with the limit applied
 * @rgb: its colour, as 0xrrggbb
 */
struct lcd1602_light_setting {
	u8 brightness;
	u32 rgb;
};

/**
 * struct lcd1602_update - what the owner is to show next
 * @screen: the screen to render. It is valid only until another caller is let in.
 * @light: the backlight's setting
 * @init: the controllers are to be initialised first
 * @changes: the value of &lcd1602_display.changes that this update includes
 */
struct lcd1602_update {
	const struct lcd1602_screen *screen;
	struct lcd1602_light_setting light;
	bool init;
	u32 changes;
};

/* For the owner. */
void lcd1602_display_init(struct lcd1602_display *display, const struct lcd1602_layout *layout,
			  const struct lcd1602_display_ops *ops);
bool lcd1602_display_update(struct lcd1602_display *display, struct lcd1602_update *update);
void lcd1602_display_appeared(struct lcd1602_display *display);
void lcd1602_display_destroy(struct lcd1602_display *display);

/* successor.c */
void lcd1602_display_take_over(struct lcd1602_display *display, const struct lcd1602_display *old,
			       struct lcd1602_cover_screen **memory);

/* For whatever changes or reads the screens. */
void lcd1602_display_changed(struct lcd1602_display *display);
void lcd1602_display_end_hold(struct lcd1602_display *display);
void lcd1602_display_end_cover(struct lcd1602_display *display, struct lcd1602_cover_screen *cover);
void lcd1602_display_end_covers(struct lcd1602_display *display, u64 now_ms, u8 flags);
struct lcd1602_light_setting lcd1602_display_light(struct lcd1602_display *display);
bool lcd1602_display_is_dark(struct lcd1602_display *display);
void lcd1602_display_key_pressed(struct lcd1602_display *display, unsigned int light_ms);
void lcd1602_display_snapshot(struct lcd1602_display *display, struct lcd1602_snapshot *snapshot);

#endif
