// SPDX-License-Identifier: MIT
/* A panel is a folder in configfs, with a file for each property and a switch, "live". */
#include <errno.h>
#include <fnmatch.h>
#include <linux/magic.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <sys/statfs.h>
#include <unistd.h>

#include "private.h"

static bool load_module(void)
{
	struct statfs mounted;

	if (path_exists(CONFIGFS_PANELS))
		return true;
	run_quietly("modprobe", "lcd1602-configfs", NULL);
	/* systemd mounts configfs too, but only some time after its module has loaded. */
	if (!statfs(CONFIGFS_MOUNT, &mounted) && mounted.f_type == SYSFS_MAGIC)
		mount("configfs", CONFIGFS_MOUNT, "configfs", MS_NOSUID | MS_NODEV | MS_NOEXEC,
		      NULL);
	return path_exists(CONFIGFS_PANELS);
}

static int make_folder(const char *folder, struct error *error)
{
	bool loaded = load_module();
	int number = mkdir(folder, 0755) ? errno : 0;

	if (number && geteuid())
		return fail(error, ERROR_NOT_NOW, "only root may attach a panel. Use sudo.");
	if (!loaded)
		return fail(error, ERROR_NOT_NOW, "the module lcd1602-configfs does not load. %s",
			    "To see why: sudo modprobe lcd1602-configfs");
	return number ? fail(error, ERROR_OTHER, "%s: %s", folder, strerror(number)) : 0;
}

static int write_value(const char *folder, const char *name, const char *value, struct error *error)
{
	/* The kernel drops one last newline, which may be part of a message. */
	auto_string line = format_string("%s\n", value);
	int number = write_attribute(folder, name, line);

	return number ? fail(error, ERROR_OTHER, "the module does not take %s: %s", name,
			     strerror(number)) : 0;
}

static int write_place(const char *folder, const struct description *panel, struct error *error)
{
	struct chip chip;
	char number[16];
	int ret;

	if (panel->wiring == ON_GPIO)
		return find_chip(panel->chip, &chip, error) ?:
		       write_value(folder, "gpio-chip", chip.label, error);
	ret = panel_adapter(panel, error);
	snprintf(number, sizeof(number), "%d", ret);
	return ret < 0 ? ret : write_value(folder, "i2c-bus", number, error);
}

/* /dev/lcd1602 is kept for the panel of panel.conf, whose adapter may come later. */
static bool is_secondary(const char *name)
{
	struct panel_file first;
	struct error ignored;
	bool described;

	if (fnmatch(PANEL_NAME "?*", name, 0))
		return false;
	described = !panel_file_read(&first, PANEL_FILE, &ignored) && first.panel.wiring;
	panel_file_free(&first);
	return described;
}

static int go_live(const char *folder, const struct description *panel, struct error *error)
{
	int log = log_open(true), number = write_attribute(folder, "live", "1");
	const char *summary = "the driver refuses the panel";
	auto_string reason = log_first_error(log);

	if (number == EBUSY)
		summary = panel->wiring == ON_I2C ? "its address, or /dev/lcd, is in use" :
						    "one of its pins, or /dev/lcd, is in use";
	return number ? fail(error, number == ENODEV ? ERROR_ABSENT : ERROR_OTHER, "%s: %s",
			     summary, reason ?: strerror(number)) : 0;
}

int configfs_attach(const char *name, const struct description *panel, char **device,
		    struct error *error)
{
	auto_string folder = format_string(CONFIGFS_PANELS "/%s", name);
	int ret = make_folder(folder, error);
	struct properties properties;
	char device_name[64];

	if (ret)
		return ret;
	remove_plain_device_file();
	/* A module from before an upgrade lacks this file. */
	if (is_secondary(name))
		write_attribute(folder, "secondary", "1");

	properties_of(panel, &properties);
	ret = write_place(folder, panel, error);
	for (int i = 0; i < properties.count && !ret; i++)
		ret = write_value(folder, properties.list[i].name, properties.list[i].value, error);
	ret = ret ?: go_live(folder, panel, error);
	if (ret) {
		rmdir(folder);
		return ret;
	}

	read_attribute(folder, "dev_name", device_name, sizeof(device_name));
	*device = format_string("/sys/bus/%s/devices/%s",
				panel->wiring == ON_I2C ? "i2c" : "platform", device_name);
	return 0;
}

bool configfs_detach(const char *name)
{
	char folder[sizeof(CONFIGFS_PANELS) + NAME_SIZE];

	snprintf(folder, sizeof(folder), CONFIGFS_PANELS "/%s", name);
	return !rmdir(folder);
}

bool configfs_is_live(const char *name)
{
	auto_string folder = format_string(CONFIGFS_PANELS "/%s", name);
	char live[4];

	return read_attribute(folder, "live", live, sizeof(live)) && *live == '1';
}

char *configfs_name_of(const char *device_name)
{
	auto_paths folders = find_paths(CONFIGFS_PANELS "/*");
	char own[64];

	for (char **folder = folders; *folder; folder++)
		if (read_attribute(*folder, "dev_name", own, sizeof(own)) &&
		    !strcmp(own, device_name))
			return format_string("%s", last_component(*folder));
	return NULL;
}
