// SPDX-License-Identifier: MIT
/* The module, the stored configuration, and what the kernel had to say about a probe. */
#include <ctype.h>
#include <errno.h>
#include <regex.h>
#include <sys/utsname.h>
#include <syslog.h>
#include <unistd.h>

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
	auto_string index = NULL;
	struct utsname system;

	if (path_exists("/sys/module/" DRIVER)) {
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
	return false;
}

void visit_boot_config(void (*visit)(const struct config_line *line, void *context), void *context)
{
	auto_string path = format_string("%s/config.txt", boot_folder());
	struct error ignored;
	struct file file;

	if (!file_read(&file, path, &ignored))
		config_visit(&file, visit, context);
	file_free(&file);
}

/* What config.txt, with the files that it includes, says about this driver. */
struct wishes {
	char file[PATH_MAX];	/* the first that loads one of our overlays, or empty */
	char missing[PATH_MAX];	/* the file of such an overlay that is not there, or empty */
	bool names_bus_alias;	/* as in i2c-path=i2c3 */
};

static void note_wish(const struct config_line *line, void *context)
{
	const char *bus = strstr(line->text, "i2c-path=i2c");
	enum connection wiring = overlay_wiring(line->text);
	struct wishes *wishes = context;

	if (wiring) {
		struct description panel = { .wiring = wiring };
		auto_string path = overlay_path(overlay_of(&panel));

		if (!*wishes->file)
			snprintf(wishes->file, PATH_MAX, "%s", line->path);
		if (!path_exists("%s", path))
			snprintf(wishes->missing, PATH_MAX, "%s", path);
	}
	wishes->names_bus_alias |= *line->text != '#' && bus &&
				   isdigit((unsigned char)bus[strlen("i2c-path=i2c")]);
}

/* What will be different after the next boot. */
void check_boot(struct doctor *doctor)
{
	struct wishes wishes = {};

	visit_boot_config(note_wish, &wishes);
	if (file_has_line("/proc/mounts", "^[^ ]+ / overlay ")) {
		note("the root file system is an overlay: what you install is gone at a reboot");
		advise("Switch that off in raspi-config before you install or upgrade.");
	}
	if (access(boot_folder(), W_OK) && errno == EROFS) {
		note("%s is read-only. Before an install or lcd1602ctl setup:", boot_folder());
		advise("sudo mount -o remount,rw %s", boot_folder());
	}
	if (*wishes.missing) {
		bad(doctor, "%s asks for the overlay, but %s is missing", wishes.file,
		    wishes.missing);
		advise("Install lcd1602 again.");
	}
}

/* A reason may quote a message for the panel, or an adapter's name. A report leaves those out. */
static void check_stored_panel(struct doctor *doctor, const char *path,
			       const struct panel_file *file)
{
	auto_string setup = setup_advice(strcmp(path, PANEL_FILE) ? path : NULL);
	auto_string word = shell_word(path);
	const struct description *panel = &file->panel;
	struct error error;

	if (configfs_is_live(file->name)) {
		good("the panel of %s is attached", path);
	} else if (panel->wiring == ON_I2C && panel_adapter(panel, &error) < 0) {
		bad(doctor, "the panel of %s is not attached: %s", path,
		    doctor->report ? "no adapter, or more than one, has its name" : error.text);
		advise("Plug its adapter in, or choose another: %s", setup);
	} else {
		bad(doctor, "the panel of %s is not attached", path);
		advise("To attach it, or see why that fails: sudo lcd1602ctl attach --stored %s",
		       word);
	}

	for (int i = 0; i < panel->count; i++) {
		const struct setting *at = &panel->settings[i];
		auto_string doubt = setting_doubt(at);

		if (doubt)
			note("%s:%u: %s", path, at->line, doubt);
	}
}

bool check_panel_files(struct doctor *doctor)
{
	auto_paths paths = find_panel_files();
	bool describes = false;

	for (char **path = paths; *path; path++) {
		struct panel_file file;
		struct error error;
		int ret = panel_file_read(&file, *path, &error);

		if (ret && doctor->report && error.line)
			bad(doctor, "%s:%u: this line has a mistake", *path, error.line);
		else if (ret)
			bad(doctor, "%s", error.text);
		else if (file.panel.wiring)
			check_stored_panel(doctor, *path, &file);
		describes |= ret || file.panel.wiring;
		panel_file_free(&file);
	}
	return describes;
}

void explain_no_overlay(struct doctor *doctor)
{
	struct description on_header = { .wiring = ON_GPIO };
	struct wishes wishes = {};

	visit_boot_config(note_wish, &wishes);
	bad(doctor, "no overlay for this driver is loaded, and no panel is attached");
	if (!*wishes.file) {
		advise("To find the panel and set it up: sudo lcd1602ctl setup");
	} else if (!*wishes.missing) {
		advise("%s asks for it, so reboot. If you have, see that the line", wishes.file);
		advise("is not under another model's [section], and read: sudo vclog --msg");
		if (wishes.names_bus_alias)
			advise("A bus of i2c-gpio has no alias: bus=3 is i2c-path=/i2c@3.");
		if (!overlay_fits(&on_header))
			advise("This device tree lacks labels that the overlay needs. Take out\n"
			       "any line of your own, and have it attached: sudo lcd1602ctl setup");
	}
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
