// SPDX-License-Identifier: MIT
/*
 * Loads and unloads an overlay with Raspberry Pi's dtoverlay.
 *
 * The tool files an overlay under the name that overlay_map gives it, which is another on a Pi 5,
 * and a user may have loaded the same overlay for a second panel. So setup notes the line that
 * "dtoverlay -l" prints for its own, and later removes it by that line's index.
 */
#include <err.h>

#include "private.h"

/*
 * The list's lines are "INDEX:  NAME PARAMETERS". Finds the last whose text after the colon is
 * @wanted, or the last of all if that is NULL. Gives the line, or NULL.
 */
static char *find_entry(const char *wanted)
{
	static const char *const arguments[] = { "dtoverlay", "-l", NULL };
	auto_string list = run_for_output(arguments);
	char *entry = NULL;

	for (char *rest = list; rest;) {
		const char *line = strsep(&rest, "\n");
		size_t digits = strspn(line, "0123456789");

		if (digits && line[digits] == ':' &&
		    (!wanted || !strcmp(line + digits + 1, wanted))) {
			free(entry);
			entry = format_string("%s", line);
		}
	}
	return entry;
}

bool dtoverlay_load(const char *note, const char *list)
{
	const char *arguments[MAX_PARAMETERS + 3] = { "dtoverlay" };
	auto_string copy = format_string("%s", list);
	auto_string output = NULL;
	auto_string entry = NULL;
	char *rest = copy;

	for (size_t i = 1; i < COUNT(arguments) - 1 && rest && *rest; i++)
		arguments[i] = strsep(&rest, ",");
	output = run_for_output(arguments);
	if (!output)
		return false;

	entry = find_entry(NULL);
	if (entry)
		note_write(note, strchr(entry, ':') + 1);
	else
		warnx("dtoverlay -l does not list the overlay, so it stays until the next boot");
	return true;
}

bool dtoverlay_unload(const char *note)
{
	auto_string noted = note_read(note);
	auto_string entry = noted ? find_entry(noted) : NULL;
	bool removed = false;

	if (entry) {
		entry[strcspn(entry, ":")] = '\0';
		removed = run("dtoverlay", "-r", entry, NULL);
	}
	if (removed || !entry)
		note_remove(note);
	return removed;
}
