// SPDX-License-Identifier: MIT
/* The command show: the panel's text in a frame, with the user's glyphs; or the glass itself. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "drawing.h"
#include "panel.h"
#include "picture.h"
#include "utf8.h"

#define RAW_CODES	256
#define CGRAM_CODES	16
#define GLASS_POLL_US	100000
#define OFFLINE_NOTE	"The panel does not answer. It will show this once it does."

static bool as_glass, follow;

static const char glyph_marks[][4] = { "⓪", "①", "②", "③", "④", "⑤", "⑥", "⑦" };

static void print_edge(const struct panel *panel, const char *left, const char *right)
{
	fputs(left, stdout);
	for (int i = 0; i < panel->info.columns; i++)
		fputs("─", stdout);
	puts(right);
}

/*
 * Returns a mark for a character that a terminal cannot show, or NULL if it can.
 * For one of the user's glyphs, also sets that slot's bit in @glyphs.
 */
static const char *mark_for(const struct panel *panel, unsigned int character, unsigned int *glyphs)
{
	unsigned int code = character - LCD1602_RAW_BASE;
	unsigned int slot;

	if (code >= CGRAM_CODES)
		return code < RAW_CODES || utf8_width(character) < 1 ? "\ufffd" : NULL;

	/* Codes 8-15 repeat 0-7, and a tall glyph answers to two codes. */
	slot = code % LCD1602_MAX_GLYPHS * panel->info.glyph_count / LCD1602_MAX_GLYPHS;
	*glyphs |= 1U << slot;
	return glyph_marks[slot];
}

static void print_row(const struct panel *panel, const char *line, unsigned int *glyphs)
{
	int room = panel->info.columns, length;
	unsigned int character;

	fputs("│", stdout);
	for (; *line && (length = utf8_decode(line, &character)); line += length) {
		const char *mark = mark_for(panel, character, glyphs);

		printf("%.*s", mark ? (int)strlen(mark) : length, mark ?: line);
		room -= mark ? 1 : utf8_width(character);
	}
	printf("%*s│\n", room > 0 ? room : 0, "");
}

/* This function and the next two return how many lines they have printed. */
static int print_glyphs(const struct panel *panel, const struct lcd1602_glyphs *glyphs,
			unsigned int mask)
{
	for (int row = 0; row < panel->info.glyph_height && mask; row++) {
		for (int slot = 0; slot < panel->info.glyph_count; slot++) {
			if (!(mask & 1U << slot))
				continue;
			printf(" %s ", row ? " " : glyph_marks[slot]);
			print_dots(glyphs->rows[slot][row]);
		}
		putchar('\n');
	}
	return mask ? panel->info.glyph_height : 0;
}

static int print_panel(const struct panel *panel)
{
	char text[LCD1602_SCREEN_SIZE], *rest = text;
	int lines = panel->info.rows + 2;
	struct lcd1602_view view;
	unsigned int glyphs = 0;

	panel_check(panel, lcd1602_get_text(panel->lcd, text, sizeof(text)));
	/* Until the reboot after an upgrade, the driver may be one that has no covers. */
	if (panel->info.abi_version > 1)
		panel_check(panel, lcd1602_get_view(panel->lcd, &view));
	else
		panel_check(panel, lcd1602_get_modes(panel->lcd, &view.modes) ?:
				   lcd1602_get_glyphs(panel->lcd, &view.glyphs));

	print_edge(panel, "┌", "┐");
	for (int row = 0; row < panel->info.rows && rest; row++)
		print_row(panel, strsep(&rest, "\n"), &glyphs);
	print_edge(panel, "└", "┘");
	lines += print_glyphs(panel, &view.glyphs, glyphs);

	if (!(view.modes & LCD1602_MODE_DISPLAY))
		lines += puts("The display is switched off.") > 0;
	if (panel_is_offline(panel))
		lines += puts(OFFLINE_NOTE) > 0;
	return lines;
}

/* Stores what it has drawn in @glass. */
static int print_glass(const struct panel *panel, struct lcd1602_glass *glass)
{
	int ret = lcd1602_sync(panel->lcd), lines;

	/* An offline panel still has a picture: the one that it will get when it is back. */
	if (ret != -EIO)
		panel_check(panel, ret);
	panel_check(panel, lcd1602_get_glass(panel->lcd, glass));
	lines = picture_print(stdout, &panel->info, glass);
	if (ret)
		lines += puts(OFFLINE_NOTE) > 0;
	return lines;
}

/* The driver announces only changes of the text, and the glass also has a light and a cursor. */
static void wait_for_new_glass(const struct panel *panel, const struct lcd1602_glass *shown)
{
	struct lcd1602_glass glass;

	do {
		usleep(GLASS_POLL_US);
		panel_check(panel, lcd1602_get_glass(panel->lcd, &glass));
	} while (!memcmp(&glass, shown, sizeof(glass)));
}

static int run_show(const struct options *options)
{
	struct lcd1602_glass glass;
	struct panel panel;

	panel_open(&panel, options, false);
	for (;;) {
		int lines = as_glass ? print_glass(&panel, &glass) : print_panel(&panel);

		if (!follow || fflush(stdout))
			return panel_close(&panel);
		if (as_glass)
			wait_for_new_glass(&panel, &glass);
		else
			panel_check(&panel, lcd1602_wait(panel.lcd, -1));
		/* A terminal gets each picture over the last, and a pipe one after the other. */
		if (isatty(STDOUT_FILENO))
			printf("\033[%dF\033[J", lines);
	}
}

static const struct option_spec show_options[] = {
	{ "glass", 0, NULL, "draw what the panel really shows, dot by dot,\n"
	  "and not the text that was written to it", .flag = &as_glass },
	{ "follow", 0, NULL, "draw it again whenever it changes", .flag = &follow },
	{}
};

const struct command show_command = {
	.name = "show",
	.run = run_show,
	.synopsis = "[--glass] [--follow]",
	.summary = "draw the panel in the terminal",
	.options = show_options,
	.notes =
		"Your own glyphs appear as circled digits, and are drawn below the frame.\n"
		"--glass has the cursor, the light, and a stand-in or ? for a character that\n"
		"the panel cannot draw. In a pipe it has characters in place of dots.\n",
};
