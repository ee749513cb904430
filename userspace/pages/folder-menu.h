/* SPDX-License-Identifier: MIT */
/* The menu of "pages --menu": a folder, shown on a cover. meaning.c says what each key does. */
#ifndef FOLDER_MENU_H
#define FOLDER_MENU_H

#include "load.h"
#include "paint.h"

#define MENU_FILES	(LOAD_FILES + 1)

struct level {
	struct page_list items;
	char **labels;		/* they point into the items' paths */
	struct menu_picture picture;
};

struct folder_menu {
	/* Set by the caller. */
	struct panel panel;	/* a handle of its own, as the pages go on under its cover */
	struct meaning *meaning;
	char *folder;
	struct launch launch;	/* the items' input and variables */

	struct level levels[MAX_DEPTH];
	struct load item;
	char *text;		/* what the item has to show */
	int first_line;		/* of that text, on the top row */
	long long idle_at;	/* when to look whether it has been left alone */
};

/* Carries out one of the menu's actions. */
void menu_act(struct folder_menu *menu, enum action action, const struct key *key);
/* Fills in MENU_FILES entries for poll(), and returns the deadline. */
long long menu_watch(const struct folder_menu *menu, struct pollfd *files);
/* Call this after every wake-up. */
void menu_continue(struct folder_menu *menu);
void menu_close(struct folder_menu *menu);

#endif /* FOLDER_MENU_H */
