// SPDX-License-Identifier: MIT
/* Reads the device tree through sysfs, and finds the boot partition. */
#include <endian.h>
#include <linux/types.h>

#include "system.h"

size_t read_property(const char *of_node, const char *name, void *value, size_t size)
{
	auto_string path = format_string("%s/%s", of_node, name);
	FILE *file = fopen(path, "re");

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
	       text_after(board, "raspberrypi,");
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
	return !path_exists("/boot/firmware/config.txt") && path_exists("/boot/config.txt") ?
	       "/boot" : "/boot/firmware";
}

/* Ubuntu keeps each kernel's overlays below os_prefix, and renames "new" after a trial boot. */
char *overlay_path(const char *name)
{
	char booted[128];
	const char *prefix = booted;

	read_attribute(DEVICE_TREE "/chosen", "os_prefix", booted, sizeof(booted));
	if (!*booted || !path_exists("%s/%soverlays", boot_folder(), booted))
		prefix = path_exists("%s/current/overlays", boot_folder()) ? "current/" : "";
	return format_string("%s/%soverlays/%s%s.dtbo", boot_folder(), prefix, name,
			     is_pi5() ? "-pi5" : "");
}
