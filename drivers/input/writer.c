// SPDX-License-Identifier: GPL-2.0
/*
 * "echo text > /dev/lcd1602" replaces the page, and "printf '\e[2;5Hoff' > /dev/lcd1602" edits
 * it, though both open the file with O_TRUNC. What a file sends first tells the two apart.
 */

#include "writer.h"

/* A writer that places the cursor means to edit the page. */
void lcd1602_writer_placed(struct lcd1602_writer *writer)
{
	if (writer->stage == LCD1602_STAGE_REPLACING)
		writer->stage = LCD1602_STAGE_SILENT;
	writer->screen->cursor.placed_for_next = writer->stage == LCD1602_STAGE_SILENT;
}

void lcd1602_writer_move(struct lcd1602_writer *writer, int row, int column)
{
	lcd1602_cursor_move(writer->screen, row, column);
	lcd1602_writer_placed(writer);
}

void lcd1602_writer_clear(struct lcd1602_writer *writer)
{
	writer->paging |= writer->stage == LCD1602_STAGE_REPLACING;
	lcd1602_screen_clear(writer->screen);
	lcd1602_writer_placed(writer);
}

/* Comes before each character, tab or newline. The first may start a blank page. */
void lcd1602_writer_begin_text(struct lcd1602_writer *writer)
{
	if (writer->stage == LCD1602_STAGE_REPLACING && !writer->screen->cursor.placed_for_next)
		lcd1602_writer_clear(writer);

	writer->stage = LCD1602_STAGE_PRINTING;
	writer->screen->cursor.placed_for_next = false;
}

void lcd1602_writer_print(struct lcd1602_writer *writer, u32 ch)
{
	lcd1602_writer_begin_text(writer);
	lcd1602_cursor_print(writer->screen, ch);
}

/* A write has ended. A shell sends a page one line at a time, so more may be on its way. */
void lcd1602_writer_pause(struct lcd1602_writer *writer)
{
	if (writer->paging)
		writer->screen->requests |= LCD1602_REQUEST_HOLD;
	writer->paging = false;
}
