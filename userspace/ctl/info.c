// SPDX-License-Identifier: MIT
/* The command info. Scripts read its keys, so they are never renamed. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "panel.h"
#include "utf8.h"

static bool as_json;

struct report {
	bool json;
	bool started;
};

/*
 * A label or a cover's name is any bytes, and must break neither the JSON nor the terminal.
 * Unless @quoted, a backslash stays as it is, so that a unit's name can be copied to dismiss.
 */
static void print_escaped(const char *text, bool quoted)
{
	while (*text) {
		unsigned int character;
		int length = utf8_decode(text, &character);

		if (!length)
			printf("\\u%04x", (unsigned char)*text);
		else if (character < ' ' || (character >= 0x7f && character < 0xa0))
			printf("\\u%04x", character);
		else
			printf("%s%.*s", quoted && strchr("\"\\", *text) ? "\\" : "", length, text);
		text += length ?: 1;
	}
}

static void put_key(struct report *report, const char *key)
{
	if (report->json)
		printf("%s\n  \"%s\": ", report->started ? "," : "{", key);
	else
		printf("%s%-20s ", report->started ? "\n" : "", key);
	report->started = true;
}

static void print_string(const struct report *report, const char *value)
{
	const char *quote = report->json ? "\"" : "";

	if (!value) {
		fputs(report->json ? "null" : "none", stdout);
		return;
	}
	fputs(quote, stdout);
	print_escaped(value, true);
	fputs(quote, stdout);
}

static void put_string(struct report *report, const char *key, const char *value)
{
	put_key(report, key);
	print_string(report, value);
}

static void put_number(struct report *report, const char *key, unsigned long long value)
{
	put_key(report, key);
	printf("%llu", value);
}

static void put_flag(struct report *report, const char *key, bool value)
{
	put_key(report, key);
	if (report->json)
		fputs(value ? "true" : "false", stdout);
	else
		fputs(value ? "yes" : "no", stdout);
}

static void put_attribute(struct report *report, const struct panel *panel, const char *key,
			  bool is_number)
{
	char text[256];

	if (!panel_attribute(panel, key, text, sizeof(text)))
		put_string(report, key, NULL);
	else if (is_number)
		put_number(report, key, strtoull(text, NULL, 10));
	else
		put_string(report, key, text);
}

static void put_hardware(struct report *report, const struct lcd1602_info *info)
{
	put_number(report, "columns", info->columns);
	put_number(report, "rows", info->rows);
	put_string(report, "bus", bus_name(info));
	put_number(report, "bus_width", info->bus_width);
	put_string(report, "controller", controller_name(info));
	put_number(report, "controller_count", info->controller_count);
	put_string(report, "rom", rom_name(info));
	put_number(report, "glyph_count", info->glyph_count);
	put_number(report, "glyph_height", info->glyph_height);
	put_flag(report, "can_read", info->capabilities & LCD1602_CAP_READ);
	put_flag(report, "can_self_test", info->capabilities & LCD1602_CAP_SELF_TEST);
	put_flag(report, "can_dim", info->capabilities & LCD1602_CAP_DIMMING);
}

static void put_color(struct report *report, const struct panel *panel)
{
	bool has_color = panel->info.capabilities & LCD1602_CAP_COLOR;
	unsigned int color = 0;
	char text[16];

	if (has_color)
		panel_check(panel, lcd1602_get_color(panel->lcd, &color));
	snprintf(text, sizeof(text), "#%06x", color);
	put_string(report, "color", has_color ? text : NULL);
}

static void put_light_limit(struct report *report, const struct panel *panel)
{
	unsigned int limit;

	/* There is none without a backlight, or with an older driver. */
	if (!(panel->info.capabilities & LCD1602_CAP_BACKLIGHT) ||
	    lcd1602_get_light_limit(panel->lcd, &limit))
		put_string(report, "light_limit", NULL);
	else
		put_number(report, "light_limit", limit);
}

/* In JSON, a list of objects. Otherwise a line for each cover, with its name last. */
static void put_covers(struct report *report, const struct lcd1602_covers *list)
{
	if (report->json) {
		put_key(report, "cover_list");
		putchar('[');
	}
	for (unsigned int i = 0; i < list->count; i++) {
		const struct lcd1602_named_cover *cover = &list->covers[i];
		bool closed = cover->flags & LCD1602_COVER_CLOSED;

		if (report->json) {
			printf("%s\n    { \"name\": ", i ? "," : "");
			print_string(report, *cover->name ? cover->name : NULL);
			printf(", \"priority\": %u, \"time_left_ms\": ", cover->priority);
			if (cover->time_ms)
				printf("%u", cover->time_ms);
			else
				fputs("null", stdout);
			printf(", \"open\": %s }", closed ? "false" : "true");
			continue;
		}

		put_key(report, "cover");
		printf("priority %u, ", cover->priority);
		if (cover->time_ms)
			printf("%u s left", (cover->time_ms + 999) / 1000);
		else if (cover->flags & LCD1602_COVER_UNTIL_DISMISSED)
			fputs("until dismissed", stdout);
		else
			fputs("until its program ends", stdout);
		if (*cover->name) {
			fputs(", name ", stdout);
			print_escaped(cover->name, false);
		}
	}
	if (report->json)
		fputs(list->count ? "\n  ]" : "]", stdout);
}

static int run_info(const struct options *options)
{
	struct report report = { .json = as_json };
	unsigned int row, column, modes, brightness;
	struct lcd1602_covers covers = {};
	struct lcd1602_view view = {};
	struct panel panel;
	bool has_light;

	panel_open(&panel, options, false);
	has_light = panel.info.capabilities & LCD1602_CAP_BACKLIGHT;
	panel_check(&panel, lcd1602_get_cursor(panel.lcd, &row, &column));
	panel_check(&panel, lcd1602_get_modes(panel.lcd, &modes));
	if (has_light)
		panel_check(&panel, lcd1602_get_backlight(panel.lcd, &brightness));
	if (panel.info.abi_version > 2)
		panel_check(&panel, lcd1602_get_covers(panel.lcd, &covers));
	if (panel.info.abi_version > 3)
		panel_check(&panel, lcd1602_get_view(panel.lcd, &view));

	put_string(&report, "device", panel.path);
	put_attribute(&report, &panel, "label", false);
	put_attribute(&report, &panel, "state", false);
	put_hardware(&report, &panel.info);
	if (has_light)
		put_number(&report, "backlight", brightness);
	else
		put_string(&report, "backlight", NULL);
	put_flag(&report, "display", modes & LCD1602_MODE_DISPLAY);
	put_string(&report, "cursor", cursor_style(modes));
	put_number(&report, "cursor_row", row);
	put_number(&report, "cursor_column", column);
	put_attribute(&report, &panel, "recoveries", true);
	put_attribute(&report, &panel, "refresh_interval_ms", true);
	if (panel.info.abi_version > 3)
		put_number(&report, "covers", view.covers);
	else
		put_attribute(&report, &panel, "covers", true);
	put_attribute(&report, &panel, "overflow", false);
	put_color(&report, &panel);
	put_attribute(&report, &panel, "contrast", true);
	put_number(&report, "abi_version", panel.info.abi_version);
	put_light_limit(&report, &panel);
	put_covers(&report, &covers);
	puts(report.json ? "\n}" : "");
	return panel_close(&panel);
}

static const struct option_spec info_options[] = {
	{ "json", 0, NULL, "print one JSON object", .flag = &as_json },
	{}
};

const struct command info_command = {
	.name = "info",
	.run = run_info,
	.synopsis = "[--json]",
	.summary = "describe the panel and its state",
	.options = info_options,
	.notes =
		"Keys may be added, but are never renamed. The covers come last, from the\n"
		"visible one down, each with its priority, time left and name. In JSON they\n"
		"are the array cover_list.\n",
};
