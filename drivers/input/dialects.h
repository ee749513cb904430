/* SPDX-License-Identifier: GPL-2.0 */
/* The dialects: the ways to read a file's bytes, and the state that each keeps between writes. */
#ifndef LCD1602_DIALECTS_H
#define LCD1602_DIALECTS_H

#include <linux/types.h>

#include "../base/utf8.h"
#include "escape.h"
#include "filler.h"
#include "writer.h"

/* In the instruction stream, these come before an instruction and before the light's level. */
#define LCD1602_STREAM_INSTRUCTION	0xfe
#define LCD1602_STREAM_BACKLIGHT	0xfd

/**
 * struct lcd1602_terminal - a file of text and sequences
 * @escape: a partial sequence
 * @utf8: a partial character
 * @filler: the last characters, if they may be padding and not text
 * @raw: after ESC % @, its bytes are ROM codes and not UTF-8
 * @asking: its last byte ended a request for a cover
 * @cover: that request
 */
struct lcd1602_terminal {
	struct lcd1602_escape escape;
	struct lcd1602_utf8 utf8;
	struct lcd1602_filler filler;
	bool raw;
	bool asking;
	struct lcd1602_cover cover;
};

/**
 * struct lcd1602_stream - a file of the controller's instructions
 * @prefix: a byte whose meaning depends on the next one, or 0
 * @in_cgram: it is writing to CGRAM
 * @cgram_address: the CGRAM address that it writes next
 */
struct lcd1602_stream {
	u8 prefix;
	bool in_cgram;
	u8 cgram_address;
};

size_t lcd1602_terminal_feed(struct lcd1602_terminal *term, struct lcd1602_writer *writer,
			     const u8 *bytes, size_t count);
bool lcd1602_terminal_flush(struct lcd1602_terminal *term, struct lcd1602_writer *writer);
void lcd1602_stream_feed(struct lcd1602_stream *stream, struct lcd1602_screen *screen, u8 byte);
void lcd1602_charlcd_feed(struct lcd1602_escape *escape, struct lcd1602_writer *writer, u8 byte);

#endif
