// SPDX-License-Identifier: MIT
/* Chooses between config.txt and a panel's file, and looks after the files that go with them. */
#include <err.h>
#include <fnmatch.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "boot.h"
#include "files.h"
#include "notes.h"
#include "properties.h"
#include "running.h"
#include "storage.h"
#include "target.h"

#define PANEL_FILE	PANEL_FOLDER "/" PANEL_NAME ".conf"
/* Debian writes config.txt anew at each kernel upgrade, and appends this file to it. */
#define DEBIAN_CUSTOM	"/etc/default/raspi-firmware-custom"
/* raspi-config takes "I2C is on" to mean that /dev/i2c-1 is there after each boot too. */
#define MODULES_FOLDER	"/etc/modules-load.d"
#define MODULES_FILE	"lcd1602ctl.conf"

static void lock_folder_of(const char *path)
{
	char *real = realpath(path, NULL) ?: format_string("%s", path);

	lock_folder(dirname(real));
	free(real);
}

static void open_file(struct storage *storage, const char *path, unsigned int flags)
{
	struct problem problem;

	if (flags & STORAGE_LOCK)
		lock_folder_of(path);
	storage->file_name = panel_file_name(path);
	if (panel_file_read(&storage->file, path, &problem) || (flags & STORAGE_LENIENT))
		return;
	panel_file_warn(&storage->file, &problem);
	errx(EXIT_FAILURE, "correct that file, or start afresh with: lcd1602ctl setup --undo");
}

static void open_config(struct storage *storage, const char *path, unsigned int flags)
{
	if (flags & STORAGE_LOCK)
		lock_folder_of(path);
	config_read(&storage->config, path);
	config_plan(&storage->config, &storage->plan);
	storage->service = storage->config.service;
}

void storage_open(struct storage *storage, const char *chosen, unsigned int flags)
{
	char *config = format_string("%s/config.txt", boot_folder());

	*storage = (struct storage){
		.chosen = chosen,
		/* As when an image is being prepared in a chroot. */
		.for_other_system = chosen || (!(flags & STORAGE_LIVE) && !is_raspberry_pi()),
	};
	/* This lock also covers a panel's folder that does not exist yet. */
	if ((flags & STORAGE_LIVE) || ((flags & STORAGE_LOCK) && !chosen))
		notes_lock();

	if (chosen && !fnmatch(PANEL_PATTERN, last_component(chosen), 0))
		open_file(storage, chosen, flags);
	else if (chosen || !access(config, F_OK))
		open_config(storage, chosen ?: config, flags);
	if (!chosen)
		open_file(storage, PANEL_FILE, flags);
	free(config);

	if (storage->file.plan.wiring &&
	    (!storage->plan.wiring || !storage_takes_overlay(storage, &storage->plan))) {
		storage->plan = storage->file.plan;
		storage->service = storage->file.service;
	}
}

void storage_free(struct storage *storage)
{
	config_free(&storage->config);
	panel_file_free(&storage->file);
	free(storage->file_name);
}

bool storage_takes_overlay(const struct storage *storage, const struct plan *plan)
{
	return storage->config.path && (storage->for_other_system || overlay_fits(plan));
}

const char *storage_path(const struct storage *storage, const struct plan *plan)
{
	return plan_is_for_overlay(plan) ? storage->config.path : storage->file.path;
}

const char *storage_name(const struct storage *storage, const struct plan *plan)
{
	return plan_is_for_overlay(plan) ? OVERLAY_NAME : storage->file_name;
}

static void check_overlay_installed(const struct plan *plan)
{
	char *folder = overlay_folder();
	char *path = format_string("%s/%s.dtbo", folder, plan_overlay(plan));

	if (access(path, F_OK))
		errx(EXIT_FAILURE,
		     "%s is missing, so no boot would find it. Install lcd1602 again.", path);
	free(path);
	free(folder);
}

void storage_check_file(const struct storage *storage, const struct plan *plan)
{
	bool for_overlay = plan_is_for_overlay(plan);

	if (!storage_path(storage, plan))
		errx(EXIT_FAILURE, "no overlay can describe that panel, so %s cannot hold it.\n%s",
		     storage->config.path, "Leave out --config, or name a panel*.conf.");
	if (!for_overlay && !storage->chosen && access(PANEL_FOLDER, F_OK))
		check_replaceable(PANEL_FOLDER);
	else
		check_replaceable(storage_path(storage, plan));
	if (for_overlay && !storage->chosen)
		check_overlay_installed(plan);
}

void storage_check_plan(const struct plan *plan, int status)
{
	struct problem problem;

	if (!check_plan(plan, &problem))
		errx(status, "%s. Nothing is changed.", problem.text);
	if (plan_is_for_overlay(plan) && !config_can_hold(plan, &problem))
		errx(EXIT_FAILURE, "%s. Nothing is changed.", problem.text);
}

void storage_print_lines(const struct plan *plan)
{
	char *lines = plan_is_for_overlay(plan) ? config_lines(plan, "\n") : panel_file_lines(plan);

	fputs(lines, stdout);
	free(lines);
}

static bool has_debian_custom(const struct storage *storage)
{
	return !storage->chosen && strstr(storage->config.text, "raspi-firmware-custom");
}

static bool put_block(const struct storage *storage, const struct plan *plan, enum service service)
{
	bool enable_i2c = targets_header_bus(plan) && !config_user_enables_i2c(&storage->config);
	bool changed = config_put(&storage->config, plan, service, enable_i2c);
	struct config custom;

	if (has_debian_custom(storage)) {
		if (access(DEBIAN_CUSTOM, F_OK))
			replace_file(DEBIAN_CUSTOM, NULL, 0, "");
		config_read(&custom, DEBIAN_CUSTOM);
		config_put(&custom, plan, service, enable_i2c);
		config_free(&custom);
	}

	if (!storage->chosen && enable_i2c)
		write_attribute(MODULES_FOLDER, MODULES_FILE,
				"# From lcd1602ctl setup, which has switched I2C on.\ni2c-dev\n");
	else if (!storage->chosen)
		unlink(MODULES_FOLDER "/" MODULES_FILE);
	return changed;
}

static bool remove_block(const struct storage *storage)
{
	bool removed = storage->config.path && config_undo(&storage->config);
	struct config custom;

	if (storage->config.path && has_debian_custom(storage) && !access(DEBIAN_CUSTOM, F_OK)) {
		config_read(&custom, DEBIAN_CUSTOM);
		removed |= config_undo(&custom);
		config_free(&custom);
	}
	if (!storage->chosen)
		unlink(MODULES_FOLDER "/" MODULES_FILE);
	if (removed)
		printf("The block is out of %s.\n", storage->config.path);
	return removed;
}

static bool remove_file(const struct storage *storage)
{
	const char *path = storage->file.path;

	if (!path || access(path, F_OK))
		return false;
	check_replaceable(path);
	if (unlink(path))
		err(EXIT_FAILURE, "%s", path);
	drop_backup(path);
	/* This fails, as it should, while the folder holds anything else. */
	if (!storage->chosen)
		rmdir(PANEL_FOLDER);
	printf("%s is removed.\n", path);
	return true;
}

bool storage_put(const struct storage *storage, const struct plan *plan, enum service service)
{
	bool for_overlay = plan_is_for_overlay(plan), changed;

	if (!for_overlay && !storage->chosen && !mkdir(PANEL_FOLDER, 0755))
		chmod(PANEL_FOLDER, 0755);
	changed = for_overlay ? put_block(storage, plan, service) :
				panel_file_put(&storage->file, plan, service);
	printf("%s %s:\n", storage_path(storage, plan), changed ? "now has" : "already has");
	storage_print_lines(plan);

	/* The panel has moved from one file to the other. */
	if (storage->plan.wiring && plan_is_for_overlay(&storage->plan) != for_overlay)
		changed |= for_overlay ? remove_file(storage) : remove_block(storage);
	return changed;
}

void storage_undo(const struct storage *storage)
{
	bool removed = remove_block(storage);

	removed |= remove_file(storage);
	if (!removed && storage->config.path)
		printf("%s has no block to take out.\n", storage->config.path);
	else if (!removed)
		puts("No panel is stored.");
}
