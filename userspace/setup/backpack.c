// SPDX-License-Identifier: MIT
/* Works out a backpack's chip, pin map and light by writing to it, which the user has allowed. */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "setup.h"

#define MCP23008_GPIO	0x09
#define MCP23008_OLAT	0x0a
/* Where the driver leaves an MCP23017's second port, if the system stops while it is bound. */
#define MCP23017_PORT_B	0x10
#define MJKDZ_ADDRESS	0x20
#define PLATE_ADDRESS	0x20

#define SET_ADDRESS	0x80
#define SLOWEST_US	5000

/* A board with a PCF8574. The pins are masks, but for the first data line's number. */
static const struct board {
	const char *name;
	const char *parameter;
	unsigned char rs, rw, enable, light;
	int data;
	bool lit_low;
} boards[] = {
	{ "the common board", NULL, 0x01, 0x02, 0x04, 0x08, 4, false },
	{ "an mjkdz or GY-I2CLCD board", "mjkdz", 0x40, 0x20, 0x10, 0x80, 0, true },
};

struct trial {
	int bus;
	const struct board *board;
	bool lit_low;
};

static void put(int bus, unsigned char pins)
{
	if (write(bus, &pins, 1) != 1)
		err(EXIT_FAILURE, "the backpack has stopped answering");
}

static unsigned char get(int bus)
{
	unsigned char pins;

	if (read(bus, &pins, 1) != 1)
		err(EXIT_FAILURE, "the backpack has stopped answering");
	return pins;
}

static unsigned char put_and_get(int bus, unsigned char pins)
{
	put(bus, pins);
	return get(bus);
}

/* Its pins read 0 when they are set to that, and most read 1 when they are let go. */
static bool is_pcf8574(int bus)
{
	return !put_and_get(bus, 0) && __builtin_popcount(put_and_get(bus, 0xff)) > 1;
}

/* What is written to its port turns up in its latch. */
static bool is_mcp(int bus, int port)
{
	unsigned char before = put_and_get(bus, port + MCP23008_OLAT);
	unsigned char flip[] = { port + MCP23008_GPIO, before ^ 1 };
	unsigned char restore[] = { port + MCP23008_GPIO, before };

	return write(bus, flip, 2) == 2 && put_and_get(bus, port + MCP23008_OLAT) == flip[1] &&
	       write(bus, restore, 2) == 2;
}

static bool identify_mcp(const struct module *module, struct plan *plan)
{
	if (module->address >= 0x28)
		return false;

	if (module->kind == PLATE ||
	    (module->kind == EXPANDER && is_mcp(module->bus, MCP23017_PORT_B))) {
		puts("It is Adafruit's plate, with an MCP23017.");
		plan_add(plan, confirm(true, "Is it the plate with an RGB light?") ?
			 "adafruit_plate" : "adafruit_plate_mono");
		if (module->address != PLATE_ADDRESS)
			plan_add(plan, "addr=0x%02x", module->address);
		return true;
	}
	if (!is_mcp(module->bus, 0))
		return false;

	puts("It is Adafruit's backpack, with an MCP23008.");
	plan_add(plan, "addr=0x%02x", module->address);
	plan_add(plan, "mcp23008");
	return true;
}

/* One pulse of E. Returns the data lines as they were during it. */
static int pulse(const struct trial *trial, unsigned char controls, int half)
{
	const struct board *board = trial->board;
	unsigned char pins = controls | (half & 0xf) << board->data |
			     (trial->lit_low ? 0 : board->light);
	unsigned char seen;

	put(trial->bus, pins);
	seen = put_and_get(trial->bus, pins | board->enable);
	put(trial->bus, pins);
	return seen >> board->data & 0xf;
}

static void send(const struct trial *trial, unsigned char controls, int byte)
{
	pulse(trial, controls, byte >> 4);
	pulse(trial, controls, byte);
}

static void start(const struct trial *trial)
{
	/* To a 4-bit bus from any state; then two lines, display on, clear, left to right. */
	static const unsigned char halves[] = { 3, 3, 3, 2, 2, 8, 0, 0xc, 0, 1, 0, 6 };

	for (size_t i = 0; i < COUNT(halves); i++) {
		usleep(SLOWEST_US);
		pulse(trial, 0, halves[i]);
	}
}

static bool reads_back(const struct trial *trial)
{
	static const unsigned char addresses[] = { 0x25, 0x4a };

	start(trial);
	for (size_t i = 0; i < COUNT(addresses); i++) {
		int high;

		send(trial, 0, SET_ADDRESS | addresses[i]);
		high = pulse(trial, trial->board->rw, 0xf);
		if ((high << 4 | pulse(trial, trial->board->rw, 0xf)) != addresses[i])
			return false;
	}
	return true;
}

static void show_hello(const struct trial *trial)
{
	start(trial);
	for (const char *letter = "Hello"; *letter; letter++)
		send(trial, trial->board->rs, *letter);
}

/* With every pin high the panel drives the data lines, and it lets go when E falls. */
static bool lets_go(int bus, const struct board *board)
{
	unsigned char data = 0xf << board->data;

	return (put_and_get(bus, 0xff) & data) != data &&
	       (put_and_get(bus, ~board->enable) & data) == data;
}

/* The base of an NPN transistor drags its pin low, and means that the light is on while high. */
static bool has_npn(int bus, const struct board *board)
{
	return !(put_and_get(bus, ~board->enable & ~board->rw) & board->light);
}

/* A wrong map sets the backpack against the panel, so the likelier one is tried first. */
static bool find_board(const struct module *module, struct trial *trial)
{
	bool mjkdz = !lets_go(module->bus, &boards[0]) &&
		     (lets_go(module->bus, &boards[1]) ||
		      (module->address == MJKDZ_ADDRESS && !has_npn(module->bus, &boards[0])));

	for (int asking = 0; asking <= 1; asking++) {
		if (asking)
			puts("It cannot be read back, so its wiring is a guess.");
		for (size_t i = 0; i < COUNT(boards); i++) {
			trial->board = &boards[i ^ mjkdz];
			trial->lit_low = !has_npn(module->bus, trial->board);
			if (!asking && reads_back(trial))
				return true;
			if (!asking)
				continue;

			show_hello(trial);
			if (confirm(true,
				    "Turn the contrast from end to end. Does the panel say Hello?"))
				return true;
		}
	}
	return false;
}

static bool ask_for_pins(struct plan *plan)
{
	const char *answer;

	puts("It is no board that I know. Documentation/overlays.md tells how to describe one.");
	do
		answer = ask("", "Its pins, as in pin_rs=3,pin_en=1,pin_d4=2 (Enter gives up):");
	while (!plan_add_list(plan, answer));
	return *answer;
}

/* Adds what it finds to the plan. Returns false if this is no backpack after all. */
bool identify_backpack(const struct module *module, struct plan *plan)
{
	struct trial trial = { .bus = module->bus };

	if (module->kind == MCP23008 || module->kind == PLATE || !is_pcf8574(module->bus))
		return identify_mcp(module, plan);

	plan_add(plan, "addr=0x%02x", module->address);
	if (!find_board(module, &trial))
		return ask_for_pins(plan);

	show_hello(&trial);
	/* A FET or a pull-up on the light's pin misleads. */
	if (!confirm(true, "Is the panel lit?")) {
		trial.lit_low = !trial.lit_low;
		show_hello(&trial);
		if (!confirm(true, "Is it lit now?")) {
			trial.lit_low = !trial.lit_low;
			puts("Then see that the jumper is on the backpack.");
		}
	}

	printf("It is %s, with a PCF8574.\n", trial.board->name);
	if (trial.board->parameter)
		plan_add(plan, "%s", trial.board->parameter);
	if (trial.lit_low != trial.board->lit_low)
		plan_add(plan, "bl_active_low=%s", trial.lit_low ? "on" : "off");
	return true;
}
