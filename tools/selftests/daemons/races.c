// SPDX-License-Identifier: GPL-2.0
/* Owners of covers die at random, while time, unbinding, suspend and repair go on. */

#include "../api/calls.h"
#include "races.h"

#define OWNERS	10

/* The panel may be full or gone at any moment, and that is all that may go wrong. */
static void own_covers(const char *dev, unsigned int seed)
{
	for (;;) {
		int fd = open(dev, O_RDWR | O_NONBLOCK), error = 0;

		for (int left = rand_r(&seed) % 4; left && fd >= 0; left--) {
			error = rand_r(&seed) % 5 ?
				error_of(dprintf(fd, "\033[?1602;%d;%dzcover é%u",
						 rand_r(&seed) % 4 * 7, rand_r(&seed) % 3, seed)) :
				error_of(ioctl(fd, LCD1602_IOC_UNCOVER));
			if (error && error != EBUSY && error != ENODEV)
				exit(error);
			sleep_ms(rand_r(&seed) % 22);
		}
		close(fd);
		sleep_ms(7);
	}
}

static pid_t start_owner(struct panel *p, unsigned int seed)
{
	pid_t pid = fork();

	if (!pid)
		own_covers(p->dev, seed);
	return pid;
}

PANEL_FIXTURE(races);
PANEL_BOARD(races, gpio4_busy);

TEST_F_TIMEOUT(races, the_page_is_back_when_all_are_gone, 120)
{
	unsigned int seed = 1, most = 0;
	pid_t owners[OWNERS];

	ASSERT_EQ(0, file_write("devices", "/sys/power/pm_test"));
	for (int i = 0; i < OWNERS; i++)
		owners[i] = start_owner(PANEL, i);

	for (int step = 1; step <= 60; step++) {
		unsigned int victim = rand_r(&seed) % OWNERS, covers;

		sleep_ms(rand_r(&seed) % 20);
		EXPECT_TRUE(was_running(owners[victim]));
		owners[victim] = start_owner(PANEL, rand_r(&seed));
		covers = atoi(panel_attr(PANEL, "covers"));
		most = covers > most ? covers : most;

		if (step % 20 == 5) {
			panel_control(PANEL, "stray_pulse 3");
		} else if (step % 20 == 10) {
			EXPECT_EQ(0, file_write("freeze", "/sys/power/state"));
		} else if (step % 20 == 15) {
			panel_unbind(PANEL);
			ASSERT_EQ(0, panel_start(PANEL));
		}
	}

	ASSERT_EQ(0, panel_print(PANEL, "\fthe page"));
	for (int i = 0; i < OWNERS; i++)
		EXPECT_TRUE(was_running(owners[i]));
	EXPECT_SHOWS_WITHIN(PANEL, "the page", 5000);
	EXPECT_STREQ("0", panel_attr(PANEL, "covers"));
	EXPECT_GT(most, 2);
	panel_control(PANEL, "forgive");
}

/* The debug kernel's search for leaks is the judge of this one's memory. */
TEST_F(races, unbinding_leaves_covers_to_their_files)
{
	ASSERT_EQ(0, panel_echo(PANEL, O_TRUNC, "\033[?1602;60000zorphan"));
	ASSERT_EQ(0, panel_print(PANEL, "\033[?1602;60000zowned"));
	panel_unbind(PANEL);
	EXPECT_SHOWS(PANEL, "owned");
	EXPECT_EQ(ENODEV, error_of(ioctl(PANEL->fd, LCD1602_IOC_UNCOVER)));
}

TEST_HARNESS_MAIN
