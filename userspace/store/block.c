// SPDX-License-Identifier: MIT
/*
 * The block that setup owns in config.txt. Every byte outside it stays as it is, and so does a
 * line that a user has put inside.
 */
#include <err.h>
#include <errno.h>

#include "store.h"

#define BEGIN		"# lcd1602ctl setup: begin, format "
#define FORMAT		"1"
#define ENDED_LINE	", ended the line above"
#define END		"# lcd1602ctl setup: end"

#define ALL_MODELS	"[all]"
#define I2C_SETTING	"dtparam=i2c_arm="
#define MORE		"dtparam="
/* The firmware reads no further in a line, and drops the blanks that end one. */
#define LINE_LIMIT	98
#define LAST_BLANK	"\\x20"

/* What a line in the block is for. */
enum role {
	ROLE_USER,
	ROLE_BEGIN,
	ROLE_SECTION,		/* the [all] that follows the first line */
	ROLE_OVERLAY,
	ROLE_PARAMETERS,
	ROLE_CLOSER,		/* an empty dtoverlay, which keeps later dtparam lines from ours */
	ROLE_RECORD,		/* of something that setup has enabled, or a line that enables it */
	ROLE_END,
};

struct reader {
	struct config_line line;
	enum role role;
	unsigned int seen;	/* a bit for each role so far */
	bool in_our_overlay;
};

static bool has_block(const struct config *config)
{
	return config->start < config->end;
}

static int refuse(const struct config *config, unsigned int line, const char *why,
		  struct error *error)
{
	fail(error, ERROR_FILE, "%s\nThe file is unchanged.", why);
	return locate(error, config->file.path, line);
}

static int find_block(struct config *config, struct error *error)
{
	struct config_line line = {};
	unsigned int opened = 0;

	while (config_next_line(&config->file, &line)) {
		const char *format = text_after(line.text, BEGIN), *mistake = NULL;
		bool ends = !strcmp(line.text, END);

		if (format && (opened || has_block(config)))
			mistake = "this begins a second block; take one of them out";
		else if (format && strcmp(format, FORMAT) != 0 &&
			 strcmp(format, FORMAT ENDED_LINE) != 0)
			mistake = "a later lcd1602ctl has written this block";
		else if (ends && !opened)
			mistake = "this ends a block that has no beginning";
		if (mistake)
			return refuse(config, line.number, mistake, error);

		if (format) {
			opened = line.number;
			config->start = line.start;
			config->ended_line = strstr(format, ENDED_LINE);
		} else if (ends) {
			opened = 0;
			config->end = line.end;
		} else if (opened) {
			config->records |= record_in(line.text);
		}
	}
	if (opened)
		return refuse(config, opened, "this block has lost its last line, \"" END "\"",
			      error);
	return 0;
}

int config_read(struct config *config, const char *path, struct error *error)
{
	struct file file;
	int ret = file_read(&file, path, error);

	*config = (struct config){ .file = file, .start = file.size, .end = file.size };
	if (ret || !file.bytes)
		return ret ?: fail(error, ERROR_FILE, "%s: %s", path, strerror(ENOENT));
	if (strlen(file.bytes) != file.size)
		return refuse(config, 1,
			      "the firmware cannot read UTF-16 or NULs; save it as UTF-8", error);
	if (strchr(file.bytes, '\r') && !strchr(file.bytes, '\n'))
		return refuse(config, 1, "its lines end in lone CRs; save it with LF or CRLF",
			      error);
	return find_block(config, error);
}

static bool has_seen(const struct reader *reader, enum role role)
{
	return reader->seen & 1U << role;
}

/* A line for keys that the user has edited, or has given a dtparam line, is the user's. */
static bool is_our_key(const struct config *config, const struct config_line *line)
{
	const char *arguments = overlay_arguments(line->text) ?: "";
	const struct key_overlay *key = key_overlays;
	struct config_line next;

	while (key->records && strcmp(arguments, key->arguments) != 0)
		key++;
	if (!(key->records & config->records) || strcmp(line->path, config->file.path) != 0 ||
	    line->start < config->start || line->start >= config->end)
		return false;

	next = *line;
	while (config_next_line(&config->file, &next) && !overlay_arguments(next.text))
		if (parameter_arguments(next.text))
			return false;
	return true;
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
	if (overlay_wiring(text) && before_overlay)
		return ROLE_OVERLAY;
	if (reader->in_our_overlay && find_parameter(parameter_arguments(text) ?: ""))
		return ROLE_PARAMETERS;
	if (overlay && !*overlay && !has_seen(reader, ROLE_CLOSER))
		return ROLE_CLOSER;
	if (record_in(text) || is_our_key(config, &reader->line) ||
	    ((config->records & RECORD_I2C) && before_overlay && text_after(text, I2C_SETTING)))
		return ROLE_RECORD;
	return ROLE_USER;
}

/* Steps to the block's next line, from a @reader that starts as zeros. */
static bool next_in_block(const struct config *config, struct reader *reader)
{
	do {
		if (!config_next_line(&config->file, &reader->line) ||
		    reader->line.start >= config->end)
			return false;
	} while (reader->line.start < config->start);

	reader->role = find_role(config, reader);
	reader->seen |= 1U << reader->role;
	if (overlay_arguments(reader->line.text))
		reader->in_our_overlay = reader->role == ROLE_OVERLAY;
	return true;
}

/* Gives the settings on a line of the block, or "". */
static const char *settings_on(const struct reader *reader)
{
	const char *list = overlay_arguments(reader->line.text);

	if (reader->role == ROLE_OVERLAY)
		list += strcspn(list, OVERLAY_NAME_ENDS);
	else if (reader->role == ROLE_PARAMETERS)
		list = parameter_arguments(reader->line.text);
	else
		list = "";
	return list + strspn(list, OVERLAY_NAME_ENDS);
}

int block_describe(const struct config *config, struct description *panel,
		   bool (*excuses)(const char *text, void *context), void *context,
		   struct error *error)
{
	struct reader reader = {};
	int ret = 0;

	*panel = (struct description){};
	while (next_in_block(config, &reader)) {
		const char *list = settings_on(&reader);

		if (reader.role == ROLE_OVERLAY)
			panel->wiring = overlay_wiring(reader.line.text);
		if (!ret && reader.role != ROLE_USER && reader.line.is_cut)
			ret = refuse(config, reader.line.number, "the line is far too long", error);

		for (; *list; list += strspn(list, ", \t")) {
			auto_string text = format_string("%.*s", (int)strcspn(list, ","), list);
			struct setting setting;
			struct error mistake;

			list += strlen(text);
			if (!parse_setting(panel, text, &setting, &mistake)) {
				setting.line = reader.line.number;
				append_setting(panel, &setting);
			} else if (!(excuses && excuses(text, context)) && !ret) {
				*error = mistake;
				ret = locate(error, config->file.path, reader.line.number);
			}
		}
	}
	return ret;
}

struct own_lines {
	const struct config *config;
	unsigned int our_line;	/* the number of the block's dtoverlay line */
	struct buffer report;
};

static void report_own_line(const struct config_line *line, void *context)
{
	const struct own_lines *own = context;

	if (overlay_wiring(line->text) &&
	    (line->number != own->our_line || strcmp(line->path, own->config->file.path) != 0))
		fprintf(own->report.file, "%s:%u has a line of your own: %s\n", line->path,
			line->number, line->text);
}

char *config_own_lines(const struct config *config)
{
	struct own_lines own = { .config = config };
	struct reader reader = {};

	while (next_in_block(config, &reader))
		if (reader.role == ROLE_OVERLAY)
			own.our_line = reader.line.number;
	buffer_open(&own.report);
	config_visit(&config->file, report_own_line, &own);
	return buffer_close(&own.report);
}

/* Gives the number after ",NAME=" on a line for a button or a knob, or -1. */
static int key_number(const char *arguments, const char *name)
{
	auto_string start = format_string(",%s=", name);
	const char *at = strstr(arguments, start);

	if (at && (text_after(arguments, "gpio-key,") || text_after(arguments, "rotary-encoder,")))
		return strtol(at + strlen(start), NULL, 0);
	return -1;
}

static bool key_has_pin(const char *arguments, int pin)
{
	return pin != NO_PIN &&
	       (key_number(arguments, "gpio") == pin || key_number(arguments, "pin_a") == pin ||
		key_number(arguments, "pin_b") == pin);
}

struct key_search {
	const struct config *config;
	const struct key_overlay *key;
	bool has_ours, has_users;
};

static void look_for_key(const struct config_line *line, void *context)
{
	struct key_search *search = context;
	const char *arguments = overlay_arguments(line->text) ?: "";
	int code = key_number(search->key->arguments, "keycode");

	if (is_our_key(search->config, line))
		search->has_ours |= !strcmp(arguments, search->key->arguments);
	else
		search->has_users |= key_has_pin(arguments, search->key->pins[0]) ||
				     (code >= 0 && code == key_number(arguments, "keycode"));
}

bool block_needs(const struct config *config, unsigned int records, const struct key_overlay *key)
{
	struct key_search search = { .config = config, .key = key };

	if (!(key->records & records))
		return false;
	config_visit(&config->file, look_for_key, &search);
	/* A line that the user has moved to another pin, or deleted, does not come back. */
	return key->records & config->records ? search.has_ours : !search.has_users;
}

struct pin_search {
	const struct config *config;
	const struct description *panel;
};

static void warn_of_key(const struct config_line *line, void *context)
{
	const struct pin_search *search = context;
	const char *arguments = overlay_arguments(line->text);

	for (enum parameter_id id = PIN_D0; arguments && id < PIN_IDS; id++)
		if (key_has_pin(arguments, pin_of(search->panel, id)) &&
		    !is_our_key(search->config, line))
			warnx("%s:%u gives GPIO %d to a key, and the panel has it as %s",
			      line->path, line->number, pin_of(search->panel, id),
			      parameters[id].name);
}

void config_warn_of_keys(const struct config *config, const struct description *panel)
{
	if (panel->wiring == ON_GPIO && is_for_overlay(panel))
		config_visit(&config->file, warn_of_key, &(struct pin_search){ config, panel });
}

/* The columns that a setting takes at the end of a line. */
static size_t width_at_end(const char *text)
{
	return strlen(text) + (text[strlen(text) - 1] == ' ' ? strlen(LAST_BLANK) - 1 : 0);
}

int block_can_hold(const struct description *panel, struct error *error)
{
	for (int i = 0; i < panel->count; i++) {
		const struct setting *at = &panel->settings[i];
		auto_string text = setting_text(at);

		if (strlen(MORE) + width_at_end(text) > LINE_LIMIT)
			return blame(error, ERROR_FILE, at->parameter,
				     "'%.20s...' is too long for a line of config.txt", text);
		if (strchr(text, ','))
			return blame(error, ERROR_FILE, at->parameter,
				     "%s cannot hold a comma in config.txt", at->parameter->name);
	}
	return 0;
}

static void end_line(FILE *out, const char *line, const char *eol)
{
	int length = strlen(line);
	bool blank = line[length - 1] == ' ';

	fprintf(out, "%.*s%s%s", length - blank, line, blank ? LAST_BLANK : "", eol);
}

char *block_lines(const struct description *panel, const char *eol)
{
	char line[sizeof(MORE) + SETTING_SIZE];
	struct buffer buffer;

	buffer_open(&buffer);
	snprintf(line, sizeof(line), "dtoverlay=%s", overlay_of(panel));
	for (int i = 0; i < panel->count; i++) {
		auto_string text = setting_text(&panel->settings[i]);
		size_t length = strlen(line);

		if (length + 1 + width_at_end(text) <= LINE_LIMIT) {
			snprintf(line + length, sizeof(line) - length, ",%s", text);
		} else {
			end_line(buffer.file, line, eol);
			snprintf(line, sizeof(line), MORE "%s", text);
		}
	}
	end_line(buffer.file, line, eol);
	return buffer_close(&buffer);
}

static const char *line_end(const struct config *config)
{
	return strstr(config->file.bytes, "\r\n") ? "\r\n" : "\n";
}

/* Replaces the text from @start to the block's end. Returns whether that is a change. */
static int splice(const struct config *config, size_t start, const char *block,
		  struct error *error)
{
	const char *old = config->file.bytes;
	auto_string text = format_string("%.*s%s%s", (int)start, old, block, old + config->end);

	return strcmp(text, old) ? file_replace(&config->file, text, error) ?: 1 : 0;
}

static void copy_line(const struct config *config, const struct config_line *line, FILE *out)
{
	fwrite(config->file.bytes + line->start, 1, line->end - line->start, out);
}

/* Copies the user's lines from one part of the block, so that each keeps its meaning. */
static void copy_user_lines(const struct config *config, enum role after, FILE *out)
{
	enum role part = ROLE_BEGIN;
	struct reader reader = {};

	while (next_in_block(config, &reader)) {
		if (reader.role == ROLE_OVERLAY || reader.role == ROLE_CLOSER)
			part = reader.role;
		else if (reader.role == ROLE_USER && part == after)
			copy_line(config, &reader.line, out);
	}
}

int block_put(const struct config *config, const struct description *panel, unsigned int records,
	      struct error *error)
{
	const char *eol = line_end(config), *old = config->file.bytes;
	bool ends_line = !has_block(config) && *old && old[config->file.size - 1] != '\n' &&
			 strcmp(old, BYTE_ORDER_MARK) != 0;
	auto_string lines = block_lines(panel, eol);
	auto_string block = NULL;
	struct buffer buffer;
	FILE *out = buffer_open(&buffer);

	fprintf(out, "%s" BEGIN FORMAT "%s%s" ALL_MODELS "%s", ends_line ? eol : "",
		ends_line || config->ended_line ? ENDED_LINE : "", eol, eol);
	if (records & RECORD_I2C)
		fprintf(out, I2C_SETTING "on%s", eol);
	copy_user_lines(config, ROLE_BEGIN, out);
	fputs(lines, out);
	copy_user_lines(config, ROLE_OVERLAY, out);
	for (const struct key_overlay *key = key_overlays; key->records; key++)
		if (block_needs(config, records, key))
			fprintf(out, "dtoverlay=%s%s", key->arguments, eol);
	fprintf(out, "dtoverlay=%s", eol);
	copy_user_lines(config, ROLE_CLOSER, out);
	print_records(out, records, eol);
	fprintf(out, END "%s", eol);

	block = buffer_close(&buffer);
	return splice(config, config->start, block, error);
}

static struct config_line section_above_block(const struct config *config)
{
	struct config_line line = {}, section = { .text = ALL_MODELS };

	while (config_next_line(&config->file, &line) && line.start < config->start)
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

	while (config_next_line(&config->file, &line)) {
		if (line.start < config->end || !is_setting(&line))
			continue;
		if (*line.text != '[')
			warnx("%s: '%s' and what follows it are now under %s, not " ALL_MODELS,
			      line.path, line.text, section);
		return;
	}
}

/* Gives the offset of the newline that setup added above the block, or else of the block. */
static size_t start_of_addition(const struct config *config)
{
	const char *text = config->file.bytes;
	size_t start = config->start;

	if (!config->ended_line || config->end != config->file.size || !start ||
	    text[start - 1] != '\n')
		return start;
	start--;
	return start - (start && text[start - 1] == '\r' && text[config->end - 2] == '\r');
}

int block_remove(const struct config *config, struct error *error)
{
	struct config_line section = section_above_block(config);
	bool needs_section = strcmp(section.text, ALL_MODELS) != 0;
	auto_string kept = NULL;
	struct reader reader = {};
	struct buffer buffer;
	int ret;

	if (!has_block(config))
		return 0;

	buffer_open(&buffer);
	while (next_in_block(config, &reader)) {
		if (reader.role != ROLE_USER)
			continue;
		/* The user's settings go on applying to every model. */
		if (needs_section && is_setting(&reader.line)) {
			fprintf(buffer.file, ALL_MODELS "%s", line_end(config));
			needs_section = false;
		}
		copy_line(config, &reader.line, buffer.file);
	}
	kept = buffer_close(&buffer);

	ret = splice(config, *kept ? config->start : start_of_addition(config), kept, error);
	if (ret < 0)
		return ret;
	drop_backup(config->file.path);
	if (needs_section)
		warn_of_orphans(config, section.text);
	return 1;
}
