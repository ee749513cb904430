/* SPDX-License-Identifier: GPL-2.0 */
/* A panel's screens: the page, and the covers over it. Whoever adds a cover frees it. */
#ifndef LCD1602_STACK_H
#define LCD1602_STACK_H

#include <linux/types.h>

#include "screen.h"

/**
 * struct lcd1602_cover_screen - a cover
 * @screen: what it shows
 * @end_ms: when it ends, or 0
 * @priority: the highest is on top
 * @outlives: it stays when its file is closed
 * @orphan: that has happened
 */
struct lcd1602_cover_screen {
	struct lcd1602_screen screen;
	u64 end_ms;
	u8 priority;
	bool outlives;
	bool orphan;
};

/**
 * struct lcd1602_stack - all that a panel has to show
 * @page: the screen that everyone shares
 * @covers: the covers that have not ended, from the bottom up
 * @count: how many
 * @made: how many there have ever been
 */
struct lcd1602_stack {
	struct lcd1602_screen page;
	struct lcd1602_cover_screen *covers[LCD1602_MAX_COVERS];
	unsigned int count;
	u32 made;
};

static inline struct lcd1602_screen *lcd1602_stack_top(struct lcd1602_stack *stack)
{
	return stack->count ? &stack->covers[stack->count - 1]->screen : &stack->page;
}

void lcd1602_stack_prepare(struct lcd1602_stack *stack, struct lcd1602_cover_screen *cover);
int lcd1602_stack_put(struct lcd1602_stack *stack, struct lcd1602_cover_screen *cover,
		      const struct lcd1602_cover *request, u64 now_ms);
bool lcd1602_stack_take(struct lcd1602_stack *stack, struct lcd1602_cover_screen *cover);
bool lcd1602_stack_abandon(struct lcd1602_stack *stack, struct lcd1602_cover_screen *cover);
struct lcd1602_cover_screen *lcd1602_stack_expire(struct lcd1602_stack *stack, u64 now_ms, bool orphans);
u64 lcd1602_stack_tick(struct lcd1602_stack *stack, u64 now_ms);

#endif
