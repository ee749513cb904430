// SPDX-License-Identifier: GPL-2.0
/*
 * What the panels show once the machine is off. They print their rows to the
 * kernel's log as it stops, and a script on the host judges those.
 *
 * rig: boards common api
 * rig: after tools/selftests/api/last-rows
 */
#include <fcntl.h>
#include <sys/reboot.h>
#include <termios.h>

#include "kselftest.h"
#include "panel.h"

int main(void)
{
	static const char * const boards[] = { "messages", "slow", "slow_i2c" };
	struct panel panels[ARRAY_SIZE(boards)];
	bool started = true;

	ksft_print_header();
	ksft_set_plan(1);
	for (size_t i = 0; i < ARRAY_SIZE(boards); i++) {
		panel_attach(&panels[i], boards[i]);
		panel_control(&panels[i], "log_at_shutdown");
		started &= !panel_start(&panels[i]);
	}
	ksft_test_result(started && panel_shows(&panels[0], "Booting\nplease wait", 0),
			 "boot-message shows\n");
	fflush(stdout);
	tcdrain(STDOUT_FILENO);

	/* Neither modes nor half a sequence may keep the message from showing. */
	dprintf(panels[0].fd, "\033[Ld\033[LL\033[2;");
	/* Nor may a cover. */
	dprintf(open(panels[0].dev, O_WRONLY), "\033[?1602;0;255zAlert");
	/* Nothing waits for these, and the second is a page that is still being written. */
	dprintf(panels[1].fd, "Still on its way\nto the panel");
	dprintf(open(panels[2].dev, O_WRONLY | O_TRUNC), "Still on its way\nto the backpack");
	return reboot(RB_POWER_OFF);
}
