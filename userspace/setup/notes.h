/* SPDX-License-Identifier: MIT */
/* What lcd1602ctl remembers, until the next boot, of the panels that it has started. */
#ifndef NOTES_H
#define NOTES_H

#include "plan.h"

/* Waits until no other lcd1602ctl is starting or stopping panels. Lasts until the program ends. */
void notes_lock(void);

void note_write(const char *name, const char *text);
/* Gives the text, which the caller frees; or NULL. */
char *note_read(const char *name);
void note_remove(const char *name);

/* @device is the folder in sysfs of the panel that runs by this plan. */
void note_write_panel(const char *name, const struct plan *plan, const char *device);
/* Gives that folder, which the caller frees; or NULL, and then the plan is NO_PANEL. */
char *note_read_panel(const char *name, struct plan *plan);

#endif /* NOTES_H */
