// SPDX-License-Identifier: MIT
/*
 * Applies parameters to an overlay, by the rules in Raspberry Pi's manual of __overrides__.
 * The static functions return libfdt's errors.
 */
#include <errno.h>
#include <libfdt.h>

#include "dtbo.h"

#define NODE_NAME_SIZE	64
#define VALUE_SIZE	512

static int check(int ret, const char *what, struct error *error)
{
	return ret < 0 ? fail(error, ERROR_FILE, "%s: %s", what, fdt_strerror(ret)) : 0;
}

int dtbo_read(void *tree, const char *path, struct error *error)
{
	FILE *file = fopen(path, "re");
	size_t size;

	if (!file)
		return fail(error, ERROR_FILE, "%s: %s", path, strerror(errno));
	size = fread(tree, 1, DTBO_SIZE, file);
	fclose(file);
	return check(fdt_check_full(tree, size) ?: fdt_open_into(tree, tree, DTBO_SIZE), path,
		     error);
}

static long long to_number(const char *text)
{
	/* The word for false comes first in each pair. */
	static const char *const words[] = { "off", "on", "no", "yes", "n", "y", "false", "true" };
	__u32 value;
	char *end;

	for (int i = 0; i < (int)COUNT(words); i++)
		if (!strcmp(text, words[i]))
			return i % 2;
	value = strtoul(text, &end, 0);
	return end == text || *end ? -FDT_ERR_BADVALUE : (long long)value;
}

/* Each fixup is a list of "PATH:PROPERTY:OFFSET", named after a label in the base. */
static int fix_up(void *overlay, const char *use, __u32 phandle)
{
	char copy[VALUE_SIZE], *rest = copy, *path, *name, *value;
	int length;

	snprintf(copy, sizeof(copy), "%s", use);
	path = strsep(&rest, ":");
	name = strsep(&rest, ":");
	value = rest ? fdt_getprop_w(overlay, fdt_path_offset(overlay, path), name, &length) : NULL;
	if (!value || to_number(rest) < 0 || to_number(rest) > length - (int)sizeof(phandle))
		return -FDT_ERR_BADOVERLAY;
	fdt32_st(value + to_number(rest), phandle);
	return 0;
}

int dtbo_resolve(void *overlay, __u32 (*phandle_of)(const char *label), struct error *error)
{
	int fixup, ret = 0;

	fdt_for_each_property_offset(fixup, overlay, fdt_path_offset(overlay, "/__fixups__")) {
		const char *label, *uses;
		__u32 phandle;
		int length;

		uses = fdt_getprop_by_offset(overlay, fixup, &label, &length);
		phandle = phandle_of(label);
		if (!phandle)
			return fail(error, ERROR_OTHER, "the device tree has no label %s", label);
		for (const char *use = uses; use < uses + length && !ret; use += strlen(use) + 1)
			ret = check(fix_up(overlay, use, phandle), use, error);
	}
	return ret;
}

/* "+1+2" wakes fragments 1 and 2; "=1" wakes 1 if the value is true. */
static int wake_fragments(void *overlay, char *list, const char *value)
{
	char path[NODE_NAME_SIZE];
	int ret = 0;

	while (*list && !ret) {
		long long wakes = *list == '+' ? 1 : *list == '=' ? to_number(value) : -1;
		int node;

		snprintf(path, sizeof(path), "/fragment@%lu", strtoul(list + 1, &list, 10));
		node = fdt_path_offset(overlay, path);
		if (node < 0 || wakes < 0)
			return -FDT_ERR_BADVALUE;
		node = fdt_subnode_offset(overlay, node, "__dormant__");
		if (node >= 0 && wakes)
			ret = fdt_set_name(overlay, node, "__overlay__");
	}
	return ret;
}

static int set_cell(void *overlay, int node, const char *name, int offset, long long value)
{
	char cells[VALUE_SIZE] = {};
	const void *old;
	int length;

	old = fdt_getprop(overlay, node, name, &length);
	if (value < 0 || offset < 0 || offset % 4 || offset > (old ? length : 0) ||
	    length > VALUE_SIZE - 4)
		return -FDT_ERR_BADVALUE;
	if (old)
		memcpy(cells, old, length);
	fdt32_st(cells + offset, value);

	/* "reg" renames the node, and is not added where there is none. */
	if (!strcmp(name, "reg")) {
		const char *was = fdt_get_name(overlay, node, NULL);
		auto_string now = format_string("%.*s@%llx", (int)strcspn(was, "@"), was, value);
		int ret = fdt_set_name(overlay, node, now);

		if (ret || !old)
			return ret;
	}
	return fdt_setprop(overlay, node, name, cells, length > offset ? length : offset + 4);
}

/* @table is "KEY=VALUE,KEY=VALUE}". Gives NULL if it lacks the key. */
static const char *look_up(char *table, const char *key)
{
	while (table) {
		char *value = strsep(&table, ",}");

		if (!strcmp(strsep(&value, "="), key) && value)
			return value;
	}
	return NULL;
}

/* @target is NAME, NAME? or NAME:OFFSET, and then perhaps =LITERAL or {TABLE}. */
static int set_property(void *overlay, int node, char *target, const char *value)
{
	char *mark = strpbrk(target, "={"), kind;

	if (mark) {
		value = *mark == '=' ? mark + 1 : look_up(mark + 1, value);
		*mark = '\0';
	}
	if (!value)
		return -FDT_ERR_BADVALUE;

	mark = strpbrk(target, ":?.;#![");
	if (!mark)
		return fdt_setprop(overlay, node, target, value, strlen(value) + 1);
	kind = *mark;
	*mark = '\0';
	if (kind == ':')
		return set_cell(overlay, node, target, to_number(mark + 1), to_number(value));
	if (kind != '?' || to_number(value) < 0)
		return -FDT_ERR_BADVALUE;
	fdt_delprop(overlay, node, target);
	return to_number(value) ? fdt_setprop_empty(overlay, node, target) : 0;
}

int dtbo_set(void *overlay, const char *parameter, struct error *error)
{
	int name_length = strcspn(parameter, "="), length, ret = 0;
	const char *value = parameter[name_length] ? parameter + name_length + 1 : "on";
	char targets[VALUE_SIZE] = {}, cell[NODE_NAME_SIZE];
	const void *found;

	/* The tree moves as it is edited, so work from a copy. */
	found = fdt_getprop_namelen(overlay, fdt_path_offset(overlay, "/__overrides__"), parameter,
				    name_length, &length);
	if (!found || length > VALUE_SIZE - 8)
		return fail(error, ERROR_FILE, "the overlay has no parameter '%.*s'", name_length,
			    parameter);
	memcpy(targets, found, length);

	for (char *at = targets; at < targets + length && !ret;) {
		__u32 phandle = fdt32_ld((fdt32_t *)at);
		char *target = at + sizeof(phandle);

		at = target + strlen(target) + 1;
		/* An "=" at the end is followed by the value, as a cell. */
		if (at[-2] == '=') {
			snprintf(cell, sizeof(cell), "%.40s%u", target, fdt32_ld((fdt32_t *)at));
			target = cell;
			at += sizeof(fdt32_t);
		}

		if (phandle)
			ret = set_property(overlay, fdt_node_offset_by_phandle(overlay, phandle),
					   target, value);
		else
			ret = wake_fragments(overlay, target, value);
	}
	return check(ret, parameter, error);
}

/* If @laid_over, the node @to exists already and keeps its own phandle. @to may be an error. */
static int copy_node(void *flat, int to, const void *overlay, int from, bool laid_over)
{
	int at, length, ret = to < 0 ? to : 0;
	const char *name;

	fdt_for_each_property_offset(at, overlay, from) {
		const void *value = fdt_getprop_by_offset(overlay, at, &name, &length);

		if (!laid_over || strcmp(name, "phandle") != 0)
			ret = ret ?: fdt_setprop(flat, to, name, value, length);
	}
	fdt_for_each_subnode(at, overlay, from) {
		name = fdt_get_name(overlay, at, NULL);
		ret = ret ?: copy_node(flat, fdt_add_subnode(flat, to, name), overlay, at,
				       !strcmp(name, "__overlay__"));
	}
	return ret;
}

/* Gives the phandle of a fragment's target, if that is in the overlay itself; or 0. */
static __u32 own_target(const void *overlay, int fragment)
{
	char path[2 * NODE_NAME_SIZE];

	snprintf(path, sizeof(path), "/__local_fixups__/%s", fdt_get_name(overlay, fragment, NULL));
	if (!fdt_getprop(overlay, fdt_path_offset(overlay, path), "target", NULL))
		return 0;
	return fdt32_ld(fdt_getprop(overlay, fragment, "target", NULL));
}

/* Whoever applies the overlay renumbers its phandles, and only pinctrl-0 refers to one. */
static int list_local_fixup(void *flat)
{
	char path[VALUE_SIZE], *rest = path + 1;
	int node = 0, ret;

	while (node >= 0 && !fdt_getprop(flat, node, "pinctrl-0", NULL))
		node = fdt_next_node(flat, node, NULL);
	if (node < 0)
		return 0;

	ret = fdt_get_path(flat, node, path, sizeof(path));
	for (node = fdt_add_subnode(flat, 0, "__local_fixups__"); rest && !ret;)
		node = fdt_add_subnode(flat, node, strsep(&rest, "/"));
	return ret ?: fdt_setprop_u32(flat, node, "pinctrl-0", 0);
}

int dtbo_flatten(void *flat, const void *overlay, struct error *error)
{
	int ret = fdt_create_empty_tree(flat, DTBO_SIZE), fragment;

	fdt_for_each_subnode(fragment, overlay, 0) {
		int content = fdt_subnode_offset(overlay, fragment, "__overlay__"), to;
		__u32 target = content < 0 ? 0 : own_target(overlay, fragment);

		if (content < 0 || ret)
			continue;
		to = target ? fdt_node_offset_by_phandle(flat, target) :
			      fdt_add_subnode(flat, 0, fdt_get_name(overlay, fragment, NULL));
		ret = copy_node(flat, to, overlay, target ? content : fragment, true);
	}
	return check(ret ?: list_local_fixup(flat), "the overlay", error);
}
