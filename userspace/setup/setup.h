/* SPDX-License-Identifier: MIT */
/*
 * The command setup. It edits a description, which starts as what its target has stored:
 *
 *   target.c   decides once which files the run is about, and whether it may change this machine
 *   place.c    chooses the I2C bus or GPIO chip, and with it the file that will hold the panel
 *   wiring.c   finds the module, or asks for the pins
 *   glass.c    asks what only eyes can tell: contrast, size and ROM
 *   offers.c   offers the group, a service, keys and the menu
 *   change.c   --set and --unset, which search and ask nothing
 *   setup.c    starts the panel, stores it only if it works, and undoes all after an error
 */
#ifndef SETUP_H
#define SETUP_H

#include "../search/search.h"
#include "command.h"

/* The command line. A string that is not given is NULL. */
struct request {
	const char *bus;
	const char *chip;
	const char *config;
	const char *gpio;	/* empty if it has no value */
	const char *rom;
	const char *size;
	int address;		/* or ANY_ADDRESS */
	const char *sets[MAX_PARAMETERS];
	const char *unsets[MAX_PARAMETERS];
	int set_count;
	int unset_count;
	bool dry_run;
	bool no_load;
	bool undo;
	bool yes;
};

/* The panel is kept in config.txt if an overlay can describe it, and otherwise in its file. */
struct target {
	const char *chosen;		/* by --config, or NULL */
	bool is_own;			/* this machine starts its panels from these files */
	bool trusts_overlay;		/* the device tree that has booted is no guide */
	bool live;			/* this machine's panels and buses may be changed */
	struct config config;		/* its path is NULL if there is none to edit */
	struct description block;	/* what can be understood of it */
	struct panel_file file;		/* its path, too, may be NULL */
	const struct description *stored;	/* the block's or the file's; may be NO_PANEL */
	unsigned int records;		/* likewise */
};

struct setup {
	const struct request *request;
	struct target target;
	struct description panel;
	struct swap swap;
	struct dialogue dialogue;
	struct error error;	/* of each function that takes this struct */
	bool same_place;	/* the panel is on the stored bus or chip */
	bool keeps_pins;	/* the user has confirmed the stored GPIO wiring */
};

/* target.c. Free the target even after an error. */
int target_read(struct target *target, const struct request *request, struct error *error);
void target_free(struct target *target);
/* Whether the panel, which names no bus or chip of its own, would work from config.txt. */
bool target_takes_overlay(const struct target *target, const struct description *panel);
/* The file that would hold the panel, or NULL; and the name under which it would run. */
const char *target_path(const struct target *target, const struct description *panel);
const char *target_name(const struct target *target, const struct description *panel);
/* Whether the panel is sound and fits its format; and whether its file can be written. */
int target_check_panel(const struct description *panel, unsigned int records, struct error *error);
int target_check_file(const struct target *target, const struct description *panel,
		      struct error *error);
void print_stored_lines(const struct description *panel);
/* @path is the file that the settings' lines refer to, or NULL. */
void warn_of_doubts(const struct description *panel, const char *path);
/* These say what they have done. */
int target_put(const struct target *target, const struct description *panel, unsigned int records,
	       struct error *error);
int target_clear(const struct target *target, struct error *error);

/* place.c. Both set the panel's wiring and place, and use no bus or pin. */
int choose_place(struct setup *setup);
int choose_chip(struct setup *setup);

/* wiring.c */
int choose_wiring(struct setup *setup);
/* Drops, aloud, the settings of a topic that @check blames, unless they are among those @given. */
void drop_misfits(struct description *panel, unsigned int topic, const struct description *given,
		  int (*check)(const struct description *panel, struct error *error));

/* glass.c */
int parse_size(const char *size, unsigned int *columns, unsigned int *rows, struct error *error);
int parse_rom(const char *name, struct error *error);
/* Adds the size and the ROM to a panel that has its wiring. */
int settle_glass(struct setup *setup);
/* Returns whether the panel has taken the greeting. */
bool greet(const char *device_file);

/* offers.c */
struct offers {
	const char *user;	/* who ran sudo and is not in the group; or NULL */
	bool joins_group;
	unsigned int enabled;	/* the service, before this run, by setup or by the user */
	unsigned int wanted;
	unsigned int records;	/* to be stored */
};

/* Asks, and changes nothing. */
int offers_ask(struct setup *setup, struct offers *offers);
void offers_apply(const struct setup *setup, const struct offers *offers);
void offers_withdraw(unsigned int records);

/* change.c */
int change_settings(struct setup *setup);

#endif /* SETUP_H */
