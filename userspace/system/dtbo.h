/* SPDX-License-Identifier: MIT */
/*
 * Gives an overlay its parameters, as a Raspberry Pi's firmware does, and makes of it one that
 * Linux or libfdt can apply. This knows only the forms of __overrides__ that our overlays use.
 */
#ifndef DTBO_H
#define DTBO_H

#include <linux/types.h>

#include "../describe/describe.h"

/* The room that each tree has. */
#define DTBO_SIZE	(256 * 1024)

int dtbo_read(void *tree, const char *path, struct error *error);
/* Call this before dtbo_set(). @phandle_of gives a label's phandle in the base tree, or 0. */
int dtbo_resolve(void *overlay, __u32 (*phandle_of)(const char *label), struct error *error);
/* Takes NAME or NAME=VALUE. */
int dtbo_set(void *overlay, const char *parameter, struct error *error);
/*
 * Makes @flat the overlay without its dormant fragments. A fragment that targets a node of the
 * overlay itself is merged into that node, since Linux cannot apply such a fragment.
 */
int dtbo_flatten(void *flat, const void *overlay, struct error *error);

#endif /* DTBO_H */
