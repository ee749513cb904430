// SPDX-License-Identifier: MIT
/* Reads config.txt as a Raspberry Pi's firmware does, and finds the lines for this driver. */
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "config.h"
#include "files.h"
#include "parameters.h"

#define MAX_INCLUDES	8

struct search {
	const char *folder;	/* in which the firmware looks for included files */
	config_visitor *visit;
	void *context;
	bool in_our_overlay;	/* dtparam lines belong to the last dtoverlay line */
};

bool config_load(struct config *config, const char *path)
{
	*config = (struct config){};
	config->text = read_whole(path, &config->size);
	config->start = config->size;
	config->end = config->size;
	/* The file is replaced under its real name, so that a link to it stays a link. */
	config->path = config->text ? realpath(path, NULL) : NULL;
	return config->path;
}

void config_free(struct config *config)
{
	free(config->path);
	free(config->text);
}

bool config_next_line(const struct config *config, struct config_line *line)
{
	const char *at;
	size_t length;

	line->start = line->end;
	if (!line->number++ && text_after(config->text, BYTE_ORDER_MARK))
		line->start = strlen(BYTE_ORDER_MARK);
	if (line->start >= config->size || !config->text[line->start])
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

static const char *arguments_of(const char *line, const char *keyword)
{
	const char *rest = text_after(line, keyword);

	return rest && *rest && strchr("= \t", *rest) ? rest + strspn(rest, "= \t") : NULL;
}

const char *overlay_arguments(const char *line)
{
	return arguments_of(line, "dtoverlay") ?: arguments_of(line, "device_tree_overlay");
}

const char *parameter_arguments(const char *line)
{
	return arguments_of(line, "dtparam") ?: arguments_of(line, "device_tree_param");
}

bool loads_our_overlay(const char *line)
{
	const char *name = overlay_arguments(line) ?: "";
	/* The older spelling names the file: overlays/lcd1602.dtbo. */
	const char *rest = text_after(text_after(name, "overlays/") ?: name, GPIO_OVERLAY);

	return rest && (!*rest || strchr(",:-. \t", *rest));
}

enum connection overlay_wiring(const char *arguments)
{
	return text_after(text_after(arguments, "overlays/") ?: arguments, I2C_OVERLAY) ? ON_I2C :
											  ON_GPIO;
}

bool has_our_parameters(const char *line)
{
	return find_parameter(parameter_arguments(line) ?: "");
}

static void visit_file(const struct config *config, struct search *search, int depth)
{
	struct config_line line = {};

	while (config_next_line(config, &line)) {
		const char *name = arguments_of(line.text, "include");

		if (overlay_arguments(line.text))
			search->in_our_overlay = loads_our_overlay(line.text);
		if (loads_our_overlay(line.text) ||
		    (search->in_our_overlay && has_our_parameters(line.text)))
			search->visit(config, &line, search->context);

		if (name && depth < MAX_INCLUDES) {
			char *path = format_string("%s/%s", search->folder, name);
			struct config included;

			/* The firmware passes over a file that is missing. */
			if (config_load(&included, path) &&
			    strcmp(included.path, config->path) != 0)
				visit_file(&included, search, depth + 1);
			config_free(&included);
			free(path);
		}
	}
}

void config_visit(const struct config *config, config_visitor *visit, void *context)
{
	char *path = format_string("%s", config->path);
	struct search search = { .folder = dirname(path), .visit = visit, .context = context };

	visit_file(config, &search, 0);
	free(path);
}
