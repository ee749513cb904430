/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A full screen, with glyphs and a cursor, that a test edits at random through
 * the driver. The test's own copy says what the simulated panel should show.
 */
#ifndef SELFTESTS_SCENE_H
#define SELFTESTS_SCENE_H

#include "panel.h"

#define SCENE_GLYPHS	3

/* The default refresh interval, within which any fault must heal. */
#define INTERVAL_MS	5000

/**
 * struct scene - what a panel should show
 * @panel: the panel, with the driver started
 * @seed: for rand_r()
 * @codes: each cell
 * @glyphs: the user's glyphs, which the first cells always show
 * @height: rows in a glyph
 * @readable: the driver can read the panel
 * @row: of the cursor
 * @column: of the cursor
 * @underline: the cursor is one
 * @blink: its cell blinks
 * @setup: the state file as it was when the panel was known to be sound
 */
struct scene {
	struct panel *panel;
	unsigned int seed;
	unsigned char codes[PANEL_ROWS][PANEL_COLUMNS];
	unsigned char glyphs[SCENE_GLYPHS][PANEL_GLYPH_ROWS];
	int height;
	bool readable;
	int row;
	int column;
	bool underline;
	bool blink;
	char setup[2048];
};

/* Draws the scene, with both kinds of cursor, and waits. Gives fsync()'s result. */
int scene_start(struct scene *s, struct panel *p, unsigned int seed);
/* From 0 to @count - 1. */
int scene_random(struct scene *s, int count);
/* Changes some text, and now and then a glyph or the cursor. Does not wait. */
void scene_edit(struct scene *s);
/* Names the first thing that is wrong, seen or unseen, or gives NULL. */
const char *scene_flaw(struct scene *s);
/* Polls for up to @ms until nothing is, and prints what still is. */
bool scene_is_whole(struct scene *s, int ms);

#endif /* SELFTESTS_SCENE_H */
