// SPDX-License-Identifier: MIT
/* Finds what on an I2C bus may be a panel, without giving any device a byte. */
#include <err.h>
#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "adapters.h"
#include "overlay.h"
#include "setup.h"
#include "system.h"
#include "target.h"

#define PATIENCE_MS	2000
#define STEP_MS		50

/* Successive reads go round an MCP230xx's registers. This is twice round the larger chip. */
#define SAMPLE_SIZE	44
#define MCP23008_PERIOD	11
#define MCP23017_PERIOD	22
#define LAST_MCP	0x27

/* Backpacks are at 0x20 to 0x27, and at 0x38 to 0x3f. */
#define MAX_MODULES	16

/* A read cannot tell these from an expander: an OLED, too, gives one byte over and over. */
static const struct lookalike {
	int address;
	const char *name;
} lookalikes[] = {
	{ 0x23, "a BH1750 light sensor" },
	{ 0x38, "an AHT20 humidity sensor" },
	{ 0x39, "an APDS-9960 or TSL2561 light sensor" },
	{ 0x3c, "an SSD1306 OLED" },
	{ 0x3d, "an SSD1306 OLED" },
};

static int switch_header_bus_on(const struct plan *plan)
{
	struct problem ignored;
	int number = -1;

	if (!run_quietly("dtparam", "i2c_arm=on", NULL) && !overlay_enable_header_bus())
		return -1;
	puts("The header's I2C bus is switched on.");
	for (int ms = 0; ms < PATIENCE_MS && number < 0; ms += STEP_MS) {
		usleep(STEP_MS * 1000);
		number = plan_adapter(plan, &ignored);
	}
	return number;
}

int open_bus(const struct setup *setup)
{
	struct problem ignored;
	int number = plan_adapter(&setup->plan, &ignored), bus;

	if (number < 0 && setup->live && targets_header_bus(&setup->plan))
		number = switch_header_bus_on(&setup->plan);
	if (number < 0 && setup->request->bus)
		number = find_adapter(setup->request->bus, "", &ignored);
	if (number < 0)
		return -1;

	bus = open_adapter(number);
	if (bus < 0 && setup->live && run_quietly("modprobe", "i2c-dev", NULL))
		bus = open_adapter(number);
	if (bus < 0 && errno == EACCES)
		errx(EXIT_FAILURE, "the I2C bus is closed to you. Use sudo.");
	if (bus < 0)
		printf("There is no /dev/i2c-%d: a search needs the module i2c-dev.\n", number);
	return bus;
}

/* SMBus's transfers are those that every adapter has, also a PC's. */
static int transfer(int bus, int direction, unsigned char command, int size,
		    union i2c_smbus_data *data)
{
	struct i2c_smbus_ioctl_data arguments = { direction, command, size, data };

	return ioctl(bus, I2C_SMBUS, &arguments);
}

int bus_read(int bus)
{
	union i2c_smbus_data data = {};

	return transfer(bus, I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, &data) ?: data.byte;
}

int bus_write(int bus, unsigned char byte)
{
	return transfer(bus, I2C_SMBUS_WRITE, byte, I2C_SMBUS_BYTE, NULL);
}

int bus_write_register(int bus, unsigned char number, unsigned char value)
{
	union i2c_smbus_data data = { .byte = value };

	return transfer(bus, I2C_SMBUS_WRITE, number, I2C_SMBUS_BYTE_DATA, &data);
}

static bool adapter_can(int bus, unsigned long function)
{
	unsigned long functions = 0;

	ioctl(bus, I2C_FUNCS, &functions);
	return functions & function;
}

enum presence probe_address(int bus, int address)
{
	if (ioctl(bus, I2C_SLAVE, address))
		return HELD_BY_DRIVER;
	if (adapter_can(bus, I2C_FUNC_SMBUS_QUICK))
		return transfer(bus, I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK, NULL) ? ABSENT : PRESENT;
	/* Some USB adapters cannot send an address alone, and a module at 0x3e must not be read. */
	if (address == NATIVE_ADDRESS)
		return UNKNOWN;
	return bus_read(bus) < 0 ? ABSENT : PRESENT;
}

static bool read_sample(int bus, unsigned char *sample)
{
	if (adapter_can(bus, I2C_FUNC_I2C))
		return read(bus, sample, SAMPLE_SIZE) == SAMPLE_SIZE;
	for (int i = 0; i < SAMPLE_SIZE; i++) {
		int byte = bus_read(bus);

		if (byte < 0)
			return false;
		sample[i] = byte;
	}
	return true;
}

static bool repeats(const unsigned char *sample, int period)
{
	return !memcmp(sample, sample + period, SAMPLE_SIZE - period);
}

static void classify(struct module *module)
{
	unsigned char sample[SAMPLE_SIZE] = {};

	for (size_t i = 0; i < COUNT(lookalikes); i++)
		if (lookalikes[i].address == module->address)
			module->doubt = lookalikes[i].name;

	if (module->address == NATIVE_ADDRESS) {
		module->kind = NATIVE;
		return;
	}
	if (!read_sample(module->bus, sample))
		return;

	if (repeats(sample, 1))
		module->kind = EXPANDER;
	else if (repeats(sample, MCP23008_PERIOD) && module->address <= LAST_MCP)
		module->kind = MCP23008;
	else if (repeats(sample, MCP23017_PERIOD) && module->address <= LAST_MCP)
		module->kind = PLATE;
}

static bool is_candidate(int bus, int address, bool given)
{
	enum presence presence = probe_address(bus, address);

	if (presence == HELD_BY_DRIVER)
		printf("A driver holds 0x%02x, which is left alone. %s\n", address,
		       "If you have attached it, detach it first.");
	if (presence == UNKNOWN && !given)
		printf("This adapter cannot look at 0x%02x. For a module there, give --address.\n",
		       address);
	return presence == PRESENT || (presence == UNKNOWN && given);
}

static int scan(int bus, int address, struct module *modules)
{
	bool given = address != NOT_GIVEN;
	int count = 0;

	for (int i = 0; i < (given ? 1 : MAX_MODULES); i++) {
		struct module module = { .bus = bus, .address = (i < 8 ? 0x20 : 0x30) + i };

		if (given)
			module.address = address;
		if (!is_candidate(bus, module.address, given))
			continue;

		classify(&module);
		if (given)
			module.doubt = NULL;
		if (!module.kind)
			printf("The device at 0x%02x is not a backpack.\n", module.address);
		else if (module.doubt)
			printf("The device at 0x%02x may be a backpack, but is more often %s.\n",
			       module.address, module.doubt);
		else
			printf("The device at 0x%02x looks like %s.\n", module.address,
			       module.kind == NATIVE ? "a module that needs no backpack" :
			       module.kind == PLATE ? "Adafruit's plate" : "a backpack");
		if (module.kind)
			modules[count++] = module;
	}
	return count;
}

bool find_module(int bus, int address, struct module *module)
{
	struct module modules[MAX_MODULES];
	int count = scan(bus, address, modules), likely = 0;

	for (int i = 0; i < count; i++)
		likely += !modules[i].doubt;
	if (likely > 1 && !may_ask())
		errx(EXIT_FAILURE, "there are %d modules. Choose one with --address.", likely);

	/* The likely ones are offered first. */
	for (int doubted = 0; doubted <= 1; doubted++) {
		for (int i = 0; i < count; i++) {
			*module = modules[i];
			if (!!module->doubt == doubted &&
			    confirm(!doubted, "Is the panel at 0x%02x, and may I write to it?",
				    module->address))
				return !ioctl(bus, I2C_SLAVE, module->address);
		}
	}
	return false;
}
