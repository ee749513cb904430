// SPDX-License-Identifier: GPL-2.0
/* Which screen is on top, and until when. */

#include <linux/errno.h>
#include <linux/minmax.h>

#include "stack.h"

void lcd1602_stack_prepare(struct lcd1602_stack *stack, struct lcd1602_cover_screen *cover)
{
	struct lcd1602_screen *screen = &cover->screen;

	lcd1602_screen_init(screen, &stack->page.layout);
	screen->requests = LCD1602_REQUEST_AWAIT;
	/* So that none of its pages is taken for one of another screen. */
	screen->page = ++stack->made * 0x9e3779b9;
	cover->orphan = false;
}

/* Returns whether the cover was in the stack. */
bool lcd1602_stack_take(struct lcd1602_stack *stack, struct lcd1602_cover_screen *cover)
{
	unsigned int count = stack->count, i;

	for (i = 0, stack->count = 0; i < count; i++) {
		if (stack->covers[i] != cover)
			stack->covers[stack->count++] = stack->covers[i];
	}

	return stack->count != count;
}

/* Adds a cover, or renews it. Returns 0, or -EINVAL or -EBUSY with nothing changed. */
int lcd1602_stack_put(struct lcd1602_stack *stack, struct lcd1602_cover_screen *cover,
		      const struct lcd1602_cover *request, u64 now_ms)
{
	unsigned int i;

	if (request->time_ms > LCD1602_MAX_TIME_MS || request->priority > LCD1602_MAX_PRIORITY ||
	    (request->flags & ~LCD1602_COVER_UNTIL_CLOSE))
		return -EINVAL;
	if (!lcd1602_stack_take(stack, cover) && stack->count == LCD1602_MAX_COVERS)
		return -EBUSY;

	cover->end_ms = request->time_ms ? now_ms + request->time_ms : 0;
	cover->priority = request->priority;
	cover->outlives = request->time_ms && !(request->flags & LCD1602_COVER_UNTIL_CLOSE);

	for (i = stack->count++; i && stack->covers[i - 1]->priority > cover->priority; i--)
		stack->covers[i] = stack->covers[i - 1];
	stack->covers[i] = cover;

	return 0;
}

/* A cover's file has been closed. Returns whether it stays in the stack, as an orphan. */
bool lcd1602_stack_abandon(struct lcd1602_stack *stack, struct lcd1602_cover_screen *cover)
{
	unsigned int i;

	for (i = 0; i < stack->count; i++)
		cover->orphan |= stack->covers[i] == cover && cover->outlives;
	if (!cover->orphan)
		lcd1602_stack_take(stack, cover);

	return cover->orphan;
}

/* Takes out a cover whose time is up or, with @orphans, whose file is closed; or gives %NULL. */
struct lcd1602_cover_screen *lcd1602_stack_expire(struct lcd1602_stack *stack, u64 now_ms, bool orphans)
{
	unsigned int i;

	for (i = 0; i < stack->count; i++) {
		struct lcd1602_cover_screen *cover = stack->covers[i];

		if ((cover->end_ms && cover->end_ms <= now_ms) || (orphans && cover->orphan)) {
			lcd1602_stack_take(stack, cover);
			return cover;
		}
	}

	return NULL;
}

/* Sees to every screen's light. Returns when the next light or cover ends, or 0. */
u64 lcd1602_stack_tick(struct lcd1602_stack *stack, u64 now_ms)
{
	u64 next = lcd1602_screen_tick_light(&stack->page, now_ms);
	unsigned int i;

	for (i = 0; i < stack->count; i++) {
		u64 light = lcd1602_screen_tick_light(&stack->covers[i]->screen, now_ms);

		next = min_not_zero(next, light);
		next = min_not_zero(next, stack->covers[i]->end_ms);
	}

	return next;
}
