// SPDX-License-Identifier: GPL-2.0
/*
 * What only the debug kernel can do to the driver: fail its allocations, and
 * take its node out of the device tree.
 *
 * rig: kernels debug
 * rig: boards common api
 * rig: runtime-overlays tools/selftests/api/removable.dtso
 */
#include "busy.h"

#define FAIL_NTH	"/proc/thread-self/fail-nth"
#define OVERLAYS	"/sys/module/overlays/parameters"

PANEL_FIXTURE_UNBOUND(overlay);
PANEL_BOARD(overlay, removable);

TEST_F(overlay, removal_in_full_use)
{
	struct users users;

	for (int round = 0; round < 2; round++) {
		ASSERT_EQ(0, file_write("/overlays/removable.dtbo", OVERLAYS "/apply"));
		ASSERT_EQ(0, panel_start(PANEL));
		EXPECT_SHOWS(PANEL, "Applied");
		ASSERT_TRUE(start_users(PANEL, &users));

		ASSERT_EQ(0, file_write("1", OVERLAYS "/remove"));
		EXPECT_FALSE(file_exists("%s", PANEL->node));
		expect_users_cut_off(_metadata, PANEL, &users);
	}
	/* The kernel says so if an open file kept the node alive. */
	EXPECT_EQ(0, panel_log_count(PANEL, "memory leak"));
}

/* Fails this thread's nth allocation or user copy from now on. */
static int arm(int n)
{
	int fd = open(FAIL_NTH, O_RDWR);
	char text[16];

	if (n == 1 && (file_write("N", "/sys/kernel/debug/failslab/ignore-gfp-wait") ||
		       file_write("0", "/sys/kernel/debug/failslab/verbose") ||
		       file_write("0", "/sys/kernel/debug/fail_usercopy/verbose")))
		rig_broken("this kernel has no fault injection");
	if (write(fd, text, sprintf(text, "%d", n)) < 0)
		rig_broken(FAIL_NTH ": %s", strerror(errno));
	return fd;
}

/* Tells whether the fault struck. If it had not, it may strike this read. */
static bool disarm(int fd)
{
	char left[16] = "";

	if (pread(fd, left, sizeof(left) - 1, 0) < 0)
		left[0] = '\0';
	while (write(fd, "0", 1) < 0)
		;
	close(fd);
	return !strcmp(left, "0\n");
}

PANEL_FIXTURE(failure);
PANEL_BOARD(failure, everything);
PANEL_BOARD(failure, pcf8574);

TEST_F_TIMEOUT(failure, at_each_step_of_probe, 300)
{
	const char *name = strrchr(PANEL->node, '/') + 1;
	char path[2 * PANEL_PATH];
	bool struck = true, bound = true;
	int probe, failed = 0, n;

	snprintf(path, sizeof(path), "%s/subsystem/drivers_probe", PANEL->node);
	probe = open(path, O_WRONLY);
	ASSERT_LE(0, probe);

	for (n = 1; struck; n++) {
		int fault;

		if (bound)
			panel_unbind(PANEL);
		fault = arm(n);
		write(probe, name, strlen(name));
		struck = disarm(fault);

		/* The kernel can do without some things, such as a uevent. */
		bound = file_exists("%s/driver", PANEL->node);
		if (bound)
			continue;
		failed++;
		ASSERT_TRUE(nothing_remains(PANEL))
			TH_LOG("after step %d", n);
	}
	TH_LOG("%d of %d steps failed the probe", failed, n - 2);
	EXPECT_LT(20, failed);

	ASSERT_EQ(0, panel_start(PANEL));
	EXPECT_STREQ("lcd1602", PANEL->name);
	ASSERT_EQ(0, panel_echo(PANEL, O_TRUNC, "unwound"));
	EXPECT_SHOWS(PANEL, "unwound");
}

PANEL_FIXTURE(file_failure);
PANEL_BOARD(file_failure, gpio4_busy);

static int use_file(struct panel *p)
{
	int fd = open(p->dev, O_RDWR), error = error_of(fd);
	char text[64];

	error = error ?: error_of(write(fd, "\fused", 5));
	error = error ?: error_of(read(fd, text, sizeof(text)));
	for (const struct call *c = calls; c < CALLS_END; c++)
		if (_IOC_SIZE(c->command) && c->command != LCD1602_IOC_SELF_TEST)
			error = error ?: try_call(fd, c);
	close(fd);
	return error;
}

TEST_F(file_failure, at_each_step_of_each_call)
{
	bool struck = true;
	int failed = 0;

	for (int n = 1; struck; n++) {
		int fault = arm(n);
		int error = use_file(PANEL);

		struck = disarm(fault);
		EXPECT_TRUE(!error || (struck && (error == ENOMEM || error == EFAULT)))
			TH_LOG("step %d: %s", n, strerror(error));
		failed += !!error;
	}
	EXPECT_LT(15, failed);
	ASSERT_EQ(0, panel_print(PANEL, "\033cok"));
	EXPECT_SHOWS(PANEL, "ok");
}

TEST_HARNESS_MAIN
