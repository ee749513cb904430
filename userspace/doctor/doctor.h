/* SPDX-License-Identifier: MIT */
/*
 * The command doctor. It finds the panels that the system was told about (nodes.c), and checks
 * the module and the stored configuration (system.c), then each panel's pins (pins.c), and then
 * the panel itself (examine.c). It reads what is stored with the parsers of store/.
 */
#ifndef DOCTOR_H
#define DOCTOR_H

#include "../system/system.h"
#include "gpio.h"
#include "panel.h"

#define DRIVER		"lcd1602"
#define MAX_WIRES	32

/* A GPIO line that a panel wants. */
struct wire {
	char signal[16];	/* "DB4"; empty for a pin from --pins */
	int panel_pin;		/* on a 16-pin module; 0 if that is not known */
	char chip[32];		/* "gpiochip0"; empty while it has no driver */
	unsigned int line;
	bool active_low;
};

struct wiring {
	struct wire wires[MAX_WIRES];
	int count;
};

/* A panel that the system was told about, whether or not it works. */
struct node {
	struct node *next;
	char *of_node;		/* its folder in the device tree, or NULL */
	char *configfs;		/* its folder in configfs if it was attached, or NULL */
	char *device;		/* its folder in sysfs, or NULL */
	const char *name;
	bool on_i2c;
	bool for_mainline;
};

struct doctor {
	const struct options *options;
	const char *pins;	/* these four are the doctor's own options */
	bool pattern;
	bool report;
	bool walk;
	char header[32];	/* the chip with the header's pins, or empty */
	int problems;
};

/* findings.c: a line each, with its verdict in the margin. */
PRINTF(1, 2) void good(const char *format, ...);
PRINTF(1, 2) void note(const char *format, ...);
PRINTF(2, 3) void bad(struct doctor *doctor, const char *format, ...);
/* Adds a line to the last finding. */
PRINTF(1, 2) void advise(const char *format, ...);

/* nodes.c */
struct node *find_nodes(void);
void free_nodes(struct node *nodes);
bool node_is_bound(const struct node *node);
bool node_has_flag(const struct node *node, const char *property);
/* Gives one with the number -1 for a node that has no adapter. */
struct adapter node_adapter(const struct node *node);
/* Gives the command that sets this panel up again. */
char *node_setup_advice(const struct node *node);
/* Gets the I2C_FUNC_* bits of the node's adapter. Fails without i2c-dev, or without permission. */
bool node_adapter_functions(const struct node *node, unsigned long *functions);
/* The GPIO that pin_pwm gave, or 0. */
unsigned int node_dimmer_pin(const struct node *node);
void node_wiring(const struct node *node, struct wiring *wiring);

/* system.c */
/* Calls @visit for each line of this machine's config.txt, as config_visit() does. */
void visit_boot_config(void (*visit)(const struct config_line *line, void *context), void *context);
bool check_module(struct doctor *doctor);
void check_boot(struct doctor *doctor);
/* Returns whether a file under /etc/lcd1602 describes a panel, or tries to. */
bool check_panel_files(struct doctor *doctor);
void explain_no_overlay(struct doctor *doctor);
/* Whether the driver has logged a message with this text about the node. */
bool has_logged(const struct node *node, const char *text);
void explain_unbound(struct doctor *doctor, const struct node *node);

/* pins.c */
struct gpiod_chip *open_chip(const char *name);
void find_header(struct doctor *doctor);
void header_wiring(const struct doctor *doctor, const char *pins, struct wiring *wiring);
void default_wiring(const struct doctor *doctor, struct wiring *wiring);
const char *wire_name(const struct doctor *doctor, const struct wire *wire, char *name,
		      size_t size);
bool check_wiring(struct doctor *doctor, const struct wiring *wiring);

/* walk.c */
void walk(struct doctor *doctor, const struct wiring *wiring);

/* examine.c */
/* Returns whether $LCD1602_DEVICE or --device is an emulated panel, and if so examines it. */
bool check_emulator(struct doctor *doctor);
void examine_panel(struct doctor *doctor, const struct node *node, const struct wiring *wiring);

/* report.c: what --report prints before the findings, and after them. */
void report_system(void);
void report_panel(const struct node *node);
void report_log(void);

#endif /* DOCTOR_H */
