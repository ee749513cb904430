// SPDX-License-Identifier: MIT
/* Does what the overlays do, for systems that cannot load one: turns parameters into properties. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "parameters.h"
#include "properties.h"

#define NONE	(-1)

enum signal { D0, D1, D2, D3, D4, D5, D6, D7, EN, EN2, RS, RW, LIGHT, SIGNALS };

static const char *const pin_parameters[SIGNALS] = {
	"pin_d0", "pin_d1", "pin_d2", "pin_d3", "pin_d4", "pin_d5", "pin_d6", "pin_d7",
	"pin_en", "pin_en2", "pin_rs", "pin_rw", "pin_bl",
};

#define PINS(d4, d5, d6, d7, en, rs, rw, light) \
	{ NONE, NONE, NONE, NONE, d4, d5, d6, d7, en, NONE, rs, rw, light }

static const int header_pins[SIGNALS] = PINS(6, 13, 19, 26, 21, 20, NONE, NONE);
/* The driver supplies the common board's RS, R/W and light, and lets the last two give way. */
static const int common_pins[SIGNALS] = PINS(4, 5, 6, 7, 2, NONE, NONE, NONE);
static const int mjkdz_pins[SIGNALS] = PINS(0, 1, 2, 3, 4, 6, 5, 7);
static const int mcp23008_pins[SIGNALS] = PINS(3, 4, 5, 6, 2, 1, NONE, 7);

static const struct pin_list {
	const char *on_gpio, *on_i2c;
	enum signal first, last;
} pin_lists[] = {
	{ "data-gpios", "data-pins", D0, D7 },
	{ "enable-gpios", "enable-pins", EN, EN2 },
	{ "rs-gpios", "rs-pin", RS, RS },
	{ "rw-gpios", "rw-pin", RW, RW },
	{ "backlight-gpios", "backlight-pin", LIGHT, LIGHT },
};

/* Returns the property's index, or the count if it is absent. */
static int find_property(const struct properties *properties, const char *name)
{
	int at = 0;

	while (at < properties->count && strcmp(properties->list[at].name, name) != 0)
		at++;
	return at;
}

const char *property_get(const struct properties *properties, const char *name)
{
	int at = find_property(properties, name);

	return at < properties->count ? properties->list[at].value : NULL;
}

unsigned int property_number(const struct properties *properties, const char *name)
{
	return strtoul(property_get(properties, name) ?: "0", NULL, 10);
}

/* An empty value makes the property absent. The binding has fewer than MAX_PROPERTIES names. */
static void set_property(struct properties *properties, const char *name, const char *value)
{
	int at = find_property(properties, name);
	struct property *property = &properties->list[at];

	if (*value) {
		snprintf(property->name, sizeof(property->name), "%s", name);
		snprintf(property->value, sizeof(property->value), "%s", value);
		properties->count += at == properties->count;
	} else if (at < properties->count) {
		*property = properties->list[--properties->count];
	}
}

/* @list is "NAME=VALUE NAME=VALUE". */
static void set_properties(struct properties *properties, const char *list)
{
	char *copy = format_string("%s", list);

	for (char *rest = copy; rest;) {
		const char *name = strsep(&rest, "=");

		set_property(properties, name, strsep(&rest, " "));
	}
	free(copy);
}

static void apply_setting(struct properties *properties, const char *setting)
{
	const struct parameter *parameter = find_parameter(setting);
	const char *given = setting_value(setting);
	char value[PARAMETER_SIZE];

	if (!parameter || !parameter->property)
		return;
	if (parameter->topic == TOPIC_PRODUCT) {
		set_properties(properties, parameter->property);
		return;
	}

	if (parameter->kind == KIND_SWITCH)
		snprintf(value, sizeof(value), "%s", value_number(given) ? "1" : "");
	else if (parameter->kind == KIND_NUMBER)
		snprintf(value, sizeof(value), "%u", value_number(given));
	else
		snprintf(value, sizeof(value), "%s", given);
	unescape(value);
	set_property(properties, parameter->property, value);
}

static void set_pins(struct properties *properties, const struct plan *plan, const int *usual)
{
	for (const struct pin_list *list = pin_lists; list < pin_lists + COUNT(pin_lists); list++) {
		char value[PARAMETER_SIZE] = "", *end = value;

		for (enum signal signal = list->first; signal <= list->last; signal++) {
			const char *given = plan_get(plan, pin_parameters[signal]);
			int pin = given ? (int)value_number(given) : usual[signal];

			if (pin != NONE)
				end += sprintf(end, "%s%d", end == value ? "" : " ", pin);
		}
		set_property(properties, plan->wiring == ON_I2C ? list->on_i2c : list->on_gpio,
			     value);
	}
}

static bool is_switched_on(const struct plan *plan, const char *name, bool by_default)
{
	const char *value = plan_get(plan, name);

	return value ? value_number(value) : by_default;
}

static void set_backpack(struct properties *properties, const struct plan *plan)
{
	if (is_switched_on(plan, "mcp23008", false)) {
		set_property(properties, "compatible", "hit,hd44780-mcp23008");
		set_pins(properties, plan, mcp23008_pins);
	} else if (is_switched_on(plan, "mjkdz", false)) {
		set_pins(properties, plan, mjkdz_pins);
		if (is_switched_on(plan, "bl_active_low", true))
			set_property(properties, "backlight-active-low", "1");
	} else {
		set_pins(properties, plan, common_pins);
	}
}

/* A contrast of the user's goes with the usual gain. At Midas's it would turn the glass black. */
static void set_midas_drive(struct properties *properties, const struct plan *plan)
{
	if (!plan_get(plan, "midas") || plan_get(plan, "contrast"))
		return;
	set_property(properties, "contrast", "4");
	if (!plan_get(plan, "follower_gain"))
		set_property(properties, "follower-gain", "7");
}

void plan_properties(const struct plan *plan, struct properties *properties)
{
	bool is_product = false;

	properties->count = 0;
	set_properties(properties, plan->wiring == ON_I2C ?
		       "compatible=hit,hd44780-pcf8574 reg=39" : "compatible=hit,hd44780-lcd1602");
	set_properties(properties, "display-width-chars=16 display-height-chars=2");
	for (int i = 0; i < plan->count; i++) {
		apply_setting(properties, plan->parameters[i]);
		is_product |= setting_topic(plan->parameters[i]) == TOPIC_PRODUCT;
	}

	if (plan->wiring == ON_GPIO) {
		set_pins(properties, plan, header_pins);
		if (!plan_get(plan, "pin_bl"))
			set_property(properties, "backlight-active-low", "");
	} else if (is_product) {
		set_midas_drive(properties, plan);
	} else {
		set_backpack(properties, plan);
	}
}

unsigned int plan_number(const struct plan *plan, const char *property)
{
	struct properties properties;

	plan_properties(plan, &properties);
	return property_number(&properties, property);
}
