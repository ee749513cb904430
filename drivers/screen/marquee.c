// SPDX-License-Identifier: GPL-2.0
/* Rows that scroll by themselves. */

#include <linux/errno.h>
#include <linux/minmax.h>

#include "../input/literal.h"
#include "screen.h"

/* Blanks between the text's end and its next start. */
#define GAP	4U

static unsigned int period(const struct lcd1602_screen *screen, unsigned int row)
{
	return max(screen->marquees[row].length + GAP, screen->layout.columns);
}

static void draw(struct lcd1602_screen *screen, unsigned int row)
{
	struct lcd1602_scroller *marquee = &screen->marquees[row];
	unsigned int column = 0, end = screen->layout.columns;
	unsigned int length = marquee->length, lap = period(screen, row);
	unsigned int i;

	for (i = marquee->offset; column < end; i = (i + 1) % lap)
		column = lcd1602_literal_draw(screen, row, column, end,
					      i < length ? marquee->text[i] : ' ');

	/* Writing to the row has just stopped it. */
	marquee->length = length;
}

/**
 * lcd1602_marquee_start() - carry out %LCD1602_IOC_SET_MARQUEE
 * @screen: the screen
 * @request: as the user gave it
 *
 * Return: 0, or a negative errno with the screen unchanged.
 */
int lcd1602_marquee_start(struct lcd1602_screen *screen, const struct lcd1602_marquee *request)
{
	bool raw = request->flags & LCD1602_TEXT_RAW;
	struct lcd1602_scroller *marquee;
	int count;

	if (request->row >= screen->layout.rows || request->length > LCD1602_MAX_TEXT ||
	    (request->flags & ~LCD1602_TEXT_RAW) || request->step_ms > LCD1602_MAX_MARQUEE_MS ||
	    (request->length && request->step_ms < LCD1602_MIN_MARQUEE_MS))
		return -EINVAL;

	/* Count first, so that a refused text leaves the running one whole. */
	count = lcd1602_literal_decode(screen, request->text, request->length, raw, NULL, 0);
	if (count < 0)
		return count;
	if (count > LCD1602_MAX_MARQUEE)
		return -EINVAL;

	lcd1602_screen_erase(screen, request->row, 0, HD44780_CELLS);
	screen->cursor_left = false;

	marquee = &screen->marquees[request->row];
	marquee->length = lcd1602_literal_decode(screen, request->text, request->length, raw,
						 marquee->text, LCD1602_MAX_MARQUEE);
	marquee->offset = 0;
	marquee->step_ms = request->step_ms;
	marquee->due_ms = 0;
	draw(screen, request->row);

	return 0;
}

/**
 * lcd1602_marquee_tick() - move the marquees whose step is due
 * @screen: the screen
 * @now_ms: the time, by any steady clock
 *
 * Return: when the next step is due, or 0 if no marquee runs.
 */
u64 lcd1602_marquee_tick(struct lcd1602_screen *screen, u64 now_ms)
{
	unsigned int row;
	u64 next = 0;

	for (row = 0; row < screen->layout.rows; row++) {
		struct lcd1602_scroller *marquee = &screen->marquees[row];

		if (!marquee->length)
			continue;

		if (marquee->due_ms && marquee->due_ms <= now_ms) {
			marquee->offset = (marquee->offset + 1) % period(screen, row);
			marquee->due_ms += marquee->step_ms;
			draw(screen, row);
		}

		/* Just started, or so late that catching up would be a lurch. */
		if (marquee->due_ms <= now_ms)
			marquee->due_ms = now_ms + marquee->step_ms;

		next = min_not_zero(next, marquee->due_ms);
	}

	return next;
}
