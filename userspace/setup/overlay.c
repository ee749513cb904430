// SPDX-License-Identifier: MIT
/* Overlays in the running kernel: through Raspberry Pi's dtoverlay, or else through configfs. */
#include <err.h>
#include <fcntl.h>
#include <glob.h>
#include <libfdt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "boot.h"
#include "dtbo.h"
#include "input.h"
#include "setup.h"

#define CONFIGFS	"/sys/kernel/config/device-tree/overlays"
#define PANEL_FOLDER	CONFIGFS "/lcd1602ctl"
#define BUS_FOLDER	CONFIGFS "/lcd1602ctl-bus"
/* Names the overlay that dtoverlay has loaded for us. */
#define LOADED		"lcd1602ctl-overlay"

#define PATIENCE_MS	5000
#define STEP_MS		50

static __u32 phandle_of(const char *label)
{
	char *node = labelled_node(label);
	__u32 phandle = node ? read_cell(node, "phandle") : 0;

	free(node);
	return phandle;
}

/* Gives the installed overlay with its parameters set, or NULL if it is not installed. */
static void *prepare(const struct plan *plan, bool resolve)
{
	char *folder = overlay_folder();
	char *path = format_string("%s/%s%s.dtbo", folder, plan->overlay, is_pi5() ? "-pi5" : "");
	void *overlay = access(path, R_OK) ? NULL : dtbo_read(path);

	if (overlay && resolve)
		dtbo_resolve(overlay, phandle_of);
	for (int i = 0; overlay && i < plan->count; i++)
		dtbo_set(overlay, plan->parameters[i]);
	free(path);
	free(folder);
	return overlay;
}

/* The firmware passes over a wrong parameter in silence, so end the program over one. */
void check_parameters(const struct plan *plan)
{
	free(prepare(plan, false));
}

/* Takes the tree, and frees it. */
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

bool switch_header_bus_on(void)
{
	__u32 bus = phandle_of("i2c1");
	void *tree;
	int node;

	if (run(true, "dtparam", "i2c_arm=on", NULL))
		return true;
	if (!bus || access(CONFIGFS, W_OK))
		return false;

	tree = resize(NULL, DTBO_SIZE);
	fdt_create_empty_tree(tree, DTBO_SIZE);
	node = fdt_add_subnode(tree, 0, "fragment@0");
	fdt_setprop_u32(tree, node, "target", bus);
	fdt_setprop(tree, fdt_add_subnode(tree, node, "__overlay__"), "status", "okay",
		    sizeof("okay"));
	return apply(BUS_FOLDER, tree);
}

void switch_header_bus_back(void)
{
	rmdir(BUS_FOLDER);
}

static bool load_by_tool(const struct plan *plan)
{
	const char *arguments[MAX_PARAMETERS + 3] = { "dtoverlay", plan->overlay };
	FILE *note;

	for (int i = 0; i < plan->count; i++)
		arguments[2 + i] = plan->parameters[i];
	if (!run_list(true, arguments))
		return false;

	note = fopen("/run/" LOADED, "we");
	if (!note || fputs(plan->overlay, note) < 0 || fclose(note))
		warn("/run/" LOADED);
	return true;
}

/* This also serves where dtoverlay is too old for pin_pwm and i2c-path. */
static bool load_by_configfs(const struct plan *plan)
{
	void *overlay = access(CONFIGFS, W_OK) ? NULL : prepare(plan, true);
	bool loaded = overlay && apply(PANEL_FOLDER, dtbo_flatten(overlay));

	free(overlay);
	return loaded;
}

static bool find_newcomer(const glob_t *before, char *device, size_t size)
{
	glob_t now;

	glob("/dev/lcd1602*", 0, NULL, &now);
	for (size_t i = 0; i < now.gl_pathc && !*device; i++) {
		size_t old = 0;

		while (old < before->gl_pathc &&
		       strcmp(before->gl_pathv[old], now.gl_pathv[i]) != 0)
			old++;
		if (old == before->gl_pathc)
			snprintf(device, size, "%s", now.gl_pathv[i]);
	}
	globfree(&now);
	return *device;
}

/* Returns whether the kernel took it. @device is then the panel's, or empty if none came. */
bool load_overlay(const struct plan *plan, char *device, size_t size)
{
	struct stat status;
	glob_t before;
	bool loaded;

	/* Root's "echo" leaves a plain file there while the driver is not loaded. */
	if (!lstat(LCD1602_DEFAULT_DEVICE, &status) && S_ISREG(status.st_mode))
		unlink(LCD1602_DEFAULT_DEVICE);

	*device = '\0';
	glob("/dev/lcd1602*", 0, NULL, &before);
	loaded = load_by_tool(plan) || load_by_configfs(plan);
	if (loaded)
		run(true, "modprobe", "lcd1602", NULL);
	for (int ms = 0; loaded && ms < PATIENCE_MS && !find_newcomer(&before, device, size);
	     ms += STEP_MS)
		usleep(STEP_MS * 1000);
	globfree(&before);
	return loaded;
}

/* Takes out what load_overlay() has put in since the boot. Returns whether there was any. */
bool unload_overlay(void)
{
	char name[64];

	if (!rmdir(PANEL_FOLDER))
		return true;
	if (!read_attribute("/run", LOADED, name, sizeof(name)))
		return false;
	unlink("/run/" LOADED);
	return run(false, "dtoverlay", "-r", name, NULL);
}
