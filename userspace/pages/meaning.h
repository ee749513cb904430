/* SPDX-License-Identifier: MIT */
/*
 * What a key means, for "pages", "menu" and "number". This is a state machine with no I/O and
 * no clock: the caller says what is on the glass, and carries out the action that it gets.
 */
#ifndef MEANING_H
#define MEANING_H

#include "key.h"

#define SURPRISE_MS	500	/* a press this soon after a change was meant for the old picture */
#define DOUBLE_PRESS_MS	1000	/* select does not stop an item that it has only just started */
#define MAX_DEPTH	8	/* levels of a menu, the top one included */

/* What is on the glass. */
struct sight {
	enum {
		SHOWS_OURS,
		SHOWS_ALERT,
		SHOWS_OTHER,	/* another program's cover, or nothing as the panel is offline */
	} shows;
	bool is_dark;
	unsigned int serial;	/* changes when another screen shows, or the panel is back online */
	long long since;	/* when it last did */
};

/* What our own screen holds. */
enum place { AT_PAGES, IN_MENU, AT_RUNNING_ITEM, AT_TEXT, IN_DIALOG };

enum action {
	DO_NOTHING,
	DO_LIGHT,		/* the panel was dark, and the key means no more than that */
	DO_DISMISS,		/* the alert with the sight's serial */
	DO_TURN,		/* a page, as up or down says */
	DO_HOLD,
	DO_OPEN_MENU,		/* and then call meaning_enter() */
	DO_DRAW_MENU,		/* the mark or the level has changed, or an item has been left */
	DO_CLOSE_MENU,
	DO_CHOOSE,		/* the marked item */
	DO_SCROLL,
	DO_ANSWER,		/* the key is the dialog's */
};

struct mark {
	int chosen;
	int count;
};

struct meaning {
	bool dismisses;		/* "pages" runs on this panel */
	bool has_menu;		/* and has a menu */

	enum place place;
	int depth;		/* levels of the menu that are open */
	struct mark marks[MAX_DEPTH];	/* each level's last item is the way back */

	/* The caller sets these two once a change is on the glass. */
	long long revealed_at;	/* a key has lit the panel, or has dismissed an alert */
	long long drawn_at;	/* our own screen has changed; no earlier press runs an item */

	/* A screen that has come by a key of ours is no surprise. */
	bool expects_serial;
	unsigned int expected_serial;
	bool may_repeat;	/* the press of the key that is held has had its effect */
};

enum action meaning_of_key(struct meaning *state, const struct key *key, const struct sight *sight);
/* Whether the marked item was on the glass before @key was pressed, so that it may be run. */
bool meaning_may_run(const struct meaning *state, const struct key *key);

/* Opens a level of @count items and a way back. Returns false if that is too deep. */
bool meaning_enter(struct meaning *state, int count);
/* Goes up a level. Returns DO_DRAW_MENU or DO_CLOSE_MENU. */
enum action meaning_leave(struct meaning *state);
/* Closes every level. */
void meaning_close(struct meaning *state);
void meaning_expect(struct meaning *state, unsigned int serial);

/* The ends wrap round, so that one arrow is enough. A held key stops there instead. */
void move_mark(struct mark *mark, const struct key *key);

#endif /* MEANING_H */
