/* SPDX-License-Identifier: MIT */
/* Gets one page's text: reads its file, or runs it without blocking the caller. */
#ifndef LOAD_H
#define LOAD_H

#include <sys/types.h>

#include "list.h"

#define MAX_PAGE_KIB	16
#define MAX_RUN_SECONDS	3

struct load {
	struct page *page;
	struct timespec version;	/* the file's time of change */
	char bytes[MAX_PAGE_KIB * 1024 + 1];
	size_t size;

	/* A program. */
	pid_t pid;		/* 0 once the load is complete */
	int output;		/* pipes, or -1 */
	int errors;
	long long deadline;
	char complaint[80];	/* the start of its standard error */

	/* The result. Both are empty for a page that is empty or has gone. */
	char *text;		/* for the caller to free */
	struct problem problem;
};

/* A file is complete on return. A program is not, while @load->pid is set. */
void load_start(struct load *load, struct page *page);
/* Call this when a pipe is ready, after SIGCHLD, and at the deadline. */
void load_continue(struct load *load);
/* Kills the program, and leaves no result. */
void load_cancel(struct load *load);
/* Logs the load's problem, unless the page has failed ever since its last line in the log. */
void load_report(const struct load *load);

#endif /* LOAD_H */
