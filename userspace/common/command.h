/* SPDX-License-Identifier: MIT */
/*
 * How a command of lcd1602ctl describes itself: its options, its help and the
 * function that runs it. To add a command, define "const struct command
 * NAME_command" and add NAME to "commands" in the folder's build.mk.
 */
#ifndef COMMAND_H
#define COMMAND_H

#include <limits.h>
#include <stdbool.h>
#include <stdint.h>

#include "lcd1602.h"
#include "message.h"

#define NOT_GIVEN	(-1)
#define ANY_NUMBER	INT_MAX
#define COLOR_NAMES	"red, orange, yellow, green, cyan, blue, purple, magenta and white"

/* The operands, and the options that several commands share. */
struct options {
	const char *device;	/* NULL if not given, as is the file */
	const char *file;
	int row;		/* these three may be NOT_GIVEN */
	int column;
	int width;
	unsigned int align;	/* 0, LCD1602_TEXT_CENTER or LCD1602_TEXT_RIGHT */
	int priority;
	int count;		/* of operands, not counting the command's name */
	char **operands;	/* ends with NULL */
};

extern struct options command_line;

/*
 * One option. It sets exactly one of the members from @flag on, which says how
 * its value is read and where it goes. A variable keeps its initial value if
 * the option is not given.
 */
struct option_spec {
	const char *name;	/* without the dashes */
	char letter;		/* of the short form, or 0 */
	const char *value;	/* its name in the help; NULL for none, "[NAME]" if optional */
	const char *help;	/* may have several lines */

	bool *flag;
	const char **text;	/* an optional value that is left out gives "" */
	double *real;
	int *milliseconds;	/* given as seconds, from 0.001 to 3600 */
	void (*parse)(const char *value);	/* called each time the option is given */
	int *integer;		/* from @min to @max */
	int min;
	int max;
};

struct command {
	const char *name;
	int (*run)(const struct options *options);	/* returns the exit status */
	const char *synopsis;	/* what follows the name in the usage line */
	const char *summary;	/* completes "To ...", in at most 66 columns */
	const struct option_spec *options;	/* ends with {}; NULL for none */
	int max_operands;
	bool options_end_at_operand;	/* the first operand is a program, with its own options */
	const char *notes;	/* whole lines to follow the options in the help, or NULL */
};

/* The shared options, for a command's table. Every command takes --device. */
#define OPTION_ROW	{ "row", 'r', "ROW", "start in this row; the top row is 0", \
			  .integer = &command_line.row, .max = LCD1602_MAX_ROWS - 1 }
#define OPTION_COLUMN	{ "column", 'c', "COLUMN", "start in this column; the leftmost is 0", \
			  .integer = &command_line.column, .max = UINT8_MAX }
#define OPTION_WIDTH	{ "width", 'w', "WIDTH", \
			  "use this many columns (default: to the right edge)", \
			  .integer = &command_line.width, .max = UINT8_MAX }
#define OPTION_ALIGN	{ "align", 'a', "SIDE", "left (the default), center or right", \
			  .parse = parse_align }
#define OPTION_FILE	{ "file", 'f', "FILE", "read this file; - is standard input", \
			  .text = &command_line.file }
#define OPTION_PRIORITY	{ "priority", 0, "N", \
			  "0 (the default) to 255; the highest cover is shown", \
			  .integer = &command_line.priority, .max = LCD1602_MAX_PRIORITY }

/* options.c: fills in command_line and each option's variable. @commands ends with NULL. */
const struct command *parse_command_line(int argc, char **argv,
					 const struct command *const *commands);
/* The operands from index @first on, as one string to be freed. */
char *join_operands(const struct options *options, int first, char separator);

/* help.c: these end the program. */
noreturn void show_overview(const struct command *const *commands);
noreturn void show_help(const struct command *command);

/* values.c: a bad value ends the program with a message that starts with @what. */
int parse_integer(const char *what, const char *text, int min, int max);
double parse_real(const char *what, const char *text);
/* Returns milliseconds. */
int parse_seconds(const char *what, const char *text);
/* Returns the index of @text in @words, which ends with NULL. */
int parse_word(const char *what, const char *text, const char *const *words);
/* A light's level is "on", "off" or a number. is_level() tells it from a colour. */
bool is_level(const char *text);
int parse_level(const char *what, const char *text);
/* Takes a name such as "red", or "#ff8000". Returns 0xRRGGBB. */
int parse_color(const char *text);
void parse_align(const char *text);

#endif /* COMMAND_H */
