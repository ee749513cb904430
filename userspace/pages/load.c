// SPDX-License-Identifier: MIT
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "clock.h"
#include "load.h"

/* A page that hangs delays the others, so it is not tried at every round. */
#define REST_MS		30000
#define MAX_LINKS	40

static bool starts_in_run(const char *path)
{
	return !strncmp(path, "/run/", strlen("/run/")) || !strcmp(path, "/run");
}

/*
 * Many programs may write under /run, so nothing there is run, and no link there is followed.
 * If @path or a link on the way from it lies under /run, returns that path, to be freed.
 */
static char *find_in_run(const char *path)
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

/* Reads what there is for now. Returns false at the end of the file. */
static bool read_bytes(struct load *load, int fd)
{
	while (load->size < sizeof(load->bytes)) {
		ssize_t count = read(fd, load->bytes + load->size,
				     sizeof(load->bytes) - load->size);

		if (count < 0 && errno != EAGAIN)
			return set_problem(&load->problem, 0, "%s", strerror(errno));
		if (count <= 0)
			return count < 0;
		load->size += count;
	}
	return set_problem(&load->problem, 0, "longer than %d KiB", MAX_PAGE_KIB);
}

static void decode_page(struct load *load)
{
	if (*load->problem.text)
		return;
	load->text = decode_text(load->bytes, load->size, &load->problem);
	if (load->text && !*load->text) {
		free(load->text);
		load->text = NULL;
	}
}

/* A page may be removed at any moment, and that is no failure. */
static void note_error(struct load *load)
{
	if (errno != ENOENT)
		set_problem(&load->problem, 0, "%s", strerror(errno));
}

static void note_hang(struct load *load)
{
	set_problem(&load->problem, 0, "still running after %d seconds", MAX_RUN_SECONDS);
}

static void read_file(struct load *load, const char *path, int flags)
{
	int fd = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC | flags);

	if (fd < 0) {
		note_error(load);
		return;
	}
	read_bytes(load, fd);
	close(fd);
	decode_page(load);
}

static void close_pipe(int *fd)
{
	if (*fd >= 0)
		close(*fd);
	*fd = -1;
}

/* Returns the end for the program, which blocks. Ours does not. */
static int open_pipe(int *ours)
{
	int ends[2];

	if (pipe2(ends, O_CLOEXEC))
		err(EXIT_FAILURE, "pipe");
	fcntl(ends[0], F_SETFL, O_NONBLOCK);
	*ours = ends[0];
	return ends[1];
}

/* In a process group of its own, so that all of a script's commands can be killed. */
static int spawn(struct load *load, int output, int errors)
{
	char *path = load->page->path, *arguments[] = { path, NULL };
	posix_spawn_file_actions_t files;
	posix_spawnattr_t attributes;
	sigset_t signals;
	int error;

	posix_spawn_file_actions_init(&files);
	posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
	posix_spawn_file_actions_adddup2(&files, output, STDOUT_FILENO);
	posix_spawn_file_actions_adddup2(&files, errors, STDERR_FILENO);

	posix_spawnattr_init(&attributes);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK |
					      POSIX_SPAWN_SETSIGDEF);
	sigemptyset(&signals);
	posix_spawnattr_setsigmask(&attributes, &signals);
	/* systemd has it ignored, and then "yes | head" complains. */
	sigaddset(&signals, SIGPIPE);
	posix_spawnattr_setsigdefault(&attributes, &signals);

	error = posix_spawn(&load->pid, path, &files, &attributes, arguments, environ);
	posix_spawnattr_destroy(&attributes);
	posix_spawn_file_actions_destroy(&files);
	return error;
}

static void start_program(struct load *load)
{
	const struct page *page = load->page;
	int output, errors, error;

	if (now_ms() < page->rests_until &&
	    load->version.tv_sec == page->hung_version.tv_sec &&
	    load->version.tv_nsec == page->hung_version.tv_nsec) {
		note_hang(load);
		return;
	}

	output = open_pipe(&load->output);
	errors = open_pipe(&load->errors);
	error = spawn(load, output, errors);
	close(output);
	close(errors);
	load->deadline = now_ms() + MAX_RUN_SECONDS * 1000L;
	if (!error)
		return;

	load->pid = 0;
	close_pipe(&load->output);
	close_pipe(&load->errors);
	if (error == ENOEXEC)
		set_problem(&load->problem, 0, "executable, but with no #! line; %s",
			    "if it is text, use chmod -x");
	else if (error != ENOENT)
		set_problem(&load->problem, 0, "cannot be run: %s", strerror(error));
	else if (!access(page->path, F_OK))
		set_problem(&load->problem, 0, "its #! line names no program, or ends in CRLF");
}

void load_start(struct load *load, struct page *page)
{
	char *in_run = find_in_run(page->path);
	struct stat status;

	*load = (struct load){ .page = page, .output = -1, .errors = -1 };
	if (in_run ? lstat(in_run, &status) : stat(page->path, &status)) {
		note_error(load);
	} else if (S_ISDIR(status.st_mode)) {
		if (access(page->path, R_OK))
			note_error(load);
	} else if (S_ISLNK(status.st_mode)) {
		set_problem(&load->problem, 0, "links under /run are not followed");
	} else if (!S_ISREG(status.st_mode)) {
		set_problem(&load->problem, 0, "not a plain file");
	} else if (in_run) {
		read_file(load, in_run, O_NOFOLLOW);
	} else if (!(status.st_mode & 0111)) {
		read_file(load, page->path, 0);
	} else {
		load->version = status.st_ctim;
		start_program(load);
	}
	free(in_run);
}

/* Keeps the start of standard error for the log, and drops the rest. */
static void read_errors(struct load *load)
{
	size_t kept = strlen(load->complaint);
	char bytes[4096];
	ssize_t count = read(load->errors, bytes, sizeof(bytes));

	if (!count)
		close_pipe(&load->errors);
	if (count > 0)
		snprintf(load->complaint + kept, sizeof(load->complaint) - kept, "%.*s", (int)count,
			 bytes);
}

/* It does not wait: a program that is stuck on a dead disk may take long to die. */
void load_cancel(struct load *load)
{
	kill(-load->pid, SIGKILL);
	load->pid = 0;
	close_pipe(&load->output);
	close_pipe(&load->errors);
}

static void note_failure(struct load *load, int status)
{
	load->complaint[strcspn(load->complaint, "\n")] = '\0';
	set_problem(&load->problem, 0, "%s %d%s%s",
		    WIFEXITED(status) ? "exit status" : "killed by signal",
		    WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status),
		    *load->complaint ? ": " : "", load->complaint);
}

void load_continue(struct load *load)
{
	/* Its exit ends a page, even if something that it has started still has the pipe. */
	int status = 0;
	bool has_exited = waitpid(load->pid, &status, WNOHANG) != 0;

	if (load->output >= 0 && !read_bytes(load, load->output))
		close_pipe(&load->output);
	if (load->errors >= 0)
		read_errors(load);

	if (*load->problem.text) {
		load_cancel(load);
	} else if (has_exited) {
		load_cancel(load);
		if (status)
			note_failure(load, status);
		decode_page(load);
	} else if (now_ms() >= load->deadline) {
		load_cancel(load);
		note_hang(load);
		load->page->rests_until = now_ms() + REST_MS;
		load->page->hung_version = load->version;
	}
}

void load_report(const struct load *load)
{
	bool has_failed = *load->problem.text;

	if (has_failed && !load->page->has_failed) {
		char *line = format_string("%s is passed over: %s", load->page->path,
					   load->problem.text);

		/* The name and the complaint may hold line ends and escape sequences. */
		for (char *byte = line; *byte; byte++)
			if ((unsigned char)*byte < ' ')
				*byte = '?';
		warnx("%s", line);
		free(line);
	}
	load->page->has_failed = has_failed;
}
