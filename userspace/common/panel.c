// SPDX-License-Identifier: MIT
/* Opening a panel, and what to tell the user when it will not do as asked. */
#include <err.h>
#include <errno.h>
#include <grp.h>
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

	/* Only our own names are looked up in /dev: opening a stranger may start it. */
	label = format_string(LABEL_DIR "/%s", device);
	if (access(label, F_OK) && !strncmp(device, "lcd1602", strlen("lcd1602")))
		snprintf(path, size, "/dev/%s", device);
	else
		snprintf(path, size, "%s", label);
	free(label);
}

static void explain_permission(const char *path, char *advice, size_t size)
{
	const struct group *group = NULL;
	struct stat status;

	if (!stat(path, &status) && status.st_gid && (status.st_mode & 0020))
		group = getgrgid(status.st_gid);

	if (group)
		snprintf(advice, size,
			 "Join the group %s, then log in again: sudo usermod -aG %s \"$USER\"",
			 group->gr_name, group->gr_name);
	else
		snprintf(advice, size, "%s\n%s",
			 "Use sudo, or install the udev rule 60-lcd1602.rules,",
			 "which gives the panel to the group gpio, and join that group.");
}

void explain_open_error(const char *path, int error, char *advice, size_t size)
{
	struct stat status;

	if (!strncmp(path, "/dev/lcd", strlen("/dev/lcd")) && !stat(path, &status) &&
	    S_ISREG(status.st_mode))
		snprintf(advice, size, "%s\n%s",
			 "It is a plain file, left by a write while the driver was not loaded.",
			 "Delete it, then run: sudo lcd1602ctl doctor");
	else if (error == EACCES || error == EPERM)
		explain_permission(path, advice, size);
	else if (error == ENOTTY || error == EISDIR)
		snprintf(advice, size, "Panels are /dev/lcd1602, /dev/lcd1602-1 and so on.");
	else if (!strncmp(path, LABEL_DIR, strlen(LABEL_DIR)))
		snprintf(advice, size, "A panel gets a label from the overlay's label= parameter.");
	else
		snprintf(advice, size, "%s\n%s",
			 "To find the panel and load its overlay, run: sudo lcd1602ctl setup",
			 "If you have, run: sudo lcd1602ctl doctor");
}

void panel_open(struct panel *panel, const struct options *options, bool write)
{
	unsigned int flags = write ? 0 : LCD1602_OPEN_READ_ONLY | LCD1602_OPEN_NO_WAIT;
	char advice[256];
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
		errx(EXIT_FAILURE, "%s has %d covers already\n%s", panel->path, LCD1602_MAX_COVERS,
		     "lcd1602ctl reset ends those whose programs have gone.");
	case -ENOTTY:
		errx(EXIT_FAILURE, "%s: the driver that is loaded is too old for that; reboot",
		     panel->path);
	case -EILSEQ:
		errx(EXIT_FAILURE, "the text is UTF-16; give it with --file or on standard input");
	}
	if (result < 0)
		errx(EXIT_FAILURE, "%s: %s", panel->path, strerror(-result));
	return result;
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
