// SPDX-License-Identifier: MIT
/* The panels that the device tree, configfs and sysfs describe, and the pins that they want. */
#include <dirent.h>
#include <endian.h>
#include <glob.h>
#include <linux/i2c-dev.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../setup/adapters.h"
#include "../setup/configfs.h"
#include "../setup/files.h"
#include "../setup/system.h"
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
	glob_t found = {};

	glob(pattern, 0, NULL, &found);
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

static bool add_of_node(const char *of_node, void *list)
{
	struct node node = { .on_i2c = is_on_i2c(of_node) };
	bool ours = node.on_i2c || has_compatible(of_node, "hit,hd44780-lcd1602");

	node.for_mainline = !ours && has_compatible(of_node, "hit,hd44780");
	if (!(ours || node.for_mainline) || !is_enabled(of_node))
		return false;
	node.of_node = format_string("%s", of_node);
	node.device = find_device("/sys/bus/platform/devices/*", of_node) ?:
		      find_device("/sys/bus/i2c/devices/*", of_node);
	node.name = last_component(node.device ?: node.of_node);
	add_node(list, node);
	return false;
}

/* A panel with no node was attached, or else named in an adapter's new_device file. */
static void add_nodeless(struct node **list, const char *pattern, bool on_i2c)
{
	glob_t found = {};

	glob(pattern, 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *device = found.gl_pathv[i];
		char *link = format_string("%s/of_node", device), name[32];
		char *attached = configfs_name_of(last_component(device));

		read_attribute(device, "name", name, sizeof(name));
		if (attached || (access(link, F_OK) && is_our_name(name))) {
			struct node node = { .on_i2c = on_i2c };

			if (attached)
				node.configfs = format_string(CONFIGFS_PANELS "/%s", attached);
			node.device = format_string("%s", device);
			node.name = last_component(node.device);
			add_node(list, node);
		}
		free(attached);
		free(link);
	}
	globfree(&found);
}

/* Visits a node and all below it until @visit returns true. Gives that node's folder, or NULL. */
static char *search_tree(const char *of_node, bool (*visit)(const char *of_node, void *context),
			 void *context)
{
	const struct dirent *entry;
	char *found = NULL;
	DIR *folder;

	if (visit(of_node, context))
		return format_string("%s", of_node);
	folder = opendir(of_node);
	if (!folder)
		return NULL;
	while (!found && (entry = readdir(folder))) {
		char *child;

		if (entry->d_type != DT_DIR || *entry->d_name == '.')
			continue;
		child = format_string("%s/%s", of_node, entry->d_name);
		found = search_tree(child, visit, context);
		free(child);
	}
	closedir(folder);
	return found;
}

struct node *find_nodes(void)
{
	struct node *list = NULL;

	free(search_tree(DEVICE_TREE, add_of_node, &list));
	add_nodeless(&list, "/sys/bus/i2c/devices/*-*", true);
	add_nodeless(&list, "/sys/bus/platform/devices/" DRIVER ".*", false);
	return list;
}

void free_nodes(struct node *nodes)
{
	while (nodes) {
		struct node *next = nodes->next;

		free(nodes->of_node);
		free(nodes->configfs);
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
	return node->device && find_device_file(node->device, path, size);
}

bool node_has_flag(const struct node *node, const char *property)
{
	char value[4], *path;
	bool present;

	if (node->configfs)
		return read_attribute(node->configfs, property, value, sizeof(value)) &&
		       *value == '1';
	if (!node->of_node)
		return false;
	path = format_string("%s/%s", node->of_node, property);
	present = !access(path, F_OK);
	free(path);
	return present;
}

bool node_adapter_functions(const struct node *node, unsigned long *functions)
{
	/* An I2C device's name starts with its adapter's number. */
	int fd = node->on_i2c && node->device ? open_adapter(strtol(node->name, NULL, 10)) : -1;
	bool known = fd >= 0 && !ioctl(fd, I2C_FUNCS, functions);

	if (fd >= 0)
		close(fd);
	return known;
}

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

static bool has_phandle(const char *of_node, void *phandle)
{
	return read_cell(of_node, "phandle") == *(__u32 *)phandle;
}

/* Gives the node's folder, which the caller frees; or NULL. */
static char *find_phandle(__u32 phandle)
{
	return search_tree(DEVICE_TREE, has_phandle, &phandle);
}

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
		snprintf(controller->chip, sizeof(controller->chip), "%s", last_component(device));
	free(device);
	free(of_node);
}

/* Adds the lines of a property in the device tree, each a phandle and the controller's cells. */
static void add_of_lines(struct wiring *wiring, struct controller *controller, const char *of_node,
			 const char *property)
{
	__u32 cells[64];
	size_t count = read_property(of_node, property, cells, sizeof(cells)) / sizeof(*cells);

	for (size_t at = 0; at < count && wiring->count < MAX_WIRES; at += 1 + controller->cells) {
		struct wire *wire = &wiring->wires[wiring->count];

		find_controller(controller, be32toh(cells[at]));
		/* With more cells, only the controller's driver knows which line is meant. */
		if (controller->cells < 1 || controller->cells > 2 ||
		    at + controller->cells >= count)
			return;

		*wire = (struct wire){ .line = be32toh(cells[at + 1]) };
		if (controller->cells == 2)
			wire->active_low = be32toh(cells[at + 2]) & GPIO_ACTIVE_LOW;
		memcpy(wire->chip, controller->chip, sizeof(wire->chip));
		wiring->count++;
	}
}

/* Adds the lines of a property in configfs, which are numbers on the panel's one chip. */
static void add_attached_lines(struct wiring *wiring, const char *folder, const char *property)
{
	char label[64], lines[128], *end;
	struct chip chip;

	read_attribute(folder, "gpio-chip", label, sizeof(label));
	read_attribute(folder, property, lines, sizeof(lines));
	if (!*label || !find_chip(label, &chip))
		*chip.name = '\0';

	for (const char *at = lines; wiring->count < MAX_WIRES; at = end) {
		struct wire wire = { .line = strtoul(at, &end, 0) };

		if (end == at)
			break;
		memcpy(wire.chip, chip.name, sizeof(wire.chip));
		wiring->wires[wiring->count++] = wire;
	}
}

/* Adds a wire for each line of a property. The second of a signal gets a 2 after its name. */
static void add_wires(struct wiring *wiring, struct controller *controller, const struct node *node,
		      const char *property, const char *signal, int panel_pin)
{
	int first = wiring->count;

	if (node->configfs)
		add_attached_lines(wiring, node->configfs, property);
	else
		add_of_lines(wiring, controller, node->of_node, property);

	for (int i = first; i < wiring->count; i++) {
		struct wire *wire = &wiring->wires[i];

		snprintf(wire->signal, sizeof(wire->signal), "%s%s", signal, i > first ? "2" : "");
		wire->panel_pin = panel_pin;
	}
}

void node_wiring(const struct node *node, struct wiring *wiring)
{
	struct controller controller = {};
	int enables, data, width;

	wiring->count = 0;
	if (node->on_i2c)
		return;

	add_wires(wiring, &controller, node, "rs-gpios", "RS", 4);
	add_wires(wiring, &controller, node, "rw-gpios", "R/W", 5);
	enables = wiring->count;
	add_wires(wiring, &controller, node, "enable-gpios", "E", 6);
	data = wiring->count;
	add_wires(wiring, &controller, node, "data-gpios", "", 0);

	width = wiring->count - data;
	for (int i = 0; i < width; i++) {
		struct wire *wire = &wiring->wires[data + i];
		int bit = width == 4 ? 4 + i : i;

		snprintf(wire->signal, sizeof(wire->signal), "DB%d", bit);
		wire->panel_pin = FIRST_DATA_PIN + bit;
	}
	add_wires(wiring, &controller, node, "backlight-gpios", "backlight", 0);

	/* A 40x4 module, with its two enables, numbers the pins of its connector differently. */
	for (int i = 0; i < wiring->count && data - enables > 1; i++)
		wiring->wires[i].panel_pin = 0;
}
