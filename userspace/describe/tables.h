/* SPDX-License-Identifier: MIT */
/* What there is to choose from: the parameters of the overlays, the pin maps and the products. */
#ifndef TABLES_H
#define TABLES_H

#include <stdbool.h>

enum connection { NO_PANEL, ON_GPIO, ON_I2C };

/* What a parameter is about. These are bits, so that a mask can name several. */
#define TOPIC_BUS	0x001	/* which I2C bus the overlay targets */
#define TOPIC_PRODUCT	0x002	/* a whole module, with its address and chips */
#define TOPIC_ADDRESS	0x004
#define TOPIC_BOARD	0x008	/* a backpack, which stands for a pin map */
#define TOPIC_PIN	0x010
#define TOPIC_POLARITY	0x020	/* of the backlight */
#define TOPIC_SHAPE	0x040	/* suits some sizes only */
#define TOPIC_CHIPS	0x080	/* suits some wirings only */
#define TOPIC_MESSAGE	0x100
#define TOPIC_TUNING	0x200	/* sysfs takes it too, under the same name */
#define TOPIC_OTHER	0x400
#define TOPICS_WIRING	(TOPIC_PRODUCT | TOPIC_ADDRESS | TOPIC_BOARD | TOPIC_PIN | TOPIC_POLARITY)
#define TOPICS_ALL	0x7ff

enum kind { KIND_SWITCH, KIND_NUMBER, KIND_CHOICE, KIND_TEXT };

struct parameter {
	const char *name;
	unsigned int topic;
	enum kind kind;
	const char *property;	/* the binding's that gets a copy of the value, or NULL */
	enum connection only_on;	/* NO_PANEL if both overlays have it */
	unsigned int min, max;	/* of a number */
	const char *(*choice)(unsigned int index);	/* gives NULL past the last */
};

/* The parameters that code refers to. Any other needs only its row. */
enum parameter_id {
	/* A pin's id is also its signal's index in a pin map. */
	PIN_D0, PIN_D1, PIN_D2, PIN_D3, PIN_D4, PIN_D5, PIN_D6, PIN_D7,
	PIN_EN, PIN_EN2, PIN_RS, PIN_RW, PIN_BL, PIN_IDS,
	ADDR = PIN_IDS, I2C_PATH, BL_ACTIVE_LOW, PIN_PWM,
	DISPLAY_WIDTH, DISPLAY_HEIGHT, INTERNAL_BUFFER_WIDTH, LINEAR_ROW, FONT_5X10,
	CHARACTER_ROM, CONTROLLER, BUSY_FLAG, CONTRAST, FOLLOWER_GAIN, IGNORE_NAK, BOOT_MESSAGE,
};

/* What the host talks to. */
struct interface {
	const char *compatible;
	const char *controller;	/* if that is the interface itself; otherwise NULL */
	unsigned int address;	/* on I2C, unless addr gives another */
	unsigned int rom;	/* unless character_rom gives another */
};

enum { VIA_GPIO, VIA_PCF8574, VIA_MCP23008, VIA_MCP23017, VIA_AIP31068, VIA_ST7032, INTERFACES };

#define NO_PIN	(-1)

struct pin_map {
	struct parameter parameter;	/* the switch that selects it; a default has no name */
	const char *title;		/* completes "It is ..." */
	const struct interface *interface;
	int pins[PIN_IDS];
	bool lit_low;
};

enum { MAP_HEADER, MAP_COMMON, MAP_MJKDZ, MAP_MCP23008 };

/* A number that is 0 is left to the overlay or the driver. */
struct product {
	struct parameter parameter;	/* the switch that selects it */
	const char *title;		/* NULL if setup offers it under another name */
	const struct interface *interface;
	const char *brighter;		/* the product that differs only in its light's current */
	const char *light_chip;
	unsigned int light_address;	/* by which setup recognises it */
	bool read_hangs_light;
	unsigned int columns;
	unsigned int contrast;
	unsigned int gain;
	unsigned int value;		/* of @property */
	const char *property;		/* one more that it sets, or NULL */
};

/* The tables are in tables.c. But for the first, each ends with a row of zeros. */
extern const struct interface interfaces[INTERFACES];
extern const struct parameter parameters[];
extern const struct pin_map pin_maps[];
extern const struct product products[];

/* The most that there may be, with the switches of pin maps and products. */
#define MAX_PARAMETERS	80

/* Counts through all parameters, those switches too. Gives NULL past the last. */
const struct parameter *parameter_at(unsigned int index);
/* The name may be followed by "=" or ",". Gives NULL if no overlay has it. */
const struct parameter *find_parameter(const char *name);

#endif /* TABLES_H */
