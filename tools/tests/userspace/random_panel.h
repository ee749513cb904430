/* SPDX-License-Identifier: GPL-2.0 */
/* What describe_test.c and store_test.c share: TAP, and seeded random panels. */
#ifndef RANDOM_PANEL_H
#define RANDOM_PANEL_H

#include "../../../userspace/describe/describe.h"

#define MOST_SETTINGS	9

static int count, failures;

static void report(const char *name, const char *expected, const char *got)
{
	bool same = !strcmp(expected, got);

	printf("%s %d - %s\n", same ? "ok" : "not ok", ++count, name);
	if (!same)
		printf("# expected: %s\n# got:      %s\n", expected, got);
	failures += !same;
}

/* A linear congruential generator, so that every C library gives the same panels. */
static unsigned int below(unsigned int limit)
{
	static unsigned long long state = 1602;

	state = state * 6364136223846793005ULL + 1442695040888963407ULL;
	return (state >> 33) % limit;
}

/* Made of what either format treats specially. */
static void random_text(char *text)
{
	static const char *const pieces[] = {
		"a", "Hello", "grove", " ", "  ", "#", " # ", ";", "\"", "'", "\\\\", "\\\"", "\\n",
		"\\x2c", "\\101", "=", ",", "ü", "\xc2\xa0", "\xef\xbb\xbf", "\xff", "[all]",
	};

	for (unsigned int left = below(7); left; left--)
		text = stpcpy(text, pieces[below(COUNT(pieces))]);
}

static void random_setting(const struct description *panel, struct setting *setting)
{
	const struct parameter *parameter = NULL;

	while (!parameter || (parameter->only_on && parameter->only_on != panel->wiring) ||
	       (parameter->topic == TOPIC_BUS && *panel->bus))
		parameter = below(4) ? parameter_at(below(MAX_PARAMETERS)) :
				       &parameters[BOOT_MESSAGE];
	*setting = (struct setting){ .parameter = parameter };

	if (parameter->kind == KIND_TEXT) {
		random_text(setting->text);
	} else if (parameter->kind == KIND_SWITCH) {
		setting->number = (parameter->topic & (TOPIC_BUS | TOPIC_PRODUCT)) || below(3);
		setting->notation = below(2) ? PLAIN : WITH_WORD;
	} else if (parameter->kind == KIND_CHOICE) {
		while (below(3) && parameter->choice(setting->number + 1))
			setting->number++;
	} else {
		unsigned int max = parameter->topic == TOPIC_PIN ? 7 : parameter->max;

		setting->number = below(8) ? parameter->min + below(max - parameter->min) : max;
		setting->notation = below(IN_OCTAL + 1);
	}
}

/* Gives @panel, which has its wiring and place, settings that go together. */
static void random_settings(struct description *panel)
{
	for (unsigned int left = below(MOST_SETTINGS + 1); left; left--) {
		struct description tried = *panel;
		struct setting setting;
		struct error error;

		random_setting(panel, &setting);
		put_setting(&tried, &setting);
		if (!check_panel(&tried, &error))
			*panel = tried;
	}
}

#endif /* RANDOM_PANEL_H */
