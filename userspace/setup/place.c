// SPDX-License-Identifier: MIT
/*
 * Chooses where the panel is. Where an overlay fits, that is the header unless the user says
 * otherwise. Elsewhere the user must choose: a PC's SMBus has chips that a scan can harm.
 */
#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "adapters.h"
#include "boot.h"
#include "parameters.h"
#include "setup.h"
#include "target.h"

/* Moves the plan between I2C and GPIOs, and keeps the parameters that both have. */
static void set_wiring(struct plan *plan, enum connection wiring)
{
	struct plan moved = { .wiring = wiring };

	if (plan->wiring == wiring)
		return;
	for (int i = 0; i < plan->count; i++) {
		const struct parameter *parameter = find_parameter(plan->parameters[i]);

		if (parameter && parameter->topic == TOPIC_OTHER && !parameter->only_on)
			plan_add(&moved, "%s", plan->parameters[i]);
	}
	*plan = moved;
}

static void print_chips(void)
{
	int count;
	struct chip *chips = list_chips(&count);

	if (!count)
		errx(EXIT_FAILURE, "there is no GPIO chip, or none that is open to you. Use sudo.");
	puts("These are the GPIO chips. The board's manual tells which has the panel's pins.");
	for (int i = 0; i < count; i++)
		printf("  %-24s %u lines\n", chips[i].label, chips[i].lines);
	free(chips);
}

static void ask_chip(struct plan *plan)
{
	struct chip chip;

	/* A Raspberry Pi has only one chip that its header leads to. */
	if (!find_chip("", &chip)) {
		print_chips();
		if (!may_ask())
			errx(EXIT_FAILURE, "name the GPIO chip with --chip.");
		while (!find_chip(ask("", "Which chip is the panel on (its label):"), &chip))
			puts("Please type one of the labels above, or q to stop.");
	}
	snprintf(plan->chip, sizeof(plan->chip), "%s", chip.label);
}

void choose_chip(struct setup *setup)
{
	const char *label = setup->request->chip;
	const struct plan *stored = &setup->storage.plan;
	struct plan *plan = &setup->plan;
	struct chip chip;

	set_wiring(plan, ON_GPIO);
	if (label && setup->live && !find_chip(label, &chip)) {
		print_chips();
		errx(EXIT_FAILURE, "no GPIO chip has the label %s", label);
	}
	if (label)
		snprintf(plan->chip, sizeof(plan->chip), "%s", label);
	else if (!*plan->chip && !storage_takes_overlay(&setup->storage, plan))
		ask_chip(plan);

	setup->same_place = stored->wiring == ON_GPIO &&
			    (!label || !strcmp(label, stored->chip) ||
			     (!*stored->chip && is_header_label(label)));
}

/* Returns whether an overlay can put the panel on this bus, and if so makes the plan say that. */
static bool select_for_overlay(struct setup *setup, int number, bool exists)
{
	char *node = adapter_node(number), *wanted = bus_parameter(number);
	char *present = plan_list(&setup->plan, TOPIC_BUS);
	/* A USB adapter has no node for an overlay to target. */
	bool usable = wanted && (node || !exists || setup->storage.for_other_system);
	struct plan plan = setup->plan;

	*plan.bus = '\0';
	*plan.bus_parent = '\0';
	if (usable && strcmp(wanted, present) != 0) {
		plan_unset_topics(&plan, TOPIC_BUS);
		if (*wanted)
			plan_add(&plan, "%s", wanted);
	}
	usable = usable && storage_takes_overlay(&setup->storage, &plan);
	if (usable)
		setup->plan = plan;
	free(present);
	free(wanted);
	free(node);
	return usable;
}

/* @bus is an adapter's number or name. */
static bool select_bus(struct setup *setup, const char *bus, struct problem *problem)
{
	struct plan *plan = &setup->plan;
	int number = find_adapter(bus, "", problem);
	bool exists = number >= 0;
	struct problem ignored;

	/* What is stored may have been written by hand, and is kept if it means the same. */
	if (exists && *plan->bus && plan_adapter(plan, &ignored) == number)
		return true;
	if ((exists || bus_number(bus) >= 0) &&
	    select_for_overlay(setup, exists ? number : bus_number(bus), exists))
		return true;
	/* With --no-load, an adapter may be named that is not plugged in yet. */
	if (!exists && (number != -ENODEV || setup->live || !setup->storage.file.path))
		return false;

	plan_unset_topics(plan, TOPIC_BUS);
	*plan->bus_parent = '\0';
	snprintf(plan->bus, sizeof(plan->bus), "%s", bus);
	if (exists)
		name_adapter(number, plan);
	return true;
}

static int labelled_adapter(const char *label)
{
	char *node = is_raspberry_pi() ? labelled_node(label) : NULL;
	int number = adapter_of_node(node);

	free(node);
	return number;
}

static void print_adapters(void)
{
	int count;
	struct adapter *adapters = list_adapters(&count);

	puts(count ? "These are the I2C buses:" :
		     "There is no I2C bus. Plug the adapter in, or switch the board's bus on.");
	for (const struct adapter *adapter = adapters; adapter < adapters + count; adapter++) {
		bool is_header = adapter->number == labelled_adapter("i2c1") ||
				 adapter->number == labelled_adapter("rp1_i2c1");
		const char *parent = adapter->on_usb ? "USB" : adapter->parent;

		printf("  %2d  %s (%s)\n", adapter->number, adapter->name,
		       is_header ? "header pins 3 and 5" : parent);
	}
	free(adapters);
}

/* Returns false if the panel is on GPIOs. */
static bool ask_bus(struct setup *setup)
{
	struct problem problem;
	bool is_stored = setup->storage.plan.wiring == ON_I2C;
	int stored = is_stored ? plan_adapter(&setup->plan, &problem) : -1;
	char usual[16] = "";

	if (stored >= 0)
		snprintf(usual, sizeof(usual), "%d", stored);
	if (!may_ask() && *setup->plan.bus && (stored >= 0 || !setup->live))
		return true;
	if (!may_ask() && stored >= 0)
		return select_bus(setup, usual, &problem);

	print_adapters();
	if (!may_ask())
		errx(EXIT_FAILURE, "no bus is searched unless you choose it. %s",
		     "Give --bus, or --gpio for a panel on GPIOs.");
	explain("Only the bus that you choose is searched. Do not guess: a search can upset the\n"
		"chips on a PC's SMBus, or on the bus of a board's power supply.");
	for (;;) {
		const char *answer = ask(usual, "Which bus is it on (a number, or g for GPIOs):");

		if (!strcasecmp(answer, "g"))
			return false;
		if (*answer && find_adapter(answer, "", &problem) >= 0)
			return select_bus(setup, answer, &problem);
		puts("Please answer with a number from the list, g for GPIOs, or q to stop.");
	}
}

static bool is_stored_bus(const struct setup *setup)
{
	const struct plan *stored = &setup->storage.plan, *plan = &setup->plan;
	char *one = plan_list(stored, TOPIC_BUS), *other = plan_list(plan, TOPIC_BUS);
	struct problem ignored;
	int number = plan_adapter(plan, &ignored);
	bool same = number >= 0 ? number == plan_adapter(stored, &ignored) :
				  !strcmp(one, other) && !strcmp(stored->bus, plan->bus);

	free(other);
	free(one);
	return stored->wiring == ON_I2C && same;
}

/* Returns false if the panel is on GPIOs after all. */
static bool choose_bus(struct setup *setup)
{
	const char *bus = setup->request->bus;
	struct plan *plan = &setup->plan;
	struct problem problem;

	set_wiring(plan, ON_I2C);
	if (bus && !select_bus(setup, bus, &problem)) {
		print_adapters();
		errx(EXIT_FAILURE, "%s", problem.text);
	}
	if (!bus && (*plan->bus || !storage_takes_overlay(&setup->storage, plan)) &&
	    !ask_bus(setup))
		return false;
	setup->same_place = is_stored_bus(setup);
	return true;
}

static bool confirm_stored_pins(const struct plan *stored)
{
	char *pins = plan_list(stored, TOPICS_WIRING);
	bool same;

	explain("The stored panel is on GPIOs, with %s.", *pins ? pins : "the usual pins");
	same = confirm(true, "Is it still wired that way?");
	free(pins);
	return same;
}

void choose_place(struct setup *setup)
{
	const struct request *request = setup->request;
	bool on_i2c = request->bus || request->address != NOT_GIVEN;

	if (!on_i2c && !request->gpio && !request->chip && setup->plan.wiring == ON_GPIO)
		setup->keeps_pins = confirm_stored_pins(&setup->plan);
	if (request->gpio || request->chip || setup->keeps_pins || !choose_bus(setup))
		choose_chip(setup);
}
