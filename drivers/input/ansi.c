// SPDX-License-Identifier: GPL-2.0
/* What the ESC and CSI sequences of ECMA-48 and the Linux console do. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "escape.h"
#include "input.h"

/* The private mode number in our own sequence, which asks for a cover. */
#define COVER_NUMBER	1602

/* The parameter of CSI J and CSI K: what to erase, as seen from the cursor. */
enum { ERASE_AFTER, ERASE_BEFORE, ERASE_ALL };

static void save_cursor(struct lcd1602_screen *screen)
{
	screen->cursor.saved_row = screen->cursor.row;
	screen->cursor.saved_column = screen->cursor.column;
}

static void restore_cursor(struct lcd1602_writer *writer)
{
	const struct lcd1602_screen_cursor *cursor = &writer->screen->cursor;

	lcd1602_writer_move(writer, cursor->saved_row, cursor->saved_column);
}

/* Moves a row down or up (IND, NEL, RI). Unlike a newline, it scrolls at once at the edge. */
static void index_row(struct lcd1602_writer *writer, int by, int column)
{
	struct lcd1602_screen *screen = writer->screen;
	int row = screen->cursor.row + by;

	if (row < 0 || row >= (int)screen->layout.rows)
		lcd1602_cells_scroll(screen, 0, by);
	lcd1602_writer_move(writer, row, column);
}

/* Carries out a sequence of ESC and @body. */
void lcd1602_ansi_esc(struct lcd1602_writer *writer, const char *body)
{
	struct lcd1602_screen *screen = writer->screen;

	switch (body[0]) {
	case '7':
		save_cursor(screen);
		break;
	case '8':
		restore_cursor(writer);
		break;
	case 'D':
		index_row(writer, 1, screen->cursor.column);
		break;
	case 'E':
		index_row(writer, 1, 0);
		break;
	case 'M':
		index_row(writer, -1, screen->cursor.column);
		break;
	case 'c':
		lcd1602_screen_reset(screen);
		lcd1602_writer_clear(writer);
		break;
	}
}

static void erase_in_row(struct lcd1602_screen *screen, int how)
{
	unsigned int from = how == ERASE_AFTER ? screen->cursor.column : 0;
	unsigned int to = how == ERASE_BEFORE ? screen->cursor.column + 1 : HD44780_CELLS;

	lcd1602_cells_erase(screen, screen->cursor.row, from, to);
}

static void erase_in_display(struct lcd1602_writer *writer, int how)
{
	struct lcd1602_screen *screen = writer->screen;
	unsigned int row;

	if (how == ERASE_ALL) {
		lcd1602_writer_clear(writer);
		return;
	}

	for (row = 0; row < screen->layout.rows; row++) {
		if (row == screen->cursor.row && !lcd1602_cursor_owes_scroll(screen))
			erase_in_row(screen, how);
		else if ((row > screen->cursor.row) == (how == ERASE_AFTER))
			lcd1602_cells_erase(screen, row, 0, HD44780_CELLS);
	}
}

static void edit_at_cursor(struct lcd1602_screen *screen, char final, int number)
{
	int count = max(number, 1);

	switch (final) {
	case 'K':
		if (number <= ERASE_ALL)
			erase_in_row(screen, number);
		break;
	case 'X':
		lcd1602_cells_erase(screen, screen->cursor.row, screen->cursor.column,
				    screen->cursor.column + count);
		break;
	case '@':
		lcd1602_cells_slide(screen, -count);
		break;
	case 'P':
		lcd1602_cells_slide(screen, count);
		break;
	case 'L':
		lcd1602_cells_scroll(screen, screen->cursor.row, -count);
		break;
	case 'M':
		lcd1602_cells_scroll(screen, screen->cursor.row, count);
		break;
	}
}

/* The LCD1602_MODE_* flag that a DEC private mode stands for, or 0. */
static u8 private_mode(int number)
{
	switch (number) {
	case 7:
		return LCD1602_MODE_WRAP;
	case 12:
		return LCD1602_MODE_BLINK;
	case 25:
		return LCD1602_MODE_UNDERLINE;
	default:
		return 0;
	}
}

static void set_private_modes(struct lcd1602_screen *screen, const char *body)
{
	u8 modes = 0;

	do {
		body++;
		modes |= private_mode(lcd1602_escape_number(&body));
	} while (*body == ';');

	if (*body == 'h' || *body == 'l')
		lcd1602_screen_set_mode(screen, modes, *body == 'h');
}

static int next_number(const char **body)
{
	*body += **body == ';';

	return lcd1602_escape_number(body);
}

/* Reads our own sequence, CSI ? 1602 ; time ; priority z. Returns whether @body is that. */
bool lcd1602_ansi_cover(const char *body, struct lcd1602_cover *request)
{
	if (*body++ != '?' || lcd1602_escape_number(&body) != COVER_NUMBER)
		return false;

	request->time_ms = next_number(&body);
	request->priority = next_number(&body);

	return *body == 'z';
}

/*
 * Carries out a sequence of CSI and @body. Returns whether it erased everything from the top
 * left on, which is how a VT100 clears, and which padding may follow.
 */
bool lcd1602_ansi_csi(struct lcd1602_writer *writer, const char *body)
{
	struct lcd1602_screen *screen = writer->screen;
	int row = screen->cursor.row, column = screen->cursor.column;
	int number, second = 0, count;

	if (*body == '?') {
		set_private_modes(screen, body);
		return false;
	}

	number = lcd1602_escape_number(&body);
	count = max(number, 1);
	if (*body == ';') {
		body++;
		second = lcd1602_escape_number(&body);
	}

	/* What follows is the final byte, or one that marks a sequence as not ours. */
	body += strspn(body, "0123456789;");

	switch (*body) {
	case 'H':
	case 'f':
		lcd1602_writer_move(writer, number - 1, second - 1);
		break;
	case 'A':
		lcd1602_writer_move(writer, row - count, column);
		break;
	case 'B':
		lcd1602_writer_move(writer, row + count, column);
		break;
	case 'C':
		lcd1602_writer_move(writer, row, column + count);
		break;
	case 'D':
		lcd1602_writer_move(writer, row, column - count);
		break;
	case 'E':
		lcd1602_writer_move(writer, row + count, 0);
		break;
	case 'F':
		lcd1602_writer_move(writer, row - count, 0);
		break;
	case 'G':
		lcd1602_writer_move(writer, row, number - 1);
		break;
	case 'd':
		lcd1602_writer_move(writer, number - 1, column);
		break;
	case 's':
		save_cursor(screen);
		break;
	case 'u':
		restore_cursor(writer);
		break;
	case 'J':
		if (number <= ERASE_ALL)
			erase_in_display(writer, number);
		return number == ERASE_AFTER && !row && !column;
	case 'S':
		lcd1602_cells_scroll(screen, 0, count);
		break;
	case 'T':
		lcd1602_cells_scroll(screen, 0, -count);
		break;
	default:
		/*
		 * While a scroll is owed, the cursor is on a row that does not exist yet,
		 * so leave the last row alone. grep --color opens its lines with CSI K.
		 */
		if (!lcd1602_cursor_owes_scroll(screen))
			edit_at_cursor(screen, *body, number);
	}

	return false;
}
