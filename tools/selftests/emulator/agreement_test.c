// SPDX-License-Identifier: GPL-2.0
/*
 * The emulator against the real module. The same seeded system calls, from several open
 * files, go to both. Every result and errno must agree, and so must the text, the glass
 * and what poll() reports. The simulated panel must show that same glass.
 *
 * The two have separate clocks, so nothing here ends or scrolls within the test's time,
 * except in the last test, which looks well away from each event.
 *
 * rig: kernels 6.12
 * rig: slow
 * rig: boards common
 * rig: modules fuse
 * rig: hook tools/selftests/emulator/stage
 */
#include <poll.h>
#include <signal.h>

#include "fixture.h"

#define FILES		5
#define STEPS		400
#define LONG_MS		LCD1602_MAX_TIME_MS

enum { DEVICE, EMULATOR, SIDES };

/* The argument of any ioctl, or the bytes of a read or a write. */
union argument {
	struct lcd1602_info info;
	struct lcd1602_glass glass;
	struct lcd1602_view view;
	struct lcd1602_glyphs glyphs;
	struct lcd1602_text text;
	struct lcd1602_marquee marquee;
	struct lcd1602_named_cover cover;
	struct lcd1602_covers covers;
	struct lcd1602_name name;
	__u32 words[8];
	char bytes[2048];
};

/**
 * struct pair - a real panel and an emulated one
 * @panel: the real one
 * @emulator: the other's process
 * @paths: their files
 * @fds: the files open on each; the last is read-only, and watches
 * @flags: with which each was opened
 * @seed: for rand_r()
 * @counts: how often the calls have ended in each errno, with 0 for success
 */
struct pair {
	struct panel panel;
	pid_t emulator;
	char paths[SIDES][64];
	int fds[FILES + 1][SIDES];
	int flags[FILES];
	unsigned int seed;
	unsigned int counts[256];
};

static const char *const pieces[] = {
	"Hello", "21°C", "a line that is longer than any row of any panel at all", "\n", "\r\n",
	"\t", "\b", "\f", "\001\002", "Größe 5 €", "Съешь же ещё", "булок",
	"漢字 カナ", "שלום 12", "▁▂▃▅▇ ██▍",
	"e\314\201", "\303", "\251", "\377\376", "\376\001",
	"\033[2;3H", "\033[K", "\033[2J", "\033[", "1@", "\033M", "\033c", "\033[?25h",
	"\033[?12h", "\033[?7l", "\033[L-", "\033[L+", "\033[Ld", "\033[LD", "\033[LL",
	"\033[Ln\033[LF", "\033[LN", "\033[LG1000a1f1f0e040000;", "\033%@",
	"\033[?1602;0;3z", "\033[?1602;3600000z",
};

static const unsigned int calls[] = {
	LCD1602_IOC_GET_INFO, LCD1602_IOC_GET_CURSOR, LCD1602_IOC_SET_CURSOR,
	LCD1602_IOC_GET_MODES, LCD1602_IOC_SET_MODES, LCD1602_IOC_GET_GLYPHS,
	LCD1602_IOC_SET_GLYPHS, LCD1602_IOC_RELEASE_GLYPHS, LCD1602_IOC_PUT_TEXT,
	LCD1602_IOC_PUT_TEXT, LCD1602_IOC_PUT_TEXT, LCD1602_IOC_SET_MARQUEE, LCD1602_IOC_CLEAR,
	LCD1602_IOC_HOME, LCD1602_IOC_GET_SHIFT, LCD1602_IOC_SET_SHIFT, LCD1602_IOC_GET_BACKLIGHT,
	LCD1602_IOC_SET_BACKLIGHT, LCD1602_IOC_READ_RAM, LCD1602_IOC_SELF_TEST,
	LCD1602_IOC_REINIT, LCD1602_IOC_COVER, LCD1602_IOC_UNCOVER, LCD1602_IOC_UNCOVER,
	LCD1602_IOC_DISMISS, LCD1602_IOC_GET_VIEW, LCD1602_IOC_TIME_BACKLIGHT,
	LCD1602_IOC_GET_COLOR, LCD1602_IOC_SET_COLOR, LCD1602_IOC_GET_CONTRAST,
	LCD1602_IOC_SET_CONTRAST, LCD1602_IOC_COVER_NAMED, LCD1602_IOC_DISMISS_NAMED,
	LCD1602_IOC_GET_COVERS, LCD1602_IOC_GET_LIGHT_LIMIT, LCD1602_IOC_SET_LIGHT_LIMIT,
	LCD1602_IOC_WAKE_BACKLIGHT, LCD1602_IOC_DISMISS_VISIBLE, LCD1602_IOC_DISMISS_VISIBLE,
	_IOR(LCD1602_IOC_MAGIC, 0xff, __u32),
};

static unsigned int below(struct pair *pair, unsigned int limit)
{
	return rand_r(&pair->seed) % limit;
}

static size_t make_text(struct pair *pair, void *to)
{
	char *end = to;

	for (int count = 1 + below(pair, 4); count; count--)
		end = stpcpy(end, pieces[below(pair, ARRAY_SIZE(pieces))]);

	return end - (char *)to;
}

/* Most arguments are valid. The others are just out of range, or have padding that is not 0. */
static void make_argument(struct pair *pair, unsigned int call, union argument *arg)
{
	unsigned int rows = pair->panel.rows, columns = pair->panel.columns;

	switch (call) {
	case LCD1602_IOC_SET_CURSOR:
		arg->words[0] = below(pair, rows + 1);
		arg->words[1] = below(pair, columns + 1);
		break;
	case LCD1602_IOC_SET_MODES:
		arg->words[0] = 1 << below(pair, 9) | LCD1602_MODE_DISPLAY;
		arg->words[1] = arg->words[0] & (below(pair, 256) | LCD1602_MODE_DISPLAY);
		break;
	case LCD1602_IOC_SET_GLYPHS:
		arg->glyphs.mask = 1 << below(pair, 9);
		for (int i = 0; i < 64; i++)
			arg->glyphs.rows[i / 8][i % 8] = below(pair, 32);
		break;
	case LCD1602_IOC_PUT_TEXT:
		arg->text.row = below(pair, rows + 1);
		arg->text.column = below(pair, columns);
		arg->text.width = below(pair, columns);
		arg->text.flags = 1 << below(pair, 5) >> 1;
		arg->text.length = make_text(pair, arg->text.text);
		break;
	case LCD1602_IOC_SET_MARQUEE:
		arg->marquee.row = below(pair, rows + 1);
		arg->marquee.step_ms = LCD1602_MAX_MARQUEE_MS;
		arg->marquee.length = make_text(pair, arg->marquee.text);
		break;
	case LCD1602_IOC_COVER_NAMED:
	case LCD1602_IOC_COVER:
		/* The second call's argument ends before the name. */
		arg->cover.name[0] = 'a' + below(pair, 3);
		arg->cover.time_ms = below(pair, 2) * LONG_MS;
		arg->cover.priority = below(pair, 4);
		arg->cover.flags = 1 << below(pair, 4) >> 1;
		break;
	case LCD1602_IOC_DISMISS_NAMED:
		arg->name.name[0] = 'a' + below(pair, 3);
		break;
	case LCD1602_IOC_TIME_BACKLIGHT:
	case LCD1602_IOC_WAKE_BACKLIGHT:
		arg->words[0] = below(pair, 300);
		arg->words[1] = LONG_MS;
		if (!below(pair, 3)) {
			arg->words[0] = 0;
			arg->words[2] = LCD1602_WAKE_FOR_KEY;
		}
		break;
	case LCD1602_IOC_DISMISS_VISIBLE: {
		struct lcd1602_view view = { };

		ioctl(pair->fds[FILES][DEVICE], LCD1602_IOC_GET_VIEW, &view);
		arg->words[0] = view.serial - !below(pair, 4);
		break;
	}
	default:
		arg->words[0] = below(pair, call == LCD1602_IOC_SET_SHIFT ? 45 : 300);
	}

	if (!below(pair, 20))
		arg->words[1 + below(pair, 7)] |= 1 << 30;
}

/* Takes out what has to differ: the bus, and the times. */
static void level_answer(unsigned int call, union argument *arg)
{
	if (call == LCD1602_IOC_GET_INFO) {
		arg->info.bus = 0;
		arg->info.bus_width = 0;
	}
	if (call == LCD1602_IOC_GET_VIEW) {
		arg->view.age_ms = arg->view.age_ms == ~0U;
		arg->view.idle_ms = arg->view.idle_ms == ~0U;
	}
	for (int i = 0; call == LCD1602_IOC_GET_COVERS && i < LCD1602_MAX_COVERS; i++)
		arg->covers.covers[i].time_ms = !!arg->covers.covers[i].time_ms;
}

static long result_of(long ret)
{
	return ret < 0 ? -errno : ret;
}

static bool agree(struct pair *pair, const char *what, const long *results,
		  const union argument *args)
{
	if (results[DEVICE] < 0)
		pair->counts[-results[DEVICE]]++;
	if (results[DEVICE] == results[EMULATOR] &&
	    (!args || !memcmp(&args[DEVICE], &args[EMULATOR], sizeof(*args))))
		return true;

	printf("# %s differs: the device gave %ld, and the emulator %ld\n", what, results[DEVICE],
	       results[EMULATOR]);

	return false;
}

static bool both_ioctl(struct pair *pair, int file, unsigned int call, union argument *arg)
{
	union argument args[SIDES] = { *arg, *arg };
	long results[SIDES];
	char what[32];

	for (int side = 0; side < SIDES; side++) {
		results[side] = result_of(ioctl(pair->fds[file][side], call, &args[side]));
		level_answer(call, &args[side]);
	}
	*arg = args[EMULATOR];
	snprintf(what, sizeof(what), "ioctl %#x", _IOC_NR(call));

	return agree(pair, what, results, args);
}

static bool both_write(struct pair *pair, int file, const char *text, size_t length)
{
	long results[SIDES];

	for (int side = 0; side < SIDES; side++)
		results[side] = result_of(write(pair->fds[file][side], text, length));

	return agree(pair, "write()", results, NULL);
}

/* Reads with pread() at 0, or else with read() in pieces of @piece bytes, up to the end. */
static bool both_read(struct pair *pair, int file, size_t piece)
{
	union argument args[SIDES] = { };
	long results[SIDES];

	for (int side = 0; side < SIDES; side++) {
		int fd = pair->fds[file][side];
		char *end = args[side].bytes;

		if (!piece)
			results[side] = result_of(pread(fd, end, sizeof(args[side]), 0));
		while (piece && (results[side] = result_of(read(fd, end, piece))) > 0)
			end += results[side];
	}

	return agree(pair, "read()", results, args);
}

static void both_open(struct pair *pair, int file, int flags)
{
	for (int side = 0; side < SIDES; side++) {
		pair->fds[file][side] = open(pair->paths[side], flags);
		if (pair->fds[file][side] < 0)
			rig_broken("cannot open %s", pair->paths[side]);
	}
	if (file < FILES)
		pair->flags[file] = flags;
}

static bool both_close(struct pair *pair, int file)
{
	long results[SIDES];

	for (int side = 0; side < SIDES; side++)
		results[side] = result_of(close(pair->fds[file][side]));

	return agree(pair, "close()", results, NULL);
}

static void both_rewind(struct pair *pair, int file)
{
	for (int side = 0; side < SIDES; side++)
		lseek(pair->fds[file][side], 0, SEEK_SET);
}

/* Whichever file owns the top screen ends its hold. The watcher does so for the page. */
static void both_sync(struct pair *pair)
{
	for (int side = 0; side < SIDES; side++) {
		for (int file = 0; file <= FILES; file++)
			fsync(pair->fds[file][side]);
	}
}

static bool one_call(struct pair *pair)
{
	static const int modes[] = {
		O_WRONLY | O_TRUNC, O_WRONLY | O_APPEND, O_RDWR, O_RDWR | O_TRUNC, O_RDONLY,
		O_WRONLY | O_SYNC, O_RDWR | O_APPEND,
	};
	unsigned int call = calls[below(pair, ARRAY_SIZE(calls))], kind = below(pair, 20);
	int file = below(pair, FILES);
	union argument arg = { };
	size_t length;

	if (kind < 9) {
		make_argument(pair, call, &arg);
		return both_ioctl(pair, file, call, &arg);
	}
	if (kind < 12) {
		if (!both_close(pair, file))
			return false;
		both_open(pair, file, modes[below(pair, ARRAY_SIZE(modes))]);
		return true;
	}
	if (kind == 12)
		return both_read(pair, file, 0);

	length = make_text(pair, arg.bytes);

	return both_write(pair, file, arg.bytes, length);
}

static bool panel_shows_glass(struct panel *panel, const struct lcd1602_glass *glass)
{
	unsigned char codes[PANEL_ROWS][PANEL_COLUMNS];

	if (!(glass->modes & LCD1602_MODE_DISPLAY))
		return true;

	panel_codes(panel, codes);
	for (int i = 0; i < panel->rows * panel->columns; i++) {
		if (codes[i / panel->columns][i % panel->columns] != glass->codes[i]) {
			printf("# the simulated panel differs in cell %d\n", i);
			return false;
		}
	}

	return true;
}

static bool both_show_the_same(struct pair *pair, bool ask_panel)
{
	union argument arg = { };
	long results[SIDES];

	for (int side = 0; side < SIDES; side++) {
		struct pollfd watch = { pair->fds[FILES][side], POLLIN | POLLOUT | POLLPRI };

		poll(&watch, 1, 0);
		results[side] = watch.revents;
	}

	return agree(pair, "poll()", results, NULL) && both_read(pair, FILES, 0) &&
	       both_ioctl(pair, FILES, LCD1602_IOC_GET_GLASS, &arg) &&
	       (!ask_panel || panel_shows_glass(&pair->panel, &arg.glass));
}

static void start_emulator(struct pair *pair, const char *rom, const char *light)
{
	char *path = pair->paths[EMULATOR], size[16];
	int ends[2];

	module_load("fuse");
	snprintf(size, sizeof(size), "%dx%d", pair->panel.columns, pair->panel.rows);
	if (pipe(ends))
		rig_broken("no pipe");

	pair->emulator = fork();
	if (!pair->emulator) {
		dup2(ends[1], STDOUT_FILENO);
		execlp("lcd1602-emulator", "lcd1602-emulator", "--quiet", "--size", size,
		       "--rom", rom, "--light", light, NULL);
		_exit(1);
	}

	close(ends[1]);
	if (read(ends[0], path, sizeof(pair->paths[EMULATOR]) - 1) <= 0)
		rig_broken("the emulator has not started");
	path[strcspn(path, "\n")] = '\0';
	close(ends[0]);
}

FIXTURE(agreement) {
	struct pair pair;
};

FIXTURE_VARIANT(agreement) {
	const char *board;
	const char *rom;
	const char *light;
	unsigned int seed;
};

FIXTURE_VARIANT_ADD(agreement, gpio4) { "gpio4", "a00", "switched", 1 };
FIXTURE_VARIANT_ADD(agreement, g20x4) { "g20x4", "a00", "switched", 2 };
FIXTURE_VARIANT_ADD(agreement, g40x4) { "g40x4", "a00", "none", 3 };
FIXTURE_VARIANT_ADD(agreement, a02) { "a02", "a02", "none", 4 };
FIXTURE_VARIANT_ADD(agreement, pwm) { "pwm", "a00", "dimmed", 5 };

FIXTURE_SETUP(agreement)
{
	struct pair *pair = &self->pair;

	panel_attach(&pair->panel, variant->board);
	ASSERT_EQ(0, panel_start(&pair->panel));
	memcpy(pair->paths[DEVICE], pair->panel.dev, sizeof(pair->panel.dev));
	start_emulator(pair, variant->rom, variant->light);

	/* SEED=N in the environment gives other calls. */
	pair->seed = variant->seed + 100 * atoi(getenv("SEED") ?: "0");
	for (int file = 0; file < FILES; file++)
		both_open(pair, file, O_RDWR);
	both_open(pair, FILES, O_RDONLY);
}

FIXTURE_TEARDOWN(agreement)
{
	int status;

	for (int file = 0; file <= FILES; file++)
		both_close(&self->pair, file);
	kill(self->pair.emulator, SIGTERM);
	waitpid(self->pair.emulator, &status, 0);
	EXPECT_EQ(0, status);
	EXPECT_TRUE(panel_finish(&self->pair.panel));
}

TEST_F_TIMEOUT(agreement, seeded_calls, 300)
{
	struct pair *pair = &self->pair;

	for (int step = 0; step < STEPS; step++) {
		bool same = one_call(pair);

		both_sync(pair);
		ASSERT_TRUE(same && both_show_the_same(pair, step % 8 == 0))
			TH_LOG("at step %d", step);
	}

	/* The calls have reached the refusals too. */
	EXPECT_GT(pair->counts[EINVAL], 0);
	EXPECT_GT(pair->counts[EBADF], 0);
	EXPECT_GT(pair->counts[EOPNOTSUPP], 0);
}

/* FUSE passes no seek on, so here the emulator has code of its own. */
TEST_F(agreement, positions)
{
	static char flood[3 * 4096];
	struct pair *pair = &self->pair;

	/* A write leaves the position alone. */
	ASSERT_TRUE(both_write(pair, 0, "first\nsecond", 12) && both_read(pair, 0, 5));

	/* Seeking to the start replaces the page, after a write or after a read. */
	for (int file = 0; file <= 1; file++) {
		ASSERT_TRUE(both_read(pair, file, 64));
		both_rewind(pair, file);
		ASSERT_TRUE(both_write(pair, file, "new", 3) && both_read(pair, FILES, 0));
		ASSERT_TRUE(both_write(pair, file, "er\n", 3) && both_read(pair, FILES, 0));
	}

	/* pread() is no seek, and a file that appends ignores one. */
	ASSERT_TRUE(both_read(pair, 2, 0) && both_write(pair, 2, "x", 1) && both_close(pair, 3));
	both_open(pair, 3, O_WRONLY | O_APPEND);
	ASSERT_TRUE(both_write(pair, 3, "y", 1));
	both_rewind(pair, 3);
	ASSERT_TRUE(both_write(pair, 3, "z", 1) && both_read(pair, FILES, 0));

	/* A long write that fails half way: the sequence asks for too long a cover. */
	memset(flood, '.', sizeof(flood));
	memcpy(flood + 5000, "\033[?1602;9999999z", 16);
	ASSERT_TRUE(both_write(pair, 4, flood, sizeof(flood)) && both_read(pair, FILES, 0));

	EXPECT_EQ(result_of(ftruncate(pair->fds[0][DEVICE], 0)),
		  result_of(ftruncate(pair->fds[0][EMULATOR], 0)));
}

TEST_F(agreement, time_passes_alike)
{
	union argument marquee = { .marquee = { .step_ms = 1000, .length = 3, .text = "abc" } };
	struct pair *pair = &self->pair;
	char text[8] = "";

	ASSERT_TRUE(both_ioctl(pair, 0, LCD1602_IOC_SET_MARQUEE, &marquee));
	sleep_ms(1500);
	ASSERT_TRUE(both_show_the_same(pair, true));
	ASSERT_TRUE(both_write(pair, 1, "\033[?1602;2000zalert", 18) && both_close(pair, 1));
	both_open(pair, 1, O_RDONLY);
	ASSERT_TRUE(both_show_the_same(pair, true));

	/* A poll() that is asleep wakes when the cover ends. */
	ASSERT_EQ(1, poll(&(struct pollfd) { pair->fds[FILES][EMULATOR], POLLPRI }, 1, 3000));
	sleep_ms(500);
	ASSERT_TRUE(both_show_the_same(pair, true));
	ASSERT_EQ(2, pread(pair->fds[1][EMULATOR], text, 2, 0));
	EXPECT_STREQ("c ", text);
}

TEST_HARNESS_MAIN
