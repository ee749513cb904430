// SPDX-License-Identifier: MIT
/* The command "pages": when to turn the page, when to refresh it, and what the keys do. */
#include <err.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "keys.h"
#include "line.h"
#include "load.h"

#define REFRESH_MS	1000
#define SECOND_TRY_MS	250	/* for a visible page that may be half written */
#define FIND_KEYS_MS	5000	/* a device may appear late in the boot, or be plugged in */
#define MAX_QUEUED	8	/* turns, while a slow page loads */

/* How the driver scrolls a field. A page with a long line gets up to MAX_STRETCH turns. */
#define SCROLL_REST_MS	1500
#define SCROLL_STEP_MS	300
#define MAX_STRETCH	3

struct rotation {
	struct panel panel;
	char *const *operands;
	struct page_list list;
	struct page shown;	/* only its path and operand; no path while nothing shows */
	struct keys keys;
	int signals;		/* a signalfd */

	long long turn_at;
	long long refresh_at;
	long long find_keys_at;
	int queued;		/* turns that the keys have asked for; negative is backwards */
	bool is_held;
	bool is_second_try;
	bool is_stopping;
};

static int turn_ms = 5000;

/* Takes the signals that stop the program, unless they are ignored, as under nohup. */
static int open_signals(void)
{
	static const int stops[] = { SIGHUP, SIGINT, SIGTERM };
	struct sigaction action;
	sigset_t signals;
	int fd;

	sigemptyset(&signals);
	for (size_t i = 0; i < COUNT(stops); i++)
		if (!sigaction(stops[i], NULL, &action) && action.sa_handler != SIG_IGN)
			sigaddset(&signals, stops[i]);
	signal(SIGCHLD, SIG_DFL);
	sigaddset(&signals, SIGCHLD);
	sigprocmask(SIG_BLOCK, &signals, NULL);

	fd = signalfd(-1, &signals, SFD_NONBLOCK | SFD_CLOEXEC);
	if (fd < 0)
		err(EXIT_FAILURE, "signalfd");
	return fd;
}

/* A blinking cursor in the last cell says that the page is held, and hides none of its text. */
static void set_held(struct rotation *rotation, bool is_held)
{
	const struct panel *panel = &rotation->panel;

	rotation->is_held = is_held;
	if (is_held)
		panel_check(panel, lcd1602_set_cursor(panel->lcd, panel->info.rows - 1,
						      panel->info.columns - 1));
	panel_check(panel, lcd1602_set_modes(panel->lcd, LCD1602_MODE_BLINK,
					     is_held ? LCD1602_MODE_BLINK : 0));
}

/* Returns whether the key means anything here. */
static bool take_key(struct rotation *rotation, const struct key *key)
{
	int queued = rotation->queued + (key->name == DOWN ? 1 : -1);

	if (key->name == SELECT) {
		/* A page that is no longer refreshed has gone, and cannot be held. */
		set_held(rotation, !rotation->is_held && rotation->refresh_at != NEVER);
		rotation->turn_at = now_ms() + turn_ms;
		return true;
	}
	if (key->name != UP && key->name != DOWN)
		return false;

	/* Repeats must not pile up, or the pages would go on turning after the release. */
	if (abs(queued) <= (key->repeated ? 1 : MAX_QUEUED))
		rotation->queued = queued;
	return true;
}

/*
 * The only place where the program sleeps: until @deadline, a key, a signal, or output from
 * @load, which may be NULL. Returns whether a key has been taken.
 */
static bool wait_for_news(struct rotation *rotation, long long deadline, const struct load *load)
{
	const struct pollfd files[MAX_OTHER_FILES] = {
		{ .fd = rotation->signals, .events = POLLIN },
		{ .fd = load ? load->output : -1, .events = POLLIN },
		{ .fd = load ? load->errors : -1, .events = POLLIN },
	};
	struct signalfd_siginfo signal;
	struct key key;
	bool has_key = keys_wait(&rotation->keys, &key, deadline, files, COUNT(files));

	while (read(rotation->signals, &signal, sizeof(signal)) > 0)
		rotation->is_stopping |= signal.ssi_signo != SIGCHLD;
	return has_key && take_key(rotation, &key);
}

/* Returns false if the load was cancelled: by a signal, or by a key if it @yields_to_keys. */
static bool load_page(struct rotation *rotation, struct load *load, struct page *page,
		      bool yields_to_keys)
{
	load_start(load, page);
	while (load->pid) {
		bool has_key = wait_for_news(rotation, load->deadline, load);

		if (rotation->is_stopping || (has_key && yields_to_keys)) {
			load_cancel(load);
			return false;
		}
		load_continue(load);
	}
	return true;
}

/* Returns the length of the longest line that shows, in characters. */
static int draw_page(const struct panel *panel, const char *text)
{
	bool is_blank[LCD1602_MAX_ROWS];
	int longest = 0;

	for (int row = 0; row < panel->info.rows; row++) {
		size_t length = strcspn(text, "\n");
		int characters = count_characters(text, length);

		is_blank[row] = !length;
		if (length)
			put_line(panel, (struct field){ row, 0, panel->info.columns },
				 LCD1602_TEXT_SCROLL, text, length);
		longest = MAX(longest, characters);
		text += length + (text[length] == '\n');
	}

	/* These come last, so that the panel is at no moment blank between two pages. */
	for (int row = 0; row < panel->info.rows; row++)
		if (is_blank[row])
			put_line(panel, (struct field){ row, 0, panel->info.columns }, 0, "", 0);
	return longest;
}

/* How long a page stays: its turn, or more if a line needs that to scroll to its end. */
static int stay_ms(const struct panel *panel, int longest)
{
	int hidden = longest - panel->info.columns;
	int needed = hidden > 0 ? SCROLL_REST_MS + (hidden + 2) * SCROLL_STEP_MS : 0;

	needed = MIN(needed, MAX_STRETCH * turn_ms);
	return MAX(needed, turn_ms);
}

static void show_page(struct rotation *rotation, const struct page *page, const char *text)
{
	int longest = draw_page(&rotation->panel, text);
	long long now = now_ms();

	free(rotation->shown.path);
	rotation->shown.path = format_string("%s", page->path);
	rotation->shown.operand = page->operand;
	rotation->turn_at = now + stay_ms(&rotation->panel, longest);
	rotation->refresh_at = now + REFRESH_MS;
}

/* Figures that are no longer refreshed would mislead, so the last page is taken away. */
static void show_nothing(struct rotation *rotation)
{
	if (rotation->shown.path) {
		set_held(rotation, false);
		draw_page(&rotation->panel, "");
	}
	free(rotation->shown.path);
	rotation->shown.path = NULL;
	rotation->turn_at = now_ms() + REFRESH_MS;
	rotation->refresh_at = NEVER;
}

/* Shows the nearest page in @direction (1 or -1) that has text. That may be the same one. */
static void turn_page(struct rotation *rotation, int direction, bool yields_to_keys)
{
	struct page_list *list = &rotation->list;
	int index = direction > 0 ? 0 : -1;
	struct load load;

	list_scan(list, rotation->operands);
	if (rotation->shown.path) {
		index += list_place(list, &rotation->shown);
		if (direction > 0 && list_find(list, &rotation->shown))
			index++;
	}

	rotation->is_second_try = false;
	for (int tried = 0; tried < list->count; tried++, index += direction) {
		struct page *page = &list->pages[(index + list->count) % list->count];
		bool is_shown = rotation->shown.path && page == list_find(list, &rotation->shown);

		if (!load_page(rotation, &load, page, yields_to_keys))
			return;
		load_report(&load);
		if (load.text) {
			show_page(rotation, page, load.text);
			free(load.text);
			return;
		}
		/* The only page may be half written just now. Its refresh will tell. */
		if (is_shown && rotation->refresh_at != NEVER) {
			rotation->is_second_try = true;
			rotation->refresh_at = now_ms() + SECOND_TRY_MS;
			rotation->turn_at = rotation->refresh_at + turn_ms;
			return;
		}
	}
	show_nothing(rotation);
}

static void refresh_page(struct rotation *rotation)
{
	struct page *page = list_find(&rotation->list, &rotation->shown);
	long long started = now_ms();
	struct load load = {};

	if (page && !load_page(rotation, &load, page, true))
		return;

	if (!load.text && !rotation->is_second_try) {
		rotation->is_second_try = true;
		rotation->refresh_at = now_ms() + SECOND_TRY_MS;
		return;
	}
	rotation->is_second_try = false;
	if (page)
		load_report(&load);

	if (load.text) {
		/* A clock ticks evenly, but a slow program still gets a pause. */
		long long soonest = now_ms() + REFRESH_MS / 2;

		draw_page(&rotation->panel, load.text);
		free(load.text);
		rotation->refresh_at = MAX(started + REFRESH_MS, soonest);
		return;
	}
	set_held(rotation, false);
	rotation->refresh_at = NEVER;
	rotation->turn_at = 0;
}

static void find_keys(struct rotation *rotation, bool again)
{
	struct problem problem;

	if (!keys_open(&rotation->keys, &rotation->panel, again, &problem) && !again)
		warnx("%s", problem.text);
	rotation->find_keys_at = now_ms() + FIND_KEYS_MS;
}

static void do_what_is_due(struct rotation *rotation)
{
	long long turn_at = rotation->is_held ? NEVER : rotation->turn_at;
	long long next = MIN(turn_at, rotation->refresh_at), now;

	/* Even when something is due, so that signals and keys are never starved. */
	wait_for_news(rotation, rotation->queued ? 0 : next, NULL);
	/* Collects the programs that load_cancel() has killed. */
	while (waitpid(-1, NULL, WNOHANG) > 0)
		;
	if (rotation->is_stopping)
		return;

	now = now_ms();
	if (now >= rotation->find_keys_at)
		find_keys(rotation, true);

	if (rotation->queued) {
		int direction = rotation->queued > 0 ? 1 : -1;

		rotation->queued -= direction;
		turn_page(rotation, direction, false);
	} else if (!rotation->is_held && now >= rotation->turn_at) {
		turn_page(rotation, 1, true);
	} else if (now >= rotation->refresh_at) {
		refresh_page(rotation);
	}
}

static void export_number(const char *name, int value)
{
	char text[16];

	snprintf(text, sizeof(text), "%d", value);
	setenv(name, text, true);
}

static int run_pages(const struct options *options)
{
	static char *const usual_folders[] = { "/etc/lcd1602/pages", "/run/lcd1602/pages", NULL };
	struct rotation rotation = {
		.operands = options->count ? options->operands : usual_folders,
		.refresh_at = NEVER,
	};
	struct panel *panel = &rotation.panel;

	panel_open(panel, options, true);
	export_number("COLUMNS", panel->info.columns);
	export_number("LINES", panel->info.rows);
	for (char *const *path = rotation.operands; *path; path++)
		if (access(*path, F_OK))
			warn("waiting for %s", *path);

	rotation.signals = open_signals();
	find_keys(&rotation, false);
	panel_check(panel, lcd1602_set_shift(panel->lcd, 0, LCD1602_SHIFT_ABSOLUTE));
	set_held(&rotation, false);

	/* The first page shows before any key is read, since keys are relative to it. */
	turn_page(&rotation, 1, false);
	while (!rotation.is_stopping)
		do_what_is_due(&rotation);

	show_nothing(&rotation);
	list_free(&rotation.list);
	keys_close(&rotation.keys);
	/* Being stopped is a success, even while the panel is offline. */
	lcd1602_close(panel->lcd);
	return EXIT_SUCCESS;
}

const struct command pages_command = {
	.name = "pages",
	.run = run_pages,
	.synopsis = "[OPTION]... [FILE|FOLDER]...",
	.summary = "show text files and programs' output in turn",
	.options = (const struct option_spec[]){
		{ "time", 0, "SECONDS", "how long each page shows (default: 5)",
		  .milliseconds = &turn_ms },
		OPTION_KEYS, {}
	},
	.max_operands = ANY_NUMBER,
	.notes = "The default folders are /etc/lcd1602/pages and /run/lcd1602/pages. Nothing\n"
		 "under /run is ever run. A page may have 16 KiB, and a program 3 seconds.\n"
		 "Up and down turn the pages, and select holds one.\n",
};
