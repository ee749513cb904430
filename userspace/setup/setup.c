// SPDX-License-Identifier: MIT
/* The command setup: from a wired panel to text on it, now and at every boot. */
#include <err.h>

#include "setup.h"

static struct request request = { .address = ANY_ADDRESS };

static void check_request(const struct options *options)
{
	bool on_i2c = request.bus || request.address != ANY_ADDRESS;
	bool on_gpio = request.gpio || request.chip;
	bool describes = on_i2c || on_gpio || request.size || request.rom;
	bool changes = request.set_count || request.unset_count;
	unsigned int columns, rows;
	struct error error;

	if (options->count && (!request.gpio || *request.gpio))
		usage_error("setup does not expect '%s'", options->operands[0]);
	if (options->count)
		request.gpio = options->operands[0];

	if (on_gpio && on_i2c)
		usage_error("--gpio and --chip go with neither --bus nor --address");
	if ((request.bus && !*request.bus) || (request.chip && !*request.chip))
		usage_error("--%s needs a value", request.bus ? "bus" : "chip");
	if (request.undo && (describes || changes))
		usage_error("--undo needs no description of the panel");
	if (changes && describes)
		usage_error("--set and --unset need no other description of the panel");
	if ((request.size && parse_size(request.size, &columns, &rows, &error)) ||
	    (request.rom && parse_rom(request.rom, &error) < 0))
		usage_error("%s", error.text);
}

static int undo(struct setup *setup)
{
	const struct target *target = &setup->target;
	const struct config *config = &target->config;
	int ret;

	if (request.dry_run) {
		if (config->file.bytes)
			fwrite(config->file.bytes + config->start, 1, config->end - config->start,
			       stdout);
		if (target->file.text)
			puts(target->file.text);
		return 0;
	}

	ret = target_clear(target, &setup->error);
	if (ret || !target->live)
		return ret;
	if (target->is_own)
		offers_withdraw(config->records | target->file.records);
	if (target->file.name)
		running_remove(target->file.name, &target->file.panel);
	if (config->file.path && !running_remove(OVERLAY_NAME, &target->block))
		puts("The panel stays until the next boot.");
	return 0;
}

/* Someone may have edited the block, and setup would otherwise stumble on that much later. */
static int check_stored(struct setup *setup)
{
	const struct target *target = &setup->target;

	if (target->stored->wiring && is_for_overlay(target->stored) &&
	    block_describe(&target->config, &setup->panel, NULL, NULL, &setup->error))
		return fail(&setup->error, ERROR_FILE,
			    "%s\nCorrect that first, with --set or --unset.", setup->error.text);
	warn_of_doubts(target->stored, target_path(target, target->stored));
	return 0;
}

/*
 * Call this whenever the panel may have moved into another file. A line of the user's own leaves
 * nothing to do but show what setup would write; the result then is 1.
 */
static int check_destination(struct setup *setup)
{
	struct target *target = &setup->target;
	auto_string own = is_for_overlay(&setup->panel) ? config_own_lines(&target->config) : NULL;

	if (own && *own) {
		fputs(own, stdout);
		swap_undo(&setup->swap);
		target->live = false;
		return 1;
	}
	return request.dry_run ? 0 : target_check_file(target, &setup->panel, &setup->error);
}

/* Returns whether the panel is in use now. */
static int bring_up(struct setup *setup)
{
	int ret = swap_start(&setup->swap, target_name(&setup->target, &setup->panel),
			     &setup->panel, &setup->error);

	if (ret == -ERROR_NOT_NOW) {
		swap_undo(&setup->swap);
		return 0;
	}
	if (ret)
		return fail(&setup->error, ERROR_OTHER,
			    "%s\nNothing is changed. To learn more: sudo lcd1602ctl doctor",
			    setup->error.text);
	if (!greet(setup->swap.device_file))
		return fail(&setup->error, ERROR_OTHER,
			    "the panel does not answer, so nothing is changed.\n"
			    "Check its power and wires, and run this again.");
	puts("The panel says hello.");
	return 1;
}

/* Every question comes before the panel is stored, so that stopping at one leaves no trace. */
static int finish_live(struct setup *setup)
{
	const struct description *panel = &setup->panel;
	const struct target *target = &setup->target;
	const char *device_file = setup->swap.device_file;
	struct error *error = &setup->error;
	int working = bring_up(setup), ret;
	struct offers offers;

	if (working < 0)
		return working;
	ret = offers_ask(setup, &offers) ?: target_check_panel(panel, offers.records, error) ?:
	      check_signals(error) ?: target_put(target, panel, offers.records, error);
	if (ret)
		return ret;
	/* The alerts and the light's limit stay. The greeting takes the place of the old text. */
	swap_commit(&setup->swap, panel, target_path(target, panel));
	if (working)
		greet(device_file);
	allow_signals();
	offers_apply(setup, &offers);

	/* A new group counts only from the next login on. */
	if (!working)
		puts("This system cannot take that while it runs. Reboot to finish.");
	else if (!offers.wanted)
		printf("Try: echo 'It works' %s %s\n", offers.user ? "| sudo tee" : ">",
		       device_file);
	return 0;
}

/* Returns 1 if a line of the user's own is in the way. */
static int set_up(struct setup *setup)
{
	const struct description *panel = &setup->panel;
	const struct target *target = &setup->target;
	int ret = check_stored(setup) ?: choose_place(setup) ?: check_destination(setup);
	bool own_line = ret > 0;

	if (ret < 0)
		return ret;
	if (is_for_overlay(panel) && !has_libfdt)
		warnx("this build has no libfdt, so it needs dtoverlay to load an overlay.\n%s",
		      "For that, install libfdt's headers (libfdt-dev) and build it again.");

	/* The stored panel's driver holds the address or pins that are about to be tried. */
	if (target->live)
		swap_begin(&setup->swap,
			   target_name(target, target->stored->wiring ? target->stored : panel),
			   target->stored);
	ret = choose_wiring(setup);
	if (!ret && !own_line)
		ret = check_destination(setup);
	if (ret < 0)
		return ret;
	own_line |= ret;
	/* A live run asks about the keys again, so they cannot be in the way yet. */
	ret = settle_glass(setup) ?:
	      target_check_panel(panel, target->live ? 0 : target->records, &setup->error);
	if (ret)
		return ret;
	config_warn_of_keys(&target->config, panel);

	if (own_line)
		puts("Nothing is changed. Take your line out and run this again, or make it read:");
	if (own_line || request.dry_run) {
		print_stored_lines(panel);
		return own_line;
	}
	return target->live ? finish_live(setup) :
			      target_put(target, panel, target->records, &setup->error);
}

static int run_setup(const struct options *options)
{
	static struct setup setup = { .request = &request, .dialogue.error = &setup.error };
	bool changes = request.set_count || request.unset_count;
	int ret;

	check_request(options);
	setup.dialogue.silent = request.yes;
	ret = target_read(&setup.target, &request, &setup.error);
	setup.panel = *setup.target.stored;
	if (!ret && request.undo)
		ret = undo(&setup);
	else if (!ret)
		ret = changes ? change_settings(&setup) : set_up(&setup);

	fflush(stdout);
	if (ret < 0 && ret != -ERROR_USAGE)
		warnx("%s", setup.error.text);
	swap_undo(&setup.swap);
	if (setup.target.live)
		wait_for_udev();
	target_free(&setup.target);
	allow_signals();

	if (ret == -ERROR_USAGE)
		usage_error("%s", setup.error.text);
	if (changes && (ret == -ERROR_SETTING || ret == -ERROR_CONFLICT))
		return EXIT_USAGE;
	return ret ? EXIT_FAILURE : EXIT_SUCCESS;
}

/* In hex, as i2cdetect prints it, with or without the 0x. */
static void parse_address(const char *text)
{
	char *end;
	long value = strtol(text, &end, 16);

	if (end == text || *end || value < (long)parameters[ADDR].min ||
	    value > (long)parameters[ADDR].max)
		usage_error("--address must be from 0x08 to 0x77, not '%s'", text);
	request.address = value;
}

static void append(const char **list, int *count, const char *text)
{
	if (!text[strspn(text, ", ")])
		usage_error("--set and --unset need a parameter");
	if (*count == MAX_PARAMETERS)
		usage_error("there are over %d parameters", MAX_PARAMETERS);
	list[(*count)++] = text;
}

static void parse_set(const char *text)
{
	append(request.sets, &request.set_count, text);
}

static void parse_unset(const char *text)
{
	append(request.unsets, &request.unset_count, text);
}

static const struct option_spec setup_options[] = {
	{ "bus", 0, "BUS", "look on this I2C bus: its number, or its adapter's name",
	  .text = &request.bus },
	{ "address", 0, "A", "look only at this address, in hex", .parse = parse_address },
	{ "gpio", 0, "[PINS]", "the panel is on GPIOs; PINS is like pin_rs=25,pin_en=24",
	  .text = &request.gpio },
	{ "chip", 0, "LABEL", "the GPIOs are lines of this chip, and not of a\n"
	  "Raspberry Pi's header", .text = &request.chip },
	{ "size", 0, "16x2", "its columns and rows", .text = &request.size },
	{ "rom", 0, "NAME", "its character ROM, such as a00 or a02", .text = &request.rom },
	{ "yes", 0, NULL, "ask nothing, and take the defaults. With no module or\n"
	  "with two, exit with 1. It never chooses GPIOs, nor a\n"
	  "bus where it would have asked", .flag = &request.yes },
	{ "set", 0, "NAME=VALUE", "change a parameter of the stored panel", .parse = parse_set },
	{ "unset", 0, "NAME", "give a parameter its default again", .parse = parse_unset },
	{ "config", 0, "FILE", "edit this file: a panel's file if its name matches\n"
	  "panel*.conf, and otherwise a config.txt", .text = &request.config },
	{ "no-load", 0, NULL, "only edit the file", .flag = &request.no_load },
	{ "dry-run", 0, NULL, "print the lines, and change nothing. It does not write\n"
	  "to a backpack, so it cannot tell which board that is", .flag = &request.dry_run },
	{ "undo", 0, NULL, "take out what setup has added, and stop the panel",
	  .flag = &request.undo },
	{}
};

const struct command setup_command = {
	.name = "setup",
	.run = run_setup,
	.synopsis = "[OPTION]...",
	.summary = "find the panel, show text on it, and keep that for the next boot",
	.options = setup_options,
	.max_operands = 1,
	.notes = "The panel is stored in config.txt, or under " PANEL_FOLDER " where\n"
		 "no overlay can describe it. A second run starts from what is stored.\n"
		 "A run that starts the panel also offers the pages, with keys and a menu.\n"
		 "--set and --unset ask nothing and search nothing, and may be repeated. They\n"
		 "also change the running panel where possible. On a file of another machine,\n"
		 "they and --undo leave this machine alone.\n",
};
