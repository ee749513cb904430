// SPDX-License-Identifier: MIT
/* A panel is a folder in configfs, with a file for each property and a switch, "live". */
#include <errno.h>
#include <glob.h>
#include <linux/magic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <sys/statfs.h>
#include <unistd.h>

#include "adapters.h"
#include "configfs.h"
#include "files.h"
#include "kernel_log.h"
#include "properties.h"
#include "system.h"
#include "target.h"

static bool load_module(void)
{
	struct statfs mounted;

	if (!access(CONFIGFS_PANELS, F_OK))
		return true;
	run_quietly("modprobe", "lcd1602-configfs", NULL);
	/* systemd mounts configfs too, but only some time after its module has loaded. */
	if (!statfs(CONFIGFS_MOUNT, &mounted) && mounted.f_type == SYSFS_MAGIC)
		mount("configfs", CONFIGFS_MOUNT, "configfs", MS_NOSUID | MS_NODEV | MS_NOEXEC,
		      NULL);
	return !access(CONFIGFS_PANELS, F_OK);
}

/* Each of the following returns 0, or a negative errno after filling in the problem. */

static int write_value(const char *folder, const char *name, const char *value,
		       struct problem *problem)
{
	/* The kernel drops one last newline, which may be part of a message. */
	char *line = format_string("%s\n", value);
	int error = write_attribute(folder, name, line);

	if (error)
		set_problem(problem, 0, "the module does not take %s: %s", name, strerror(error));
	free(line);
	return -error;
}

static int write_place(const char *folder, const struct plan *plan, struct problem *problem)
{
	struct chip chip;
	char number[16];
	int adapter;

	if (plan->wiring == ON_GPIO) {
		if (find_chip(plan->chip, &chip))
			return write_value(folder, "gpio-chip", chip.label, problem);
		set_problem(problem, 0, "no GPIO chip has the label %s",
			    *plan->chip ? plan->chip : "of a Raspberry Pi's header");
		return -ENODEV;
	}

	adapter = plan_adapter(plan, problem);
	if (adapter < 0)
		return adapter;
	snprintf(number, sizeof(number), "%d", adapter);
	return write_value(folder, "i2c-bus", number, problem);
}

static int go_live(const char *folder, const struct plan *plan, struct problem *problem)
{
	int log = log_open(true), error = write_attribute(folder, "live", "1");
	const char *summary = "the driver refuses the panel";
	char reason[sizeof(problem->text)];

	log_first_error(log, reason, sizeof(reason));
	if (error == EBUSY)
		summary = plan->wiring == ON_I2C ? "its address, or /dev/lcd, is in use" :
						   "one of its pins, or /dev/lcd, is in use";
	if (error)
		set_problem(problem, 0, "%s: %s", summary, *reason ? reason : strerror(error));
	return -error;
}

static int fill_folder(const char *folder, const struct plan *plan, struct problem *problem)
{
	int error = write_place(folder, plan, problem);
	struct properties properties;

	plan_properties(plan, &properties);
	for (int i = 0; i < properties.count && !error; i++)
		error = write_value(folder, properties.list[i].name, properties.list[i].value,
				    problem);
	return error ?: go_live(folder, plan, problem);
}

static int make_folder(const char *folder, struct problem *problem)
{
	bool loaded = load_module();
	int error = mkdir(folder, 0755) ? errno : 0;

	if (error && geteuid()) {
		set_problem(problem, 0, "only root may attach a panel. Use sudo.");
		return -EACCES;
	}
	if (!loaded) {
		set_problem(problem, 0, "the module lcd1602-configfs does not load. %s",
			    "To see why: sudo modprobe lcd1602-configfs");
		return -ENOPKG;
	}
	if (error)
		set_problem(problem, 0, "%s: %s", folder, strerror(error));
	return -error;
}

char *configfs_attach(const char *name, const struct plan *plan, struct problem *problem)
{
	char *folder = format_string(CONFIGFS_PANELS "/%s", name), device[64] = "";
	int error = make_folder(folder, problem);

	if (!error) {
		remove_plain_device_file();
		error = fill_folder(folder, plan, problem);
		read_attribute(folder, "dev_name", device, sizeof(device));
		if (error)
			rmdir(folder);
	}
	free(folder);

	errno = -error;
	return error ? NULL : format_string("/sys/bus/%s/devices/%s",
					    plan->wiring == ON_I2C ? "i2c" : "platform", device);
}

bool configfs_detach(const char *name)
{
	char folder[sizeof(CONFIGFS_PANELS) + 256];

	snprintf(folder, sizeof(folder), CONFIGFS_PANELS "/%s", name);
	return !rmdir(folder);
}

static bool read_file(const char *name, const char *file, char *text, size_t size)
{
	char *folder = format_string(CONFIGFS_PANELS "/%s", name);
	bool found = read_attribute(folder, file, text, size);

	free(folder);
	return found;
}

bool configfs_exists(const char *name)
{
	char live[4];

	return read_file(name, "live", live, sizeof(live));
}

bool configfs_is_live(const char *name)
{
	char live[4];

	return read_file(name, "live", live, sizeof(live)) && *live == '1';
}

char *configfs_name_of(const char *device_name)
{
	char *name = NULL, own[64];
	glob_t found = {};

	glob(CONFIGFS_PANELS "/*", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc && !name; i++)
		if (read_attribute(found.gl_pathv[i], "dev_name", own, sizeof(own)) &&
		    !strcmp(own, device_name))
			name = format_string("%s", last_component(found.gl_pathv[i]));
	globfree(&found);
	return name;
}
