/* SPDX-License-Identifier: MIT */
/* The programs that "pages" runs: their rights, and that nothing outlives them. */
#ifndef PROCESS_H
#define PROCESS_H

#include <stdbool.h>
#include <sys/types.h>

struct launch {
	char *path;
	int input;		/* -1 for /dev/null */
	int output;
	int errors;
	char *const *variables;	/* NAME=VALUE, to add to the environment; ends with NULL */
	bool is_item;		/* of a menu, which gets root's rights if the service has them */
};

/* Call this first. From then on, the program's exit kills all that it has started. */
void process_setup(void);
/* Takes root's rights or lays them down again, if the service has them. */
void process_use_root(bool use);
/* The user as whom a menu's items run. */
uid_t process_item_user(void);

/* Returns 0, or the errno that kept it from running. */
int process_start(const struct launch *launch, pid_t *pid);
/* It does not wait: a program that is stuck on a dead disk may take long to die. */
void process_end(pid_t pid);
/* Collects or kills what ended programs have left behind. Call it after SIGCHLD. */
void process_sweep(void);

#endif /* PROCESS_H */
