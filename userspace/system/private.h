/* SPDX-License-Identifier: MIT */
/* What only this folder uses. */
#ifndef SYSTEM_PRIVATE_H
#define SYSTEM_PRIVATE_H

#include "system.h"

/* Raspberry Pi's kernels take overlays here, and mainline's take none. */
#define CONFIGFS_OVERLAYS	CONFIGFS_MOUNT "/device-tree/overlays"
#define PANEL_OVERLAY		CONFIGFS_OVERLAYS "/lcd1602ctl"
#define BUS_OVERLAY		CONFIGFS_OVERLAYS "/lcd1602ctl-bus"

/* overlay.c. Returns whether the overlay is loaded. rmdir(PANEL_OVERLAY) undoes that. */
int overlay_load(const struct description *panel, struct error *error);

/* buses.c. Gives the node of the overlay's bus, or NULL if the tree has none. */
char *bus_node(const struct description *panel);

/* device.c */

/* Root's "echo" leaves a plain file at /dev/lcd1602 while the driver is not loaded. */
void remove_plain_device_file(void);
/* Holds on to all that a panel shows, for one that takes its place. Gives NULL on failure. */
struct keepsake *keepsake_take(const char *device_file);
void keepsake_give(const struct keepsake *keepsake, const char *device_file,
		   const struct description *old, const struct description *new);
void keepsake_free(struct keepsake *keepsake);

/* notes.c */
void note_write(const char *name, const char *text);
/* Gives NULL if there is no such note. */
char *note_read(const char *name);
void note_write_source(const char *name, const char *path);
void note_write_panel(const char *name, const struct description *panel, const char *device);
/* Gives the device; or NULL, and then NO_PANEL. */
char *note_read_panel(const char *name, struct description *panel);

/*
 * boot_panel.c: the panel that the firmware has put into the device tree, from the block. Its node
 * stays until the next boot, so setup can only unbind its driver, or lay an overlay over it.
 */

/* Gives its device, or NULL. With @block NULL, only recalls an earlier find. */
char *boot_panel_find(const struct description *block);
/* Whether the panel's overlay would make the very same node. @device may be NULL. */
bool boot_panel_is_at(const char *device, const struct description *panel);
/* An overlay can add and change properties, but not remove them. */
bool boot_panel_can_become(const char *device, const struct description *panel);
/* Returns whether a driver was bound. @device may be NULL. */
bool boot_panel_unbind(const char *device);
void boot_panel_bind(const char *device);

#endif /* SYSTEM_PRIVATE_H */
