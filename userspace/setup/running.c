// SPDX-License-Identifier: MIT
/*
 * A plan for config.txt is started by dtoverlay, by an overlay through configfs, or by attaching
 * it: the first of these that works. Any other plan is attached.
 */
#include <err.h>
#include <errno.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "boot_panel.h"
#include "files.h"
#include "kernel_log.h"
#include "lcd1602.h"
#include "notes.h"
#include "overlay.h"
#include "running.h"

#define PANELS		"/sys/class/misc/lcd1602*"
#define PATIENCE_MS	5000
#define STEP_MS		50
#define NAME_SIZE	256

/* The panel as running_begin() found it. */
static struct {
	bool open;			/* the transaction is neither committed nor undone */
	char name[NAME_SIZE];
	struct plan plan;		/* by which lcd1602ctl had started it, or NO_PANEL */
	struct plan boot_plan;		/* the block's, if the firmware's panel ran unaltered */
	char *boot_device;
	bool has_page;
	char text[LCD1602_SCREEN_SIZE];
	unsigned int light;
} first;

/* The name under which a panel has been started within the transaction, or empty. */
static char started[NAME_SIZE];

static bool is_overlay(const char *name)
{
	return !strcmp(name, OVERLAY_NAME);
}

/* A node that lcd1602ctl has loaded must not be taken for the firmware's. */
static char *find_boot_device(const char *name, const struct plan *stored)
{
	char *noted = note_read(name);
	char *device = is_overlay(name) ? boot_panel_find(noted ? NULL : stored) : NULL;

	free(noted);
	return device;
}

bool running_device_file(const char *name, const struct plan *stored, char *device_file)
{
	struct plan plan;
	char *device = note_read_panel(name, &plan) ?: find_boot_device(name, stored);
	bool found = device && find_device_file(device, device_file, DEVICE_FILE_SIZE);

	free(device);
	/* Once the adapter is unplugged, another panel may get the same device name. */
	return found && (is_overlay(name) || configfs_is_live(name));
}

bool running_as_planned(const char *name, const struct plan *plan)
{
	struct plan noted;

	free(note_read_panel(name, &noted));
	return configfs_is_live(name) && plans_are_equal(&noted, plan);
}

/* Takes out what lcd1602ctl has started under this name. Returns whether there was anything. */
static bool stop(const char *name)
{
	bool stopped = configfs_detach(name);

	if (is_overlay(name)) {
		stopped |= !rmdir(PANEL_OVERLAY);
		stopped |= dtoverlay_unload();
	}
	note_remove(name);
	return stopped;
}

static void stop_started(void)
{
	if (first.boot_device)
		boot_panel_unbind(first.boot_device);
	if (*started)
		stop(started);
	*started = '\0';
}

static void save_page(const char *device_file)
{
	struct lcd1602 *lcd;

	if (lcd1602_open(&lcd, device_file, LCD1602_OPEN_READ_ONLY | LCD1602_OPEN_NO_WAIT))
		return;
	first.has_page = lcd1602_get_text(lcd, first.text, sizeof(first.text)) >= 0 &&
			 !lcd1602_get_backlight(lcd, &first.light);
	lcd1602_close(lcd);
}

void running_restore_page(const char *device_file)
{
	const char *line = first.text;
	struct lcd1602 *lcd;

	if (!first.has_page || lcd1602_open(&lcd, device_file, 0))
		return;
	lcd1602_clear(lcd);
	for (unsigned int row = 0; *line; row++) {
		size_t length = strcspn(line, "\n");

		lcd1602_put_text(lcd, row, 0, 0, 0, line, length);
		line += length + !!line[length];
	}
	lcd1602_set_backlight(lcd, first.light);
	lcd1602_close(lcd);
}

void running_begin(const char *name, const struct plan *stored)
{
	static bool registered;
	char device_file[DEVICE_FILE_SIZE];
	bool boot_was_bound;

	defer_signals();
	if (!registered && atexit(running_undo))
		errx(EXIT_FAILURE, "out of memory");
	registered = true;

	memset(&first, 0, sizeof(first));
	snprintf(first.name, sizeof(first.name), "%s", name);
	if (running_device_file(name, stored, device_file))
		save_page(device_file);
	first.boot_device = find_boot_device(name, stored);
	free(note_read_panel(name, &first.plan));

	first.open = true;
	boot_was_bound = first.boot_device && boot_panel_unbind(first.boot_device);
	if (stop(name))
		return;
	first.plan.wiring = NO_PANEL;
	if (boot_was_bound)
		first.boot_plan = *stored;
}

/* Gives the device of a panel that is not among those @before, or NULL. */
static char *find_newcomer(const glob_t *before)
{
	char *device = NULL;
	glob_t now = {};

	glob(PANELS, 0, NULL, &now);
	for (size_t i = 0; i < now.gl_pathc && !device; i++) {
		char *link = format_string("%s/device", now.gl_pathv[i]);
		bool is_old = false;

		for (size_t old = 0; old < before->gl_pathc; old++)
			is_old |= !strcmp(before->gl_pathv[old], now.gl_pathv[i]);
		device = is_old ? NULL : realpath(link, NULL);
		free(link);
	}
	globfree(&now);
	return device;
}

static bool load_overlay(const struct plan *plan)
{
	if (!first.boot_device || !boot_panel_is_at(first.boot_device, plan))
		return dtoverlay_load(plan) || overlay_load(plan);

	if (!plans_are_equal(plan, &first.boot_plan) &&
	    !(boot_panel_can_become(first.boot_device, plan) && overlay_load(plan)))
		return false;
	boot_panel_bind(first.boot_device);
	return true;
}

static enum start start_overlay(const struct plan *plan, char **device, struct problem *problem)
{
	char reason[sizeof(problem->text)];
	int log = log_open(true);
	glob_t before = {};
	bool loaded;

	remove_plain_device_file();
	glob(PANELS, 0, NULL, &before);
	loaded = load_overlay(plan);
	if (loaded)
		run_quietly("modprobe", "lcd1602", NULL);
	for (int ms = 0; loaded && ms < PATIENCE_MS; ms += STEP_MS) {
		*device = find_newcomer(&before);
		if (*device)
			break;
		usleep(STEP_MS * 1000);
	}
	globfree(&before);

	log_first_error(log, reason, sizeof(reason));
	set_problem(problem, 0, "the overlay is loaded, but the driver has not taken the panel%s%s",
		    *reason ? ": " : "", reason);
	return *device ? STARTED : loaded ? REFUSED : NOT_BEFORE_BOOT;
}

/*
 * The firmware's node keeps its I2C address even while no driver is bound. And an attached panel
 * has no PWM, so it would be dark where the firmware's was lit.
 */
static bool bars_attaching(const char *boot_device, const struct plan *plan)
{
	return boot_device && boot_panel_is_at(boot_device, plan) &&
	       (plan->wiring == ON_I2C || plan_get(plan, "pin_pwm"));
}

static enum start start_attached(const char *name, const struct plan *plan, char **device,
				 struct problem *problem)
{
	if (bars_attaching(first.boot_device, plan)) {
		set_problem(problem, 0, "the firmware has set the panel up at boot");
		return NOT_BEFORE_BOOT;
	}
	*device = configfs_attach(name, plan, problem);
	if (*device)
		return STARTED;
	return plan_is_for_overlay(plan) &&
	       (errno == ENOPKG || errno == ENODEV || errno == EACCES) ? NOT_BEFORE_BOOT : REFUSED;
}

enum start running_start(const char *name, const struct plan *plan, char *device_file,
			 struct problem *problem)
{
	enum start result = NOT_BEFORE_BOOT;
	char *device = NULL;

	stop_started();
	stop(name);
	snprintf(started, sizeof(started), "%s", name);
	if (plan_is_for_overlay(plan))
		result = start_overlay(plan, &device, problem);
	if (result == NOT_BEFORE_BOOT)
		result = start_attached(name, plan, &device, problem);

	*device_file = '\0';
	if (device)
		find_device_file(device, device_file, DEVICE_FILE_SIZE);
	/* The firmware's own panel, bound again as it was, is not one that we have started. */
	if (device && !plans_are_equal(plan, &first.boot_plan))
		note_write_panel(name, plan, device);
	free(device);
	return result;
}

void running_commit(void)
{
	first.open = false;
	free(first.boot_device);
	first.boot_device = NULL;
	*started = '\0';
	allow_signals();
}

void running_undo(void)
{
	char device_file[DEVICE_FILE_SIZE] = "";
	struct problem problem;

	if (!first.open)
		return;
	first.open = false;
	stop_started();

	if (first.plan.wiring) {
		/* A panel whose adapter is unplugged was not running, and had no page. */
		if (running_start(first.name, &first.plan, device_file, &problem) != STARTED &&
		    first.has_page)
			warnx("the panel could not be put back: %s", problem.text);
	} else if (first.boot_device) {
		boot_panel_bind(first.boot_device);
		find_device_file(first.boot_device, device_file, sizeof(device_file));
	}
	if (*device_file)
		running_restore_page(device_file);
	running_commit();
}

bool running_is_fixed(const struct plan *stored, const struct plan *plan)
{
	char *device = plan_is_for_overlay(stored) ? find_boot_device(OVERLAY_NAME, stored) : NULL;
	char *noted = note_read(OVERLAY_NAME);
	bool fixed = !noted && bars_attaching(device, plan) &&
		     (access(CONFIGFS_OVERLAYS, W_OK) || !boot_panel_can_become(device, plan));

	free(noted);
	free(device);
	return fixed;
}

bool running_remove(const char *name, const struct plan *stored)
{
	char *boot_device = find_boot_device(name, stored), *noted = note_read(name);
	bool stays = boot_device && !noted;

	/* The driver must not be bound to a node while an overlay's properties leave it. */
	if (boot_device && noted)
		boot_panel_unbind(boot_device);
	stop(name);
	free(noted);
	free(boot_device);
	return !stays;
}
