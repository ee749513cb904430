// SPDX-License-Identifier: MIT
/*
 * Chooses where the panel is. Where an overlay fits, that is the header unless the user says
 * otherwise. Elsewhere the user must choose: a PC's SMBus has chips that a scan can harm.
 */
#include "setup.h"

/* Moves the panel between I2C and GPIOs, and keeps the settings that suit both. */
static void set_wiring(struct description *panel, enum connection wiring)
{
	struct description moved = { .wiring = wiring };

	if (panel->wiring == wiring)
		return;
	for (const struct setting *at = panel->settings; at < panel->settings + panel->count; at++)
		if (!(at->parameter->topic & TOPICS_WIRING) && !at->parameter->only_on)
			put_setting(&moved, at);
	*panel = moved;
}

static int print_chips(struct error *error)
{
	auto_paths folders = find_paths(CHIP_FOLDERS);
	struct chip chip;
	int count = 0;

	for (char **folder = folders; *folder; folder++) {
		if (!read_chip(*folder, &chip))
			continue;
		if (!count++)
			printf("%s %s\n", "These are the GPIO chips.",
			       "The board's manual tells which has the panel's pins.");
		printf("  %-24s %u lines\n", chip.label, chip.lines);
	}
	return count ? 0 : fail(error, ERROR_ABSENT,
				"there is no GPIO chip, or none that is open to you. Use sudo.");
}

static int ask_chip(struct setup *setup, struct chip *chip)
{
	struct dialogue *dialogue = &setup->dialogue;
	int ret = print_chips(&setup->error);

	if (!ret && dialogue->silent)
		return fail(&setup->error, ERROR_OTHER, "name the GPIO chip with --chip.");
	while (!ret) {
		ret = ask(dialogue, "", "Which chip is the panel on (its label):");
		if (ret || !find_chip(dialogue->answer, chip, &setup->error))
			break;
		puts("Please type one of the labels above, or q to stop.");
	}
	return ret;
}

int choose_chip(struct setup *setup)
{
	const struct description *stored = setup->target.stored;
	struct description *panel = &setup->panel;
	const char *label = setup->request->chip;
	struct chip chip;
	int ret = 0;

	set_wiring(panel, ON_GPIO);
	if (label && setup->target.live && find_chip(label, &chip, &setup->error))
		return print_chips(&setup->error) ?: -ERROR_ABSENT;
	if (label) {
		snprintf(panel->chip, PLACE_SIZE, "%s", label);
	} else if (!*panel->chip && !target_takes_overlay(&setup->target, panel)) {
		/* A Raspberry Pi has only one chip that its header leads to. */
		ret = find_chip("", &chip, &setup->error) ? ask_chip(setup, &chip) : 0;
		snprintf(panel->chip, PLACE_SIZE, "%s", chip.label);
	}

	setup->same_place = stored->wiring == ON_GPIO &&
			    (!label || !strcmp(label, stored->chip) ||
			     (!*stored->chip && is_header_label(label)));
	return ret;
}

/* Returns whether an overlay can put the panel on this bus, and if so makes the panel say that. */
static bool select_for_overlay(struct setup *setup, int number, bool exists)
{
	struct description panel = setup->panel;

	/* A USB adapter has no node for an overlay to target. */
	if (exists && !setup->target.trusts_overlay &&
	    !path_exists(ADAPTER_FOLDER "%d/of_node", number))
		return false;
	*panel.bus = '\0';
	*panel.bus_parent = '\0';
	if (!select_by_overlay(&panel, number) || !target_takes_overlay(&setup->target, &panel))
		return false;
	setup->panel = panel;
	return true;
}

/* @bus is an adapter's number or name. */
static int select_bus(struct setup *setup, const char *bus)
{
	struct description *panel = &setup->panel;
	int number = find_adapter(bus, "", &setup->error);
	bool exists = number >= 0;
	struct error ignored;

	/* What is stored may have been written by hand, and is kept if it means the same. */
	if (exists && *panel->bus && panel_adapter(panel, &ignored) == number)
		return 0;
	if ((exists || bus_number(bus) >= 0) &&
	    select_for_overlay(setup, exists ? number : bus_number(bus), exists))
		return 0;
	/* With --no-load, an adapter may be named that is not plugged in yet. */
	if (!exists && (number != -ERROR_ABSENT || setup->target.live || !setup->target.file.name))
		return number;

	drop_topics(panel, TOPIC_BUS);
	*panel->bus_parent = '\0';
	snprintf(panel->bus, PLACE_SIZE, "%s", bus);
	if (exists)
		name_adapter(number, panel);
	return 0;
}

static int labelled_adapter(const char *label)
{
	auto_string node = is_raspberry_pi() ? labelled_node(label) : NULL;

	return adapter_of_node(node);
}

static void print_adapters(void)
{
	int header = labelled_adapter("i2c1"), pi5_header = labelled_adapter("rp1_i2c1");
	struct adapter adapter = { .number = -1 };
	bool any = next_adapter(&adapter);

	puts(any ? "These are the I2C buses:" :
		   "There is no I2C bus. Plug the adapter in, or switch the board's bus on.");
	for (; any; any = next_adapter(&adapter)) {
		const char *where = adapter.on_usb ? "USB" : adapter.parent;

		if (adapter.number == header || adapter.number == pi5_header)
			where = "header pins 3 and 5";
		printf("  %2d  %s (%s)\n", adapter.number, adapter.name, where);
	}
}

/* Returns 1 if the panel is on GPIOs after all. */
static int ask_bus(struct setup *setup)
{
	struct dialogue *dialogue = &setup->dialogue;
	bool is_stored = setup->target.stored->wiring == ON_I2C;
	int stored = is_stored ? panel_adapter(&setup->panel, &setup->error) : -1, ret;
	auto_string usual = stored < 0 ? format_string("%s", "") : format_string("%d", stored);

	if (dialogue->silent && *setup->panel.bus && (stored >= 0 || !setup->target.live))
		return 0;
	if (dialogue->silent && stored >= 0)
		return select_bus(setup, usual);

	print_adapters();
	if (dialogue->silent)
		return fail(&setup->error, ERROR_OTHER,
			    "no bus is searched unless you choose it. %s",
			    "Give --bus, or --gpio for a panel on GPIOs.");
	explain(dialogue,
		"Only the bus that you choose is searched. Do not guess: a search can upset the\n"
		"chips on a PC's SMBus, or on the bus of a board's power supply.");
	while (!(ret = ask(dialogue, usual, "Which bus is it on (a number, or g for GPIOs):"))) {
		if (!strcasecmp(dialogue->answer, "g"))
			return 1;
		if (*dialogue->answer && find_adapter(dialogue->answer, "", &setup->error) >= 0)
			return select_bus(setup, dialogue->answer);
		puts("Please answer with a number from the list, g for GPIOs, or q to stop.");
	}
	return ret;
}

static bool is_on_stored_bus(const struct setup *setup)
{
	const struct description *stored = setup->target.stored, *panel = &setup->panel;
	struct error ignored;
	int number = panel_adapter(panel, &ignored);

	if (stored->wiring != ON_I2C)
		return false;
	if (number >= 0)
		return number == panel_adapter(stored, &ignored);
	return !strcmp(stored->bus, panel->bus) &&
	       settings_are_equal(setting_about(stored, TOPIC_BUS),
				  setting_about(panel, TOPIC_BUS));
}

static int choose_bus(struct setup *setup)
{
	const char *bus = setup->request->bus;
	struct description *panel = &setup->panel;
	int ret = 0;

	set_wiring(panel, ON_I2C);
	if (bus)
		ret = select_bus(setup, bus);
	else if (*panel->bus || !target_takes_overlay(&setup->target, panel))
		ret = ask_bus(setup);
	if (bus && ret)
		print_adapters();
	setup->same_place = is_on_stored_bus(setup);
	return ret > 0 ? choose_chip(setup) : ret;
}

int choose_place(struct setup *setup)
{
	const struct request *request = setup->request;
	auto_string pins = list_text(&setup->panel, TOPICS_WIRING);
	int ret;

	if (request->gpio || request->chip)
		return choose_chip(setup);
	if (request->bus || request->address != ANY_ADDRESS || setup->panel.wiring != ON_GPIO)
		return choose_bus(setup);

	explain(&setup->dialogue, "The stored panel is on GPIOs, with %s.",
		*pins ? pins : "the usual pins");
	ret = confirm(&setup->dialogue, true, "Is it still wired that way?");
	if (ret < 0)
		return ret;
	setup->keeps_pins = ret;
	return ret ? choose_chip(setup) : choose_bus(setup);
}
