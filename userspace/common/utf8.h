/* SPDX-License-Identifier: MIT */
#ifndef UTF8_H
#define UTF8_H

/* Returns the length in bytes of the character at @text, or 0 if that is not UTF-8. */
int utf8_decode(const char *text, unsigned int *character);
/* Returns a character's columns in a terminal: less than 1 if it shows nothing there. */
int utf8_width(unsigned int character);

#endif
