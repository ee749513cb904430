// SPDX-License-Identifier: MIT
/* Finds what on an I2C bus may be a panel, without giving any device a byte. */
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "search.h"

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

/* SMBus's transfers are those that every adapter has, also a PC's. */
static int transfer(const struct bus *bus, int direction, unsigned char command, int size,
		    union i2c_smbus_data *data)
{
	struct i2c_smbus_ioctl_data arguments = { direction, command, size, data };

	return ioctl(bus->fd, I2C_SMBUS, &arguments);
}

int bus_read(const struct bus *bus)
{
	union i2c_smbus_data data = {};

	return transfer(bus, I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, &data) ?: data.byte;
}

int bus_write(const struct bus *bus, unsigned char byte)
{
	return transfer(bus, I2C_SMBUS_WRITE, byte, I2C_SMBUS_BYTE, NULL);
}

int bus_write_register(const struct bus *bus, unsigned char number, unsigned char value)
{
	union i2c_smbus_data data = { .byte = value };

	return transfer(bus, I2C_SMBUS_WRITE, number, I2C_SMBUS_BYTE_DATA, &data);
}

static bool adapter_can(const struct bus *bus, unsigned long function)
{
	unsigned long functions = 0;

	ioctl(bus->fd, I2C_FUNCS, &functions);
	return functions & function;
}

enum presence probe_address(const struct bus *bus, int address, bool may_read)
{
	if (ioctl(bus->fd, I2C_SLAVE, address))
		return HELD_BY_DRIVER;
	if (bus->adapter.knock == KNOCK_QUICK && adapter_can(bus, I2C_FUNC_SMBUS_QUICK))
		return transfer(bus, I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK, NULL) ? ABSENT : PRESENT;
	if (may_read)
		return bus_read(bus) < 0 ? ABSENT : PRESENT;
	if (bus->adapter.knock == KNOCK_EMPTY_WRITE)
		return write(bus->fd, "", 0) ? ABSENT : PRESENT;
	return UNKNOWN;
}

static bool read_sample(const struct bus *bus, unsigned char *sample)
{
	if (adapter_can(bus, I2C_FUNC_I2C))
		return read(bus->fd, sample, SAMPLE_SIZE) == SAMPLE_SIZE;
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

static bool is_candidate(const struct bus *bus, int address, bool given)
{
	enum presence presence = probe_address(bus, address, address != NATIVE_ADDRESS);

	if (presence == HELD_BY_DRIVER)
		printf("A driver holds 0x%02x, which is left alone. %s\n", address,
		       "If you have attached it, detach it first.");
	if (presence == UNKNOWN && !given)
		printf("This adapter cannot look at 0x%02x. For a module there, give --address.\n",
		       address);
	return presence == PRESENT || (presence == UNKNOWN && given);
}

static int scan(const struct bus *bus, int address, struct module *modules)
{
	bool given = address != ANY_ADDRESS;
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

int find_module(struct dialogue *dialogue, const struct bus *bus, int address,
		struct module *module)
{
	struct module modules[MAX_MODULES];
	int count = scan(bus, address, modules), likely = 0, ret = 0;

	for (int i = 0; i < count; i++)
		likely += !modules[i].doubt;
	if (likely > 1 && dialogue->silent)
		return fail(dialogue->error, ERROR_OTHER,
			    "there are %d modules. Choose one with --address.", likely);

	/* The likely ones are offered first. */
	for (int doubted = 0; doubted <= 1; doubted++) {
		for (int i = 0; i < count && !ret; i++) {
			*module = modules[i];
			if (!!module->doubt == doubted)
				ret = confirm(dialogue, !doubted,
					      "Is the panel at 0x%02x, and may I write to it?",
					      module->address);
		}
	}
	return ret;
}
