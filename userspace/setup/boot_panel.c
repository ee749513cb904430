// SPDX-License-Identifier: MIT
/* Our overlays name a node after its I2C address, or after the GPIO of its E line. */
#include <glob.h>
#include <stdlib.h>
#include <string.h>

#include "boot_panel.h"
#include "files.h"
#include "notes.h"
#include "properties.h"
#include "target.h"

#define FOUND_NOTE	"firmware.device"

static char *node_of(const char *device)
{
	char *link = format_string("%s/of_node", device), *node = realpath(link, NULL);

	free(link);
	return node;
}

bool boot_panel_is_at(const char *device, const struct plan *plan)
{
	bool on_i2c = plan->wiring == ON_I2C, same;
	char *node = node_of(device), *bus = on_i2c ? target_node(plan) : NULL;
	char *wanted = format_string("%s/lcd1602@%x", bus ?: "/sys/firmware/devicetree/base",
				     plan_number(plan, on_i2c ? "reg" : "enable-gpios"));

	same = node && plan_is_for_overlay(plan) && on_i2c == !!bus && !strcmp(node, wanted);
	free(wanted);
	free(bus);
	free(node);
	return same;
}

char *boot_panel_find(const struct plan *block)
{
	/* The block may have changed since the boot, so the first find is kept. */
	char *device = note_read(FOUND_NOTE);
	glob_t found = {};

	if (device || !block || !block->wiring)
		return device;

	glob(block->wiring == ON_I2C ? "/sys/bus/i2c/devices/*-00??" :
				       "/sys/bus/platform/devices/lcd1602@*", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc && !device; i++)
		if (boot_panel_is_at(found.gl_pathv[i], block))
			device = format_string("%s", found.gl_pathv[i]);
	globfree(&found);
	if (device)
		note_write(FOUND_NOTE, device);
	return device;
}

bool boot_panel_can_become(const char *device, const struct plan *plan)
{
	char *pattern = format_string("%s/of_node/*", device);
	struct properties properties;
	bool possible = true;
	glob_t found = {};

	plan_properties(plan, &properties);
	glob(pattern, 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *name = last_component(found.gl_pathv[i]);

		possible &= !strcmp(name, "name") || !strcmp(name, "phandle") ||
			    property_get(&properties, name);
	}
	globfree(&found);
	free(pattern);
	return possible;
}

bool boot_panel_unbind(const char *device)
{
	return !write_attribute(device, "driver/unbind", last_component(device));
}

void boot_panel_bind(const char *device)
{
	write_attribute(device, "subsystem/drivers_probe", last_component(device));
}
