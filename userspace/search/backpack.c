// SPDX-License-Identifier: MIT
/* Works out a backpack's chip, pin map and light by writing to it, which the user has allowed. */
#include <errno.h>
#include <linux/i2c-dev.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "search.h"

#define MCP23008_GPIO	0x09
#define MCP23008_OLAT	0x0a
/* Where the driver leaves an MCP23017's second port, if the system stops while it is bound. */
#define MCP23017_PORT_B	0x10
#define MJKDZ_ADDRESS	0x20

#define SET_ADDRESS	0x80
#define SLOWEST_US	5000

struct trial {
	struct dialogue *dialogue;
	const struct module *module;
	const struct pin_map *map;
	bool lit_low;
	int failure;	/* the errno of a transfer that has failed; none is made after it */
};

static void write_pins(struct trial *trial, unsigned char pins)
{
	if (!trial->failure && bus_write(trial->module->bus, pins))
		trial->failure = errno;
}

/* Writes a byte, and then reads one. */
static unsigned char exchange(struct trial *trial, unsigned char pins)
{
	int seen;

	write_pins(trial, pins);
	seen = trial->failure ? 0 : bus_read(trial->module->bus);
	if (seen < 0)
		trial->failure = errno;
	return seen;
}

static int check_transfers(const struct trial *trial)
{
	return trial->failure ? fail(trial->dialogue->error, ERROR_OTHER,
				     "the backpack has stopped answering: %s",
				     strerror(trial->failure)) : 0;
}

/* A PCF8574's pins read 0 when driven low, and most of them read 1 when released. */
static bool is_pcf8574(struct trial *trial)
{
	return !exchange(trial, 0) && __builtin_popcount(exchange(trial, 0xff)) > 1;
}

/* What is written to an MCP230xx's GPIO register turns up in its output latch. */
static bool is_mcp(struct trial *trial, int port)
{
	const struct bus *bus = trial->module->bus;
	unsigned char before = exchange(trial, port + MCP23008_OLAT);
	unsigned char flipped = before ^ 1;

	return !trial->failure && !bus_write_register(bus, port + MCP23008_GPIO, flipped) &&
	       exchange(trial, port + MCP23008_OLAT) == flipped &&
	       !bus_write_register(bus, port + MCP23008_GPIO, before);
}

static int identify_plate(const struct trial *trial, struct description *found)
{
	int rgb;

	puts("It is Adafruit's plate, with an MCP23017.");
	explain(trial->dialogue,
		"An RGB panel has 18 pins along its edge, and a one-colour panel has 16.");
	rgb = confirm(trial->dialogue, true, "Is it the plate with an RGB light?");
	put_switch(found, find_parameter(rgb ? "adafruit_plate" : "adafruit_plate_mono"));
	if (trial->module->address != (int)address_of(found))
		put_number(found, ADDR, trial->module->address);
	return rgb < 0 ? rgb : 1;
}

static int take_map(const struct pin_map *map, struct description *found)
{
	printf("It is %s.\n", map->title);
	if (map->parameter.name)
		put_switch(found, &map->parameter);
	return 1;
}

static int identify_mcp(struct trial *trial, struct description *found)
{
	const struct module *module = trial->module;

	if (module->address >= 0x28)
		return check_transfers(trial);
	if (module->kind == PLATE || (module->kind == EXPANDER && is_mcp(trial, MCP23017_PORT_B)))
		return identify_plate(trial, found);
	if (!is_mcp(trial, 0))
		return check_transfers(trial);
	put_number(found, ADDR, module->address);
	return take_map(&pin_maps[MAP_MCP23008], found);
}

static unsigned char mask_of(const struct pin_map *map, enum parameter_id signal)
{
	return 1 << map->pins[signal];
}

static unsigned char data_mask(const struct pin_map *map, int nibble)
{
	unsigned char mask = 0;

	for (int bit = 0; bit < 4; bit++)
		if (nibble & 1 << bit)
			mask |= mask_of(map, PIN_D4 + bit);
	return mask;
}

/* One pulse of E. Returns the pins as they were during it. */
static unsigned char pulse_enable(struct trial *trial, unsigned char controls, int nibble)
{
	unsigned char pins = controls | data_mask(trial->map, nibble) |
			     (trial->lit_low ? 0 : mask_of(trial->map, PIN_BL));
	unsigned char seen;

	write_pins(trial, pins);
	seen = exchange(trial, pins | mask_of(trial->map, PIN_EN));
	write_pins(trial, pins);
	return seen;
}

static void send_byte(struct trial *trial, unsigned char controls, int byte)
{
	pulse_enable(trial, controls, byte >> 4);
	pulse_enable(trial, controls, byte);
}

static bool reads_nibble(struct trial *trial, int nibble)
{
	unsigned char seen = pulse_enable(trial, mask_of(trial->map, PIN_RW), 0xf);

	return (seen & data_mask(trial->map, 0xf)) == data_mask(trial->map, nibble);
}

static void initialise(struct trial *trial)
{
	/* To a 4-bit bus from any state; then two lines, display on, clear, left to right. */
	static const unsigned char nibbles[] = { 3, 3, 3, 2, 2, 8, 0, 0xc, 0, 1, 0, 6 };

	for (size_t i = 0; i < COUNT(nibbles); i++) {
		usleep(SLOWEST_US);
		pulse_enable(trial, 0, nibbles[i]);
	}
}

static int reads_back(struct trial *trial)
{
	static const unsigned char addresses[] = { 0x25, 0x4a };
	bool right = true;

	initialise(trial);
	for (size_t i = 0; i < COUNT(addresses) && right; i++) {
		send_byte(trial, 0, SET_ADDRESS | addresses[i]);
		right &= reads_nibble(trial, addresses[i] >> 4);
		right &= reads_nibble(trial, addresses[i]);
	}
	return check_transfers(trial) ?: right;
}

static int show_hello_and_ask(struct trial *trial, const char *question)
{
	initialise(trial);
	for (const char *letter = "Hello"; *letter; letter++)
		send_byte(trial, mask_of(trial->map, PIN_RS), *letter);
	return check_transfers(trial) ?: confirm(trial->dialogue, true, "%s", question);
}

static int says_hello(struct trial *trial)
{
	return show_hello_and_ask(trial,
				  "Turn the contrast from end to end. Does the panel say Hello?");
}

/* With every pin high the panel drives the data lines, and it lets go when E falls. */
static bool releases_data_lines(struct trial *trial, const struct pin_map *map)
{
	unsigned char data = data_mask(map, 0xf);

	return (exchange(trial, 0xff) & data) != data &&
	       (exchange(trial, ~mask_of(map, PIN_EN)) & data) == data;
}

/* The base of an NPN transistor drags its pin low, and means that the light is on while high. */
static bool has_npn(struct trial *trial, const struct pin_map *map)
{
	return !(exchange(trial, ~mask_of(map, PIN_EN) & ~mask_of(map, PIN_RW)) &
		 mask_of(map, PIN_BL));
}

/* Under a wrong pin map both chips drive the data lines, so the likeliest is tried first. */
static const struct pin_map *likeliest_map(struct trial *trial)
{
	const struct pin_map *common = &pin_maps[MAP_COMMON], *mjkdz = &pin_maps[MAP_MJKDZ];

	if (releases_data_lines(trial, common))
		return common;
	if (releases_data_lines(trial, mjkdz))
		return mjkdz;
	return trial->module->address == MJKDZ_ADDRESS && !has_npn(trial, common) ? mjkdz : common;
}

static int try_map(struct trial *trial, const struct pin_map *map, int (*test)(struct trial *trial))
{
	trial->map = map;
	trial->lit_low = !has_npn(trial, map);
	return test(trial);
}

/* Returns whether the test has passed with some map, which is then the trial's. */
static int try_maps(struct trial *trial, const struct pin_map *first,
		    int (*test)(struct trial *trial))
{
	int ret = try_map(trial, first, test);

	for (const struct pin_map *map = pin_maps; map->interface && !ret; map++)
		if (map != first && map->interface == &interfaces[VIA_PCF8574])
			ret = try_map(trial, map, test);
	return ret;
}

/* has_npn() is wrong about a board with a FET or a pull-up on the light's pin. */
static int ask_light(struct trial *trial)
{
	int lit = show_hello_and_ask(trial, "Look at the backlight. Is the panel lit?");

	if (!lit) {
		trial->lit_low = !trial->lit_low;
		lit = show_hello_and_ask(trial, "Is it lit now?");
	}
	if (!lit) {
		trial->lit_low = !trial->lit_low;
		puts("The backlight needs the jumper at the backpack's edge.");
	}
	return lit;
}

int ask_pins(struct dialogue *dialogue, struct description *panel, const char *question)
{
	int ret;

	while (!(ret = ask(dialogue, "", question))) {
		struct description tried = *panel;
		struct error mistake;

		if (!parse_list(&tried, dialogue->answer, &mistake) &&
		    !check_wires(&tried, &mistake)) {
			*panel = tried;
			return *dialogue->answer != '\0';
		}
		printf("That cannot be: %s.\nPlease give the whole list again, or q to stop.\n",
		       mistake.text);
	}
	return ret;
}

int identify_backpack(struct dialogue *dialogue, const struct module *module,
		      struct description *found)
{
	struct trial trial = { .dialogue = dialogue, .module = module };
	const struct pin_map *first;
	int ret;

	if (ioctl(module->bus->fd, I2C_SLAVE, module->address))
		trial.failure = errno;
	if (module->kind == MCP23008 || module->kind == PLATE || !is_pcf8574(&trial))
		return identify_mcp(&trial, found);

	put_number(found, ADDR, module->address);
	first = likeliest_map(&trial);
	ret = try_maps(&trial, first, reads_back);
	if (!ret) {
		puts("It cannot be read back, so its wiring is a guess.");
		ret = try_maps(&trial, first, says_hello);
	}
	if (!ret) {
		explain(dialogue,
			"It is no board that I know. Trace which of the chip's pins, P0 to P7, leads to\n"
			"each of the panel's: pin_rs, pin_rw, pin_en, pin_d4 to pin_d7, and pin_bl.");
		return ask_pins(dialogue, found,
				"Its pins, as in pin_rs=3,pin_en=1,pin_d4=2 (Enter gives up):");
	}

	ret = ret < 0 ? ret : ask_light(&trial);
	if (ret < 0)
		return ret;
	take_map(trial.map, found);
	if (trial.lit_low != trial.map->lit_low)
		put_number(found, BL_ACTIVE_LOW, trial.lit_low);
	return 1;
}
