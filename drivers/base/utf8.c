// SPDX-License-Identifier: GPL-2.0
/*
 * Decodes UTF-8 one byte at a time, since a character may be split between two
 * writes; the decoder in fs/nls needs all of it at once. Bytes that are not valid
 * UTF-8 are read as Windows-1252, so text in Latin-1 shows too.
 */

#include "utf8.h"

#define CONTINUATION		0x80
#define CONTINUATION_BITS	6
#define CONTINUATION_MASK	0x3f

/* Bytes 0x80 to 0x9f, where Windows-1252 differs from Latin-1. Five are unused. */
static const u16 windows_1252[] = {
	0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
	0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0x008d, 0x017d, 0x008f,
	0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
	0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178,
};

static u32 decode_single_byte(u8 byte)
{
	return byte >= 0x80 && byte < 0xa0 ? windows_1252[byte - 0x80] : byte;
}

/* Returns the length in bytes of the sequence that a byte starts; 1 if it can start none. */
static unsigned int sequence_length(u8 lead)
{
	if (lead < 0xc2 || lead > 0xf4)
		return 1;

	return 2 + (lead >= 0xe0) + (lead >= 0xf0);
}

static bool continues_sequence(const struct lcd1602_utf8 *utf8, u8 byte)
{
	if ((byte & ~CONTINUATION_MASK) != CONTINUATION)
		return false;
	if (utf8->count > 1)
		return true;

	/* The second byte reveals overlong forms, surrogates and values past U+10FFFF. */
	switch (utf8->bytes[0]) {
	case 0xe0:
		return byte >= 0xa0;
	case 0xed:
		return byte < 0xa0;
	case 0xf0:
		return byte >= 0x90;
	case 0xf4:
		return byte < 0x90;
	default:
		return true;
	}
}

/**
 * lcd1602_utf8_flush() - give up on a partial character
 * @utf8: the decoder
 * @chars: receives each of its bytes as a character of its own
 *
 * Return: the number of @chars.
 */
unsigned int lcd1602_utf8_flush(struct lcd1602_utf8 *utf8, u32 chars[LCD1602_UTF8_MAX])
{
	unsigned int i;

	for (i = 0; i < utf8->count; i++)
		chars[i] = decode_single_byte(utf8->bytes[i]);
	utf8->count = 0;

	return i;
}

/**
 * lcd1602_utf8_feed() - decode one more byte
 * @utf8: the decoder
 * @byte: the byte
 * @chars: receives the characters that it completes
 *
 * Return: the number of @chars, which is more than 1 only for invalid UTF-8.
 */
unsigned int lcd1602_utf8_feed(struct lcd1602_utf8 *utf8, u8 byte, u32 chars[LCD1602_UTF8_MAX])
{
	unsigned int count = 0, length, i;

	if (utf8->count && !continues_sequence(utf8, byte))
		count = lcd1602_utf8_flush(utf8, chars);

	utf8->bytes[utf8->count++] = byte;
	length = sequence_length(utf8->bytes[0]);
	if (utf8->count < length)
		return count;

	if (length == 1)
		chars[count] = decode_single_byte(byte);
	else
		chars[count] = utf8->bytes[0] & (0x7fU >> length);
	for (i = 1; i < length; i++)
		chars[count] = chars[count] << CONTINUATION_BITS |
			       (utf8->bytes[i] & CONTINUATION_MASK);
	utf8->count = 0;

	return count + 1;
}

/* Writes a character as UTF-8, and returns the number of bytes: at most LCD1602_UTF8_MAX. */
unsigned int lcd1602_utf8_encode(u32 ch, u8 *bytes)
{
	static const u8 leads[LCD1602_UTF8_MAX] = { 0x00, 0xc0, 0xe0, 0xf0 };
	unsigned int last = (ch >= 0x80) + (ch >= 0x800) + (ch >= 0x10000);
	unsigned int i;

	for (i = last; i; i--) {
		bytes[i] = CONTINUATION | (ch & CONTINUATION_MASK);
		ch >>= CONTINUATION_BITS;
	}
	bytes[0] = leads[last] | ch;

	return last + 1;
}
