// SPDX-License-Identifier: GPL-2.0
/*
 * Stands in for Raspberry Pi's dtoverlay and dtparam, which Debian lacks. Each comment names the
 * function in dtmerge/ of their "utils" repository whose behaviour is followed.
 *
 * Parameters are applied by setup's dtbo.c. tools/tests/packaging/overlays can check that file
 * against the real dtmerge.
 */
#include <err.h>
#include <errno.h>
#include <glob.h>
#include <libfdt.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "dtbo.h"

/* dtoverlay_main.c: WORK_DIR, CFG_DIR_1, and the first of boot_dirs. */
#define STATE		"/tmp/.dtoverlays"
#define KERNEL		"/sys/kernel/config/device-tree/overlays"
#define OVERLAYS	"/boot/firmware/overlays"
#define TREE		"/proc/device-tree"

#define MAX_LOADED	10
#define TEXT_SIZE	512

/* error() in utils.c: a message starts with "* ", and the exit status is 1. */
#define give_up(format, ...) (fprintf(stderr, "* " format "\n", ##__VA_ARGS__), exit(1))

/* read_state(): a file "INDEX_NAME.dtbo" for each overlay, in the order of loading. */
static char names[MAX_LOADED][TEXT_SIZE];
static int count;

static __attribute((__format__(__printf__, 1, 2))) char *text(const char *format, ...)
{
	va_list arguments;
	char *result;

	va_start(arguments, format);
	if (vasprintf(&result, format, arguments) < 0)
		err(1, "text");
	va_end(arguments);
	return result;
}

static size_t read_file(const char *path, void *bytes, size_t size)
{
	FILE *file = fopen(path, "r");

	size = file ? fread(bytes, 1, size, file) : 0;
	if (file)
		fclose(file);
	return size;
}

static void write_file(const char *path, const void *bytes, size_t size)
{
	FILE *file = fopen(path, "w");

	if (!file || fwrite(bytes, 1, size, file) != size || fclose(file))
		give_up("Failed to write '%s'", path);
}

static char *state_file(int index, const char *name)
{
	return text(STATE "/%d_%s.dtbo", index, name);
}

static void read_state(void)
{
	glob_t found = {};

	glob(STATE "/[0-9]_*.dtbo", 0, NULL, &found);
	for (count = 0; count < (int)found.gl_pathc; count++)
		if (sscanf(found.gl_pathv[count], STATE "/%*d_%511[^.]", names[count]) != 1)
			give_up("Internal error");
}

static void *read_tree(const char *path)
{
	void *tree = calloc(1, DTBO_SIZE);
	struct error error;

	if (dtbo_read(tree, path, &error))
		give_up("%s", error.text);
	return tree;
}

/* apply_overlay(): the folder in configfs has the state file's name, and goes again on failure. */
static void give_to_kernel(int index, const char *name)
{
	char *folder = text(KERNEL "/%d_%s", index, name), status[8] = "";
	void *tree = read_tree(state_file(index, name));

	if (mkdir(folder, 0755))
		give_up("Failed to create overlay directory");
	fdt_pack(tree);
	write_file(text("%s/dtbo", folder), tree, fdt_totalsize(tree));
	read_file(text("%s/status", folder), status, strlen("applied"));
	if (!strcmp(status, "applied"))
		return;
	rmdir(folder);
	unlink(state_file(index, name));
	give_up("Failed to apply overlay '%d_%s' (kernel)", index, name);
}

/* dtoverlay_init_map_from_fp(): the root's "compatible" gives the platform. */
static const char *platform(void)
{
	char list[TEXT_SIZE];
	size_t size = read_file(TREE "/compatible", list, sizeof(list));

	return memmem(list, size, "bcm2712", 7) ? "bcm2712" :
	       memmem(list, size, "bcm2711", 7) ? "bcm2711" : "bcm2835";
}

/*
 * dtoverlay_remap_overlay(): an overlay that is not in the map keeps its name, as does one whose
 * entry for the platform is empty. One with no entry for the platform is refused.
 */
static const char *remap(const char *name)
{
	void *map = access(OVERLAYS "/overlay_map.dtb", R_OK) ? NULL :
		    read_tree(OVERLAYS "/overlay_map.dtb");
	int node = map ? fdt_subnode_offset(map, 0, name) : -1;
	const char *entry = node < 0 ? "" : fdt_getprop(map, node, platform(), NULL);

	if (!entry)
		give_up("Failed to load '%s'", name);
	return *entry ? entry : name;
}

static __u32 phandle_of(const char *label)
{
	char path[TEXT_SIZE] = "";
	fdt32_t phandle = 0;

	if (read_file(text(TREE "/__symbols__/%s", label), path, sizeof(path) - 1))
		read_file(text(TREE "%s/phandle", path), &phandle, sizeof(phandle));
	return fdt32_to_cpu(phandle);
}

/* apply_parameter(): a name alone has the value "true", also in what -l prints. */
static char *with_value(const char *parameter)
{
	return text("%s%s", parameter, strchr(parameter, '=') ? "" : "=true");
}

/* dtoverlay_add(): the parameters follow the tree in the state file, a blank before each. */
static void add(const char *name, void *tree, char **parameters)
{
	char *trailer;

	fdt_pack(tree);
	trailer = (char *)tree + fdt_totalsize(tree);
	for (*trailer = '\0'; *parameters; parameters++)
		strcat(trailer, text(" %s", with_value(*parameters)));
	write_file(state_file(count, name), tree, fdt_totalsize(tree) + strlen(trailer) + 1);
	give_to_kernel(count, name);
}

/* dtoverlay_add(): the overlay is filed under the name that the map has given it. */
static void add_overlay(const char *asked, char **parameters)
{
	const char *name = remap(asked), *path = text(OVERLAYS "/%s.dtbo", name);
	void *overlay, *flat = malloc(DTBO_SIZE);
	struct error error;
	int ret;

	if (access(path, R_OK))
		give_up("Failed to read '%s'", path);
	overlay = read_tree(path);
	ret = dtbo_resolve(overlay, phandle_of, &error);
	for (char **parameter = parameters; *parameter && !ret; parameter++)
		ret = dtbo_set(overlay, with_value(*parameter), &error);
	if (ret || dtbo_flatten(flat, overlay, &error))
		give_up("%s", error.text);
	add(name, flat, parameters);
}

/*
 * dtoverlay_add() as dtparam: the parameter must be in the live tree's __overrides__, and becomes
 * an overlay that is filed as "dtparam". This knows only those that switch a node's status on.
 */
static void add_parameter(char **parameters)
{
	char *value = with_value(*parameters), *name = strsep(&value, "="), target[TEXT_SIZE] = "";
	void *tree = malloc(DTBO_SIZE);
	int node;

	if (!read_file(text(TREE "/__overrides__/%s", name), target, sizeof(target) - 1))
		give_up("Unknown parameter '%s'", name);
	if (parameters[1] || strcmp(target + sizeof(fdt32_t), "status") || strcmp(value, "on"))
		errx(2, "the stand-in cannot do that");

	fdt_create_empty_tree(tree, DTBO_SIZE);
	node = fdt_add_subnode(tree, 0, "fragment@0");
	fdt_setprop(tree, node, "target", target, sizeof(fdt32_t));
	fdt_setprop_string(tree, fdt_add_subnode(tree, node, "__overlay__"), "status", "okay");
	add("dtparam", tree, parameters);
}

/* dtoverlay_list() */
static void list(void)
{
	static char bytes[DTBO_SIZE];

	puts(count ? "Overlays (in load order):" : "No overlays loaded");
	for (int i = 0; i < count; i++) {
		const char *trailer;

		read_file(state_file(i, names[i]), bytes, sizeof(bytes));
		trailer = bytes + fdt_totalsize(bytes);
		printf("%d:  %s%s%s\n", i, names[i], *trailer ? " " : "", trailer);
	}
}

/*
 * dtoverlay_remove(): it takes an index, or the filed name of the latest such overlay. The map is
 * not consulted. All later overlays are unloaded too, and then loaded again under new numbers.
 */
static void remove_overlay(const char *which)
{
	char *end;
	int index = strtol(which, &end, 10);

	if (!*end && index >= count)
		give_up("Overlay index (%d) too large", index);
	if (*end)
		for (index = count - 1; index >= 0 && strcmp(names[index], which);)
			index--;
	if (index < 0)
		give_up("Overlay '%s' is not loaded", which);

	for (int i = count - 1; i >= index; i--)
		if (rmdir(text(KERNEL "/%d_%s", i, names[i])))
			give_up("Failed to remove directory '%d_%s'", i, names[i]);
	unlink(state_file(index, names[index]));
	for (int i = index + 1; i < count; i++) {
		rename(state_file(i, names[i]), state_file(i - 1, names[i]));
		give_to_kernel(i - 1, names[i]);
	}
}

/* main(): one program has both names, and even -l needs a kernel that takes overlays. */
int main(int argc, char **argv)
{
	if (access(KERNEL, F_OK))
		give_up("configfs overlays folder not found - incompatible kernel");
	mkdir(STATE, 0755);
	read_state();

	if (argc == 2 && !strcmp(argv[1], "-l"))
		list();
	else if (argc == 3 && !strcmp(argv[1], "-r"))
		remove_overlay(argv[2]);
	else if (argc < 2 || *argv[1] == '-' || count == MAX_LOADED)
		errx(2, "the stand-in cannot do that");
	else if (!strcmp(program_invocation_short_name, "dtparam"))
		add_parameter(argv + 1);
	else
		add_overlay(argv[1], argv + 2);
	return 0;
}
