// SPDX-License-Identifier: MIT
/* Chooses between config.txt and a panel's file, and looks after the files that go with them. */
#include <err.h>
#include <errno.h>
#include <fnmatch.h>
#include <libgen.h>
#include <sys/stat.h>
#include <unistd.h>

#include "setup.h"

/* Debian writes config.txt anew at each kernel upgrade, and appends this file to it. */
#define DEBIAN_CUSTOM	"/etc/default/raspi-firmware-custom"
/* raspi-config takes "I2C is on" to mean that /dev/i2c-1 is there after each boot too. */
#define MODULES_FOLDER	"/etc/modules-load.d"
#define MODULES_FILE	"lcd1602ctl.conf"

/* The lock lasts until the program ends. @held, if not NULL, has its folder locked already. */
static void lock_folder_of(const char *path, const char *held)
{
	auto_string real = real_path("%s", path) ?: format_string("%s", path);
	auto_string other = format_string("%s", held ?: "");
	const char *folder = dirname(real);

	if (!held || !is_same_file(folder, dirname(other)))
		lock_folder(folder);
}

static int open_config(struct target *target, const char *path, const struct request *request,
		       struct error *error)
{
	struct error later;
	int ret;

	if (!request->dry_run)
		lock_folder_of(path, NULL);
	ret = config_read(&target->config, path, error);
	/* A wrong setting is for the command to judge, which may be about to mend it. */
	if (!ret)
		block_describe(&target->config, &target->block, NULL, NULL, &later);
	target->records = target->config.records;
	return ret;
}

static int open_file(struct target *target, const char *path, const struct request *request,
		     struct error *error)
{
	auto_string setup = setup_advice(path);

	if (!request->dry_run)
		lock_folder_of(path, target->config.file.path);
	if (!panel_file_read(&target->file, path, error) || request->undo)
		return 0;
	return fail(error, ERROR_FILE,
		    "%s\nYou can correct that file, or remove it with: %s --undo", error->text,
		    setup);
}

static bool is_own_file(const char *path, const char *own_config)
{
	auto_paths own = find_panel_files();
	auto_string copy = format_string("%s", path);

	for (char **file = own; *file; file++)
		if (is_same_file(path, *file))
			return true;
	return is_same_file(path, own_config) || is_same_file(dirname(copy), PANEL_FOLDER);
}

/* Whether the panel that runs under the file's name was started from that very file. */
static bool is_source(const struct target *target)
{
	auto_string source = note_read_source(target->file.name ?: OVERLAY_NAME);

	return source && is_same_file(source, target->chosen);
}

int target_read(struct target *target, const struct request *request, struct error *error)
{
	auto_string own_config = format_string("%s/config.txt", boot_folder());
	const char *chosen = request->config;
	bool is_panel_file = chosen && !fnmatch(PANEL_PATTERN, last_component(chosen), 0);
	bool may_load = !request->no_load && !request->dry_run;
	bool only_edits = request->undo || request->set_count || request->unset_count;
	int ret = 0;

	*target = (struct target){
		.chosen = chosen,
		.is_own = !chosen || is_own_file(chosen, own_config),
		/* As when an image is being prepared in a chroot. */
		.trusts_overlay = chosen || (!may_load && !is_raspberry_pi()),
		.stored = &target->block,
	};
	/* This lock also covers a panel's folder that does not exist yet. */
	if (may_load || (!request->dry_run && !chosen))
		notes_lock();

	if (chosen ? !is_panel_file : path_exists("%s", own_config))
		ret = open_config(target, chosen ?: own_config, request, error);
	if (!ret && (!chosen || is_panel_file))
		ret = open_file(target, chosen ?: PANEL_FILE, request, error);
	if (ret)
		return ret;

	if (target->file.panel.wiring &&
	    (!target->block.wiring || !target_takes_overlay(target, &target->block))) {
		target->stored = &target->file.panel;
		target->records = target->file.records;
	}
	/* A panel for another machine's card can be tried out here, but editing it is no trial. */
	target->live = may_load && (target->is_own || !only_edits || is_source(target));
	return 0;
}

void target_free(struct target *target)
{
	file_free(&target->config.file);
	panel_file_free(&target->file);
}

bool target_takes_overlay(const struct target *target, const struct description *panel)
{
	return target->config.file.path && (target->trusts_overlay || overlay_fits(panel));
}

const char *target_path(const struct target *target, const struct description *panel)
{
	return is_for_overlay(panel) ? target->config.file.path : target->file.file.path;
}

const char *target_name(const struct target *target, const struct description *panel)
{
	return is_for_overlay(panel) ? OVERLAY_NAME : target->file.name;
}

int target_check_panel(const struct description *panel, unsigned int records, struct error *error)
{
	int ret = check_panel(panel, error);

	if (is_for_overlay(panel))
		ret = ret ?: check_keys(panel, records, error) ?: block_can_hold(panel, error);
	else
		ret = ret ?: panel_file_can_hold(panel, error);
	return ret ? fail(error, error->code, "%s. Nothing is changed.", error->text) : 0;
}

static bool has_debian_custom(const struct target *target)
{
	return !target->chosen && strstr(target->config.file.bytes, last_component(DEBIAN_CUSTOM));
}

/* It is written after config.txt, when a refusal would come too late. */
static int check_debian_custom(const struct target *target, struct error *error)
{
	struct config custom;
	int ret;

	if (!has_debian_custom(target) || !path_exists(DEBIAN_CUSTOM))
		return 0;
	ret = config_read(&custom, DEBIAN_CUSTOM, error) ?:
	      check_replaceable(custom.file.path, error);
	file_free(&custom.file);
	return ret;
}

int target_check_file(const struct target *target, const struct description *panel,
		      struct error *error)
{
	auto_string overlay = overlay_path(overlay_of(panel));
	const char *path = target_path(target, panel);
	int ret;

	if (!path)
		return fail(error, ERROR_FILE,
			    "no overlay can describe that panel, so %s cannot hold it.\n%s",
			    target->config.file.path, "Leave out --config, or name a panel*.conf.");
	if (target->chosen)
		return check_replaceable(path, error);
	if (!is_for_overlay(panel))
		return check_replaceable(path_exists(PANEL_FOLDER) ? path : PANEL_FOLDER, error);

	ret = check_replaceable(path, error) ?: check_debian_custom(target, error);
	if (!ret && !path_exists("%s", overlay))
		ret = fail(error, ERROR_FILE,
			   "%s is missing, so no boot would find it. Install lcd1602 again.",
			   overlay);
	return ret;
}

void print_stored_lines(const struct description *panel)
{
	auto_string lines = is_for_overlay(panel) ? block_lines(panel, "\n") :
						    panel_file_lines(panel);

	fputs(lines, stdout);
}

void warn_of_doubts(const struct description *panel, const char *path)
{
	for (int i = 0; i < panel->count; i++) {
		const struct setting *at = &panel->settings[i];
		auto_string doubt = setting_doubt(at);

		if (doubt && at->line)
			warnx("%s:%u: %s", path, at->line, doubt);
		else if (doubt)
			warnx("%s", doubt);
	}
}

/* Puts the block into Debian's own file too, or takes it out if @panel is NULL. */
static int update_debian_custom(const struct target *target, const struct description *panel,
				unsigned int records, struct error *error)
{
	struct config custom;
	int ret;

	if (!has_debian_custom(target))
		return 0;
	if (!path_exists(DEBIAN_CUSTOM)) {
		if (!panel)
			return 0;
		ret = file_replace(&(struct file){ .path = DEBIAN_CUSTOM }, "", error);
		if (ret)
			return ret;
	}
	ret = config_read(&custom, DEBIAN_CUSTOM, error) ?:
	      (panel ? block_put(&custom, panel, records, error) : block_remove(&custom, error));
	file_free(&custom.file);
	return ret;
}

/* Whether a line of the user's switches the header's I2C bus on. */
static bool user_enables_i2c(const struct target *target)
{
	const struct config *config = &target->config;
	char model[64] = "";

	if (target->is_own)
		read_attribute(DEVICE_TREE, "compatible", model, sizeof(model));
	return config_enables_i2c(&config->file, config->start,
				  config->records & RECORD_I2C ? config->end : 0, model);
}

/* The following return whether they have changed a file. */

static int put_block(const struct target *target, const struct description *panel,
		     unsigned int records, struct error *error)
{
	int changed, ret;

	if (is_on_header_bus(panel) && !user_enables_i2c(target))
		records |= RECORD_I2C;
	changed = block_put(&target->config, panel, records, error);
	ret = changed < 0 ? changed : update_debian_custom(target, panel, records, error);
	if (ret < 0)
		return ret;

	if (!target->chosen && (records & RECORD_I2C))
		write_attribute(MODULES_FOLDER, MODULES_FILE,
				"# From lcd1602ctl setup, which has switched I2C on.\ni2c-dev\n");
	else if (!target->chosen)
		unlink(MODULES_FOLDER "/" MODULES_FILE);
	return changed;
}

static int remove_block(const struct target *target, struct error *error)
{
	int removed, ret;

	if (!target->config.file.path)
		return 0;
	removed = block_remove(&target->config, error);
	ret = removed < 0 ? removed : update_debian_custom(target, NULL, 0, error);
	if (ret < 0)
		return ret;

	if (!target->chosen)
		unlink(MODULES_FOLDER "/" MODULES_FILE);
	if (removed || ret)
		printf("The block is out of %s.\n", target->config.file.path);
	return removed || ret;
}

/* Links to a file would dangle without it, and make attach --stored fail. */
static void remove_links_to(const char *path)
{
	auto_paths files = find_panel_files();

	for (char **file = files; *file; file++) {
		auto_string real = real_path("%s", *file);
		struct stat status;

		if (real && !strcmp(real, path) && !lstat(*file, &status) &&
		    S_ISLNK(status.st_mode) && !unlink(*file))
			printf("The link %s is removed.\n", *file);
	}
}

/* Of a link, only the link goes: the file that it leads to is the user's. */
static int remove_file(const struct target *target, struct error *error)
{
	const char *path = target->chosen ?: PANEL_FILE, *real = target->file.file.path;
	struct stat status;
	int ret;

	if (!real || lstat(path, &status))
		return 0;
	ret = check_replaceable(path, error);
	if (ret)
		return ret;
	if (!S_ISLNK(status.st_mode))
		remove_links_to(real);
	if (unlink(path))
		return fail(error, ERROR_FILE, "%s: %s", path, strerror(errno));

	drop_backup(real);
	/* This fails, as it should, while the folder holds anything else. */
	if (!target->chosen)
		rmdir(PANEL_FOLDER);
	if (S_ISLNK(status.st_mode))
		printf("The link %s is removed. The file that it led to stays.\n", path);
	else
		printf("%s is removed.\n", real);
	return 1;
}

int target_put(const struct target *target, const struct description *panel, unsigned int records,
	       struct error *error)
{
	bool for_overlay = is_for_overlay(panel);
	int ret;

	records &= ~(RECORD_I2C | (for_overlay ? 0 : RECORDS_KEYS));
	if (!for_overlay && !target->chosen && !mkdir(PANEL_FOLDER, 0755))
		chmod(PANEL_FOLDER, 0755);
	ret = for_overlay ? put_block(target, panel, records, error) :
			    panel_file_put(&target->file, panel, records, error);
	if (ret < 0)
		return ret;
	printf("%s %s:\n", target_path(target, panel), ret ? "now has" : "already has");
	print_stored_lines(panel);

	/* The panel has moved from one file to the other. */
	if (target->stored->wiring && is_for_overlay(target->stored) != for_overlay)
		ret = for_overlay ? remove_file(target, error) : remove_block(target, error);
	return ret < 0 ? ret : 0;
}

int target_clear(const struct target *target, struct error *error)
{
	int block = remove_block(target, error);
	int file = block < 0 ? block : remove_file(target, error);

	if (!block && !file && target->config.file.path)
		printf("%s has no block to take out.\n", target->config.file.path);
	else if (!block && !file)
		puts("No panel is stored.");
	return file < 0 ? file : 0;
}
