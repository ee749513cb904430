/* SPDX-License-Identifier: MIT */
/* Where a Raspberry Pi boots from, and what it has booted. */
#ifndef BOOT_H
#define BOOT_H

#include <stdbool.h>
#include <stddef.h>

#define DEVICE_TREE	"/sys/firmware/devicetree/base"

/* Returns how many bytes of a property were read. */
size_t read_property(const char *of_node, const char *name, void *value, size_t size);
/* 0 if there is none. */
unsigned int read_cell(const char *of_node, const char *name);
bool has_compatible(const char *of_node, const char *wanted);
bool is_pi5(void);

const char *boot_folder(void);
/* These give strings to be freed. */
char *labelled_node(const char *label);
char *overlay_folder(void);

#endif /* BOOT_H */
