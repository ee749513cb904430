// SPDX-License-Identifier: MIT
/* UTF-8 without the C library's help, as a small system may have no UTF-8 locale. */
#include <stdlib.h>
#include <wchar.h>

#include "utf8.h"

int utf8_decode(const char *text, unsigned int *character)
{
	static const unsigned int least[] = { 0, 0, 0x80, 0x800, 0x10000 };
	const unsigned char *bytes = (const unsigned char *)text;
	int length = *bytes < 0x80 ? 1 : *bytes < 0xe0 ? 2 : *bytes < 0xf0 ? 3 : 4;

	*character = length == 1 ? *bytes : *bytes & 0x7fU >> length;
	for (int i = 1; i < length; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return 0;
		*character = *character << 6 | (bytes[i] & 0x3f);
	}

	if ((length > 1 && (*bytes < 0xc2 || *bytes > 0xf4)) || *character < least[length] ||
	    *character > 0x10ffff || *character >> 11 == 0xd800 >> 11)
		return 0;
	return length;
}

int utf8_width(unsigned int character)
{
	if (MB_CUR_MAX > 1)
		return wcwidth(character);

	/* With no locale, guess that CJK and emoji are wide. Only the edge of a frame needs it. */
	return 1 + ((character >= 0x2e80 && character < 0xd800) ||
		    (character >= 0xff01 && character <= 0xff60) || character >= 0x1f300);
}
