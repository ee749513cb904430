/* SPDX-License-Identifier: MIT */
/* The files under /etc/lcd1602, each of which stores a panel that no overlay can describe. */
#ifndef PANEL_FILE_H
#define PANEL_FILE_H

#include <stddef.h>

#include "plan.h"
#include "services.h"

#define PANEL_FOLDER	"/etc/lcd1602"
#define PANEL_PATTERN	"panel*.conf"
/* The panel that setup looks after, unless it is given another file. */
#define PANEL_NAME	"panel"

struct panel_file {
	char *path;
	char *bytes;		/* as they were read; NULL if there is no such file */
	size_t size;
	char *text;		/* the same in UTF-8, with plain newlines */
	struct plan plan;	/* NO_PANEL if the file is missing or has only comments */
	enum service service;	/* the one that setup has enabled */
};

/* Returns false if the file cannot be read or has a mistake. A missing file is neither. */
bool panel_file_read(struct panel_file *file, const char *path, struct problem *problem);
void panel_file_free(struct panel_file *file);
/* Prints the problem on standard error, with the file's name and the line. */
void panel_file_warn(const struct panel_file *file, const struct problem *problem);
/* Gives the file's name without its folder and ".conf". The caller frees the string. */
char *panel_file_name(const char *path);
/* Gives the lines that describe a plan. The caller frees the string. */
char *panel_file_lines(const struct plan *plan);
/* Keeps the comments and the order of lines. Returns whether the file has changed. */
bool panel_file_put(const struct panel_file *file, const struct plan *plan, enum service service);

#endif /* PANEL_FILE_H */
