// SPDX-License-Identifier: MIT
/* The commands attach and detach: panels with no device tree. */
#include <err.h>
#include <errno.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "adapters.h"
#include "configfs.h"
#include "files.h"
#include "notes.h"
#include "panel.h"
#include "panel_file.h"
#include "parameters.h"
#include "properties.h"
#include "running.h"
#include "target.h"

static const char *bus, *chip;
static bool stored, dry_run;

static void print_properties(const struct plan *plan)
{
	struct properties properties;

	if (*plan->bus || *plan->chip)
		printf("# on %s%s%s%s\n", plan->bus, plan->chip, *plan->bus_parent ? " of " : "",
		       plan->bus_parent);
	plan_properties(plan, &properties);
	for (int i = 0; i < properties.count; i++)
		printf("%s=%s\n", properties.list[i].name, properties.list[i].value);
}

static void warn_of_pwm(const struct plan *plan)
{
	if (plan_get(plan, "pin_pwm"))
		warnx("pin_pwm is left out, since only a device tree can describe a PWM backlight");
}

static void read_plan(const struct options *options, struct plan *plan)
{
	char *list = join_operands(options, 0, ','), *switches;
	struct problem problem;

	if ((bus && chip) || !*(bus ?: chip ?: "-"))
		usage_error("give either --bus or --chip, with a value");
	*plan = (struct plan){ .wiring = chip ? ON_GPIO : ON_I2C };
	snprintf(plan->bus, sizeof(plan->bus), "%s", bus ?: "");
	snprintf(plan->chip, sizeof(plan->chip), "%s", chip ?: "");
	if (!plan_set_list(plan, list, &problem) && (bus || chip))
		usage_error("%s", problem.text);

	switches = plan_list(plan, TOPIC_BUS);
	if (!bus && !chip && !*switches)
		usage_error("say where the panel is, with --bus or --chip");
	if (!check_plan(plan, &problem))
		usage_error("%s", problem.text);
	free(switches);
	free(list);
}

static int attach_described(const struct options *options)
{
	char name[32], device_file[DEVICE_FILE_SIZE] = "", *device;
	struct problem problem;
	struct plan plan;
	int number = 0;

	read_plan(options, &plan);
	warn_of_pwm(&plan);
	if (dry_run) {
		print_properties(&plan);
		return EXIT_SUCCESS;
	}

	notes_lock();
	/* An interruption would leave a folder in configfs, half filled. */
	defer_signals();
	do
		snprintf(name, sizeof(name), "attached-%d", number++);
	while (configfs_is_live(name));
	/* This clears away a panel whose adapter has been unplugged. */
	configfs_detach(name);

	device = configfs_attach(name, &plan, &problem);
	allow_signals();
	if (!device)
		errx(EXIT_FAILURE, "%s", problem.text);
	find_device_file(device, device_file, sizeof(device_file));
	free(device);

	puts(device_file);
	if (!wait_for_panel(device_file))
		warnx("the panel is attached, but does not answer. Run: sudo lcd1602ctl doctor");
	return EXIT_SUCCESS;
}

static bool is_unplugged(const struct plan *plan, struct problem *problem)
{
	struct chip found;

	if (plan->wiring == ON_I2C)
		return plan_adapter(plan, problem) == -ENODEV;
	set_problem(problem, 0, "no GPIO chip has the label %s", plan->chip);
	return !geteuid() && !find_chip(plan->chip, &found);
}

/* Brings the running panel into line with its file. A plan that fails leaves the old one. */
static bool start_stored(const struct panel_file *file, const char *name, struct problem *problem)
{
	char device_file[DEVICE_FILE_SIZE];

	if (running_as_planned(name, &file->plan))
		return true;
	if (is_unplugged(&file->plan, problem)) {
		printf("%s: waiting, as %s\n", file->path, problem->text);
		return true;
	}

	warn_of_pwm(&file->plan);
	running_begin(name, &file->plan);
	if (running_start(name, &file->plan, device_file, problem) != STARTED) {
		running_undo();
		return false;
	}
	running_commit();
	printf("%s: %s\n", file->path, device_file);
	return true;
}

static bool attach_file(const char *path)
{
	char *name = panel_file_name(path);
	struct panel_file file;
	struct problem problem;
	bool good = panel_file_read(&file, path, &problem);

	if (good && !file.bytes)
		good = set_problem(&problem, 0, "%s", strerror(ENOENT));
	if (good && !strcmp(name, OVERLAY_NAME))
		good = set_problem(&problem, 0, "that name is taken by the panel of config.txt");

	if (good && file.plan.wiring && dry_run)
		print_properties(&file.plan);
	else if (good && file.plan.wiring)
		good = start_stored(&file, name, &problem);
	if (!good)
		panel_file_warn(&file, &problem);
	panel_file_free(&file);
	free(name);
	return good;
}

static int attach_stored(const struct options *options)
{
	glob_t found = {};
	bool good = true;

	if (bus || chip)
		usage_error("--stored takes the bus or chip from each file");
	if (!dry_run)
		notes_lock();

	for (int i = 0; i < options->count; i++)
		good &= attach_file(options->operands[i]);
	if (!options->count)
		glob(PANEL_FOLDER "/" PANEL_PATTERN, 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		good &= attach_file(found.gl_pathv[i]);
	globfree(&found);
	return good ? EXIT_SUCCESS : EXIT_FAILURE;
}

static int run_attach(const struct options *options)
{
	return stored ? attach_stored(options) : attach_described(options);
}

/* Gives the panel's name in configfs, which the caller frees; or NULL if it is not attached. */
static char *attached_name(const char *path)
{
	char link[64], *device, *name;
	struct stat status;

	if (stat(path, &status))
		err(EXIT_FAILURE, "%s", path);
	snprintf(link, sizeof(link), "/sys/dev/char/%u:%u/device", major(status.st_rdev),
		 minor(status.st_rdev));
	device = S_ISCHR(status.st_mode) ? realpath(link, NULL) : NULL;
	name = device ? configfs_name_of(last_component(device)) : NULL;
	free(device);
	return name;
}

static int run_detach(const struct options *options)
{
	char path[256], *name;

	if (options->count && options->device)
		usage_error("name the panel once, with or without --device");
	device_path(options->count ? options->operands[0] : options->device, path, sizeof(path));

	notes_lock();
	name = attached_name(path);
	if (!name)
		errx(EXIT_FAILURE, "%s is not a panel that attach has made.\n%s", path,
		     "For one that setup has stored in config.txt: sudo lcd1602ctl setup --undo");
	if (!configfs_detach(name))
		errx(EXIT_FAILURE, "%s: %s%s", path, strerror(errno),
		     geteuid() ? ". Use sudo." : "");
	note_remove(name);
	free(name);
	return EXIT_SUCCESS;
}

static const struct option_spec attach_options[] = {
	{ "bus", 0, "BUS", "the panel is on this I2C bus: a number, or an adapter's name",
	  .text = &bus },
	{ "chip", 0, "LABEL", "the panel is on lines of this GPIO chip", .text = &chip },
	{ "stored", 0, NULL, "attach the panels in " PANEL_FOLDER ", or in these files",
	  .flag = &stored },
	{ "dry-run", 0, NULL, "only print the driver's properties", .flag = &dry_run },
	{}
};

const struct command attach_command = {
	.name = "attach",
	.run = run_attach,
	.synopsis = "--bus BUS | --chip LABEL [PARAMETERS] | --stored [FILE]...",
	.summary = "make a panel now, with no device tree, until detach or a reboot",
	.options = attach_options,
	.max_operands = ANY_NUMBER,
	.notes = "PARAMETERS are the overlays', such as addr=0x27,display_width=20 or pin_rs=25.\n"
		 "It prints the panel's device file.\n",
};

const struct command detach_command = {
	.name = "detach",
	.run = run_detach,
	.synopsis = "[DEVICE]",
	.summary = "remove a panel that attach has made",
	.max_operands = 1,
};
