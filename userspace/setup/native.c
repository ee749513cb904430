// SPDX-License-Identifier: MIT
/* Tells the modules with no backpack apart: by their light's chip, or else by asking. */
#include <err.h>
#include <linux/i2c-dev.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>

#include "setup.h"

#define A00		LCD1602_ROM_A00
#define SITRONIX	LCD1602_ROM_SITRONIX

/* The first is harmless to all the others, and so the default. */
static const struct product {
	const char *parameter;
	const char *name;
	int light_address;
	unsigned int rom;
} products[] = {
	{ "grove", "Grove's one-colour module, or another with an AiP31068", 0, A00 },
	{ "aqm1602", "an AQM1602 on 3.3 V", 0, SITRONIX },
	{ "aqm1602_5v", "an AQM1602, or another ST7032, on 5 V", 0, SITRONIX },
	{ "aqm0802", "an AQM0802", 0, SITRONIX },
	{ "midas", "a Midas module, or another ST7032, on 3.3 V", 0, SITRONIX },
	{ "newhaven", "Newhaven's C0216CiZ", 0, SITRONIX },
	{ "waveshare_rgb", "Waveshare's RGB module, or DFRobot's V1.0", 0x60, A00 },
	{ "waveshare", "Waveshare's one-colour module, or DFRobot's V1.1", 0x6b, A00 },
	{ "grove_rgb", "Grove's RGB module, up to v4", 0x62, A00 },
	{ "grove_rgb_v5", "Grove's RGB module, v5", 0x30, A00 },
	{ "dfrobot_v2", "DFRobot's RGB module, V2.0", 0x2d, A00 },
};

static const struct product *find_by_light(int bus)
{
	for (const struct product *p = products; p < products + COUNT(products); p++)
		if (p->light_address && bus >= 0 && answers(bus, p->light_address) &&
		    confirm(true, "There is a chip at 0x%02x too. Is it the light of %s?",
			    p->light_address, p->name))
			return p;
	return NULL;
}

/* Gives NULL for a backpack. */
static const struct product *ask_product(void)
{
	size_t count = 0, choice;

	puts("It cannot be read, and has no chip for its light that would tell what it is.");
	for (; !products[count].light_address; count++)
		printf("  %zu  %s\n", count + 1, products[count].name);
	printf("  %zu  a backpack with a PCF8574A\n", count + 1);
	do
		choice = strtoul(ask("1", "Which is it?"), NULL, 10) - 1;
	while (choice > count);
	return choice < count ? &products[choice] : NULL;
}

/* Writes to nothing. Returns false, with the module selected again, if it is a backpack. */
bool identify_native(const struct module *module, struct plan *plan)
{
	const struct product *product = find_by_light(module->bus) ?: ask_product();

	if (module->bus >= 0 && ioctl(module->bus, I2C_SLAVE, module->address))
		err(EXIT_FAILURE, "0x%02x", module->address);
	if (!product)
		return false;

	printf("It is taken for %s.\n", product->name);
	plan_add(plan, "%s", product->parameter);
	plan->rom = product->rom;
	return true;
}
