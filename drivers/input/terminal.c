// SPDX-License-Identifier: GPL-2.0
/* The dialect of /dev/lcd1602: a small text file that understands sequences. */

#include "../base/rom.h"
#include "../base/unicode.h"
#include "parser.h"

static void begin_text(struct lcd1602_parser *parser)
{
	if (parser->replace && !parser->screen->cursor_left)
		lcd1602_parser_clear(parser);

	parser->replace = false;
	parser->printed = true;
	parser->screen->cursor_left = false;
}

static void print(struct lcd1602_parser *parser, u32 ch)
{
	begin_text(parser);
	lcd1602_cursor_print(parser->screen, ch);
}

static bool row_is_owed(const struct lcd1602_screen *screen)
{
	return lcd1602_cursor_owes_wrap(screen) || lcd1602_cursor_owes_scroll(screen);
}

/* If something else has moved the cursor meanwhile, the blanks have no place. */
static void settle_blanks(struct lcd1602_parser *parser)
{
	unsigned int count = row_is_owed(parser->screen) ? parser->blanks : 0;

	parser->blanks = 0;
	while (count--)
		print(parser, ' ');
}

/* Spaces at the end of a line, which nobody sees, must not cost a row of text. */
static void space(struct lcd1602_parser *parser)
{
	begin_text(parser);
	if (!row_is_owed(parser->screen)) {
		parser->blanks = 0;
		print(parser, ' ');
	} else if (++parser->blanks == parser->screen->layout.columns) {
		settle_blanks(parser);
	}
}

static void character(struct lcd1602_parser *parser, u32 ch)
{
	struct lcd1602_screen *screen = parser->screen;

	if (ch != ' ' && ch != '\r' && ch != '\n')
		settle_blanks(parser);

	switch (ch) {
	case 0 ... LCD1602_MAX_GLYPHS - 1:
		print(parser, LCD1602_RAW_BASE + lcd1602_glyph_code(screen, ch));
		break;
	case '\b':
		lcd1602_cursor_move(screen, screen->row, screen->column - 1);
		lcd1602_parser_placed(parser);
		break;
	case '\t':
		begin_text(parser);
		lcd1602_cursor_tab(screen);
		break;
	case '\n':
		parser->blanks = 0;
		begin_text(parser);
		lcd1602_cursor_newline(screen);
		break;
	case '\f':
		lcd1602_parser_clear(parser);
		break;
	case '\r':
		if (!parser->blanks)
			lcd1602_cursor_return(screen);
		parser->after_return = true;
		break;
	case ' ':
		space(parser);
		break;
	default:
		if (parser->raw && ch >= HD44780_CGRAM_CODES)
			print(parser, lcd1602_rom_char(screen->layout.rom, ch));
		else if (lcd1602_is_control(ch))
			break;
		else if (!lcd1602_is_zero_width(ch))
			print(parser, ch);
		else if (!parser->replace)
			lcd1602_cursor_combine(screen, ch);
	}
}

static void characters(struct lcd1602_parser *parser, const u32 *chars, unsigned int count)
{
	while (count--)
		character(parser, *chars++);
}

/* A carriage return places the cursor only once it is known not to be a CRLF. */
static void settle_return(struct lcd1602_parser *parser)
{
	if (!parser->after_return)
		return;

	if (parser->blanks) {
		settle_blanks(parser);
		lcd1602_cursor_return(parser->screen);
	}
	lcd1602_parser_placed(parser);
	parser->after_return = false;
}

void lcd1602_terminal_finish(struct lcd1602_parser *parser)
{
	u32 chars[LCD1602_UTF8_MAX];

	characters(parser, chars, lcd1602_utf8_flush(&parser->utf8, chars));
	settle_return(parser);
	settle_blanks(parser);
}

/*
 * ncurses pads two strings with NULs: the clear of vt100 and the flash of linux.
 * After a clear a few of them may well be glyph 0, so they show until there
 * are too many, and the panel is then cleared again.
 */
static bool is_padding(struct lcd1602_parser *parser, u8 byte)
{
	if (byte)
		parser->padding = 0;
	else if (parser->padding > 1 && --parser->padding == 1)
		lcd1602_parser_clear(parser);

	return parser->padding == 1;
}

void lcd1602_terminal_feed(struct lcd1602_parser *parser, u8 byte)
{
	u32 chars[LCD1602_UTF8_MAX];

	if (is_padding(parser, byte))
		return;

	if (byte == '\n')
		parser->after_return = false;
	else if (byte == LCD1602_ESC)
		lcd1602_terminal_finish(parser);
	else if (byte != '\r')
		settle_return(parser);

	switch (lcd1602_escape_feed(&parser->escape, byte)) {
	case LCD1602_TOKEN_NONE:
		break;
	case LCD1602_TOKEN_TEXT:
		if (parser->raw)
			character(parser, byte);
		else
			characters(parser, chars, lcd1602_utf8_feed(&parser->utf8, byte, chars));
		break;
	case LCD1602_TOKEN_ESC:
		lcd1602_sequence_esc(parser, parser->escape.body);
		break;
	case LCD1602_TOKEN_CSI:
		lcd1602_sequence_csi(parser, parser->escape.body);
		break;
	case LCD1602_TOKEN_COMMAND:
		lcd1602_command_run(parser, parser->escape.body);
		break;
	}
}
