// SPDX-License-Identifier: MIT
/*
 * The block that setup owns in config.txt. Documentation/setup.md gives its format.
 * Every byte outside the block stays as it is, and so does a line that a user has put inside.
 */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "config.h"
#include "files.h"

#define BEGIN		"# lcd1602ctl setup: begin, format "
#define FORMAT		"1"
#define ENDED_LINE	", ended the line above"
#define ENABLED_I2C	ENABLED_COMMENT "i2c_arm"
#define END		"# lcd1602ctl setup: end"

#define ALL_MODELS	"[all]"
#define I2C_SETTING	"dtparam=i2c_arm="
#define MORE		"dtparam="

/* What a line in the block is for. */
enum role {
	ROLE_USER,
	ROLE_BEGIN,
	ROLE_SECTION,		/* the [all] that follows the first line */
	ROLE_OVERLAY,
	ROLE_PARAMETERS,
	ROLE_CLOSER,		/* an empty dtoverlay, which keeps later dtparam lines from ours */
	ROLE_RECORD,		/* of something that setup has enabled */
	ROLE_END,
};

struct reader {
	struct config_line line;
	enum role role;
	unsigned int seen;	/* a bit for each role so far */
	bool in_our_overlay;
};

bool config_has_block(const struct config *config)
{
	return config->start < config->end;
}

static noreturn void refuse(const struct config *config, unsigned int line, const char *why)
{
	errx(EXIT_FAILURE, "%s:%u: %s\nThe file is unchanged.", config->path, line, why);
}

static void find_block(struct config *config)
{
	struct config_line line = {};
	unsigned int opened = 0;

	while (config_next_line(config, &line)) {
		const char *format = text_after(line.text, BEGIN);

		if (format && (opened || config_has_block(config)))
			refuse(config, line.number,
			       "this begins a second block; take one of them out");
		if (format && strcmp(format, FORMAT) != 0 && strcmp(format, FORMAT ENDED_LINE) != 0)
			refuse(config, line.number, "a later lcd1602ctl has written this block");

		if (format) {
			opened = line.number;
			config->start = line.start;
			config->ended_line = strstr(format, ENDED_LINE);
		} else if (!strcmp(line.text, END)) {
			if (!opened)
				refuse(config, line.number,
				       "this ends a block that has no beginning");
			opened = 0;
			config->end = line.end;
		} else if (opened) {
			config->enabled_i2c |= !strcmp(line.text, ENABLED_I2C);
			config->service = service_in_comment(line.text) ?: config->service;
		}
	}
	if (opened)
		refuse(config, opened, "this block has lost its last line, \"" END "\"");
}

void config_read(struct config *config, const char *path)
{
	if (!config_load(config, path))
		err(EXIT_FAILURE, "%s", path);
	if (strlen(config->text) != config->size)
		refuse(config, 1, "the firmware cannot read UTF-16 or NULs; save it as UTF-8");
	if (strchr(config->text, '\r') && !strchr(config->text, '\n'))
		refuse(config, 1, "its lines end in lone CRs; save it with LF or CRLF");
	find_block(config);
}

static bool has_seen(const struct reader *reader, enum role role)
{
	return reader->seen & 1U << role;
}

static enum role find_role(const struct config *config, const struct reader *reader)
{
	const char *text = reader->line.text, *overlay = overlay_arguments(text);
	bool before_overlay = !has_seen(reader, ROLE_OVERLAY);

	if (reader->line.start == config->start)
		return ROLE_BEGIN;
	if (reader->line.end == config->end)
		return ROLE_END;
	if (!strcmp(text, ALL_MODELS) && before_overlay && !has_seen(reader, ROLE_SECTION))
		return ROLE_SECTION;
	if (loads_our_overlay(text) && before_overlay)
		return ROLE_OVERLAY;
	if (reader->in_our_overlay && has_our_parameters(text))
		return ROLE_PARAMETERS;
	if (overlay && !*overlay && !has_seen(reader, ROLE_CLOSER))
		return ROLE_CLOSER;
	if (service_in_comment(text) || !strcmp(text, ENABLED_I2C) ||
	    (config->enabled_i2c && before_overlay && text_after(text, I2C_SETTING)))
		return ROLE_RECORD;
	return ROLE_USER;
}

/* Steps to the block's next line, from a @reader that starts as zeros. */
static bool next_in_block(const struct config *config, struct reader *reader)
{
	do {
		if (!config_next_line(config, &reader->line) || reader->line.start >= config->end)
			return false;
	} while (reader->line.start < config->start);

	reader->role = find_role(config, reader);
	reader->seen |= 1U << reader->role;
	if (overlay_arguments(reader->line.text))
		reader->in_our_overlay = reader->role == ROLE_OVERLAY;
	return true;
}

static void add_list(struct plan *plan, const char *list)
{
	for (list += strspn(list, OVERLAY_NAME_ENDS); *list; list += strspn(list, ", \t")) {
		int length = strcspn(list, ",");

		plan_add(plan, "%.*s", length, list);
		list += length;
	}
}

void config_plan(const struct config *config, struct plan *plan)
{
	struct reader reader = {};

	*plan = (struct plan){};
	while (next_in_block(config, &reader)) {
		const char *name = overlay_arguments(reader.line.text);

		if (reader.role == ROLE_OVERLAY) {
			plan->wiring = overlay_wiring(name);
			add_list(plan, name + strcspn(name, OVERLAY_NAME_ENDS));
		} else if (reader.role == ROLE_PARAMETERS) {
			add_list(plan, parameter_arguments(reader.line.text));
		}
	}
}

struct own_lines {
	const struct config *config;
	unsigned int our_line;	/* the number of the block's dtoverlay line */
	bool found;
};

static void report_own_line(const struct config *config, const struct config_line *line,
			    void *context)
{
	struct own_lines *own = context;

	if (!loads_our_overlay(line->text) ||
	    (!strcmp(config->path, own->config->path) && line->number == own->our_line))
		return;
	printf("%s:%u has a line of your own: %s\n", config->path, line->number, line->text);
	own->found = true;
}

bool config_report_own_lines(const struct config *config)
{
	struct own_lines own = { .config = config };
	struct reader reader = {};

	while (next_in_block(config, &reader))
		if (reader.role == ROLE_OVERLAY)
			own.our_line = reader.line.number;
	config_visit(config, report_own_line, &own);
	return own.found;
}

bool config_user_enables_i2c(const struct config *config)
{
	struct config_line line = {};

	while (config_next_line(config, &line))
		if (!strcmp(line.text, I2C_SETTING "on") &&
		    (!config->enabled_i2c || line.start < config->start || line.end > config->end))
			return true;
	return false;
}

bool config_can_hold(const struct plan *plan, struct problem *problem)
{
	for (int i = 0; i < plan->count; i++) {
		const char *setting = plan->parameters[i];

		if (strlen(MORE) + strlen(setting) > LINE_LIMIT)
			return set_problem(problem, 0, "'%.20s...' is too long for a line of %s",
					   setting, "config.txt");
		if (strchr(setting, ','))
			return set_problem(problem, 0, "%.*s cannot hold a comma in config.txt",
					   (int)strcspn(setting, "="), setting);
	}
	return true;
}

char *config_lines(const struct plan *plan, const char *line_end)
{
	struct buffer buffer;
	FILE *out = buffer_open(&buffer);
	size_t column = fprintf(out, "dtoverlay=%s", plan_overlay(plan));

	for (int i = 0; i < plan->count; i++) {
		const char *setting = plan->parameters[i];

		if (column + 1 + strlen(setting) <= LINE_LIMIT)
			column += fprintf(out, ",%s", setting);
		else
			column = fprintf(out, "%s" MORE "%s", line_end, setting) - strlen(line_end);
	}
	fputs(line_end, out);
	return buffer_close(&buffer);
}

/* Replaces the text from @start to the block's end, and frees @block. */
static bool splice(const struct config *config, size_t start, char *block)
{
	char *text = format_string("%.*s%s%s", (int)start, config->text, block,
				   config->text + config->end);
	bool changed = strcmp(text, config->text) != 0;

	if (changed)
		replace_file(config->path, config->text, config->size, text);
	free(text);
	free(block);
	return changed;
}

static void copy_line(const struct config *config, const struct config_line *line, FILE *out)
{
	fwrite(config->text + line->start, 1, line->end - line->start, out);
}

enum part { ABOVE_OVERLAY, BELOW_OVERLAY, BELOW_CLOSER };

/* Copies the user's lines from one part of the block, so that each keeps its meaning. */
static void copy_user_lines(const struct config *config, enum part wanted, FILE *out)
{
	enum part part = ABOVE_OVERLAY;
	struct reader reader = {};

	while (next_in_block(config, &reader)) {
		if (reader.role == ROLE_OVERLAY)
			part = BELOW_OVERLAY;
		else if (reader.role == ROLE_CLOSER)
			part = BELOW_CLOSER;
		else if (reader.role == ROLE_USER && part == wanted)
			copy_line(config, &reader.line, out);
	}
}

static bool has_open_line(const struct config *config)
{
	return config->size && config->text[config->size - 1] != '\n' &&
	       strcmp(config->text, BYTE_ORDER_MARK) != 0;
}

bool config_put(const struct config *config, const struct plan *plan, enum service service,
		bool enable_i2c)
{
	const char *eol = strstr(config->text, "\r\n") ? "\r\n" : "\n";
	bool end_line = !config_has_block(config) && has_open_line(config);
	char *lines = config_lines(plan, eol);
	struct buffer buffer;
	FILE *out = buffer_open(&buffer);

	fprintf(out, "%s" BEGIN FORMAT "%s%s" ALL_MODELS "%s", end_line ? eol : "",
		end_line || config->ended_line ? ENDED_LINE : "", eol, eol);
	if (enable_i2c)
		fprintf(out, I2C_SETTING "on%s", eol);
	copy_user_lines(config, ABOVE_OVERLAY, out);
	fputs(lines, out);
	copy_user_lines(config, BELOW_OVERLAY, out);
	fprintf(out, "dtoverlay=%s", eol);
	copy_user_lines(config, BELOW_CLOSER, out);
	if (enable_i2c)
		fprintf(out, ENABLED_I2C "%s", eol);
	if (service)
		fprintf(out, ENABLED_COMMENT "%s%s", service_unit(service), eol);
	fprintf(out, END "%s", eol);

	free(lines);
	return splice(config, config->start, buffer_close(&buffer));
}

static struct config_line section_above_block(const struct config *config)
{
	struct config_line line = {}, section = { .text = ALL_MODELS };

	while (config_next_line(config, &line) && line.start < config->start)
		if (*line.text == '[')
			section = line;
	return section;
}

static bool is_setting(const struct config_line *line)
{
	return *line->text && *line->text != '#';
}

/* Settings that were added below the block were under its [all]. */
static void warn_of_orphans(const struct config *config, const char *section)
{
	struct config_line line = {};

	while (config_next_line(config, &line)) {
		if (line.start < config->end || !is_setting(&line))
			continue;
		if (*line.text != '[')
			warnx("%s: '%s' and what follows it are now under %s, not " ALL_MODELS,
			      config->path, line.text, section);
		return;
	}
}

/* Gives the offset of the newline that setup added above the block, or else of the block. */
static size_t start_of_addition(const struct config *config)
{
	size_t start = config->start;

	if (!config->ended_line || config->end != config->size || !start ||
	    config->text[start - 1] != '\n')
		return start;
	start--;
	if (start && config->text[start - 1] == '\r' && config->text[config->end - 2] == '\r')
		start--;
	return start;
}

bool config_undo(const struct config *config)
{
	struct config_line section = section_above_block(config);
	bool needs_section = strcmp(section.text, ALL_MODELS) != 0;
	struct reader reader = {};
	struct buffer buffer;
	char *kept;
	FILE *out;

	if (!config_has_block(config))
		return false;

	out = buffer_open(&buffer);
	while (next_in_block(config, &reader)) {
		if (reader.role != ROLE_USER)
			continue;
		/* The user's settings go on applying to every model. */
		if (needs_section && is_setting(&reader.line)) {
			fprintf(out, ALL_MODELS "%s", strstr(config->text, "\r\n") ? "\r\n" : "\n");
			needs_section = false;
		}
		copy_line(config, &reader.line, out);
	}
	kept = buffer_close(&buffer);

	splice(config, *kept ? config->start : start_of_addition(config), kept);
	drop_backup(config->path);
	if (needs_section)
		warn_of_orphans(config, section.text);
	return true;
}
