/* SPDX-License-Identifier: GPL-2.0 */
/* What a controller is believed to hold, and the bytes that would change that. */
#ifndef LCD1602_PLAN_H
#define LCD1602_PLAN_H

#include <linux/types.h>

#include "../render/frame.h"

/* A controller's RAM as one array: DDRAM, then CGRAM. A "position" is an index into it. */
#define LCD1602_CGRAM_START	HD44780_CELLS
#define LCD1602_RAM_SIZE	(HD44780_CELLS + HD44780_CGRAM_SIZE)

/*
 * The longest plan, in words: instructions or data bytes, each with its RS bit. An address
 * is set only where a byte is skipped, so a pass over a DDRAM line or a CGRAM slot takes
 * at most one word more than its length. Each line gets two passes and each slot one.
 * Five more words set the modes and the cursor.
 */
#define LCD1602_MAX_WORDS	(4 * (HD44780_LINE_CELLS + 1) + \
				 HD44780_SLOTS * (HD44780_SLOT_SIZE + 1) + 5)

/* In &lcd1602_plan.addresses: it is not known where the address counter is. */
#define LCD1602_NO_ADDRESS	0xff

/**
 * struct lcd1602_shadow - what one controller is believed to hold
 * @ram: its DDRAM and CGRAM
 * @stale: the bytes of @ram that must be written again, whether they differ or not
 * @user_slots: mask of the CGRAM slots that hold the user's glyphs, and not the font's
 * @position: its address counter as an index into @ram, or -1 if unknown
 * @function: its function set instruction, or 0 if unknown
 * @control: its display control instruction, or 0 if unknown
 */
struct lcd1602_shadow {
	u8 ram[LCD1602_RAM_SIZE];
	bool stale[LCD1602_RAM_SIZE];
	u8 user_slots;
	s16 position;
	u8 function;
	u8 control;
};

/**
 * struct lcd1602_plan - an update of one controller
 * @words: instructions, and data bytes marked with %HD44780_DATA
 * @addresses: the address counter before each word, and after the last
 * @count: how many @words there are
 */
struct lcd1602_plan {
	u16 words[LCD1602_MAX_WORDS];
	u8 addresses[LCD1602_MAX_WORDS + 1];
	unsigned int count;
};

void lcd1602_shadow_forget(struct lcd1602_shadow *shadow);
u8 lcd1602_address_instruction(const struct lcd1602_shadow *shadow, unsigned int position);
u8 lcd1602_shadow_address(const struct lcd1602_shadow *shadow);
void lcd1602_plan_update(struct lcd1602_plan *plan, struct lcd1602_shadow *shadow,
			 const struct lcd1602_frame *frame, unsigned int controller);

#endif
