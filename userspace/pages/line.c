// SPDX-License-Identifier: MIT
/* One line of a page or a menu. Its text comes from outside, and must never end the program. */
#include <errno.h>

#include "line.h"

static bool continues_character(char byte)
{
	return (byte & 0xc0) == 0x80;
}

int count_characters(const char *text, size_t length)
{
	int count = 0;

	for (size_t i = 0; i < length && count < LCD1602_MAX_MARQUEE; i++)
		count += !continues_character(text[i]);
	return count;
}

/* Returns the length in bytes of the first @count characters. */
static size_t first_characters(const char *text, size_t length, int count)
{
	size_t end = 0;

	while (end < length && end < LCD1602_MAX_TEXT &&
	       (continues_character(text[end]) || count-- > 0))
		end++;
	return end;
}

void put_line(const struct panel *panel, struct field field, unsigned int flags, const char *text,
	      size_t length)
{
	int ret;

	length = first_characters(text, length, LCD1602_MAX_MARQUEE);
	for (;;) {
		ret = lcd1602_put_text(panel->lcd, field.row, field.column, field.width, flags,
				       text, length);
		if (ret == -EILSEQ && length >= 2) {
			/* Its first two bytes are UTF-16's byte-order mark, by accident. */
			text += 2;
			length -= 2;
		} else if ((ret == -EINVAL || ret == -ENOSPC) && length) {
			/* Some characters take two cells. Other text may be scrolling, too. */
			length = first_characters(text, length * 7 / 8,
						  count_characters(text, length) * 7 / 8);
		} else {
			break;
		}
	}
	panel_check(panel, ret);
}
