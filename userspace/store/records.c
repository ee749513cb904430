// SPDX-License-Identifier: MIT
/* What setup switches on beside the panel, and the comments that record it. */
#include <strings.h>

#include "store.h"

#define RECORD	"# lcd1602ctl setup: enabled "

/* In the order of their bits. */
static const char *const names[] = {
	"i2c_arm", "buttons", "knob", "menu", "lcd1602-status.service", "lcd1602-pages.service"
};

/* As in Documentation/wiring.md. A knob's own switch is the button for select. */
const struct key_overlay key_overlays[] = {
	{ RECORD_BUTTONS, { 17, 17 }, "button@11", "gpio-key,gpio=17,keycode=544,label=up" },
	{ RECORD_BUTTONS, { 27, 27 }, "button@1b", "gpio-key,gpio=27,keycode=545,label=down" },
	{ RECORD_KNOB, { 23, 24 }, "rotary@17",
	  "rotary-encoder,pin_a=23,pin_b=24,relative_axis=1" },
	{ RECORDS_KEYS, { 22, 22 }, "button@16", "gpio-key,gpio=22,keycode=314,label=select" },
	{}
};

const char *record_name(unsigned int record)
{
	return names[ffs(record) - 1];
}

unsigned int record_in(const char *line)
{
	const char *name = text_after(line, RECORD);

	for (size_t i = 0; name && i < COUNT(names); i++)
		if (!strcmp(name, names[i]))
			return 1U << i;
	return 0;
}

void print_records(FILE *out, unsigned int records, const char *eol)
{
	for (size_t i = 0; i < COUNT(names); i++)
		if (records & 1U << i)
			fprintf(out, RECORD "%s%s", names[i], eol);
}

int check_keys(const struct description *panel, unsigned int records, struct error *error)
{
	for (const struct key_overlay *key = key_overlays; key->records; key++) {
		for (enum parameter_id id = PIN_D0; id < PIN_IDS; id++) {
			int pin = panel->wiring == ON_GPIO ? pin_of(panel, id) : NO_PIN;

			if ((key->records & records) &&
			    (pin == key->pins[0] || pin == key->pins[1]))
				return blame(error, ERROR_CONFLICT, &parameters[id],
					     "GPIO %d cannot serve both %s and the %s", pin,
					     parameters[id].name,
					     record_name(records & RECORDS_KEYS));
		}
	}
	return 0;
}
