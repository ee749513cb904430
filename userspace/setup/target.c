// SPDX-License-Identifier: MIT
/* Follows the bus parameters of dts/lcd1602-i2c-overlay.dts and its Pi 5 variant. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "adapters.h"
#include "boot.h"
#include "parameters.h"
#include "target.h"

#define HEADER_LABEL	"i2c1"
#define HEADER_BUS	1
/* The overlay has the switches i2c0 to i2c6. */
#define LAST_SWITCH	6

/* The overlay finds these by label on a Pi 5, and by path on earlier models. */
static const struct {
	const char *name;
	const char *path;
} named_buses[] = {
	{ "i2c0", "/soc/i2c0mux/i2c@0" },
	{ "i2c_csi_dsi0", "/soc/i2c0mux/i2c@0" },
	{ "i2c_csi_dsi", "/soc/i2c0mux/i2c@1" },
};

static char *node_at(const char *path)
{
	char *folder = format_string(DEVICE_TREE "%s", path), *node = realpath(folder, NULL);

	free(folder);
	return node;
}

static char *aliased_node(const char *alias)
{
	char path[256];

	if (!read_attribute(DEVICE_TREE "/aliases", alias, path, sizeof(path)))
		return NULL;
	return node_at(path);
}

/* @name is that of a switch, such as "i2c3". */
static char *switched_node(const char *name)
{
	if (!strcmp(name, HEADER_LABEL))
		return labelled_node(name);
	for (size_t i = 0; i < COUNT(named_buses); i++)
		if (!strcmp(name, named_buses[i].name))
			return is_pi5() ? labelled_node(name) : node_at(named_buses[i].path);
	return aliased_node(name);
}

static const char *bus_setting(const struct plan *plan)
{
	const char *setting = HEADER_LABEL;

	for (int i = 0; i < plan->count; i++)
		if (setting_topic(plan->parameters[i]) == TOPIC_BUS)
			setting = plan->parameters[i];
	return setting;
}

bool targets_header_bus(const struct plan *plan)
{
	return plan->wiring == ON_I2C && plan_is_for_overlay(plan) &&
	       have_one_name(bus_setting(plan), HEADER_LABEL);
}

char *target_node(const struct plan *plan)
{
	const char *setting = bus_setting(plan), *value = setting_value(setting);

	if (!have_one_name(setting, "i2c-path"))
		return switched_node(find_parameter(setting)->name);
	return *value == '/' ? node_at(value) : aliased_node(value);
}

/* Frees @node. */
static bool exists(char *node)
{
	bool found = node;

	free(node);
	return found;
}

bool overlay_fits(const struct plan *plan)
{
	/* One missing label fails the whole overlay, even in a fragment that is not used. */
	if (!exists(labelled_node("gpio")) || !exists(labelled_node("pwm")))
		return false;
	if (plan->wiring != ON_I2C)
		return true;
	for (size_t i = 0; is_pi5() && i < COUNT(named_buses); i++)
		if (!exists(labelled_node(named_buses[i].name)))
			return false;
	return exists(labelled_node(HEADER_LABEL)) && exists(target_node(plan));
}

static bool switch_selects(const char *name, const char *node)
{
	char *selected = switched_node(name);
	bool same = selected && !strcmp(selected, node);

	free(selected);
	return same;
}

/*
 * A switch is best, since paths change between kernels. The number alone will not do: bus 3 may
 * be i2c-gpio's /i2c@3, and not the SoC's own i2c3.
 */
static char *parameter_for_node(const char *node, const char *numbered)
{
	if (switch_selects(HEADER_LABEL, node))
		return format_string("%s", "");
	for (size_t i = 0; i < COUNT(named_buses); i++)
		if (switch_selects(named_buses[i].name, node))
			return format_string("%s", named_buses[i].name);
	if (find_parameter(numbered) && switch_selects(numbered, node))
		return format_string("%s", numbered);
	return format_string("i2c-path=%s", node + strlen(DEVICE_TREE));
}

char *bus_parameter(int number)
{
	char numbered[16], *node = adapter_node(number), *parameter = NULL;

	snprintf(numbered, sizeof(numbered), "i2c%d", number);
	/* A bus that is switched off has no adapter, but its alias tells which node it is. */
	if (!node && number > LAST_SWITCH)
		node = aliased_node(numbered);

	if (node)
		parameter = parameter_for_node(node, numbered);
	else if (number <= LAST_SWITCH)
		parameter = format_string("%s", number == HEADER_BUS ? "" : numbered);
	free(node);
	return parameter;
}

int plan_adapter(const struct plan *plan, struct problem *problem)
{
	char *node;
	int number;

	if (*plan->bus)
		return find_adapter(plan->bus, plan->bus_parent, problem);

	node = target_node(plan);
	number = adapter_of_node(node);
	free(node);
	if (number >= 0)
		return number;
	set_problem(problem, 0, "the I2C bus of '%s' is not up", bus_setting(plan));
	return -ENODEV;
}
