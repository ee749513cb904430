// SPDX-License-Identifier: MIT
/* The I2C expanders on backpacks, and on Adafruit's plate. */
#include <string.h>

#include "models.h"

/* The registers that each port of an MCP230xx has, by the datasheet's names. */
enum { IODIR, IPOL, IOCON = 5, INTF = 7, INTCAP, GPIO, OLAT, REGISTERS };

#define IOCON_BANK	0x80
#define IOCON_SEQOP	0x20
/* With IOCON.BANK set, the registers of port B start here. */
#define SECOND_BANK	0x10

/* The plate's lights, which are active low. Port A is pins 0 to 7, and port B 8 to 15. */
#define RED_PIN		0x040
#define GREEN_PIN	0x080
#define BLUE_PIN	0x100
/* Programs poll the keys in a loop that only the bus slows down, and would take a whole CPU. */
#define KEY_POLL_US	2000

struct expander {
	struct i2c_chip chip;
	struct target *target;
	struct pin_wiring wirings[2];	/* the first is the one, once there is a @bus */
	struct parallel *bus;
	unsigned int levels;
	bool is_written;

	/* An MCP230xx. */
	__u8 registers[2][REGISTERS];
	__u8 pointer;

	/* The plate. */
	bool is_plate;
	bool is_monochrome;
	bool is_polling;	/* the keys have been read since the last write to a pin */
	int rgb;		/* -1 until the program drives a pin of the light */
	struct plate_keys keys;
};

static unsigned int signals_of(const struct pin_wiring *wiring, unsigned int pins)
{
	unsigned int signals = 0;

	for (int signal = 0; signal < SIGNALS; signal++)
		signals |= (pins >> wiring->pins[signal] & 1) << signal;
	return signals & wiring->wired;
}

static unsigned int pins_of(const struct pin_wiring *wiring, unsigned int signals)
{
	unsigned int pins = 0;

	for (int signal = 0; signal < SIGNALS; signal++)
		if (signals & wiring->wired & BIT(signal))
			pins |= BIT(wiring->pins[signal]);
	return pins;
}

static void drive_pins(struct expander *expander, unsigned int levels, unsigned int outputs)
{
	unsigned int before = expander->levels, changed = before ^ (levels & outputs);
	const struct pin_wiring *wiring = expander->wirings;

	expander->levels = levels & outputs;
	expander->is_written = true;
	/* A pulse ends with E falling, and nothing else changing. */
	for (int i = 0; i < 2 && !expander->bus; i++) {
		if (!changed || (changed & ~(before & pins_of(&wiring[i], ENABLES))))
			continue;
		expander->wirings[0] = wiring[i];
		expander->bus = parallel_new(expander->target, wiring);
		parallel_drive(expander->bus, signals_of(wiring, before),
			       signals_of(wiring, outputs));
	}
	if (expander->bus)
		parallel_drive(expander->bus, signals_of(wiring, levels),
			       signals_of(wiring, outputs));
}

static unsigned int pulled_low(const struct expander *expander)
{
	return expander->bus ? pins_of(expander->wirings, parallel_pulled_low(expander->bus)) : 0;
}

static struct expander *expander_new(struct target *target, const struct pin_wiring *wiring,
				     unsigned int kind, struct i2c_chip chip)
{
	struct expander *expander = NEW(struct expander);

	expander->chip = chip;
	expander->target = target;
	expander->wirings[0] = *wiring;
	expander->wirings[1] = wiring_usual(kind);
	if (!memcmp(wiring, &expander->wirings[1], sizeof(*wiring)))
		expander->bus = parallel_new(target, wiring);
	/* As at power-on, every pin of an MCP230xx is an input. */
	expander->registers[0][IODIR] = 0xff;
	expander->registers[1][IODIR] = 0xff;
	return expander;
}

/* A PCF8574 has no registers: every byte that is written lands on its pins. */
static void pcf8574_write(struct i2c_chip *chip, const __u8 *bytes, size_t length)
{
	for (size_t i = 0; i < length; i++)
		drive_pins((struct expander *)chip, bytes[i], 0xff);
}

static __u8 pcf8574_read(struct i2c_chip *chip)
{
	const struct expander *expander = (struct expander *)chip;

	return expander->levels & ~pulled_low(expander);
}

static unsigned int pcf8574_share_pins(const struct i2c_chip *chip)
{
	const struct expander *expander = (const struct expander *)chip;
	const struct pin_wiring *wiring = expander->wirings;

	/* In a read cycle, the rise of E matters too. */
	if (!expander->bus || !expander->is_written || (wiring->active_low & ~BIT(SIGNAL_LIGHT)) ||
	    (expander->levels & pins_of(wiring, BIT(SIGNAL_RW))))
		return 0;
	return expander->levels | pins_of(wiring, BIT(SIGNAL_RW) | BIT(SIGNAL_LIGHT)) << 8 |
	       pins_of(wiring, ENABLES) << 16;
}

struct i2c_chip *pcf8574_new(struct target *target, const struct pin_wiring *wiring)
{
	struct i2c_chip chip = { pcf8574_write, pcf8574_read, pcf8574_share_pins };

	return &expander_new(target, wiring, LCD1602_BUS_PCF8574, chip)->chip;
}

/* Returns the register at the pointer, which then moves on. */
static int next_register(struct expander *expander, int *port)
{
	int iocon = expander->registers[0][IOCON], at = expander->pointer;

	if (expander->is_plate && !(iocon & IOCON_BANK)) {
		/* The ports' registers come in pairs: port A's, then port B's. */
		expander->pointer = iocon & IOCON_SEQOP ? at ^ 1 : (at + 1) % (2 * REGISTERS);
		*port = at % 2;
		return at / 2;
	}

	*port = expander->is_plate ? at / SECOND_BANK % 2 : 0;
	if (expander->is_plate)
		at %= SECOND_BANK;
	if (!(iocon & IOCON_SEQOP) && at < OLAT)
		expander->pointer++;
	else if (!(iocon & IOCON_SEQOP))
		expander->pointer = expander->is_plate && !*port ? SECOND_BANK : 0;
	return at;
}

static unsigned int both_ports(const struct expander *expander, int which)
{
	return expander->registers[0][which] | expander->registers[1][which] << 8;
}

static void update_plate_light(struct expander *plate)
{
	unsigned int outputs = ~both_ports(plate, IODIR), lit = outputs & ~both_ports(plate, OLAT);
	unsigned int green = plate->is_monochrome ? RED_PIN : GREEN_PIN;
	unsigned int blue = plate->is_monochrome ? RED_PIN : BLUE_PIN;
	int rgb = (lit & RED_PIN ? 0xff0000 : 0) | (lit & green ? 0xff00 : 0) |
		  (lit & blue ? 0xff : 0);

	if (rgb != plate->rgb && (plate->rgb >= 0 || (outputs & (RED_PIN | green | blue)))) {
		plate->rgb = rgb;
		light_tint(plate->target, rgb);
	}
}

/* A write's first byte sets the register pointer. */
static void mcp_write(struct i2c_chip *chip, const __u8 *bytes, size_t length)
{
	struct expander *expander = (struct expander *)chip;

	expander->pointer = bytes[0];
	for (size_t i = 1; i < length; i++) {
		int port, which = next_register(expander, &port);

		if (which == IOCON) {
			/* The ports share this register. */
			expander->registers[0][IOCON] = bytes[i];
			expander->registers[1][IOCON] = bytes[i];
		} else if (which < REGISTERS && which != INTF && which != INTCAP) {
			expander->registers[port][which == GPIO ? OLAT : which] = bytes[i];
			drive_pins(expander, both_ports(expander, OLAT),
				   ~both_ports(expander, IODIR));
			expander->is_polling = false;
			if (expander->is_plate)
				update_plate_light(expander);
		}
	}
}

static __u8 mcp_read(struct i2c_chip *chip)
{
	struct expander *expander = (struct expander *)chip;
	int port, which = next_register(expander, &port);
	const __u8 *values = expander->registers[port];
	unsigned int low = pulled_low(expander) >> 8 * port;

	if (which != GPIO)
		return which < REGISTERS ? values[which] : 0;
	if (expander->is_plate && !port) {
		if (expander->is_polling)
			outcome.pause_us = KEY_POLL_US;
		expander->is_polling = true;
		low = plate_keys_read(&expander->keys, expander->target);
	}
	return ((~low ^ values[IPOL]) & values[IODIR]) | (values[OLAT] & ~values[IODIR]);
}

struct i2c_chip *mcp23008_new(struct target *target, const struct pin_wiring *wiring)
{
	return &expander_new(target, wiring, LCD1602_BUS_MCP23008,
			     (struct i2c_chip){ mcp_write, mcp_read, NULL })->chip;
}

/* An MCP23017, which has two such ports. */
struct i2c_chip *plate_new(struct target *target, bool is_monochrome)
{
	struct pin_wiring wiring = wiring_usual(LCD1602_BUS_MCP23017);
	struct expander *plate = expander_new(target, &wiring, LCD1602_BUS_MCP23017,
					      (struct i2c_chip){ mcp_write, mcp_read, NULL });

	plate->is_plate = true;
	plate->is_monochrome = is_monochrome;
	plate->rgb = -1;
	return &plate->chip;
}
