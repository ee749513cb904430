// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "../../../drivers/uapi/lcd1602.h"
#include "scene.h"

#define POLLS		8

/* Longer than any wait within a refresh. */
#define QUIET_MS	10
#define MAX_QUIETS	50

int scene_random(struct scene *s, int count)
{
	return rand_r(&s->seed) % count;
}

static void call(struct scene *s, unsigned long request, void *argument)
{
	if (ioctl(s->panel->fd, request, argument))
		rig_broken("%s: ioctl %#lx: %s", s->panel->board, request, strerror(errno));
}

static void draw_glyph(struct scene *s, int glyph)
{
	struct lcd1602_glyphs glyphs = { .mask = 1 << glyph };

	for (int row = 0; row < s->height; row++)
		s->glyphs[glyph][row] = scene_random(s, 32);
	memcpy(glyphs.rows[glyph], s->glyphs[glyph], s->height);
	call(s, LCD1602_IOC_SET_GLYPHS, &glyphs);
}

/* Every row begins with the glyphs, so that each controller needs them. */
static void draw_text(struct scene *s, int row, int column, int length)
{
	struct lcd1602_text text = { .row = row, .column = column, .length = length };

	for (int i = 0; i < length; i++, column++) {
		text.text[i] = column < SCENE_GLYPHS ? column : 'A' + scene_random(s, 26);
		s->codes[row][column] = text.text[i];
	}
	call(s, LCD1602_IOC_PUT_TEXT, &text);
}

static void draw_cursor(struct scene *s, bool underline, bool blink)
{
	struct lcd1602_cursor cursor = { .row = scene_random(s, s->panel->rows) };
	struct lcd1602_modes modes = {
		.mask = LCD1602_MODE_UNDERLINE | LCD1602_MODE_BLINK,
		.modes = underline * LCD1602_MODE_UNDERLINE | blink * LCD1602_MODE_BLINK,
	};

	cursor.column = scene_random(s, s->panel->columns);
	s->row = cursor.row;
	s->column = cursor.column;
	s->underline = underline;
	s->blink = blink;
	call(s, LCD1602_IOC_SET_CURSOR, &cursor);
	call(s, LCD1602_IOC_SET_MODES, &modes);
}

int scene_start(struct scene *s, struct panel *p, unsigned int seed)
{
	struct lcd1602_info info;
	int ret;

	*s = (struct scene){ .panel = p, .seed = seed };
	call(s, LCD1602_IOC_GET_INFO, &info);
	s->height = info.glyph_height;
	s->readable = info.capabilities & LCD1602_CAP_READ;

	for (int glyph = 0; glyph < SCENE_GLYPHS; glyph++)
		draw_glyph(s, glyph);
	for (int row = 0; row < p->rows; row++)
		draw_text(s, row, 0, p->columns);
	draw_cursor(s, true, true);
	if (info.capabilities & LCD1602_CAP_COLOR)
		call(s, LCD1602_IOC_SET_COLOR, &(struct lcd1602_color){ .rgb = 0xff9020 });
	if (info.capabilities & LCD1602_CAP_CONTRAST)
		call(s, LCD1602_IOC_SET_CONTRAST, &(struct lcd1602_contrast){ .contrast = 41 });

	ret = fsync(p->fd) ? -errno : 0;
	snprintf(s->setup, sizeof(s->setup), "%s", panel_file(p, "state"));
	return ret;
}

void scene_edit(struct scene *s)
{
	int row = scene_random(s, s->panel->rows);
	int column = SCENE_GLYPHS + scene_random(s, s->panel->columns - SCENE_GLYPHS);
	int room = s->panel->columns - column;
	int extra = scene_random(s, 24);

	draw_text(s, row, column, 1 + scene_random(s, room < 4 ? room : 4));
	if (extra < SCENE_GLYPHS)
		draw_glyph(s, extra);
	else if (extra >= 20)
		draw_cursor(s, extra & 1, extra & 2);
}

/* What would garble the next write, though it does not show yet. */
static const char *hidden_flaw(struct scene *s, const char *state)
{
	static const char * const keys[] = {
		"half", "bus_width", "two_lines", "tall_font", "increment", "shift_on_write",
		"shift", "second_table", "contrast", "booster", "gain",
	};
	int controllers = state_value(state, "controllers");
	char key[32];

	for (size_t i = 0; i < sizeof(keys) / sizeof(*keys); i++) {
		for (int controller = 0; controller < controllers; controller++) {
			snprintf(key, sizeof(key), "%s%s", keys[i], controller ? "1" : "");
			if (state_value(state, key) != state_value(s->setup, key))
				return keys[i];
		}
	}

	/* It can only be set in the dark, which a refresh that found no fault must not cause. */
	if (s->readable && state_value(state, "font_table") != state_value(s->setup, "font_table"))
		return "font_table";
	return NULL;
}

static const char *state_flaw(struct scene *s)
{
	const char *state = panel_file(s->panel, "state");
	bool visible = s->underline || s->blink;

	if (state_value(state, "cursor") != s->underline || state_value(state, "blink") != s->blink)
		return "the cursor's form";
	if (state_value(state, "cursor_row") != (visible ? s->row : -1) ||
	    state_value(state, "cursor_column") != (visible ? s->column : -1))
		return "the cursor's place";
	if (state_value(state, "light") != state_value(s->setup, "light") ||
	    state_value(state, "color") != state_value(s->setup, "color"))
		return "the backlight";
	return hidden_flaw(s, state);
}

/* The dots file lists just the cells that show glyphs, and so places them too. */
static bool glyphs_match(struct scene *s)
{
	char expected[PANEL_ROWS * SCENE_GLYPHS * 64], *end = expected;

	for (int row = 0; row < s->panel->rows; row++) {
		for (int glyph = 0; glyph < SCENE_GLYPHS; glyph++) {
			end += sprintf(end, "\n%d %d", row, glyph);
			for (int i = 0; i < s->height; i++)
				end += sprintf(end, " %02x", s->glyphs[glyph][i]);
		}
	}
	return !strcmp(expected + 1, panel_file(s->panel, "dots"));
}

static const char *look(struct scene *s)
{
	unsigned char codes[PANEL_ROWS][PANEL_COLUMNS];

	panel_codes(s->panel, codes);
	for (int row = 0; row < s->panel->rows; row++)
		if (memcmp(codes[row] + SCENE_GLYPHS, s->codes[row] + SCENE_GLYPHS,
			   s->panel->columns - SCENE_GLYPHS))
			return "the text";
	return glyphs_match(s) ? state_flaw(s) : "a glyph";
}

/* A refresh hides the cursor and sends lone halves, so one under way is waited for. */
const char *scene_flaw(struct scene *s)
{
	const char *flaw = look(s);

	for (int wait = 0; flaw && wait < MAX_QUIETS; wait++) {
		if (now_us() - panel_get(s->panel, "ready_ns") / 1000 > QUIET_MS * 1000)
			break;
		sleep_ms(QUIET_MS);
		flaw = look(s);
	}
	return flaw;
}

bool scene_is_whole(struct scene *s, int ms)
{
	const char *flaw = scene_flaw(s);

	for (int poll = 0; flaw && ms && poll < POLLS; poll++) {
		sleep_ms(ms / POLLS);
		flaw = scene_flaw(s);
	}
	if (flaw) {
		fprintf(stderr, "# %s: wrong: %s\n", s->panel->board, flaw);
		print_comment("shown", panel_file(s->panel, "rows"));
	}
	return !flaw;
}
