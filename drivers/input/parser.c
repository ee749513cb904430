// SPDX-License-Identifier: GPL-2.0
/* Chooses a file's dialect, and keeps what the dialects share. */

#include <linux/errno.h>

#include "parser.h"

/**
 * lcd1602_parser_init() - start a writer
 * @parser: its state
 * @screen: what it writes to
 * @dialect: usually %LCD1602_DIALECT_UNKNOWN
 * @replace: the file was opened with O_TRUNC
 */
void lcd1602_parser_init(struct lcd1602_parser *parser, struct lcd1602_screen *screen,
			 enum lcd1602_dialect dialect, bool replace)
{
	*parser = (struct lcd1602_parser) {
		.screen = screen,
		.dialect = dialect,
		.replace = replace && dialect != LCD1602_DIALECT_CHARLCD,
	};
}

static void settle_on_text(struct lcd1602_parser *parser)
{
	parser->dialect = LCD1602_DIALECT_TERMINAL;
	if (parser->prefix)
		lcd1602_terminal_feed(parser, parser->prefix);
	parser->prefix = 0;
}

/* Leaves the dialect unknown after a first byte that may open a UTF-16 mark. */
static void sniff(struct lcd1602_parser *parser, u8 byte)
{
	if (!parser->prefix && (byte == 0xfe || byte == 0xff))
		parser->prefix = byte;
	else if (lcd1602_is_utf16_mark(parser->prefix, byte))
		parser->dialect = LCD1602_DIALECT_UTF16;
	else if (parser->prefix == LCD1602_STREAM_INSTRUCTION)
		parser->dialect = LCD1602_DIALECT_STREAM;
	else
		settle_on_text(parser);
}

/**
 * lcd1602_parser_feed() - apply some bytes to the screen
 * @parser: the writer
 * @bytes: what it wrote, which may stop anywhere in a character or sequence
 * @count: how many
 *
 * Return: 0, or -EILSEQ for a UTF-16 file, which never changes the screen.
 */
int lcd1602_parser_feed(struct lcd1602_parser *parser, const u8 *bytes, size_t count)
{
	size_t i;

	for (i = 0; i < count; i++) {
		if (parser->dialect == LCD1602_DIALECT_UNKNOWN)
			sniff(parser, bytes[i]);

		switch (parser->dialect) {
		case LCD1602_DIALECT_UNKNOWN:
			break;
		case LCD1602_DIALECT_TERMINAL:
			lcd1602_terminal_feed(parser, bytes[i]);
			break;
		case LCD1602_DIALECT_STREAM:
			lcd1602_stream_feed(parser, bytes[i]);
			break;
		case LCD1602_DIALECT_CHARLCD:
			lcd1602_charlcd_feed(parser, bytes[i]);
			break;
		case LCD1602_DIALECT_UTF16:
			return -EILSEQ;
		}
	}

	/* A shell sends a page one line at a time, so more may be on its way. */
	if (parser->paging)
		parser->screen->requests |= LCD1602_REQUEST_HOLD;
	parser->paging = false;

	return 0;
}

/**
 * lcd1602_parser_finish() - apply the bytes that were waiting for more
 * @parser: a writer that has closed its file
 *
 * Return: whether the picture may have changed.
 */
bool lcd1602_parser_finish(struct lcd1602_parser *parser)
{
	bool pending = parser->utf8.count || parser->blanks;

	if (parser->dialect == LCD1602_DIALECT_UNKNOWN && parser->prefix == 0xff) {
		settle_on_text(parser);
		pending = true;
	}

	if (parser->dialect == LCD1602_DIALECT_TERMINAL)
		lcd1602_terminal_finish(parser);

	return pending;
}

/* A writer that places the cursor means to edit the page, not to replace it. */
void lcd1602_parser_placed(struct lcd1602_parser *parser)
{
	parser->replace = false;
	parser->screen->cursor_left = !parser->printed;
}

void lcd1602_parser_clear(struct lcd1602_parser *parser)
{
	parser->paging |= parser->replace;
	lcd1602_screen_clear(parser->screen);
	lcd1602_parser_placed(parser);
}
