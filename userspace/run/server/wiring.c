// SPDX-License-Identifier: MIT
/* Which of an expander's or a header's pins lead to which of the panel's. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "models.h"

#define NEEDED	(0xf0 | BIT(SIGNAL_RS) | BIT(SIGNAL_E))

const struct pin_wiring usual_pcf8574 = {
	.wired = NEEDED | BIT(SIGNAL_RW) | BIT(SIGNAL_LIGHT),
	.pins = { [SIGNAL_DB4] = 4, 5, 6, 7, [SIGNAL_RS] = 0, [SIGNAL_RW] = 1, [SIGNAL_E] = 2,
		  [SIGNAL_LIGHT] = 3 },
};

const struct pin_wiring usual_mcp23008 = {
	.wired = NEEDED | BIT(SIGNAL_LIGHT),
	.pins = { [SIGNAL_DB4] = 3, 4, 5, 6, [SIGNAL_RS] = 1, [SIGNAL_E] = 2, [SIGNAL_LIGHT] = 7 },
};

const struct pin_wiring usual_plate = {
	.wired = NEEDED | BIT(SIGNAL_RW),
	.pins = { [SIGNAL_DB4] = 12, 11, 10, 9, [SIGNAL_RS] = 15, [SIGNAL_RW] = 14,
		  [SIGNAL_E] = 13 },
};

/* As the overlay has them. */
static const char *const names[SIGNALS] = {
	"d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7", "rs", "rw", "en", "en2", "bl",
};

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
		if (strcmp(bare, names[signal]) != 0)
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
			end = stpcpy(stpcpy(end, *list ? ", " : ""), names[signal]);
	if (missing)
		usage_error("--pins: no pin is given for %s", list);
	return wiring;
}
