// SPDX-License-Identifier: MIT
/* What the user can do when a panel cannot be opened. */
#include <errno.h>
#include <glob.h>
#include <grp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "input.h"
#include "panel.h"

#define CLASS_DIR		"/sys/class/misc"

/* The user IDs that systemd hands out for DynamicUser=yes. */
#define FIRST_DYNAMIC_UID	61184
#define LAST_DYNAMIC_UID	65519

static bool starts_with(const char *text, const char *prefix)
{
	return !strncmp(text, prefix, strlen(prefix));
}

/*
 * systemd sets INVOCATION_ID in every service. A user's own manager, whose services
 * include terminal windows and cannot be given groups, also sets MANAGERPID.
 */
static bool in_system_service(void)
{
	return (getuid() >= FIRST_DYNAMIC_UID && getuid() <= LAST_DYNAMIC_UID) ||
	       (getenv("INVOCATION_ID") && !getenv("MANAGERPID"));
}

/* Docker and Podman each leave a file. */
static bool in_container(void)
{
	return !access("/.dockerenv", F_OK) || !access("/run/.containerenv", F_OK);
}

static void explain_permission(const char *path, char *advice, size_t size)
{
	const struct group *group = NULL;
	struct stat status;
	bool for_group = !stat(path, &status) && status.st_gid && (status.st_mode & 0020);

	if (for_group)
		group = getgrgid(status.st_gid);

	if (for_group && in_container())
		snprintf(advice, size, "Start the container with: --group-add %u",
			 (unsigned int)status.st_gid);
	else if (group && in_system_service())
		snprintf(advice, size, "Add this to the service's unit: SupplementaryGroups=%s",
			 group->gr_name);
	else if (group)
		snprintf(advice, size,
			 "Join the group %s, then log in again: sudo usermod -aG %s \"$USER\"",
			 group->gr_name, group->gr_name);
	else
		snprintf(advice, size, "%s\n%s",
			 "Use sudo, or install the udev rule 60-lcd1602.rules,",
			 "which gives the panel to the group gpio, and join that group.");
}

/* Whether the panel with this folder in sysfs is the one that @path asks for. */
static bool is_meant(const char *folder, const char *path)
{
	char label[256];

	if (starts_with(path, LABEL_DIR "/"))
		return read_attribute(folder, "label", label, sizeof(label)) &&
		       !strcmp(label, path + strlen(LABEL_DIR "/"));
	return starts_with(path, "/dev/") && !strcmp(strrchr(folder, '/'), path + strlen("/dev"));
}

/* A sandbox has a /dev of its own, but its sysfs still lists the host's panels. */
static bool explain_missing_file(const char *path, char *advice, size_t size)
{
	bool found = false;
	glob_t folders;

	if (glob(CLASS_DIR "/lcd1602*", 0, NULL, &folders))
		return false;
	for (size_t i = 0; i < folders.gl_pathc && !found; i++) {
		char *file = format_string("/dev%s", strrchr(folders.gl_pathv[i], '/'));

		found = is_meant(folders.gl_pathv[i], path) && access(file, F_OK);
		if (found)
			snprintf(advice, size,
				 "The panel exists, but this process's /dev lacks it.\n"
				 "Start a container with: --device %s\n"
				 "In a unit, use PrivateDevices=no and DeviceAllow=%s rw",
				 file, file);
		free(file);
	}
	globfree(&folders);
	return found;
}

void explain_open_error(const char *path, int error, char *advice, size_t size)
{
	struct stat status;

	if (error == ENOENT && explain_missing_file(path, advice, size))
		return;

	if (starts_with(path, "/dev/lcd") && !stat(path, &status) && S_ISREG(status.st_mode))
		snprintf(advice, size, "%s\n%s",
			 "It is a plain file, left by a write while the driver was not loaded.",
			 "Delete it, then run: sudo lcd1602ctl doctor");
	/* A file's mode refuses with EACCES, and a cgroup's list of devices with EPERM. */
	else if (error == EACCES)
		explain_permission(path, advice, size);
	else if (error == EPERM)
		snprintf(advice, size,
			 "A sandbox forbids this device. In a unit, add: DeviceAllow=%s rw\n"
			 "Start a container with: --device %s", path, path);
	else if (error == ENOTTY || error == EISDIR)
		snprintf(advice, size, "Panels are /dev/lcd1602, /dev/lcd1602-1 and so on.");
	else if (starts_with(path, LABEL_DIR))
		snprintf(advice, size, "A panel gets a label from the overlay's label= parameter.");
	else
		snprintf(advice, size, "%s\n%s",
			 "To find the panel and load its overlay, run: sudo lcd1602ctl setup",
			 "If you have done that, run: sudo lcd1602ctl doctor");
}
