// SPDX-License-Identifier: MIT
/* Builds overlays with libfdt and gives them to the kernel, where dtoverlay is missing or fails. */
#include <err.h>
#include <fcntl.h>
#include <libfdt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "boot.h"
#include "dtbo.h"
#include "overlay.h"
#include "parameters.h"
#include "target.h"

const bool has_libfdt = true;

static __u32 phandle_of(const char *label)
{
	char *node = labelled_node(label);
	__u32 phandle = node ? read_cell(node, "phandle") : 0;

	free(node);
	return phandle;
}

/* Gives the installed overlay with its parameters set, or NULL if it is not installed. */
static void *prepare(const struct plan *plan)
{
	char *folder = overlay_folder();
	char *path = format_string("%s/%s%s.dtbo", folder, plan_overlay(plan),
				   is_pi5() ? "-pi5" : "");
	void *overlay = access(path, R_OK) ? NULL : dtbo_read(path);

	if (overlay)
		dtbo_resolve(overlay, phandle_of);
	for (int i = 0; overlay && i < plan->count; i++) {
		char setting[PARAMETER_SIZE];

		memcpy(setting, plan->parameters[i], sizeof(setting));
		unescape(setting);
		dtbo_set(overlay, setting);
	}
	free(path);
	free(folder);
	return overlay;
}

/* Frees the tree. */
static bool apply(const char *folder, void *tree)
{
	char *path = format_string("%s/dtbo", folder), status[16] = "";
	int fd = mkdir(folder, 0755) ? -1 : open(path, O_WRONLY | O_CLOEXEC);

	fdt_pack(tree);
	/* The kernel applies it as the file is closed, and tells of failure only by the status. */
	if (fd >= 0 && (write(fd, tree, fdt_totalsize(tree)) < 0 || close(fd)))
		warn("%s", path);
	read_attribute(folder, "status", status, sizeof(status));
	if (strcmp(status, "applied") != 0)
		rmdir(folder);
	free(path);
	free(tree);
	return !strcmp(status, "applied");
}

/*
 * The firmware may have made the panel's node at boot. Linux lays an overlay's node over an
 * existing one only if they do not both have a phandle, and nothing refers to this one.
 */
static void *without_panel_phandle(void *flat)
{
	for (int node = 0; node >= 0; node = fdt_next_node(flat, node, NULL))
		if (fdt_getprop(flat, node, "display-width-chars", NULL))
			fdt_delprop(flat, node, "phandle");
	return flat;
}

bool overlay_load(const struct plan *plan)
{
	bool possible = !access(CONFIGFS_OVERLAYS, W_OK) && overlay_fits(plan);
	void *overlay = possible ? prepare(plan) : NULL;
	bool loaded = overlay && apply(PANEL_OVERLAY, without_panel_phandle(dtbo_flatten(overlay)));

	free(overlay);
	return loaded;
}

bool overlay_enable_header_bus(void)
{
	__u32 bus = phandle_of("i2c1");
	void *tree;
	int node;

	if (!bus || access(CONFIGFS_OVERLAYS, W_OK))
		return false;

	tree = resize(NULL, DTBO_SIZE);
	fdt_create_empty_tree(tree, DTBO_SIZE);
	node = fdt_add_subnode(tree, 0, "fragment@0");
	fdt_setprop_u32(tree, node, "target", bus);
	fdt_setprop(tree, fdt_add_subnode(tree, node, "__overlay__"), "status", "okay",
		    sizeof("okay"));
	return apply(BUS_OVERLAY, tree);
}
