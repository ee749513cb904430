/* SPDX-License-Identifier: MIT */
/*
 * Models of the hardware that a program believes it is talking to. They end in calls to the
 * driver:
 *
 *   I2C ----+-> expanders.c --+-> parallel.c --+-> controller.c --+-> target.c
 *           |       GPIOs ----+                |                  |
 *           +-> native.c ----------------------+                  |
 *           +-> lights.c -----------------------------------------+
 */
#ifndef RUN_MODELS_H
#define RUN_MODELS_H

#include <stdbool.h>
#include <stddef.h>

#include "lcd1602.h"
#include "message.h"

#define BIT(n)		(1U << (n))

/* target.c: a panel of the driver. */
struct target {
	struct lcd1602 *lcd;	/* NULL while the panel is gone */
	struct lcd1602_info info;
	char *path;
	unsigned int last_level;	/* of the light, when it was last on */
	struct target *next;
};

/* The same path gives the same target. NULL, with errno, if it does not open. */
struct target *target_open(const char *path);
/* An ioctl. A panel that has gone and come back is opened again. */
bool target_call(struct target *target, unsigned long number, void *argument);
void targets_sync(void);
/* These set the light as far as the panel's wiring allows. */
void light_switch(struct target *target, bool on);
void light_dim(struct target *target, unsigned int level);
void light_tint(struct target *target, unsigned int rgb);

/* What the models have to report about the request in hand, or about all so far. */
struct outcome {
	bool is_panel_gone;
	unsigned int pause_us;
};

extern struct outcome outcome;
extern bool has_reached_panel;

/* controller.c: an HD44780. @half is 0, or 1 for the lower one of a 40x4. */
struct controller;
struct controller *controller_new(struct target *target, unsigned int half);
void controller_instruction(struct controller *controller, __u8 code);
void controller_write(struct controller *controller, __u8 byte);
__u8 controller_read(struct controller *controller);
__u8 controller_counter(const struct controller *controller);
/* Draws what is held back: all of it, or what is due. Returns the ms until more is, or -1. */
int controllers_settle(bool all);

/* wiring.c: the panel's pins. DB0 to DB7 are 0 to 7. */
enum signal {
	SIGNAL_DB4 = 4, SIGNAL_RS = 8, SIGNAL_RW, SIGNAL_E, SIGNAL_E2, SIGNAL_LIGHT, SIGNALS
};

#define ENABLES		(BIT(SIGNAL_E) | BIT(SIGNAL_E2))

/* Which pin of an expander or of a GPIO chip each signal is on. */
struct pin_wiring {
	unsigned int wired;		/* this and the next have a bit for each signal */
	unsigned int active_low;
	unsigned int pins[SIGNALS];
};

/* That of most boards with this expander, which is one of LCD1602_BUS_*. */
struct pin_wiring wiring_usual(unsigned int kind);
void wiring_add(struct pin_wiring *wiring, enum signal signal, unsigned int pin);
/* Returns -1 if the pin has none. */
int wiring_signal_on(const struct pin_wiring *wiring, unsigned int pin);
/* Reads the value of --pins. A bad one ends the program. */
struct pin_wiring wiring_parse(const char *text);

/* parallel.c: makes bytes of the pulses on the panel's pins. Its masks are of signals. */
struct parallel;
struct parallel *parallel_new(struct target *target, const struct pin_wiring *wiring);
/* Signals that are not outputs count as inactive. */
void parallel_drive(struct parallel *bus, unsigned int levels, unsigned int outputs);
/* The signals that a controller drives low, as it is being read. */
unsigned int parallel_pulled_low(const struct parallel *bus);

/* A chip on an I2C bus. Each model starts with one of these. */
struct i2c_chip {
	/* One message. */
	void (*write)(struct i2c_chip *chip, const __u8 *bytes, size_t length);
	__u8 (*read)(struct i2c_chip *chip);
	/* The value for &backpack.pins. Only a PCF8574 has this. */
	unsigned int (*share_pins)(const struct i2c_chip *chip);
};

/* expanders.c: a backpack takes @wiring or the usual one, whichever's E is pulsed first. */
struct i2c_chip *pcf8574_new(struct target *target, const struct pin_wiring *wiring);
struct i2c_chip *mcp23008_new(struct target *target, const struct pin_wiring *wiring);
struct i2c_chip *plate_new(struct target *target, bool is_monochrome);

/* plate-keys.c: the keys that are down, as the plate's pins, unless a menu has taken them. */
struct plate_keys {
	bool is_open;
	int fd;
	unsigned int held;
};

unsigned int plate_keys_read(struct plate_keys *keys, const struct target *target);

/* native.c */
struct i2c_chip *native_new(struct target *target);

/* lights.c: @name is the property backlight-chip. */
struct light_kind;
const struct light_kind *light_kind_named(const char *name, unsigned int *usual_address);
struct i2c_chip *light_new(struct target *target, const struct light_kind *kind);

/* advice.c: a line for the standard error of the process in hand. Each text is said once. */
PRINTF(1, 2) void run_advise(const char *format, ...);

/* Zeroed memory that lasts as long as the server. */
#define NEW(type)	((type *)memset(resize(NULL, sizeof(type)), 0, sizeof(type)))

#endif /* RUN_MODELS_H */
