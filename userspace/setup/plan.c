// SPDX-License-Identifier: MIT
/* Reads and edits the list of parameters in a plan. */
#include <err.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "parameters.h"
#include "plan.h"

const char *plan_overlay(const struct plan *plan)
{
	return plan->wiring == ON_I2C ? I2C_OVERLAY : GPIO_OVERLAY;
}

bool plan_is_for_overlay(const struct plan *plan)
{
	return !*plan->bus && !*plan->chip;
}

bool plans_are_equal(const struct plan *one, const struct plan *other)
{
	if (one->wiring != other->wiring || one->count != other->count)
		return false;
	for (int i = 0; i < one->count; i++)
		if (strcmp(one->parameters[i], other->parameters[i]) != 0)
			return false;
	return !strcmp(one->bus, other->bus) && !strcmp(one->bus_parent, other->bus_parent) &&
	       !strcmp(one->chip, other->chip);
}

/* Returns the index of the last parameter that has the name in @setting, or -1. */
static int find_namesake(const struct plan *plan, const char *setting)
{
	int i = plan->count - 1;

	while (i >= 0 && !have_one_name(plan->parameters[i], setting))
		i--;
	return i;
}

const char *plan_get(const struct plan *plan, const char *name)
{
	int at = find_namesake(plan, name);

	return at < 0 ? NULL : setting_value(plan->parameters[at]);
}

static void remove_at(struct plan *plan, int at)
{
	plan->count--;
	memmove(plan->parameters[at], plan->parameters[at + 1],
		(size_t)(plan->count - at) * PARAMETER_SIZE);
}

static void insert_at(struct plan *plan, int at, const char *setting)
{
	if (plan->count == MAX_PARAMETERS)
		errx(EXIT_FAILURE, "there are over %d parameters", MAX_PARAMETERS);
	memmove(plan->parameters + at + 1, plan->parameters + at,
		(size_t)(plan->count - at) * PARAMETER_SIZE);
	snprintf(plan->parameters[at], PARAMETER_SIZE, "%s", setting);
	plan->count++;
}

static PRINTF(2, 0) void format_setting(char *setting, const char *format, va_list arguments)
{
	if (vsnprintf(setting, PARAMETER_SIZE, format, arguments) >= PARAMETER_SIZE)
		errx(EXIT_FAILURE, "'%.20s...' is over %d bytes long", setting, PARAMETER_SIZE - 1);
}

void plan_add(struct plan *plan, const char *format, ...)
{
	char setting[PARAMETER_SIZE];
	va_list arguments;

	va_start(arguments, format);
	format_setting(setting, format, arguments);
	va_end(arguments);
	insert_at(plan, plan->count, setting);
}

void plan_set(struct plan *plan, const char *format, ...)
{
	char setting[PARAMETER_SIZE];
	va_list arguments;
	int at;

	va_start(arguments, format);
	format_setting(setting, format, arguments);
	va_end(arguments);

	at = find_namesake(plan, setting);
	if (at >= 0)
		memcpy(plan->parameters[at], setting, sizeof(setting));
	else if (setting_topic(setting) == TOPIC_PRODUCT)
		/* A product brings defaults, such as its address, for the others to override. */
		insert_at(plan, 0, setting);
	else
		insert_at(plan, plan->count, setting);
}

bool plan_unset(struct plan *plan, const char *name)
{
	int count = plan->count, at;

	while ((at = find_namesake(plan, name)) >= 0)
		remove_at(plan, at);
	return plan->count != count;
}

void plan_unset_topics(struct plan *plan, unsigned int topics)
{
	for (int i = plan->count - 1; i >= 0; i--)
		if (setting_topic(plan->parameters[i]) & topics)
			remove_at(plan, i);
}

/* Within a text, a comma ends the setting only if another setting follows it. */
static size_t setting_length(const char *list)
{
	const struct parameter *parameter = find_parameter(list);
	size_t length = strcspn(list, ",");

	while (parameter && parameter->kind == KIND_TEXT && list[length]) {
		const char *next = list + length + 1;
		size_t name;

		next += strspn(next, " ");
		name = strspn(next, NAME_LETTERS);
		if (!*next || (name && next[name] == '=') || find_parameter(next))
			break;
		length += 1 + strcspn(list + length + 1, ",");
	}
	return length;
}

bool plan_set_list(struct plan *plan, const char *list, struct problem *problem)
{
	struct plan changed = *plan;

	for (list += strspn(list, ", "); *list; list += strspn(list, ", ")) {
		size_t length = setting_length(list);
		char setting[PARAMETER_SIZE];

		if (length >= sizeof(setting))
			return set_problem(problem, 0, "'%.20s...' is over %zu bytes long", list,
					   sizeof(setting) - 1);
		snprintf(setting, sizeof(setting), "%.*s", (int)length, list);
		if (!check_setting(&changed, setting, problem))
			return false;
		plan_set(&changed, "%s", setting);
		list += length;
	}
	*plan = changed;
	return true;
}

char *plan_list(const struct plan *plan, unsigned int topics)
{
	char *list = resize(NULL, sizeof(plan->parameters) + 1), *end = list;

	*list = '\0';
	for (int i = 0; i < plan->count; i++)
		if (setting_topic(plan->parameters[i]) & topics)
			end += sprintf(end, "%s%s", end == list ? "" : ",", plan->parameters[i]);
	return list;
}
