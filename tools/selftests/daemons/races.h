/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SELFTESTS_RACES_H
#define SELFTESTS_RACES_H

#include <signal.h>
#include <stdbool.h>
#include <sys/wait.h>

/* Kills a child that should run for ever. False if it had exited, which it does on an error. */
static inline bool was_running(pid_t pid)
{
	int status;

	return !kill(pid, SIGKILL) && waitpid(pid, &status, 0) == pid && WIFSIGNALED(status);
}

#endif
