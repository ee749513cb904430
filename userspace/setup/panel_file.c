// SPDX-License-Identifier: MIT
/* Reads and edits a panel's file. Documentation/setup.md gives the format. */
#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "files.h"
#include "panel_file.h"
#include "parameters.h"
#include "properties.h"

#define BLANKS		" \t"
#define NO_BREAK_SPACE	"\xc2\xa0"
#define FORMAT		"1"
#define MAX_ENTRIES	(MAX_PARAMETERS + 4)

static const char heading[] =
	"# A panel for the lcd1602 driver, attached at each boot. See lcd1602ctl(1).\n"
	"# After an edit, run: sudo lcd1602ctl attach --stored\n"
	"format = " FORMAT "\n";

/* One line of the file. */
struct entry {
	char setting[PARAMETER_SIZE];	/* NAME or NAME=VALUE; empty for a comment or blank line */
	const char *comment;		/* what follows the value, with the blanks before it */
	unsigned int line;
};

/* Every name but these is a parameter of the overlays. */
static const char *const place_names[] = { "bus", "bus_parent", "chip" };

static const char *place_of(const struct plan *plan, const char *setting)
{
	const char *const places[] = { plan->bus, plan->bus_parent, plan->chip };

	for (size_t i = 0; i < COUNT(place_names); i++)
		if (have_one_name(setting, place_names[i]))
			return places[i];
	return NULL;
}

static bool is_free_text(const char *name)
{
	const struct parameter *parameter = find_parameter(name);

	return !parameter || parameter->kind == KIND_TEXT;
}

/* In free text, as in "Room #4", a # starts a comment only if it stands alone. */
static bool starts_comment(const char *at, bool free_text)
{
	at += strspn(at, BLANKS);
	if (!free_text)
		return *at == '#' || *at == ';';
	return *at == '#' && isblank((unsigned char)at[-1]) && strchr(BLANKS, at[1]);
}

/* Finds the end of a value that is not in quotes. */
static const char *end_of_value(const char *value, bool free_text)
{
	while (value[strspn(value, BLANKS)] && !starts_comment(value, free_text))
		value++;
	return value;
}

/* Gives the quote that closes a value, or NULL if the value is not in quotes. */
static const char *closing_quote(const char *value)
{
	if (*value != '"' && *value != '\'')
		return NULL;
	for (const char *quote = value; (quote = strchr(quote + 1, *value));)
		if (end_of_value(quote + 1, false) == quote + 1)
			return quote;
	return NULL;
}

static bool parse_line(const char *line, struct entry *entry, struct problem *problem)
{
	const char *name = line + strspn(line, BLANKS), *value, *end, *quote;
	int length = strcspn(name, BLANKS "=#;");

	snprintf(entry->setting, sizeof(entry->setting), "%.*s", length, name);
	for (char *letter = entry->setting; *letter; letter++)
		*letter = tolower((unsigned char)*letter);
	entry->comment = name + length;
	if (end_of_value(entry->comment, false) == entry->comment)
		return true;

	value = entry->comment + strspn(entry->comment, BLANKS);
	if (!length || *value != '=')
		return set_problem(problem, entry->line, "this is not like NAME = VALUE");
	value += 1 + strspn(value + 1, BLANKS);

	quote = closing_quote(value);
	if (!quote && *value == '"')
		return set_problem(problem, entry->line, "the value lacks its closing quote");
	end = quote ?: end_of_value(value, is_free_text(entry->setting));
	entry->comment = end + !!quote;
	value += !!quote;
	if (length + 1 + end - value >= PARAMETER_SIZE)
		return set_problem(problem, entry->line, "the line is over %d bytes long",
				   PARAMETER_SIZE - 1);
	sprintf(entry->setting + length, "=%.*s", (int)(end - value), value);
	return true;
}

static bool take_place(struct plan *plan, const struct entry *entry, struct problem *problem)
{
	const char *value = setting_value(entry->setting);

	if (!strchr(entry->setting, '=') || !*value || strlen(value) >= PLACE_SIZE)
		return set_problem(problem, entry->line, "%.*s needs a value of 1 to %d bytes",
				   (int)strcspn(entry->setting, "="), entry->setting,
				   PLACE_SIZE - 1);
	snprintf((char *)place_of(plan, entry->setting), PLACE_SIZE, "%s", value);
	if (*plan->chip && (*plan->bus || *plan->bus_parent))
		return set_problem(problem, entry->line, "a panel has a bus or a chip, not both");
	return true;
}

/* The order of lines is free, so the parameters are judged once the wiring is known. */
static bool make_plan(const struct entry *entries, int count, struct plan *plan,
		      struct problem *problem)
{
	for (const struct entry *entry = entries; entry < entries + count; entry++) {
		if (have_one_name(entry->setting, "format") &&
		    strcmp(setting_value(entry->setting), FORMAT) != 0)
			return set_problem(problem, entry->line,
					   "this lcd1602ctl knows only format = " FORMAT);
		if (place_of(plan, entry->setting) && !take_place(plan, entry, problem))
			return false;
	}
	plan->wiring = *plan->chip ? ON_GPIO : *plan->bus ? ON_I2C : NO_PANEL;

	for (const struct entry *entry = entries; entry < entries + count; entry++) {
		if (have_one_name(entry->setting, "format") || place_of(plan, entry->setting))
			continue;
		if (!plan->wiring && find_parameter(entry->setting))
			return set_problem(problem, entry->line, "%s: %s",
					   "no line says where the panel is",
					   "add bus = ADAPTER or chip = LABEL");
		if (!check_setting(plan, entry->setting, problem)) {
			problem->line = entry->line;
			return false;
		}
		plan_set(plan, "%s", entry->setting);
	}
	return true;
}

/* Gives the line after which the parameters so far no longer went together. */
static unsigned int line_of_conflict(const struct entry *entries, int count, struct plan plan)
{
	struct problem ignored;

	while (count > 1) {
		plan_unset(&plan, entries[count - 1].setting);
		if (check_plan(&plan, &ignored))
			break;
		count--;
	}
	return entries[count - 1].line;
}

static bool parse_text(struct panel_file *file, char *text, struct problem *problem)
{
	struct entry entries[MAX_ENTRIES + 1];
	int count = 0;

	for (unsigned int number = 1; text; number++) {
		const char *line = strsep(&text, "\n");
		struct entry *entry = &entries[count];

		entry->line = number;
		file->service = service_in_comment(line) ?: file->service;
		if (!parse_line(line, entry, problem))
			return false;
		if (!*entry->setting)
			continue;
		for (const struct entry *earlier = entries; earlier < entry; earlier++)
			if (have_one_name(earlier->setting, entry->setting))
				return set_problem(problem, number, "line %u has this name too",
						   earlier->line);
		if (++count > MAX_ENTRIES)
			return set_problem(problem, number, "there are too many settings");
	}

	if (!make_plan(entries, count, &file->plan, problem))
		return false;
	if (!count || !file->plan.wiring || check_plan(&file->plan, problem))
		return true;
	problem->line = line_of_conflict(entries, count, file->plan);
	return false;
}

/* Text that was copied from a web page has these. A panel would show them as spaces too. */
static void replace_no_break_spaces(char *text)
{
	char *end = text;

	for (const char *at = text; *at; end++) {
		const char *after = text_after(at, NO_BREAK_SPACE);

		*end = after ? ' ' : *at;
		at = after ?: at + 1;
	}
	*end = '\0';
}

bool panel_file_read(struct panel_file *file, const char *path, struct problem *problem)
{
	char *copy;
	bool sound;

	*file = (struct panel_file){};
	/* The file is replaced under its real name, so that a link to it stays a link. */
	file->path = realpath(path, NULL) ?: format_string("%s", path);
	file->bytes = read_whole(path, &file->size);
	if (!file->bytes)
		return errno == ENOENT || set_problem(problem, 0, "%s", strerror(errno));
	file->text = decode_text(file->bytes, file->size, problem);
	if (!file->text)
		return false;

	replace_no_break_spaces(file->text);
	copy = format_string("%s", file->text);
	sound = parse_text(file, copy, problem);
	free(copy);
	return sound;
}

void panel_file_free(struct panel_file *file)
{
	free(file->path);
	free(file->bytes);
	free(file->text);
}

void panel_file_warn(const struct panel_file *file, const struct problem *problem)
{
	if (problem->line)
		warnx("%s:%u: %s", file->path, problem->line, problem->text);
	else
		warnx("%s: %s", file->path, problem->text);
}

char *panel_file_name(const char *path)
{
	const char *name = last_component(path), *dot = strrchr(name, '.');

	return format_string("%.*s", (int)(dot && dot > name ? dot - name : NAME_MAX), name);
}

static void print_setting(FILE *out, const char *setting)
{
	const char *value = strchr(setting, '=');
	bool plain;

	fprintf(out, "%.*s", (int)strcspn(setting, "="), setting);
	if (!value)
		return;
	value++;
	plain = *value && !strpbrk(value, "#\"") && !strchr(BLANKS "'", *value) &&
		!strchr(BLANKS, value[strlen(value) - 1]);
	if (plain) {
		fprintf(out, " = %s", value);
		return;
	}
	fputs(" = \"", out);
	for (; *value; value++) {
		/* An inner quote must not look like the closing one. */
		if (*value == '"' && starts_comment(value + 1, false))
			fputs(value[-1] == '\\' ? "x22" : "\\x22", out);
		else
			fputc(*value, out);
	}
	fputc('"', out);
}

/* Gives a plan whose parameters are all the settings that belong in the file. */
static struct plan all_settings(const struct plan *plan)
{
	struct plan all = {};

	for (size_t i = 0; i < COUNT(place_names); i++)
		if (*place_of(plan, place_names[i]))
			plan_add(&all, "%s=%s", place_names[i], place_of(plan, place_names[i]));
	for (int i = 0; i < plan->count; i++) {
		plan_unset(&all, plan->parameters[i]);
		plan_add(&all, "%s", plan->parameters[i]);
	}
	return all;
}

static void print_settings(FILE *out, const struct plan *all, const char *eol)
{
	for (int i = 0; i < all->count; i++) {
		print_setting(out, all->parameters[i]);
		fputs(eol, out);
	}
}

char *panel_file_lines(const struct plan *plan)
{
	struct plan all = all_settings(plan);
	struct buffer buffer;

	print_settings(buffer_open(&buffer), &all, "\n");
	return buffer_close(&buffer);
}

/* Copies, corrects or drops a line, and takes its setting out of @missing. */
static bool update_line(FILE *out, const char *line, struct plan *missing, const char *eol)
{
	struct entry entry = {};
	struct problem none;
	const char *value;
	char *setting;

	parse_line(line, &entry, &none);
	value = plan_get(missing, entry.setting);
	if (!*entry.setting || have_one_name(entry.setting, "format") ||
	    (value && !strcmp(value, setting_value(entry.setting)))) {
		fprintf(out, "%s%s", line, eol);
		plan_unset(missing, entry.setting);
		return false;
	}
	if (!value)
		return true;

	setting = format_string("%.*s=%s", (int)strcspn(entry.setting, "="), entry.setting, value);
	print_setting(out, setting);
	/* After free text, only this form of a comment is sure to stay one. */
	if (*entry.comment)
		fprintf(out, "  # %s", entry.comment + strspn(entry.comment, BLANKS "#;"));
	fputs(eol, out);
	plan_unset(missing, entry.setting);
	free(setting);
	return true;
}

bool panel_file_put(const struct panel_file *file, const struct plan *plan, enum service service)
{
	const char *eol = file->bytes && memchr(file->bytes, '\r', file->size) ? "\r\n" : "\n";
	char *copy = format_string("%s", file->text ?: ""), *text;
	struct plan missing = all_settings(plan);
	bool changed = service != file->service;
	struct buffer buffer;
	FILE *out = buffer_open(&buffer);

	if (!*copy)
		fputs(heading, out);
	for (char *rest = *copy ? copy : NULL; rest;) {
		const char *line = strsep(&rest, "\n");

		if (!service_in_comment(line))
			changed |= update_line(out, line, &missing, eol);
	}
	print_settings(out, &missing, eol);
	if (service)
		fprintf(out, ENABLED_COMMENT "%s%s", service_unit(service), eol);
	text = buffer_close(&buffer);

	changed |= missing.count > 0;
	if (changed)
		replace_file(file->path, file->bytes, file->size, text);
	free(text);
	free(copy);
	return changed;
}
