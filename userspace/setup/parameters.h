/* SPDX-License-Identifier: MIT */
/*
 * The parameters of the overlays in dts/, and the values that the driver takes for them.
 * A "setting" is a parameter with its value, as in config.txt: NAME or NAME=VALUE.
 */
#ifndef PARAMETERS_H
#define PARAMETERS_H

#include "plan.h"

#define NAME_LETTERS	"abcdefghijklmnopqrstuvwxyz0123456789_-"

/* What a parameter is about. These are bits, so that a mask can name several. */
#define TOPIC_BUS	0x01	/* which I2C bus the overlay targets */
#define TOPIC_PRODUCT	0x02	/* a whole module, with its address and chips */
#define TOPIC_ADDRESS	0x04
#define TOPIC_PINS	0x08	/* a pin, or a board that stands for a set of pins */
#define TOPIC_POLARITY	0x10	/* of the backlight */
#define TOPIC_OTHER	0x20
#define TOPIC_UNKNOWN	0x40	/* no overlay has the name */
#define TOPICS_WIRING	(TOPIC_PRODUCT | TOPIC_ADDRESS | TOPIC_PINS | TOPIC_POLARITY)
#define TOPICS_ALL	0x7f

enum kind { KIND_SWITCH, KIND_NUMBER, KIND_PIN, KIND_CHOICE, KIND_TEXT };

struct parameter {
	const char *name;
	enum connection only_on;	/* NO_PANEL if both overlays have it */
	unsigned int topic;
	enum kind kind;
	/*
	 * The binding's property that gets the value, or NULL if it takes more than a copy.
	 * For a product, its properties, as "NAME=VALUE NAME=VALUE".
	 */
	const char *property;
	unsigned int min, max;	/* of a number */
	const char *choices;	/* with ", " between them */
};

/* These take a setting or a name. The first gives NULL if no overlay has the parameter. */
const struct parameter *find_parameter(const char *setting);
unsigned int setting_topic(const char *setting);
bool have_one_name(const char *one, const char *other);
/* Gives "on" for a name alone. */
const char *setting_value(const char *setting);

/* Returns whether the setting, taken by itself, suits the plan's wiring. */
bool check_setting(const struct plan *plan, const char *setting, struct problem *problem);
/* Reads a number or a switch's word. The value must have passed check_setting(). */
unsigned int value_number(const char *value);
/* Decodes C's escapes in place, as dtoverlay does. Returns false if one is malformed. */
bool unescape(char *text);

#endif /* PARAMETERS_H */
