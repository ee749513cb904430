// SPDX-License-Identifier: GPL-2.0
/* The usual dialect of /dev/lcd1602: UTF-8 text, control characters and escape sequences. */

#include <linux/string.h>

#include "../base/rom.h"
#include "../base/unicode.h"
#include "dialects.h"
#include "input.h"

static void take_char(struct lcd1602_terminal *term, struct lcd1602_writer *writer, u32 ch)
{
	struct lcd1602_screen *screen = writer->screen;

	if (lcd1602_filler_take(&term->filler, writer, ch))
		return;

	switch (ch) {
	case 0 ... LCD1602_MAX_GLYPHS - 1:
		lcd1602_writer_print(writer, LCD1602_RAW_BASE + lcd1602_glyph_code(screen, ch));
		break;
	case '\b':
		lcd1602_writer_move(writer, screen->cursor.row, screen->cursor.column - 1);
		break;
	case '\t':
		lcd1602_writer_begin_text(writer);
		lcd1602_cursor_tab(screen);
		break;
	case '\n':
		lcd1602_writer_begin_text(writer);
		lcd1602_cursor_newline(screen);
		break;
	case '\f':
		lcd1602_writer_clear(writer);
		break;
	default:
		if (term->raw && ch >= HD44780_CGRAM_CODES)
			lcd1602_writer_print(writer, lcd1602_rom_char(screen->layout.rom, ch));
		else if (lcd1602_is_control(ch))
			break;
		else if (!lcd1602_is_zero_width(ch))
			lcd1602_writer_print(writer, ch);
		else if (writer->stage != LCD1602_STAGE_REPLACING)
			lcd1602_cursor_combine(screen, ch);
	}
}

static void take_chars(struct lcd1602_terminal *term, struct lcd1602_writer *writer,
		       const u32 *chars, unsigned int count)
{
	while (count--)
		take_char(term, writer, *chars++);
}

static void take_text_byte(struct lcd1602_terminal *term, struct lcd1602_writer *writer, u8 byte)
{
	u32 chars[LCD1602_UTF8_MAX];

	if (term->raw)
		take_char(term, writer, byte);
	else
		take_chars(term, writer, chars, lcd1602_utf8_feed(&term->utf8, byte, chars));
}

/* Prints a partial character and any spaces that were kept back. Returns whether it did. */
bool lcd1602_terminal_flush(struct lcd1602_terminal *term, struct lcd1602_writer *writer)
{
	bool waiting = term->utf8.count || term->filler.blanks;
	u32 chars[LCD1602_UTF8_MAX];

	take_chars(term, writer, chars, lcd1602_utf8_flush(&term->utf8, chars));
	lcd1602_filler_settle(&term->filler, writer);

	return waiting;
}

static void run_esc(struct lcd1602_terminal *term, struct lcd1602_writer *writer, const char *body)
{
	if (body[0] == '%' && body[1] == '@')
		term->raw = true;
	else if (body[0] == 'c' || (body[0] == '%' && body[1] == 'G'))
		term->raw = false;

	lcd1602_ansi_esc(writer, body);
}

/* ncurses pads two strings with NULs: the clear of vt100 and the flash of linux. */
static void run_csi(struct lcd1602_terminal *term, struct lcd1602_writer *writer, const char *body)
{
	if (lcd1602_ansi_cover(body, &term->cover))
		term->asking = true;
	else if (lcd1602_ansi_csi(writer, body))
		term->filler.run = LCD1602_RUN_CLEAR;
	else if (!strcmp(body, "?5h"))
		term->filler.run = LCD1602_RUN_PADDING;
}

static void take_byte(struct lcd1602_terminal *term, struct lcd1602_writer *writer, u8 byte)
{
	if (byte == LCD1602_ESC)
		lcd1602_terminal_flush(term, writer);

	switch (lcd1602_escape_feed(&term->escape, byte)) {
	case LCD1602_TOKEN_NONE:
		break;
	case LCD1602_TOKEN_TEXT:
		take_text_byte(term, writer, byte);
		break;
	case LCD1602_TOKEN_ESC:
		run_esc(term, writer, term->escape.body);
		break;
	case LCD1602_TOKEN_CSI:
		run_csi(term, writer, term->escape.body);
		break;
	case LCD1602_TOKEN_COMMAND:
		lcd1602_command_run(writer, term->escape.body, false);
		break;
	}
}

/* Whether no sequence, character or filler is pending, so that ASCII can take the fast path. */
static bool is_at_rest(const struct lcd1602_terminal *term, const struct lcd1602_writer *writer)
{
	return !term->escape.state && !term->utf8.count && !term->filler.run && !term->raw &&
	       writer->stage == LCD1602_STAGE_PRINTING;
}

/* Applies bytes to the screen, and stops after a request for a cover. Returns how many it took. */
size_t lcd1602_terminal_feed(struct lcd1602_terminal *term, struct lcd1602_writer *writer,
			     const u8 *bytes, size_t count)
{
	size_t done = 0;

	for (term->asking = false; done < count && !term->asking;) {
		if (is_at_rest(term, writer))
			done += lcd1602_cursor_print_plain(writer->screen, bytes + done,
							   count - done);
		if (done < count)
			take_byte(term, writer, bytes[done++]);
	}

	return done;
}
