// SPDX-License-Identifier: MIT
/* The module, the overlay, and what the kernel had to say about a probe. */
#include <errno.h>
#include <fcntl.h>
#include <regex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <syslog.h>
#include <unistd.h>

#include "boot.h"
#include "doctor.h"

static bool file_has_line(const char *path, const char *pattern)
{
	FILE *file = fopen(path, "re");
	bool found = false;
	char *line = NULL;
	size_t size = 0;
	regex_t regex;

	if (!file)
		return false;
	if (!regcomp(&regex, pattern, REG_EXTENDED | REG_NOSUB)) {
		while (!found && getline(&line, &size, file) >= 0)
			found = !regexec(&regex, line, 0, NULL, 0);
		regfree(&regex);
	}
	free(line);
	fclose(file);
	return found;
}

/* Its kernels end in "+", as did the packaged ones up to this release. */
static bool is_from_rpi_update(const char *release)
{
	return release[strlen(release) - 1] == '+' && strverscmp(release, "6.1.22") > 0;
}

bool check_module(struct doctor *doctor)
{
	struct utsname system;
	char *index;

	if (!access("/sys/module/" DRIVER, F_OK)) {
		good("the module " DRIVER " is loaded");
		return true;
	}

	uname(&system);
	index = format_string("/lib/modules/%s/modules.dep", system.release);
	if (file_has_line(index, "/" DRIVER "\\.ko")) {
		bad(doctor, "the module " DRIVER " is installed, but not loaded");
		advise("The overlay loads it at boot. To load it now: sudo modprobe " DRIVER);
	} else {
		bad(doctor, "the module " DRIVER " is not installed for Linux %s", system.release);
		advise("%s, then run: sudo dkms autoinstall", is_from_rpi_update(system.release) ?
		       "Get that kernel's headers with rpi-source" :
		       "Install that kernel's headers");
	}
	free(index);
	return false;
}

static bool has_overlay_file(const char *folder)
{
	char *path = format_string("%s/" DRIVER ".dtbo", folder);
	bool exists = !access(path, F_OK);

	free(path);
	return exists;
}

/* What will be different after the next boot. */
void check_boot(struct doctor *doctor)
{
	char *config = format_string("%s/config.txt", boot_folder()), *folder = overlay_folder();

	if (file_has_line("/proc/mounts", "^[^ ]+ / overlay ")) {
		note("the root file system is an overlay: what you install is gone at a reboot");
		advise("Switch that off in raspi-config before you install or upgrade.");
	}
	if (access(boot_folder(), W_OK) && errno == EROFS) {
		note("%s is read-only. Before an install or lcd1602ctl setup:", boot_folder());
		advise("sudo mount -o remount,rw %s", boot_folder());
	}
	if (file_has_line(config, "^[ \t]*dtoverlay=" DRIVER) && !has_overlay_file(folder)) {
		bad(doctor, "%s asks for the overlay, but %s/" DRIVER ".dtbo is missing", config,
		    folder);
		advise("Install lcd1602 again.");
	}
	free(folder);
	free(config);
}

void explain_no_overlay(struct doctor *doctor)
{
	char *config = format_string("%s/config.txt", boot_folder()), *folder = overlay_folder();

	bad(doctor, "no overlay for this driver is loaded");
	if (!file_has_line(config, "^[ \t]*dtoverlay=" DRIVER)) {
		advise("To find the panel and load one: sudo lcd1602ctl setup");
	} else if (has_overlay_file(folder)) {
		advise("%s asks for it, so reboot. If you have, see that the line", config);
		advise("is not under another model's [section], and read: sudo vclog --msg");
		if (file_has_line(config, "^[^#]*i2c-path=i2c[0-9]"))
			advise("A bus of i2c-gpio has no alias: bus=3 is i2c-path=/i2c@3.");
	}
	free(folder);
	free(config);
}

/*
 * Finds the driver's last message about a device, and returns its priority;
 * or -1, with errno 0 if there is none.
 */
static int last_message(const char *name, char *message, size_t size)
{
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	char record[8192], prefix[300];
	int priority = -1;
	ssize_t length;

	if (fd < 0)
		return -1;
	snprintf(prefix, sizeof(prefix), ";" DRIVER " %s: ", name);

	/* EPIPE means that old records were overwritten, and the rest follow. */
	while ((length = read(fd, record, sizeof(record) - 1)) > 0 || (length && errno == EPIPE)) {
		const char *text;

		record[length > 0 ? length : 0] = '\0';
		text = strstr(record, prefix);
		/* The driver core follows the reason with the bare error number. */
		if (!text || (priority >= 0 && strstr(text, "probe with driver")))
			continue;
		text += strlen(prefix);
		snprintf(message, size, "%.*s", (int)strcspn(text, "\n"), text);
		priority = LOG_PRI(strtol(record, NULL, 10));
	}
	close(fd);
	errno = 0;
	return priority;
}

static bool deferral_reason(const char *name, char *reason, size_t size)
{
	FILE *file = fopen("/sys/kernel/debug/devices_deferred", "re");
	size_t length = strlen(name);
	bool found = false;
	char line[512];

	if (!file)
		return false;
	while (!found && fgets(line, sizeof(line), file))
		found = !strncmp(line, name, length) && line[length] == '\t';
	if (found)
		snprintf(reason, size, "%.*s", (int)strcspn(line + length + 1, "\n"),
			 line + length + 1);
	fclose(file);
	return found;
}

void explain_unbound(struct doctor *doctor, const struct node *node)
{
	char message[512];
	int priority;

	if (deferral_reason(node->name, message, sizeof(message))) {
		bad(doctor, "the probe is waiting for another driver: %s",
		    *message ? message : "that of a GPIO chip or PWM");
		return;
	}

	priority = last_message(node->name, message, sizeof(message));
	if (priority >= 0 && priority <= LOG_ERR)
		bad(doctor, "the driver is not bound. Its last error was:\n%s", message);
	else if (priority < 0 && errno)
		bad(doctor, "the driver is not bound. Use sudo to see what the kernel's log says");
	else
		bad(doctor, "the driver is not bound, and has logged no error");
	advise("To try again: echo %s | sudo tee /sys/bus/%s/drivers/" DRIVER "/bind",
	       node->name, node->on_i2c ? "i2c" : "platform");
}
