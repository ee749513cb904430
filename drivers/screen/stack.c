// SPDX-License-Identifier: GPL-2.0
/* The order of a panel's covers, and which cover gives way to a new one. */

#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "stack.h"

#define DEL		0x7f
#define REQUEST_FLAGS	(LCD1602_COVER_UNTIL_CLOSE | LCD1602_COVER_UNTIL_DISMISSED | \
			 LCD1602_COVER_KEEP_LIGHT)

/* 2^32 divided by the golden ratio: its multiples are spread evenly over a u32. */
#define GENERATION_STRIDE	0x9e3779b9

/* A name has no control character, and only NULs follow it. It may be empty. */
bool lcd1602_name_is_valid(const char name[LCD1602_NAME_SIZE])
{
	unsigned int length = 0;

	while (length < LCD1602_NAME_SIZE - 1 && (u8)name[length] >= ' ' && name[length] != DEL)
		length++;

	return !memchr_inv(name + length, 0, LCD1602_NAME_SIZE - length);
}

static bool request_is_valid(const struct lcd1602_named_cover *request)
{
	if ((request->flags & LCD1602_COVER_UNTIL_DISMISSED) &&
	    (!request->name[0] || request->time_ms || (request->flags & LCD1602_COVER_UNTIL_CLOSE)))
		return false;

	return request->time_ms <= LCD1602_MAX_TIME_MS &&
	       request->priority <= LCD1602_MAX_PRIORITY && !(request->flags & ~REQUEST_FLAGS) &&
	       lcd1602_name_is_valid(request->name);
}

/* An alert is a cover that outlives its file. Takes %NULL too. */
bool lcd1602_cover_is_alert(const struct lcd1602_cover_screen *cover)
{
	return cover && ((cover->flags & LCD1602_COVER_UNTIL_DISMISSED) ||
			 (cover->end_ms && !(cover->flags & LCD1602_COVER_UNTIL_CLOSE)));
}

/* Gives a newly allocated cover a blank screen, which waits for its first text. */
void lcd1602_stack_prepare(struct lcd1602_stack *stack, struct lcd1602_cover_screen *cover)
{
	struct lcd1602_screen *screen = &cover->screen;

	lcd1602_screen_init(screen, &stack->page.layout);
	screen->requests = LCD1602_REQUEST_AWAIT;
	cover->number = ++stack->covers_made;
	/*
	 * Start each cover's generation far from the others', so that the renderer
	 * never keeps another screen's glyphs in their slots.
	 */
	screen->generation = cover->number * GENERATION_STRIDE;
}

/* Removes a cover from the stack. Returns whether it was there. */
bool lcd1602_stack_take(struct lcd1602_stack *stack, struct lcd1602_cover_screen *cover)
{
	unsigned int count = stack->count, i;

	stack->count = 0;
	for (i = 0; i < count; i++) {
		if (stack->covers[i] != cover)
			stack->covers[stack->count++] = stack->covers[i];
	}

	return stack->count != count;
}

static bool is_in_stack(const struct lcd1602_stack *stack, const struct lcd1602_cover_screen *cover)
{
	unsigned int i;

	for (i = 0; i < stack->count; i++) {
		if (stack->covers[i] == cover)
			return true;
	}

	return false;
}

/* Returns the cover that has this name, or %NULL. The empty name matches no cover. */
struct lcd1602_cover_screen *lcd1602_stack_find(struct lcd1602_stack *stack, const char *name)
{
	unsigned int i;

	for (i = 0; *name && i < stack->count; i++) {
		if (!strcmp(stack->covers[i]->name, name))
			return stack->covers[i];
	}

	return NULL;
}

/*
 * Chooses the cover that gives its place to a new one of this priority: it is timed,
 * its file is closed and its priority is no higher. Of several, the lowest priority
 * goes, and of those the cover that would end first. Returns %NULL if there is none.
 */
static struct lcd1602_cover_screen *find_stale(struct lcd1602_stack *stack, u8 priority)
{
	struct lcd1602_cover_screen *stale = NULL;
	unsigned int i;

	/* The stack is sorted by priority, so the first match has the lowest. */
	for (i = 0; i < stack->count && stack->covers[i]->priority <= priority; i++) {
		struct lcd1602_cover_screen *cover = stack->covers[i];

		if (!cover->end_ms || !(cover->flags & LCD1602_COVER_CLOSED))
			continue;
		if (!stale || cover->end_ms < stale->end_ms)
			stale = cover;
		priority = cover->priority;
	}

	return stale;
}

static bool has_room(const struct lcd1602_stack *stack, const struct lcd1602_named_cover *request)
{
	unsigned int standing = 0, equals = 0, i;

	/* A renewal can change a cover's kind, so either kind may be over its own limit. */
	if (stack->count == LCD1602_STACK_SIZE)
		return false;

	for (i = 0; i < stack->count; i++) {
		if (stack->covers[i]->flags & LCD1602_COVER_UNTIL_DISMISSED) {
			standing++;
			equals += stack->covers[i]->priority == request->priority;
		}
	}

	if (request->flags & LCD1602_COVER_UNTIL_DISMISSED)
		return standing < LCD1602_MAX_STANDING && equals < LCD1602_MAX_STANDING_EQUALS;

	return stack->count - standing < LCD1602_MAX_COVERS;
}

/**
 * lcd1602_stack_put() - add a cover to the stack, or renew one that is in it
 * @stack: the stack
 * @cover: a cover that lcd1602_stack_prepare() has set up
 * @request: the cover's time, priority, flags and name, as the user gave them
 * @now_ms: the time
 * @replaced: receives the cover that was removed in favour of @cover, or %NULL
 *
 * Return: 0, or -EINVAL or -EBUSY with nothing changed.
 */
int lcd1602_stack_put(struct lcd1602_stack *stack, struct lcd1602_cover_screen *cover,
		      const struct lcd1602_named_cover *request, u64 now_ms,
		      struct lcd1602_cover_screen **replaced)
{
	unsigned int i;
	bool renewed;

	if (!request_is_valid(request))
		return -EINVAL;

	renewed = lcd1602_stack_take(stack, cover);
	*replaced = lcd1602_stack_find(stack, request->name);
	if (!renewed && !*replaced && !has_room(stack, request)) {
		*replaced = find_stale(stack, request->priority);
		if (!*replaced)
			return -EBUSY;
	}
	lcd1602_stack_take(stack, *replaced);

	cover->end_ms = request->time_ms ? now_ms + request->time_ms : 0;
	cover->priority = request->priority;
	cover->flags = request->flags;
	memcpy(cover->name, request->name, sizeof(cover->name));

	for (i = stack->count++; i && stack->covers[i - 1]->priority > cover->priority; i--)
		stack->covers[i] = stack->covers[i - 1];
	stack->covers[i] = cover;

	return 0;
}

/* Deals with a cover whose file has been closed. Returns whether it stays in the stack. */
bool lcd1602_stack_abandon(struct lcd1602_stack *stack, struct lcd1602_cover_screen *cover)
{
	if (lcd1602_cover_is_alert(cover) && is_in_stack(stack, cover)) {
		cover->flags |= LCD1602_COVER_CLOSED;
		return true;
	}

	lcd1602_stack_take(stack, cover);

	return false;
}

/*
 * Ends the timed lights that are over, on hidden screens too. Returns the time at which
 * the next timed light or cover ends, or 0 if there is none.
 */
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
