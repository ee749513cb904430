// SPDX-License-Identifier: MIT
/* Other programs. */
#include <fcntl.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "setup.h"

bool run_list(bool quietly, const char *const *arguments)
{
	posix_spawn_file_actions_t actions;
	int status = 1;
	pid_t child;

	fflush(stdout);
	posix_spawn_file_actions_init(&actions);
	/* The answers on standard input are ours. */
	posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDWR, 0);
	if (quietly) {
		posix_spawn_file_actions_adddup2(&actions, STDIN_FILENO, STDOUT_FILENO);
		posix_spawn_file_actions_adddup2(&actions, STDIN_FILENO, STDERR_FILENO);
	}

	if (!posix_spawnp(&child, *arguments, &actions, NULL, (char *const *)arguments, environ))
		waitpid(child, &status, 0);
	posix_spawn_file_actions_destroy(&actions);
	return !status;
}

bool run(bool quietly, const char *program, ...)
{
	const char *arguments[8] = { program };
	va_list list;

	va_start(list, program);
	for (size_t i = 1; i + 1 < COUNT(arguments); i++) {
		arguments[i] = va_arg(list, const char *);
		if (!arguments[i])
			break;
	}
	va_end(list);
	return run_list(quietly, arguments);
}
