// SPDX-License-Identifier: GPL-2.0
/*
 * The driver works with each build option switched off, and lacks only that part.
 *
 * rig: kernels 6.12
 * rig: slow
 * rig: hook tools/selftests/options/stage-options
 */
#include "pages.h"

static int load(const char *name)
{
	char command[96];

	snprintf(command, sizeof(command), "rmmod lcd1602 && insmod /root/%s/lcd1602.ko", name);
	return system(command);
}

PANEL_FIXTURE_UNBOUND(small);
PANEL_BOARD(small, gpio4_busy);

TEST_F(small, shows_text_in_120_kib)
{
	int bytes = atoi(file_read("/root/small/size"));

	TH_LOG("the module has %d bytes", bytes);
	EXPECT_LT(0, bytes);
	EXPECT_GE(120 * 1024, bytes);

	ASSERT_EQ(0, load("small"));
	ASSERT_EQ(0, panel_start(PANEL));
	ASSERT_EQ(0, panel_print(PANEL, "21°C Café Ж"));
	EXPECT_SHOWS(PANEL, "21\337C Cafe ?");
	work_out(_metadata, PANEL);
}

TEST_F(small, has_no_self_test)
{
	struct lcd1602_self_test result;
	struct lcd1602_info info;

	ASSERT_EQ(0, load("small"));
	ASSERT_EQ(0, panel_start(PANEL));
	ASSERT_EQ(0, ioctl(PANEL->fd, LCD1602_IOC_GET_INFO, &info));
	EXPECT_EQ(LCD1602_CAP_READ, info.capabilities & (LCD1602_CAP_READ | LCD1602_CAP_SELF_TEST));
	EXPECT_EQ(-1, ioctl(PANEL->fd, LCD1602_IOC_SELF_TEST, &result));
	EXPECT_EQ(EOPNOTSUPP, errno);
}

PANEL_FIXTURE_UNBOUND(either_bus);
PANEL_BOARD(either_bus, gpio4);
PANEL_BOARD(either_bus, pcf8574);

TEST_F(either_bus, can_be_left_out)
{
	bool on_i2c = PANEL->adapter >= 0;

	ASSERT_EQ(0, load(on_i2c ? "small" : "no-gpio"));
	EXPECT_EQ(-ENODEV, panel_bind(PANEL));

	ASSERT_EQ(0, load(on_i2c ? "no-gpio" : "small"));
	ASSERT_EQ(0, panel_start(PANEL));
	EXPECT_TRUE(shows_page(PANEL, 0));
}

TEST_HARNESS_MAIN
