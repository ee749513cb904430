/* SPDX-License-Identifier: MIT */
/* The system's I2C adapters and GPIO chips, by names that outlast their numbers. */
#ifndef ADAPTERS_H
#define ADAPTERS_H

#include "plan.h"

#define ADAPTER_FOLDER	"/sys/bus/i2c/devices/i2c-"

struct adapter {
	int number;
	char name[PLACE_SIZE];
	char parent[PLACE_SIZE];	/* the device that it belongs to, or its USB interface */
	bool on_usb;
};

struct chip {
	char name[32];			/* "gpiochip0" */
	char label[32];
	unsigned int lines;
};

/* Each gives an array, which the caller frees. Adapters are in the order of their numbers. */
struct adapter *list_adapters(int *count);
/* Leaves out the chips that this user may not open. */
struct chip *list_chips(int *count);

/*
 * Returns the number of the adapter that has @bus as its number or name, and @parent unless that
 * is empty. Returns -ENODEV if there is none, and -ENOTUNIQ if there are several.
 */
int find_adapter(const char *bus, const char *parent, struct problem *problem);
/* Puts into the plan what find_adapter() needs to find this adapter after a boot. */
void name_adapter(int number, struct plan *plan);
/* Gives the folder of an adapter's device tree node, which the caller frees; or NULL. */
char *adapter_node(int number);
/* Returns the number of the adapter whose node is that folder, or -1. @node may be NULL. */
int adapter_of_node(const char *node);
/* Opens /dev/i2c-N. Returns -1 and sets errno on failure. */
int open_adapter(int number);
/* Returns the number that @text is in decimal, or -1. */
int bus_number(const char *text);

bool is_header_label(const char *label);
/* Finds the chip with that label. An empty label stands for a Raspberry Pi's header. */
bool find_chip(const char *label, struct chip *chip);

#endif /* ADAPTERS_H */
