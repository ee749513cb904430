/* SPDX-License-Identifier: MIT */
/*
 * Where setup keeps its one panel for the next boot: in the block of config.txt if an overlay can
 * describe it, and otherwise in a file under /etc/lcd1602.
 */
#ifndef STORAGE_H
#define STORAGE_H

#include "config.h"
#include "panel_file.h"

struct storage {
	struct config config;		/* its path is NULL if there is none to edit */
	struct panel_file file;		/* likewise */
	char *file_name;		/* the name under which the file's panel is attached */
	bool chosen;			/* by --config */
	bool for_other_system;		/* config.txt is not what this system has booted from */
	struct plan plan;		/* what is stored, or NO_PANEL */
	enum service service;		/* that an earlier setup has enabled */
};

#define STORAGE_LOCK		0x1	/* wait for any other run, to change the files */
#define STORAGE_LIVE		0x2	/* the running system will be changed too */
#define STORAGE_LENIENT		0x4	/* a mistake in the panel's file is no error */

/* @chosen is the value of --config, or NULL. Ends the program if a file cannot be understood. */
void storage_open(struct storage *storage, const char *chosen, unsigned int flags);
void storage_free(struct storage *storage);
/* Whether the plan, which names no bus or chip of its own, would work from config.txt. */
bool storage_takes_overlay(const struct storage *storage, const struct plan *plan);
/* The file that would hold the plan, and the name that running.h knows its panel by. */
const char *storage_path(const struct storage *storage, const struct plan *plan);
const char *storage_name(const struct storage *storage, const struct plan *plan);

/* Each ends the program, with advice: if the file cannot be written, or the plan is wrong. */
void storage_check_file(const struct storage *storage, const struct plan *plan);
void storage_check_plan(const struct plan *plan, int status);
void storage_print_lines(const struct plan *plan);
/* Stores the plan and prints it. Returns whether a file has changed. */
bool storage_put(const struct storage *storage, const struct plan *plan, enum service service);
/* Takes out all that setup has stored, and says so. */
void storage_undo(const struct storage *storage);

#endif /* STORAGE_H */
