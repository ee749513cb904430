/* SPDX-License-Identifier: MIT */
/* The server's side of the protocol: which address or line leads to which model. */
#ifndef RUN_SERVER_H
#define RUN_SERVER_H

#include <limits.h>
#include <poll.h>

#include "../protocol.h"
#include "models.h"

#define STAND_ASIDE	"See \"What it cannot serve\" in the manual's run.md"

/* module.c: how a panel of the driver is wired. A virtual or emulated one has no wires. */
struct module {
	char *path;		/* of its device */
	unsigned int kind;	/* LCD1602_BUS_*: the chip that a program meets at @address */
	bool is_monochrome;
	int bus;		/* -1 if it is on none */
	unsigned int address;
	const struct light_kind *light;		/* or NULL */
	unsigned int light_address;

	/* The pins of its backpack; or with @has_gpios, those of a GPIO chip. */
	struct pin_wiring wiring;
	bool has_gpios;
	bool is_on_header;	/* the chip is the processor's, and not an expander */
	char *chip_parent;	/* the chip is known by one of these two, or by both */
	char chip_label[GPIO_MAX_NAME_SIZE];

	struct module *next;
};

/* All panels of the driver, and then the one at @path if it is none of them. */
struct module *modules_find(const char *path, struct module **at_path);
/* The folder in sysfs of the device that a GPIO chip belongs to, to be freed; or NULL. */
char *parent_of_chip(const char *folder);
bool is_platform_device(const char *folder);

/* requests.c */
struct session {
	struct module *modules;
	struct module *chosen;	/* the default panel, or that of --device */
	bool takes_all;		/* the user chose it, so it shows what is sent to any */
	struct pin_wiring given;	/* by --pins; nothing is wired without */
};

extern struct session session;

/* A request as it is being served. The payload is changed in place. */
struct exchange {
	struct request request;
	union {
		__u8 bytes[MAX_PAYLOAD];
		union gpio_argument gpio;
		struct pin_request pin;
	} payload;
	size_t length;
	int file_in;		/* these two may be -1 */
	int file_out;
};

/* Opens the panel, or returns false with errno. */
bool session_start(const char *path, bool takes_all, const struct pin_wiring *given);
/* The panel that is to show what is sent to a module. NULL, with advice, if it does not open. */
struct target *target_for(const struct module *module);
int serve_request(struct exchange *exchange);

/* advice.c */
struct gpio_chip;

/* Returns the lines that run_advise() has gathered since the last call. */
const char *advice_take(void);
void advise_on_pins(const char *problem);
void advise_on_address(const struct request *request);
void advise_on_unserved(enum unserved way);
/* For a line of a stand-in that is not a panel's. Returns the error for the program. */
int refuse_missing_line(const struct gpio_chip *chip, unsigned int line);

/* buses.c */
bool bus_wants_stand_in(const struct request *request);
int bus_slot(const struct request *request);
int bus_address_in(unsigned int slot);
int bus_backpacks(void);
int bus_transfer(struct exchange *exchange);

/* pins.c: a panel's pins on a GPIO chip, and what the program has set them to. */
struct port;

struct pin {
	struct port *port;	/* NULL if the pin is not a panel's */
	enum signal signal;
};

struct gpio_chip {
	bool is_header;		/* --pins applies to it */
	const char *parent;	/* these two are NULL for a stand-in */
	const char *label;
	unsigned int lines;
	int file;		/* -1 for a stand-in */
	int error;		/* why the real one did not open */
};

void pins_start(void);
/* The highest pin of a panel on the header, or -1. */
int pins_highest(void);
/*
 * @channel is the pin's number for --pins, and @line its number on the chip. Returns -EBUSY if
 * the panel is wired to it, though --pins has given others.
 */
int pin_find(const struct gpio_chip *chip, int channel, int line, struct pin *pin);
/* These two take effect together, at pins_apply(). */
void pin_set(struct pin pin, bool is_high);
void pin_direct(struct pin pin, bool is_output);
void pins_apply(void);
bool pin_is_high(struct pin pin);
bool pin_is_output(struct pin pin);
/* At the end: the likely reason, if a program that uses pins has shown nothing. */
void pins_explain_silence(bool uses_pins);
int pins_serve_python(const struct pin_request *request);

/* lines.c: the lines that one ioctl has requested, if a panel's are among them. */
#define MAX_REQUESTS	64

/* Takes a request of version 2, and puts the program's file for it in @file. */
int lines_request(const struct gpio_chip *chip, const struct gpio_v2_line_request *request,
		  bool is_v1, int *file);
int lines_ioctl(struct exchange *exchange);
/* Fills in the flags and the consumer of a panel's line. */
void lines_describe(struct pin pin, struct gpio_v2_line_info *info);
/* The files to wait for, at most 2 * MAX_REQUESTS; and what to do when one is ready. */
int lines_watch(struct pollfd *files);
void lines_tend(void);
/* How many lines of no panel the program has asked for. */
extern unsigned int other_lines;

/* line-config.c: the settings of requested lines. */
int config_check(const struct gpio_v2_line_config *config, unsigned int lines);
int config_from_v1(struct gpio_v2_line_config *config, __u32 flags, const __u8 *values);
__u32 flags_to_v1(__u64 flags);
__u64 config_flags(const struct gpio_v2_line_config *config, unsigned int line);
bool config_value(const struct gpio_v2_line_config *config, unsigned int line);
bool is_all_zero(const void *memory, size_t size);

/* chips.c */
bool chip_wants_stand_in(const struct request *request);
int chip_ioctl(struct exchange *exchange);

/* loop.c */
/* Returns a descriptor that is readable once the process has ended, or -1. */
int watch_process(pid_t pid);
/* Serves until the process that @command watches, and all that it has started, have ended. */
void serve(int listener, const char *details, int command);

#endif /* RUN_SERVER_H */
