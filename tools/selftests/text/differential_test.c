// SPDX-License-Identifier: GPL-2.0
/*
 * The same bytes go to mainline's /dev/lcd and then to ours, each on a panel of
 * its own. They must agree, except on the bugs that the manual lists.
 * "tools/rig/guest -e SEED=N differential" tries other streams.
 *
 * rig: kernels 6.12
 * rig: boards common
 */
#include <stdarg.h>

#include "fixture.h"

#define WRITES		32
#define PIECES		5
#define PICTURE		2048

/* The two drivers start with the light switched differently. */
#define PREAMBLE	"\f\033[L+\033[Lc\033[Lb"

/* Follows the cursor's column, to keep a stream clear of mainline's bugs. */
struct stream {
	unsigned int seed;
	int rows;
	int columns;
	int column;
	int defined;
	char bytes[PIECES * 32];
	int length;
};

static int pick(struct stream *s, int count)
{
	return rand_r(&s->seed) % count;
}

static __printf(2, 3) void add(struct stream *s, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	s->length += vsprintf(s->bytes + s->length, format, args);
	va_end(args);
}

static void add_character(struct stream *s, int byte)
{
	add(s, "%c", byte);
	s->column += s->column < s->columns;
}

static void add_glyph(struct stream *s)
{
	int slot = pick(s, 8), rows = s->defined & 1 << slot ? pick(s, 9) : 8;

	add(s, "\033[LG%d", slot);
	while (rows--)
		add(s, pick(s, 2) ? "%02x" : "%02X", pick(s, 32));
	add(s, ";");
	s->defined |= 1 << slot;
	add_character(s, slot);
}

static void add_piece(struct stream *s)
{
	static const char *const restarts[] = {
		"\n", "\n", "\n", "\n", "\r", "\r", "\033[H", "\033[H", "\f", "\033[2J", "\033[L\n",
	};

	switch (pick(s, 16)) {
	case 0 ... 4:
		for (int left = 1 + pick(s, 12); left; left--)
			add_character(s, pick(s, 10) ? ' ' + pick(s, 224) : '\t');
		break;
	case 5 ... 6:
		add(s, "%s", restarts[pick(s, ARRAY_SIZE(restarts))]);
		s->column = 0;
		break;
	case 7:
		if (s->column < s->columns) {
			add(s, pick(s, 2) ? "\b" : "\033[Ll");
			s->column -= s->column > 0;
		}
		break;
	case 8:
		add(s, "\033[Lr");
		s->column += s->column < s->columns;
		break;
	case 9:
		s->column = pick(s, s->columns);
		add(s, "\033[Lx%d", s->column);
		add(s, pick(s, 2) ? "y%d;" : ";", pick(s, s->rows));
		break;
	case 10:
		add(s, "\033[Ly%d;", pick(s, s->rows));
		break;
	case 11:
		add_glyph(s);
		break;
	case 12:
		/* Briefly, as little can be compared on a dark or one-line panel. */
		add(s, pick(s, 2) ? "\033[Ld\033[LD" : "\033[Ln\033[LN");
		break;
	default:
		add(s, "\033[L%c", "CcBb+-fFLRkk"[pick(s, 12)]);
	}
}

/* All that a person can see. At a row's end mainline's cursor depends on the way there. */
static void take_picture(struct panel *p, bool with_cursor, char picture[PICTURE])
{
	static const char *const keys[] = { "display", "light", "cursor", "blink", "cursor_row",
					    "cursor_column" };
	char *end = stpcpy(picture, panel_file(p, "rows"));

	end += sprintf(end, "\n%s\n", panel_file(p, "dots"));
	for (int i = 0; i < (with_cursor ? ARRAY_SIZE(keys) : 2); i++)
		end += sprintf(end, "%s %lld\n", keys[i], panel_get(p, keys[i]));
}

static bool send_bytes(const char *bytes, int length)
{
	int fd = open("/dev/lcd", O_WRONLY);
	bool written = write(fd, bytes, length) == length;

	return !close(fd) && written;
}

static bool open_board(struct panel *p, const char *board)
{
	panel_attach(p, board);

	return !panel_bind(p) && send_bytes(PREAMBLE, strlen(PREAMBLE));
}

static bool run_streams(const char *board, char (*pictures)[PICTURE])
{
	struct panel panel;
	bool ok = open_board(&panel, board);
	struct stream s = {
		.seed = atoi(getenv("SEED") ?: "0") + panel.rows,
		.rows = panel.rows,
		.columns = panel.columns,
	};

	for (int i = 0; ok && i < WRITES; i++) {
		s.length = 0;
		for (int piece = 0; piece < PIECES; piece++)
			add_piece(&s);
		ok = send_bytes(s.bytes, s.length);
		take_picture(&panel, s.column < s.columns, pictures[i]);
	}

	return panel_finish(&panel) && ok;
}

static void compare(struct __test_metadata *_metadata, const char *mainline, const char *ours)
{
	static char expected[WRITES][PICTURE], seen[WRITES][PICTURE];
	int changes = 0;

	ASSERT_TRUE(run_streams(mainline, expected));
	ASSERT_TRUE(run_streams(ours, seen));
	for (int i = 0; i < WRITES; i++) {
		ASSERT_EQ(0, strcmp(expected[i], seen[i])) {
			TH_LOG("after write %d", i);
			print_comment("mainline", expected[i]);
			print_comment("    ours", seen[i]);
		}
		changes += i && strcmp(seen[i], seen[i - 1]);
	}
	EXPECT_GT(changes, WRITES * 3 / 4);
}

TEST(random_streams_agree_on_a_16x2)
{
	compare(_metadata, "mainline8", "charlcd");
}

TEST(random_streams_agree_on_a_20x4)
{
	compare(_metadata, "mainline20x4", "charlcd20x4");
}

static const struct bug {
	const char *input;
	const char *mainline;
	const char *ours;
} bugs[] = {
	{ "0123456789abcdef\bX", "0123456789abcdXf", "0123456789abcdeX" },
	{ "0123456789abcdef\033[LlX", "0123456789abcdXf", "0123456789abcdeX" },
	{ "\033[Ly3;a", "a", "\na" },
	{ "a\033[1mbold\nb", "a\nb", "abold\nb" },
};

/* Each bug is seen in mainline too, so that the manual's list stays true. */
static void check_bugs(struct __test_metadata *_metadata, const char *board, bool ours)
{
	unsigned char dots[PANEL_GLYPH_ROWS];
	struct panel panel;

	ASSERT_TRUE(open_board(&panel, board));
	for (const struct bug *bug = bugs; bug < bugs + ARRAY_SIZE(bugs); bug++) {
		ASSERT_EQ(0, file_write("\f", "/dev/lcd"));
		ASSERT_EQ(0, file_write(bug->input, "/dev/lcd"));
		EXPECT_SHOWS(&panel, ours ? bug->ours : bug->mainline);
	}

	ASSERT_EQ(0, file_write("\f\033[LG101 02 03;\1", "/dev/lcd"));
	panel_glyph(&panel, 0, 0, dots);
	EXPECT_EQ(ours, !memcmp(dots, "\1\2\3", 3));

	ASSERT_EQ(0, file_write("\033[LI", "/dev/lcd"));
	EXPECT_STATE(&panel, "light", ours ? 255 : 0);
	EXPECT_STATE(&panel, "blink", 1);
	EXPECT_TRUE(panel_finish(&panel));
}

TEST(mainline_has_the_listed_bugs)
{
	check_bugs(_metadata, "mainline8", false);
}

TEST(they_are_not_copied)
{
	check_bugs(_metadata, "charlcd", true);
}

TEST_HARNESS_MAIN
