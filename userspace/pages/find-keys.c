// SPDX-License-Identifier: MIT
/* Opens the sources of keys: those that the user lists, or else the panel's own. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "keys.h"

#define INPUT_MAJOR	13

/* One call of keys_open(). */
struct search {
	struct keys *keys;
	bool again;
	struct problem *problem;
	const char *group;	/* whose members may read the devices */
	char missing[72];	/* the names that no device has, for a message */
};

const char *keys_option;

const char *keys_list(void)
{
	const char *list = keys_option ?: getenv("LCD1602_KEYS");

	return list && *list ? list : NULL;
}

static bool is_open(const struct keys *keys, dev_t device)
{
	for (int i = 0; i < keys->count; i++)
		if (keys->sources[i].device == device)
			return true;
	return false;
}

static bool cannot_open(const struct search *search, const char *path, dev_t device)
{
	if (device && errno == EACCES)
		return set_problem(search->problem, 0, "%s: %s\nThese keys are for the group %s.",
				   path, strerror(errno), search->group);
	if (device && errno == EPERM)
		return set_problem(search->problem, 0, "%s: %s\n%s", path, strerror(errno),
				   "A systemd unit needs DeviceAllow=char-input r");
	return set_problem(search->problem, 0, "%s: %s", path, strerror(errno));
}

/* "-" is standard input. */
static bool open_source(const struct search *search, const char *path)
{
	struct key_source source = { .fd = STDIN_FILENO };
	struct keys *keys = search->keys;
	bool is_file = strcmp(path, "-") != 0;
	struct stat status = {};

	if (is_file && stat(path, &status))
		return cannot_open(search, path, 0);
	if (S_ISDIR(status.st_mode))
		return set_problem(search->problem, 0, "%s: %s", path, strerror(EISDIR));
	if (S_ISCHR(status.st_mode) && major(status.st_rdev) == INPUT_MAJOR)
		source.device = status.st_rdev;
	source.is_stream = !source.device && !S_ISREG(status.st_mode);

	if (source.device ? is_open(keys, source.device) : search->again)
		return true;
	if (keys->count == MAX_SOURCES)
		return set_problem(search->problem, 0, "keys can come from %d devices at most",
				   MAX_SOURCES);

	if (is_file)
		source.fd = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
	if (source.fd < 0)
		return cannot_open(search, path, source.device);
	if (source.device && !evdev_open(&source, path, search->problem)) {
		close(source.fd);
		return false;
	}
	keys->sources[keys->count++] = source;
	return true;
}

/*
 * Opens the event devices whose sysfs folders match @folders and whose names match @name.
 * Returns how many match, or -1 if one of them does not open.
 */
static int open_matching(const struct search *search, const char *folders, const char *name)
{
	glob_t found = {};
	bool opened = true;
	int count = 0;

	glob(folders, 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		char its_name[256], *path;

		read_attribute(found.gl_pathv[i], "device/name", its_name, sizeof(its_name));
		if (fnmatch(name, its_name, 0))
			continue;
		path = format_string("/dev/input%s", strrchr(found.gl_pathv[i], '/'));
		opened &= open_source(search, path);
		free(path);
		count++;
	}
	globfree(&found);
	return opened ? count : -1;
}

/* A panel's keys are a child of the same device as the panel. */
static bool open_own_keys(const struct search *search, const struct panel *panel)
{
	struct stat status = {};
	char *folders;
	int count;

	fstat(lcd1602_fd(panel->lcd), &status);
	folders = format_string("/sys/dev/char/%u:%u/device/input/input*/event*",
				major(status.st_rdev), minor(status.st_rdev));
	count = open_matching(search, folders, "*");
	free(folders);
	return count >= 0;
}

/* A name that no device has is only noted, so that one message can give them all. */
static bool open_entry(struct search *search, const char *entry)
{
	size_t used = strlen(search->missing);
	int count;

	if (!strcmp(entry, "-") || strchr(entry, '/'))
		return open_source(search, entry);

	count = open_matching(search, "/sys/class/input/event*", entry);
	if (!count)
		snprintf(search->missing + used, sizeof(search->missing) - used, "%s'%s'",
			 used ? " or " : "", entry);
	return count >= 0;
}

bool keys_open(struct keys *keys, const struct panel *panel, bool again, struct problem *problem)
{
	const char *list = keys_list();
	struct search search = { keys, again, problem, list ? "input" : "gpio", "" };
	bool opened = true;
	char *copy;

	if (!list)
		return open_own_keys(&search, panel);

	copy = format_string("%s", list);
	for (char *rest = copy; rest;)
		opened &= open_entry(&search, strsep(&rest, ","));
	free(copy);
	if (opened && *search.missing)
		return set_problem(problem, 0, "no input device is named %s\n%s", search.missing,
				   "To list the names: cat /sys/class/input/event*/device/name");
	return opened;
}

void keys_require(struct keys *keys, const struct panel *panel)
{
	struct problem problem;

	if (!keys_open(keys, panel, false, &problem))
		errx(EXIT_FAILURE, "%s", problem.text);
	if (!keys->count)
		errx(EXIT_FAILURE, "%s has no keys of its own\n%s", panel->path,
		     "Name an input device with --keys, or type the keys' names with --keys -");
}
