// SPDX-License-Identifier: MIT
/* The command "pages": one loop for the keys, the pages and the menu. */
#include <assert.h>
#include <err.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/param.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "draws.h"
#include "folder-menu.h"
#include "keys.h"
#include "rotation.h"
#include "sight.h"

#define FIND_KEYS_MS	5000	/* a device may appear late in the boot, or be plugged in */
#define STREAM_MS	50	/* between looks at a pipe of keys, while an item runs */

struct front {
	struct panel panel;
	struct keys keys;
	struct meaning meaning;
	struct rotation rotation;
	struct folder_menu menu;
	int signals;		/* a signalfd */
	long long find_keys_at;
};

static int turn_ms = 5000;
static const char *menu_option;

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

/* As root if the service may, so that pages need not be in the group of every keyboard. */
static void find_keys(struct front *front, bool again)
{
	struct problem problem;

	process_use_root(true);
	if (!keys_open(&front->keys, &front->panel, again, &problem) && !again)
		warnx("%s", problem.text);
	process_use_root(false);
	front->find_keys_at = now_ms() + FIND_KEYS_MS;
}

static void take_key(struct front *front, const struct key *key)
{
	const struct panel *ours = front->meaning.has_menu ? &front->menu.panel : &front->panel;
	enum action action = sight_take_key(ours, &front->meaning, key);

	if (action == DO_TURN)
		rotation_turn(&front->rotation, key);
	else if (action == DO_HOLD)
		rotation_toggle_hold(&front->rotation);
	else
		menu_act(&front->menu, action, key);
}

/*
 * An item's dialog cannot grab a pipe as it does a device. So while an item runs, read a pipe only
 * once a key waits there and no dialog has opened for it. Returns when to look again.
 */
static long long share_streams(struct front *front)
{
	struct keys *keys = &front->keys;
	bool has_stream = false;

	for (int i = 0; i < keys->count; i++)
		has_stream |= keys->sources[i].is_stream;
	keys->leaves_streams = false;
	if (!has_stream || front->meaning.place != AT_RUNNING_ITEM)
		return NEVER;

	keys->leaves_streams = now_ms() < front->meaning.drawn_at + DOUBLE_PRESS_MS ||
			       !keys_wait_in_stream(keys) ||
			       !(sight_look(&front->menu.panel).flags & LCD1602_VIEW_OWN);
	return now_ms() + STREAM_MS;
}

/* The only place where the program sleeps. Returns false when it is to stop. */
static bool serve(struct front *front)
{
	struct pollfd files[1 + ROTATION_FILES + MENU_FILES] = {
		{ .fd = front->signals, .events = POLLIN },
	};
	long long pages_at = rotation_watch(&front->rotation, files + 1);
	long long menu_at = menu_watch(&front->menu, files + 1 + ROTATION_FILES);
	long long deadline = share_streams(front);
	bool has_key, has_child_ended = false;
	struct signalfd_siginfo signal;
	struct key key;

	static_assert(COUNT(files) <= MAX_OTHER_FILES, "keys_wait() has no room for them");
	deadline = MIN(deadline, pages_at);
	deadline = MIN(deadline, menu_at);
	has_key = keys_wait(&front->keys, &key, deadline, files, COUNT(files));

	while (read(front->signals, &signal, sizeof(signal)) > 0) {
		if (signal.ssi_signo != SIGCHLD)
			return false;
		has_child_ended = true;
	}

	if (has_key)
		take_key(front, &key);
	menu_continue(&front->menu);
	rotation_continue(&front->rotation);
	if (has_child_ended)
		process_sweep();
	if (now_ms() >= front->find_keys_at)
		find_keys(front, true);
	return true;
}

static void export_number(const char *name, int value)
{
	char text[16];

	snprintf(text, sizeof(text), "%d", value);
	setenv(name, text, true);
}

/* An item's "lcd1602ctl menu" finds the same panel and the same keys. */
static void set_up_menu(struct front *front, const struct options *options, const char *folder)
{
	static char *variables[3];
	struct folder_menu *menu = &front->menu;

	panel_require_abi(&front->panel, VIEW_ABI);
	panel_open(&menu->panel, options, true);
	if (access(folder, F_OK))
		warn("waiting for %s", folder);
	front->meaning.has_menu = true;

	variables[0] = format_string("LCD1602_DEVICE=%s", front->panel.path);
	variables[1] = format_string("LCD1602_KEYS=%s", keys_list() ?: "");
	menu->folder = format_string("%s", folder);
	menu->launch = (struct launch){ .input = -1, .variables = variables, .is_item = true };
	for (int i = 0; i < front->keys.count; i++)
		if (front->keys.sources[i].fd == STDIN_FILENO)
			menu->launch.input = STDIN_FILENO;
}

static int run_pages(const struct options *options)
{
	static char *const usual_folders[] = { "/etc/lcd1602/pages", "/run/lcd1602/pages", NULL };
	const char *folder = menu_option ?: getenv("LCD1602_MENU");
	static struct front front;
	static char *variables[2];

	process_setup();
	panel_open(&front.panel, options, true);
	export_number("COLUMNS", front.panel.info.columns);
	export_number("LINES", front.panel.info.rows);
	variables[0] = format_string(PAGED_PANEL_VARIABLE "=%s", front.panel.path);
	front.rotation = (struct rotation){
		.panel = &front.panel,
		.operands = options->count ? options->operands : usual_folders,
		.turn_ms = turn_ms,
		.variables = variables,
	};
	for (char *const *path = front.rotation.operands; *path; path++)
		if (access(*path, F_OK))
			warn("waiting for %s", *path);

	front.signals = open_signals();
	find_keys(&front, false);
	front.meaning.dismisses = true;
	front.menu.meaning = &front.meaning;
	if (folder && *folder)
		set_up_menu(&front, options, folder);
	sight_announce(&front.panel, front.meaning.has_menu);

	rotation_start(&front.rotation);
	while (serve(&front))
		;

	rotation_stop(&front.rotation);
	if (front.meaning.has_menu)
		menu_close(&front.menu);
	keys_close(&front.keys);
	/* Being stopped is a success, even while the panel is offline. */
	lcd1602_close(front.menu.panel.lcd);
	lcd1602_close(front.panel.lcd);
	return EXIT_SUCCESS;
}

const struct command pages_command = {
	.name = "pages",
	.run = run_pages,
	.synopsis = "[OPTION]... [FILE|FOLDER]...",
	.summary = "show text files and programs' output in turn, with a menu",
	.options = (const struct option_spec[]){
		{ "time", 0, "SECONDS", "how long each page shows (default: 5)",
		  .milliseconds = &turn_ms },
		{ "menu", 0, "FOLDER", "let select open this folder as a menu, and any key\n"
		  "light a dark panel (default: $LCD1602_MENU)", .text = &menu_option },
		OPTION_KEYS, {}
	},
	.max_operands = ANY_NUMBER,
	.notes = "The default folders are /etc/lcd1602/pages and /run/lcd1602/pages. A page may\n"
		 "have 16 KiB, and a program 3 seconds. Up and down turn the pages. Select\n"
		 "dismisses a visible alert, or else opens the menu, or with none holds the page.\n"
		 "\n"
		 "In the menu, a folder is a submenu, a program is run, a text file is shown, and\n"
		 "an empty file goes up a level. There may be 8 levels. An item is run only if no\n"
		 "other user than root can change it. No page or item under /run is ever run.\n",
};
