// SPDX-License-Identifier: MIT
/* Keeps the library in the programs that this one starts. */
#include <limits.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "preload.h"

#define PRELOAD		"LD_PRELOAD="
#define SERVER		RUN_VARIABLE "="

/* The arguments of execve() or of posix_spawn(), and which of the four calls is to get them. */
struct start {
	int (*call)(const struct start *start);
	const char *program;
	char *const *arguments;
	char *const *environment;
	bool searches;		/* in $PATH */
	pid_t *pid;
	const posix_spawn_file_actions_t *actions;
	const posix_spawnattr_t *attributes;
};

static char own_path[PATH_MAX];

__attribute((constructor)) static void find_own_path(void)
{
	const char *list = getenv("LD_PRELOAD") ?: "", *name = strstr(list, RUN_LIBRARY);
	const char *first = name;

	if (!name)
		return;
	while (first > list && first[-1] != ':' && first[-1] != ' ')
		first--;
	snprintf(own_path, sizeof(own_path), "%.*s" RUN_LIBRARY, (int)(name - first), first);
}

/* What follows @start in an entry of the environment, or NULL. */
static const char *value_in(const char *entry, const char *start)
{
	return strncmp(entry, start, strlen(start)) ? NULL : entry + strlen(start);
}

static bool is_named(const char *path, const char *name)
{
	const char *slash = path ? strrchr(path, '/') : NULL;

	return path && !strcmp(slash ? slash + 1 : path, name);
}

/*
 * Many programs find the panel with "sudo i2cdetect", which would print UU, as sudo drops the
 * library. Without sudo, i2cdetect lists all that the program itself can reach.
 */
static char *const *scan_under_sudo(const struct start *start)
{
	char *const *word = start->arguments;

	if (!is_named(start->program, "sudo") || !word || !*word)
		return NULL;
	for (word++; *word && **word == '-'; word++)
		;
	return is_named(*word, "i2cdetect") ? word : NULL;
}

/* A child that is given an environment or an LD_PRELOAD of its own gets our two variables too. */
static int with_variables(struct start start, const char *details, size_t count,
			  const char *others)
{
	char preload[sizeof(PRELOAD) + strlen(own_path) + 1 + strlen(others)];
	char server[sizeof(SERVER) + strlen(details)];
	char *environment[count + 3], *end;
	size_t kept = 0;

	for (size_t i = 0; i < count; i++)
		if (!value_in(start.environment[i], PRELOAD) &&
		    !value_in(start.environment[i], SERVER))
			environment[kept++] = start.environment[i];

	end = stpcpy(stpcpy(preload, PRELOAD), others);
	if (!strstr(others, RUN_LIBRARY))
		stpcpy(stpcpy(end, *others ? ":" : ""), own_path);
	stpcpy(stpcpy(server, SERVER), details);
	environment[kept++] = preload;
	environment[kept++] = server;
	environment[kept] = NULL;
	start.environment = environment;
	return start.call(&start);
}

/* This may run after vfork(), so it uses nothing but the stack. */
static int start_program(struct start start)
{
	const char *details = server_details(), *others = "", *its_details = NULL;
	char *const *scan = details ? scan_under_sudo(&start) : NULL;
	size_t count;

	if (scan) {
		/* A user's $PATH often lacks /usr/sbin. */
		bool in_sbin = !strchr(*scan, '/') && !access("/usr/sbin/i2cdetect", X_OK);

		start.program = in_sbin ? "/usr/sbin/i2cdetect" : *scan;
		start.arguments = scan;
		start.searches = true;
	}

	for (count = 0; start.environment && start.environment[count]; count++) {
		its_details = value_in(start.environment[count], SERVER) ?: its_details;
		others = value_in(start.environment[count], PRELOAD) ?: others;
	}
	if (!details || !*own_path || (its_details && strstr(others, RUN_LIBRARY)))
		return start.call(&start);
	return with_variables(start, its_details ?: details, count, others);
}

static int call_exec(const struct start *start);
static int call_spawn(const struct start *start);

HOOK(int, execve, const char *program, char *const *arguments, char *const *environment)
{
	return start_program((struct start){
		call_exec, program, arguments, environment, .searches = false,
	});
}

HOOK(int, execvpe, const char *program, char *const *arguments, char *const *environment)
{
	return start_program((struct start){
		call_exec, program, arguments, environment, .searches = true,
	});
}

#define SPAWN_PARAMETERS								\
	pid_t *pid, const char *program, const posix_spawn_file_actions_t *actions,	\
	const posix_spawnattr_t *attributes, char *const *arguments, char *const *environment

HOOK(int, posix_spawn, SPAWN_PARAMETERS)
{
	return start_program((struct start){
		call_spawn, program, arguments, environment, false, pid, actions, attributes,
	});
}

HOOK(int, posix_spawnp, SPAWN_PARAMETERS)
{
	return start_program((struct start){
		call_spawn, program, arguments, environment, true, pid, actions, attributes,
	});
}

HOOK(int, execv, const char *program, char *const *arguments)
{
	return hook_execve(program, arguments, environ);
}

HOOK(int, execvp, const char *program, char *const *arguments)
{
	return hook_execvpe(program, arguments, environ);
}

static int call_exec(const struct start *start)
{
	typeof(hook_execve) *next = start->searches ? NEXT(execvpe) : NEXT(execve);

	return next(start->program, start->arguments, start->environment);
}

static int call_spawn(const struct start *start)
{
	typeof(hook_posix_spawn) *next = start->searches ? NEXT(posix_spawnp) : NEXT(posix_spawn);

	return next(start->pid, start->program, start->actions, start->attributes,
		    start->arguments, start->environment);
}
