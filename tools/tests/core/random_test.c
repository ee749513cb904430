// SPDX-License-Identifier: GPL-2.0
/* Seeded random files, held to invariants.c. */

#include "fixture.h"

#define SEEDS		40
#define FILES		6
#define MAX_PIECES	60

/* Parts of sequences and characters, which meet in every order. */
static const char *const pieces[] = {
	"\033", "\033[", "\033[", "\033]", "\033[?", "\033%@", "\033%G", "\033[H", "\033[2;3H",
	"\033[L", "\033[L", "\033[LG", "\033[LG61f0a;", "\376", "\376", "\375",
	"0", "1", "2", "7", "25", "99", ";", ";", "1f", "x", "y", "h", "l", "n",
	"A", "B", "C", "D", "F", "H", "J", "K", "L", "M", "N", "P", "R", "S", "T", "X", "@",
	"\n", "\r", "\b", "\t", "\1", "\7", "\303", "\342\202", "\u0301", "\u3099", FULL,
	"àáâã", "èéêë", "ЖЗИЙ", "▁▂▃▄", "\\~", "漢", "カ", "ガ", " ", "  ",
	"дДийвн", "Λήίλ", "שלום", "(", "\u200d", "🌧", "🇩", "ệ",
	"\033[?1602;5", "z",
};

static size_t random_file(u8 *bytes, unsigned int *seed)
{
	u8 *end = bytes;

	for (int left = rand_r(seed) % MAX_PIECES; left; left--) {
		const char *piece = pieces[rand_r(seed) % ARRAY_SIZE(pieces)];

		if (rand_r(seed) % 8)
			end = mempcpy(end, piece, strlen(piece));
		else
			*end++ = rand_r(seed);
	}

	return end - bytes;
}

static void run_seeds(const enum lcd1602_dialect *dialects, size_t count)
{
	u8 bytes[MAX_PIECES * sizeof(FULL)];
	struct host host;

	for (unsigned int i = 0; i < SEEDS * HOST_MODELS; i++) {
		unsigned int seed = i;

		host_init(&host, i % HOST_MODELS);
		host.screen.overflow = i / HOST_MODELS % (LCD1602_OVERFLOW_SCROLL + 1);
		for (int file = 0; file < FILES; file++) {
			enum lcd1602_dialect dialect = dialects[rand_r(&seed) % count];
			size_t length = random_file(bytes, &seed);

			host_check_file(&host, dialect, file % 2, bytes, length, seed);
			if (rand_r(&seed) % 8 == 0)
				host_upset(&host, rand_r(&seed));
			lcd1602_scrollers_tick(&host.screen, 1 + 2000 * file);
		}
		host_check_reset(&host);
	}
}

static const enum lcd1602_dialect dialects[] = {
	LCD1602_DIALECT_UNKNOWN, LCD1602_DIALECT_STREAM, LCD1602_DIALECT_CHARLCD,
};

TEST(terminal)
{
	run_seeds(&dialects[0], 1);
}

TEST(all_dialects_on_one_screen)
{
	run_seeds(dialects, ARRAY_SIZE(dialects));
}

/* Pages with more letters than slots, which come and go. */
TEST(slots_under_pressure)
{
	struct host host;
	char text[32];

	for (unsigned int model = 0; model < HOST_MODELS; model++) {
		unsigned int seed = model;

		host_init(&host, model);
		for (int step = 0; step < 300; step++) {
			for (int edits = rand_r(&seed) % 6; edits; edits--) {
				int place = rand_r(&seed), letter = rand_r(&seed) % 16;

				/* From U+0100 on, or a glyph of the user's. */
				sprintf(text, "\033[%d;%dH%s%c", 1 + place % 4, 1 + place / 4 % 6,
					letter ? "\304" : "",
					letter ? 0x80 + letter : 1 + step % 7);
				host_append(&host, text);
			}
			host_update(&host);
		}
	}
}

TEST_HARNESS_MAIN
