/* SPDX-License-Identifier: MIT */
/* What "menu" and "number" share: a cover, and the keys all to themselves. */
#ifndef DIALOG_H
#define DIALOG_H

#include "cover.h"
#include "keys.h"
#include "sight.h"

struct dialog {
	struct panel panel;
	struct keys keys;
	struct meaning meaning;
	bool is_accepted;	/* it has ended with select */
};

extern int dialog_idle_ms;

#define OPTION_IDLE_TIME { "time", 0, "SECONDS", "give up after this long without a key", \
			   .milliseconds = &dialog_idle_ms }
#define DIALOG_NOTES	"Back, left, the end of the keys and --time give exit status 1 and no\n" \
			"output, and so does a panel that is unplugged. Keys count only while\n" \
			"no other cover hides this one.\n"

void dialog_open(struct dialog *dialog, const struct options *options);
/* Returns true with the next up or down, or false once the dialog has ended. */
bool dialog_next_move(struct dialog *dialog, struct key *key);
/* Prints @answer if the dialog was accepted, and returns the exit status. */
int dialog_close(struct dialog *dialog, const char *answer);

#endif /* DIALOG_H */
