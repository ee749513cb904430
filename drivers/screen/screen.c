// SPDX-License-Identifier: GPL-2.0
/* The screen as a whole: its start, its modes and its light. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "screen.h"

/* As long as mainline's charlcd flashes the backlight. */
#define FLASH_MS	4000

void lcd1602_screen_init(struct lcd1602_screen *screen, const struct lcd1602_layout *layout)
{
	memset(screen, 0, sizeof(*screen));
	screen->layout = *layout;
	screen->color = LCD1602_WHITE;
	lcd1602_screen_set_brightness(screen, LCD1602_MAX_BRIGHTNESS);
	lcd1602_screen_reset(screen);
	screen->requests = LCD1602_REQUEST_INIT;
}

/* The user's glyphs and the backlight stay: they are often another program's. */
void lcd1602_screen_reset(struct lcd1602_screen *screen)
{
	screen->modes = LCD1602_MODE_DISPLAY | LCD1602_MODE_WRAP;
	if (lcd1602_layout_two_lines(&screen->layout))
		screen->modes |= LCD1602_MODE_TWO_LINES;
	if (screen->layout.tall_font)
		screen->modes |= LCD1602_MODE_TALL_FONT;

	screen->saved_row = 0;
	screen->saved_column = 0;
	lcd1602_screen_clear(screen);
}

void lcd1602_screen_clear(struct lcd1602_screen *screen)
{
	unsigned int i;

	for (i = 0; i < screen->layout.controllers * HD44780_CELLS; i++)
		screen->cells[i] = ' ';
	for (i = 0; screen->scrollers.count; i++)
		lcd1602_scrollers_end(&screen->scrollers, i, 0, HD44780_CELLS);

	lcd1602_screen_home(screen);
	screen->page++;
	screen->requests |= LCD1602_REQUEST_HOLD;
}

/* A page can also be replaced with no clear, a row at a time. */
void lcd1602_screen_row_replaced(struct lcd1602_screen *screen, unsigned int row)
{
	screen->rows_put = !row || row == screen->rows_put ? row + 1 : 0;
	if (screen->rows_put == screen->layout.rows)
		screen->page++;
}

void lcd1602_screen_home(struct lcd1602_screen *screen)
{
	screen->shift = 0;
	lcd1602_cursor_place(screen, 0, 0);
}

void lcd1602_screen_set_mode(struct lcd1602_screen *screen, u8 mask, bool on)
{
	screen->modes = on ? screen->modes | mask : screen->modes & ~mask;
	screen->shift %= lcd1602_screen_line_length(screen);
}

void lcd1602_screen_set_brightness(struct lcd1602_screen *screen, u8 brightness)
{
	screen->brightness = brightness;
	screen->later_ms = 0;
	if (brightness)
		screen->lit_brightness = brightness;
}

void lcd1602_screen_time_light(struct lcd1602_screen *screen, u8 brightness, u64 end_ms)
{
	u8 before = screen->later_ms ? screen->later_brightness : screen->brightness;

	screen->brightness = brightness;
	screen->later_brightness = before == brightness ? 0 : before;
	screen->later_ms = end_ms;
}

/* Lights the screen until @end_ms, and then restores its level. 0 is the last lit level. */
void lcd1602_screen_wake_light(struct lcd1602_screen *screen, u8 brightness, u64 end_ms)
{
	if (!screen->later_ms)
		screen->later_brightness = screen->brightness;

	/* A short wake does not cut a longer one short. */
	screen->later_ms = screen->brightness ? max(screen->later_ms, end_ms) : end_ms;
	screen->brightness = brightness ?: screen->lit_brightness;
}

/* Ends a flash or a timed light that is over. Returns when the next will be, or 0. */
u64 lcd1602_screen_tick_light(struct lcd1602_screen *screen, u64 now_ms)
{
	if (screen->later_ms && screen->later_ms <= now_ms)
		lcd1602_screen_set_brightness(screen, screen->later_brightness);

	if (screen->flashing) {
		screen->flash_end_ms = screen->flash_end_ms ?: now_ms + FLASH_MS;
		screen->flashing = now_ms < screen->flash_end_ms;
	}

	return screen->flashing ? min_not_zero(screen->later_ms, screen->flash_end_ms) :
				  screen->later_ms;
}
