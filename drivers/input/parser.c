// SPDX-License-Identifier: GPL-2.0
/* Chooses a file's dialect, and hands the file's bytes to that dialect. */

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
		.writer.screen = screen,
		.writer.stage = replace && dialect != LCD1602_DIALECT_CHARLCD ?
				LCD1602_STAGE_REPLACING : LCD1602_STAGE_SILENT,
		.dialect = dialect,
	};
}

/* Returns how many bytes are left, or -EILSEQ. */
static int feed_dialect(struct lcd1602_parser *parser, const u8 *bytes, size_t count)
{
	size_t i;

	switch (parser->dialect) {
	case LCD1602_DIALECT_UNKNOWN:
		break;
	case LCD1602_DIALECT_TERMINAL:
		return count -
		       lcd1602_terminal_feed(&parser->terminal, &parser->writer, bytes, count);
	case LCD1602_DIALECT_STREAM:
		for (i = 0; i < count; i++)
			lcd1602_stream_feed(&parser->stream, parser->writer.screen, bytes[i]);
		break;
	case LCD1602_DIALECT_CHARLCD:
		for (i = 0; i < count; i++)
			lcd1602_charlcd_feed(&parser->charlcd, &parser->writer, bytes[i]);
		break;
	case LCD1602_DIALECT_UTF16:
		return count ? -EILSEQ : 0;
	}

	return 0;
}

/* Settles the dialect, and gives it the first byte if that was kept back. */
static void set_dialect(struct lcd1602_parser *parser, enum lcd1602_dialect dialect)
{
	parser->dialect = dialect;
	if (parser->first)
		feed_dialect(parser, &parser->first, 1);
}

/*
 * A first byte of 0xfe starts an instruction stream, unless it is half of a UTF-16 byte-order
 * mark. So after 0xfe or 0xff the dialect stays unknown until the second byte.
 */
static enum lcd1602_dialect detect_dialect(struct lcd1602_parser *parser, u8 byte)
{
	if (!parser->first && (byte == 0xfe || byte == 0xff))
		parser->first = byte;
	else if (lcd1602_is_utf16_mark(parser->first, byte))
		set_dialect(parser, LCD1602_DIALECT_UTF16);
	else if (parser->first == LCD1602_STREAM_INSTRUCTION)
		set_dialect(parser, LCD1602_DIALECT_STREAM);
	else
		set_dialect(parser, LCD1602_DIALECT_TERMINAL);

	return parser->dialect;
}

/**
 * lcd1602_parser_feed() - apply some bytes to the screen
 * @parser: the writer
 * @bytes: what it wrote, which may stop anywhere in a character or sequence
 * @count: how many
 *
 * This stops after a request for a cover, which lcd1602_parser_request() then gives.
 *
 * Return: how many bytes are left, or -EILSEQ for a UTF-16 file, which never
 * changes the screen.
 */
int lcd1602_parser_feed(struct lcd1602_parser *parser, const u8 *bytes, size_t count)
{
	int left;

	/* A byte that leaves the dialect open has been kept. */
	while (count && parser->dialect == LCD1602_DIALECT_UNKNOWN &&
	       detect_dialect(parser, *bytes) == LCD1602_DIALECT_UNKNOWN) {
		bytes++;
		count--;
	}

	left = feed_dialect(parser, bytes, count);
	lcd1602_writer_pause(&parser->writer);

	return left;
}

/**
 * lcd1602_parser_finish() - apply the bytes that were waiting for more
 * @parser: a writer that has closed its file
 *
 * Return: whether the picture may have changed.
 */
bool lcd1602_parser_finish(struct lcd1602_parser *parser)
{
	bool lone = parser->dialect == LCD1602_DIALECT_UNKNOWN && parser->first == 0xff;

	if (lone)
		set_dialect(parser, LCD1602_DIALECT_TERMINAL);

	return lcd1602_terminal_flush(&parser->terminal, &parser->writer) || lone;
}

/* The file has been sought to its start, so its next text overwrites from the top left. */
void lcd1602_parser_rewind(struct lcd1602_parser *parser)
{
	struct lcd1602_writer *writer = &parser->writer;

	if (parser->dialect != LCD1602_DIALECT_UNKNOWN &&
	    parser->dialect != LCD1602_DIALECT_TERMINAL)
		return;

	/* Drop the spaces that were kept back in case more text followed them. */
	parser->terminal.filler = (struct lcd1602_filler) { };
	lcd1602_terminal_flush(&parser->terminal, writer);
	if (writer->stage != LCD1602_STAGE_REPLACING)
		lcd1602_cursor_move(writer->screen, 0, 0);
	writer->screen->cursor.placed_for_next = false;
}
