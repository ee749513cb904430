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
/* Comes first. The function gives the phandle of a label in the base tree, or 0. */
void dtbo_resolve(void *overlay, __u32 (*phandle_of)(const char *label));
/* Takes NAME or NAME=VALUE. */
void dtbo_set(void *overlay, const char *parameter);
/* Gives a new tree of the fragments that are awake, none of which aims at another. */
void *dtbo_flatten(const void *overlay);

#endif /* DTBO_H */
