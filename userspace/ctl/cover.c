// SPDX-License-Identifier: MIT
/* The commands alert and cover. */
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
#include "ctl.h"

#define ALERT_MS	5000

/* As a shell gives them. */
#define NOT_FOUND	127
#define NOT_RUN		126
#define BY_SIGNAL	128

/* The options of the commands in this file. */
static struct {
	int time_ms;
} given;

static int run_alert(const struct options *options)
{
	char *text = get_text(options, '\n');
	struct panel panel;

	panel_open(&panel, options, true);
	panel_cover(&panel, options, given.time_ms ?: ALERT_MS, 0);
	print_rows(&panel, options, true, text);
	free(text);
	return panel_close(&panel);
}

static const struct option_spec alert_options[] = {
	{ "time", 0, "SECONDS", "how long to show it (default: 5)",
	  .milliseconds = &given.time_ms },
	OPTION_PRIORITY,
	OPTION_LIGHT,
	OPTION_ALIGN,
	OPTION_FILE,
	{}
};

const struct command alert_command = {
	.name = "alert",
	.run = run_alert,
	.synopsis = "[OPTION]... [TEXT]...",
	.summary = "show text over the page for a while",
	.options = alert_options,
	.max_operands = ANY_NUMBER,
};

static pid_t child;

static void on_signal(int number)
{
	if (number != SIGCHLD)
		kill(child, number);
}

/* Returns the end of a pipe that has its output. */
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

/* The command never has the panel's file, so nothing that it leaves running keeps the cover. */
static int relay(int from, int to)
{
	struct sigaction action = { .sa_handler = on_signal };
	struct pollfd output = { .fd = from, .events = POLLIN };
	sigset_t exits, others;
	char bytes[4096];
	int status = 0;

	/* The terminal sends the first two to the command itself. */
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
	/* So that no first byte of the command's can choose another dialect. */
	static const char utf8[] = "\033%G";
	struct panel panel;
	int status, fd;

	if (!options->count)
		usage_error("cover needs a command");
	panel_open(&panel, options, true);
	fd = lcd1602_fd(panel.lcd);
	if (write(fd, utf8, strlen(utf8)) < 0)
		panel_check(&panel, -errno);
	panel_cover(&panel, options, given.time_ms, LCD1602_COVER_UNTIL_CLOSE);

	status = relay(start_child(options->operands), fd);
	lcd1602_uncover(panel.lcd);
	lcd1602_close(panel.lcd);
	return status;
}

static const struct option_spec cover_options[] = {
	{ "time", 0, "SECONDS", "end the cover after this time at the latest",
	  .milliseconds = &given.time_ms },
	OPTION_PRIORITY,
	OPTION_LIGHT,
	{}
};

const struct command cover_command = {
	.name = "cover",
	.run = run_cover,
	.synopsis = "[OPTION]... -- COMMAND...",
	.summary = "show a command's output over the page until it exits",
	.options = cover_options,
	.max_operands = ANY_NUMBER,
};
