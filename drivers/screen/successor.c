// SPDX-License-Identifier: GPL-2.0
/*
 * A panel's settings change only by binding it anew. This gives the new display what the
 * old one had, which userspace cannot read back: hidden screens and scrolling text.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "display.h"

/* The modes that do not depend on how the panel is built. */
#define PORTABLE_MODES	(LCD1602_MODE_DISPLAY | LCD1602_MODE_UNDERLINE | LCD1602_MODE_BLINK | \
			 LCD1602_MODE_WRAP)

static bool same_shape(const struct lcd1602_layout *a, const struct lcd1602_layout *b)
{
	return a->columns == b->columns && a->rows == b->rows &&
	       a->buffer_width == b->buffer_width && a->controllers == b->controllers &&
	       a->linear_row == b->linear_row && a->tall_font == b->tall_font;
}

static void fit_scroller(struct lcd1602_screen *screen, const struct lcd1602_scrollers *all,
			 struct lcd1602_scroller wanted)
{
	const struct lcd1602_layout *layout = &screen->layout;
	const u32 *text = &all->text[wanted.start];
	struct lcd1602_scroller *scroller;

	if (wanted.row >= layout->rows || wanted.column >= layout->columns)
		return;

	if (wanted.kind == LCD1602_SCROLLER_MARQUEE ||
	    wanted.column + wanted.width > layout->columns)
		wanted.width = layout->columns - wanted.column;
	wanted.offset = 0;
	wanted.due_ms = 0;

	scroller = lcd1602_scrollers_add(&screen->scrollers, &wanted);
	memcpy(&screen->scrollers.text[scroller->start], text, wanted.length * sizeof(*text));
	lcd1602_scrollers_show(screen, scroller);
}

/* On a panel of another shape, each cell keeps its row and column, if the panel has those. */
static void fit_text(struct lcd1602_screen *screen, const struct lcd1602_screen *old)
{
	unsigned int columns = min(screen->layout.columns, old->layout.columns);
	unsigned int rows = min(screen->layout.rows, old->layout.rows);
	unsigned int row, column, cell, i;

	lcd1602_screen_reset(screen);
	screen->modes = (screen->modes & ~PORTABLE_MODES) | (old->modes & PORTABLE_MODES);

	for (row = 0; row < rows; row++) {
		for (column = 0; column < columns; column++) {
			cell = lcd1602_layout_cell(&old->layout, row, column);
			lcd1602_cells_set(screen, row, column, lcd1602_cells_shifted(old, cell));
		}
	}

	for (i = 0; i < old->scrollers.count; i++)
		fit_scroller(screen, &old->scrollers, old->scrollers.list[i]);
}

static void copy_screen(struct lcd1602_screen *screen, const struct lcd1602_screen *old)
{
	const struct lcd1602_layout layout = screen->layout;
	u8 init = screen->requests & LCD1602_REQUEST_INIT;
	u32 generation = screen->generation;

	*screen = *old;
	screen->layout = layout;
	screen->generation = generation + 1;
	screen->user_slots &= BIT(HD44780_SLOTS - layout.lost_slots) - 1;
	if (!same_shape(&layout, &old->layout))
		fit_text(screen, old);
	screen->requests = init;
}

/* Returns whether @cover has become part of the stack. */
static bool copy_alert(struct lcd1602_display *display, struct lcd1602_cover_screen *cover,
		       const struct lcd1602_cover_screen *old, u64 now_ms)
{
	struct lcd1602_named_cover request = {
		.time_ms = old->end_ms ? old->end_ms - now_ms : 0,
		.priority = old->priority,
		.flags = old->flags & ~LCD1602_COVER_CLOSED,
	};
	struct lcd1602_cover_screen *replaced;

	if (!lcd1602_cover_is_alert(old) || (old->end_ms && old->end_ms <= now_ms))
		return false;

	memcpy(request.name, old->name, sizeof(request.name));
	lcd1602_stack_prepare(&display->stack, cover);
	copy_screen(&cover->screen, &old->screen);
	if (lcd1602_stack_put(&display->stack, cover, &request, now_ms, &replaced))
		return false;

	lcd1602_display_end_cover(display, replaced);

	return lcd1602_stack_abandon(&display->stack, cover);
}

/**
 * lcd1602_display_take_over() - copy the page, the light's limit and the alerts
 * @display: the new display. The caller then reports the change to it.
 * @old: the display to copy
 * @memory: a newly allocated cover for each of @old's. Those that are not needed are freed.
 */
void lcd1602_display_take_over(struct lcd1602_display *display, const struct lcd1602_display *old,
			       struct lcd1602_cover_screen **memory)
{
	u64 now_ms = display->ops->now_ms();
	unsigned int i;

	copy_screen(&display->stack.page, &old->stack.page);
	display->has_boot_message = old->has_boot_message;
	display->light_limit = old->light_limit;

	for (i = 0; i < old->stack.count; i++) {
		if (!copy_alert(display, memory[i], old->stack.covers[i], now_ms))
			display->ops->free_cover(memory[i]);
	}
}
