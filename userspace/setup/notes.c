// SPDX-License-Identifier: MIT
/* Each note is a small file under /run. Nothing but lcd1602ctl reads them. */
#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "files.h"
#include "notes.h"

#define FOLDER	"/run/lcd1602ctl"

void notes_lock(void)
{
	mkdir(FOLDER, 0700);
	lock_folder(FOLDER);
}

void note_write(const char *name, const char *text)
{
	int error = write_attribute(FOLDER, name, text);

	if (error)
		warnx(FOLDER "/%s: %s", name, strerror(error));
}

char *note_read(const char *name)
{
	char *path = format_string(FOLDER "/%s", name);
	size_t size;
	char *text = read_whole(path, &size);

	free(path);
	return text;
}

void note_remove(const char *name)
{
	char *path = format_string(FOLDER "/%s", name);

	unlink(path);
	free(path);
}

/* A line each: the device, the overlay, the bus, its parent, the chip, and each parameter. */
void note_write_panel(const char *name, const struct plan *plan, const char *device)
{
	struct buffer buffer;
	char *text;

	fprintf(buffer_open(&buffer), "%s\n%s\n%s\n%s\n%s", device, plan_overlay(plan), plan->bus,
		plan->bus_parent, plan->chip);
	for (int i = 0; i < plan->count; i++)
		fprintf(buffer.file, "\n%s", plan->parameters[i]);
	text = buffer_close(&buffer);
	note_write(name, text);
	free(text);
}

static const char *next_line(char **rest)
{
	return strsep(rest, "\n") ?: "";
}

char *note_read_panel(const char *name, struct plan *plan)
{
	char *text = note_read(name), *rest = text;

	*plan = (struct plan){};
	if (!text)
		return NULL;

	/* This ends the string at the first line, which is the device. */
	next_line(&rest);
	plan->wiring = strcmp(next_line(&rest), I2C_OVERLAY) ? ON_GPIO : ON_I2C;
	snprintf(plan->bus, sizeof(plan->bus), "%s", next_line(&rest));
	snprintf(plan->bus_parent, sizeof(plan->bus_parent), "%s", next_line(&rest));
	snprintf(plan->chip, sizeof(plan->chip), "%s", next_line(&rest));
	while (rest)
		plan_add(plan, "%s", next_line(&rest));
	return text;
}
