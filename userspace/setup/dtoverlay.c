// SPDX-License-Identifier: MIT
/*
 * Loads and unloads our overlay with Raspberry Pi's dtoverlay.
 *
 * The tool files an overlay under the name that overlay_map gives it, which is another on a Pi 5,
 * and a user may have loaded the same overlay for a second panel. So setup notes the line that
 * "dtoverlay -l" prints for its own, and later removes it by that line's index.
 */
#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "files.h"
#include "notes.h"
#include "overlay.h"
#include "system.h"

#define ENTRY_NOTE	"dtoverlay.entry"

/*
 * The list's lines are "INDEX:  NAME PARAMETERS". Finds the last whose text after the colon is
 * @wanted, or the last of all if that is NULL. Gives the line, which the caller frees; or NULL.
 */
static char *find_entry(const char *wanted)
{
	static const char *const arguments[] = { "dtoverlay", "-l", NULL };
	char *list = run_for_output(arguments), *entry = NULL;

	for (char *rest = list; rest;) {
		const char *line = strsep(&rest, "\n");
		size_t digits = strspn(line, "0123456789");

		if (digits && line[digits] == ':' &&
		    (!wanted || !strcmp(line + digits + 1, wanted))) {
			free(entry);
			entry = format_string("%s", line);
		}
	}
	free(list);
	return entry;
}

bool dtoverlay_load(const struct plan *plan)
{
	const char *arguments[MAX_PARAMETERS + 3] = { "dtoverlay", plan_overlay(plan) };
	char *output, *entry;

	for (int i = 0; i < plan->count; i++)
		arguments[2 + i] = plan->parameters[i];
	output = run_for_output(arguments);
	if (!output)
		return false;
	free(output);

	entry = find_entry(NULL);
	if (entry)
		note_write(ENTRY_NOTE, strchr(entry, ':') + 1);
	else
		warnx("dtoverlay -l does not list the overlay, so it stays until the next boot");
	free(entry);
	return true;
}

bool dtoverlay_unload(void)
{
	char *noted = note_read(ENTRY_NOTE), *entry = noted ? find_entry(noted) : NULL;
	bool removed = false;

	if (entry) {
		entry[strcspn(entry, ":")] = '\0';
		removed = run("dtoverlay", "-r", entry, NULL);
	}
	if (removed || !entry)
		note_remove(ENTRY_NOTE);
	free(entry);
	free(noted);
	return removed;
}
