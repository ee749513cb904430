// SPDX-License-Identifier: MIT
/* Applies parameters to an overlay, by the rules in Raspberry Pi's manual of __overrides__. */
#include <err.h>
#include <libfdt.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "dtbo.h"

#define NAME_SIZE	64
#define VALUE_SIZE	512

int dtbo_check(int ret, const char *what)
{
	if (ret < 0)
		errx(EXIT_FAILURE, "%s: %s", what, fdt_strerror(ret));
	return ret;
}

void *dtbo_read(const char *path)
{
	void *tree = calloc(1, DTBO_SIZE);
	FILE *file = fopen(path, "re");

	if (!tree || !file)
		err(EXIT_FAILURE, "%s", path);
	dtbo_check(fdt_check_full(tree, fread(tree, 1, DTBO_SIZE, file)), path);
	fclose(file);
	dtbo_check(fdt_open_into(tree, tree, DTBO_SIZE), path);
	return tree;
}

static int node_of(const void *tree, __u32 phandle, const char *what)
{
	return dtbo_check(fdt_node_offset_by_phandle(tree, phandle), what);
}

static unsigned long to_number(const char *text)
{
	/* The word for false comes first in each pair. */
	static const char *const words[] = { "off", "on", "no", "yes", "n", "y", "false", "true" };
	unsigned long value;
	char *end;

	for (size_t i = 0; i < sizeof(words) / sizeof(*words); i++)
		if (!strcmp(text, words[i]))
			return i % 2;
	value = strtoul(text, &end, 0);
	if (end == text || *end)
		errx(EXIT_FAILURE, "'%s' is not a number", text);
	return value;
}

/* Each fixup is a list of "PATH:PROPERTY:OFFSET", named after a label in the base. */
static void fix_up(void *overlay, const char *use, __u32 phandle)
{
	char copy[VALUE_SIZE], *rest = copy, *path, *name, *value;
	int length;

	snprintf(copy, sizeof(copy), "%s", use);
	path = strsep(&rest, ":");
	name = strsep(&rest, ":");
	value = rest ? fdt_getprop_w(overlay, fdt_path_offset(overlay, path), name, &length) : NULL;
	if (!value || to_number(rest) + sizeof(phandle) > (size_t)length)
		errx(EXIT_FAILURE, "bad fixup %s", use);
	fdt32_st(value + to_number(rest), phandle);
}

void dtbo_resolve(void *overlay, __u32 (*phandle_of)(const char *label))
{
	int fixup;

	fdt_for_each_property_offset(fixup, overlay, fdt_path_offset(overlay, "/__fixups__")) {
		const char *label, *uses;
		__u32 phandle;
		int length;

		uses = fdt_getprop_by_offset(overlay, fixup, &label, &length);
		phandle = phandle_of(label);
		if (!phandle)
			errx(EXIT_FAILURE, "the device tree has no label %s", label);
		for (const char *use = uses; use < uses + length; use += strlen(use) + 1)
			fix_up(overlay, use, phandle);
	}
}

/* "+1+2" wakes fragments 1 and 2; "=1" wakes 1 if the value is true. */
static void wake_fragments(void *overlay, char *list, const char *value)
{
	char path[NAME_SIZE];

	while (*list) {
		char kind = *list;
		int node;

		if (kind != '+' && kind != '=')
			errx(EXIT_FAILURE, "unknown fragment switch %s", list);
		snprintf(path, sizeof(path), "/fragment@%lu", strtoul(list + 1, &list, 10));
		node = dtbo_check(fdt_path_offset(overlay, path), path);
		node = fdt_subnode_offset(overlay, node, "__dormant__");
		if (node >= 0 && (kind == '+' || to_number(value)))
			dtbo_check(fdt_set_name(overlay, node, "__overlay__"), path);
	}
}

static void set_cell(void *overlay, int node, const char *name, int offset, unsigned long value)
{
	char cells[VALUE_SIZE] = {};
	const void *old;
	int length;

	old = fdt_getprop(overlay, node, name, &length);
	if (offset % 4 || offset > (old ? length : 0) || length > VALUE_SIZE - 4)
		errx(EXIT_FAILURE, "%s has no cell at %d", name, offset);
	if (old)
		memcpy(cells, old, length);
	fdt32_st(cells + offset, value);

	/* "reg" renames the node, and is not added where there is none. */
	if (!strcmp(name, "reg")) {
		const char *was = fdt_get_name(overlay, node, NULL);
		char now[NAME_SIZE];

		snprintf(now, sizeof(now), "%.*s@%lx", (int)strcspn(was, "@"), was, value);
		dtbo_check(fdt_set_name(overlay, node, now), now);
		if (!old)
			return;
	}
	dtbo_check(fdt_setprop(overlay, node, name, cells, length > offset ? length : offset + 4),
		   name);
}

/* @table is "KEY=VALUE,KEY=VALUE}". */
static const char *look_up(char *table, const char *key)
{
	while (table) {
		char *value = strsep(&table, ",}");

		if (!strcmp(strsep(&value, "="), key) && value)
			return value;
	}
	errx(EXIT_FAILURE, "%s is not among the choices", key);
}

/* @target is NAME, NAME? or NAME:OFFSET, and then perhaps =LITERAL or {TABLE}. */
static void set_property(void *overlay, int node, char *target, const char *value)
{
	char *mark = strpbrk(target, "={");

	if (mark) {
		value = *mark == '=' ? mark + 1 : look_up(mark + 1, value);
		*mark = '\0';
	}

	mark = strpbrk(target, ":?.;#![");
	if (!mark) {
		dtbo_check(fdt_setprop(overlay, node, target, value, strlen(value) + 1), target);
	} else if (*mark == ':') {
		*mark = '\0';
		set_cell(overlay, node, target, to_number(mark + 1), to_number(value));
	} else if (*mark == '?') {
		*mark = '\0';
		fdt_delprop(overlay, node, target);
		if (to_number(value))
			dtbo_check(fdt_setprop_empty(overlay, node, target), target);
	} else {
		errx(EXIT_FAILURE, "unknown kind of target %s", target);
	}
}

void dtbo_set(void *overlay, const char *parameter)
{
	int node = dtbo_check(fdt_path_offset(overlay, "/__overrides__"), "__overrides__");
	int name_length = strcspn(parameter, "="), length;
	const char *value = parameter[name_length] ? parameter + name_length + 1 : "on";
	char targets[VALUE_SIZE] = {}, cell[NAME_SIZE];
	const void *found;

	/* The tree moves as it is edited, so work from a copy. */
	found = fdt_getprop_namelen(overlay, node, parameter, name_length, &length);
	if (!found || length > VALUE_SIZE - 8)
		errx(EXIT_FAILURE, "the overlay has no parameter '%.*s'", name_length, parameter);
	memcpy(targets, found, length);

	for (char *at = targets; at < targets + length;) {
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
			set_property(overlay, node_of(overlay, phandle, parameter), target, value);
		else
			wake_fragments(overlay, target, value);
	}
}

/* If @laid_over, the node @to exists already and keeps its own phandle. */
static void copy_node(void *flat, int to, const void *overlay, int from, bool laid_over)
{
	const char *name;
	int at, length;

	fdt_for_each_property_offset(at, overlay, from) {
		const void *value = fdt_getprop_by_offset(overlay, at, &name, &length);

		if (!laid_over || strcmp(name, "phandle") != 0)
			dtbo_check(fdt_setprop(flat, to, name, value, length), name);
	}
	fdt_for_each_subnode(at, overlay, from) {
		name = fdt_get_name(overlay, at, NULL);
		copy_node(flat, dtbo_check(fdt_add_subnode(flat, to, name), name), overlay, at,
			  !strcmp(name, "__overlay__"));
	}
}

/* Gives the phandle of a fragment's target, if that is in the overlay itself; or 0. */
static __u32 own_target(const void *overlay, int fragment)
{
	char path[2 * NAME_SIZE];

	snprintf(path, sizeof(path), "/__local_fixups__/%s", fdt_get_name(overlay, fragment, NULL));
	if (!fdt_getprop(overlay, fdt_path_offset(overlay, path), "target", NULL))
		return 0;
	return fdt32_ld(fdt_getprop(overlay, fragment, "target", NULL));
}

/* Whoever applies the overlay renumbers its phandles, and only pinctrl-0 refers to one. */
static void list_local_fixup(void *flat)
{
	char path[VALUE_SIZE], *rest = path + 1;
	int node = 0;

	while (node >= 0 && !fdt_getprop(flat, node, "pinctrl-0", NULL))
		node = fdt_next_node(flat, node, NULL);
	if (node < 0)
		return;

	dtbo_check(fdt_get_path(flat, node, path, sizeof(path)), "pinctrl-0");
	for (node = fdt_add_subnode(flat, 0, "__local_fixups__"); rest;)
		node = fdt_add_subnode(flat, node, strsep(&rest, "/"));
	dtbo_check(fdt_setprop_u32(flat, node, "pinctrl-0", 0), "pinctrl-0");
}

void *dtbo_flatten(const void *overlay)
{
	void *flat = malloc(DTBO_SIZE);
	int fragment;

	if (!flat)
		err(EXIT_FAILURE, "the overlay");
	dtbo_check(fdt_create_empty_tree(flat, DTBO_SIZE), "the overlay");

	fdt_for_each_subnode(fragment, overlay, 0) {
		int content = fdt_subnode_offset(overlay, fragment, "__overlay__"), to;
		const char *name = fdt_get_name(overlay, fragment, NULL);
		__u32 target = content < 0 ? 0 : own_target(overlay, fragment);

		if (content < 0)
			continue;
		to = target ? node_of(flat, target, name) : fdt_add_subnode(flat, 0, name);
		copy_node(flat, dtbo_check(to, name), overlay, target ? content : fragment, true);
	}
	list_local_fixup(flat);
	return flat;
}
