// SPDX-License-Identifier: MIT
/* What setup needs of the operating system, beyond files. */
#include <err.h>
#include <fcntl.h>
#include <glob.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "files.h"
#include "lcd1602.h"
#include "message.h"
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
	char *folders = format_string("%s", getenv("PATH") ?: "/bin:/usr/bin");
	bool found = false;

	for (char *rest = folders; rest && !found;) {
		char *path = format_string("%s/%s", strsep(&rest, ":"), program);

		found = !access(path, X_OK);
		free(path);
	}
	free(folders);
	return found;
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

void stop_if_signalled(void)
{
	struct pollfd pending = { .fd = signal_fd, .events = POLLIN };

	if (poll(&pending, 1, 0) <= 0)
		return;
	putchar('\n');
	fflush(stdout);
	errx(EXIT_FAILURE, "interrupted. Nothing is changed.");
}

void wait_for_input(void)
{
	struct pollfd sources[] = {
		{ .fd = STDIN_FILENO, .events = POLLIN },
		{ .fd = signal_fd, .events = POLLIN },
	};

	poll(sources, COUNT(sources), -1);
	stop_if_signalled();
}

bool find_device_file(const char *device, char *path, size_t size)
{
	char *pattern = format_string("%s/misc/lcd1602*", device);
	glob_t found = {};
	bool exists = !glob(pattern, 0, NULL, &found);

	if (exists)
		snprintf(path, size, "/dev/%s", last_component(found.gl_pathv[0]));
	globfree(&found);
	free(pattern);
	return exists;
}

bool wait_for_panel(const char *device_file)
{
	struct lcd1602 *lcd;
	bool online;

	if (lcd1602_open(&lcd, device_file, 0))
		return false;
	online = !lcd1602_sync(lcd);
	lcd1602_close(lcd);
	return online;
}

void remove_plain_device_file(void)
{
	struct stat status;

	if (!lstat(LCD1602_DEFAULT_DEVICE, &status) && S_ISREG(status.st_mode))
		unlink(LCD1602_DEFAULT_DEVICE);
}
