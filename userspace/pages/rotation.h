/* SPDX-License-Identifier: MIT */
/* When to turn the page, and when to refresh it. Nothing here waits for a program. */
#ifndef ROTATION_H
#define ROTATION_H

#include "key.h"
#include "load.h"
#include "panel.h"

#define ROTATION_FILES	(2 * LOAD_FILES)

struct rotation {
	/* Set by the caller. */
	const struct panel *panel;
	char *const *operands;
	int turn_ms;
	char *const *variables;	/* for the programs */

	struct page_list list;
	struct page shown;	/* only its path and operand; no path while nothing shows */
	int stay_ms;		/* of that page */
	long long turn_at;
	int queued;		/* turns that the keys have asked for; negative is backwards */
	bool is_held;

	/* The visible page goes on being refreshed while the search for the next one takes time. */
	struct load refresh;
	long long refresh_at;	/* when it is next due, or was if it runs; NEVER once it has gone */
	bool is_second_try;

	struct {
		struct load load;
		int index;	/* of the page that is being tried */
		int direction;	/* 1 or -1 */
		int left;	/* pages still to try, with that one; 0 if there is no search */
		bool yields;	/* to a key, as no key has asked for it */
	} search;
};

void rotation_start(struct rotation *rotation);
/* Fills in ROTATION_FILES entries for poll(), and returns the deadline. */
long long rotation_watch(const struct rotation *rotation, struct pollfd *files);
/* Call this after every wake-up. */
void rotation_continue(struct rotation *rotation);
void rotation_turn(struct rotation *rotation, const struct key *key);
void rotation_toggle_hold(struct rotation *rotation);
void rotation_stop(struct rotation *rotation);

#endif /* ROTATION_H */
