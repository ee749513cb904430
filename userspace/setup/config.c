// SPDX-License-Identifier: MIT
/*
 * The block that setup owns in config.txt. Documentation/setup.md gives its
 * format. Every byte outside the block stays as it is.
 */
#include <err.h>
#include <errno.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "setup.h"

#define BEGIN		"# lcd1602ctl setup: begin, format "
#define FORMAT		"1"
#define ENDED_LINE	", ended the line above"
#define STATUS_PAGE	"# lcd1602ctl setup: enabled " STATUS_UNIT
#define END		"# lcd1602ctl setup: end"

#define UTF8_MARK	"\xef\xbb\xbf"
#define MAX_SIZE	(1024 * 1024)
#define MAX_INCLUDES	8

struct line {
	size_t start;
	size_t end;		/* after its line end */
	unsigned int number;
	char text[256];		/* without the blanks around it */
};

static bool next_line(const struct config *config, struct line *line)
{
	const char *at;
	size_t length;

	line->start = line->end;
	if (!line->number++ && !strncmp(config->text, UTF8_MARK, strlen(UTF8_MARK)))
		line->start = strlen(UTF8_MARK);
	if (line->start >= config->size)
		return false;

	at = config->text + line->start;
	length = strcspn(at, "\n");
	line->end = line->start + length + !!at[length];

	at += strspn(at, " \t");
	length = strcspn(at, "\r\n");
	while (length && strchr(" \t", at[length - 1]))
		length--;
	snprintf(line->text, sizeof(line->text), "%.*s", (int)length, at);
	return true;
}

/* Gives what follows @start in @text, or NULL. */
static const char *after(const char *text, const char *start)
{
	return strncmp(text, start, strlen(start)) ? NULL : text + strlen(start);
}

static bool load(struct config *config, const char *path)
{
	FILE *file = fopen(path, "re");
	bool whole;

	*config = (struct config){};
	if (!file)
		return false;
	config->text = resize(NULL, MAX_SIZE + 1);
	config->size = fread(config->text, 1, MAX_SIZE, file);
	config->text[config->size] = '\0';
	config->start = config->size;
	config->end = config->size;
	if (!ferror(file))
		errno = EFBIG;
	whole = feof(file);
	fclose(file);

	/* A link must stay one. */
	config->path = whole ? realpath(path, NULL) : NULL;
	return config->path;
}

void config_free(struct config *config)
{
	free(config->path);
	free(config->text);
}

static noreturn void refuse(const struct config *config, unsigned int line, const char *why)
{
	errx(EXIT_FAILURE, "%s:%u: %s\nThe file is unchanged.", config->path, line, why);
}

static void find_block(struct config *config)
{
	unsigned int opened = 0;
	struct line line = {};

	while (next_line(config, &line)) {
		const char *format = after(line.text, BEGIN);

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
		} else if (opened && !strcmp(line.text, STATUS_PAGE)) {
			config->status_page = true;
		}
	}
	if (opened)
		refuse(config, opened, "this block has lost its last line, \"" END "\"");
}

void config_read(struct config *config, const char *path)
{
	if (!load(config, path))
		err(EXIT_FAILURE, "%s", path);
	if (strlen(config->text) != config->size)
		refuse(config, 1, "the firmware cannot read UTF-16 or NULs; save it as UTF-8");
	if (strchr(config->text, '\r') && !strchr(config->text, '\n'))
		refuse(config, 1, "its lines end in lone CRs; save it with LF or CRLF");
	find_block(config);
}

bool config_has_block(const struct config *config)
{
	return config->start < config->end;
}

static bool loads_driver(const char *line)
{
	const char *name = after(line, "dtoverlay");

	if (!name || !*name || !strchr("= \t", *name))
		return false;
	name = after(name + strspn(name, "= \t"), GPIO_OVERLAY);
	return name && (!*name || strchr(",:- \t", *name));
}

static bool report_own_lines(const struct config *config, const char *folder, int depth)
{
	struct line line = {};
	bool found = false;

	while (next_line(config, &line)) {
		const char *name = after(line.text, "include");

		if (line.start >= config->start && line.start < config->end)
			continue;
		if (loads_driver(line.text)) {
			printf("%s:%u has a line of your own: %s\n", config->path, line.number,
			       line.text);
			found = true;
		} else if (name && *name && strchr(" \t", *name) && depth < MAX_INCLUDES) {
			char *path = format_string("%s/%s", folder, name + strspn(name, " \t"));
			struct config included;

			/* The firmware passes over a file that is missing. */
			if (load(&included, path) && strcmp(included.path, config->path) != 0)
				found |= report_own_lines(&included, folder, depth + 1);
			config_free(&included);
			free(path);
		}
	}
	return found;
}

/* Prints each line outside the block that loads this driver. Returns whether there is any. */
bool config_report_own_lines(const struct config *config)
{
	char *path = format_string("%s", config->path);
	bool found = report_own_lines(config, dirname(path), 0);

	free(path);
	return found;
}

static bool splice(const struct config *config, size_t start, const char *block)
{
	char *text = format_string("%.*s%s%s", (int)start, config->text, block,
				   config->text + config->end);
	bool changed = strcmp(text, config->text) != 0;

	if (changed)
		store(config->path, config->text, config->size, text, strlen(text));
	free(text);
	return changed;
}

static bool has_open_line(const struct config *config)
{
	return config->size && config->text[config->size - 1] != '\n' &&
	       strcmp(config->text, UTF8_MARK) != 0;
}

bool config_put(const struct config *config, const struct plan *plan)
{
	const char *eol = strstr(config->text, "\r\n") ? "\r\n" : "\n";
	bool end_line = !config_has_block(config) && has_open_line(config), changed;
	char *lines = plan_lines(plan, eol), *block;

	/* The empty dtoverlay keeps a later dtparam from being taken for one of ours. */
	block = format_string("%s" BEGIN FORMAT "%s%s[all]%s%sdtoverlay=%s%s%s" END "%s",
			      end_line ? eol : "", end_line || config->ended_line ? ENDED_LINE : "",
			      eol, eol, lines, eol, plan->status_page ? STATUS_PAGE : "",
			      plan->status_page ? eol : "", eol);
	changed = splice(config, config->start, block);
	free(block);
	free(lines);
	return changed;
}

/* Settings that were added after the block had its [all] above them. */
static void warn_of_orphans(const struct config *config)
{
	struct line line = {}, section = { .text = "[all]" };

	while (next_line(config, &line)) {
		if (line.start < config->start && *line.text == '[')
			section = line;
		if (line.start < config->end || !*line.text || *line.text == '#')
			continue;
		if (*line.text != '[' && strcmp(section.text, "[all]") != 0)
			warnx("%s: '%s' and what follows it are now under %s, not [all]",
			      config->path, line.text, section.text);
		return;
	}
}

bool config_undo(const struct config *config)
{
	size_t start = config->start;

	if (!config_has_block(config))
		return false;

	if (config->ended_line && config->end == config->size && start &&
	    config->text[start - 1] == '\n') {
		start--;
		if (start && config->text[start - 1] == '\r' &&
		    config->text[config->end - 2] == '\r')
			start--;
	}
	splice(config, start, "");
	store_drop_backup(config->path);
	warn_of_orphans(config);
	return true;
}
