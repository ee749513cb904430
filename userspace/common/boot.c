// SPDX-License-Identifier: MIT
/* Reads the device tree through sysfs, and finds the boot partition. */
#include <endian.h>
#include <linux/types.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "boot.h"
#include "input.h"

size_t read_property(const char *of_node, const char *name, void *value, size_t size)
{
	char *path = format_string("%s/%s", of_node, name);
	FILE *file = fopen(path, "re");

	free(path);
	if (!file)
		return 0;
	size = fread(value, 1, size, file);
	fclose(file);
	return size;
}

unsigned int read_cell(const char *of_node, const char *name)
{
	__u32 cell = 0;

	read_property(of_node, name, &cell, sizeof(cell));
	return be32toh(cell);
}

bool has_compatible(const char *of_node, const char *wanted)
{
	char list[512] = "";
	size_t size = read_property(of_node, "compatible", list, sizeof(list) - 1);

	for (size_t at = 0; at < size; at += strlen(list + at) + 1)
		if (!strcmp(list + at, wanted))
			return true;
	return false;
}

bool is_raspberry_pi(void)
{
	char board[64];

	return read_attribute(DEVICE_TREE, "compatible", board, sizeof(board)) &&
	       !strncmp(board, "raspberrypi,", strlen("raspberrypi,"));
}

bool is_pi5(void)
{
	return has_compatible(DEVICE_TREE, "brcm,bcm2712");
}

char *labelled_node(const char *label)
{
	char path[256];

	if (!read_attribute(DEVICE_TREE "/__symbols__", label, path, sizeof(path)))
		return NULL;
	return format_string(DEVICE_TREE "%s", path);
}

/* The partition was mounted on /boot until Raspberry Pi OS 12. */
const char *boot_folder(void)
{
	return access("/boot/firmware/config.txt", F_OK) && !access("/boot/config.txt", F_OK) ?
	       "/boot" : "/boot/firmware";
}

/* @prefix is an os_prefix, such as "current/". Gives NULL if it has no folder of overlays. */
static char *overlays_below(const char *prefix)
{
	char *folder = format_string("%s/%soverlays", boot_folder(), prefix);

	if (!access(folder, F_OK))
		return folder;
	free(folder);
	return NULL;
}

/* Ubuntu keeps each kernel's overlays below os_prefix, and renames "new" after a trial boot. */
char *overlay_folder(void)
{
	char booted[128];

	if (!read_attribute(DEVICE_TREE "/chosen", "os_prefix", booted, sizeof(booted)))
		*booted = '\0';

	return (*booted ? overlays_below(booted) : NULL) ?: overlays_below("current/") ?:
	       format_string("%s/overlays", boot_folder());
}
