// SPDX-License-Identifier: GPL-2.0
/* Rows that scroll by themselves. */

#include <linux/minmax.h>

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
		column = lcd1602_cells_draw(screen, row, column, end,
					    i < length ? marquee->text[i] : ' ');

	/* Writing to the row has just stopped it. */
	marquee->length = length;
}

/* Scrolls the first @length characters of the row's &lcd1602_scroller.text. */
void lcd1602_marquee_start(struct lcd1602_screen *screen, unsigned int row, unsigned int length,
			   u32 step_ms)
{
	struct lcd1602_scroller *marquee = &screen->marquees[row];

	lcd1602_cells_erase(screen, row, 0, HD44780_CELLS);
	marquee->length = length;
	marquee->offset = 0;
	marquee->step_ms = step_ms;
	marquee->due_ms = 0;
	draw(screen, row);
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
