/* SPDX-License-Identifier: GPL-2.0 */
/* Describes the boards of nodeless.dtso through configfs, as a user would. */
#ifndef SELFTESTS_CONFIGFS_H
#define SELFTESTS_CONFIGFS_H

#include <sys/mount.h>
#include <sys/stat.h>

#include "../api/calls.h"
#include "../api/remains.h"

#define ROOT		"/sys/kernel/config/lcd1602"
#define NODES		"/sys/kernel/software_nodes/node*"
#define SIMULATOR	"/sys/bus/platform/drivers/lcdsim"

/* Each board's attributes, as "name=value", but for its bus or GPIO chip. */
static const struct {
	const char *board;
	const char *attributes[12];
} descriptions[] = {
	{ "bare_gpio", { "compatible=hit,hd44780-lcd1602", "data-gpios=4 5 6 7", "rs-gpios=8",
			 "enable-gpios=10", "rw-gpios=9", "backlight-gpios=12",
			 "backlight-active-low=1", "display-width-chars=20",
			 "display-height-chars=4" } },
	{ "bare_dual", { "compatible=hit,hd44780-lcd1602", "data-gpios=0 1 2 3 4 5 6 7",
			 "rs-gpios=8", "rw-gpios=9", "enable-gpios=10 11", "backlight-gpios=12",
			 "busy-flag=1", "display-width-chars=40", "display-height-chars=4" } },
	{ "bare_backpack", { "compatible=hit,hd44780-pcf8574", "reg=0x27", "data-pins=0 1 2 3",
			     "enable-pins=4", "rw-pin=5", "rs-pin=6", "backlight-pin=7",
			     "backlight-active-low=1", "display-width-chars=20",
			     "display-height-chars=4" } },
	{ "bare_native", { "compatible=icore,aip31068", "reg=0x3e", "backlight-chip=pca9633",
			   "backlight-address=0x62" } },
	{ "bare_plate", { "compatible=hit,hd44780-mcp23017", "reg=32" } },
};

static inline void load_configfs(void)
{
	module_load("configfs");
	module_load("lcd1602-configfs");
	if (!file_exists(ROOT) && mount("none", "/sys/kernel/config", "configfs", 0, NULL))
		rig_broken("cannot mount configfs: %s", strerror(errno));
}

/* These two take a directory's name. The first gives 0 or a negative errno. */
static inline int assign(const char *name, const char *assignment)
{
	int length = strcspn(assignment, "=");
	char value[PANEL_PATH];

	snprintf(value, sizeof(value), "%s\n", assignment + length + 1);
	return file_write(value, ROOT "/%s/%.*s", name, length, assignment);
}

static inline const char *value_of(const char *name, const char *attribute)
{
	return file_read(ROOT "/%s/%s", name, attribute) ?: "(unreadable)";
}

static inline int assign_host(struct panel *p, const char *name)
{
	char assignment[PANEL_PATH];

	if (p->adapter < 0)
		sprintf(assignment, "gpio-chip=sim-%s", p->board);
	else
		sprintf(assignment, "i2c-bus=%d", p->adapter);
	return assign(name, assignment);
}

static inline int assign_all(struct panel *p, const char *name)
{
	int err = assign_host(p, name);

	for (size_t i = 0; i < ARRAY_SIZE(descriptions); i++)
		if (!strcmp(descriptions[i].board, p->board))
			for (const char * const *a = descriptions[i].attributes; *a && !err; a++)
				err = assign(name, *a);
	return err;
}

static inline int make_directory(const char *name)
{
	char path[PANEL_PATH];

	snprintf(path, sizeof(path), ROOT "/%s", name);
	return -error_of(mkdir(path, 0755));
}

static inline int remove_directory(const char *name)
{
	char path[PANEL_PATH];

	snprintf(path, sizeof(path), ROOT "/%s", name);
	return -error_of(rmdir(path));
}

static inline int describe(struct panel *p, const char *name)
{
	return make_directory(name) ?: assign_all(p, name);
}

/* Makes the panel, finds its device file by way of dev_name, opens it and waits for it. */
static inline int go_live(struct panel *p, const char *name)
{
	int err = assign(name, "live=1");
	char pattern[2 * PANEL_PATH];
	glob_t found;

	if (err)
		return err;

	snprintf(p->node, sizeof(p->node), "/sys/bus/%s/devices/%s",
		 p->adapter < 0 ? "platform" : "i2c", value_of(name, "dev_name"));
	snprintf(pattern, sizeof(pattern), "%s/misc/lcd1602*", p->node);
	if (glob(pattern, 0, NULL, &found))
		return -ENOENT;
	snprintf(p->name, sizeof(p->name), "%s", strrchr(found.gl_pathv[0], '/') + 1);
	snprintf(p->dev, sizeof(p->dev), "/dev/%s", p->name);
	globfree(&found);

	if (p->fd >= 0)
		close(p->fd);
	p->fd = open(p->dev, O_RDWR | O_CLOEXEC);
	return p->fd < 0 || fsync(p->fd) ? -errno : 0;
}

static inline bool no_device_remains(struct panel *p)
{
	glob_t nodes;

	/* On newer kernels a node lasts as long as its device, which a link releases late. */
	for (int tries = 0; tries < 100 && !glob(NODES, 0, NULL, &nodes); tries++) {
		globfree(&nodes);
		sleep_ms(10);
	}

	return nothing_remains(p) && none_match("/sys/bus/platform/devices/lcd1602.*") &&
	       none_match("/sys/bus/platform/devices/sim-*/i2c-*/*-00??") &&
	       none_match(NODES);
}

/* Takes the simulated GPIO chip or I2C adapter away, or brings it back, as USB would. */
static inline int plug_host(const char *board, bool in)
{
	char name[PANEL_PATH];

	snprintf(name, sizeof(name), "sim-%s", board);
	return file_write(name, SIMULATOR "/%s", in ? "bind" : "unbind");
}

/* "1" has the kernel probe each new device, as it usually does. A guest starts with "0". */
static inline int set_autoprobe(const char *value)
{
	return file_write(value, "/sys/bus/platform/drivers_autoprobe") ?:
	       file_write(value, "/sys/bus/i2c/drivers_autoprobe");
}

#endif /* SELFTESTS_CONFIGFS_H */
