// SPDX-License-Identifier: MIT
/* The panels that the device tree, configfs and sysfs describe, and the pins that they want. */
#include <dirent.h>
#include <endian.h>
#include <linux/i2c-dev.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "doctor.h"

#define GPIO_ACTIVE_LOW	0x1
#define FIRST_DATA_PIN	7

static bool is_enabled(const char *of_node)
{
	char status[16];

	return !read_attribute(of_node, "status", status, sizeof(status)) ||
	       !strncmp(status, "ok", 2);
}

/* Returns the first of the devices that a pattern matches which has that node. */
static char *find_device(const char *pattern, const char *of_node)
{
	auto_paths devices = find_paths("%s", pattern);

	for (char **device = devices; *device; device++) {
		auto_string link = format_string("%s/of_node", *device);

		if (is_same_file(link, of_node))
			return format_string("%s", *device);
	}
	return NULL;
}

static void add_node(struct node **list, struct node node)
{
	while (*list && strcmp((*list)->name, node.name) < 0)
		list = &(*list)->next;
	node.next = *list;
	*list = resize(NULL, sizeof(node));
	**list = node;
}

static bool is_on_i2c(const char *of_node)
{
	for (int i = VIA_GPIO + 1; i < INTERFACES; i++)
		if (has_compatible(of_node, interfaces[i].compatible))
			return true;
	return false;
}

static bool is_our_name(const char *name)
{
	for (int i = VIA_GPIO + 1; i < INTERFACES; i++)
		if (!strcmp(name, strchr(interfaces[i].compatible, ',') + 1))
			return true;
	return !strcmp(name, DRIVER);
}

static bool add_of_node(const char *of_node, void *list)
{
	struct node node = { .on_i2c = is_on_i2c(of_node) };
	bool ours = node.on_i2c || has_compatible(of_node, interfaces[VIA_GPIO].compatible);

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
	auto_paths devices = find_paths("%s", pattern);

	for (char **device = devices; *device; device++) {
		auto_string attached = configfs_name_of(last_component(*device));
		struct node node = { .on_i2c = on_i2c };
		char name[32];

		read_attribute(*device, "name", name, sizeof(name));
		if (!attached && (path_exists("%s/of_node", *device) || !is_our_name(name)))
			continue;
		if (attached)
			node.configfs = format_string(CONFIGFS_PANELS "/%s", attached);
		node.device = format_string("%s", *device);
		node.name = last_component(node.device);
		add_node(list, node);
	}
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
		auto_string child = format_string("%s/%s", of_node, entry->d_name);

		if (entry->d_type == DT_DIR && *entry->d_name != '.')
			found = search_tree(child, visit, context);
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
	return node->device && path_exists("%s/driver", node->device);
}

bool node_has_flag(const struct node *node, const char *property)
{
	char value[4];

	if (node->configfs)
		return read_attribute(node->configfs, property, value, sizeof(value)) &&
		       *value == '1';
	return node->of_node && path_exists("%s/%s", node->of_node, property);
}

struct adapter node_adapter(const struct node *node)
{
	struct adapter adapter = { .number = -1 };

	/* An I2C device's name starts with its adapter's number. */
	if (node->on_i2c && node->device)
		read_adapter(strtol(node->name, NULL, 10), &adapter);
	return adapter;
}

bool node_adapter_functions(const struct node *node, unsigned long *functions)
{
	int fd = open_adapter(node_adapter(node).number);
	bool known = fd >= 0 && !ioctl(fd, I2C_FUNCS, functions);

	if (fd >= 0)
		close(fd);
	return known;
}

char *node_setup_advice(const struct node *node)
{
	const char *name = node->configfs ? last_component(node->configfs) : "";
	auto_string file = format_string(PANEL_FOLDER "/%s.conf", name);

	return setup_advice(strcmp(name, PANEL_NAME) != 0 && path_exists("%s", file) ? file : NULL);
}

static bool has_phandle(const char *of_node, void *phandle)
{
	return read_cell(of_node, "phandle") == *(__u32 *)phandle;
}

/* Gives the node's folder, or NULL. */
static char *find_phandle(__u32 phandle)
{
	return search_tree(DEVICE_TREE, has_phandle, &phandle);
}

unsigned int node_dimmer_pin(const struct node *node)
{
	__u32 phandle = read_cell(node->of_node, "pinctrl-0");
	auto_string pins = phandle ? find_phandle(phandle) : NULL;

	return pins ? read_cell(pins, "brcm,pins") : 0;
}

struct controller {
	__u32 phandle;
	__u32 cells;
	char chip[32];
};

/* A panel's pins are nearly always on one controller, which is looked up once. */
static void find_controller(struct controller *controller, __u32 phandle)
{
	auto_string of_node = NULL;
	auto_string device = NULL;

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
	struct chip chip = {};
	struct error absent;

	read_attribute(folder, "gpio-chip", label, sizeof(label));
	read_attribute(folder, property, lines, sizeof(lines));
	if (*label)
		find_chip(label, &chip, &absent);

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
