/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A panel's screens: the page that all programs share, and the covers over it.
 * The stack only keeps them in order. It neither allocates nor frees a cover.
 */
#ifndef LCD1602_STACK_H
#define LCD1602_STACK_H

#include <linux/types.h>

#include "screen.h"

/*
 * Alerts that stay until dismissed have places of their own, so that they keep out no other
 * cover. Those of one priority cannot take all of the places, which leaves some for an alarm.
 */
#define LCD1602_MAX_STANDING		24
#define LCD1602_MAX_STANDING_EQUALS	16
#define LCD1602_STACK_SIZE		(LCD1602_MAX_COVERS + LCD1602_MAX_STANDING)

/**
 * struct lcd1602_cover_screen - a screen that one open file has put over the page
 * @screen: what the cover shows
 * @end_ms: when the cover ends, or 0 if it has no time limit
 * @number: &lcd1602_stack.covers_made as of its making
 * @priority: the cover with the highest is on top
 * @flags: LCD1602_COVER_* flags, as requested. %LCD1602_COVER_CLOSED is added when
 *	the cover outlives its file, and the display must then free it.
 * @name: filled up with NULs; empty if the cover has none
 */
struct lcd1602_cover_screen {
	struct lcd1602_screen screen;
	u64 end_ms;
	u32 number;
	u8 priority;
	u8 flags;
	char name[LCD1602_NAME_SIZE];
};

/**
 * struct lcd1602_stack - all that a panel has to show
 * @page: the screen that all programs share
 * @covers: the covers that have not ended, from the bottom up
 * @count: entries in @covers
 * @covers_made: how many covers the panel has ever had
 */
struct lcd1602_stack {
	struct lcd1602_screen page;
	struct lcd1602_cover_screen *covers[LCD1602_STACK_SIZE];
	unsigned int count;
	u32 covers_made;
};

/* The visible screen. */
static inline struct lcd1602_screen *lcd1602_stack_top(struct lcd1602_stack *stack)
{
	return stack->count ? &stack->covers[stack->count - 1]->screen : &stack->page;
}

/* The visible cover, or %NULL. */
static inline struct lcd1602_cover_screen *lcd1602_stack_top_cover(struct lcd1602_stack *stack)
{
	return stack->count ? stack->covers[stack->count - 1] : NULL;
}

bool lcd1602_cover_is_alert(const struct lcd1602_cover_screen *cover);
bool lcd1602_name_is_valid(const char name[LCD1602_NAME_SIZE]);

void lcd1602_stack_prepare(struct lcd1602_stack *stack, struct lcd1602_cover_screen *cover);
int lcd1602_stack_put(struct lcd1602_stack *stack, struct lcd1602_cover_screen *cover,
		      const struct lcd1602_named_cover *request, u64 now_ms,
		      struct lcd1602_cover_screen **replaced);
bool lcd1602_stack_take(struct lcd1602_stack *stack, struct lcd1602_cover_screen *cover);
bool lcd1602_stack_abandon(struct lcd1602_stack *stack, struct lcd1602_cover_screen *cover);
struct lcd1602_cover_screen *lcd1602_stack_find(struct lcd1602_stack *stack, const char *name);
u64 lcd1602_stack_tick(struct lcd1602_stack *stack, u64 now_ms);

#endif
