/* SPDX-License-Identifier: MIT */
/* Panels with no device tree, which the module lcd1602-configfs makes. */
#ifndef CONFIGFS_H
#define CONFIGFS_H

#include "plan.h"

#define CONFIGFS_MOUNT	"/sys/kernel/config"
#define CONFIGFS_PANELS	CONFIGFS_MOUNT "/lcd1602"

/*
 * Makes the panel under a name that is free, and gives its folder in sysfs, which the caller
 * frees. On failure gives NULL, leaves nothing behind, and sets errno: to ENOPKG if the module is
 * missing, and to ENODEV if the bus or chip is.
 */
char *configfs_attach(const char *name, const struct plan *plan, struct problem *problem);
/* Returns whether there was such a panel. If not, errno says why. */
bool configfs_detach(const char *name);
bool configfs_exists(const char *name);
/* A panel is no longer live once its adapter is unplugged. */
bool configfs_is_live(const char *name);
/* Gives the name of the panel whose device is, say, "3-0027"; or NULL. The caller frees it. */
char *configfs_name_of(const char *device_name);

#endif /* CONFIGFS_H */
