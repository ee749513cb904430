// SPDX-License-Identifier: MIT
/* Finds the bus, and what on it may be a panel, without giving any device a byte. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "boot.h"
#include "input.h"
#include "setup.h"

#define ADAPTERS	"/sys/bus/i2c/devices/i2c-"
#define HEADER_BUS	1
#define LAST_SWITCH	6
#define PATIENCE_MS	2000
#define STEP_MS		50

/* Twice round an MCP23017's registers. */
#define SAMPLE_SIZE	44
#define MCP23008_PERIOD	11
#define MCP23017_PERIOD	22

#define MAX_MODULES	16

/* A read cannot tell these from an expander: an OLED, too, gives one byte over and over. */
static const struct lodger {
	int address;
	const char *name;
} lodgers[] = {
	{ 0x23, "a BH1750 light sensor" },
	{ 0x38, "an AHT20 humidity sensor" },
	{ 0x39, "an APDS-9960 or TSL2561 light sensor" },
	{ 0x3c, "an SSD1306 OLED" },
	{ 0x3d, "an SSD1306 OLED" },
};

/* The folder of an adapter's node, to be freed; or NULL. */
static char *node_of(int number)
{
	char *link = format_string(ADAPTERS "%d/of_node", number), *node = realpath(link, NULL);

	free(link);
	return node;
}

/* Its number is not 1 on every kernel. */
static int header_bus(void)
{
	char *header = labelled_node("i2c1");
	int found = -1;
	glob_t adapters;

	glob(ADAPTERS "*", 0, NULL, &adapters);
	for (size_t i = 0; header && i < adapters.gl_pathc; i++) {
		int number = strtol(adapters.gl_pathv[i] + strlen(ADAPTERS), NULL, 10);
		char *node = node_of(number);

		if (node && !strcmp(node, header))
			found = number;
		free(node);
	}
	globfree(&adapters);
	free(header);
	return found;
}

/* The number alone will not do: bus 3 may be i2c-gpio's /i2c@3, and not the chip's own. */
static void name_bus(int number, struct plan *plan)
{
	char *node = node_of(number), name[16], alias[256] = "";
	const char *path = node ? node + strlen(DEVICE_TREE) : NULL;

	snprintf(name, sizeof(name), "i2c%d", number);
	read_attribute(DEVICE_TREE "/aliases", name, alias, sizeof(alias));

	if (path && number != header_bus() && (strcmp(path, alias) != 0 || number > LAST_SWITCH))
		plan_add(plan, "i2c-path=%s", path);
	else if (!path && number > LAST_SWITCH)
		errx(EXIT_FAILURE, "there is no bus %d. Load its own overlay first.", number);
	else if (number != (path ? header_bus() : HEADER_BUS))
		plan_add(plan, "%s", name);
	free(node);
}

static int open_bus(int number)
{
	char path[32];

	snprintf(path, sizeof(path), "/dev/i2c-%d", number);
	return open(path, O_RDWR | O_CLOEXEC);
}

/* Puts the bus into the plan, and returns it open; or -1 if it is not to be had. */
int find_bus(const struct options *options, bool may_change, struct plan *plan)
{
	bool header = options->bus == NOT_GIVEN ||
		      (options->bus == HEADER_BUS && access(ADAPTERS "1", F_OK));
	int number = header ? header_bus() : options->bus, bus;

	if (options->bus != NOT_GIVEN)
		name_bus(options->bus, plan);

	if (may_change && number < 0 && switch_header_bus_on()) {
		puts("The header's I2C bus is switched on.");
		for (int ms = 0; ms < PATIENCE_MS && number < 0; ms += STEP_MS) {
			usleep(STEP_MS * 1000);
			number = header_bus();
		}
	}
	if (number < 0 && header && options->bus != NOT_GIVEN)
		number = options->bus;

	bus = open_bus(number);
	if (bus < 0 && may_change && run(true, "modprobe", "i2c-dev", NULL))
		bus = open_bus(number);
	if (bus < 0 && errno == EACCES)
		errx(EXIT_FAILURE, "the I2C bus is closed to you. Use sudo.");
	return bus;
}

/* Sends the address alone. This fails too where a kernel driver holds it. */
bool answers(int bus, int address)
{
	struct i2c_smbus_ioctl_data quick = { I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK, NULL };

	if (!ioctl(bus, I2C_SLAVE, address))
		return !ioctl(bus, I2C_SMBUS, &quick);
	printf("A driver holds 0x%02x, which is left alone.\n", address);
	return false;
}

static bool repeats(const unsigned char *sample, int period)
{
	return !memcmp(sample, sample + period, SAMPLE_SIZE - period);
}

static void examine(struct module *module)
{
	unsigned char sample[SAMPLE_SIZE] = {};

	for (size_t i = 0; i < COUNT(lodgers); i++)
		if (lodgers[i].address == module->address)
			module->doubt = lodgers[i].name;

	if (module->address == NATIVE_ADDRESS) {
		module->kind = NATIVE;
		return;
	}
	if (read(module->bus, sample, sizeof(sample)) != sizeof(sample))
		return;

	if (repeats(sample, 1))
		module->kind = EXPANDER;
	else if (repeats(sample, MCP23008_PERIOD) && module->address < 0x28)
		module->kind = MCP23008;
	else if (repeats(sample, MCP23017_PERIOD) && module->address < 0x28)
		module->kind = PLATE;
}

static int scan(int bus, const struct options *options, struct module *modules)
{
	bool given = options->address != NOT_GIVEN;
	int count = 0;

	for (int i = 0; i < (given ? 1 : MAX_MODULES); i++) {
		struct module module = { .bus = bus, .address = (i < 8 ? 0x20 : 0x30) + i };

		if (given)
			module.address = options->address;
		if (!answers(bus, module.address))
			continue;

		examine(&module);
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

/* Returns whether there is one that may be written to, and selects it on the bus. */
bool find_module(int bus, const struct options *options, struct module *module)
{
	struct module modules[MAX_MODULES];
	int count = scan(bus, options, modules), likely = 0;

	for (int i = 0; i < count; i++)
		likely += !modules[i].doubt;
	if (likely > 1 && !may_ask())
		errx(EXIT_FAILURE, "there are %d modules. Choose one with --address.", likely);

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
