// SPDX-License-Identifier: MIT
/* setup --set and --unset: change stored parameters, with no question and no search of a bus. */
#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "files.h"
#include "parameters.h"
#include "properties.h"
#include "running.h"
#include "setup.h"

/* The parameters that the driver also takes through sysfs, under the same names. */
static const char *const tunable[] = { "contrast", "overflow", "refresh_interval_ms" };

static void apply_unsets(const struct request *request, struct plan *plan)
{
	for (int i = 0; i < request->unset_count; i++) {
		char *names = format_string("%s", request->unsets[i]);

		for (char *rest = names; rest;) {
			const char *name = strsep(&rest, ",");

			if (strchr(name, '='))
				usage_error("--unset takes a name with no value, not '%s'", name);
			/* A stored name may be one that was mistyped. */
			if (!plan_unset(plan, name) && !find_parameter(name))
				usage_error("there is no parameter '%s'", name);
		}
		free(names);
	}
}

static void apply_sets(const struct request *request, struct plan *plan)
{
	struct plan given = *plan;
	struct problem problem;

	given.count = 0;
	for (int i = 0; i < request->set_count; i++)
		if (!plan_set_list(&given, request->sets[i], &problem))
			errx(EXIT_USAGE, "%s. Nothing is changed.", problem.text);

	/* A panel has one bus and is one product, so a new one displaces the old. */
	for (int i = 0; i < given.count; i++) {
		unsigned int topic = setting_topic(given.parameters[i]);

		if (plan_get(plan, given.parameters[i]))
			continue;
		if (topic == TOPIC_BUS || topic == TOPIC_PRODUCT)
			plan_unset_topics(plan, topic == TOPIC_BUS ? TOPIC_BUS : TOPICS_WIRING);
	}
	for (int i = 0; i < given.count; i++)
		plan_set(plan, "%s", given.parameters[i]);
}

static bool differ(const struct plan *one, const struct plan *other, const char *name)
{
	return strcmp(plan_get(one, name) ?: "\n", plan_get(other, name) ?: "\n") != 0;
}

/* Gives the running panel what sysfs can take. Returns whether that was the whole change. */
static bool tune(const char *device_file, const struct plan *stored, const struct plan *plan)
{
	char *folder = format_string("/sys/class/misc/%s", last_component(device_file));
	/* On a Midas, a contrast also changes the gain, which sysfs cannot. */
	bool same_gain = plan_number(stored, "follower-gain") == plan_number(plan, "follower-gain");
	struct plan tuned = *stored;

	for (size_t i = 0; i < COUNT(tunable); i++) {
		const char *value = plan_get(plan, tunable[i]);

		if (same_gain && value && differ(stored, plan, tunable[i]) &&
		    !write_attribute(folder, tunable[i], value))
			plan_set(&tuned, "%s=%s", tunable[i], value);
	}
	free(folder);
	return plans_are_equal(&tuned, plan);
}

/* Returns whether the panel runs by the new plan. Ends the program if the driver refuses it. */
static bool restart(const struct setup *setup)
{
	const struct plan *stored = &setup->storage.plan, *plan = &setup->plan;
	const char *name = storage_name(&setup->storage, plan);
	char device_file[DEVICE_FILE_SIZE];
	struct problem problem;
	enum start result;

	running_begin(name, stored);
	result = running_start(name, plan, device_file, &problem);
	if (result == REFUSED)
		errx(EXIT_FAILURE, "%s\nNothing is changed.", problem.text);
	if (result != STARTED)
		running_undo();
	else if (plan_get(plan, "boot_message") && differ(stored, plan, "boot_message"))
		wait_for_panel(device_file);
	else
		running_restore_page(device_file);
	return result == STARTED;
}

int change_parameters(struct setup *setup)
{
	const struct storage *storage = &setup->storage;
	const struct plan *stored = &storage->plan;
	struct plan *plan = &setup->plan;
	char device_file[DEVICE_FILE_SIZE];
	bool running, fixed, applied = false;

	if (!stored->wiring) {
		if (storage->config.path && config_report_own_lines(&storage->config))
			errx(EXIT_FAILURE, "setup does not edit your own lines. Edit that one.");
		errx(EXIT_FAILURE, "no panel is stored yet. First run: sudo lcd1602ctl setup");
	}
	apply_unsets(setup->request, plan);
	apply_sets(setup->request, plan);
	storage_check_plan(plan, EXIT_USAGE);
	if (plan_is_for_overlay(plan) && !storage_takes_overlay(storage, plan))
		errx(EXIT_FAILURE, "that overlay does not fit this system's device tree.\n%s",
		     "Nothing is changed. To choose a bus, run: sudo lcd1602ctl setup");
	if (setup->request->dry_run) {
		storage_print_lines(plan);
		return EXIT_SUCCESS;
	}
	storage_check_file(storage, plan);

	running = setup->live && !plans_are_equal(stored, plan) &&
		  running_device_file(storage_name(storage, stored), stored, device_file);
	fixed = running && running_is_fixed(stored, plan);
	if (running && !fixed)
		applied = restart(setup);
	stop_if_signalled();
	storage_put(storage, plan, storage->service);
	running_commit();

	if (fixed)
		applied = tune(device_file, stored, plan);
	if (running)
		puts(applied ? "The running panel has the change." :
			       "The running panel cannot take that. Reboot to finish.");
	return EXIT_SUCCESS;
}
