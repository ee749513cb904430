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

/* A board with a PCF8574. Each signal is a bit mask, except @data, the number of DB4's pin. */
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

static void write_pins(int bus, unsigned char pins)
{
	if (bus_write(bus, pins))
		err(EXIT_FAILURE, "the backpack has stopped answering");
}

static unsigned char read_pins(int bus)
{
	int pins = bus_read(bus);

	if (pins < 0)
		err(EXIT_FAILURE, "the backpack has stopped answering");
	return pins;
}

/* Writes a byte, and then reads one. */
static unsigned char exchange(int bus, unsigned char pins)
{
	write_pins(bus, pins);
	return read_pins(bus);
}

/* A PCF8574's pins read 0 when driven low, and most of them read 1 when released. */
static bool is_pcf8574(int bus)
{
	return !exchange(bus, 0) && __builtin_popcount(exchange(bus, 0xff)) > 1;
}

/* What is written to an MCP230xx's GPIO register turns up in its output latch. */
static bool is_mcp(int bus, int port)
{
	unsigned char before = exchange(bus, port + MCP23008_OLAT);
	unsigned char flipped = before ^ 1;

	return !bus_write_register(bus, port + MCP23008_GPIO, flipped) &&
	       exchange(bus, port + MCP23008_OLAT) == flipped &&
	       !bus_write_register(bus, port + MCP23008_GPIO, before);
}

static bool identify_mcp(const struct module *module, struct plan *plan)
{
	if (module->address >= 0x28)
		return false;

	if (module->kind == PLATE ||
	    (module->kind == EXPANDER && is_mcp(module->bus, MCP23017_PORT_B))) {
		puts("It is Adafruit's plate, with an MCP23017.");
		explain("An RGB panel has 18 pins along its edge, and a one-colour panel has 16.");
		plan_add(plan, "%s", confirm(true, "Is it the plate with an RGB light?") ?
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
static int pulse_enable(const struct trial *trial, unsigned char controls, int nibble)
{
	const struct board *board = trial->board;
	unsigned char pins = controls | (nibble & 0xf) << board->data |
			     (trial->lit_low ? 0 : board->light);
	unsigned char seen;

	write_pins(trial->bus, pins);
	seen = exchange(trial->bus, pins | board->enable);
	write_pins(trial->bus, pins);
	return seen >> board->data & 0xf;
}

static void send_byte(const struct trial *trial, unsigned char controls, int byte)
{
	pulse_enable(trial, controls, byte >> 4);
	pulse_enable(trial, controls, byte);
}

static void initialise(const struct trial *trial)
{
	/* To a 4-bit bus from any state; then two lines, display on, clear, left to right. */
	static const unsigned char nibbles[] = { 3, 3, 3, 2, 2, 8, 0, 0xc, 0, 1, 0, 6 };

	for (size_t i = 0; i < COUNT(nibbles); i++) {
		usleep(SLOWEST_US);
		pulse_enable(trial, 0, nibbles[i]);
	}
}

static bool reads_back(const struct trial *trial)
{
	static const unsigned char addresses[] = { 0x25, 0x4a };

	initialise(trial);
	for (size_t i = 0; i < COUNT(addresses); i++) {
		int high;

		send_byte(trial, 0, SET_ADDRESS | addresses[i]);
		high = pulse_enable(trial, trial->board->rw, 0xf);
		if ((high << 4 | pulse_enable(trial, trial->board->rw, 0xf)) != addresses[i])
			return false;
	}
	return true;
}

static void show_hello(const struct trial *trial)
{
	initialise(trial);
	for (const char *letter = "Hello"; *letter; letter++)
		send_byte(trial, trial->board->rs, *letter);
}

/* With every pin high the panel drives the data lines, and it lets go when E falls. */
static bool releases_data_lines(int bus, const struct board *board)
{
	unsigned char data = 0xf << board->data;

	return (exchange(bus, 0xff) & data) != data &&
	       (exchange(bus, ~board->enable) & data) == data;
}

/* The base of an NPN transistor drags its pin low, and means that the light is on while high. */
static bool has_npn(int bus, const struct board *board)
{
	return !(exchange(bus, ~board->enable & ~board->rw) & board->light);
}

/* Under a wrong pin map both chips drive the data lines, so the likelier map is tried first. */
static bool find_board(const struct module *module, struct trial *trial)
{
	bool mjkdz = !releases_data_lines(module->bus, &boards[0]) &&
		     (releases_data_lines(module->bus, &boards[1]) ||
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
	explain("It is no board that I know. Trace which of the chip's pins, P0 to P7, leads to\n"
		"each of the panel's: pin_rs, pin_rw, pin_en, pin_d4 to pin_d7, and pin_bl.");
	return ask_pins(plan, "Its pins, as in pin_rs=3,pin_en=1,pin_d4=2 (Enter gives up):");
}

bool identify_backpack(const struct module *module, struct plan *plan)
{
	struct trial trial = { .bus = module->bus };

	if (module->kind == MCP23008 || module->kind == PLATE || !is_pcf8574(module->bus))
		return identify_mcp(module, plan);

	plan_add(plan, "addr=0x%02x", module->address);
	if (!find_board(module, &trial))
		return ask_for_pins(plan);

	show_hello(&trial);
	/* has_npn() is wrong about a board with a FET or a pull-up on the light's pin. */
	if (!confirm(true, "Look at the backlight. Is the panel lit?")) {
		trial.lit_low = !trial.lit_low;
		show_hello(&trial);
		if (!confirm(true, "Is it lit now?")) {
			trial.lit_low = !trial.lit_low;
			puts("The backlight needs the jumper at the backpack's edge.");
		}
	}

	printf("It is %s, with a PCF8574.\n", trial.board->name);
	if (trial.board->parameter)
		plan_add(plan, "%s", trial.board->parameter);
	if (trial.lit_low != trial.board->lit_low)
		plan_add(plan, "bl_active_low=%s", trial.lit_low ? "on" : "off");
	return true;
}
