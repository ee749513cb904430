// SPDX-License-Identifier: GPL-2.0
/* The parsers' work, in basic blocks: a count that a busy host does not change. */

#include "fixture.h"

static const enum lcd1602_dialect dialects[] = {
	LCD1602_DIALECT_UNKNOWN, LCD1602_DIALECT_STREAM, LCD1602_DIALECT_CHARLCD,
};

static unsigned long cost(enum lcd1602_dialect dialect, const char *start, const char *unit,
			  int count)
{
	struct lcd1602_parser parser;
	struct host host;

	host_init(&host, HOST_40X4);
	lcd1602_parser_init(&parser, &host.screen, dialect, false);
	host_feed(&parser, start);
	blocks_run = 0;
	while (count--)
		host_feed(&parser, unit);

	return blocks_run;
}

TEST(work_is_linear)
{
	static const char *const inputs[][2] = {
		{ "", "x" }, { "", "x\n" }, { "", "\n" }, { "", "\033" }, { "", "\360\237" },
		{ "e", "\u0323" }, { "\033[", "9" }, { "\033[", ";" }, { "\033]", "x" },
		{ "\033[Lx", "1x" }, { "", "\033[9999S" }, { "", "\033[9999@" }, { "", "\376\1" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(inputs); i++) {
		for (size_t d = 0; d < ARRAY_SIZE(dialects); d++) {
			unsigned long once = cost(dialects[d], inputs[i][0], inputs[i][1], 1000);
			unsigned long twice = cost(dialects[d], inputs[i][0], inputs[i][1], 2000);
			unsigned long more = cost(dialects[d], inputs[i][0], inputs[i][1], 4000);

			/* Differences, as a sequence is cheap until it is abandoned. */
			EXPECT_GT(twice, once);
			EXPECT_LT(more - twice, 2.1 * (twice - once))
				TH_LOG("input %zu, dialect %zu", i, d);
		}
	}
}

TEST_HARNESS_MAIN
