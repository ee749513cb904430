// SPDX-License-Identifier: MIT
/* Small helpers for strings. */
#include <err.h>
#include <limits.h>

#include "describe.h"

FILE *buffer_open(struct buffer *buffer)
{
	buffer->file = open_memstream(&buffer->text, &buffer->size);
	if (!buffer->file)
		errx(EXIT_FAILURE, "out of memory");
	return buffer->file;
}

char *buffer_close(struct buffer *buffer)
{
	if (ferror(buffer->file) || fclose(buffer->file))
		errx(EXIT_FAILURE, "out of memory");
	return buffer->text;
}

const char *text_after(const char *text, const char *start)
{
	return strncmp(text, start, strlen(start)) ? NULL : text + strlen(start);
}

const char *last_component(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

/* Returns the byte that an escape stands for, or 0. @at starts after the backslash. */
static unsigned long read_escape(const char **at)
{
	static const char letters[] = "abfnrtv\\'\"", bytes[] = "\a\b\f\n\r\t\v\\'\"";
	const char *letter = **at ? strchr(letters, **at) : NULL;
	bool hex = **at == 'x';
	char digits[4], *end;
	unsigned long byte;

	if (letter) {
		++*at;
		return bytes[letter - letters];
	}
	*at += hex;
	snprintf(digits, hex ? 3 : 4, "%s", *at);
	digits[strspn(digits, hex ? "0123456789abcdefABCDEF" : "01234567")] = '\0';
	byte = strtoul(digits, &end, hex ? 16 : 8);
	*at += end - digits;
	return byte > UCHAR_MAX || (hex && end - digits < 2) ? 0 : byte;
}

bool unescape(char *text)
{
	for (const char *at = text; *at; text++) {
		*text = *at++;
		if (*text == '\\')
			*text = read_escape(&at);
		if (!*text)
			return false;
	}
	*text = '\0';
	return true;
}

char *shell_word(const char *path)
{
	struct buffer buffer;

	if (!strpbrk(path, " \t\n!\"#$&'()*;<>?[\\]`{|}~"))
		return format_string("%s", path);
	fputc('\'', buffer_open(&buffer));
	for (; *path; path++)
		fprintf(buffer.file, *path == '\'' ? "'\\%c'" : "%c", *path);
	fputc('\'', buffer.file);
	return buffer_close(&buffer);
}
