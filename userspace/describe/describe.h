/* SPDX-License-Identifier: MIT */
/* What a panel is: its description, and whether that is sound. Nothing here does any I/O. */
#ifndef DESCRIBE_H
#define DESCRIBE_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "message.h"
#include "tables.h"

/*
 * error.c. A function that can fail takes a struct error. It then fills that in and returns the
 * negated code; otherwise it returns 0 or more. Only a command prints the error, or exits.
 */
enum error_code {
	ERROR_USAGE = 1,	/* the command line is wrong */
	ERROR_SETTING,		/* a name or a value is */
	ERROR_CONFLICT,		/* settings do not go together */
	ERROR_FILE,		/* a file cannot be read, understood or written */
	ERROR_ABSENT,		/* the I2C bus or GPIO chip is not there */
	ERROR_NOT_NOW,		/* this kernel, or this user, cannot start the panel as it runs */
	ERROR_STOPPED,		/* by the user */
	ERROR_OTHER,
};

struct error {
	enum error_code code;
	const struct parameter *parameter;	/* the one at fault, or NULL */
	unsigned int line;			/* in the file that @text names, or 0 */
	char text[1024];
};

/* To add to an error, pass its own text among the arguments. */
PRINTF(3, 4) int fail(struct error *error, enum error_code code, const char *format, ...);
PRINTF(4, 5) int blame(struct error *error, enum error_code code, const struct parameter *parameter,
		       const char *format, ...);
/* Puts a file's name, and the line unless that is 0, in front of the error. */
int locate(struct error *error, const char *path, unsigned int line);

/* text.c. A function here or above that gives a "char *" gives a string to be freed. */

/* A string that is freed when it goes out of scope. Declare one at a time, with a value. */
#define auto_string	__attribute((__cleanup__(free_string))) char *

static inline void free_string(char **string)
{
	free(*string);
}

/* A string that is built with stdio's functions. */
struct buffer {
	FILE *file;
	char *text;
	size_t size;
};

FILE *buffer_open(struct buffer *buffer);
char *buffer_close(struct buffer *buffer);
/* Gives what follows @start in @text, or NULL if @text does not start with it. */
const char *text_after(const char *text, const char *start);
/* Gives what follows the last slash. C libraries disagree on basename(). */
const char *last_component(const char *path);
/* Decodes C's escapes in place, as dtoverlay does. Returns false if one is malformed. */
bool unescape(char *text);
/* Gives a path as a word for the shell, for advice that the user will paste. */
char *shell_word(const char *path);

/* description.c */

/* Raspberry Pi's dtoverlay has this many bytes for NAME=VALUE. */
#define SETTING_SIZE	256
#define PLACE_SIZE	128

/* How a value was written, so that it is written the same way again. */
enum notation { PLAIN, IN_HEX, IN_OCTAL, WITH_WORD };

/* A parameter with a value that it can have. */
struct setting {
	const struct parameter *parameter;
	unsigned int number;		/* also a switch's 0 or 1, and a choice's index */
	enum notation notation;
	unsigned int line;		/* in the file that it came from, or 0 */
	char text[SETTING_SIZE];	/* of a KIND_TEXT, with its escapes */
};

struct description {
	enum connection wiring;
	/* Where the panel is, if no overlay says so. All three are empty otherwise. */
	char bus[PLACE_SIZE];		/* an I2C adapter's name or number */
	char bus_parent[PLACE_SIZE];	/* tells adapters of one name apart */
	char chip[PLACE_SIZE];		/* a GPIO chip's label */
	/* In the order in which they are stored. No parameter comes twice. */
	struct setting settings[MAX_PARAMETERS];
	int count;
};

/* These give NULL if the panel has no such setting. The last gives the last of those topics. */
const struct setting *setting_for(const struct description *panel,
				  const struct parameter *parameter);
const struct setting *setting_of(const struct description *panel, enum parameter_id id);
const struct setting *setting_about(const struct description *panel, unsigned int topics);
unsigned int number_of(const struct description *panel, enum parameter_id id,
		       unsigned int by_default);

/* Each replaces the parameter's setting where it is, or adds it. */
void put_setting(struct description *panel, const struct setting *setting);
void put_number(struct description *panel, enum parameter_id id, unsigned int number);
void put_switch(struct description *panel, const struct parameter *parameter);
/* Adds a setting as the firmware does: it overrides all before it. */
void append_setting(struct description *panel, const struct setting *setting);
/* Returns whether the panel had the setting. */
bool drop_setting(struct description *panel, const struct parameter *parameter);
void drop_topics(struct description *panel, unsigned int topics);

/* These compare meanings, and not notation or order. A setting may be NULL. */
bool settings_are_equal(const struct setting *one, const struct setting *other);
bool panels_are_equal(const struct description *one, const struct description *other);

/* What the settings come to, with the defaults of the overlay, the board and the product. */
bool is_for_overlay(const struct description *panel);
const char *overlay_of(const struct description *panel);
const struct product *product_of(const struct description *panel);
/* Gives NULL for a product. */
const struct pin_map *pin_map_of(const struct description *panel);
const struct interface *interface_of(const struct description *panel);
unsigned int address_of(const struct description *panel);
unsigned int columns_of(const struct description *panel);
unsigned int rows_of(const struct description *panel);
/* An ST7032's follower gain, or 0 for the driver's. */
unsigned int gain_of(const struct description *panel);
/* Takes a signal or PIN_PWM. Gives NO_PIN if that is not wired. */
int pin_of(const struct description *panel, enum parameter_id id);
bool is_lit_low(const struct description *panel);

/* notation.c: settings as command lines and both stored formats write them. */

/* Reads NAME or NAME=VALUE, which must suit the panel's wiring and place. */
int parse_setting(const struct description *panel, const char *text, struct setting *setting,
		  struct error *error);
/* Reads a command line's list, such as "pin_rs=25,busy_flag". Returns 1, or 0 at its end. */
int parse_next(const struct description *panel, const char **list, struct setting *setting,
	       struct error *error);
/* Puts all of such a list into the panel, or nothing. */
int parse_list(struct description *panel, const char *list, struct error *error);
/* Gives NULL for a switch that is written as its name alone. */
char *value_text(const struct setting *setting);
char *setting_text(const struct setting *setting);
/* The settings of those topics, with commas between them. */
char *list_text(const struct description *panel, unsigned int topics);
/* Gives a question if the value is sound but probably not what was meant; or NULL. */
char *setting_doubt(const struct setting *setting);

/* check.c: whether the driver would take the panel, as far as that can be foreseen. */
int check_panel(const struct description *panel, struct error *error);
/* The same but for its size, which setup asks for last. */
int check_wires(const struct description *panel, struct error *error);

/* properties.c: the properties of the device tree binding, which the driver reads. */

#define MAX_PROPERTIES	40

/* Values are as configfs takes them: decimal, with blanks in a list, and 1 for a boolean. */
struct properties {
	struct property {
		const char *name;
		char value[SETTING_SIZE];
	} list[MAX_PROPERTIES];
	int count;
};

/* Gives what the overlay would, but for a PWM backlight. */
void properties_of(const struct description *panel, struct properties *properties);
bool has_property(const struct properties *properties, const char *name);
/* A property that no parameter or product sets counts as text. */
enum kind property_kind(const char *name);

#endif /* DESCRIBE_H */
