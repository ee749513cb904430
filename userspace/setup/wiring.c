// SPDX-License-Identifier: MIT
/* Works out how the panel is wired, on the bus or chip that place.c has chosen. */
#include <errno.h>
#include <unistd.h>

#include "setup.h"

#define PATIENCE_MS	2000
#define STEP_MS		50

void drop_misfits(struct description *panel, unsigned int topic, const struct description *given,
		  int (*check)(const struct description *panel, struct error *error))
{
	struct error error;

	while (check(panel, &error) && error.parameter->topic == topic &&
	       !(given && setting_for(given, error.parameter)) &&
	       drop_setting(panel, error.parameter))
		printf("The stored %s is left out: %s.\n", error.parameter->name, error.text);
}

/* A description with the same place, and no setting. */
static struct description blank_like(const struct description *panel)
{
	struct description blank = *panel;

	blank.count = 0;
	return blank;
}

/* Replaces the panel's wiring, and keeps whatever else can work with the new one. */
static void rewire(struct description *panel, const struct description *found)
{
	struct description rewired = *panel;

	drop_topics(&rewired, TOPICS_WIRING);
	for (int i = 0; i < found->count; i++)
		put_setting(&rewired, &found->settings[i]);
	drop_misfits(&rewired, TOPIC_CHIPS, found, check_wires);
	/* The same settings in another order are no reason to rewrite the file. */
	if (!panels_are_equal(panel, &rewired))
		*panel = rewired;
}

static int choose_pins(struct setup *setup)
{
	const int *usual = pin_maps[MAP_HEADER].pins;
	const char *given = setup->request->gpio;
	struct description found = blank_like(&setup->panel);
	bool named = given || setup->request->chip;
	int ret = 0;

	if (setup->keeps_pins || (named && !(given && *given) && setup->same_place))
		return 0;

	if (given && parse_list(&found, given, &setup->error))
		return fail(&setup->error, ERROR_USAGE, "%s", setup->error.text);
	if (!given) {
		explain(&setup->dialogue,
			"The usual pins are pin_rs=%d, pin_en=%d, pin_d4=%d, pin_d5=%d, pin_d6=%d,\n"
			"pin_d7=%d, with R/W at ground. These are the chip's line numbers (on a\n"
			"Raspberry Pi, BCM numbers), and not places on the header.", usual[PIN_RS],
			usual[PIN_EN], usual[PIN_D4], usual[PIN_D5], usual[PIN_D6], usual[PIN_D7]);
		ret = ask_pins(&setup->dialogue, &found,
			       "Any that differ, in the same form (Enter for none):");
	}
	if (ret < 0)
		return ret;
	warn_of_doubts(&found, NULL);
	rewire(&setup->panel, &found);
	return 0;
}

/* Returns its number, or a negative one. */
static int switch_header_bus_on(const struct description *panel)
{
	struct error ignored;
	int number = -1;

	if (!run_quietly("dtparam", "i2c_arm=on", NULL) && !overlay_enable_header_bus())
		return -1;
	puts("The header's I2C bus is switched on.");
	for (int ms = 0; ms < PATIENCE_MS && number < 0; ms += STEP_MS) {
		usleep(STEP_MS * 1000);
		number = panel_adapter(panel, &ignored);
	}
	return number;
}

/* A bus that is not up is no error. */
static int open_bus(struct setup *setup, struct bus *bus)
{
	int number = panel_adapter(&setup->panel, &setup->error);

	if (number < 0 && setup->target.live && is_on_header_bus(&setup->panel))
		number = switch_header_bus_on(&setup->panel);
	if (number < 0 && setup->request->bus)
		number = find_adapter(setup->request->bus, "", &setup->error);
	if (number < 0)
		return 0;

	read_adapter(number, &bus->adapter);
	bus->fd = open_adapter(number);
	if (bus->fd < 0 && setup->target.live && run_quietly("modprobe", "i2c-dev", NULL))
		bus->fd = open_adapter(number);
	if (bus->fd < 0 && errno == EACCES)
		return fail(&setup->error, ERROR_OTHER, "the I2C bus is closed to you. Use sudo.");
	if (bus->fd < 0)
		printf("There is no /dev/i2c-%d: a search needs the module i2c-dev.\n", number);
	return 0;
}

/* The following return whether the panel now has its module. */

/* Keeping the stored wiring spares the module the writes that identify it. */
static int keep_stored_module(struct setup *setup, const struct bus *bus)
{
	int wanted = setup->request->address, address = address_of(&setup->panel);
	auto_string wiring = list_text(&setup->panel, TOPICS_WIRING);

	if (!setup->same_place || (wanted != ANY_ADDRESS && wanted != address))
		return 0;
	/* A module that needs ignore_nak never seems to answer. */
	if (bus->fd >= 0 && !number_of(&setup->panel, IGNORE_NAK, false) &&
	    probe_address(bus, address, address != NATIVE_ADDRESS) == ABSENT) {
		printf("The stored module, at 0x%02x, does not answer.\n", address);
		return 0;
	}
	explain(&setup->dialogue, "The stored module is at 0x%02x, as '%s'.", address, wiring);
	return confirm(&setup->dialogue, true, "Is it still the same module?");
}

static int identify(struct setup *setup, const struct module *module, struct description *found)
{
	int ret = module->kind == NATIVE ? identify_native(&setup->dialogue, module, found) : 0;

	if (ret)
		return ret;
	if (module->bus->fd < 0)
		puts("There is no I2C bus to look at, so this is taken for the common backpack.");
	else if (setup->request->dry_run && module->kind != PLATE)
		puts("A dry run writes nothing to it, so its chip and wiring are not worked out.");
	else
		return identify_backpack(&setup->dialogue, module, found) ?:
		       fail(&setup->error, ERROR_OTHER,
			    "the device at 0x%02x is no backpack that I can drive.",
			    module->address);
	put_number(found, ADDR, module->address);
	return 1;
}

static int search_bus(struct setup *setup, const struct bus *bus)
{
	struct description found = blank_like(&setup->panel);
	int address = setup->request->address, ret = 1;
	struct module module = {
		.bus = bus,
		.address = address,
		.kind = address == NATIVE_ADDRESS ? NATIVE : EXPANDER,
	};

	if (bus->fd < 0 && address == ANY_ADDRESS) {
		puts("There is no I2C bus to look at. --address names a backpack without one.");
		return 0;
	}
	if (bus->fd >= 0)
		ret = find_module(&setup->dialogue, bus, address, &module);
	if (!ret && address != ANY_ADDRESS)
		return fail(&setup->error, ERROR_OTHER, "there is no module at 0x%02x.", address);
	if (ret > 0)
		ret = identify(setup, &module, &found);
	if (ret > 0)
		rewire(&setup->panel, &found);
	return ret;
}

static int choose_module(struct setup *setup)
{
	struct bus bus = { .fd = -1 };
	int ret = open_bus(setup, &bus) ?: keep_stored_module(setup, &bus) ?:
		  search_bus(setup, &bus);
	auto_string warning = pcf8574_warning(&bus.adapter);

	if (bus.fd >= 0)
		close(bus.fd);
	if (ret > 0 && warning && interface_of(&setup->panel) == &interfaces[VIA_PCF8574])
		printf("Note that %s\n", warning);
	return ret;
}

int choose_wiring(struct setup *setup)
{
	struct dialogue *dialogue = &setup->dialogue;
	int ret;

	if (setup->panel.wiring != ON_I2C)
		return choose_pins(setup);
	ret = choose_module(setup);
	if (ret)
		return ret < 0 ? ret : 0;
	if (dialogue->silent)
		return fail(&setup->error, ERROR_OTHER,
			    "no module was found. For GPIOs, give --gpio.");

	explain(dialogue,
		"No module was found. A module has 4 wires; a bare panel has 10 or more.");
	ret = confirm(dialogue, false, "Is the panel wired straight to GPIOs?");
	if (!ret)
		return fail(&setup->error, ERROR_OTHER,
			    "no module answers, so nothing is changed.\n"
			    "Check its power, ground, SDA and SCL. On a Raspberry Pi, SDA is header\n"
			    "pin 3 and SCL is pin 5.");
	return ret < 0 ? ret : choose_chip(setup) ?: choose_pins(setup);
}
