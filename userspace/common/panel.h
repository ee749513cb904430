/* SPDX-License-Identifier: MIT */
/* Opening a panel for a command, with advice for the user when a call fails. */
#ifndef PANEL_H
#define PANEL_H

#include <stdbool.h>
#include <stddef.h>

#include "command.h"

#define LABEL_DIR	"/dev/lcd-by-label"
#define CURSOR_MODES	(LCD1602_MODE_UNDERLINE | LCD1602_MODE_BLINK)

struct panel {
	struct lcd1602 *lcd;
	struct lcd1602_info info;
	char path[256];
};

/* The part of a panel that a command draws in. */
struct field {
	int row;
	int column;
	int width;
};

/* Turns the value of --device, which may be NULL, into a path. */
void device_path(const char *device, char *path, size_t size);
/* advice.c: says what the user can do about an errno from opening @path. */
void explain_open_error(const char *path, int error, char *advice, size_t size);

/* These end the program on an error. */
void panel_open(struct panel *panel, const struct options *options, bool write);
/* Takes the result of a library call, and returns it if it is not an error. */
int panel_check(const struct panel *panel, int result);
/* For a new flag of an old ioctl, which an older driver would refuse with a bare EINVAL. */
void panel_require_abi(const struct panel *panel, unsigned int version);
/* Waits until the panel shows everything, and returns EXIT_SUCCESS. */
int panel_close(struct panel *panel);
/* The field that --row, --column and --width describe. */
struct field panel_field(const struct panel *panel, const struct options *options);

/* Reads the first line of one of the panel's sysfs attributes. */
bool panel_attribute(const struct panel *panel, const char *name, char *text, size_t size);
bool panel_is_offline(const struct panel *panel);

/* names.c: the words for a panel's hardware and cursor, as "info" prints them. */
const char *bus_name(const struct lcd1602_info *info);
const char *controller_name(const struct lcd1602_info *info);
const char *rom_name(const struct lcd1602_info *info);
/* Takes LCD1602_MODE_* flags, and returns one of cursor_styles, which ends with NULL. */
const char *cursor_style(unsigned int modes);
extern const char *const cursor_styles[];

#endif /* PANEL_H */
