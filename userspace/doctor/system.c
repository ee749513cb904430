// SPDX-License-Identifier: MIT
/* The module, the stored configuration, and what the kernel had to say about a probe. */
#include <ctype.h>
#include <errno.h>
#include <glob.h>
#include <regex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <syslog.h>
#include <unistd.h>

#include "../setup/config.h"
#include "../setup/files.h"
#include "../setup/kernel_log.h"
#include "../setup/configfs.h"
#include "../setup/panel_file.h"
#include "../setup/target.h"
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

/* rpi-update's kernels end in "+". So did the packaged ones, up to 6.1.21. */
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

/* What config.txt, with the files that it includes, says about this driver. */
struct wishes {
	char *file;		/* the first that loads one of our overlays, or NULL */
	bool names_bus_alias;	/* as in i2c-path=i2c3 */
};

static void note_wish(const struct config *config, const struct config_line *line, void *context)
{
	const char *bus = strstr(line->text, "i2c-path=i2c");
	struct wishes *wishes = context;

	wishes->file = wishes->file ?: format_string("%s", config->path);
	wishes->names_bus_alias |= bus && isdigit((unsigned char)bus[strlen("i2c-path=i2c")]);
}

static struct wishes read_wishes(void)
{
	char *path = format_string("%s/config.txt", boot_folder());
	struct wishes wishes = {};
	struct config config;

	if (config_load(&config, path))
		config_visit(&config, note_wish, &wishes);
	config_free(&config);
	free(path);
	return wishes;
}

/* What will be different after the next boot. */
void check_boot(struct doctor *doctor)
{
	char *config = read_wishes().file, *folder = overlay_folder();

	if (file_has_line("/proc/mounts", "^[^ ]+ / overlay ")) {
		note("the root file system is an overlay: what you install is gone at a reboot");
		advise("Switch that off in raspi-config before you install or upgrade.");
	}
	if (access(boot_folder(), W_OK) && errno == EROFS) {
		note("%s is read-only. Before an install or lcd1602ctl setup:", boot_folder());
		advise("sudo mount -o remount,rw %s", boot_folder());
	}
	if (config && !has_overlay_file(folder)) {
		bad(doctor, "%s asks for the overlay, but %s/" DRIVER ".dtbo is missing", config,
		    folder);
		advise("Install lcd1602 again.");
	}
	free(folder);
	free(config);
}

static bool check_panel_file(struct doctor *doctor, const char *path)
{
	char *name = panel_file_name(path);
	struct panel_file file;
	struct problem problem;
	bool sound = panel_file_read(&file, path, &problem), describes = !sound || file.plan.wiring;

	if (!sound) {
		/* The reason quotes the line, which may hold a message for the panel. */
		bad(doctor, "%s:%u: %s", path, problem.line,
		    doctor->report ? "this line has a mistake" : problem.text);
	} else if (file.plan.wiring && configfs_is_live(name)) {
		good("the panel of %s is attached", path);
	} else if (file.plan.wiring == ON_I2C && plan_adapter(&file.plan, &problem) < 0) {
		bad(doctor, "the panel of %s is not attached: %s", path, problem.text);
		advise("Plug its adapter in, or choose another: sudo lcd1602ctl setup");
	} else if (file.plan.wiring) {
		bad(doctor, "the panel of %s is not attached", path);
		advise("To attach it, or see why that fails: sudo lcd1602ctl attach --stored");
	}
	panel_file_free(&file);
	free(name);
	return describes;
}

bool check_panel_files(struct doctor *doctor)
{
	bool describes = false;
	glob_t found = {};

	glob(PANEL_FOLDER "/" PANEL_PATTERN, 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		describes |= check_panel_file(doctor, found.gl_pathv[i]);
	globfree(&found);
	return describes;
}

void explain_no_overlay(struct doctor *doctor)
{
	static const struct plan on_header = { .wiring = ON_GPIO };
	struct wishes wishes = read_wishes();
	char *folder = overlay_folder();

	bad(doctor, "no overlay for this driver is loaded, and no panel is attached");
	if (!wishes.file) {
		advise("To find the panel and set it up: sudo lcd1602ctl setup");
	} else if (has_overlay_file(folder)) {
		advise("%s asks for it, so reboot. If you have, see that the line", wishes.file);
		advise("is not under another model's [section], and read: sudo vclog --msg");
		if (wishes.names_bus_alias)
			advise("A bus of i2c-gpio has no alias: bus=3 is i2c-path=/i2c@3.");
		if (!overlay_fits(&on_header))
			advise("This device tree lacks labels that the overlay needs. Take out\n"
			       "any line of your own, and have it attached: sudo lcd1602ctl setup");
	}
	free(folder);
	free(wishes.file);
}

/* Gives a record's text after "DRIVER DEVICE: ", or NULL if it is about another device. */
static const char *text_about(const struct log_record *record, const struct node *node)
{
	const char *rest = text_after(record->text, DRIVER " ");

	rest = rest ? text_after(rest, node->name) : NULL;
	return rest ? text_after(rest, ": ") : NULL;
}

bool has_logged(const struct node *node, const char *text)
{
	struct log_record record;
	int log = log_open(false);
	bool found = false;

	while (log_next(log, &record))
		found |= !!strstr(text_about(&record, node) ?: "", text);
	return found;
}

/*
 * Finds the driver's last message about a device, and returns its priority. Returns -1 if there
 * is none, and then errno is 0 unless the log cannot be read.
 */
static int last_message(const struct node *node, char *message, size_t size)
{
	int log = log_open(false), priority = -1;
	struct log_record record;

	if (log < 0)
		return -1;
	while (log_next(log, &record)) {
		const char *text = text_about(&record, node);

		if (!text || record.priority == LOG_DEBUG ||
		    (priority >= 0 && log_is_bare_failure(&record)))
			continue;
		snprintf(message, size, "%s", text);
		priority = record.priority;
	}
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
	char message[1024];
	int priority;

	if (deferral_reason(node->name, message, sizeof(message))) {
		bad(doctor, "the probe is waiting for another driver: %s",
		    *message ? message : "that of a GPIO chip or PWM");
		return;
	}

	priority = last_message(node, message, sizeof(message));
	if (priority >= 0 && priority <= LOG_ERR)
		bad(doctor, "the driver is not bound. Its last error was:\n%s", message);
	else if (priority < 0 && errno)
		bad(doctor, "the driver is not bound. Use sudo to see what the kernel's log says");
	else
		bad(doctor, "the driver is not bound, and has logged no error");
	advise("To try again: echo %s | sudo tee /sys/bus/%s/drivers/" DRIVER "/bind",
	       node->name, node->on_i2c ? "i2c" : "platform");
}
