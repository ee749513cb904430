/* SPDX-License-Identifier: GPL-2.0 */
/* What is written to one open file, in whichever dialect it speaks. */
#ifndef LCD1602_PARSER_H
#define LCD1602_PARSER_H

#include <linux/types.h>

#include "dialects.h"
#include "writer.h"

/**
 * enum lcd1602_dialect - how a file's bytes are read
 * @LCD1602_DIALECT_UNKNOWN: its first bytes will tell
 * @LCD1602_DIALECT_TERMINAL: text and terminal sequences
 * @LCD1602_DIALECT_STREAM: the protocol of serial backpacks
 * @LCD1602_DIALECT_CHARLCD: the rules of /dev/lcd
 * @LCD1602_DIALECT_UTF16: the file began with a UTF-16 byte-order mark, and is refused
 */
enum lcd1602_dialect {
	LCD1602_DIALECT_UNKNOWN,
	LCD1602_DIALECT_TERMINAL,
	LCD1602_DIALECT_STREAM,
	LCD1602_DIALECT_CHARLCD,
	LCD1602_DIALECT_UTF16,
};

/**
 * struct lcd1602_parser - one open file's state
 * @writer: its screen, and whether it replaces or edits the text there
 * @dialect: how its bytes are read
 * @first: its first byte, if that was 0xfe or 0xff and the second had to decide; or 0
 * @terminal: the state of the terminal dialect
 * @stream: the state of the instruction stream
 * @charlcd: the state of the dialect of /dev/lcd
 */
struct lcd1602_parser {
	struct lcd1602_writer writer;
	enum lcd1602_dialect dialect;
	u8 first;
	struct lcd1602_terminal terminal;
	struct lcd1602_stream stream;
	struct lcd1602_escape charlcd;
};

void lcd1602_parser_init(struct lcd1602_parser *parser, struct lcd1602_screen *screen,
			 enum lcd1602_dialect dialect, bool replace);
int lcd1602_parser_feed(struct lcd1602_parser *parser, const u8 *bytes, size_t count);
bool lcd1602_parser_finish(struct lcd1602_parser *parser);
void lcd1602_parser_rewind(struct lcd1602_parser *parser);

/* The request for a cover at which lcd1602_parser_feed() has just stopped, or %NULL. */
static inline const struct lcd1602_cover *
lcd1602_parser_request(const struct lcd1602_parser *parser)
{
	return parser->terminal.asking ? &parser->terminal.cover : NULL;
}

#endif
