// SPDX-License-Identifier: MIT
/* The kernel ends the cover and the grab with the process, so a signal needs no handler. */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>

#include "dialog.h"

int dialog_idle_ms;

void dialog_open(struct dialog *dialog, const struct options *options)
{
	struct keys *keys = &dialog->keys;
	bool is_surprise;
	int devices;

	*dialog = (struct dialog){ .meaning.place = IN_DIALOG };
	panel_open(&dialog->panel, options, true);
	keys_require(keys, &dialog->panel);
	devices = keys_grab(keys);
	if (devices < 0)
		errx(EXIT_FAILURE, "another program has taken the keys; is a menu open?");

	/*
	 * If our cover hides an alert, the next press may be meant for that alert, so it must be
	 * ignored as after any unexpected change. Keys from a pipe or a file are meant for us.
	 */
	is_surprise = devices && (sight_look(&dialog->panel).flags & LCD1602_VIEW_ALERT);
	panel_cover(&dialog->panel, options, 0, 0);
	if (!is_surprise)
		sight_claim(&dialog->panel, &dialog->meaning);
}

static long long idle_deadline(void)
{
	return dialog_idle_ms ? now_ms() + dialog_idle_ms : NEVER;
}

bool dialog_next_move(struct dialog *dialog, struct key *key)
{
	const struct panel *panel = &dialog->panel;
	/* With no events asked for, poll() reports only that the panel has gone. */
	const struct pollfd gone = { .fd = lcd1602_fd(panel->lcd) };
	long long deadline = idle_deadline();

	while (dialog->keys.count && now_ms() < deadline) {
		if (!keys_wait(&dialog->keys, key, deadline, &gone, 1)) {
			sight_look(panel);
			continue;
		}
		deadline = idle_deadline();
		sight_find_pages(panel, &dialog->meaning);
		if (sight_take_key(panel, &dialog->meaning, key) != DO_ANSWER || key->name == RIGHT)
			continue;
		dialog->is_accepted = key->name == SELECT;
		return key->name == UP || key->name == DOWN;
	}
	return false;
}

int dialog_close(struct dialog *dialog, const char *answer)
{
	/* The answer stands even if the panel has gone offline since. */
	lcd1602_uncover(dialog->panel.lcd);
	lcd1602_close(dialog->panel.lcd);
	keys_close(&dialog->keys);
	if (!dialog->is_accepted)
		return EXIT_FAILURE;
	puts(answer);
	return EXIT_SUCCESS;
}
