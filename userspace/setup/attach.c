// SPDX-License-Identifier: MIT
/* The commands attach and detach: panels with no device tree. */
#include <err.h>
#include <errno.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "panel.h"
#include "setup.h"

static const char *bus, *chip;
static bool stored, dry_run;

static void print_properties(const struct description *panel)
{
	struct properties properties;

	if (!is_for_overlay(panel))
		printf("# on %s%s%s%s\n", panel->bus, panel->chip, *panel->bus_parent ? " of " : "",
		       panel->bus_parent);
	properties_of(panel, &properties);
	for (int i = 0; i < properties.count; i++)
		printf("%s=%s\n", properties.list[i].name, properties.list[i].value);
}

static void warn_of_pwm(const struct description *panel)
{
	if (setting_of(panel, PIN_PWM))
		warnx("pin_pwm is left out, since only a device tree can describe a PWM backlight");
}

static void read_operands(const struct options *options, struct description *panel)
{
	struct error error, mistake = {};
	struct setting setting;
	int ret;

	if ((bus && chip) || !*(bus ?: chip ?: "-"))
		usage_error("give either --bus or --chip, with a value");
	*panel = (struct description){ .wiring = chip ? ON_GPIO : ON_I2C };
	snprintf(panel->bus, PLACE_SIZE, "%s", bus ?: "");
	snprintf(panel->chip, PLACE_SIZE, "%s", chip ?: "");
	for (int i = 0; i < options->count; i++) {
		const char *list = options->operands[i];

		while ((ret = parse_next(panel, &list, &setting, &error))) {
			if (ret > 0)
				put_setting(panel, &setting);
			else if (!mistake.code)
				mistake = error;
		}
	}
	if (!bus && !chip && !setting_about(panel, TOPIC_BUS))
		usage_error("say where the panel is, with --bus or --chip");
	if (mistake.code || check_panel(panel, &mistake))
		usage_error("%s", mistake.text);
}

static int attach_described(const struct options *options)
{
	char name[32], device_file[DEVICE_FILE_SIZE];
	struct description panel;
	auto_string device = NULL;
	struct error error;
	int number = 0, ret;

	read_operands(options, &panel);
	warn_of_doubts(&panel, NULL);
	warn_of_pwm(&panel);
	if (dry_run) {
		print_properties(&panel);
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
	ret = configfs_attach(name, &panel, &device, &error);
	allow_signals();
	if (ret)
		errx(EXIT_FAILURE, "%s", error.text);

	find_device_file(device, device_file);
	wait_for_udev();
	puts(device_file);
	if (!wait_for_panel(device_file))
		warnx("the panel is attached, but does not answer. Run: sudo lcd1602ctl doctor");
	return EXIT_SUCCESS;
}

static bool is_unplugged(const struct description *panel, struct error *why)
{
	struct chip found;

	if (panel->wiring == ON_I2C)
		return panel_adapter(panel, why) == -ERROR_ABSENT;
	return !geteuid() && find_chip(panel->chip, &found, why);
}

/* Brings the running panel into line with its file. Returns whether it has started one. */
static int start_stored(const struct panel_file *file, struct error *error)
{
	const struct description *panel = &file->panel;
	const char *path = file->file.path;
	struct swap swap;
	int ret;

	if (running_as_described(file->name, panel))
		return 0;
	warn_of_doubts(panel, path);
	if (is_unplugged(panel, error)) {
		printf("%s: waiting, as %s\n", path, error->text);
		return 0;
	}

	warn_of_pwm(panel);
	swap_begin(&swap, file->name, panel);
	ret = swap_start(&swap, file->name, panel, error);
	if (ret) {
		swap_undo(&swap);
	} else {
		swap_commit(&swap, panel, path);
		printf("%s: %s\n", path, swap.device_file);
	}
	allow_signals();
	return ret ? locate(error, path, 0) : 1;
}

static int attach_file(const struct panel_file *file, struct error *error)
{
	if (!file->file.bytes)
		return fail(error, ERROR_FILE, "%s: %s", file->file.path, strerror(ENOENT));
	if (!strcmp(file->name, OVERLAY_NAME))
		return fail(error, ERROR_FILE, "%s: that name is taken by the panel of config.txt",
			    file->file.path);
	if (!file->panel.wiring)
		return 0;
	if (!dry_run)
		return start_stored(file, error);
	warn_of_doubts(&file->panel, file->file.path);
	print_properties(&file->panel);
	return 0;
}

static int attach_stored(const struct options *options)
{
	auto_paths found = find_panel_files();
	int status = EXIT_SUCCESS, lock;
	bool started = false;

	if (bus || chip)
		usage_error("--stored takes the bus or chip from each file");
	lock = dry_run ? -1 : notes_lock();

	for (char **path = options->count ? options->operands : found; *path; path++) {
		struct panel_file file;
		struct error error;
		int ret = panel_file_read(&file, *path, &error) ?: attach_file(&file, &error);

		if (ret < 0) {
			warnx("%s", error.text);
			status = EXIT_FAILURE;
		}
		started |= ret > 0;
		panel_file_free(&file);
	}

	/* At a boot udev has much else to do, and other panels need not wait for that. */
	if (lock >= 0)
		close(lock);
	if (started)
		wait_for_udev();
	return status;
}

static int run_attach(const struct options *options)
{
	return stored ? attach_stored(options) : attach_described(options);
}

static int run_detach(const struct options *options)
{
	auto_string device = NULL;
	auto_string name = NULL;
	struct stat status;
	char path[256];

	if (options->count && options->device)
		usage_error("name the panel once, with or without --device");
	device_path(options->count ? options->operands[0] : options->device, path, sizeof(path));

	notes_lock();
	if (stat(path, &status))
		err(EXIT_FAILURE, "%s", path);
	if (S_ISCHR(status.st_mode))
		device = real_path("/sys/dev/char/%u:%u/device", major(status.st_rdev),
				   minor(status.st_rdev));
	name = device ? configfs_name_of(last_component(device)) : NULL;
	if (!name)
		errx(EXIT_FAILURE, "%s is not a panel that attach has made.\n%s", path,
		     "For one that setup has stored in config.txt: sudo lcd1602ctl setup --undo");
	if (!configfs_detach(name))
		errx(EXIT_FAILURE, "%s: %s%s", path, strerror(errno),
		     geteuid() ? ". Use sudo." : "");
	note_remove(name);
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
		 "A PWM backlight needs a device tree, so pin_pwm is left out. It prints the\n"
		 "panel's device file. udev runs --stored for each new I2C adapter and GPIO chip.\n",
};

const struct command detach_command = {
	.name = "detach",
	.run = run_detach,
	.synopsis = "[DEVICE]",
	.summary = "remove a panel that attach has made",
	.max_operands = 1,
	.notes = "Programs that have the panel open get ENODEV.\n",
};
