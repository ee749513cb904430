/* SPDX-License-Identifier: MIT */
/*
 * Replaces a panel in the running kernel, as a transaction.
 *
 * running_begin() takes the panel out of service. Any number of others may then be started, each
 * in place of the last. running_commit() keeps the last one. If running_undo() is called instead,
 * or the program ends for any reason but SIGKILL, the first comes back with its text and light.
 *
 * A panel goes by a name: OVERLAY_NAME for that of config.txt, or the name of its file.
 */
#ifndef RUNNING_H
#define RUNNING_H

#include "plan.h"
#include "system.h"

#define OVERLAY_NAME	"overlay"

enum start {
	STARTED,
	NOT_BEFORE_BOOT,	/* this kernel has no way to take the plan while it runs */
	REFUSED,
};

/* @stored is the plan in the panel's file or block. */
void running_begin(const char *name, const struct plan *stored);
/* @device_file gets DEVICE_FILE_SIZE bytes. Unless the result is STARTED, @problem says why. */
enum start running_start(const char *name, const struct plan *plan, char *device_file,
			 struct problem *problem);
/* Gives a panel that has been started the text and light of the first. */
void running_restore_page(const char *device_file);
void running_commit(void);
void running_undo(void);

/* These need no transaction. The first returns whether the panel is running at all. */
bool running_device_file(const char *name, const struct plan *stored, char *device_file);
bool running_as_planned(const char *name, const struct plan *plan);
/* Whether the firmware's node is in the way, so that running_start() could only fail. */
bool running_is_fixed(const struct plan *stored, const struct plan *plan);
/* Stops the panel for good. Returns false if it is the firmware's, which stays. */
bool running_remove(const char *name, const struct plan *stored);

#endif /* RUNNING_H */
