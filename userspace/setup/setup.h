/* SPDX-License-Identifier: MIT */
/*
 * The command setup. It works on a plan (plan.h), which starts as what is stored (storage.h):
 *
 *   place.c    chooses the I2C bus or GPIO chip, and with it the file that will hold the plan
 *   wiring.c   finds the module or asks for the pins, through scan.c, backpack.c and native.c
 *   glass.c    asks what only eyes can tell: contrast, size and ROM
 *   setup.c    starts the panel (running.h), and stores the plan only if the panel works
 *   change.c   --set and --unset, which skip the first three steps
 */
#ifndef SETUP_H
#define SETUP_H

#include "ask.h"
#include "command.h"
#include "storage.h"

/* The modules with no backpack are all here. A read can hang their controllers. */
#define NATIVE_ADDRESS	0x3e

/* The command line. A string that is not given is NULL. */
struct request {
	const char *bus;
	const char *chip;
	const char *config;
	const char *gpio;	/* empty if it has no value */
	const char *rom;
	const char *size;
	int address;		/* or NOT_GIVEN */
	const char *sets[MAX_PARAMETERS];
	const char *unsets[MAX_PARAMETERS];
	int set_count;
	int unset_count;
	bool dry_run;
	bool no_load;
	bool undo;
	bool yes;
};

struct setup {
	const struct request *request;
	struct storage storage;
	struct plan plan;
	bool live;		/* the running system may be changed */
	bool same_place;	/* the plan has the stored panel's bus or chip */
	bool keeps_pins;	/* the user has confirmed the stored GPIO wiring */
};

/* A device that has answered on the bus. */
struct module {
	int bus;		/* an open /dev/i2c-N, or -1 */
	int address;
	enum { NOT_OURS, EXPANDER, MCP23008, PLATE, NATIVE } kind;
	const char *doubt;	/* what else is often at that address, or NULL */
};

/* place.c. Both set the plan's wiring and place, and use no bus or pin. */
void choose_place(struct setup *setup);
void choose_chip(struct setup *setup);

/* wiring.c */
void choose_wiring(struct setup *setup);
/* Asks until the answer is a sound list of pins, and adds it. Returns false for an empty answer. */
bool ask_pins(struct plan *plan, const char *question);

/* scan.c */
/* Returns the plan's bus, open; or -1 if it is not up. */
int open_bus(const struct setup *setup);
enum presence { ABSENT, PRESENT, HELD_BY_DRIVER, UNKNOWN };
enum presence probe_address(int bus, int address);
/* Returns whether there is a module that may be written to, and selects it on the bus. */
bool find_module(int bus, int address, struct module *module);
/* One byte each way, or a register and its value. They return a negative number on failure. */
int bus_read(int bus);
int bus_write(int bus, unsigned char byte);
int bus_write_register(int bus, unsigned char number, unsigned char value);

/* backpack.c. Adds what it finds to the plan. Returns false if this is no backpack after all. */
bool identify_backpack(const struct module *module, struct plan *plan);

/* native.c. Writes to nothing. Returns false, with the module selected again, for a backpack. */
bool identify_native(const struct module *module, struct plan *plan);

/* glass.c */
bool parse_size(const char *size, unsigned int *columns, unsigned int *rows);
/* Adds the size and the ROM to a plan that has the wiring. */
void settle_glass(struct setup *setup);
/* Returns whether the panel has taken the greeting. */
bool greet(const char *device_file);

/* change.c */
int change_parameters(struct setup *setup);

#endif /* SETUP_H */
