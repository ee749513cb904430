/* SPDX-License-Identifier: GPL-2.0 */
/* The choice of which shapes of the font get one of CGRAM's eight slots. */
#ifndef LCD1602_SLOTS_H
#define LCD1602_SLOTS_H

#include <linux/types.h>

#include "../screen/screen.h"

/* Different characters that can compete in one frame: enough to fill every slot. */
#define LCD1602_MAX_DEMANDS	40

/**
 * struct lcd1602_choice - the shapes that are drawn from the font
 * @shapes: their numbers, from lcd1602_font_shape()
 * @count: entries in @shapes. With scrolling text this can exceed @room: the
 *	shapes then take turns in the slots, as they come into view.
 * @room: the slots that the user's glyphs left for them
 * @generation: the generation of the screen that they were chosen for
 * @scroll_hash: identifies the text that was scrolling, or is 0 if none was
 * @demand_at: working space, too large for the stack. For each character of the
 *	scrolling text it holds the index of that character's demand.
 */
struct lcd1602_choice {
	u16 shapes[LCD1602_MAX_DEMANDS];
	u8 count;
	u8 room;
	u32 generation;
	u32 scroll_hash;
	u8 demand_at[LCD1602_SCROLLED];
};

void lcd1602_slots_choose(struct lcd1602_choice *choice, const struct lcd1602_screen *screen,
			  unsigned int room);
int lcd1602_slots_find(const struct lcd1602_choice *choice, unsigned int rom, u32 *ch);

#endif
