// SPDX-License-Identifier: MIT
/* Reads and edits a description, and works out what its settings come to. */
#include "describe.h"

#define USUAL_COLUMNS	16
#define USUAL_ROWS	2

const struct setting *setting_for(const struct description *panel,
				  const struct parameter *parameter)
{
	for (int i = 0; i < panel->count; i++)
		if (panel->settings[i].parameter == parameter)
			return &panel->settings[i];
	return NULL;
}

const struct setting *setting_of(const struct description *panel, enum parameter_id id)
{
	return setting_for(panel, &parameters[id]);
}

const struct setting *setting_about(const struct description *panel, unsigned int topics)
{
	for (int i = panel->count - 1; i >= 0; i--)
		if (panel->settings[i].parameter->topic & topics)
			return &panel->settings[i];
	return NULL;
}

unsigned int number_of(const struct description *panel, enum parameter_id id,
		       unsigned int by_default)
{
	const struct setting *setting = setting_of(panel, id);

	return setting ? setting->number : by_default;
}

void put_setting(struct description *panel, const struct setting *setting)
{
	const struct setting *old = setting_for(panel, setting->parameter);

	if (old) {
		panel->settings[old - panel->settings] = *setting;
	} else if (setting->parameter->topic == TOPIC_PRODUCT) {
		/* A product brings defaults, such as its address, for the others to override. */
		memmove(panel->settings + 1, panel->settings, panel->count++ * sizeof(*setting));
		panel->settings[0] = *setting;
	} else {
		panel->settings[panel->count++] = *setting;
	}
}

void put_number(struct description *panel, enum parameter_id id, unsigned int number)
{
	struct setting setting = { .parameter = &parameters[id], .number = number };

	if (id == ADDR)
		setting.notation = IN_HEX;
	else if (parameters[id].kind == KIND_SWITCH)
		setting.notation = WITH_WORD;
	put_setting(panel, &setting);
}

void put_switch(struct description *panel, const struct parameter *parameter)
{
	put_setting(panel, &(struct setting){ .parameter = parameter, .number = 1 });
}

void append_setting(struct description *panel, const struct setting *setting)
{
	if (setting->parameter->topic == TOPIC_PRODUCT) {
		const struct product *product = (const struct product *)setting->parameter;

		drop_setting(panel, &parameters[ADDR]);
		if (product->columns)
			drop_setting(panel, &parameters[DISPLAY_WIDTH]);
		/* With a contrast of its own, a product gives way wherever it stands. */
		if (product->gain && !product->contrast)
			drop_setting(panel, &parameters[FOLLOWER_GAIN]);
	}
	drop_setting(panel, setting->parameter);
	panel->settings[panel->count++] = *setting;
}

bool drop_setting(struct description *panel, const struct parameter *parameter)
{
	const struct setting *setting = setting_for(panel, parameter);
	int at;

	if (!setting)
		return false;
	at = setting - panel->settings;
	memmove(panel->settings + at, setting + 1, (--panel->count - at) * sizeof(*setting));
	return true;
}

void drop_topics(struct description *panel, unsigned int topics)
{
	const struct setting *setting;

	while ((setting = setting_about(panel, topics)))
		drop_setting(panel, setting->parameter);
}

bool settings_are_equal(const struct setting *one, const struct setting *other)
{
	struct setting a, b;

	if (!one || !other)
		return one == other;
	a = *one;
	b = *other;
	unescape(a.text);
	unescape(b.text);
	return a.parameter == b.parameter && a.number == b.number && !strcmp(a.text, b.text);
}

bool panels_are_equal(const struct description *one, const struct description *other)
{
	for (const struct setting *at = one->settings; at < one->settings + one->count; at++)
		if (!settings_are_equal(at, setting_for(other, at->parameter)))
			return false;
	/* Two parameters set the light's polarity, so there the order counts. */
	return one->wiring == other->wiring && one->count == other->count &&
	       is_lit_low(one) == is_lit_low(other) && !strcmp(one->bus, other->bus) &&
	       !strcmp(one->bus_parent, other->bus_parent) && !strcmp(one->chip, other->chip);
}

bool is_for_overlay(const struct description *panel)
{
	return !*panel->bus && !*panel->chip;
}

const char *overlay_of(const struct description *panel)
{
	return panel->wiring == ON_I2C ? "lcd1602-i2c" : "lcd1602";
}

const struct product *product_of(const struct description *panel)
{
	const struct setting *setting = setting_about(panel, TOPIC_PRODUCT);

	/* A product starts with its switch, as does a pin map. */
	return setting ? (const struct product *)setting->parameter : NULL;
}

const struct pin_map *pin_map_of(const struct description *panel)
{
	const struct pin_map *map = &pin_maps[panel->wiring == ON_I2C ? MAP_COMMON : MAP_HEADER];

	for (const struct setting *at = panel->settings; at < panel->settings + panel->count; at++)
		if (at->parameter->topic == TOPIC_BOARD && at->number)
			map = (const struct pin_map *)at->parameter;
	return product_of(panel) ? NULL : map;
}

const struct interface *interface_of(const struct description *panel)
{
	const struct pin_map *map = pin_map_of(panel);

	return map ? map->interface : product_of(panel)->interface;
}

unsigned int address_of(const struct description *panel)
{
	return number_of(panel, ADDR, interface_of(panel)->address);
}

unsigned int columns_of(const struct description *panel)
{
	const struct product *product = product_of(panel);

	return number_of(panel, DISPLAY_WIDTH, (product ? product->columns : 0) ?: USUAL_COLUMNS);
}

unsigned int rows_of(const struct description *panel)
{
	return number_of(panel, DISPLAY_HEIGHT, USUAL_ROWS);
}

/* A contrast of the user's goes with the usual gain. At a Midas's it would turn the glass black. */
unsigned int gain_of(const struct description *panel)
{
	const struct product *product = product_of(panel);
	bool has_own = product && !(product->contrast && setting_of(panel, CONTRAST));

	return number_of(panel, FOLLOWER_GAIN, has_own ? product->gain : 0);
}

int pin_of(const struct description *panel, enum parameter_id id)
{
	const struct setting *given = setting_of(panel, id);
	const struct pin_map *map = pin_map_of(panel);

	if (id == PIN_PWM)
		return given ? (int)strtol(parameters[id].choice(given->number), NULL, 10) : NO_PIN;
	if (given || !map)
		return given ? (int)given->number : NO_PIN;

	/* On the common board, R/W and the light give way to a signal that is put on their pins. */
	if (map == &pin_maps[MAP_COMMON] && (id == PIN_RW || id == PIN_BL))
		for (enum parameter_id other = PIN_D0; other < PIN_IDS; other++)
			if ((int)number_of(panel, other, NO_PIN) == map->pins[id])
				return NO_PIN;
	return map->pins[id];
}

bool is_lit_low(const struct description *panel)
{
	const struct setting *last = setting_about(panel, TOPIC_POLARITY);
	const struct pin_map *map = pin_map_of(panel);

	if (panel->wiring == ON_GPIO && !setting_of(panel, PIN_BL))
		return false;
	return (last && last->number) ||
	       (map && map->lit_low && number_of(panel, BL_ACTIVE_LOW, true));
}
