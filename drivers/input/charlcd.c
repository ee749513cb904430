// SPDX-License-Identifier: GPL-2.0
/* The dialect of /dev/lcd: raw bytes under the rules of mainline's charlcd. */

#include <linux/string.h>

#include "../base/rom.h"
#include "dialects.h"
#include "input.h"

static void take_charlcd_char(struct lcd1602_writer *writer, u8 byte)
{
	struct lcd1602_screen *screen = writer->screen;
	unsigned int row = screen->cursor.row, column = screen->cursor.column;

	switch (byte) {
	case '\b':
		if (column)
			column--;
		lcd1602_cells_erase(screen, row, column, column + 1);
		lcd1602_cursor_place(screen, row, column);
		break;
	case '\f':
		lcd1602_writer_clear(writer);
		break;
	case '\n':
		lcd1602_cells_erase(screen, row, column, screen->layout.columns);
		lcd1602_cursor_place(screen, (row + 1) % screen->layout.rows, 0);
		break;
	case '\r':
		lcd1602_cursor_place(screen, row, 0);
		break;
	case '\t':
		byte = ' ';
		fallthrough;
	default:
		writer->stage = LCD1602_STAGE_PRINTING;
		lcd1602_cursor_append(screen, lcd1602_rom_char(screen->layout.rom, byte));
	}
}

void lcd1602_charlcd_feed(struct lcd1602_escape *escape, struct lcd1602_writer *writer, u8 byte)
{
	const char *body = escape->body;

	switch (lcd1602_escape_feed(escape, byte)) {
	case LCD1602_TOKEN_NONE:
	case LCD1602_TOKEN_ESC:
		break;
	case LCD1602_TOKEN_TEXT:
		take_charlcd_char(writer, byte);
		break;
	case LCD1602_TOKEN_CSI:
		if (!strcmp(body, "2J") || !strcmp(body, "H"))
			lcd1602_ansi_csi(writer, body);
		break;
	case LCD1602_TOKEN_COMMAND:
		lcd1602_command_run(writer, body, true);
		break;
	}
}
