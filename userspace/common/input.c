// SPDX-License-Identifier: MIT
/*
 * Reading text files in any common encoding and with any line ending. Bytes that
 * are not UTF-8 pass through, as the driver reads them as Windows-1252.
 */
#include <ctype.h>
#include <err.h>
#include <iconv.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "input.h"
#include "message.h"

#define MAX_SIZE	(1024 * 1024)
#define UTF8_MARK	"\xef\xbb\xbf"
#define DOS_END_OF_FILE	"\x1a"

/* UTF-32LE comes first, as its mark starts with that of UTF-16LE. */
static const struct encoding {
	const char *name;
	const char *mark;
	size_t mark_size;
} encodings[] = {
	{ "UTF-32LE", "\xff\xfe\0\0", 4 },
	{ "UTF-32BE", "\0\0\xfe\xff", 4 },
	{ "UTF-16LE", "\xff\xfe", 2 },
	{ "UTF-16BE", "\xfe\xff", 2 },
};

bool set_problem(struct problem *problem, unsigned int line, const char *format, ...)
{
	va_list arguments;

	problem->line = line;
	va_start(arguments, format);
	vsnprintf(problem->text, sizeof(problem->text), format, arguments);
	va_end(arguments);
	return false;
}

const char *wide_encoding(const char *bytes, size_t size)
{
	for (size_t i = 0; i < COUNT(encodings); i++)
		if (size >= encodings[i].mark_size &&
		    !memcmp(bytes, encodings[i].mark, encodings[i].mark_size))
			return encodings[i].name;
	return NULL;
}

/* Converts as much as is valid into @text, and returns how many bytes are left. */
static size_t convert(const char *encoding, const char *bytes, size_t size, char **text)
{
	iconv_t converter = iconv_open("UTF-8", encoding);
	char *next = (char *)bytes;
	size_t room = 2 * size;

	if ((intptr_t)converter == -1)
		err(EXIT_FAILURE, "cannot read %s", encoding);
	iconv(converter, &next, &size, text, &room);
	iconv_close(converter);
	return size;
}

/*
 * Makes every line end a plain LF, and drops byte-order marks and the blanks that end a
 * line. Works in place up to the first NUL, and returns the number of the line with that NUL.
 */
static unsigned int unify_lines(char *text)
{
	const char *start = text, *next = text;
	/* Where the present run of CRs ends. Each run is measured once, however long it is. */
	const char *returns_end = text;
	unsigned int line = 1;

	while (*next) {
		/* A file that was joined from several has a mark for each. */
		if (!strncmp(next, UTF8_MARK, strlen(UTF8_MARK))) {
			next += strlen(UTF8_MARK);
			continue;
		}
		/* A file that was converted to CRLF twice has CR CR LF. */
		if (*next == '\r' && next >= returns_end)
			returns_end = next + strspn(next, "\r");
		if (*next == '\r' && *returns_end == '\n')
			next = returns_end;
		if (*next == '\r' || *next == '\n') {
			while (text > start && isblank((unsigned char)text[-1]))
				text--;
			*text++ = '\n';
			line++;
		} else {
			*text++ = *next;
		}
		next++;
	}
	*text = '\0';
	return line;
}

static void drop_blank_end(char *text)
{
	size_t length = strlen(text);

	while (length && strchr(" \t\n" DOS_END_OF_FILE, text[length - 1]))
		length--;
	text[length] = '\0';
}

char *decode_text(const char *bytes, size_t size, struct problem *problem)
{
	const char *encoding = wide_encoding(bytes, size);
	char *text = resize(NULL, 2 * size + 1);
	size_t invalid = 0;
	unsigned int line;
	char *end = text;
	bool has_nul;

	if (encoding)
		invalid = convert(encoding, bytes, size, &end);
	else
		end = mempcpy(text, bytes, size);
	*end = '\0';

	has_nul = text + strlen(text) != end;
	line = unify_lines(text);
	if (!has_nul && !invalid) {
		drop_blank_end(text);
		return text;
	}

	if (has_nul)
		set_problem(problem, line, "a NUL byte: %s; save it as UTF-8",
			    "this is not text, or is UTF-16 with no byte-order mark");
	else
		set_problem(problem, line, "not valid %s, which its byte-order mark says it is",
			    encoding);
	free(text);
	return NULL;
}

bool is_standard_input(const char *path)
{
	return !path || !strcmp(path, "-");
}

const char *input_name(const char *path)
{
	return is_standard_input(path) ? "standard input" : path;
}

void refuse_file(const char *path, const struct problem *problem)
{
	errx(EXIT_FAILURE, "%s: line %u: %s", input_name(path), problem->line, problem->text);
}

char *read_text(const char *path)
{
	FILE *file = is_standard_input(path) ? stdin : fopen(path, "re");
	static char bytes[MAX_SIZE + 1];
	struct problem problem;
	size_t size;
	char *text;

	if (!file)
		err(EXIT_FAILURE, "%s", path);
	size = fread(bytes, 1, sizeof(bytes), file);
	if (ferror(file))
		err(EXIT_FAILURE, "%s", input_name(path));
	if (size > MAX_SIZE)
		errx(EXIT_FAILURE, "%s: larger than 1 MiB; pick some lines with head or tail",
		     input_name(path));
	fclose(file);

	text = decode_text(bytes, size, &problem);
	if (!text)
		refuse_file(path, &problem);
	return text;
}

bool read_attribute(const char *directory, const char *name, char *text, size_t size)
{
	char *path = format_string("%s/%s", directory, name);
	FILE *file = fopen(path, "re");
	bool found = file && fgets(text, size, file);

	text[found ? strcspn(text, "\n") : 0] = '\0';
	if (file)
		fclose(file);
	free(path);
	return found;
}
