// SPDX-License-Identifier: MIT
/* Works out how the panel is wired, on the bus or chip that place.c has chosen. */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "parameters.h"
#include "properties.h"
#include "setup.h"

/* A plan with the same place, and no parameter. */
static struct plan blank_plan(const struct plan *plan)
{
	struct plan blank = *plan;

	blank.count = 0;
	return blank;
}

/* Replaces the plan's wiring, and keeps whatever else can work with the new one. */
static void rewire(struct plan *plan, const struct plan *found)
{
	static const char *const need_wiring[] = { "busy_flag", "controller" };
	struct problem problem, left;
	struct plan rewired = *plan;

	plan_unset_topics(&rewired, TOPICS_WIRING);
	for (int i = 0; i < found->count; i++)
		plan_set(&rewired, "%s", found->parameters[i]);

	for (size_t i = 0; i < COUNT(need_wiring) && !check_plan_wiring(&rewired, &problem); i++) {
		struct plan without = rewired;

		if (plan_get(found, need_wiring[i]) || !plan_unset(&without, need_wiring[i]) ||
		    (!check_plan_wiring(&without, &left) && !strcmp(left.text, problem.text)))
			continue;
		printf("The stored %s is left out: %s.\n", need_wiring[i], problem.text);
		rewired = without;
	}

	/* The same settings in another order are no reason to rewrite the file. */
	for (int i = 0; i < rewired.count && rewired.count == plan->count; i++) {
		const char *value = plan_get(plan, rewired.parameters[i]);

		if (!value || strcmp(value, setting_value(rewired.parameters[i])) != 0)
			break;
		if (i + 1 == rewired.count)
			return;
	}
	*plan = rewired;
}

bool ask_pins(struct plan *plan, const char *question)
{
	for (;;) {
		const char *answer = ask("", "%s", question);
		struct plan tried = *plan;
		struct problem problem;

		if (plan_set_list(&tried, answer, &problem) &&
		    check_plan_wiring(&tried, &problem)) {
			*plan = tried;
			return *answer;
		}
		printf("That cannot be: %s.\nPlease give the whole list again, or q to stop.\n",
		       problem.text);
	}
}

static void choose_pins(struct setup *setup)
{
	const char *given = setup->request->gpio;
	struct plan found = blank_plan(&setup->plan);
	bool named = given || setup->request->chip;
	struct problem problem;

	if (setup->keeps_pins || (named && !(given && *given) && setup->same_place))
		return;

	if (given && !plan_set_list(&found, given, &problem))
		usage_error("%s", problem.text);
	if (!given) {
		explain("The usual pins are pin_rs=20, pin_en=21, pin_d4=6, pin_d5=13, pin_d6=19,\n"
			"pin_d7=26, with R/W at ground. These are the chip's line numbers (on a\n"
			"Raspberry Pi, BCM numbers), and not places on the header.");
		ask_pins(&found, "Any that differ, in the same form (Enter for none):");
	}
	rewire(&setup->plan, &found);
}

/* Returns whether the stored wiring stays. That spares the module the writes that identify it. */
static bool keeps_stored_module(const struct setup *setup, int bus)
{
	int wanted = setup->request->address, address = plan_number(&setup->plan, "reg");
	char *wiring;
	bool same;

	if (!setup->same_place || (wanted != NOT_GIVEN && wanted != address))
		return false;
	/* A module that needs ignore_nak never seems to answer. */
	if (bus >= 0 && !plan_number(&setup->plan, "ignore-nak") &&
	    probe_address(bus, address) == ABSENT) {
		printf("The stored module, at 0x%02x, does not answer.\n", address);
		return false;
	}

	wiring = plan_list(&setup->plan, TOPICS_WIRING);
	explain("The stored module is at 0x%02x, as '%s'.", address, wiring);
	same = confirm(true, "Is it still the same module?");
	free(wiring);
	return same;
}

static void identify(const struct module *module, bool dry_run, struct plan *found)
{
	if (module->kind == NATIVE && identify_native(module, found))
		return;

	if (module->bus < 0) {
		puts("There is no I2C bus to look at, so this is taken for the common backpack.");
		plan_add(found, "addr=0x%02x", module->address);
	} else if (dry_run && module->kind != PLATE) {
		puts("A dry run writes nothing to it, so its chip and wiring are not worked out.");
		plan_add(found, "addr=0x%02x", module->address);
	} else if (!identify_backpack(module, found)) {
		errx(EXIT_FAILURE, "the device at 0x%02x is no backpack that I can drive.",
		     module->address);
	}
}

static bool search_bus(struct setup *setup, int bus)
{
	int address = setup->request->address;
	struct plan found = blank_plan(&setup->plan);
	struct module module = {
		.bus = bus,
		.address = address,
		.kind = address == NATIVE_ADDRESS ? NATIVE : EXPANDER,
	};

	if (bus < 0 && address == NOT_GIVEN) {
		puts("There is no I2C bus to look at. --address names a backpack without one.");
		return false;
	}
	if (bus >= 0 && !find_module(bus, address, &module)) {
		if (address != NOT_GIVEN)
			errx(EXIT_FAILURE, "there is no module at 0x%02x.", address);
		return false;
	}
	identify(&module, setup->request->dry_run, &found);
	rewire(&setup->plan, &found);
	return true;
}

static bool choose_module(struct setup *setup)
{
	int bus = open_bus(setup);
	bool found = keeps_stored_module(setup, bus) || search_bus(setup, bus);

	if (bus >= 0)
		close(bus);
	return found;
}

void choose_wiring(struct setup *setup)
{
	if (setup->plan.wiring == ON_I2C) {
		if (choose_module(setup))
			return;
		if (!may_ask())
			errx(EXIT_FAILURE, "no module was found. For GPIOs, give --gpio.");

		explain("No module was found. A module has 4 wires; a bare panel has 10 or more.");
		if (!confirm(false, "Is the panel wired straight to GPIOs?"))
			errx(EXIT_FAILURE, "no module answers, so nothing is changed.\n%s",
			     "Check its power, ground, SDA and SCL. On a Raspberry Pi, SDA is header\n"
			     "pin 3 and SCL is pin 5.");
		choose_chip(setup);
	}
	choose_pins(setup);
}
