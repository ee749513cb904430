// SPDX-License-Identifier: MIT
/* Builds overlays with libfdt and gives them to the kernel, where dtoverlay is missing or fails. */
#include <err.h>
#include <fcntl.h>
#include <libfdt.h>
#include <sys/stat.h>
#include <unistd.h>

#include "dtbo.h"
#include "private.h"

const bool has_libfdt = true;

static __u32 phandle_of(const char *label)
{
	auto_string node = labelled_node(label);

	return node ? read_cell(node, "phandle") : 0;
}

static int prepare(void *flat, const char *path, const struct description *panel,
		   struct error *error)
{
	auto_string overlay = resize(NULL, DTBO_SIZE);
	int ret = dtbo_read(overlay, path, error) ?: dtbo_resolve(overlay, phandle_of, error);

	for (int i = 0; i < panel->count && !ret; i++) {
		auto_string text = setting_text(&panel->settings[i]);

		unescape(text);
		ret = dtbo_set(overlay, text, error);
	}
	ret = ret ?: dtbo_flatten(flat, overlay, error);

	/*
	 * The firmware may have made the panel's node at boot. Linux lays an overlay's node over an
	 * existing one only if they do not both have a phandle, and nothing refers to this one.
	 */
	for (int node = 0; node >= 0 && !ret; node = fdt_next_node(flat, node, NULL))
		if (fdt_getprop(flat, node, parameters[DISPLAY_WIDTH].property, NULL))
			fdt_delprop(flat, node, "phandle");
	return ret;
}

static bool apply(const char *folder, void *tree)
{
	auto_string path = format_string("%s/dtbo", folder);
	int fd = mkdir(folder, 0755) ? -1 : open(path, O_WRONLY | O_CLOEXEC);
	char status[16];

	fdt_pack(tree);
	/* The kernel applies it as the file is closed, and tells of failure only by the status. */
	if (fd >= 0 && (write(fd, tree, fdt_totalsize(tree)) < 0 || close(fd)))
		warn("%s", path);
	read_attribute(folder, "status", status, sizeof(status));
	if (strcmp(status, "applied") != 0)
		rmdir(folder);
	return !strcmp(status, "applied");
}

int overlay_load(const struct description *panel, struct error *error)
{
	auto_string path = overlay_path(overlay_of(panel));
	auto_string flat = resize(NULL, DTBO_SIZE);

	if (access(CONFIGFS_OVERLAYS, W_OK) || access(path, R_OK) || !overlay_fits(panel))
		return 0;
	return prepare(flat, path, panel, error) ?: apply(PANEL_OVERLAY, flat);
}

bool overlay_enable_header_bus(void)
{
	auto_string tree = resize(NULL, DTBO_SIZE);
	__u32 bus = phandle_of("i2c1");
	int node;

	if (!bus || access(CONFIGFS_OVERLAYS, W_OK))
		return false;

	fdt_create_empty_tree(tree, DTBO_SIZE);
	node = fdt_add_subnode(tree, 0, "fragment@0");
	fdt_setprop_u32(tree, node, "target", bus);
	fdt_setprop(tree, fdt_add_subnode(tree, node, "__overlay__"), "status", "okay",
		    sizeof("okay"));
	return apply(BUS_OVERLAY, tree);
}
