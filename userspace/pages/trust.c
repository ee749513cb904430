// SPDX-License-Identifier: MIT
#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "trust.h"

#define MAX_LINKS	40

static bool starts_in_run(const char *path)
{
	return !strncmp(path, "/run/", strlen("/run/")) || !strcmp(path, "/run");
}

char *find_in_run(const char *path)
{
	char *next = format_string("%s", path);

	for (int links = 0; links < MAX_LINKS; links++) {
		char *copy = format_string("%s", next), folder[PATH_MAX], target[PATH_MAX];
		bool is_resolved = realpath(dirname(copy), folder);
		ssize_t length;

		free(copy);
		if (starts_in_run(next) || (is_resolved && starts_in_run(folder)))
			return next;
		length = is_resolved ? readlink(next, target, sizeof(target) - 1) : -1;
		if (length <= 0)
			break;

		target[length] = '\0';
		free(next);
		next = *target == '/' ? format_string("%s", target) :
					format_string("%s/%s", folder, target);
	}
	free(next);
	return NULL;
}

/* An ACL that lets anybody write also sets the group's bit. A user's own group is no stranger. */
static bool lets_others_write(const struct stat *status, uid_t user)
{
	bool is_own_group = user && status->st_gid == getegid();

	return (status->st_mode & 0002) || ((status->st_mode & 0020) && !is_own_group);
}

/*
 * Checks one name on the way to a file. @path has no link before that name, and @folder is
 * the folder that holds it. In a sticky folder, such as /tmp, nobody can replace another's folder.
 */
static bool is_step_trusted(const char *path, const char *folder, uid_t user,
			    struct problem *problem)
{
	struct stat own, above;

	if (lstat(path, &own) || stat(folder, &above))
		return set_problem(problem, 0, "%s", strerror(errno));

	if (lets_others_write(&above, user) &&
	    !((above.st_mode & S_ISVTX) && S_ISDIR(own.st_mode)))
		path = folder;
	else if ((!own.st_uid || own.st_uid == user) &&
		 !(S_ISREG(own.st_mode) && lets_others_write(&own, user)))
		return true;
	return set_problem(problem, 0, "not run, as others than %s can change %s",
			   user ? "you" : "root", path);
}

/* Resolves the path as the kernel does, a name at a time, since realpath() hides the links. */
bool is_trusted(const char *path, uid_t user, struct problem *problem)
{
	char folder[PATH_MAX] = "", target[PATH_MAX], *names, *rest;
	int links = 0;
	bool is_good;

	if (*path != '/' && !getcwd(folder, sizeof(folder)))
		return set_problem(problem, 0, "%s", strerror(errno));
	names = format_string("%s/%s", folder, path);
	rest = names;
	*folder = '\0';

	is_good = is_step_trusted("/", "/", user, problem);
	while (is_good && rest) {
		const char *name = strsep(&rest, "/");
		char *next = format_string("%s/%s", folder, name);
		ssize_t length = readlink(next, target, sizeof(target) - 1);

		if (*name)
			is_good = is_step_trusted(next, *folder ? folder : "/", user, problem);
		if (links > MAX_LINKS || strlen(next) >= sizeof(folder)) {
			is_good = set_problem(problem, 0, "%s", strerror(ELOOP));
		} else if (length > 0) {
			target[length] = '\0';
			rest = format_string("%s/%s", target, rest ?: "");
			free(names);
			names = rest;
			links++;
			if (*target == '/')
				*folder = '\0';
		} else if (*name) {
			memcpy(folder, next, strlen(next) + 1);
		}
		free(next);
	}
	free(names);
	return is_good;
}
