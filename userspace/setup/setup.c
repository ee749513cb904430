// SPDX-License-Identifier: MIT
/* The command setup: from a wired panel to text on it, now and at every boot. */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "overlay.h"
#include "parameters.h"
#include "roms.h"
#include "running.h"
#include "setup.h"

static struct request request = { .address = NOT_GIVEN };

static void check_request(const struct options *options)
{
	bool on_i2c = request.bus || request.address != NOT_GIVEN;
	bool on_gpio = request.gpio || request.chip;
	bool describes = on_i2c || on_gpio || request.size || request.rom;
	bool changes = request.set_count || request.unset_count;
	unsigned int columns, rows;
	size_t rom = 0;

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
	if (request.size && !parse_size(request.size, &columns, &rows))
		usage_error("'%s' is not a panel's columns and rows, such as 16x2", request.size);

	while (request.rom && rom < rom_count && strcmp(request.rom, roms[rom].name) != 0)
		rom++;
	if (rom == rom_count)
		usage_error("there is no ROM '%s'; lcd1602ctl doctor --pattern names them",
			    request.rom);
}

static int undo(const struct setup *setup)
{
	const struct storage *storage = &setup->storage;
	const struct config *config = &storage->config;
	struct plan block = {};

	if (config->path)
		config_plan(config, &block);
	if (request.dry_run) {
		if (config->path)
			fwrite(config->text + config->start, 1, config->end - config->start,
			       stdout);
		if (storage->file.text)
			puts(storage->file.text);
		return EXIT_SUCCESS;
	}

	storage_undo(storage);
	if (!setup->live)
		return EXIT_SUCCESS;
	service_disable(config->service);
	service_disable(storage->file.service);
	if (storage->file_name)
		running_remove(storage->file_name, &storage->file.plan);
	if (config->path && running_remove(OVERLAY_NAME, &block))
		rmdir(BUS_OVERLAY);
	else if (config->path)
		puts("The panel stays until the next boot.");
	return EXIT_SUCCESS;
}

/* Someone may have edited the block, and setup would otherwise stumble on that much later. */
static void check_stored(const struct storage *storage)
{
	const struct plan *plan = &storage->plan;
	struct problem problem;

	for (int i = 0; i < plan->count; i++)
		if (!check_setting(plan, plan->parameters[i], &problem))
			errx(EXIT_FAILURE, "%s: %s\nCorrect that first, with --set or --unset.",
			     storage_path(storage, plan), problem.text);
}

/* Returns whether the panel is in use now. Ends the program if it ought to be and is not. */
static bool bring_up(const struct setup *setup, char *device_file)
{
	const struct plan *plan = &setup->plan;
	struct problem problem;
	enum start result;

	result = running_start(storage_name(&setup->storage, plan), plan, device_file, &problem);
	if (result == NOT_BEFORE_BOOT) {
		running_undo();
		return false;
	}
	if (result == REFUSED)
		errx(EXIT_FAILURE, "%s\nNothing is changed. To learn more: sudo lcd1602ctl doctor",
		     problem.text);
	if (!greet(device_file))
		errx(EXIT_FAILURE, "the panel does not answer, so nothing is changed.\n%s",
		     "Check its power and wires, and run this again.");
	puts("The panel says hello.");
	return true;
}

static void suggest_first_text(const struct offers *offers, const char *device_file)
{
	if (offers->wanted)
		return;
	/* A new group counts only from the next login on. */
	if (offers->user)
		printf("Try: echo 'It works' | sudo tee %s\n", device_file);
	else
		printf("Try: echo 'It works' > %s\n", device_file);
}

/* Every question comes before the plan is stored, so that stopping at one leaves no trace. */
static void finish_live(const struct setup *setup)
{
	const struct storage *storage = &setup->storage;
	char device_file[DEVICE_FILE_SIZE];
	bool working = bring_up(setup, device_file);
	struct offers offers;

	offers_ask(&offers, storage->service);
	stop_if_signalled();
	storage_put(storage, &setup->plan, offers_record(&offers, storage->service));
	running_commit();

	offers_apply(&offers);
	if (working)
		suggest_first_text(&offers, device_file);
	else
		puts("This system cannot take that while it runs. Reboot to finish.");
}

static int set_up(struct setup *setup)
{
	const struct storage *storage = &setup->storage;
	const struct plan *plan = &setup->plan;
	bool own_line;

	check_stored(storage);
	choose_place(setup);
	own_line = plan_is_for_overlay(plan) && config_report_own_lines(&storage->config);
	setup->live &= !own_line;
	if (plan_is_for_overlay(plan) && !has_libfdt)
		warnx("this build has no libfdt, so it needs dtoverlay to load an overlay.\n%s",
		      "For that, install libfdt's headers (libfdt-dev) and build it again.");
	if (!request.dry_run && !own_line)
		storage_check_file(storage, plan);

	/* The stored panel's driver holds the address or pins that are about to be tried. */
	if (setup->live)
		running_begin(storage_name(storage, storage->plan.wiring ? &storage->plan : plan),
			      &storage->plan);
	choose_wiring(setup);
	settle_glass(setup);
	storage_check_plan(plan, EXIT_FAILURE);

	if (own_line)
		puts("Nothing is changed. Take your line out and run this again, or make it read:");
	if (own_line || request.dry_run) {
		storage_print_lines(plan);
		return own_line ? EXIT_FAILURE : EXIT_SUCCESS;
	}

	/* The panel may have turned out to be on GPIOs, and so belong in the other file. */
	storage_check_file(storage, plan);
	if (setup->live)
		finish_live(setup);
	else
		storage_put(storage, plan, storage->service);
	return EXIT_SUCCESS;
}

static int run_setup(const struct options *options)
{
	struct setup setup = { .request = &request, .live = !request.no_load && !request.dry_run };
	int status;

	check_request(options);
	if (request.yes)
		ask_nothing();

	storage_open(&setup.storage, request.config,
		     (request.dry_run ? 0 : STORAGE_LOCK) | (setup.live ? STORAGE_LIVE : 0) |
		     (request.undo ? STORAGE_LENIENT : 0));
	setup.plan = setup.storage.plan;
	if (request.undo)
		status = undo(&setup);
	else if (request.set_count || request.unset_count)
		status = change_parameters(&setup);
	else
		status = set_up(&setup);
	storage_free(&setup.storage);
	return status;
}

/* In hex, as i2cdetect prints it, with or without the 0x. */
static void parse_address(const char *text)
{
	char *end;
	long value = strtol(text, &end, 16);

	if (end == text || *end || value < 0x08 || value > 0x77)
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
	{ "chip", 0, "LABEL", "the GPIOs are lines of this chip", .text = &request.chip },
	{ "size", 0, "16x2", "its columns and rows", .text = &request.size },
	{ "rom", 0, "NAME", "its character ROM, such as a00 or a02", .text = &request.rom },
	{ "yes", 0, NULL, "ask nothing, and take the defaults", .flag = &request.yes },
	{ "set", 0, "NAME=VALUE", "change a parameter of the stored panel", .parse = parse_set },
	{ "unset", 0, "NAME", "give a parameter its default again", .parse = parse_unset },
	{ "config", 0, "FILE", "edit this config.txt or panel*.conf", .text = &request.config },
	{ "no-load", 0, NULL, "only edit the file", .flag = &request.no_load },
	{ "dry-run", 0, NULL, "print the lines, and change nothing", .flag = &request.dry_run },
	{ "undo", 0, NULL, "take out what setup has added", .flag = &request.undo },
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
		 "no overlay can describe it. A second run starts from what is stored.\n",
};
