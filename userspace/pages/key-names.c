// SPDX-License-Identifier: MIT
/* Keys that arrive as their names, one a line: from a pipe, a file or the emulator. */
#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "keys.h"

const char *const key_names[KEY_NAMES] = { "up", "down", "left", "right", "select", "back" };

static bool take_line(struct key_source *source, struct key *key)
{
	size_t length = source->length;

	key->at = now_ms();
	source->length = 0;
	while (length && source->line[length - 1] == ' ')
		length--;
	source->line[length] = '\0';
	if (!length)
		return false;

	for (key->name = 0; key->name < KEY_NAMES; key->name++)
		if (!strcasecmp(source->line, key_names[key->name]))
			return true;
	warnx("'%s' is no key: there are up, down, left, right, select and back", source->line);
	return false;
}

static void add_byte(struct key_source *source, unsigned char byte)
{
	/* Dropping NULs, and byte-order marks before a name, serves UTF-16 and UTF-32 too. */
	if (!byte || (!source->length && !(isascii(byte) && isgraph(byte))))
		return;
	if (isspace(byte))
		byte = ' ';
	if (source->length < sizeof(source->line) - 1)
		source->line[source->length++] = isascii(byte) && isprint(byte) ? byte : '?';
}

/* Reads a single byte, so that the keys after a menu's last are left for the next menu. */
enum key_result read_key_name(struct key_source *source, struct key *key)
{
	unsigned char byte;
	ssize_t count = read(source->fd, &byte, 1);

	if (count < 0 && (errno == EAGAIN || errno == EINTR))
		return NO_KEY;
	if (count <= 0)
		return take_line(source, key) ? GOT_KEY : SOURCE_ENDED;
	if (byte == '\n' || byte == '\r')
		return take_line(source, key) ? GOT_KEY : NO_KEY;

	add_byte(source, byte);
	return NO_KEY;
}
