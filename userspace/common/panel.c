// SPDX-License-Identifier: MIT
/* Opening a panel, and what to tell the user when it will not do as asked. */
#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "input.h"
#include "panel.h"

void device_path(const char *device, char *path, size_t size)
{
	char *label;

	if (!device)
		device = getenv("LCD1602_DEVICE");
	if (!device || !*device)
		device = LCD1602_DEFAULT_DEVICE;

	if (strchr(device, '/')) {
		snprintf(path, size, "%s", device);
		return;
	}

	/* Look in /dev only for our own names: merely opening some devices starts them. */
	label = format_string(LABEL_DIR "/%s", device);
	if (access(label, F_OK) && !strncmp(device, "lcd1602", strlen("lcd1602")))
		snprintf(path, size, "/dev/%s", device);
	else
		snprintf(path, size, "%s", label);
	free(label);
}

void panel_open(struct panel *panel, const struct options *options, bool write)
{
	unsigned int flags = write ? 0 : LCD1602_OPEN_READ_ONLY | LCD1602_OPEN_NO_WAIT;
	char advice[1024];
	int ret;

	device_path(options->device, panel->path, sizeof(panel->path));
	ret = lcd1602_open(&panel->lcd, panel->path, flags);
	if (ret) {
		explain_open_error(panel->path, -ret, advice, sizeof(advice));
		errx(EXIT_FAILURE, "%s: %s\n%s", panel->path,
		     ret == -ENOTTY ? "Not a panel of the lcd1602 driver" : strerror(-ret), advice);
	}
	lcd1602_get_info(panel->lcd, &panel->info);
}

int panel_check(const struct panel *panel, int result)
{
	switch (result) {
	case -EIO:
		errx(EXIT_FAILURE, "%s: the panel does not answer\n%s", panel->path,
		     "It will show the change once it does. Run: sudo lcd1602ctl doctor");
	case -ENODEV:
		errx(EXIT_FAILURE, "%s: the driver has let go of the panel\n%s", panel->path,
		     "Run: sudo lcd1602ctl doctor");
	case -EBUSY:
		errx(EXIT_FAILURE, "%s has no room for another cover\n%s", panel->path,
		     "lcd1602ctl info lists them, and lcd1602ctl dismiss ends alerts.");
	case -ENOTTY:
		errx(EXIT_FAILURE, "%s: the driver that is loaded is too old for that\n%s",
		     panel->path, "If you have just upgraded, reboot.");
	case -EILSEQ:
		errx(EXIT_FAILURE, "the text is UTF-16; give it with --file or on standard input");
	}
	if (result < 0)
		errx(EXIT_FAILURE, "%s: %s", panel->path, strerror(-result));
	return result;
}

void panel_require_abi(const struct panel *panel, unsigned int version)
{
	if (panel->info.abi_version < version)
		panel_check(panel, -ENOTTY);
}

int panel_close(struct panel *panel)
{
	panel_check(panel, lcd1602_close(panel->lcd));
	return EXIT_SUCCESS;
}

bool panel_attribute(const struct panel *panel, const char *name, char *text, size_t size)
{
	struct stat status;
	char path[64];

	*text = '\0';
	if (fstat(lcd1602_fd(panel->lcd), &status))
		return false;
	snprintf(path, sizeof(path), "/sys/dev/char/%u:%u",
		 major(status.st_rdev), minor(status.st_rdev));
	return read_attribute(path, name, text, size);
}

bool panel_is_offline(const struct panel *panel)
{
	char state[16];

	return panel_attribute(panel, "state", state, sizeof(state)) && !strcmp(state, "offline");
}

struct field panel_field(const struct panel *panel, const struct options *options)
{
	int rows = panel->info.rows, columns = panel->info.columns;
	struct field field = {
		.row = options->row == NOT_GIVEN ? 0 : options->row,
		.column = options->column == NOT_GIVEN ? 0 : options->column,
	};

	field.width = options->width == NOT_GIVEN ? columns - field.column : options->width;
	if (field.row >= rows)
		usage_error("there is no row %d: the panel's last is %d", field.row, rows - 1);
	if (field.column >= columns)
		usage_error("there is no column %d: the panel's last is %d",
			    field.column, columns - 1);
	if (field.width > columns - field.column)
		usage_error("a width of %d does not fit: there are %d columns from column %d",
			    field.width, columns - field.column, field.column);
	return field;
}
