/* SPDX-License-Identifier: MIT */
#ifndef SETUP_H
#define SETUP_H

#include "panel.h"

#define GPIO_OVERLAY	"lcd1602"
#define I2C_OVERLAY	"lcd1602-i2c"
#define STATUS_UNIT	"lcd1602-status.service"

/* A read can hang the controllers that speak I2C themselves. */
#define NATIVE_ADDRESS	0x3e

#define MAX_PARAMETERS	32
/* The firmware reads no further in a line. */
#define LINE_LIMIT	98

/* What goes into config.txt. */
struct plan {
	const char *overlay;
	char parameters[MAX_PARAMETERS][LINE_LIMIT + 1];
	int count;
	unsigned int rom;	/* the one that its controller has by default */
	bool status_page;
};

/* A file of the firmware's settings, and where the block is in it. */
struct config {
	char *path;
	char *text;
	size_t size;
	size_t start;		/* of the block; @size if there is none */
	size_t end;
	bool ended_line;	/* the line before the block had no end of its own */
	bool status_page;
};

/* A device that has answered on the bus. */
struct module {
	int bus;		/* an open /dev/i2c-N */
	int address;
	enum { NOT_OURS, EXPANDER, MCP23008, PLATE, NATIVE } kind;
	const char *doubt;	/* what else is often at that address, or NULL */
};

/* ask.c. With --yes these ask nothing, and give the default. */
void ask_nothing(void);
bool may_ask(void);
PRINTF(2, 3) bool confirm(bool by_default, const char *format, ...);
/* The answer lasts until the next question. */
PRINTF(2, 3) const char *ask(const char *by_default, const char *format, ...);

/* plan.c */
PRINTF(2, 3) void plan_add(struct plan *plan, const char *format, ...);
bool plan_add_list(struct plan *plan, const char *list);
bool plan_add_size(struct plan *plan, const char *size);
/* Gives the lines for config.txt, to be freed. */
char *plan_lines(const struct plan *plan, const char *line_end);

/* config.c */
void config_read(struct config *config, const char *path);
void config_free(struct config *config);
bool config_has_block(const struct config *config);
bool config_report_own_lines(const struct config *config);
/* Both return whether the file has changed. */
bool config_put(const struct config *config, const struct plan *plan);
bool config_undo(const struct config *config);

/* store.c */
void store_check(const char *path);
void store(const char *path, const char *old, size_t old_size, const char *text, size_t size);
void store_drop_backup(const char *path);

/* system.c */
/* Runs a program if it is installed. Takes its arguments up to a NULL. */
bool run(bool quietly, const char *program, ...);
bool run_list(bool quietly, const char *const *arguments);

/* load.c */
void check_parameters(const struct plan *plan);
bool switch_header_bus_on(void);
void switch_header_bus_back(void);
bool load_overlay(const struct plan *plan, char *device, size_t size);
bool unload_overlay(void);

/* scan.c */
int find_bus(const struct options *options, bool may_change, struct plan *plan);
bool answers(int bus, int address);
bool find_module(int bus, const struct options *options, struct module *module);

/* backpack.c */
bool identify_backpack(const struct module *module, struct plan *plan);

/* native.c */
bool identify_native(const struct module *module, struct plan *plan);

/* glass.c */
void settle_glass(const struct options *options, struct plan *plan, bool may_load);
bool greet(const char *device);

#endif /* SETUP_H */
