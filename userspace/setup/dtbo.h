/* SPDX-License-Identifier: MIT */
/*
 * Gives an overlay its parameters, as a Raspberry Pi's firmware does, and makes
 * of it one that Linux or libfdt can apply. This knows only the forms of
 * __overrides__ that our overlays use. Any failure ends the program.
 */
#ifndef DTBO_H
#define DTBO_H

#include <linux/types.h>

#define DTBO_SIZE	(256 * 1024)

/* Passes on what libfdt returned, unless that is an error. */
int dtbo_check(int ret, const char *what);
/* Trees have DTBO_SIZE bytes of room, and are to be freed. */
void *dtbo_read(const char *path);
/* Call this before dtbo_set(). @phandle_of gives a label's phandle in the base tree, or 0. */
void dtbo_resolve(void *overlay, __u32 (*phandle_of)(const char *label));
/* Takes NAME or NAME=VALUE. */
void dtbo_set(void *overlay, const char *parameter);
/*
 * Gives a new tree without the dormant fragments. A fragment that targets a node of the overlay
 * itself is merged into that node, since Linux cannot apply such a fragment.
 */
void *dtbo_flatten(const void *overlay);

#endif /* DTBO_H */
