// SPDX-License-Identifier: MIT
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "clock.h"
#include "draws.h"
#include "load.h"
#include "trust.h"
#include "utf8.h"

/* A page that hangs delays the others, so it is not tried at every round. */
#define REST_MS		30000
/* One more than a page may have. */
#define ROOM		(MAX_PAGE_KIB * 1024 + 1)

void log_problem(const char *path, const char *verdict, const char *problem)
{
	char *line = format_string("%s %s: %s", path, verdict, problem), *to = line;

	for (const char *from = line; *from;) {
		unsigned int character;
		int length = utf8_decode(from, &character);

		/* C0, DEL and C1 steer a terminal, and so may a byte that is not UTF-8. */
		if (!length || character < ' ' || (character >= 0x7f && character < 0xa0))
			*to++ = '?';
		else
			to = (char *)memmove(to, from, length) + length;
		from += length ?: 1;
	}
	*to = '\0';
	warnx("%s", line);
	free(line);
}

/* Reads what there is for now. Returns false at the end of the file. */
static bool read_bytes(struct load *load, int fd)
{
	while (load->size < ROOM) {
		ssize_t count = read(fd, load->bytes + load->size, ROOM - load->size);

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

static void start_program(struct load *load, struct launch *how)
{
	const struct page *page = &load->page;
	int error;

	if (now_ms() < page->rests_until &&
	    load->version.tv_sec == page->hung_version.tv_sec &&
	    load->version.tv_nsec == page->hung_version.tv_nsec) {
		note_hang(load);
		return;
	}
	if (how->is_item && !is_trusted(page->path, process_item_user(), &load->problem))
		return;

	how->path = page->path;
	how->output = open_pipe(&load->output);
	how->errors = open_pipe(&load->errors);
	error = process_start(how, &load->pid);
	close(how->output);
	close(how->errors);
	load->deadline = how->is_item ? NEVER : now_ms() + MAX_RUN_SECONDS * 1000L;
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

bool is_program(const char *path)
{
	struct stat status;

	return !stat(path, &status) && S_ISREG(status.st_mode) && (status.st_mode & 0111);
}

void load_start(struct load *load, const struct page *page, struct launch how)
{
	char *in_run = find_in_run(page->path);
	struct stat status;

	load_drop(load);
	*load = (struct load){ .page = *page, .output = -1, .errors = -1 };
	load->page.path = format_string("%s", page->path);
	load->bytes = resize(NULL, ROOM);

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
		start_program(load, &how);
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
	if (count <= 0)
		return;

	snprintf(load->complaint + kept, sizeof(load->complaint) - kept, "%.*s", (int)count, bytes);
	if (!load->page.draws &&
	    memmem(bytes, count, PAGE_DRAWS_ADVICE, strlen(PAGE_DRAWS_ADVICE))) {
		load->page.draws = true;
		log_problem(load->page.path, "draws on the panel", PAGE_DRAWS_ADVICE);
	}
}

static void end_program(struct load *load)
{
	process_end(load->pid);
	load->pid = 0;
	close_pipe(&load->output);
	close_pipe(&load->errors);
}

void load_drop(struct load *load)
{
	if (load->pid)
		end_program(load);
	free(load->page.path);
	free(load->bytes);
	free(load->text);
	*load = (struct load){};
}

long long load_watch(const struct load *load, struct pollfd *files)
{
	files[0] = (struct pollfd){ .fd = load->pid ? load->output : -1, .events = POLLIN };
	files[1] = (struct pollfd){ .fd = load->pid ? load->errors : -1, .events = POLLIN };
	return load->pid ? load->deadline : NEVER;
}

static void note_failure(struct load *load, int status)
{
	load->complaint[strcspn(load->complaint, "\n")] = '\0';
	set_problem(&load->problem, 0, "%s %d%s%s",
		    WIFEXITED(status) ? "exit status" : "killed by signal",
		    WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status),
		    *load->complaint ? ": " : "", load->complaint);
}

bool load_continue(struct load *load)
{
	bool has_exited;
	int status = 0;

	if (!load->pid)
		return false;

	/* Its exit ends a page, even if something that it has started still has the pipe. */
	has_exited = waitpid(load->pid, &status, WNOHANG) != 0;
	if (load->output >= 0 && !read_bytes(load, load->output))
		close_pipe(&load->output);
	if (load->errors >= 0)
		read_errors(load);

	if (*load->problem.text) {
		end_program(load);
	} else if (has_exited) {
		end_program(load);
		if (status)
			note_failure(load, status);
		decode_page(load);
	} else if (now_ms() >= load->deadline) {
		end_program(load);
		note_hang(load);
		load->page.rests_until = now_ms() + REST_MS;
		load->page.hung_version = load->version;
	}
	return !load->pid;
}
