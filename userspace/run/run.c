// SPDX-License-Identifier: MIT
/* The command "run": starts the server, and then becomes the program. protocol.h has the plan. */
#include <dirent.h>
#include <err.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/random.h>
#include <sys/wait.h>
#include <unistd.h>

#include "panel.h"
#include "program.h"
#include "server/server.h"

/* As a shell has them. */
#define EXIT_CANNOT_RUN	126
#define EXIT_NOT_FOUND	127

static struct pin_wiring given_pins;

static void parse_pins(const char *text)
{
	given_pins = wiring_parse(text);
}

/* It is beside lcd1602ctl where that was built, and in ../lib/lcd1602 once installed. */
static char *find_library(void)
{
	static const char *const places[] = { "", "/../lib/lcd1602" };
	char *folder = realpath("/proc/self/exe", NULL), *found = NULL;

	if (!folder)
		err(EXIT_FAILURE, "/proc/self/exe");
	*strrchr(folder, '/') = '\0';
	for (size_t i = 0; i < COUNT(places) && !found; i++) {
		char *path = format_string("%s%s/" RUN_LIBRARY, folder, places[i]);

		found = realpath(path, NULL);
		free(path);
	}
	if (!found)
		errx(EXIT_FAILURE, "%s%s/" RUN_LIBRARY " is missing. Install lcd1602ctl again",
		     folder, places[1]);
	if (strpbrk(found, " :"))
		errx(EXIT_FAILURE, "%s: LD_PRELOAD takes no path with a blank or a colon", found);
	free(folder);
	return found;
}

/* Returns the value of RUN_VARIABLE. */
static char *make_details(void)
{
	__u8 random[(RUN_NAME_SIZE + RUN_KEY_SIZE) / 2];
	char digits[2 * sizeof(random) + 1];

	if (getrandom(random, sizeof(random), 0) != sizeof(random))
		err(EXIT_FAILURE, "getrandom");
	for (size_t i = 0; i < sizeof(random); i++)
		snprintf(digits + 2 * i, 3, "%02x", random[i]);
	return format_string("%s%d", digits, getpid());
}

/* Whoever reads the command's output, or waits for its lock, must not wait for the server. */
static void close_files(int listener, int command, int panel)
{
	DIR *files = opendir("/proc/self/fd");
	const struct dirent *entry;

	while (files && (entry = readdir(files))) {
		int fd = (int)strtol(entry->d_name, NULL, 10);

		if (fd != listener && fd != command && fd != panel && fd != dirfd(files))
			close(fd);
	}
	if (files)
		closedir(files);
}

/* The program may say goodbye on the panel when a signal comes, so the server takes none. */
static noreturn void become_server(int listener, const char *details, int command)
{
	sigset_t all;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, NULL);
	close_files(listener, command, lcd1602_fd(target_for(session.chosen)->lcd));
	serve(listener, details, command);
	targets_sync();
	_exit(EXIT_SUCCESS);
}

/* It is no child of the program, which may wait for all of its children. */
static void start_server(const char *details)
{
	int listener = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
	int command = watch_process(getpid()), status = 0;
	struct sockaddr_un address;
	pid_t child;

	if (listener < 0 || command < 0 ||
	    bind(listener, (struct sockaddr *)&address, socket_address(&address, details)) ||
	    listen(listener, SOMAXCONN))
		err(EXIT_FAILURE, "cannot start the server");

	child = fork();
	if (!child) {
		setsid();
		child = fork();
		if (!child)
			become_server(listener, details, command);
		_exit(child < 0);
	}
	if (child < 0 || (waitpid(child, &status, 0) > 0 && status))
		errx(EXIT_FAILURE, "cannot start the server: no more processes");
}

static void add_to_preload(const char *library)
{
	const char *others = getenv("LD_PRELOAD") ?: "";
	char *list = format_string("%s%s%s", others, *others ? ":" : "", library);

	if (!strstr(others, library))
		setenv("LD_PRELOAD", list, true);
	free(list);
}

static int run_program(const struct options *options)
{
	const char *program = options->operands[0], *obstacle;
	const char *chosen = options->device ?: getenv("LCD1602_DEVICE");
	char *library, *details;
	struct panel panel;
	int error;

	if (!program)
		usage_error("run needs a program: lcd1602ctl run -- PROGRAM [ARGUMENT]...");
	library = find_library();
	panel_open(&panel, options, true);
	if (!session_start(panel.path, chosen && *chosen, &given_pins))
		err(EXIT_FAILURE, "%s", panel.path);
	lcd1602_close(panel.lcd);

	details = make_details();
	start_server(details);
	setenv(RUN_VARIABLE, details, true);
	add_to_preload(library);
	free(details);
	free(library);

	obstacle = obstacle_to_preloading(program);
	if (obstacle)
		fprintf(stderr, "lcd1602ctl run: %s %s, so a panel that it drives itself %s. %s\n",
			program, obstacle, "shows nothing", STAND_ASIDE);
	execvp(program, options->operands);
	error = errno;
	warn("%s", program);
	return error == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN;
}

static const struct option_spec run_options[] = {
	{ "pins", 0, "LIST",
	  "the program's GPIOs, if they are not the panel's own:\n"
	  "rs=25,en=24,d4=23,d5=17,d6=18,d7=22\n"
	  "Also rw, bl for the light, bl_active_low, en2 for\n"
	  "a 40x4, and d0 to d3", .parse = parse_pins },
	{}
};

const struct command run_command = {
	.name = "run",
	.run = run_program,
	.synopsis = "[--pins LIST] -- PROGRAM [ARGUMENT]...",
	.summary = "run a program that drives the panel's I2C address or pins itself",
	.options = run_options,
	.max_operands = ANY_NUMBER,
	.options_end_at_operand = true,
	.notes = "The program, and all that it starts, find the panel's module on /dev/i2c-N and\n"
		 "its pins on /dev/gpiochipN. What they send there is given to the driver. Other\n"
		 "addresses and lines are the real ones. A PCF8574 backpack at 0x27 or 0x3f leads\n"
		 "to any panel, unless another chip answers there.\n"
		 "\n"
		 "Signals and the exit status are the program's own. The status is 127 if the\n"
		 "program is not found, and 126 if it cannot be run.\n",
};
