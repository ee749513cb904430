/* SPDX-License-Identifier: MIT */
#ifndef CTL_H
#define CTL_H

#include <stdbool.h>
#include <stddef.h>

#include "lcd1602.h"
#include "message.h"

#define LABEL_DIR	"/dev/lcd-by-label"
#define NOT_GIVEN	(-1)

/* The command line. Numbers that it does not give are NOT_GIVEN. */
struct options {
	const char *device;
	const char *file;
	const char *pins;
	const char *config;
	const char *gpio;	/* empty if it has no value */
	const char *rom;
	const char *size;
	int address;
	int bus;
	int row;
	int column;
	int width;
	int height;
	int step_ms;
	int priority;
	int color;
	int time_ms;		/* of --time or --for */
	unsigned int align;
	double min;
	double max;
	bool dry_run;
	bool follow;
	bool json;
	bool no_load;
	bool pattern;
	bool release;
	bool scroll;
	bool stop;
	bool undo;
	bool walk;
	bool yes;
	int count;
	char **operands;
};

struct command {
	const char *name;
	int (*run)(const struct options *options);
	const char *options;	/* their long names, each between blanks */
	int max_operands;
	const char *synopsis;
	const char *summary;
	const char *details;
};

/* An open panel. A call on it that fails ends the program, with advice. */
struct panel {
	struct lcd1602 *lcd;
	struct lcd1602_info info;
	char path[256];
};

/* The part of a panel that a command draws in. */
struct field {
	int row;
	int column;
	int width;
};

/* commands.c */
const struct command *find_command(const char *name);
noreturn void show_help(const struct command *command);

/* options.c */
const struct command *parse_command_line(int argc, char **argv, struct options *options);
int parse_integer(const char *what, const char *text, int min, int max);
double parse_real(const char *what, const char *text);
int parse_color(const char *text);
int parse_word(const char *what, const char *text, const char *const *words);
char *join_operands(const struct options *options, int first, char separator);

/* panel.c */
void device_path(const char *device, char *path, size_t size);
void explain_open_error(const char *path, int error, char *advice, size_t size);
void panel_open(struct panel *panel, const struct options *options, bool write);
int panel_check(const struct panel *panel, int result);
int panel_close(struct panel *panel);
bool panel_attribute(const struct panel *panel, const char *name, char *text, size_t size);
bool panel_is_offline(const struct panel *panel);
struct field panel_field(const struct panel *panel, const struct options *options);

/* info.c */
const char *bus_name(const struct lcd1602_info *info);
const char *rom_name(const struct lcd1602_info *info);

/* text.c */
char *get_text(const struct options *options, char separator);
void print_rows(const struct panel *panel, const struct options *options, char *text);

/* control.c */
const char *cursor_style(unsigned int modes);

int run_alert(const struct options *options);
int run_backlight(const struct options *options);
int run_bar(const struct options *options);
int run_big(const struct options *options);
int run_clear(const struct options *options);
int run_contrast(const struct options *options);
int run_cover(const struct options *options);
int run_cursor(const struct options *options);
int run_doctor(const struct options *options);
int run_glyph(const struct options *options);
int run_info(const struct options *options);
int run_marquee(const struct options *options);
int run_print(const struct options *options);
int run_reset(const struct options *options);
int run_setup(const struct options *options);
int run_show(const struct options *options);

#endif /* CTL_H */
