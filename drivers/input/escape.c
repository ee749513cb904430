// SPDX-License-Identifier: GPL-2.0
/* Finds where escape sequences begin and end. ansi.c and lcd-command.c carry them out. */

#include <linux/ctype.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "escape.h"

#define CAN		0x18
#define SUB		0x1a
#define DEL		0x7f

/* Parameters saturate here: far beyond any panel, and beyond the longest time in ms. */
#define MAX_NUMBER	9999999
/* ESC ] P and seven digits: the Linux console's one string with no terminator. */
#define PALETTE_LENGTH	10

/*
 * GROUND is outside a sequence, and COMMAND after ESC [ L. The last three are within strings,
 * such as a window's title, which are skipped.
 */
enum state {
	GROUND,
	ESCAPE,
	CSI,
	COMMAND,
	OSC,
	PALETTE,
	STRING,
};

static enum lcd1602_token set_state(struct lcd1602_escape *escape, enum state state)
{
	escape->state = state;
	escape->body_length = 0;

	return LCD1602_TOKEN_NONE;
}

/* The byte cannot be part of a sequence, so the sequence is dropped and the byte is text. */
static enum lcd1602_token abandon_sequence(struct lcd1602_escape *escape)
{
	set_state(escape, GROUND);

	return LCD1602_TOKEN_TEXT;
}

static enum lcd1602_token add_to_body(struct lcd1602_escape *escape, u8 byte, bool last,
				      enum lcd1602_token token)
{
	escape->body[escape->body_length++] = byte;
	escape->body[escape->body_length] = '\0';
	if (!last)
		return LCD1602_TOKEN_NONE;

	set_state(escape, GROUND);

	return token;
}

static enum lcd1602_token feed_string(struct lcd1602_escape *escape, u8 byte)
{
	if (escape->state == OSC && byte == 'P')
		return set_state(escape, PALETTE);
	/* BEL ends a string. The Linux console's palette reset, ESC ] R, ends at once. */
	if (byte == '\a' || (escape->state == OSC && byte == 'R'))
		return set_state(escape, GROUND);
	if (escape->state == PALETTE && isxdigit(byte))
		return set_state(escape, escape->length == PALETTE_LENGTH ? GROUND : PALETTE);

	return set_state(escape, STRING);
}

static enum lcd1602_token feed_sequence(struct lcd1602_escape *escape, u8 byte)
{
	bool first = !escape->body_length;

	switch (escape->state) {
	case ESCAPE:
		if (first && byte == '[')
			return set_state(escape, CSI);
		if (first && byte == ']')
			return set_state(escape, OSC);
		if (first && strchr("PX^_", byte))
			return set_state(escape, STRING);
		return add_to_body(escape, byte, byte >= '0', LCD1602_TOKEN_ESC);
	case CSI:
		if (first && byte == 'L')
			return set_state(escape, COMMAND);
		return add_to_body(escape, byte, byte >= '@', LCD1602_TOKEN_CSI);
	default:
		/* Mainline's commands are one letter, but G, x and y run up to a semicolon. */
		return add_to_body(escape, byte, first ? !strchr("Gxy", byte) : byte == ';',
			       LCD1602_TOKEN_COMMAND);
	}
}

/**
 * lcd1602_escape_feed() - classify the next byte
 * @escape: the state, zeroed at first
 * @byte: the byte
 *
 * Return: a token. A finished sequence's body is valid until the next call.
 */
enum lcd1602_token lcd1602_escape_feed(struct lcd1602_escape *escape, u8 byte)
{
	bool string = escape->state >= OSC;

	/* This also ends a string, whose terminator ESC \ is then a sequence. */
	if (byte == LCD1602_ESC) {
		escape->length = 1;
		return set_state(escape, ESCAPE);
	}

	if (escape->state == GROUND)
		return LCD1602_TOKEN_TEXT;
	if (byte == CAN || byte == SUB)
		return set_state(escape, GROUND);
	if (byte == '\n' || ++escape->length > (string ? LCD1602_MAX_STRING : LCD1602_MAX_SEQUENCE))
		return abandon_sequence(escape);

	if (string)
		return feed_string(escape, byte);
	if (byte > DEL)
		return abandon_sequence(escape);
	if (byte < ' ' || byte == DEL)
		return LCD1602_TOKEN_NONE;

	return feed_sequence(escape, byte);
}

/**
 * lcd1602_escape_number() - read a decimal parameter
 * @text: where it starts; moved past it
 *
 * Return: its value, saturated, or 0 if there are no digits.
 */
int lcd1602_escape_number(const char **text)
{
	int number = 0;

	for (; isdigit(**text); ++*text)
		number = min(number * 10 + **text - '0', MAX_NUMBER);

	return number;
}
