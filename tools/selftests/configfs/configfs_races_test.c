// SPDX-License-Identifier: GPL-2.0
/*
 * Making and removing panels through configfs, while all else changes or memory runs out.
 * The debug kernel is the judge: it reports any leak, use after free or bad order of locks.
 *
 * rig: kernels debug
 * rig: boards nodeless
 */
#include <sys/wait.h>

#include "configfs.h"

#define FAIL_NTH	"/proc/thread-self/fail-nth"
#define FAILSLAB	"/sys/kernel/debug/failslab"
#define RACE_US		1500000
#define LONGEST_NAP_US	20000

PANEL_FIXTURE_UNBOUND(stress);
PANEL_BOARD(stress, bare_gpio);
PANEL_BOARD(stress, bare_native);

/* One step of each racer. It tells whether it had its way. */
static bool switch_on(struct panel *p)
{
	return !assign_all(p, "raced") && !assign("raced", "live=1");
}

static bool switch_off(struct panel *p)
{
	return !strcmp(value_of("raced", "live"), "1") && !assign("raced", "live=0");
}

static bool remake(struct panel *p)
{
	usleep(4 * LONGEST_NAP_US);
	return !remove_directory("raced") && !make_directory("raced");
}

static bool replug(struct panel *p)
{
	usleep(2 * LONGEST_NAP_US);
	return !plug_host(p->board, false) && !plug_host(p->board, true);
}

static bool print(struct panel *p)
{
	for (int tries = 0; tries < 20; tries++, sleep_ms(2))
		if (!file_write("racing", "/dev/lcd1602"))
			return true;
	return false;
}

TEST_F_TIMEOUT(stress, everything_at_once, 300)
{
	bool (*const racers[])(struct panel *p) = { switch_on, switch_off, remake, replug, print };
	long long end = now_us() + RACE_US;
	int status;

	/*
	 * The kernel probes new devices by itself here, as it does outside the tests. Otherwise
	 * Linux 6.12 leaks the reason for a probe that is deferred because the GPIO chip has just
	 * gone: it frees that text only for a device that it has itself put off.
	 */
	ASSERT_EQ(0, set_autoprobe("1"));
	load_configfs();
	ASSERT_EQ(0, describe(PANEL, "raced"));
	for (size_t i = 0; i < ARRAY_SIZE(racers); i++) {
		int wins = 0;

		if (fork())
			continue;
		for (srand(i + 1); now_us() < end; usleep(rand() % LONGEST_NAP_US))
			wins += racers[i](PANEL);
		printf("# racer %zu had its way %d times\n", i, wins);
		fflush(stdout);
		_exit(!wins);
	}
	while (wait(&status) > 0)
		EXPECT_EQ(0, status);

	ASSERT_EQ(0, remove_directory("raced"));
	EXPECT_TRUE(no_device_remains(PANEL));
	ASSERT_EQ(0, describe(PANEL, "calm"));
	ASSERT_EQ(0, go_live(PANEL, "calm"));
	ASSERT_EQ(0, panel_print(PANEL, "calm"));
	EXPECT_SHOWS(PANEL, "calm");
	ASSERT_EQ(0, remove_directory("calm"));
	ASSERT_EQ(0, set_autoprobe("0"));
}

/*
 * Only kmalloc() of over 16 bytes is to fail, which spares what sysfs needs for a link. Linux 6.12
 * frees any software node too early if software_node_notify() could not make its links.
 */
static bool aim_failures(void)
{
	static const char * const sizes[] = {
		"32", "64", "96", "128", "192", "256", "512", "1k", "2k", "4k", "8k"
	};

	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++)
		if (file_write("1", "/sys/kernel/slab/kmalloc-%s/failslab", sizes[i]))
			return false;
	return !file_write("Y", FAILSLAB "/cache-filter") &&
	       !file_write("N", FAILSLAB "/ignore-gfp-wait") &&
	       !file_write("0", FAILSLAB "/verbose") &&
	       !file_write("0", "/sys/kernel/debug/fail_usercopy/verbose");
}

TEST_F_TIMEOUT(stress, each_allocation_fails_in_turn, 600)
{
	int fail_nth = open(FAIL_NTH, O_RDWR), live, failures = 0;
	bool struck = true;

	load_configfs();
	ASSERT_TRUE(aim_failures());
	ASSERT_EQ(0, describe(PANEL, "starved"));
	live = open(ROOT "/starved/live", O_WRONLY);

	for (int n = 1; struck; n++) {
		char left[16] = "";
		bool failed;

		ASSERT_LT(0, dprintf(fail_nth, "%d", n));
		failed = write(live, "1", 1) < 0;
		struck = pread(fail_nth, left, sizeof(left) - 1, 0) > 0 && !strcmp(left, "0\n");
		while (write(fail_nth, "0", 1) < 0)
			;

		failures += failed;
		if (!failed)
			ASSERT_EQ(0, assign("starved", "live=0"));
		ASSERT_TRUE(no_device_remains(PANEL)) TH_LOG("after step %d", n);
	}
	TH_LOG("%d steps failed", failures);
	EXPECT_LT(20, failures);

	ASSERT_EQ(0, go_live(PANEL, "starved"));
	ASSERT_EQ(0, remove_directory("starved"));
}

TEST_HARNESS_MAIN
