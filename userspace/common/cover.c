// SPDX-License-Identifier: MIT
/* Opening a cover as --priority, --name and --light ask. */
#include <stdio.h>
#include <string.h>

#include "cover.h"

/* A long name keeps this many bytes, which leaves room for "~" and eight hex digits. */
#define KEPT_BYTES	(LCD1602_NAME_SIZE - 10)

#define FNV_OFFSET	0x811c9dc5
#define FNV_PRIME	0x01000193

static struct {
	char name[LCD1602_NAME_SIZE];
	int color;
	int level;
	bool keep_light;
} given = { .color = NOT_GIVEN, .level = NOT_GIVEN };

/*
 * A systemd unit's name or a path can be longer than the driver allows. Such a name
 * is cut, and ends in a hash of the whole, so that two long names stay different.
 */
void make_cover_name(const char *text, char name[LCD1602_NAME_SIZE])
{
	__u32 hash = FNV_OFFSET;
	int kept = KEPT_BYTES;

	if (!*text)
		usage_error("a name must not be empty");
	for (const unsigned char *byte = (const unsigned char *)text; *byte; byte++) {
		if (*byte < ' ' || *byte == 0x7f)
			usage_error("a name must not have control characters");
		hash = (hash ^ *byte) * FNV_PRIME;
	}

	if (snprintf(name, LCD1602_NAME_SIZE, "%s", text) < LCD1602_NAME_SIZE)
		return;
	/* Cut between two UTF-8 characters. */
	while (kept && (text[kept] & 0xc0) == 0x80)
		kept--;
	snprintf(name + kept, LCD1602_NAME_SIZE - kept, "~%08x", hash);
}

void parse_cover_name(const char *text)
{
	make_cover_name(text, given.name);
}

bool cover_has_name(void)
{
	return *given.name;
}

/* The option may come twice, to give both a colour and a level. */
void parse_cover_light(const char *text)
{
	if (!strcmp(text, "keep"))
		given.keep_light = true;
	else if (is_level(text))
		given.level = parse_level("--light", text);
	else
		given.color = parse_color(text);

	if (given.keep_light && (given.level != NOT_GIVEN || given.color != NOT_GIVEN))
		usage_error("--light keep goes with no level and no colour");
}

void panel_cover(const struct panel *panel, const struct options *options, int time_ms,
		 unsigned int flags)
{
	unsigned int capabilities = panel->info.capabilities;

	if (given.keep_light) {
		panel_require_abi(panel, 3);
		flags |= LCD1602_COVER_KEEP_LIGHT;
	}
	/* The call without a name also works with an older driver. */
	if (cover_has_name())
		panel_check(panel, lcd1602_cover_named(panel->lcd, given.name, time_ms,
						       options->priority, flags));
	else
		panel_check(panel, lcd1602_cover(panel->lcd, time_ms, options->priority, flags));

	/* The text matters more than its light, so a light that cannot follow is no error. */
	if (given.level != NOT_GIVEN && (capabilities & LCD1602_CAP_BACKLIGHT))
		panel_check(panel, lcd1602_set_backlight(panel->lcd, given.level));
	if (given.color != NOT_GIVEN && (capabilities & LCD1602_CAP_COLOR))
		panel_check(panel, lcd1602_set_color(panel->lcd, given.color));
}
