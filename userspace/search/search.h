/* SPDX-License-Identifier: MIT */
/* Finding a module on an I2C bus, and working out its wiring. Errors go to the dialogue's. */
#ifndef SEARCH_H
#define SEARCH_H

#include "../system/system.h"

/* The modules with no backpack are all here. A read can hang their controllers. */
#define NATIVE_ADDRESS	0x3e
#define ANY_ADDRESS	(-1)

struct bus {
	int fd;			/* an open /dev/i2c-N, or -1 if there is no bus to look at */
	struct adapter adapter;
};

/* A device that has answered on the bus. */
struct module {
	const struct bus *bus;
	int address;
	enum { NOT_OURS, EXPANDER, MCP23008, PLATE, NATIVE } kind;
	const char *doubt;	/* what else is often at that address, or NULL */
};

/* scan.c */
enum presence { ABSENT, PRESENT, HELD_BY_DRIVER, UNKNOWN };
/* Gives no device a byte. From now on the bus's transfers go to that address. */
enum presence probe_address(const struct bus *bus, int address, bool may_read);
/* Returns whether there is a module that may be written to. */
int find_module(struct dialogue *dialogue, const struct bus *bus, int address,
		struct module *module);
/* One byte each way, or a register and its value. They return -1 and set errno on failure. */
int bus_read(const struct bus *bus);
int bus_write(const struct bus *bus, unsigned char byte);
int bus_write_register(const struct bus *bus, unsigned char number, unsigned char value);

/* backpack.c. Adds what it finds to @found. Returns 0 if this is no backpack after all. */
int identify_backpack(struct dialogue *dialogue, const struct module *module,
		      struct description *found);
/* Asks until the answer is a sound list of pins, and adds it. Returns 0 for an empty answer. */
int ask_pins(struct dialogue *dialogue, struct description *panel, const char *question);

/* native.c. Writes to nothing. Adds the product to @found, or returns 0 for a backpack. */
int identify_native(struct dialogue *dialogue, const struct module *module,
		    struct description *found);

#endif /* SEARCH_H */
