// SPDX-License-Identifier: MIT
/* Each note is a small file under /run. Only lcd1602ctl reads them, but also after an upgrade. */
#include <err.h>
#include <sys/stat.h>
#include <unistd.h>

#include "private.h"

#define FOLDER	"/run/lcd1602ctl"
#define SOURCE	":source"

int notes_lock(void)
{
	mkdir(FOLDER, 0700);
	return lock_folder(FOLDER);
}

void note_write(const char *name, const char *text)
{
	int number = write_attribute(FOLDER, name, text);

	if (number)
		warnx(FOLDER "/%s: %s", name, strerror(number));
}

char *note_read(const char *name)
{
	auto_string path = format_string(FOLDER "/%s", name);
	struct error ignored;
	struct file file;

	file_read(&file, path, &ignored);
	free(file.path);
	return file.bytes;
}

void note_remove(const char *name)
{
	auto_string path = format_string(FOLDER "/%s", name);

	unlink(path);
}

void note_write_source(const char *name, const char *path)
{
	auto_string note = format_string("%s" SOURCE, name);
	auto_string real = real_path("%s", path);

	note_write(note, real ?: path);
}

char *note_read_source(const char *name)
{
	auto_string note = format_string("%s" SOURCE, name);

	return path_exists(FOLDER "/%s", name) ? note_read(note) : NULL;
}

/* A line each: the device, the overlay, the bus, its parent, the chip, and each setting. */
void note_write_panel(const char *name, const struct description *panel, const char *device)
{
	auto_string note = NULL;
	struct buffer buffer;

	fprintf(buffer_open(&buffer), "%s\n%s\n%s\n%s\n%s", device, overlay_of(panel), panel->bus,
		panel->bus_parent, panel->chip);
	for (int i = 0; i < panel->count; i++) {
		auto_string text = setting_text(&panel->settings[i]);

		fprintf(buffer.file, "\n%s", text);
	}
	note = buffer_close(&buffer);
	note_write(name, note);
}

static const char *next_line(char **rest)
{
	return strsep(rest, "\n") ?: "";
}

char *note_read_panel(const char *name, struct description *panel)
{
	char *text = note_read(name), *rest = text;
	struct setting setting;
	struct error ignored;

	*panel = (struct description){};
	if (!text)
		return NULL;

	/* This ends the string at the first line, which is the device. */
	next_line(&rest);
	panel->wiring = strstr(next_line(&rest), "-i2c") ? ON_I2C : ON_GPIO;
	snprintf(panel->bus, PLACE_SIZE, "%s", next_line(&rest));
	snprintf(panel->bus_parent, PLACE_SIZE, "%s", next_line(&rest));
	snprintf(panel->chip, PLACE_SIZE, "%s", next_line(&rest));
	while (rest)
		if (!parse_setting(panel, next_line(&rest), &setting, &ignored))
			append_setting(panel, &setting);
	return text;
}
