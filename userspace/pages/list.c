// SPDX-License-Identifier: MIT
#include <dirent.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "list.h"

/* What editors, patch and package managers leave beside a file. */
static const char *const leftovers[] = {
	".*", "#*", "*~", "*.bak", "*.old", "*.orig", "*.rej", "*.save", "*.save.[0-9]*",
	"*.sw[a-p]", "*.tmp", "*.disabled", "*.dpkg-*", "*.ucf-*", "*.rpmnew", "*.rpmorig",
	"*.rpmsave", "*.pacnew", "*.pacsave", "*.apk-new",
};

static bool is_leftover(const char *name)
{
	for (size_t i = 0; i < COUNT(leftovers); i++)
		if (!fnmatch(leftovers[i], name, 0))
			return true;
	return false;
}

static int compare_pages(const void *first, const void *second)
{
	const struct page *a = first, *b = second;

	return a->operand != b->operand ? a->operand - b->operand : strcmp(a->path, b->path);
}

int list_place(const struct page_list *list, const struct page *page)
{
	int index = 0;

	while (index < list->count && compare_pages(&list->pages[index], page) < 0)
		index++;
	return index;
}

struct page *list_find(const struct page_list *list, const struct page *page)
{
	if (!list->count)
		return NULL;
	return bsearch(page, list->pages, list->count, sizeof(*page), compare_pages);
}

/* The list takes @path over. */
static void add_page(struct page_list *list, const struct page_list *old, int operand, char *path)
{
	struct page page = { .path = path, .operand = operand };
	const struct page *before = list_find(old, &page);

	if (before) {
		page = *before;
		page.path = path;
	}
	list->pages = resize(list->pages, (list->count + 1) * sizeof(page));
	list->pages[list->count++] = page;
}

void list_scan(struct page_list *list, char *const *operands)
{
	struct page_list old = *list;

	*list = (struct page_list){};
	for (int i = 0; operands[i]; i++) {
		DIR *folder = opendir(operands[i]);
		const struct dirent *entry;

		/* A file. If it is a folder that cannot be read, loading it will say so. */
		if (!folder) {
			add_page(list, &old, i, format_string("%s", operands[i]));
			continue;
		}
		while ((entry = readdir(folder)))
			if (!is_leftover(entry->d_name))
				add_page(list, &old, i,
					 format_string("%s/%s", operands[i], entry->d_name));
		closedir(folder);
	}

	if (list->count)
		qsort(list->pages, list->count, sizeof(*list->pages), compare_pages);
	list_free(&old);
}

void list_free(struct page_list *list)
{
	for (int i = 0; i < list->count; i++)
		free(list->pages[i].path);
	free(list->pages);
	*list = (struct page_list){};
}
