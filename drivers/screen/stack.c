// SPDX-License-Identifier: GPL-2.0
/* Which screen is on top, and until when. */

#include <linux/errno.h>
#include <linux/minmax.h>

#include "stack.h"

void lcd1602_stack_prepare(struct lcd1602_stack *stack, struct lcd1602_sheet *sheet)
{
	struct lcd1602_screen *screen = &sheet->screen;

	lcd1602_screen_init(screen, &stack->page.layout);
	screen->requests = LCD1602_REQUEST_AWAIT;
	/* So that none of its pages is taken for one of another screen. */
	screen->page = ++stack->made * 0x9e3779b9;
	sheet->orphan = false;
}

/* Returns whether the sheet was in the stack. */
bool lcd1602_stack_take(struct lcd1602_stack *stack, struct lcd1602_sheet *sheet)
{
	unsigned int count = stack->count, i;

	for (i = 0, stack->count = 0; i < count; i++) {
		if (stack->sheets[i] != sheet)
			stack->sheets[stack->count++] = stack->sheets[i];
	}

	return stack->count != count;
}

/* Adds a sheet, or renews it. Returns 0, or -EINVAL or -EBUSY with nothing changed. */
int lcd1602_stack_put(struct lcd1602_stack *stack, struct lcd1602_sheet *sheet,
		      const struct lcd1602_cover *request, u64 now_ms)
{
	unsigned int i;

	if (request->time_ms > LCD1602_MAX_TIME_MS || request->priority > LCD1602_MAX_PRIORITY ||
	    (request->flags & ~LCD1602_COVER_UNTIL_CLOSE))
		return -EINVAL;
	if (!lcd1602_stack_take(stack, sheet) && stack->count == LCD1602_MAX_COVERS)
		return -EBUSY;

	sheet->end_ms = request->time_ms ? now_ms + request->time_ms : 0;
	sheet->priority = request->priority;
	sheet->outlives = request->time_ms && !(request->flags & LCD1602_COVER_UNTIL_CLOSE);

	for (i = stack->count++; i && stack->sheets[i - 1]->priority > sheet->priority; i--)
		stack->sheets[i] = stack->sheets[i - 1];
	stack->sheets[i] = sheet;

	return 0;
}

/* A sheet's file has been closed. Returns whether it stays in the stack, as an orphan. */
bool lcd1602_stack_abandon(struct lcd1602_stack *stack, struct lcd1602_sheet *sheet)
{
	unsigned int i;

	for (i = 0; i < stack->count; i++)
		sheet->orphan |= stack->sheets[i] == sheet && sheet->outlives;
	if (!sheet->orphan)
		lcd1602_stack_take(stack, sheet);

	return sheet->orphan;
}

/* Takes out a sheet whose time is up or, with @orphans, whose file is closed; or gives %NULL. */
struct lcd1602_sheet *lcd1602_stack_expire(struct lcd1602_stack *stack, u64 now_ms, bool orphans)
{
	unsigned int i;

	for (i = 0; i < stack->count; i++) {
		struct lcd1602_sheet *sheet = stack->sheets[i];

		if ((sheet->end_ms && sheet->end_ms <= now_ms) || (orphans && sheet->orphan)) {
			lcd1602_stack_take(stack, sheet);
			return sheet;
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
		u64 light = lcd1602_screen_tick_light(&stack->sheets[i]->screen, now_ms);

		next = min_not_zero(next, light);
		next = min_not_zero(next, stack->sheets[i]->end_ms);
	}

	return next;
}
