// SPDX-License-Identifier: GPL-2.0
/*
 * usage: key-times BOARD PIN...
 *
 * Presses the buttons of selftests/pages/buttons.dtso in turn, and prints the longest time from
 * closing a switch to the last change on the glass. It looks every millisecond, on the same CPU.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "panel.h"

#define TOGGLE		"/sys/module/switches/parameters/toggle"
#define WATCH_US	150000
#define PAUSE_MS	337

static long long time_press(struct panel *panel, const char *pin)
{
	char *before = strdup(panel_file(panel, "rows"));
	long long start = now_us(), changed = 0;

	file_write(pin, TOGGLE);
	while (now_us() < start + WATCH_US) {
		const char *rows = panel_file(panel, "rows");

		if (strcmp(rows, before)) {
			changed = now_us();
			free(before);
			before = strdup(rows);
		}
		sleep_ms(1);
	}
	file_write(pin, TOGGLE);
	free(before);
	if (!changed)
		rig_broken("pin %s has changed nothing", pin);
	sleep_ms(PAUSE_MS);
	return changed - start;
}

int main(int argc, char **argv)
{
	struct panel panel = {};
	long long longest = 0;

	snprintf(panel.board, sizeof(panel.board), "%s", argv[1]);
	for (int i = 2; i < argc; i++) {
		long long us = time_press(&panel, argv[i]);

		if (us > longest)
			longest = us;
	}
	printf("%.1f\n", longest / 1e3);
	return 0;
}
