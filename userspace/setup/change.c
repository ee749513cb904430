// SPDX-License-Identifier: MIT
/* setup --set and --unset: change stored settings, with no question and no search of a bus. */
#include "setup.h"

/* Whether one of the lists, which have commas between their settings, has the name in @text. */
static bool is_named_in(const char *const *lists, int count, const char *text)
{
	size_t length = strcspn(text, "=");

	for (int i = 0; i < count; i++)
		for (const char *at = lists[i]; *at; at += strcspn(at, ","), at += strspn(at, ", "))
			if (strcspn(at, "=,") == length && !strncmp(at, text, length))
				return true;
	return false;
}

struct repair {
	const struct request *request;
	FILE *names;	/* gets the wrong settings that go, with a comma after each */
};

/* A wrong setting in the block is no obstacle to the command that mends it. */
static bool is_mended(const char *text, void *context)
{
	const struct repair *repair = context;
	const struct request *request = repair->request;

	fprintf(repair->names, "%s,", text);
	return is_named_in(request->unsets, request->unset_count, text) ||
	       is_named_in(request->sets, request->set_count, text);
}

static int apply_unsets(struct setup *setup, const char *list, const char *wrong)
{
	auto_string names = format_string("%s", list);

	for (char *rest = names; rest;) {
		const char *name = strsep(&rest, ",");

		if (strchr(name, '='))
			return fail(&setup->error, ERROR_USAGE,
				    "--unset takes a name with no value, not '%s'", name);
		if (!find_parameter(name) && !is_named_in(&wrong, 1, name))
			return fail(&setup->error, ERROR_USAGE, "there is no parameter '%s'", name);
		drop_setting(&setup->panel, find_parameter(name));
	}
	return 0;
}

static int read_sets(const char *list, struct description *given, struct error *error)
{
	const struct parameter *last = NULL;
	struct setting setting;
	int ret;

	while ((ret = parse_next(given, &list, &setting, error)) > 0) {
		const struct parameter *parameter = setting.parameter;

		/* As in boot_message=Hello,grove: either reading could be what was meant. */
		if (last && last->topic == TOPIC_MESSAGE && parameter->kind == KIND_SWITCH &&
		    setting.notation == PLAIN && (parameter->topic & (TOPICS_WIRING | TOPIC_BUS)))
			return blame(error, ERROR_SETTING, last,
				     "'%s' may be a switch or part of %s: %s",
				     parameter->name, last->name,
				     "give it its own --set, or put a blank after the comma");
		put_setting(given, &setting);
		last = parameter;
	}
	return ret;
}

static int apply_sets(struct setup *setup)
{
	struct description *panel = &setup->panel, given = *panel;

	given.count = 0;
	for (int i = 0; i < setup->request->set_count; i++)
		if (read_sets(setup->request->sets[i], &given, &setup->error))
			return fail(&setup->error, ERROR_SETTING, "%s. Nothing is changed.",
				    setup->error.text);

	/* A panel has one bus and is one product, so a new one displaces the old. */
	for (int i = 0; i < given.count; i++) {
		const struct parameter *parameter = given.settings[i].parameter;

		if (parameter->topic == TOPIC_BUS && !setting_for(panel, parameter))
			drop_topics(panel, TOPIC_BUS);
		if (parameter->topic == TOPIC_PRODUCT && !setting_for(panel, parameter))
			drop_topics(panel, TOPICS_WIRING);
	}
	for (int i = 0; i < given.count; i++)
		put_setting(panel, &given.settings[i]);
	return 0;
}

static int apply_request(struct setup *setup)
{
	const struct request *request = setup->request;
	const struct target *target = &setup->target;
	auto_string wrong = NULL;
	struct buffer buffer;
	struct repair repair = { request, buffer_open(&buffer) };
	int ret = 0;

	if (is_for_overlay(target->stored) &&
	    block_describe(&target->config, &setup->panel, is_mended, &repair, &setup->error))
		ret = fail(&setup->error, setup->error.code, "%s. Nothing is changed.",
			   setup->error.text);
	wrong = buffer_close(&buffer);
	for (int i = 0; i < request->unset_count && !ret; i++)
		ret = apply_unsets(setup, request->unsets[i], wrong);
	return ret ?: apply_sets(setup);
}

static int refuse_nothing_stored(struct setup *setup)
{
	const struct target *target = &setup->target;
	auto_string own = target->config.file.path ? config_own_lines(&target->config) : NULL;
	auto_string advice = setup_advice(target->chosen);

	if (!own || !*own)
		return fail(&setup->error, ERROR_OTHER, "no panel is stored yet. First run: %s",
			    advice);
	fputs(own, stdout);
	return fail(&setup->error, ERROR_OTHER,
		    "setup does not edit your own lines. Edit that one.");
}

/* Returns whether the panel runs with the change. */
static int restart(struct setup *setup)
{
	const char *name = target_name(&setup->target, &setup->panel);
	int ret;

	swap_begin(&setup->swap, name, setup->target.stored);
	ret = swap_start(&setup->swap, name, &setup->panel, &setup->error);
	if (ret == -ERROR_NOT_NOW)
		swap_undo(&setup->swap);
	else if (ret)
		return fail(&setup->error, ERROR_OTHER, "%s\nNothing is changed.",
			    setup->error.text);
	return !ret;
}

static int store_and_apply(struct setup *setup)
{
	const struct target *target = &setup->target;
	const struct description *stored = target->stored, *panel = &setup->panel;
	char device_file[DEVICE_FILE_SIZE];
	bool running = target->live && !panels_are_equal(stored, panel) &&
		       running_device_file(target_name(target, stored), stored, device_file);
	bool stays = running && running_cannot_restart(stored, panel);
	int applied = running && !stays ? restart(setup) : 0;
	int ret;

	if (applied < 0)
		return applied;
	ret = check_signals(&setup->error) ?:
	      target_put(target, panel, target->records, &setup->error);
	if (ret)
		return ret;
	swap_commit(&setup->swap, panel, target_path(target, panel));
	if (stays)
		applied = tune(device_file, stored, panel);
	if (running)
		puts(applied ? "The running panel has the change." :
			       "The running panel cannot take that. Reboot to finish.");
	return 0;
}

int change_settings(struct setup *setup)
{
	const struct target *target = &setup->target;
	const struct description *panel = &setup->panel;
	auto_string advice = setup_advice(target->chosen);
	int ret;

	if (!target->stored->wiring)
		return refuse_nothing_stored(setup);
	ret = apply_request(setup) ?: target_check_panel(panel, target->records, &setup->error);
	if (ret)
		return ret;
	if (is_for_overlay(panel) && !target_takes_overlay(target, panel))
		return fail(&setup->error, ERROR_OTHER,
			    "that overlay does not fit this system's device tree.\n"
			    "Nothing is changed. To choose a bus, run: %s", advice);

	warn_of_doubts(panel, target_path(target, panel));
	config_warn_of_keys(&target->config, panel);
	if (!setup->request->dry_run)
		return target_check_file(target, panel, &setup->error) ?: store_and_apply(setup);
	print_stored_lines(panel);
	return 0;
}
