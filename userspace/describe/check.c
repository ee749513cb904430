// SPDX-License-Identifier: MIT
/*
 * The driver's rules for parameters that depend on each other. A panel that breaks one would be
 * missing after the next boot, with only a line in the kernel's log to say why.
 */
#include "describe.h"
#include "lcd1602.h"

/* The cells in each of a controller's two lines. */
#define LINE_CELLS	40

static int conflict(struct error *error, enum parameter_id id, const char *why)
{
	return blame(error, ERROR_CONFLICT, &parameters[id], "%s", why);
}

static int check_selection(const struct description *panel, struct error *error)
{
	const struct product *product = product_of(panel);
	const struct pin_map *map = pin_map_of(panel);

	for (int i = 0; i < panel->count; i++) {
		const struct parameter *parameter = panel->settings[i].parameter;

		if (parameter->topic == TOPIC_PRODUCT && parameter != &product->parameter)
			return blame(error, ERROR_CONFLICT, parameter,
				     "only one product can be named");
		if (!map && (parameter->topic & (TOPIC_PIN | TOPIC_BOARD)))
			return blame(error, ERROR_CONFLICT, parameter,
				     "a product takes no pin_ parameter and no board");
		if (map && parameter->topic == TOPIC_BOARD && panel->settings[i].number &&
		    parameter != &map->parameter)
			return blame(error, ERROR_CONFLICT, &map->parameter,
				     "%s and %s are different boards", parameter->name,
				     map->parameter.name);
	}
	return 0;
}

/* Only the overlay for GPIOs has a PWM on the same chip as the panel's pins. */
static bool shares_pin(const struct description *panel, enum parameter_id one,
		       enum parameter_id other)
{
	if (one == PIN_PWM && (panel->wiring != ON_GPIO || !is_for_overlay(panel)))
		return false;
	return one != other && pin_of(panel, one) == pin_of(panel, other);
}

static int check_pins(const struct description *panel, struct error *error)
{
	for (enum parameter_id id = PIN_D1; id <= PIN_D3; id++)
		if (!setting_of(panel, id) != !setting_of(panel, PIN_D0))
			return conflict(error, setting_of(panel, id) ? id : PIN_D0,
					"an 8-bit bus needs all of pin_d0 to pin_d3");

	/* No pin map has a pin twice, so a setting is at fault: the last that takes part. */
	for (int i = panel->count - 1; i >= 0; i--) {
		const struct parameter *parameter = panel->settings[i].parameter;

		if (parameter->topic != TOPIC_PIN && parameter != &parameters[PIN_PWM])
			continue;
		for (enum parameter_id other = PIN_D0; other < PIN_IDS; other++)
			if (shares_pin(panel, parameter - parameters, other))
				return blame(error, ERROR_CONFLICT, parameter,
					     "pin %d has two signals, %s", pin_of(panel, other),
					     "if those with a default are counted");
	}

	if (number_of(panel, BUSY_FLAG, false) && pin_of(panel, PIN_RW) == NO_PIN &&
	    interface_of(panel) != &interfaces[VIA_MCP23017])
		return conflict(error, BUSY_FLAG, "busy_flag works only if R/W is wired (pin_rw)");
	return 0;
}

static int check_controller(const struct description *panel, struct error *error)
{
	const struct setting *setting = setting_of(panel, CONTROLLER);
	const struct interface *own = interface_of(panel), *needed = NULL;
	const char *name;

	if (!setting)
		return 0;
	name = setting->parameter->choice(setting->number);
	for (const struct interface *at = interfaces; at < interfaces + INTERFACES; at++)
		if (at->controller && !strcmp(at->controller, name))
			needed = at;

	if (needed != (own->controller ? own : NULL))
		return blame(error, ERROR_CONFLICT, setting->parameter,
			     "controller=%s does not suit this module", name);
	if (setting->number == LCD1602_CONTROLLER_WS0010 &&
	    number_of(panel, CHARACTER_ROM, own->rom) == LCD1602_ROM_SITRONIX)
		return conflict(error, CONTROLLER, "a ws0010 has no character_rom=sitronix");
	return 0;
}

static int check_layout(const struct description *panel, struct error *error)
{
	unsigned int columns = columns_of(panel), rows = rows_of(panel);
	unsigned int stride = number_of(panel, INTERNAL_BUFFER_WIDTH, columns);
	bool linear = number_of(panel, LINEAR_ROW, false);
	bool two_controllers = setting_of(panel, PIN_EN2);

	if (rows > 1 && columns > LINE_CELLS)
		return conflict(error, DISPLAY_WIDTH,
				"a panel with several rows has at most 40 columns");
	if (two_controllers && rows != 4)
		return conflict(error, PIN_EN2, "pin_en2 is for a panel with display_height=4");
	if (stride < columns)
		return conflict(error, INTERNAL_BUFFER_WIDTH,
				"internal_buffer_width is less than display_width");
	/* With one controller, the third row is the far end of the first row's line. */
	if (rows > 2 && !two_controllers && 2 * columns > LINE_CELLS)
		return conflict(error, DISPLAY_WIDTH,
				"over 20 columns in 3 or 4 rows need the second E, pin_en2");
	if (rows > 2 && !two_controllers && stride + columns > LINE_CELLS)
		return conflict(error, INTERNAL_BUFFER_WIDTH,
				"internal_buffer_width leaves no room for the third row");
	if (linear && rows != 1)
		return conflict(error, LINEAR_ROW,
				"linear_row is for a panel with display_height=1");
	if (number_of(panel, FONT_5X10, false) && (rows > 1 || (columns == 16 && !linear)))
		return conflict(error, FONT_5X10,
				"font_5x10 is for a panel of one row, and on a 16x1 needs linear_row");
	return 0;
}

int check_wires(const struct description *panel, struct error *error)
{
	return check_selection(panel, error) ?: check_pins(panel, error) ?:
	       check_controller(panel, error);
}

int check_panel(const struct description *panel, struct error *error)
{
	return check_wires(panel, error) ?: check_layout(panel, error);
}
