/* SPDX-License-Identifier: GPL-2.0 */
/* What is written to one open file, in whichever dialect it speaks. */
#ifndef LCD1602_PARSER_H
#define LCD1602_PARSER_H

#include <linux/types.h>

#include "../base/utf8.h"
#include "../screen/screen.h"
#include "escape.h"

#define LCD1602_STREAM_INSTRUCTION	0xfe
#define LCD1602_STREAM_BACKLIGHT	0xfd

/* Fewer NULs than a VT100 needs after a clear at 9600 baud, which is 53. */
#define LCD1602_SHORTEST_PADDING	48

/**
 * enum lcd1602_dialect - how a file's bytes are read
 * @LCD1602_DIALECT_UNKNOWN: its first bytes will tell
 * @LCD1602_DIALECT_TERMINAL: text and terminal sequences
 * @LCD1602_DIALECT_STREAM: the protocol of serial backpacks
 * @LCD1602_DIALECT_CHARLCD: the rules of /dev/lcd
 * @LCD1602_DIALECT_UTF16: refused
 */
enum lcd1602_dialect {
	LCD1602_DIALECT_UNKNOWN,
	LCD1602_DIALECT_TERMINAL,
	LCD1602_DIALECT_STREAM,
	LCD1602_DIALECT_CHARLCD,
	LCD1602_DIALECT_UTF16,
};

/**
 * struct lcd1602_parser - one writer's state
 * @screen: what it writes to
 * @dialect: how its bytes are read
 * @prefix: a byte whose meaning depends on the next one, or 0
 * @escape: a partial sequence
 * @utf8: a partial character
 * @raw: its bytes are ROM codes
 * @replace: its first text starts a blank page
 * @paging: the current write has started that page
 * @printed: it has written text
 * @after_return: its last byte was a carriage return
 * @blanks: spaces that would open a new row, held until more than a newline follows
 * @padding: NULs that may yet be glyphs, plus one; 0 where no terminal pads
 * @in_cgram: its instruction stream is writing to CGRAM
 * @cgram_address: at this address
 */
struct lcd1602_parser {
	struct lcd1602_screen *screen;
	enum lcd1602_dialect dialect;
	u8 prefix;
	struct lcd1602_escape escape;
	struct lcd1602_utf8 utf8;
	bool raw;
	bool replace;
	bool paging;
	bool printed;
	bool after_return;
	u8 blanks;
	u8 padding;
	bool in_cgram;
	u8 cgram_address;
};

/* parser.c */
void lcd1602_parser_init(struct lcd1602_parser *parser, struct lcd1602_screen *screen,
			 enum lcd1602_dialect dialect, bool replace);
int lcd1602_parser_feed(struct lcd1602_parser *parser, const u8 *bytes, size_t count);
bool lcd1602_parser_finish(struct lcd1602_parser *parser);
void lcd1602_parser_placed(struct lcd1602_parser *parser);
void lcd1602_parser_clear(struct lcd1602_parser *parser);

/* The dialects, a file each. */
void lcd1602_terminal_feed(struct lcd1602_parser *parser, u8 byte);
void lcd1602_terminal_finish(struct lcd1602_parser *parser);
void lcd1602_stream_feed(struct lcd1602_parser *parser, u8 byte);
void lcd1602_charlcd_feed(struct lcd1602_parser *parser, u8 byte);

/* sequence.c */
void lcd1602_sequence_esc(struct lcd1602_parser *parser, const char *body);
void lcd1602_sequence_csi(struct lcd1602_parser *parser, const char *body);

/* command.c */
void lcd1602_command_run(struct lcd1602_parser *parser, const char *body);

#endif
