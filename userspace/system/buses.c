// SPDX-License-Identifier: MIT
/* Follows the bus parameters of dts/lcd1602-i2c-overlay.dts and its Pi 5 variant. */
#include "private.h"

#define HEADER_SWITCH	"i2c1"

/* The overlay finds these by label on a Pi 5, and by path on earlier models. */
static const struct {
	const char *name;
	const char *path;
} named_buses[] = {
	{ "i2c0", "/soc/i2c0mux/i2c@0" },
	{ "i2c_csi_dsi0", "/soc/i2c0mux/i2c@0" },
	{ "i2c_csi_dsi", "/soc/i2c0mux/i2c@1" },
};

static char *aliased_node(const char *alias)
{
	char path[256];

	if (!read_attribute(DEVICE_TREE "/aliases", alias, path, sizeof(path)))
		return NULL;
	return real_path(DEVICE_TREE "%s", path);
}

/* @name is that of a switch, such as "i2c3". */
static char *switched_node(const char *name)
{
	if (!strcmp(name, HEADER_SWITCH))
		return labelled_node(name);
	for (size_t i = 0; i < COUNT(named_buses); i++)
		if (!strcmp(name, named_buses[i].name))
			return is_pi5() ? labelled_node(name) :
					  real_path(DEVICE_TREE "%s", named_buses[i].path);
	return aliased_node(name);
}

static struct setting bus_setting(const struct description *panel)
{
	const struct setting *setting = setting_about(panel, TOPIC_BUS);

	return setting ? *setting : (struct setting){ find_parameter(HEADER_SWITCH), .number = 1 };
}

bool is_on_header_bus(const struct description *panel)
{
	return panel->wiring == ON_I2C && is_for_overlay(panel) &&
	       bus_setting(panel).parameter == find_parameter(HEADER_SWITCH);
}

char *bus_node(const struct description *panel)
{
	struct setting bus = bus_setting(panel);

	if (bus.parameter != &parameters[I2C_PATH])
		return switched_node(bus.parameter->name);
	return *bus.text == '/' ? real_path(DEVICE_TREE "%s", bus.text) : aliased_node(bus.text);
}

static bool has_label(const char *label)
{
	return path_exists(DEVICE_TREE "/__symbols__/%s", label);
}

bool overlay_fits(const struct description *panel)
{
	auto_string node = bus_node(panel);

	/* One missing label fails the whole overlay, even in a fragment that is not used. */
	if (!has_label("gpio") || !has_label("pwm"))
		return false;
	if (panel->wiring != ON_I2C)
		return true;
	for (size_t i = 0; is_pi5() && i < COUNT(named_buses); i++)
		if (!has_label(named_buses[i].name))
			return false;
	return has_label(HEADER_SWITCH) && node;
}

static bool switch_selects(const char *name, const char *node)
{
	auto_string selected = switched_node(name);

	return selected && !strcmp(selected, node) && find_parameter(name);
}

/*
 * A switch is best, since paths change between kernels. The number alone will not do: bus 3 may
 * be i2c-gpio's /i2c@3, and not the SoC's own i2c3.
 */
static const struct parameter *parameter_for_node(const char *node, const char *numbered)
{
	if (switch_selects(HEADER_SWITCH, node))
		return find_parameter(HEADER_SWITCH);
	for (size_t i = 0; i < COUNT(named_buses); i++)
		if (switch_selects(named_buses[i].name, node))
			return find_parameter(named_buses[i].name);
	return switch_selects(numbered, node) ? find_parameter(numbered) : &parameters[I2C_PATH];
}

bool select_by_overlay(struct description *panel, int number)
{
	auto_string numbered = format_string("i2c%d", number);
	auto_string node = real_path(ADAPTER_FOLDER "%d/of_node", number);
	struct setting bus = { find_parameter(numbered), .number = 1 };

	/* A bus that is switched off has no adapter, but its alias tells which node it is. */
	if (!node && !bus.parameter)
		node = aliased_node(numbered);
	if (node)
		bus.parameter = parameter_for_node(node, numbered);
	if (!bus.parameter)
		return false;
	if (node && bus.parameter == &parameters[I2C_PATH]) {
		bus.number = 0;
		snprintf(bus.text, sizeof(bus.text), "%s", node + strlen(DEVICE_TREE));
	}

	if (!settings_are_equal(&bus, setting_about(panel, TOPIC_BUS))) {
		drop_topics(panel, TOPIC_BUS);
		if (bus.parameter != find_parameter(HEADER_SWITCH))
			put_setting(panel, &bus);
	}
	return true;
}

int panel_adapter(const struct description *panel, struct error *error)
{
	struct setting bus = bus_setting(panel);
	auto_string name = setting_text(&bus);
	auto_string node = bus_node(panel);
	int number;

	if (*panel->bus)
		return find_adapter(panel->bus, panel->bus_parent, error);
	number = adapter_of_node(node);
	if (number < 0)
		return fail(error, ERROR_ABSENT, "the I2C bus of '%s' is not up", name);
	return number;
}
