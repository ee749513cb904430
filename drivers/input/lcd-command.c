// SPDX-License-Identifier: GPL-2.0
/* The ESC [ L commands of mainline's charlcd, which both device nodes take. */

#include <linux/ctype.h>

#include "escape.h"
#include "input.h"

/* On /dev/lcd the cursor can leave the glass, and text is then dropped. */
static void move_cursor(struct lcd1602_writer *writer, int row, int column, bool charlcd)
{
	if (charlcd && column >= 0)
		lcd1602_cursor_place(writer->screen, row, column);
	else
		lcd1602_cursor_move(writer->screen, row, column);
	lcd1602_writer_placed(writer);
}

/* Moves the cursor for any number of x<n> and y<n>, then a semicolon. Ignores anything else. */
static void go_to(struct lcd1602_writer *writer, const char *body, bool charlcd)
{
	int row = writer->screen->cursor.row, column = writer->screen->cursor.column;

	while ((*body == 'x' || *body == 'y') && isdigit(body[1])) {
		int *axis = *body++ == 'x' ? &column : &row;

		*axis = lcd1602_escape_number(&body);
	}

	if (*body == ';')
		move_cursor(writer, row, column, charlcd);
}

/* @body is the glyph's digit, then two hex digits a row. Rows left out keep their dots. */
static void define_glyph(struct lcd1602_writer *writer, const char *body, bool charlcd)
{
	struct lcd1602_screen *screen = writer->screen;
	unsigned int slot = *body++ - '0', height = HD44780_SLOT_SIZE;
	unsigned int digits = 0;
	u8 dots = 0;

	if (slot >= HD44780_SLOTS)
		return;

	/* /dev/lcd counts in slots, whatever the font. */
	if (!charlcd) {
		if (slot >= lcd1602_glyph_count(screen))
			return;
		slot = lcd1602_glyph_code(screen, slot);
		height = lcd1602_glyph_height(screen);
	}

	for (; *body && digits < 2 * height; body++) {
		if (!isxdigit(*body))
			continue;

		dots = dots << 4 | (isdigit(*body) ? *body - '0' : tolower(*body) - 'a' + 10);
		if (digits % 2)
			lcd1602_glyph_write(screen, slot * HD44780_SLOT_SIZE + digits / 2, dots);
		digits++;
	}
}

static void reinitialise(struct lcd1602_writer *writer, bool charlcd)
{
	struct lcd1602_screen *screen = writer->screen;

	lcd1602_screen_reset(screen);
	lcd1602_writer_clear(writer);
	screen->requests |= LCD1602_REQUEST_INIT;

	if (charlcd)
		lcd1602_screen_set_mode(screen, LCD1602_MODE_UNDERLINE | LCD1602_MODE_BLINK, true);
}

/* The mode that a command's capital letter switches on, and its small letter off; or 0. */
static u8 mode_of(char letter)
{
	switch (toupper(letter)) {
	case 'D':
		return LCD1602_MODE_DISPLAY;
	case 'C':
		return LCD1602_MODE_UNDERLINE;
	case 'B':
		return LCD1602_MODE_BLINK;
	case 'F':
		return LCD1602_MODE_TALL_FONT;
	case 'N':
		return LCD1602_MODE_TWO_LINES;
	default:
		return 0;
	}
}

/*
 * Carries out a sequence of ESC [ L and @body. @charlcd is set on /dev/lcd, which behaves as
 * mainline does where that differs from /dev/lcd1602.
 */
void lcd1602_command_run(struct lcd1602_writer *writer, const char *body, bool charlcd)
{
	struct lcd1602_screen *screen = writer->screen;

	switch (*body) {
	case '+':
		lcd1602_screen_set_brightness(screen, screen->light.last_on);
		break;
	case '-':
		lcd1602_screen_set_brightness(screen, 0);
		break;
	case '*':
		screen->light.flashing = true;
		screen->light.flash_end_ms = 0;
		break;
	case 'l':
		move_cursor(writer, screen->cursor.row, screen->cursor.column - 1, charlcd);
		break;
	case 'r':
		if (screen->cursor.column < screen->layout.columns)
			move_cursor(writer, screen->cursor.row, screen->cursor.column + 1, charlcd);
		break;
	case 'L':
		lcd1602_cells_shift(screen, 1);
		break;
	case 'R':
		lcd1602_cells_shift(screen, -1);
		break;
	case 'k':
		lcd1602_ansi_csi(writer, "K");
		break;
	case 'I':
		reinitialise(writer, charlcd);
		break;
	case 'G':
		define_glyph(writer, body + 1, charlcd);
		break;
	case 'x':
	case 'y':
		go_to(writer, body, charlcd);
		break;
	default:
		lcd1602_screen_set_mode(screen, mode_of(*body), isupper(*body));
	}
}
