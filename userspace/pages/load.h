/* SPDX-License-Identifier: MIT */
/* Gets the text of a page or a menu's item: reads its file, or runs it without blocking. */
#ifndef LOAD_H
#define LOAD_H

#include <poll.h>

#include "list.h"
#include "process.h"

#define MAX_PAGE_KIB	16
#define MAX_RUN_SECONDS	3
#define LOAD_FILES	2

struct load {
	struct page page;	/* a copy, as the list may change meanwhile */
	struct timespec version;	/* the file's time of change */
	char *bytes;
	size_t size;

	/* A program. */
	pid_t pid;		/* 0 once the load is complete */
	int output;		/* pipes, or -1 */
	int errors;
	long long deadline;
	char complaint[80];	/* the start of its standard error */

	/* The result. Both are empty for a page that is empty or has gone. */
	char *text;
	struct problem problem;
};

/* Whether load_start() would try to run the file. */
bool is_program(const char *path);
/*
 * A file is complete on return. A program is not, while @load->pid is set. @how has its input,
 * its variables and whether it is an item. An item has no deadline. @load is zero or used before.
 */
void load_start(struct load *load, const struct page *page, struct launch how);
/* Fills in LOAD_FILES entries for poll(), and returns the deadline. */
long long load_watch(const struct load *load, struct pollfd *files);
/* Call this after every wake-up. Returns true when that has completed a program. */
bool load_continue(struct load *load);
/* Kills the program, if any, and frees the result. */
void load_drop(struct load *load);
/* Writes a line to the log, in which every name and every program's words stay text. */
void log_problem(const char *path, const char *verdict, const char *problem);

#endif /* LOAD_H */
