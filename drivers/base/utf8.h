/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD1602_UTF8_H
#define LCD1602_UTF8_H

#include <linux/types.h>

#define LCD1602_UTF8_MAX	4

/**
 * struct lcd1602_utf8 - a decoder, which keeps a character that has partly arrived
 * @bytes: the bytes received so far
 * @count: entries in @bytes
 */
struct lcd1602_utf8 {
	u8 bytes[LCD1602_UTF8_MAX];
	u8 count;
};

unsigned int lcd1602_utf8_feed(struct lcd1602_utf8 *utf8, u8 byte, u32 chars[LCD1602_UTF8_MAX]);
unsigned int lcd1602_utf8_flush(struct lcd1602_utf8 *utf8, u32 chars[LCD1602_UTF8_MAX]);
unsigned int lcd1602_utf8_encode(u32 ch, u8 *bytes);

/* Whether two bytes are the byte-order mark of UTF-16, in either order. */
static inline bool lcd1602_is_utf16_mark(u8 first, u8 second)
{
	return (first == 0xff && second == 0xfe) || (first == 0xfe && second == 0xff);
}

/* Printable ASCII. */
static inline bool lcd1602_is_plain(u32 ch)
{
	return ch >= 0x20 && ch < 0x7f;
}

/* C0, DEL and C1. */
static inline bool lcd1602_is_control(u32 ch)
{
	return ch < 0x20 || (ch >= 0x7f && ch < 0xa0);
}

#endif
