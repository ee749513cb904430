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

	*dialog = (struct dialog){};
	panel_open(&dialog->panel, options, true);
	keys_require(keys, &dialog->panel);
	for (int i = 0; i < keys->count; i++)
		if (keys->sources[i].device && !evdev_grab(&keys->sources[i]))
			errx(EXIT_FAILURE, "another program has taken the keys; is a menu open?");
	panel_cover(&dialog->panel, options, 0, 0);
}

static long long idle_deadline(void)
{
	return dialog_idle_ms ? now_ms() + dialog_idle_ms : NEVER;
}

bool dialog_next_move(struct dialog *dialog, struct key *key)
{
	long long deadline = idle_deadline();

	while (dialog->keys.count && now_ms() < deadline) {
		if (!keys_wait(&dialog->keys, key, deadline, NULL, 0))
			continue;
		dialog->is_accepted = key->name == SELECT;
		if (key->name != RIGHT)
			return key->name == UP || key->name == DOWN;
		deadline = idle_deadline();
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
