/* SPDX-License-Identifier: MIT */
/*
 * The panel that the firmware has put into the device tree, from the block in config.txt. Its
 * node stays until the next boot, so setup can only unbind its driver, or lay an overlay over it.
 * A panel is passed around as its device's folder in sysfs.
 */
#ifndef BOOT_PANEL_H
#define BOOT_PANEL_H

#include "plan.h"

/* Gives the folder, which the caller frees; or NULL. With @block NULL, only recalls a find. */
char *boot_panel_find(const struct plan *block);
/* Whether the plan's overlay would make the very same node. */
bool boot_panel_is_at(const char *device, const struct plan *plan);
/* An overlay can add and change properties, but not remove them. */
bool boot_panel_can_become(const char *device, const struct plan *plan);
/* Returns whether a driver was bound. */
bool boot_panel_unbind(const char *device);
void boot_panel_bind(const char *device);

#endif /* BOOT_PANEL_H */
