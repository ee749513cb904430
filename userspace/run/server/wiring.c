// SPDX-License-Identifier: MIT
/* Which of an expander's or a header's pins lead to which of the panel's. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../../describe/tables.h"
#include "models.h"

#define NEEDED	(0xf0 | BIT(SIGNAL_RS) | BIT(SIGNAL_E))

/* Each signal's place in the tables of parameters and of pin maps. */
static const enum parameter_id ids[SIGNALS] = {
	PIN_D0, PIN_D1, PIN_D2, PIN_D3, PIN_D4, PIN_D5, PIN_D6, PIN_D7,
	[SIGNAL_RS] = PIN_RS, [SIGNAL_RW] = PIN_RW, [SIGNAL_E] = PIN_EN, [SIGNAL_E2] = PIN_EN2,
	[SIGNAL_LIGHT] = PIN_BL,
};

/* The overlay's name, without its "pin_". */
static const char *name_of(int signal)
{
	return parameters[ids[signal]].name + strlen("pin_");
}

struct pin_wiring wiring_usual(unsigned int kind)
{
	const struct pin_map *map = &pin_maps[kind == LCD1602_BUS_MCP23008 ? MAP_MCP23008 :
									      MAP_COMMON];
	struct pin_wiring wiring = {};

	if (kind == LCD1602_BUS_MCP23017)
		return (struct pin_wiring){
			.wired = NEEDED | BIT(SIGNAL_RW),
			.pins = { [SIGNAL_DB4] = 12, 11, 10, 9, [SIGNAL_RS] = 15, [SIGNAL_RW] = 14,
				  [SIGNAL_E] = 13 },
		};
	for (int signal = 0; signal < SIGNALS; signal++)
		if (map->pins[ids[signal]] != NO_PIN)
			wiring_add(&wiring, signal, map->pins[ids[signal]]);
	return wiring;
}

void wiring_add(struct pin_wiring *wiring, enum signal signal, unsigned int pin)
{
	wiring->wired |= BIT(signal);
	wiring->pins[signal] = pin;
}

int wiring_signal_on(const struct pin_wiring *wiring, unsigned int pin)
{
	for (int signal = 0; signal < SIGNALS; signal++)
		if ((wiring->wired & BIT(signal)) && wiring->pins[signal] == pin)
			return signal;
	return -1;
}

static void parse_item(struct pin_wiring *wiring, const char *item)
{
	char name[16] = "", digits[4] = "", rest;
	int count = sscanf(item, " %15[a-z0-9_] = %3[0-9] %c", name, digits, &rest);
	unsigned int pin = strtoul(digits, NULL, 10);
	const char *bare = strncmp(name, "pin_", 4) ? name : name + 4;

	if (!strcmp(name, "bl_active_low") && sscanf(item, "%*s %c", &rest) < 1 &&
	    !strchr(item, '=')) {
		wiring->active_low = BIT(SIGNAL_LIGHT);
		return;
	}
	for (int signal = 0; signal < SIGNALS && count == 2; signal++) {
		if (strcmp(bare, name_of(signal)) != 0)
			continue;
		if ((wiring->wired & BIT(signal)) || wiring_signal_on(wiring, pin) >= 0)
			usage_error("--pins: '%s' repeats a name or a pin", item);
		wiring_add(wiring, signal, pin);
		return;
	}
	usage_error("--pins: '%s' is not NAME=NUMBER, with one of the names %s", item,
		    "rs, en, d4 to d7, rw, bl, en2 and d0 to d3");
}

struct pin_wiring wiring_parse(const char *text)
{
	char *copy = format_string("%s", text), list[64] = "", *end = list;
	struct pin_wiring wiring = {};
	unsigned int missing;

	for (char *rest = copy; rest;)
		parse_item(&wiring, strsep(&rest, ","));
	free(copy);

	missing = (wiring.wired & 0x0f ? NEEDED | 0x0f : NEEDED) & ~wiring.wired;
	for (int signal = 0; signal < SIGNALS; signal++)
		if (missing & BIT(signal))
			end = stpcpy(stpcpy(end, *list ? ", " : ""), name_of(signal));
	if (missing)
		usage_error("--pins: no pin is given for %s", list);
	return wiring;
}
