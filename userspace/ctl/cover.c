// SPDX-License-Identifier: MIT
/* The command cover: another command's output, shown over the shared screen. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cover.h"

/* Exit statuses, as a shell gives them. */
#define NOT_FOUND	127
#define NOT_RUN		126
#define BY_SIGNAL	128

static int time_ms;
static pid_t child;

/* SIGCHLD only has to interrupt ppoll(). The other signals are meant for the command. */
static void on_signal(int number)
{
	if (number != SIGCHLD)
		kill(child, number);
}

/* Returns the reading end of a pipe that is the command's standard output. */
static int start_child(char **arguments)
{
	int ends[2], status;

	child = pipe2(ends, O_CLOEXEC) ? -1 : fork();
	if (child < 0)
		err(EXIT_FAILURE, "%s", *arguments);
	if (child) {
		close(ends[1]);
		return ends[0];
	}

	dup2(ends[1], STDOUT_FILENO);
	execvp(*arguments, arguments);
	status = errno == ENOENT ? NOT_FOUND : NOT_RUN;
	warn("%s", *arguments);
	_exit(status);
}

/*
 * Copies the command's output to the panel until it exits, and returns its exit status.
 * The command never gets the panel's file: a daemon that it started would keep the cover open.
 */
static int relay_output(int from, int to)
{
	struct sigaction action = { .sa_handler = on_signal };
	struct pollfd output = { .fd = from, .events = POLLIN };
	sigset_t exits, others;
	char bytes[4096];
	int status = 0;

	/* The terminal sends SIGINT and SIGQUIT to the command itself. */
	signal(SIGINT, SIG_IGN);
	signal(SIGQUIT, SIG_IGN);
	sigaction(SIGTERM, &action, NULL);
	sigaction(SIGHUP, &action, NULL);
	sigaction(SIGCHLD, &action, NULL);
	sigemptyset(&exits);
	sigaddset(&exits, SIGCHLD);
	sigprocmask(SIG_BLOCK, &exits, &others);

	while (!waitpid(child, &status, WNOHANG)) {
		ssize_t count;

		if (ppoll(&output, 1, NULL, &others) <= 0)
			continue;
		count = read(from, bytes, sizeof(bytes));
		if (!count)
			output.fd = -1;
		/* Trouble with the panel must not stop the command. */
		if (count > 0 && to >= 0 && write(to, bytes, count) < 0) {
			warn("the panel");
			to = -1;
		}
	}
	return WIFSIGNALED(status) ? BY_SIGNAL + WTERMSIG(status) : WEXITSTATUS(status);
}

static int run_cover(const struct options *options)
{
	/* Selects UTF-8 text. Otherwise a first byte of 0xFE would start the instruction stream. */
	static const char utf8[] = "\033%G";
	struct panel panel;
	int status, fd;

	if (!options->count)
		usage_error("cover needs a command");
	panel_open(&panel, options, true);
	fd = lcd1602_fd(panel.lcd);
	if (write(fd, utf8, strlen(utf8)) < 0)
		panel_check(&panel, -errno);
	panel_cover(&panel, options, time_ms, LCD1602_COVER_UNTIL_CLOSE);

	status = relay_output(start_child(options->operands), fd);
	lcd1602_uncover(panel.lcd);
	lcd1602_close(panel.lcd);
	return status;
}

static const struct option_spec cover_options[] = {
	{ "time", 0, "SECONDS", "end the cover after this time at the latest",
	  .milliseconds = &time_ms },
	OPTION_NAME,
	OPTION_PRIORITY,
	OPTION_LIGHT,
	{}
};

const struct command cover_command = {
	.name = "cover",
	.run = run_cover,
	.synopsis = "[OPTION]... -- COMMAND...",
	.summary = "show a command's output over the shared screen until it exits",
	.options = cover_options,
	.max_operands = ANY_NUMBER,
	.notes =
		"Only standard output goes to the cover, which shows it as a terminal would.\n"
		"If COMMAND opens the panel itself, as lcd1602ctl does, it draws on the\n"
		"shared screen underneath. The exit status is that of COMMAND.\n",
};
