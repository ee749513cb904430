// SPDX-License-Identifier: MIT
/*
 * A panel for config.txt is started by dtoverlay, by an overlay through configfs, or by attaching
 * it: the first of these that works. Any other panel is attached.
 */
#include <err.h>
#include <unistd.h>

#include "private.h"

#define PANELS		"/sys/class/misc/lcd1602*"
#define DTOVERLAY_NOTE	"dtoverlay.entry"
#define PATIENCE_MS	5000
#define STEP_MS		50

static bool is_overlay(const char *name)
{
	return !strcmp(name, OVERLAY_NAME);
}

static bool is_noted(const char *name)
{
	auto_string note = note_read(name);

	return note;
}

/* A node that lcd1602ctl has loaded must not be taken for the firmware's. */
static char *find_boot_device(const char *name, const struct description *stored)
{
	return is_overlay(name) ? boot_panel_find(is_noted(name) ? NULL : stored) : NULL;
}

bool running_device_file(const char *name, const struct description *stored,
			 char device_file[DEVICE_FILE_SIZE])
{
	struct description noted;
	auto_string device = note_read_panel(name, &noted) ?: find_boot_device(name, stored);

	/* Once the adapter is unplugged, another panel may get the same device name. */
	return find_device_file(device, device_file) &&
	       (is_overlay(name) || configfs_is_live(name));
}

bool running_as_described(const char *name, const struct description *panel)
{
	struct description noted;

	free(note_read_panel(name, &noted));
	return configfs_is_live(name) && panels_are_equal(&noted, panel);
}

/* Takes out what lcd1602ctl has started under this name. Returns whether there was anything. */
static bool stop(const char *name)
{
	bool stopped = configfs_detach(name);

	if (is_overlay(name)) {
		stopped |= !rmdir(PANEL_OVERLAY);
		stopped |= dtoverlay_unload(DTOVERLAY_NOTE);
	}
	note_remove(name);
	return stopped;
}

void swap_begin(struct swap *swap, const char *name, const struct description *stored)
{
	bool boot_was_bound;

	defer_signals();
	*swap = (struct swap){ .open = true, .boot_device = find_boot_device(name, stored) };
	snprintf(swap->name, sizeof(swap->name), "%s", name);
	if (running_device_file(name, stored, swap->device_file))
		swap->keepsake = keepsake_take(swap->device_file);
	free(note_read_panel(name, &swap->first));

	boot_was_bound = boot_panel_unbind(swap->boot_device);
	if (stop(name)) {
		swap->origin = swap->first.wiring ? FIRST_OURS : FIRST_NONE;
	} else if (boot_was_bound) {
		swap->origin = FIRST_FIRMWARE;
		swap->first = *stored;
	}
}

static void stop_started(struct swap *swap)
{
	boot_panel_unbind(swap->boot_device);
	if (*swap->started)
		stop(swap->started);
	*swap->started = '\0';
	*swap->device_file = '\0';
}

static bool is_firmwares_own(const struct swap *swap, const struct description *panel)
{
	return swap->origin == FIRST_FIRMWARE && panels_are_equal(panel, &swap->first);
}

/* Returns whether the device tree now has the panel. */
static int load_overlay(const struct swap *swap, const struct description *panel,
			struct error *error)
{
	auto_string settings = list_text(panel, TOPICS_ALL);
	auto_string list = format_string("%s,%s", overlay_of(panel), settings);
	int ret;

	if (!boot_panel_is_at(swap->boot_device, panel))
		return dtoverlay_load(DTOVERLAY_NOTE, list) ? 1 : overlay_load(panel, error);

	if (is_firmwares_own(swap, panel))
		ret = 1;
	else if (boot_panel_can_become(swap->boot_device, panel))
		ret = overlay_load(panel, error);
	else
		ret = 0;
	if (ret > 0)
		boot_panel_bind(swap->boot_device);
	return ret;
}

/* Gives the device of a panel that is not among those @before, or NULL. */
static char *find_newcomer(char **before)
{
	auto_paths now = find_paths(PANELS);

	for (char **panel = now; *panel; panel++) {
		char **old = before;

		while (*old && strcmp(*old, *panel) != 0)
			old++;
		if (!*old)
			return real_path("%s/device", *panel);
	}
	return NULL;
}

/* Gives no device, and no error, if this kernel loads no overlay. */
static int start_overlay(const struct swap *swap, const struct description *panel, char **device,
			 struct error *error)
{
	auto_paths before = find_paths(PANELS);
	auto_string reason = NULL;
	int log = log_open(true), loaded;

	remove_plain_device_file();
	loaded = load_overlay(swap, panel, error);
	if (loaded > 0)
		run_quietly("modprobe", "lcd1602", NULL);
	for (int ms = 0; loaded > 0 && ms < PATIENCE_MS; ms += STEP_MS) {
		*device = find_newcomer(before);
		if (*device)
			break;
		usleep(STEP_MS * 1000);
	}

	reason = log_first_error(log);
	if (loaded <= 0 || *device)
		return *device ? 0 : loaded;
	return fail(error, ERROR_OTHER,
		    "the overlay is loaded, but the driver has not taken the panel%s%s",
		    reason ? ": " : "", reason ?: "");
}

/*
 * The firmware's node keeps its I2C address even while no driver is bound. And an attached panel
 * has no PWM, so it would be dark where the firmware's was lit.
 */
static bool bars_attaching(const char *boot_device, const struct description *panel)
{
	return boot_panel_is_at(boot_device, panel) &&
	       (panel->wiring == ON_I2C || setting_of(panel, PIN_PWM));
}

static int start_attached(const struct swap *swap, const struct description *panel, char **device,
			  struct error *error)
{
	int ret;

	if (bars_attaching(swap->boot_device, panel))
		return fail(error, ERROR_NOT_NOW, "the firmware has set the panel up at boot");
	ret = configfs_attach(swap->started, panel, device, error);
	if (ret != -ERROR_NOT_NOW && ret != -ERROR_ABSENT)
		return ret;
	/* A boot helps only an overlay. A panel's file would be attached in this very way. */
	return fail(error, is_for_overlay(panel) ? ERROR_NOT_NOW : ERROR_OTHER, "%s", error->text);
}

int swap_start(struct swap *swap, const char *name, const struct description *panel,
	       struct error *error)
{
	auto_string device = NULL;
	int ret = 0;

	stop_started(swap);
	stop(name);
	snprintf(swap->started, sizeof(swap->started), "%s", name);
	if (is_for_overlay(panel))
		ret = start_overlay(swap, panel, &device, error);
	if (!ret && !device)
		ret = start_attached(swap, panel, &device, error);

	find_device_file(device, swap->device_file);
	/* The firmware's own panel, bound again as it was, is not one that we have started. */
	if (device && !is_firmwares_own(swap, panel))
		note_write_panel(name, panel, device);
	return ret;
}

static void finish(struct swap *swap, const struct description *panel)
{
	if (swap->keepsake && *swap->device_file)
		keepsake_give(swap->keepsake, swap->device_file, &swap->first, panel);
	keepsake_free(swap->keepsake);
	free(swap->boot_device);
	swap->open = false;
}

void swap_commit(struct swap *swap, const struct description *panel, const char *source)
{
	if (!swap->open)
		return;
	note_write_source(swap->started, source);
	finish(swap, panel);
}

void swap_undo(struct swap *swap)
{
	struct error error;

	if (!swap->open)
		return;
	stop_started(swap);
	if (swap->origin == FIRST_OURS) {
		/* A panel whose adapter is unplugged was not running. */
		if (swap_start(swap, swap->name, &swap->first, &error) && swap->keepsake)
			warnx("the panel could not be put back: %s", error.text);
	} else if (swap->boot_device) {
		boot_panel_bind(swap->boot_device);
		find_device_file(swap->boot_device, swap->device_file);
	}
	finish(swap, &swap->first);
}

bool running_cannot_restart(const struct description *stored, const struct description *panel)
{
	auto_string device = is_for_overlay(stored) ? find_boot_device(OVERLAY_NAME, stored) : NULL;

	return !is_noted(OVERLAY_NAME) && bars_attaching(device, panel) &&
	       (access(CONFIGFS_OVERLAYS, W_OK) || !boot_panel_can_become(device, panel));
}

bool running_remove(const char *name, const struct description *stored)
{
	auto_string boot_device = find_boot_device(name, stored);
	bool stays = boot_device && !is_noted(name);

	/* The driver must not be bound to a node while an overlay's properties leave it. */
	if (!stays)
		boot_panel_unbind(boot_device);
	stop(name);
	if (!stays && is_overlay(name))
		rmdir(BUS_OVERLAY);
	return !stays;
}
