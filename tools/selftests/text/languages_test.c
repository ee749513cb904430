// SPDX-License-Identifier: GPL-2.0
/*
 * Shows pages of real text in many languages, and prints what is on the glass for
 * tools/text/languages to judge.
 *
 * rig: kernels 6.1
 * rig: hook tools/selftests/text/languages-hook
 * rig: after tools/selftests/text/languages-hook
 */
#include "fixture.h"

static void print_glass(struct panel *p)
{
	unsigned char codes[PANEL_ROWS][PANEL_COLUMNS], ddram[128], cgram[64];
	char line[1024], *end = line;

	panel_codes(p, codes);
	panel_ram(p, 0, ddram, cgram);
	for (int i = 0; i < p->rows * p->columns; i++) {
		int code = codes[i / p->columns][i % p->columns];

		*end++ = ' ';
		for (int row = 0; row < (code < 8 ? 8 : 1); row++)
			end += sprintf(end, "%02x", code < 8 ? cgram[8 * code + row] : code);
	}
	printf("#glass %s%s\n", strcmp(p->board, "a02") ? "a00" : "a02", line);
}

PANEL_FIXTURE(languages);
PANEL_BOARD(languages, gpio8);
PANEL_BOARD(languages, a02);

TEST_F_TIMEOUT(languages, every_page_is_shown, 300)
{
	FILE *pages = fopen("/pages", "r");
	char page[256];

	ASSERT_NE(NULL, pages);
	while (fgets(page, sizeof(page), pages)) {
		*strchr(page, '\t') = '\n';
		ASSERT_EQ(0, panel_print(PANEL, "\f%s", page));
		print_glass(PANEL);
	}
	fflush(stdout);
}

TEST_HARNESS_MAIN
