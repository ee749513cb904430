// SPDX-License-Identifier: MIT
/* Runs other programs, and holds signals back. */
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdarg.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "system.h"

#define MAX_ARGUMENTS	8

static sigset_t deferred;
/* Readable while one of those signals is pending; -1 while none is deferred. */
static int signal_fd = -1;

/* @output becomes its standard output, unless it is -1. Returns 0 if it did not start. */
static pid_t start_program(const char *const *arguments, int output, bool quietly)
{
	posix_spawn_file_actions_t actions;
	pid_t child;

	fflush(stdout);
	posix_spawn_file_actions_init(&actions);
	/* The answers on standard input are for setup. */
	posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDWR, 0);
	if (quietly) {
		posix_spawn_file_actions_adddup2(&actions, output < 0 ? STDIN_FILENO : output,
						 STDOUT_FILENO);
		posix_spawn_file_actions_adddup2(&actions, STDIN_FILENO, STDERR_FILENO);
	}
	if (posix_spawnp(&child, *arguments, &actions, NULL, (char *const *)arguments, environ))
		child = 0;
	posix_spawn_file_actions_destroy(&actions);
	return child;
}

static bool succeeds(pid_t child)
{
	int status = 1;

	if (child)
		waitpid(child, &status, 0);
	return !status;
}

static bool run_list(bool quietly, const char *program, va_list list)
{
	const char *arguments[MAX_ARGUMENTS + 1] = { program };

	for (size_t i = 1; i < MAX_ARGUMENTS; i++) {
		arguments[i] = va_arg(list, const char *);
		if (!arguments[i])
			break;
	}
	return succeeds(start_program(arguments, -1, quietly));
}

bool run(const char *program, ...)
{
	va_list list;
	bool good;

	va_start(list, program);
	good = run_list(false, program, list);
	va_end(list);
	return good;
}

bool run_quietly(const char *program, ...)
{
	va_list list;
	bool good;

	va_start(list, program);
	good = run_list(true, program, list);
	va_end(list);
	return good;
}

char *run_for_output(const char *const *arguments)
{
	struct buffer buffer;
	char bytes[512], *output;
	ssize_t length;
	int ends[2];
	pid_t child;

	if (pipe2(ends, O_CLOEXEC))
		return NULL;
	child = start_program(arguments, ends[1], true);
	close(ends[1]);

	buffer_open(&buffer);
	while ((length = read(ends[0], bytes, sizeof(bytes))) > 0)
		fwrite(bytes, 1, length, buffer.file);
	close(ends[0]);
	output = buffer_close(&buffer);
	if (succeeds(child))
		return output;
	free(output);
	return NULL;
}

bool is_installed(const char *program)
{
	auto_string folders = format_string("%s", getenv("PATH") ?: "/bin:/usr/bin");

	for (char *rest = folders; rest;) {
		auto_string path = format_string("%s/%s", strsep(&rest, ":"), program);

		if (!access(path, X_OK))
			return true;
	}
	return false;
}

void defer_signals(void)
{
	static const int signals[] = { SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM };
	struct sigaction action;

	if (signal_fd >= 0)
		return;
	sigemptyset(&deferred);
	/* A signal that is ignored, as under nohup, would become pending once it was blocked. */
	for (size_t i = 0; i < COUNT(signals); i++)
		if (!sigaction(signals[i], NULL, &action) && action.sa_handler != SIG_IGN)
			sigaddset(&deferred, signals[i]);
	signal_fd = signalfd(-1, &deferred, SFD_CLOEXEC);
	if (signal_fd >= 0)
		sigprocmask(SIG_BLOCK, &deferred, NULL);
}

void allow_signals(void)
{
	if (signal_fd < 0)
		return;
	fflush(stdout);
	close(signal_fd);
	signal_fd = -1;
	sigprocmask(SIG_UNBLOCK, &deferred, NULL);
}

int check_signals(struct error *error)
{
	struct pollfd pending = { .fd = signal_fd, .events = POLLIN };

	if (poll(&pending, 1, 0) <= 0)
		return 0;
	putchar('\n');
	return fail(error, ERROR_STOPPED, "interrupted. Nothing is changed.");
}

int wait_for_input(struct error *error)
{
	struct pollfd sources[] = {
		{ .fd = STDIN_FILENO, .events = POLLIN },
		{ .fd = signal_fd, .events = POLLIN },
	};

	poll(sources, COUNT(sources), -1);
	return check_signals(error);
}
