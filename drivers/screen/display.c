// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Screens and the display
 *
 * Writers never touch the panel. They change a &struct lcd1602_screen, which is a
 * picture of what the panel should show, and then call lcd1602_display_changed().
 * The display asks its owner for an update, and the owner shows the top screen.
 * However many changes pile up meanwhile, the next update shows the latest.
 *
 * screen.c, cells.c and cursor.c are the operations on one screen. scrollers.c
 * keeps and moves its scrolling texts. stack.c orders the covers, which are
 * further screens over the shared page. This file decides when an update is due:
 *
 * - at once after a change, as a rule;
 * - after a hold, if the top screen is only half written, so that a page which comes
 *   in several writes reaches the panel as one frame;
 * - when a scrolling text takes a step, or a cover or a timed light ends.
 *
 * Nothing in this folder locks, sleeps or allocates by itself, so it also builds on
 * the host, for the emulator, the unit tests and the fuzzers.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "display.h"

/* A half-written page waits this long for its next write, and up to the limit in all. */
#define HOLD_MS		20
#define HOLD_LIMIT_MS	100

/* A new cover waits this long for its first text, so that no blank frame comes first. */
#define AWAIT_MS	250

/* The first byte of U+F000 to U+FFFF in UTF-8. The user's glyphs are among those. */
#define RAW_LEAD	0xef

/* The owner sets the fields that describe the panel afterwards, and runs the first update. */
void lcd1602_display_init(struct lcd1602_display *display, const struct lcd1602_layout *layout,
			  const struct lcd1602_display_ops *ops)
{
	memset(display, 0, sizeof(*display));
	display->ops = ops;
	display->light_limit = LCD1602_MAX_BRIGHTNESS;
	/* The blank page has yet to be shown, so it counts as a change. */
	display->changes = 1;
	lcd1602_screen_init(&display->stack.page, layout);
}

/* Ends every cover. Those whose files are still open are freed by their files. */
void lcd1602_display_destroy(struct lcd1602_display *display)
{
	while (display->stack.count)
		lcd1602_display_end_cover(display, display->stack.covers[0]);
}

/* Notes that another screen shows, or that the panel is back online, for struct lcd1602_view. */
void lcd1602_display_appeared(struct lcd1602_display *display)
{
	display->visible.serial++;
	display->visible.since_ms = display->ops->now_ms();
}

/* Follows each change to the order of the screens. */
static void note_visible(struct lcd1602_display *display)
{
	const struct lcd1602_cover_screen *top = lcd1602_stack_top_cover(&display->stack);
	struct lcd1602_visible *visible = &display->visible;
	u32 number = top ? top->number : 0;

	if (number == visible->cover)
		return;

	visible->cover = number;
	lcd1602_display_appeared(display);
}

/* Removes a cover from the stack, and frees it if it has outlived its file. Takes %NULL too. */
void lcd1602_display_end_cover(struct lcd1602_display *display, struct lcd1602_cover_screen *cover)
{
	lcd1602_stack_take(&display->stack, cover);
	note_visible(display);
	if (cover && (cover->flags & LCD1602_COVER_CLOSED))
		display->ops->free_cover(cover);
}

/* Ends the covers whose time is up at @now_ms, and those that have any of @flags. */
void lcd1602_display_end_covers(struct lcd1602_display *display, u64 now_ms, u8 flags)
{
	unsigned int i = display->stack.count;

	while (i--) {
		struct lcd1602_cover_screen *cover = display->stack.covers[i];

		if ((cover->end_ms && cover->end_ms <= now_ms) || (cover->flags & flags))
			lcd1602_display_end_cover(display, cover);
	}
}

/* Begins a hold, or gives a running one a new limit. */
static void start_hold(struct lcd1602_hold *hold, u64 now_ms, unsigned int limit_ms)
{
	if (!hold->active)
		hold->began_ms = now_ms;
	hold->active = true;

	/* A stream of new covers must not make the hold last for ever. */
	hold->limit_ms = min(now_ms + limit_ms, hold->began_ms + AWAIT_MS + HOLD_LIMIT_MS);
}

/* Notes a change to a screen, to the order of the screens or to the light's limit. */
void lcd1602_display_changed(struct lcd1602_display *display)
{
	struct lcd1602_screen *screen = lcd1602_stack_top(&display->stack);
	bool half_written = screen->requests & LCD1602_REQUEST_HOLD;
	bool awaiting_text = screen->requests & LCD1602_REQUEST_AWAIT;
	struct lcd1602_hold *hold = &display->hold;
	u64 now_ms;

	note_visible(display);
	display->changes++;
	if (!hold->active && !half_written && !awaiting_text) {
		display->ops->schedule(display, 0);
		return;
	}

	/* A cover's first text ends the wait for it, and begins the wait for the rest. */
	now_ms = display->ops->now_ms();
	if (!hold->active || awaiting_text != hold->awaiting_text)
		start_hold(hold, now_ms, awaiting_text ? AWAIT_MS : HOLD_LIMIT_MS);
	hold->awaiting_text = awaiting_text;
	screen->requests &= ~LCD1602_REQUEST_HOLD;

	hold->until_ms = min(now_ms + (awaiting_text ? AWAIT_MS : HOLD_MS), hold->limit_ms);
	display->ops->schedule(display, max(hold->until_ms, now_ms) - now_ms);
}

/* The top screen is complete, so it is to be shown at once. */
void lcd1602_display_end_hold(struct lcd1602_display *display)
{
	if (display->hold.active)
		display->ops->schedule(display, 0);
	display->hold.active = false;
	lcd1602_stack_top(&display->stack)->requests &= ~LCD1602_REQUEST_AWAIT;
}

/* The light that goes with the visible screen. */
struct lcd1602_light_setting lcd1602_display_light(struct lcd1602_display *display)
{
	struct lcd1602_stack *stack = &display->stack;
	const struct lcd1602_cover_screen *top = lcd1602_stack_top_cover(stack);
	const struct lcd1602_screen *screen = &stack->page;
	struct lcd1602_light_setting setting;

	if (top && !(top->flags & LCD1602_COVER_KEEP_LIGHT))
		screen = &top->screen;

	setting.brightness = screen->light.flashing ? screen->light.last_on :
						      screen->light.brightness;
	setting.brightness = min(setting.brightness, display->light_limit);
	if (!setting.brightness && display->key_light_end_ms)
		setting.brightness = min_not_zero(stack->page.light.last_on, display->light_limit);
	setting.rgb = screen->light.color;

	return setting;
}

/* A panel with no light to switch counts as lit. */
bool lcd1602_display_is_dark(struct lcd1602_display *display)
{
	return (display->capabilities & LCD1602_CAP_BACKLIGHT) &&
	       !lcd1602_display_light(display).brightness;
}

/*
 * Lights a dark panel for @light_ms from now. On a panel that is lit anyway the key leaves no
 * light behind, so that a menu item which switches the light off acts at once.
 */
void lcd1602_display_key_pressed(struct lcd1602_display *display, unsigned int light_ms)
{
	display->key_ms = display->ops->now_ms();
	display->key_light_end_ms = 0;
	if (lcd1602_display_is_dark(display))
		display->key_light_end_ms = display->key_ms + light_ms;
}

/* Takes a snapshot of the visible screen. Equal pictures give equal bytes, for memcmp(). */
void lcd1602_display_snapshot(struct lcd1602_display *display, struct lcd1602_snapshot *snapshot)
{
	const struct lcd1602_screen *screen = lcd1602_stack_top(&display->stack);
	size_t length = lcd1602_cells_dump(screen, snapshot->text);
	u8 *end = snapshot->text + length;

	snapshot->length = length;
	memset(end, 0, sizeof(snapshot->text) - length);
	memset(snapshot->cgram, 0, sizeof(snapshot->cgram));
	if (memchr(snapshot->text, RAW_LEAD, length))
		memcpy(snapshot->cgram, screen->cgram, sizeof(snapshot->cgram));
	snapshot->display_off = !(screen->modes & LCD1602_MODE_DISPLAY);
}

/* Moves on all that goes by the clock, and asks for an update at the next such event. */
static void run_clock(struct lcd1602_display *display, u64 now_ms)
{
	u64 end_ms, step_ms;

	lcd1602_display_end_covers(display, now_ms, 0);
	if (display->key_light_end_ms <= now_ms)
		display->key_light_end_ms = 0;
	end_ms = lcd1602_stack_tick(&display->stack, now_ms);
	end_ms = min_not_zero(end_ms, display->key_light_end_ms);
	step_ms = lcd1602_scrollers_tick(lcd1602_stack_top(&display->stack), now_ms);

	/* A kernel timer may fire an eighth late, so approach a distant end in stages. */
	if (end_ms > now_ms + HOLD_LIMIT_MS)
		end_ms -= (end_ms - now_ms) >> 3;
	if (end_ms || step_ms)
		display->ops->schedule(display, min_not_zero(end_ms, step_ms) - now_ms);
}

/**
 * lcd1602_display_update() - find out what to show now
 * @display: the display
 * @update: receives the screen and the light
 *
 * Return: false if the top screen is being held back. @update is then not filled in,
 * and another call has been scheduled.
 */
bool lcd1602_display_update(struct lcd1602_display *display, struct lcd1602_update *update)
{
	struct lcd1602_screen *page = &display->stack.page, *screen;
	u64 now_ms = display->ops->now_ms();

	if (display->hold.active && now_ms < display->hold.until_ms && !display->gone) {
		display->ops->schedule(display, display->hold.until_ms - now_ms);
		return false;
	}

	display->hold.active = false;
	run_clock(display, now_ms);
	screen = lcd1602_stack_top(&display->stack);

	update->screen = screen;
	update->light = lcd1602_display_light(display);
	/* Probe and resume put their request on the page, whichever screen is visible. */
	update->init = (screen->requests | page->requests) & LCD1602_REQUEST_INIT;
	update->changes = display->changes;
	screen->requests = 0;
	page->requests = 0;

	if (display->watched) {
		lcd1602_display_snapshot(display, &display->shown);
		display->snapshots++;
	}

	return true;
}
