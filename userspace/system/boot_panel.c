// SPDX-License-Identifier: MIT
/* Our overlays name a node after its I2C address, or after the GPIO of its E line. */
#include "private.h"

#define FOUND_NOTE	"firmware.device"

bool boot_panel_is_at(const char *device, const struct description *panel)
{
	bool on_i2c = panel->wiring == ON_I2C;
	auto_string node = device ? real_path("%s/of_node", device) : NULL;
	auto_string parent = on_i2c ? bus_node(panel) : format_string(DEVICE_TREE);
	auto_string wanted = format_string("%s/lcd1602@%x", parent ?: "",
					   on_i2c ? (int)address_of(panel) : pin_of(panel, PIN_EN));

	return node && is_for_overlay(panel) && !strcmp(node, wanted);
}

char *boot_panel_find(const struct description *block)
{
	auto_paths devices = NULL;
	/* The block may have changed since the boot, so the first find is kept. */
	char *found = note_read(FOUND_NOTE);

	if (found || !block || !block->wiring)
		return found;

	devices = find_paths(block->wiring == ON_I2C ? "/sys/bus/i2c/devices/*-00??" :
						       "/sys/bus/platform/devices/lcd1602@*");
	for (char **device = devices; *device; device++) {
		if (boot_panel_is_at(*device, block)) {
			note_write(FOUND_NOTE, *device);
			return format_string("%s", *device);
		}
	}
	return NULL;
}

bool boot_panel_can_become(const char *device, const struct description *panel)
{
	auto_paths files = find_paths("%s/of_node/*", device);
	struct properties properties;

	properties_of(panel, &properties);
	for (char **file = files; *file; file++) {
		const char *name = last_component(*file);

		if (strcmp(name, "name") != 0 && strcmp(name, "phandle") != 0 &&
		    !has_property(&properties, name))
			return false;
	}
	return true;
}

bool boot_panel_unbind(const char *device)
{
	return device && !write_attribute(device, "driver/unbind", last_component(device));
}

void boot_panel_bind(const char *device)
{
	write_attribute(device, "subsystem/drivers_probe", last_component(device));
}
