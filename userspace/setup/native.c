// SPDX-License-Identifier: MIT
/* Tells the modules with no backpack apart: by their light's chip, or else by asking. */
#include <err.h>
#include <linux/i2c-dev.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>

#include "setup.h"

/* The first is the default, since its start-up sequence harms none of the others. */
static const struct product {
	const char *parameter;
	const char *name;
	int light_address;
} products[] = {
	{ "grove", "Grove's one-colour module, or another with an AiP31068", 0 },
	{ "aqm1602", "an AQM1602, or another ST7032, on 3.3 V", 0 },
	{ "aqm1602_5v", "an AQM1602, or another ST7032, on 5 V", 0 },
	{ "aqm0802", "an AQM0802", 0 },
	{ "midas", "a Midas module", 0 },
	{ "newhaven", "Newhaven's C0216CiZ", 0 },
	{ "waveshare_rgb", "Waveshare's RGB module, or DFRobot's V1.0", 0x60 },
	{ "waveshare", "Waveshare's one-colour module, or DFRobot's V1.1", 0x6b },
	{ "grove_rgb", "Grove's RGB module, up to v4", 0x62 },
	{ "grove_rgb_v5", "Grove's RGB module, v5", 0x30 },
	{ "dfrobot_v2", "DFRobot's RGB module, V2.0", 0x2d },
};

static const struct product waveshare_mono = {
	"waveshare_mono", "Waveshare's one-colour module", 0x6b
};

static const struct product *find_by_light(int bus)
{
	for (const struct product *p = products; p < products + COUNT(products); p++)
		if (p->light_address && bus >= 0 &&
		    probe_address(bus, p->light_address) == PRESENT &&
		    confirm(true, "There is a chip at 0x%02x too. Is it the light of %s?",
			    p->light_address, p->name))
			return p;
	return NULL;
}

/* Waveshare drives its light at 42 mA, which would overload DFRobot's on the same chip. */
static const struct product *ask_maker(const struct product *either)
{
	explain("Look for the maker's name on the board. If you are unsure, answer n.");
	return confirm(false, "Is it Waveshare's, whose light may be driven brighter?") ?
	       &waveshare_mono : either;
}

/* Gives NULL for a backpack. */
static const struct product *ask_product(void)
{
	size_t count = 0, choice;

	puts("It cannot be read, and has no chip for its light that would tell what it is.");
	for (; !products[count].light_address; count++)
		printf("  %zu  %s\n", count + 1, products[count].name);
	printf("  %zu  a backpack with a PCF8574A\n", count + 1);
	explain("Look for the name printed on the module, and at the voltage that you give it.");
	choice = ask_number(1, count + 1, "Which is it?") - 1;
	return choice < count ? &products[choice] : NULL;
}

bool identify_native(const struct module *module, struct plan *plan)
{
	const struct product *product = find_by_light(module->bus) ?: ask_product();

	if (module->bus >= 0 && ioctl(module->bus, I2C_SLAVE, module->address))
		err(EXIT_FAILURE, "0x%02x", module->address);
	if (!product)
		return false;
	if (product->light_address == waveshare_mono.light_address)
		product = ask_maker(product);

	printf("It is taken for %s.\n", product->name);
	plan_add(plan, "%s", product->parameter);
	return true;
}
