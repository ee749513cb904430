/* SPDX-License-Identifier: MIT */
/* The pages, or a menu's items, that exist at one moment, in their order. */
#ifndef LIST_H
#define LIST_H

#include <time.h>

#include "input.h"

struct page {
	char *path;
	int operand;		/* the index of the file or folder on the command line */

	/* Kept from one scan to the next, for as long as the page exists. */
	bool has_failed;	/* and that is in the log already */
	bool draws;		/* with bar or big, which is in the log too */
	long long rests_until;	/* after a hang; in now_ms() */
	struct timespec hung_version;	/* the file's time of change at that hang */
};

struct page_list {
	struct page *pages;
	int count;
};

/* Brings the list up to date with the files and folders in @operands, which ends with NULL. */
void list_scan(struct page_list *list, char *const *operands);
/* Returns the index of @page, or if that has gone, the index of the page after its place. */
int list_place(const struct page_list *list, const struct page *page);
/* Returns the list's own entry for @page, or NULL. */
struct page *list_find(const struct page_list *list, const struct page *page);
void list_free(struct page_list *list);

#endif /* LIST_H */
