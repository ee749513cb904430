/* SPDX-License-Identifier: GPL-2.0 */
/* The tokenizer for escape sequences, which the terminal and charlcd dialects share. */
#ifndef LCD1602_ESCAPE_H
#define LCD1602_ESCAPE_H

#include <linux/types.h>

#define LCD1602_ESC		0x1b

/* After this many bytes an unfinished sequence or string is dropped, and text resumes. */
#define LCD1602_MAX_SEQUENCE	64
#define LCD1602_MAX_STRING	512

/**
 * enum lcd1602_token - what a byte turned out to be
 * @LCD1602_TOKEN_NONE: part of a sequence, with nothing to act on
 * @LCD1602_TOKEN_TEXT: not part of a sequence
 * @LCD1602_TOKEN_ESC: the end of ESC and a body
 * @LCD1602_TOKEN_CSI: the end of ESC [ and a body
 * @LCD1602_TOKEN_COMMAND: the end of ESC [ L and a body
 */
enum lcd1602_token {
	LCD1602_TOKEN_NONE,
	LCD1602_TOKEN_TEXT,
	LCD1602_TOKEN_ESC,
	LCD1602_TOKEN_CSI,
	LCD1602_TOKEN_COMMAND,
};

/**
 * struct lcd1602_escape - a sequence that has partly arrived
 * @state: what may come next; 0 outside a sequence
 * @length: bytes so far, from the ESC on
 * @body_length: bytes in @body
 * @body: the sequence without its introducer, terminated
 */
struct lcd1602_escape {
	u8 state;
	u16 length;
	u8 body_length;
	char body[LCD1602_MAX_SEQUENCE];
};

enum lcd1602_token lcd1602_escape_feed(struct lcd1602_escape *escape, u8 byte);
int lcd1602_escape_number(const char **text);

#endif
