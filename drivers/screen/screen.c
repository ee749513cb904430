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
	screen->light.color = LCD1602_WHITE;
	lcd1602_screen_set_brightness(screen, LCD1602_MAX_BRIGHTNESS);
	lcd1602_screen_reset(screen);
	screen->requests = LCD1602_REQUEST_INIT;
}

/*
 * Clears the screen and restores its first modes. The user's glyphs and the backlight stay,
 * as they are often another program's.
 */
void lcd1602_screen_reset(struct lcd1602_screen *screen)
{
	screen->modes = LCD1602_MODE_DISPLAY | LCD1602_MODE_WRAP;
	if (lcd1602_layout_two_lines(&screen->layout))
		screen->modes |= LCD1602_MODE_TWO_LINES;
	if (screen->layout.tall_font)
		screen->modes |= LCD1602_MODE_TALL_FONT;

	screen->cursor.saved_row = 0;
	screen->cursor.saved_column = 0;
	lcd1602_screen_clear(screen);
}

/* Blanks all cells. The blank screen is held back, as new text usually follows. */
void lcd1602_screen_clear(struct lcd1602_screen *screen)
{
	unsigned int i;

	for (i = 0; i < screen->layout.controllers * HD44780_CELLS; i++)
		screen->cells[i] = ' ';
	for (i = 0; screen->scrollers.count; i++)
		lcd1602_scrollers_end(&screen->scrollers, i, 0, HD44780_CELLS);

	lcd1602_screen_home(screen);
	screen->generation++;
	screen->requests |= LCD1602_REQUEST_HOLD;
}

/* Notes that a whole row was rewritten. All rows in order, from the top, count as a clear. */
void lcd1602_screen_row_replaced(struct lcd1602_screen *screen, unsigned int row)
{
	screen->rows_replaced = !row || row == screen->rows_replaced ? row + 1 : 0;
	if (screen->rows_replaced == screen->layout.rows)
		screen->generation++;
}

void lcd1602_screen_home(struct lcd1602_screen *screen)
{
	screen->shift = 0;
	lcd1602_cursor_place(screen, 0, 0);
}

/* Switches the LCD1602_MODE_* flags in @mask on or off. */
void lcd1602_screen_set_mode(struct lcd1602_screen *screen, u8 mask, bool on)
{
	screen->modes = on ? screen->modes | mask : screen->modes & ~mask;
	screen->shift %= lcd1602_screen_line_length(screen);
}

/* Sets the level of the light, and cancels a timed light. */
void lcd1602_screen_set_brightness(struct lcd1602_screen *screen, u8 brightness)
{
	screen->light.brightness = brightness;
	screen->light.restore_ms = 0;
	if (brightness)
		screen->light.last_on = brightness;
}

/*
 * Sets the level until @end_ms. Afterwards the previous level returns. If the light was
 * already at this level, it goes off.
 */
void lcd1602_screen_time_light(struct lcd1602_screen *screen, u8 brightness, u64 end_ms)
{
	struct lcd1602_screen_light *light = &screen->light;
	u8 before = light->restore_ms ? light->restore_to : light->brightness;

	light->brightness = brightness;
	light->restore_to = before == brightness ? 0 : before;
	light->restore_ms = end_ms;
}

/*
 * Sets the level until @end_ms, after which the previous level always returns. A level of 0
 * stands for the one at which the light was last on.
 */
void lcd1602_screen_wake_light(struct lcd1602_screen *screen, u8 brightness, u64 end_ms)
{
	struct lcd1602_screen_light *light = &screen->light;

	if (!light->restore_ms)
		light->restore_to = light->brightness;

	/* A short wake does not cut a longer one short. */
	light->restore_ms = light->brightness ? max(light->restore_ms, end_ms) : end_ms;
	light->brightness = brightness ?: light->last_on;
}

/* Ends a flash or a timed light that is over. Returns when the next one ends, or 0. */
u64 lcd1602_screen_tick_light(struct lcd1602_screen *screen, u64 now_ms)
{
	struct lcd1602_screen_light *light = &screen->light;

	if (light->restore_ms && light->restore_ms <= now_ms)
		lcd1602_screen_set_brightness(screen, light->restore_to);

	if (light->flashing) {
		light->flash_end_ms = light->flash_end_ms ?: now_ms + FLASH_MS;
		light->flashing = now_ms < light->flash_end_ms;
	}

	if (!light->flashing)
		return light->restore_ms;

	return min_not_zero(light->restore_ms, light->flash_end_ms);
}
