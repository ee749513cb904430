/* SPDX-License-Identifier: MIT */
/* Where a Raspberry Pi boots from, and what it has booted. */
#ifndef BOOT_H
#define BOOT_H

#include <stdbool.h>
#include <stddef.h>

#define DEVICE_TREE	"/sys/firmware/devicetree/base"

/* @of_node is a node's folder below DEVICE_TREE. Returns how many bytes were read. */
size_t read_property(const char *of_node, const char *name, void *value, size_t size);
/* Returns a property's first 32-bit cell, or 0 if the property is absent. */
unsigned int read_cell(const char *of_node, const char *name);
bool has_compatible(const char *of_node, const char *wanted);
bool is_raspberry_pi(void);
bool is_pi5(void);

/* Gives the folder of the node that has a label, which the caller frees; or NULL. */
char *labelled_node(const char *label);

/* Where the boot partition is mounted, or would be on a Raspberry Pi. */
const char *boot_folder(void);
/* Gives the folder in which the firmware looks for overlays. The caller frees the string. */
char *overlay_folder(void);

#endif /* BOOT_H */
