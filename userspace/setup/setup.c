// SPDX-License-Identifier: MIT
/* The command setup: from a wired panel to text on it, now and at every boot. */
#include <err.h>
#include <glob.h>
#include <grp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "boot.h"
#include "roms.h"
#include "setup.h"

/* Debian writes config.txt anew at each kernel upgrade, and appends this file to it. */
#define DEBIAN_CUSTOM	"/etc/default/raspi-firmware-custom"
#define DRIVER_DEVICES	"/sys/bus/{i2c,platform}/drivers/lcd1602/{*-00??,lcd1602@*}"
#define GROUP		"gpio"

struct setup {
	const struct options *options;
	struct config config;
	struct plan plan;
	bool may_change;	/* the running system */
};

static void check_options(const struct options *options)
{
	bool on_i2c = options->bus != NOT_GIVEN || options->address != NOT_GIVEN;
	struct plan scratch = {};
	size_t rom = 0;

	if (options->count && (!options->gpio || *options->gpio))
		usage_error("setup does not expect '%s'", options->operands[0]);
	if (options->gpio && on_i2c)
		usage_error("--gpio goes with neither --bus nor --address");
	if (options->undo && (on_i2c || options->gpio || options->size || options->rom))
		usage_error("--undo needs no description of the panel");
	if (options->size && !plan_add_size(&scratch, options->size))
		exit(EXIT_USAGE);

	while (options->rom && rom < rom_count && strcmp(options->rom, roms[rom].name) != 0)
		rom++;
	if (rom == rom_count)
		usage_error("there is no ROM '%s'; lcd1602ctl doctor --pattern names them",
			    options->rom);
}

static bool has_debian_custom(const struct setup *setup)
{
	return !setup->options->config && strstr(setup->config.text, "raspi-firmware-custom");
}

static bool edit_debian_custom(const struct plan *plan)
{
	FILE *created = plan ? fopen(DEBIAN_CUSTOM, "ae") : NULL;
	struct config custom;
	bool changed;

	if (created)
		fclose(created);
	if (!plan && access(DEBIAN_CUSTOM, F_OK))
		return false;

	config_read(&custom, DEBIAN_CUSTOM);
	changed = plan ? config_put(&custom, plan) : config_undo(&custom);
	config_free(&custom);
	return changed;
}

static int undo(struct setup *setup)
{
	const struct config *config = &setup->config;
	bool removed;

	if (setup->options->dry_run) {
		printf("%.*s", (int)(config->end - config->start), config->text + config->start);
		return EXIT_SUCCESS;
	}

	removed = config_undo(config);
	if (has_debian_custom(setup))
		removed |= edit_debian_custom(NULL);
	printf(removed ? "The block is out of %s.\n" : "%s has no block to take out.\n",
	       config->path);
	if (!setup->may_change)
		return EXIT_SUCCESS;

	if (config->status_page)
		run(true, "systemctl", "disable", "--now", STATUS_UNIT, NULL);
	if (!unload_overlay() && removed && !access(LCD1602_DEFAULT_DEVICE, F_OK))
		puts("The panel stays until the next boot.");
	switch_header_bus_back();
	return EXIT_SUCCESS;
}

static void write_name(const char *device, const char *file)
{
	char *path = format_string("%s/%s", device, file);
	FILE *out = fopen(path, "we");

	if (!out || fputs(strrchr(device, '/') + 1, out) < 0 || fclose(out))
		warn("%s", path);
	free(path);
}

/* The sysfs folder of a panel of ours that has been unbound. */
static char *resting;

static void wake_old_panel(void)
{
	write_name(resting, "subsystem/drivers_probe");
	free(resting);
}

/*
 * The overlay of an earlier run holds the address. If the firmware has loaded it,
 * it cannot be taken out, so its driver only stands aside until we are done.
 */
static bool make_way(struct setup *setup)
{
	glob_t bound;

	if (!setup->may_change || unload_overlay() || !config_has_block(&setup->config))
		return true;

	glob(DRIVER_DEVICES, GLOB_BRACE, NULL, &bound);
	if (bound.gl_pathc == 1) {
		resting = realpath(bound.gl_pathv[0], NULL);
		write_name(resting, "driver/unbind");
		atexit(wake_old_panel);
	}
	globfree(&bound);
	return !resting;
}

static void choose_gpio(struct plan *plan, const struct options *options)
{
	*plan = (struct plan){ .overlay = GPIO_OVERLAY };
	if (options->gpio) {
		if (!plan_add_list(plan, options->count ? options->operands[0] : options->gpio))
			exit(EXIT_USAGE);
		return;
	}

	if (!may_ask())
		errx(EXIT_FAILURE, "no module was found. For a panel on GPIOs, give --gpio.");
	if (!confirm(false, "No module was found. Is the panel wired straight to GPIOs?"))
		errx(EXIT_FAILURE, "then check SDA (header pin 3), SCL (pin 5), power and ground.");

	puts("The usual GPIOs are pin_rs=20, pin_en=21, pin_d4=6, pin_d5=13, pin_d6=19,");
	puts("pin_d7=26, with R/W at ground.");
	while (!plan_add_list(plan, ask("", "Any that differ, in the same form (Enter for none):")))
		;
}

static void identify(const struct module *module, const struct options *options, struct plan *plan)
{
	if (module->kind == NATIVE && identify_native(module, plan))
		return;

	if (options->dry_run && module->kind != PLATE) {
		plan_add(plan, "addr=0x%02x", module->address);
		puts("A dry run writes nothing to it, so its chip and wiring are not worked out.");
	} else if (!identify_backpack(module, plan)) {
		errx(EXIT_FAILURE, "the device at 0x%02x is no backpack that I can drive.",
		     module->address);
	}
}

static bool choose_i2c(struct setup *setup)
{
	const struct options *options = setup->options;
	struct plan *plan = &setup->plan;
	struct module module;
	bool found;
	int bus;

	*plan = (struct plan){ .overlay = I2C_OVERLAY };
	bus = find_bus(options, setup->may_change, plan);
	if (bus < 0 && options->address == NOT_GIVEN) {
		puts("There is no I2C bus to look at. --address names a backpack without one.");
		return false;
	}
	module = (struct module){ .bus = bus, .address = options->address };
	if (bus < 0 && module.address == NATIVE_ADDRESS && identify_native(&module, plan))
		return true;
	if (bus < 0) {
		puts("There is no I2C bus to look at, so this is taken for the common backpack.");
		plan_add(plan, "addr=0x%02x", options->address);
		return true;
	}

	found = find_module(bus, options, &module);
	if (found)
		identify(&module, options, plan);
	close(bus);

	if (!found && options->address != NOT_GIVEN)
		errx(EXIT_FAILURE, "there is no module at 0x%02x.", options->address);
	return found;
}

static void print_lines(const struct plan *plan)
{
	char *lines = plan_lines(plan, "\n");

	fputs(lines, stdout);
	free(lines);
}

static bool is_member(const char *user)
{
	const struct group *group = getgrnam(GROUP);

	for (char **member = group ? group->gr_mem : NULL; member && *member; member++)
		if (!strcmp(*member, user))
			return true;
	return !group;
}

static void offer_group(void)
{
	const char *user = getenv("SUDO_USER");

	if (user && strcmp(user, "root") != 0 && !is_member(user) &&
	    confirm(true, "Add %s to the group " GROUP ", to use the panel without sudo?", user) &&
	    run(false, "usermod", "-aG", GROUP, "--", user, NULL))
		printf("%s is in the group " GROUP " from the next login on.\n", user);
}

static void switch_status_page(struct setup *setup)
{
	const char *verb = setup->plan.status_page ? "enable" : "disable";

	if (setup->plan.status_page != setup->config.status_page &&
	    !run(false, "systemctl", verb, "--now", STATUS_UNIT, NULL))
		warnx("could not %s " STATUS_UNIT, verb);
}

/* Returns whether the panel is in use now. Ends the program if it ought to be and is not. */
static bool bring_up(const struct plan *plan)
{
	char device[64];

	if (!load_overlay(plan, device, sizeof(device)))
		return false;
	if (!*device || !greet(device))
		errx(EXIT_FAILURE, "the overlay is loaded, but %s. config.txt is unchanged.\n%s",
		     *device ? "the panel does not answer" : "the driver has not taken the panel",
		     "Run: sudo lcd1602ctl doctor");
	printf("The panel says hello. Try: echo 'It works' > %s\n", device);
	return true;
}

static void check_installed(void)
{
	char *folder = overlay_folder(), *path = format_string("%s/" GPIO_OVERLAY ".dtbo", folder);

	if (access(path, F_OK))
		errx(EXIT_FAILURE,
		     "%s is missing, so no boot would find it. Install lcd1602 again.", path);
	free(path);
	free(folder);
}

static int set_up(struct setup *setup)
{
	const struct options *options = setup->options;
	bool own_line = config_report_own_lines(&setup->config), may_load, working, changed;
	struct plan *plan = &setup->plan;

	if (!options->dry_run && !own_line)
		store_check(setup->config.path);
	if (!options->config)
		check_installed();

	may_load = make_way(setup) && setup->may_change && !own_line;
	if (options->gpio || !choose_i2c(setup))
		choose_gpio(plan, options);
	check_parameters(plan);
	settle_glass(options, plan, may_load);

	if (own_line)
		puts("Nothing is changed. Take your line out and run this again, or make it read:");
	if (own_line || options->dry_run) {
		print_lines(plan);
		return own_line ? EXIT_FAILURE : EXIT_SUCCESS;
	}

	working = may_load && bring_up(plan);
	plan->status_page = setup->config.status_page;
	if (setup->may_change) {
		offer_group();
		plan->status_page = confirm(plan->status_page,
					    "Show the host's name, address and clock from each boot on?");
	}

	changed = config_put(&setup->config, plan);
	if (has_debian_custom(setup))
		edit_debian_custom(plan);
	printf("%s %s:\n", setup->config.path, changed ? "now has" : "already has");
	print_lines(plan);

	if (setup->may_change)
		switch_status_page(setup);
	if (setup->may_change && !working && (changed || may_load))
		puts("This system cannot take that while it runs. Reboot to finish.");
	return EXIT_SUCCESS;
}

static int run_setup(const struct options *options)
{
	struct setup setup = { options, .may_change = !options->no_load && !options->dry_run };
	char *path = format_string("%s/config.txt", boot_folder());
	int status;

	check_options(options);
	if (options->yes)
		ask_nothing();

	/* "make uninstall" comes here on any system. */
	if (options->undo && !options->config && access(path, F_OK)) {
		free(path);
		return EXIT_SUCCESS;
	}
	config_read(&setup.config, options->config ?: path);
	free(path);

	status = options->undo ? undo(&setup) : set_up(&setup);
	config_free(&setup.config);
	return status;
}

/* In hex, as i2cdetect prints it, with or without the 0x. */
static void parse_address(const char *text)
{
	char *end;
	long value = strtol(text, &end, 16);

	if (end == text || *end || value < 0x08 || value > 0x77)
		usage_error("--address must be from 0x08 to 0x77, not '%s'", text);
	command_line.address = value;
}

static const struct option_spec setup_options[] = {
	{ "bus", 0, "N", "look on this I2C bus, and not on the header's",
	  .integer = &command_line.bus, .max = UINT8_MAX },
	{ "address", 0, "A", "look only at this address, in hex", .parse = parse_address },
	{ "gpio", 0, "[PINS]", "the panel is on GPIOs; PINS is like pin_rs=25,pin_en=24",
	  .text = &command_line.gpio },
	{ "size", 0, "16x2", "its columns and rows", .text = &command_line.size },
	{ "rom", 0, "NAME", "its character ROM, such as a00 or a02", .text = &command_line.rom },
	{ "yes", 0, NULL, "ask nothing, and take the defaults", .flag = &command_line.yes },
	{ "config", 0, "FILE", "edit this file, and not the boot partition's config.txt",
	  .text = &command_line.config },
	{ "no-load", 0, NULL, "only edit the file", .flag = &command_line.no_load },
	{ "dry-run", 0, NULL, "print the lines, and change nothing",
	  .flag = &command_line.dry_run },
	{ "undo", 0, NULL, "take out what setup has added", .flag = &command_line.undo },
	{}
};

const struct command setup_command = {
	.name = "setup",
	.run = run_setup,
	.synopsis = "[OPTION]...",
	.summary = "find the panel, show text on it, and keep that for the next boot",
	.options = setup_options,
	.max_operands = 1,
};
