// SPDX-License-Identifier: MIT
/* The panels that the device tree and sysfs describe, and the pins that they want. */
#include <endian.h>
#include <fts.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "boot.h"
#include "doctor.h"
#include "input.h"

#define GPIO_ACTIVE_LOW	0x1
#define FIRST_DATA_PIN	7

bool is_same_file(const char *one, const char *other)
{
	struct stat a, b;

	return !stat(one, &a) && !stat(other, &b) && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

static bool is_enabled(const char *of_node)
{
	char status[16];

	return !read_attribute(of_node, "status", status, sizeof(status)) ||
	       !strncmp(status, "ok", 2);
}

/* Returns the first of the devices that a pattern matches which has that node. */
static char *find_device(const char *pattern, const char *of_node)
{
	char *device = NULL;
	glob_t found;

	glob(pattern, GLOB_BRACE, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc && !device; i++) {
		char *link = format_string("%s/of_node", found.gl_pathv[i]);

		if (is_same_file(link, of_node))
			device = format_string("%s", found.gl_pathv[i]);
		free(link);
	}
	globfree(&found);
	return device;
}

static void add_node(struct node **list, struct node node)
{
	while (*list && strcmp((*list)->name, node.name) < 0)
		list = &(*list)->next;
	node.next = *list;
	*list = resize(NULL, sizeof(node));
	**list = node;
}

static const char *const i2c_compatibles[] = {
	"hit,hd44780-pcf8574", "hit,hd44780-mcp23008", "hit,hd44780-mcp23017",
	"icore,aip31068", "sitronix,st7032",
};

static bool is_on_i2c(const char *of_node)
{
	for (size_t i = 0; i < COUNT(i2c_compatibles); i++)
		if (has_compatible(of_node, i2c_compatibles[i]))
			return true;
	return false;
}

static bool is_our_name(const char *name)
{
	for (size_t i = 0; i < COUNT(i2c_compatibles); i++)
		if (!strcmp(name, strchr(i2c_compatibles[i], ',') + 1))
			return true;
	return !strcmp(name, DRIVER);
}

static void add_of_node(struct node **list, const char *of_node)
{
	struct node node = { .on_i2c = is_on_i2c(of_node) };
	bool ours = node.on_i2c || has_compatible(of_node, "hit,hd44780-lcd1602");

	node.for_mainline = !ours && has_compatible(of_node, "hit,hd44780");
	if (!(ours || node.for_mainline) || !is_enabled(of_node))
		return;
	node.of_node = format_string("%s", of_node);
	node.device = find_device("/sys/bus/{platform,i2c}/devices/*", of_node);
	node.name = basename(node.device ?: node.of_node);
	add_node(list, node);
}

/* Backpacks from an adapter's new_device file have a name and no node. */
static void add_named_clients(struct node **list)
{
	char name[32];
	glob_t found;

	glob("/sys/bus/i2c/devices/*-*", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		char *link = format_string("%s/of_node", found.gl_pathv[i]);

		read_attribute(found.gl_pathv[i], "name", name, sizeof(name));
		if (access(link, F_OK) && is_our_name(name)) {
			struct node node = { .on_i2c = true };

			node.device = format_string("%s", found.gl_pathv[i]);
			node.name = basename(node.device);
			add_node(list, node);
		}
		free(link);
	}
	globfree(&found);
}

static FTS *open_tree(void)
{
	char *const roots[] = { DEVICE_TREE, NULL };

	return fts_open(roots, FTS_PHYSICAL | FTS_NOCHDIR | FTS_NOSTAT, NULL);
}

/* Closes the tree after its last node. */
static const char *next_of_node(FTS *tree)
{
	const FTSENT *entry;

	if (!tree)
		return NULL;
	while ((entry = fts_read(tree)))
		if (entry->fts_info == FTS_D)
			return entry->fts_path;
	fts_close(tree);
	return NULL;
}

struct node *find_nodes(void)
{
	FTS *tree = open_tree();
	struct node *list = NULL;
	const char *of_node;

	while ((of_node = next_of_node(tree)))
		add_of_node(&list, of_node);
	add_named_clients(&list);
	return list;
}

void free_nodes(struct node *nodes)
{
	while (nodes) {
		struct node *next = nodes->next;

		free(nodes->of_node);
		free(nodes->device);
		free(nodes);
		nodes = next;
	}
}

bool node_is_bound(const struct node *node)
{
	char *link = format_string("%s/driver", node->device ?: "");
	bool bound = node->device && !access(link, F_OK);

	free(link);
	return bound;
}

bool node_device_file(const struct node *node, char *path, size_t size)
{
	char *pattern = format_string("%s/misc/" DRIVER "*", node->device ?: "");
	glob_t found;
	bool exists;

	exists = !glob(pattern, 0, NULL, &found);
	if (exists)
		snprintf(path, size, "/dev/%s", basename(found.gl_pathv[0]));
	globfree(&found);
	free(pattern);
	return exists;
}

/* That of the nearest adapter above it, past any multiplexer; 0 if none says. */
unsigned int node_clock_hz(const struct node *node)
{
	char *path = realpath(node->device, NULL), *end;
	unsigned int hz = 0;

	while (path && !hz && (end = strrchr(path, '/'))) {
		char *of_node;

		*end = '\0';
		of_node = format_string("%s/of_node", path);
		hz = read_cell(of_node, "clock-frequency");
		free(of_node);
	}
	free(path);
	return hz;
}

/* Gives a new string, or NULL. */
static char *find_phandle(__u32 phandle)
{
	FTS *tree = open_tree();
	const char *of_node;
	char *found;

	while ((of_node = next_of_node(tree)) && read_cell(of_node, "phandle") != phandle)
		;
	if (!of_node)
		return NULL;
	found = format_string("%s", of_node);
	fts_close(tree);
	return found;
}

/* The GPIO that pin_pwm gave, or 0. */
unsigned int node_dimmer_pin(const struct node *node)
{
	__u32 phandle = read_cell(node->of_node, "pinctrl-0");
	char *pins = phandle ? find_phandle(phandle) : NULL;
	unsigned int pin = pins ? read_cell(pins, "brcm,pins") : 0;

	free(pins);
	return pin;
}

struct controller {
	__u32 phandle;
	__u32 cells;
	char chip[32];
};

/* A panel's pins are nearly always on one controller, which is looked up once. */
static void find_controller(struct controller *controller, __u32 phandle)
{
	char *of_node, *device;

	if (controller->phandle == phandle)
		return;
	*controller = (struct controller){ .phandle = phandle };

	of_node = find_phandle(phandle);
	if (!of_node)
		return;

	controller->cells = read_cell(of_node, "#gpio-cells");
	device = find_device("/sys/bus/gpio/devices/*", of_node);
	if (device)
		snprintf(controller->chip, sizeof(controller->chip), "%s", basename(device));
	free(device);
	free(of_node);
}

/* Adds a wire for each entry of a property, named as the first should be. */
static void add_wires(struct wiring *wiring, struct controller *controller, const char *of_node,
		      const char *property, const char *signal, int panel_pin)
{
	__u32 cells[64];
	size_t count = read_property(of_node, property, cells, sizeof(cells)) / sizeof(*cells);

	for (size_t at = 0; at < count && wiring->count < MAX_WIRES; at += 1 + controller->cells) {
		struct wire *wire = &wiring->wires[wiring->count];
		__u32 flags;

		find_controller(controller, be32toh(cells[at]));
		/* With more cells, only the controller's driver knows which line is meant. */
		if (controller->cells < 1 || controller->cells > 2 ||
		    at + controller->cells >= count)
			return;

		flags = controller->cells == 2 ? be32toh(cells[at + 2]) : 0;
		*wire = (struct wire){
			.panel_pin = panel_pin,
			.line = be32toh(cells[at + 1]),
			.active_low = flags & GPIO_ACTIVE_LOW,
		};
		snprintf(wire->signal, sizeof(wire->signal), "%s%s", signal, at ? "2" : "");
		memcpy(wire->chip, controller->chip, sizeof(wire->chip));
		wiring->count++;
	}
}

void node_wiring(const struct node *node, struct wiring *wiring)
{
	struct controller controller = {};
	int enables, data, width;

	wiring->count = 0;
	if (node->on_i2c)
		return;

	add_wires(wiring, &controller, node->of_node, "rs-gpios", "RS", 4);
	add_wires(wiring, &controller, node->of_node, "rw-gpios", "R/W", 5);
	enables = wiring->count;
	add_wires(wiring, &controller, node->of_node, "enable-gpios", "E", 6);
	data = wiring->count;
	add_wires(wiring, &controller, node->of_node, "data-gpios", "", 0);

	width = wiring->count - data;
	for (int i = 0; i < width; i++) {
		struct wire *wire = &wiring->wires[data + i];
		int bit = width == 4 ? 4 + i : i;

		snprintf(wire->signal, sizeof(wire->signal), "DB%d", bit);
		wire->panel_pin = FIRST_DATA_PIN + bit;
	}
	add_wires(wiring, &controller, node->of_node, "backlight-gpios", "backlight", 0);

	/* A module with two enables has another connector. */
	for (int i = 0; i < wiring->count && data - enables > 1; i++)
		wiring->wires[i].panel_pin = 0;
}
