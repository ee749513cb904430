// SPDX-License-Identifier: GPL-2.0
/*
 * Two Russian lines scroll on a 20x4, with more letters than there are slots.
 * Each letter keeps its form as it moves, and what stands still does not change.
 *
 * rig: kernels 6.12
 * rig: slow
 * rig: boards common
 */
#include "fixture.h"

#define STEP_MS		200
#define STEPS		50
#define COLUMNS		20

struct look {
	int code;
	unsigned char dots[PANEL_GLYPH_ROWS];
};

static int scroll_row(struct panel *p, int row, const char *text)
{
	struct lcd1602_marquee marquee = { .row = row, .step_ms = STEP_MS, .length = strlen(text) };

	memcpy(marquee.text, text, marquee.length);

	return ioctl(p->fd, LCD1602_IOC_SET_MARQUEE, &marquee);
}

static void look_at_glass(struct panel *p, struct look looks[PANEL_ROWS][COLUMNS])
{
	unsigned char codes[PANEL_ROWS][PANEL_COLUMNS];

	memset(looks, 0, PANEL_ROWS * sizeof(*looks));
	panel_codes(p, codes);
	for (int row = 0; row < PANEL_ROWS; row++) {
		for (int column = 0; column < COLUMNS; column++) {
			if (codes[row][column] >= ' ')
				looks[row][column].code = codes[row][column];
			else
				panel_glyph(p, row, column, looks[row][column].dots);
		}
	}
}

PANEL_FIXTURE(scrolling);
PANEL_BOARD(scrolling, g20x4);

TEST_F(scrolling, letters_keep_their_form)
{
	struct look last[PANEL_ROWS][COLUMNS], now[PANEL_ROWS][COLUMNS];
	long long start_us;

	ASSERT_EQ(0, panel_print(PANEL, "\033[3H█████▍\033[4H▶ 1:02/4:10 🔊60"));
	start_us = now_us();
	ASSERT_EQ(0, scroll_row(PANEL, 0, "Борис Гребенщиков и Аквариум"));
	ASSERT_EQ(0, scroll_row(PANEL, 1, "Щедрое эхо южных площадей"));

	/* Look in the middle of each step. */
	for (int step = 0; step < STEPS; step++) {
		sleep_ms(step * STEP_MS + STEP_MS / 2 - (now_us() - start_us) / 1000);
		look_at_glass(PANEL, now);
		for (int row = 0; step && row < PANEL_ROWS; row++) {
			int moved = row < 2;

			ASSERT_EQ(0, memcmp(last[row] + moved, now[row],
					    (COLUMNS - moved) * sizeof(struct look)))
				TH_LOG("in row %d, at step %d", row, step);
		}
		memcpy(last, now, sizeof(last));
	}
}

TEST_HARNESS_MAIN
