// SPDX-License-Identifier: MIT
/* Tells the modules with no backpack apart: by their light's chip, or else by asking. */
#include "search.h"

static enum presence probe_light(const struct bus *bus, const struct product *product)
{
	if (!product->light_address || bus->fd < 0)
		return ABSENT;
	/* A read is the last resort, as not all of these chips are made to be read. */
	return probe_address(bus, product->light_address,
			     !product->read_hangs_light && bus->adapter.knock != KNOCK_EMPTY_WRITE);
}

/* These return whether they have found the product. */

static int find_by_light(struct dialogue *dialogue, const struct bus *bus,
			 const struct product **found)
{
	int ret = 0;

	for (const struct product *at = products; at->interface && !ret; at++) {
		*found = at;
		if (probe_light(bus, at) == PRESENT)
			ret = confirm(dialogue, true,
				      "There is a chip at 0x%02x too. Is it the light of %s?",
				      at->light_address, at->title);
	}
	return ret;
}

static int ask_product(struct dialogue *dialogue, const struct bus *bus,
		       const struct product **found)
{
	const struct product *offered[MAX_PARAMETERS] = {};
	int count = 0, choice;

	puts("It cannot be read, and has no chip for its light that would tell what it is.");
	for (const struct product *product = products; product->interface; product++) {
		if (product->title && !product->light_chip) {
			offered[count++] = product;
			printf("  %d  %s\n", count, product->title);
		}
	}
	printf("  %d  a backpack with a PCF8574A\n", ++count);
	for (const struct product *product = products; product->interface; product++) {
		if (product->read_hangs_light && probe_light(bus, product) == UNKNOWN) {
			offered[count++] = product;
			printf("  %d  %s\n", count, product->title);
		}
	}
	explain(dialogue,
		"Look for the name printed on the module, and at the voltage that you give it.");
	choice = ask_number(dialogue, 1, count, "Which is it?");
	if (choice < 0)
		return choice;
	*found = offered[choice - 1];
	return !!*found;
}

int identify_native(struct dialogue *dialogue, const struct module *module,
		    struct description *found)
{
	const struct product *product = products;
	int ret = find_by_light(dialogue, module->bus, &product) ?:
		  ask_product(dialogue, module->bus, &product);

	if (ret <= 0)
		return ret;
	/* Waveshare drives its light at 42 mA, which would overload DFRobot's on the same chip. */
	if (product->brighter) {
		explain(dialogue,
			"Look for the maker's name on the board. If you are unsure, answer n.");
		ret = confirm(dialogue, false,
			      "Is it Waveshare's, whose light may be driven brighter?");
		if (ret < 0)
			return ret;
	}

	put_switch(found, product->brighter && ret ? find_parameter(product->brighter) :
						     &product->parameter);
	printf("It is taken for %s.\n", product_of(found)->title);
	return 1;
}
