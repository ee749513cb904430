/* SPDX-License-Identifier: MIT */
/* Joins meaning.c to a panel: finds out what shows, lights the panel, and dismisses alerts. */
#ifndef SIGHT_H
#define SIGHT_H

#include "meaning.h"
#include "panel.h"

#define VIEW_ABI	4	/* the first driver that tells which screen shows */

/* Like every function here, it ends the program if the panel has gone. */
struct lcd1602_view sight_look(const struct panel *panel);
/* What @key means, if it is left for the caller to do. Otherwise DO_NOTHING. */
enum action sight_take_key(const struct panel *panel, struct meaning *state, const struct key *key);
/* The caller has opened or ended its cover on the user's behalf. */
void sight_claim(const struct panel *panel, struct meaning *state);
/* Waits until the glass shows what has been drawn, and returns the time. */
long long sight_settle(const struct panel *panel);

/* Tells dialogs, for as long as @panel is open, that "pages" runs there. */
void sight_announce(const struct panel *panel, bool has_menu);
/* A dialog has the keys to itself, so it does with them what "pages" would. */
void sight_find_pages(const struct panel *panel, struct meaning *state);

#endif /* SIGHT_H */
