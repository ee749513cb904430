// SPDX-License-Identifier: MIT
/*
 * How each panel is wired, read from the same properties as the driver reads. They are in the
 * panel's device tree node, or in its folder in configfs if "lcd1602ctl attach" has made it.
 */
#include <endian.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "input.h"
#include "server.h"

#define MAX_CELLS	32
#define ACTIVE_LOW	0x1
#define GPIO_CHIPS	"/sys/bus/gpio/devices/gpiochip*"

struct node {
	char folder[PATH_MAX];
	bool is_tree;
};

/* A property of numbers. */
struct cells {
	__u32 at[MAX_CELLS];
	unsigned int count;
};

static struct cells read_cells(const char *folder, const char *name)
{
	char *path = format_string("%s/%s", folder, name);
	FILE *file = fopen(path, "re");
	struct cells cells = {};

	free(path);
	if (!file)
		return cells;
	cells.count = fread(cells.at, sizeof(*cells.at), MAX_CELLS, file);
	fclose(file);
	for (unsigned int i = 0; i < cells.count; i++)
		cells.at[i] = be32toh(cells.at[i]);
	return cells;
}

static struct cells numbers(const struct node *node, const char *name)
{
	struct cells cells = {};
	char text[256] = "", *at = text, *end;

	if (node->is_tree)
		return read_cells(node->folder, name);
	read_attribute(node->folder, name, text, sizeof(text));
	for (; cells.count < MAX_CELLS; at = end) {
		cells.at[cells.count] = strtoul(at, &end, 0);
		if (end == at)
			break;
		cells.count++;
	}
	return cells;
}

static bool flag(const struct node *node, const char *name)
{
	char *path = format_string("%s/%s", node->folder, name);
	bool is_set = node->is_tree ? !access(path, F_OK) : numbers(node, name).at[0];

	free(path);
	return is_set;
}

static bool find_node(struct node *node, const char *device)
{
	glob_t found = {};
	char name[64];

	snprintf(node->folder, sizeof(node->folder), "%s/of_node", device);
	node->is_tree = !access(node->folder, F_OK);
	if (node->is_tree)
		return true;

	*node->folder = '\0';
	glob("/sys/kernel/config/lcd1602/*/", 0, NULL, &found);
	for (char **folder = found.gl_pathv; folder && *folder; folder++)
		if (read_attribute(*folder, "dev_name", name, sizeof(name)) &&
		    !strcmp(name, strrchr(device, '/') + 1))
			snprintf(node->folder, sizeof(node->folder), "%s", *folder);
	globfree(&found);
	return *node->folder;
}

/* An I2C device's folder has a name such as 1-0027. */
static bool find_address(struct module *module, const char *device)
{
	const char *name = strrchr(device, '/') + 1;
	char *end;
	long bus = strtol(name, &end, 10);

	if (end == name || *end != '-' || strlen(end) != 5 ||
	    strspn(end + 1, "0123456789abcdef") != 4)
		return false;
	module->bus = (int)bus;
	module->address = strtoul(end + 1, NULL, 16);
	return true;
}

static enum signal first_of(enum signal signal, unsigned int count)
{
	return signal == SIGNAL_DB4 && count == 8 ? 0 : signal;
}

/* Each property's names for a backpack and for GPIOs, and the most pins that it can have. */
static const struct role {
	const char *pins;
	const char *gpios;
	enum signal signal;
	unsigned int most;
} roles[] = {
	/* E comes first, as its chip is the one that counts. */
	{ "enable-pins", "enable-gpios", SIGNAL_E, 2 },
	{ "data-pins", "data-gpios", SIGNAL_DB4, 8 },
	{ "rs-pin", "rs-gpios", SIGNAL_RS, 1 },
	{ "rw-pin", "rw-gpios", SIGNAL_RW, 1 },
	{ "backlight-pin", "backlight-gpios", SIGNAL_LIGHT, 1 },
};

/* The usual wiring, changed by the node as the driver changes it. */
static void read_backpack(struct pin_wiring *wiring, const struct node *node, unsigned int kind)
{
	struct pin_wiring usual = wiring_usual(kind);

	for (const struct role *role = roles; role < roles + COUNT(roles); role++) {
		struct cells pins = numbers(node, role->pins);

		for (unsigned int i = 0; i < pins.count && i < role->most; i++)
			wiring_add(wiring, first_of(role->signal, pins.count) + i, pins.at[i] % 8);
	}
	/* A panel can do without R/W and the light, so their usual pins give way. */
	for (int signal = 0; signal < SIGNALS; signal++)
		if ((usual.wired & ~wiring->wired & BIT(signal)) &&
		    wiring_signal_on(wiring, usual.pins[signal]) < 0)
			wiring_add(wiring, signal, usual.pins[signal]);
	if (flag(node, "backlight-active-low"))
		wiring->active_low = BIT(SIGNAL_LIGHT);
}

char *parent_of_chip(const char *folder)
{
	char *path = realpath(folder, NULL), *name = path ? strrchr(path, '/') : NULL;

	if (name && !strncmp(name, "/gpiochip", strlen("/gpiochip")))
		*name = '\0';
	return path;
}

bool is_platform_device(const char *folder)
{
	char *link = format_string("%s/subsystem", folder), *bus = realpath(link, NULL);
	bool is_platform = bus && !strcmp(strrchr(bus, '/'), "/platform");

	free(link);
	free(bus);
	return is_platform;
}

static const char *chip_with_phandle(const glob_t *chips, __u32 phandle)
{
	for (char **chip = chips->gl_pathv; chip && *chip; chip++)
		if (read_cells(*chip, "of_node/phandle").at[0] == phandle)
			return *chip;
	return NULL;
}

/* The pin of a Raspberry Pi that the overlay's pin_pwm has claimed. */
static void read_pwm_pin(struct pin_wiring *wiring, const struct node *node, const char *chip)
{
	/* A PWM is a phandle, a channel, a period and perhaps a polarity. */
	struct cells pwm = numbers(node, "pwms"), claimed = numbers(node, "pinctrl-0");
	char *pattern = format_string("%s/of_node/*/", chip);
	glob_t groups = {};

	if (pwm.count)
		glob(pattern, 0, NULL, &groups);
	for (char **group = groups.gl_pathv; group && *group; group++) {
		struct cells pins = read_cells(*group, "brcm,pins");

		for (unsigned int i = 0; i < claimed.count && pins.count; i++) {
			if (read_cells(*group, "phandle").at[0] != claimed.at[i])
				continue;
			wiring_add(wiring, SIGNAL_LIGHT, pins.at[0]);
			wiring->active_low |= (pwm.at[3] & ACTIVE_LOW) << SIGNAL_LIGHT;
		}
	}
	globfree(&groups);
	free(pattern);
}

static void read_tree_gpios(struct module *module, const struct node *node)
{
	const char *own = NULL;
	glob_t chips = {};

	glob(GPIO_CHIPS, 0, NULL, &chips);
	for (const struct role *role = roles; role < roles + COUNT(roles); role++) {
		struct cells cells = numbers(node, role->gpios);
		__u32 lines[8], flags[8];
		unsigned int count = 0, at = 0, on_own = 0;

		/* Each entry is a chip's phandle, and then its cells: the line, and flags last. */
		for (; at < cells.count && count < role->most; count++) {
			const char *chip = chip_with_phandle(&chips, cells.at[at]);
			__u32 size = chip ? read_cells(chip, "of_node/#gpio-cells").at[0] : 0;

			if (!size || size >= cells.count - at)
				break;
			own = own ?: chip;
			on_own |= (chip == own) << count;
			lines[count] = cells.at[at + 1];
			flags[count] = size > 1 ? cells.at[at + size] : 0;
			at += 1 + size;
		}
		for (unsigned int i = 0; i < count; i++) {
			enum signal signal = first_of(role->signal, count) + i;

			if (!(on_own & BIT(i)))
				continue;
			wiring_add(&module->wiring, signal, lines[i]);
			module->wiring.active_low |= (flags[i] & ACTIVE_LOW) << signal;
		}
	}
	if (own) {
		read_pwm_pin(&module->wiring, node, own);
		module->chip_parent = parent_of_chip(own);
	}
	globfree(&chips);
}

static void read_configured_gpios(struct module *module, const struct node *node)
{
	char label[sizeof(module->chip_label)];
	glob_t chips = {};

	for (const struct role *role = roles; role < roles + COUNT(roles); role++) {
		struct cells lines = numbers(node, role->gpios);

		for (unsigned int i = 0; i < lines.count && i < role->most; i++)
			wiring_add(&module->wiring, first_of(role->signal, lines.count) + i,
				   lines.at[i]);
	}
	if (flag(node, "backlight-active-low"))
		module->wiring.active_low = BIT(SIGNAL_LIGHT);

	read_attribute(node->folder, "gpio-chip", module->chip_label, sizeof(label));
	glob("/sys/class/gpio/gpiochip*/device", 0, NULL, &chips);
	for (char **device = chips.gl_pathv; device && *device; device++) {
		char *folder = format_string("%s", *device);

		*strrchr(folder, '/') = '\0';
		if (!module->chip_parent && read_attribute(folder, "label", label, sizeof(label)) &&
		    !strcmp(label, module->chip_label))
			module->chip_parent = parent_of_chip(*device);
		free(folder);
	}
	globfree(&chips);
}

static void read_gpios(struct module *module, const struct node *node)
{
	const char *parent;
	char name[32];

	if (node->is_tree)
		read_tree_gpios(module, node);
	else
		read_configured_gpios(module, node);
	parent = module->chip_parent;
	module->has_gpios = module->wiring.wired;
	module->is_on_header = module->has_gpios && (!parent || is_platform_device(parent));

	/* A backpack may also be driven through the GPIOs of gpio-pcf857x. */
	if (parent && read_attribute(parent, "name", name, sizeof(name)) &&
	    !strncmp(name, "pcf8574", strlen("pcf8574")) && find_address(module, parent))
		module->kind = LCD1602_BUS_PCF8574;
}

static void read_i2c_module(struct module *module, const struct node *node)
{
	struct cells address = numbers(node, "backlight-address");
	char text[128] = "";

	read_attribute(node->folder, "compatible", text, sizeof(text));
	module->is_monochrome = flag(node, "backlight-monochrome");
	if (strstr(text, "mcp23017")) {
		module->kind = LCD1602_BUS_MCP23017;
	} else if (strstr(text, "mcp23008")) {
		module->kind = LCD1602_BUS_MCP23008;
		read_backpack(&module->wiring, node, module->kind);
	} else if (strstr(text, "pcf8574")) {
		module->kind = LCD1602_BUS_PCF8574;
		read_backpack(&module->wiring, node, module->kind);
	} else {
		module->kind = LCD1602_BUS_I2C;
	}

	if (read_attribute(node->folder, "backlight-chip", text, sizeof(text)))
		module->light = light_kind_named(text, &module->light_address);
	if (address.count)
		module->light_address = address.at[0];
}

/* @folder is the panel's in /sys/class/misc, or NULL. */
static struct module *module_new(char *path, const char *folder)
{
	char *link = folder ? format_string("%s/device", folder) : NULL;
	char *device = link ? realpath(link, NULL) : NULL;
	struct module *module = NEW(struct module);
	struct node node;

	module->path = path;
	module->kind = LCD1602_BUS_VIRTUAL;
	module->bus = -1;
	if (device && find_node(&node, device)) {
		if (find_address(module, device))
			read_i2c_module(module, &node);
		else
			read_gpios(module, &node);
	}
	free(device);
	free(link);
	return module;
}

struct module *modules_find(const char *path, struct module **at_path)
{
	struct module *first = NULL, **last = &first;
	struct stat wanted = {}, status;
	glob_t found = {};

	stat(path, &wanted);
	*at_path = NULL;
	glob("/sys/class/misc/lcd1602*", 0, NULL, &found);
	for (char **folder = found.gl_pathv; folder && *folder; folder++) {
		struct module *module = module_new(format_string("/dev%s", strrchr(*folder, '/')),
						   *folder);

		if (!stat(module->path, &status) && status.st_rdev == wanted.st_rdev) {
			/* A label stays with its panel when that is plugged in again. */
			free(module->path);
			module->path = format_string("%s", path);
			*at_path = module;
		}
		*last = module;
		last = &module->next;
	}
	globfree(&found);

	if (!*at_path) {
		*last = module_new(format_string("%s", path), NULL);
		*at_path = *last;
	}
	return first;
}
