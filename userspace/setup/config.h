/* SPDX-License-Identifier: MIT */
/* A Raspberry Pi's config.txt, and the block in it that setup owns. */
#ifndef CONFIG_H
#define CONFIG_H

#include <stddef.h>

#include "plan.h"
#include "services.h"

/* The firmware reads no further in a line. */
#define LINE_LIMIT	98
/* Any of these ends the name in a dtoverlay line. */
#define OVERLAY_NAME_ENDS	",: \t"

struct config {
	char *path;
	char *text;
	size_t size;
	size_t start;		/* of the block; @size if there is none */
	size_t end;
	bool ended_line;	/* setup has added a newline to the line above the block */
	bool enabled_i2c;	/* setup has switched the header's I2C bus on */
	enum service service;	/* the one that setup has enabled */
};

struct config_line {
	size_t start;		/* offset in the file's text */
	size_t end;		/* offset after its newline */
	unsigned int number;
	char text[1024];	/* without the blanks around it */
};

/* config.c: what the firmware makes of the file. The doctor reads it through these too. */

/* Returns false and sets errno if the file cannot be read. Either way, free it. */
bool config_load(struct config *config, const char *path);
void config_free(struct config *config);
/* Steps to the next line, from a @line that starts as zeros. */
bool config_next_line(const struct config *config, struct config_line *line);
/* Each gives what follows its keyword, in either spelling, or NULL for any other line. */
const char *overlay_arguments(const char *line);
const char *parameter_arguments(const char *line);
bool loads_our_overlay(const char *line);
/* Takes the arguments of a line that loads one of our overlays. */
enum connection overlay_wiring(const char *arguments);
/* Whether this dtparam line has parameters of our overlays, and not of the base tree. */
bool has_our_parameters(const char *line);

/*
 * Calls @visit for each line that loads one of our overlays or gives it more parameters,
 * in included files too.
 */
typedef void config_visitor(const struct config *config, const struct config_line *line,
			    void *context);
void config_visit(const struct config *config, config_visitor *visit, void *context);

/* block.c */

/* Loads the file and finds the block. Ends the program if either fails. */
void config_read(struct config *config, const char *path);
bool config_has_block(const struct config *config);
/* Gives a plan whose wiring is NO_PANEL if there is no block, or no overlay in it. */
void config_plan(const struct config *config, struct plan *plan);
/* Prints each line of the user's that loads this driver. Returns whether there is any. */
bool config_report_own_lines(const struct config *config);
bool config_can_hold(const struct plan *plan, struct problem *problem);
/* Gives the dtoverlay line and its dtparam lines. The caller frees the string. */
char *config_lines(const struct plan *plan, const char *line_end);
/* Both return whether the file has changed. */
bool config_put(const struct config *config, const struct plan *plan, enum service service,
		bool enable_i2c);
bool config_undo(const struct config *config);
/* Whether a line of the user's switches the header's I2C bus on, as raspi-config writes it. */
bool config_user_enables_i2c(const struct config *config);

#endif /* CONFIG_H */
