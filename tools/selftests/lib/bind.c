// SPDX-License-Identifier: GPL-2.0
/* Binding and unbinding a board's devices. The guest probes nothing by itself. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "panel.h"

#define PLATFORM	"/sys/bus/platform"
#define SIM_NODE	PLATFORM "/devices/sim-%s"
#define GPIO_NODE	PLATFORM "/devices/lcd-%s"
#define I2C_NODE	SIM_NODE "/i2c-*/*-00??"

/* What holds the address of a light's chip is no node of ours. */
static bool is_dummy(const char *path)
{
	return !strcmp(file_read("%s/name", path) ?: "", "dummy");
}

/* Finds the first match of a pattern that has one %s. */
static bool find(char path[PANEL_PATH], const char *format, const char *argument)
{
	char pattern[2 * PANEL_PATH];
	glob_t found;
	size_t i = 0;

	snprintf(pattern, sizeof(pattern), format, argument);
	if (glob(pattern, 0, NULL, &found))
		return false;
	while (i + 1 < found.gl_pathc && is_dummy(found.gl_pathv[i]))
		i++;
	snprintf(path, PANEL_PATH, "%s", found.gl_pathv[i]);
	globfree(&found);
	return true;
}

static const char *last_part(const char *path)
{
	return strrchr(path, '/') + 1;
}

static void release_node(const char *format, const char *board)
{
	char path[PANEL_PATH];

	if (find(path, format, board) && file_exists("%s/driver", path) &&
	    file_write(last_part(path), "%s/driver/unbind", path))
		rig_broken("cannot unbind %s", path);
}

static void unbind_driver(const char *board)
{
	release_node(GPIO_NODE, board);
	release_node(I2C_NODE, board);
}

static void unbind_board(const char *board)
{
	unbind_driver(board);
	release_node(SIM_NODE, board);
}

/* A test that died must not take /dev/lcd1602 from the next. */
static void unbind_leftovers(void)
{
	static bool done;
	char path[PANEL_PATH];

	while (!done && find(path, PLATFORM "/drivers/lcdsim/sim-%s", "*"))
		unbind_board(last_part(path) + strlen("sim-"));
	done = true;
}

void panel_attach(struct panel *p, const char *board)
{
	char path[PANEL_PATH];
	int ret;

	unbind_leftovers();
	*p = (struct panel){ .fd = -1, .adapter = -1 };
	snprintf(p->board, sizeof(p->board), "%s", board);

	p->kmsg = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (p->kmsg < 0 || lseek(p->kmsg, 0, SEEK_END) < 0)
		rig_broken("/dev/kmsg: %s", strerror(errno));

	snprintf(path, sizeof(path), "sim-%s", board);
	ret = file_write(path, PLATFORM "/drivers/lcdsim/bind");
	if (ret)
		rig_broken("cannot bind %s: %s", path, strerror(-ret));

	p->rows = panel_get(p, "rows");
	p->columns = panel_get(p, "columns");
	if (find(path, SIM_NODE "/i2c-*", board))
		p->adapter = atoi(last_part(path) + strlen("i2c-"));
}

static void load_driver(const char *node)
{
	const char *compatible = file_read("%s/of_node/compatible", node) ?: "";

	if (!strcmp(compatible, "nxp,pcf8574")) {
		module_load("gpio-pcf857x");
	} else if (!strcmp(compatible, "hit,hd44780")) {
		module_load("charlcd");
		module_load("hd44780_common");
		module_load("hd44780");
	}
}

/* A board need not have both kinds of node. */
static bool probe(struct panel *p, const char *format)
{
	if (!find(p->node, format, p->board))
		return true;
	load_driver(p->node);
	file_write(last_part(p->node), "%s/subsystem/drivers_probe", p->node);
	return file_exists("%s/driver", p->node);
}

int panel_bind(struct panel *p)
{
	char path[PANEL_PATH];

	if (!probe(p, I2C_NODE) || !probe(p, GPIO_NODE) || !p->node[0])
		return -ENODEV;

	/* Mainline's device has no parent. */
	snprintf(p->name, sizeof(p->name), "%s",
		 find(path, "%s/misc/lcd1602*", p->node) ? last_part(path) : "lcd");
	snprintf(p->dev, sizeof(p->dev), "/dev/%s", p->name);
	return 0;
}

void panel_unbind(struct panel *p)
{
	unbind_driver(p->board);
}

int panel_start(struct panel *p)
{
	int ret = panel_bind(p);
	bool mainline;

	if (ret) {
		print_comment("log", panel_log(p));
		return ret;
	}
	if (p->fd >= 0)
		close(p->fd);

	/* Mainline's device cannot be read, and needs no waiting for. */
	mainline = !strcmp(p->name, "lcd");
	p->fd = open(p->dev, (mainline ? O_WRONLY : O_RDWR) | O_CLOEXEC);
	return p->fd < 0 || (!mainline && fsync(p->fd)) ? -errno : 0;
}

bool panel_finish(struct panel *p)
{
	bool unharmed, clean;

	if (p->fd >= 0)
		close(p->fd);
	p->fd = -1;

	unbind_driver(p->board);
	unharmed = panel_unharmed(p);
	release_node(SIM_NODE, p->board);
	clean = panel_log_clean(p);

	close(p->kmsg);
	free(p->log);
	p->log = NULL;
	return unharmed && clean;
}
