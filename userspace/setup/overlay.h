/* SPDX-License-Identifier: MIT */
/*
 * Overlays in the running kernel. Raspberry Pi's kernels take them through configfs, and
 * mainline's take none. Each function returns whether it has changed anything.
 */
#ifndef OVERLAY_H
#define OVERLAY_H

#include "configfs.h"

#define CONFIGFS_OVERLAYS	CONFIGFS_MOUNT "/device-tree/overlays"
#define PANEL_OVERLAY		CONFIGFS_OVERLAYS "/lcd1602ctl"
#define BUS_OVERLAY		CONFIGFS_OVERLAYS "/lcd1602ctl-bus"

/* dtoverlay.c: through Raspberry Pi's tool. */
bool dtoverlay_load(const struct plan *plan);
bool dtoverlay_unload(void);

/* overlay.c, or fdt0.c without libfdt: straight through configfs. rmdir() undoes either. */
extern const bool has_libfdt;
bool overlay_load(const struct plan *plan);
bool overlay_enable_header_bus(void);

#endif /* OVERLAY_H */
