// SPDX-License-Identifier: MIT
/* Reads config.txt as a Raspberry Pi's firmware does. */
#include <fnmatch.h>
#include <libgen.h>

#include "store.h"

/* Files that include each other would otherwise be read without end. */
#define MAX_INCLUDES	32

/* The filters that name models, with patterns for the boards' compatibles. */
static const struct {
	const char *filter;
	const char *model;
} models[] = {
	{ "[pi0]", "model-zero*" }, { "[pi0w]", "model-zero*-w" }, { "[pi02]", "model-zero-2-w" },
	{ "[pi1]", "model-[ab]*" }, { "[pi1]", "compute-module" }, { "[pi2]", "2-*" },
	{ "[pi3]", "3-*" }, { "[pi3+]", "3-model-?-plus" },
	{ "[pi4]", "4*" }, { "[pi400]", "400" }, { "[cm4]", "4-compute-module" },
	{ "[pi5]", "5*" }, { "[pi500]", "500" }, { "[cm5]", "5-compute-module" },
};

bool config_next_line(const struct file *file, struct config_line *line)
{
	const char *at;
	size_t length;

	line->path = file->path;
	line->start = line->end;
	if (!line->number++ && file->bytes && text_after(file->bytes, BYTE_ORDER_MARK))
		line->start = strlen(BYTE_ORDER_MARK);
	if (!file->bytes || !file->bytes[line->start])
		return false;

	at = file->bytes + line->start;
	length = strcspn(at, "\n");
	line->end = line->start + length + !!at[length];

	at += strspn(at, " \t");
	length = strcspn(at, "\r\n");
	while (length && strchr(" \t", at[length - 1]))
		length--;
	line->is_cut = length >= sizeof(line->text);
	*(char *)mempcpy(line->text, at, line->is_cut ? sizeof(line->text) - 1 : length) = '\0';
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

enum connection overlay_wiring(const char *line)
{
	const char *name = overlay_arguments(line) ?: "";
	/* The older spelling names the file: overlays/lcd1602.dtbo. */
	const char *rest = text_after(text_after(name, "overlays/") ?: name, "lcd1602");

	if (!rest || !strchr(",:-. \t", *rest))
		return NO_PANEL;
	return text_after(rest, "-i2c") ? ON_I2C : ON_GPIO;
}

struct tour {
	const char *folder;	/* in which the firmware looks for included files */
	void (*visit)(const struct config_line *line, void *context);
	void *context;
	int includes;
};

static void visit_file(const struct file *file, struct tour *tour)
{
	struct config_line line = {};

	while (config_next_line(file, &line)) {
		const char *name = arguments_of(line.text, "include");

		tour->visit(&line, tour->context);
		if (name && tour->includes++ < MAX_INCLUDES) {
			auto_string path = format_string("%s/%s", tour->folder, name);
			struct file included;
			struct error ignored;

			/* The firmware, too, passes over a file that it cannot read. */
			if (!file_read(&included, path, &ignored) &&
			    strcmp(included.path, file->path) != 0)
				visit_file(&included, tour);
			file_free(&included);
		}
	}
}

void config_visit(const struct file *file,
		  void (*visit)(const struct config_line *line, void *context), void *context)
{
	auto_string path = format_string("%s", file->path);

	visit_file(file, &(struct tour){ dirname(path), visit, context, 0 });
}

/* A filter for a model replaces the last such filter. Any other holds until [all]. */
struct filters {
	bool other_model;
	bool unknown;		/* as [none], or one on a monitor, a serial number or a GPIO */
};

static void apply_filter(struct filters *filters, const char *line, const char *model)
{
	const char *board = text_after(model, "raspberrypi,") ?: "";

	if (text_after(line, "[all]")) {
		*filters = (struct filters){};
	} else if (text_after(line, "[pi") || text_after(line, "[cm")) {
		filters->other_model = true;
		for (size_t i = 0; i < COUNT(models); i++)
			if (text_after(line, models[i].filter) &&
			    !fnmatch(models[i].model, board, 0))
				filters->other_model = false;
	} else if (*line == '[') {
		filters->unknown = true;
	}
}

bool config_enables_i2c(const struct file *file, size_t from, size_t to, const char *model)
{
	struct config_line line = {};
	struct filters filters = {};
	bool enabled = false;

	while (config_next_line(file, &line)) {
		/* raspi-config knows only this spelling. */
		const char *value = text_after(line.text, "dtparam=i2c_arm=");

		apply_filter(&filters, line.text, model);
		if (value && !filters.other_model && !filters.unknown &&
		    (line.start < from || line.start >= to))
			enabled = !strcmp(value, "on");
	}
	return enabled;
}
