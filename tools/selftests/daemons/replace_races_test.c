// SPDX-License-Identifier: GPL-2.0
/*
 * Covers replace each other while their files close, their time runs out and the driver is
 * unbound. KASAN, lockdep and kmemleak judge.
 *
 * rig: kernels debug
 * rig: slow
 */
#include <sys/mman.h>

#include "../api/calls.h"
#include "races.h"

#define OWNERS	4
#define BINDS	12

/* What the owners have met with. Without these the race would prove nothing. */
static struct tally {
	unsigned int full, same_name, gone;
} *tally;

static int open_cover(int fd, unsigned int *seed)
{
	struct lcd1602_named_cover request = {
		.time_ms = rand_r(seed) % 2 ? 1 + rand_r(seed) % 10 : 300,
		.priority = rand_r(seed) % 2,
		.name = { rand_r(seed) % 3 ? 0 : 'a' + rand_r(seed) % 2 },
	};
	struct lcd1602_covers before;

	if (ioctl(fd, LCD1602_IOC_GET_COVERS, &before) ||
	    ioctl(fd, LCD1602_IOC_COVER_NAMED, &request))
		return errno;

	tally->full += before.count == LCD1602_MAX_COVERS;
	for (unsigned int i = 0; i < before.count; i++)
		tally->same_name += request.name[0] && request.name[0] == before.covers[i].name[0];
	return error_of(write(fd, "cover", 5));
}

/* The panel may be full or gone at any moment, and that is all that may go wrong. */
static void own_covers(const char *dev, unsigned int seed)
{
	for (;;) {
		int fd = open(dev, O_RDWR | O_NONBLOCK), error = 0;

		for (int left = 1 + rand_r(&seed) % 2; left && fd >= 0; left--) {
			error = rand_r(&seed) % 8 ? open_cover(fd, &seed) :
				error_of(ioctl(fd, LCD1602_IOC_DISMISS_NAMED, ARG(name, "a")));
			if (error && error != EBUSY && error != ENODEV)
				_exit(error);
			tally->gone += error == ENODEV;
			sleep_ms(rand_r(&seed) % 12);
		}
		close(fd);
		sleep_ms(3);
	}
}

PANEL_FIXTURE(races);
PANEL_BOARD(races, gpio8);

TEST_F_TIMEOUT(races, replacement_with_close_expiry_and_unbind, 120)
{
	pid_t owners[OWNERS];

	tally = mmap(NULL, sizeof(*tally), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANON, -1, 0);
	for (int i = 0; i < OWNERS; i++) {
		owners[i] = fork();
		if (!owners[i])
			own_covers(PANEL->dev, i);
	}

	for (int i = 0; i < BINDS; i++) {
		sleep_ms(100 + 7 * i);
		panel_unbind(PANEL);
		ASSERT_EQ(0, panel_start(PANEL));
	}

	ASSERT_EQ(0, panel_print(PANEL, "\fthe page"));
	for (int i = 0; i < OWNERS; i++)
		EXPECT_TRUE(was_running(owners[i]));
	EXPECT_SHOWS_WITHIN(PANEL, "the page", 1000);
	EXPECT_STREQ("0", panel_attr(PANEL, "covers"));
	EXPECT_GT(tally->full, 20);
	EXPECT_GT(tally->same_name, 20);
	EXPECT_GT(tally->gone, 0);
}

TEST_HARNESS_MAIN
