// SPDX-License-Identifier: MIT
/*
 * The driver's rules for parameters that depend on each other. A panel that breaks one would be
 * missing after the next boot, with only a line in the kernel's log to say why.
 */
#include <stdlib.h>
#include <string.h>

#include "parameters.h"
#include "properties.h"

/* The cells in each of a controller's two lines. */
#define LINE_CELLS	40
#define MAX_PINS	16

/* Where the common backpack has these two signals. */
#define COMMON_RS	0
#define COMMON_RW	1

struct pins {
	unsigned long numbers[MAX_PINS];
	int count;
};

static bool has_value(const struct properties *properties, const char *name, const char *value)
{
	return !strcmp(property_get(properties, name) ?: "", value);
}

static int count_topic(const struct plan *plan, unsigned int topic)
{
	int count = 0;

	for (int i = 0; i < plan->count; i++)
		count += setting_topic(plan->parameters[i]) == topic;
	return count;
}

static bool check_selection(const struct plan *plan, struct problem *problem)
{
	int products = count_topic(plan, TOPIC_PRODUCT);

	if (products > 1)
		return set_problem(problem, 0, "only one product can be named");
	if (products && count_topic(plan, TOPIC_PINS))
		return set_problem(problem, 0, "a product takes no pin_ parameter and no board");
	if (value_number(plan_get(plan, "mjkdz") ?: "off") &&
	    value_number(plan_get(plan, "mcp23008") ?: "off"))
		return set_problem(problem, 0, "mjkdz and mcp23008 are different boards");
	return true;
}

/* Returns how many numbers the list has. It may be NULL. */
static int add_pins(struct pins *pins, const char *list)
{
	int before = pins->count;
	char *end;

	for (; list && *list && pins->count < MAX_PINS; list = end)
		pins->numbers[pins->count++] = strtoul(list, &end, 10);
	return pins->count - before;
}

/* Looks among the first @count pins. */
static bool has_pin(const struct pins *pins, int count, unsigned long number)
{
	for (int i = 0; i < count; i++)
		if (pins->numbers[i] == number)
			return true;
	return false;
}

static bool can_read(const struct properties *properties, const struct pins *pins)
{
	if (property_get(properties, "rw-gpios") || property_get(properties, "rw-pin"))
		return true;
	if (has_value(properties, "compatible", "hit,hd44780-pcf8574"))
		return !has_pin(pins, pins->count, COMMON_RW);
	return has_value(properties, "compatible", "hit,hd44780-mcp23017");
}

static bool check_pins(const struct plan *plan, const struct properties *properties,
		       struct problem *problem)
{
	static const char *const lists[] = {
		"data-pins", "enable-pins", "rs-pin", "rw-pin", "backlight-pin",
		"enable-gpios", "rs-gpios", "rw-gpios", "backlight-gpios",
	};
	struct pins pins = {};

	if (add_pins(&pins, property_get(properties, "data-gpios")) % 4)
		return set_problem(problem, 0, "an 8-bit bus needs all of pin_d0 to pin_d3");
	for (size_t i = 0; i < COUNT(lists); i++)
		add_pins(&pins, property_get(properties, lists[i]));
	if (property_get(properties, "data-pins") && !property_get(properties, "rs-pin"))
		pins.numbers[pins.count++] = COMMON_RS;
	if (plan->wiring == ON_GPIO && plan_is_for_overlay(plan))
		add_pins(&pins, plan_get(plan, "pin_pwm"));

	for (int i = 0; i < pins.count; i++)
		if (has_pin(&pins, i, pins.numbers[i]))
			return set_problem(problem, 0, "pin %lu has two signals, %s",
					   pins.numbers[i], "if those with a default are counted");

	if (property_get(properties, "busy-flag") && !can_read(properties, &pins))
		return set_problem(problem, 0, "busy_flag works only if R/W is wired (pin_rw)");
	return true;
}

static bool speaks_i2c(const char *controller)
{
	return !strcmp(controller, "aip31068") || !strcmp(controller, "st7032");
}

static bool check_controller(const struct properties *properties, struct problem *problem)
{
	const char *controller = property_get(properties, "controller");
	const char *chip = strchr(property_get(properties, "compatible"), ',') + 1;
	bool has_backpack_or_gpios = strstr(chip, "hd44780");

	if (!controller)
		return true;
	if (has_backpack_or_gpios ? speaks_i2c(controller) : strcmp(controller, chip) != 0)
		return set_problem(problem, 0, "controller=%s does not suit this module",
				   controller);
	if (!strcmp(controller, "ws0010") && has_value(properties, "character-rom", "sitronix"))
		return set_problem(problem, 0, "a ws0010 has no character_rom=sitronix");
	return true;
}

static const char *layout_mistake(const struct plan *plan, const struct properties *properties)
{
	unsigned int columns = property_number(properties, "display-width-chars");
	unsigned int rows = property_number(properties, "display-height-chars");
	unsigned int stride = property_number(properties, "internal-buffer-width") ?: columns;
	bool linear = property_get(properties, "linear-row");
	bool two_controllers = plan_get(plan, "pin_en2");

	if (rows > 1 && columns > LINE_CELLS)
		return "a panel with several rows has at most 40 columns";
	if (two_controllers && rows != 4)
		return "pin_en2 is for a panel with display_height=4";
	if (stride < columns)
		return "internal_buffer_width is less than display_width";
	/* With one controller, the third row is the far end of the first row's line. */
	if (rows > 2 && !two_controllers && 2 * columns > LINE_CELLS)
		return "over 20 columns in 3 or 4 rows need the second E, pin_en2";
	if (rows > 2 && !two_controllers && stride + columns > LINE_CELLS)
		return "internal_buffer_width leaves no room for the third row";
	if (linear && rows != 1)
		return "linear_row is for a panel with display_height=1";
	if (property_get(properties, "font-5x10") && (rows > 1 || (columns == 16 && !linear)))
		return "font_5x10 is for a panel of one row, and on a 16x1 needs linear_row";
	return NULL;
}

bool check_plan_wiring(const struct plan *plan, struct problem *problem)
{
	struct properties properties;

	for (int i = 0; i < plan->count; i++)
		if (!check_setting(plan, plan->parameters[i], problem))
			return false;
	if (!check_selection(plan, problem))
		return false;

	plan_properties(plan, &properties);
	return check_pins(plan, &properties, problem) && check_controller(&properties, problem);
}

bool check_plan(const struct plan *plan, struct problem *problem)
{
	struct properties properties;
	const char *mistake;

	if (!check_plan_wiring(plan, problem))
		return false;
	plan_properties(plan, &properties);
	mistake = layout_mistake(plan, &properties);
	return !mistake || set_problem(problem, 0, "%s", mistake);
}
