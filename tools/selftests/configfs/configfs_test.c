// SPDX-License-Identifier: GPL-2.0
/*
 * Panels that are made through configfs, with no node in the device tree.
 *
 * rig: kernels 6.12 6.1 backports debug
 * rig: boards nodeless
 * rig: modules configfs
 */
#include <sys/syscall.h>

#include "../api/busy.h"
#include "configfs.h"

/* Each test starts with the directory "one" filled in for its board, and not yet live. */
FIXTURE(made) { struct panel panel; };
FIXTURE_VARIANT(made) { const char *board; };

FIXTURE_SETUP(made)
{
	load_configfs();
	panel_attach(PANEL, variant->board);
	ASSERT_EQ(0, describe(PANEL, "one"));
}

FIXTURE_TEARDOWN(made)
{
	remove_directory("one");
	remove_directory("two");
	EXPECT_TRUE(no_device_remains(PANEL));
	EXPECT_TRUE(panel_finish(PANEL));
}

PANEL_BOARD(made, bare_gpio);
PANEL_BOARD(made, bare_dual);
PANEL_BOARD(made, bare_backpack);
PANEL_BOARD(made, bare_native);
PANEL_BOARD(made, bare_plate);

TEST_F(made, shows_text_again_and_again)
{
	char text[PANEL_PATH];

	EXPECT_STREQ("0", value_of("one", "live"));
	EXPECT_STREQ("", value_of("one", "dev_name"));

	/* Once with the kernel probing new devices by itself, as it usually does. */
	for (int autoprobe = 1; autoprobe >= 0; autoprobe--) {
		ASSERT_EQ(0, set_autoprobe(autoprobe ? "1" : "0"));
		sprintf(text, "boot-message=Hello, you\nround %d", autoprobe);
		ASSERT_EQ(0, assign("one", text));

		ASSERT_EQ(0, go_live(PANEL, "one"));
		EXPECT_SHOWS(PANEL, strchr(text, '=') + 1);
		EXPECT_STATE(PANEL, "light", 255);
		EXPECT_EQ(PANEL->columns, atoi(panel_attr(PANEL, "columns")));
		EXPECT_STREQ("1", value_of("one", "live"));

		/* Neither of these disturbs it. */
		EXPECT_EQ(0, assign("one", "live=1"));
		EXPECT_EQ(-EBUSY, assign("one", "label=late"));
		ASSERT_EQ(0, panel_print(PANEL, "\033[2J\033[%dHlast", PANEL->rows));
		EXPECT_SHOWS(PANEL, PANEL->rows == 4 ? "\n\n\nlast" : "\nlast");

		EXPECT_EQ(0, assign("one", "live=0"));
		EXPECT_EQ(0, assign("one", "live=0"));
		EXPECT_TRUE(no_device_remains(PANEL));
	}
}

TEST_F(made, wires_in_use_are_refused)
{
	ASSERT_EQ(0, go_live(PANEL, "one"));
	ASSERT_EQ(0, describe(PANEL, "two"));
	EXPECT_EQ(-EBUSY, assign("two", "live=1"));
	EXPECT_LE(1, panel_log_count(PANEL, PANEL->adapter < 0 ? "enable-gpios" : "two: reg"));
	EXPECT_STREQ("0", value_of("two", "live"));
	ASSERT_EQ(0, panel_print(PANEL, "first"));
	EXPECT_SHOWS(PANEL, "first");

	ASSERT_EQ(0, remove_directory("one"));
	ASSERT_EQ(0, go_live(PANEL, "two"));
	ASSERT_EQ(0, panel_print(PANEL, "second"));
	EXPECT_SHOWS(PANEL, "second");
}

TEST_F(made, returns_after_its_host_was_unplugged)
{
	struct panel other;
	int stale, adapter = PANEL->adapter;

	ASSERT_EQ(0, go_live(PANEL, "one"));
	stale = dup(PANEL->fd);
	ASSERT_EQ(0, plug_host(PANEL->board, false));
	EXPECT_STREQ("0", value_of("one", "live"));
	EXPECT_EQ(ENODEV, error_of(write(stale, "x", 1)));
	EXPECT_TRUE(none_match("/dev/lcd*"));
	EXPECT_EQ(-ENODEV, assign("one", "live=1"));

	/* Another adapter takes the number, so this one comes back under a new one. */
	panel_attach(&other, strstr(PANEL->board, "plate") ? "bare_native" : "bare_plate");
	panel_attach(PANEL, variant->board);
	if (adapter >= 0)
		EXPECT_NE(adapter, PANEL->adapter);
	ASSERT_EQ(0, assign_host(PANEL, "one"));
	ASSERT_EQ(0, go_live(PANEL, "one"));
	ASSERT_EQ(0, panel_print(PANEL, "back"));
	EXPECT_SHOWS(PANEL, "back");
	EXPECT_TRUE(panel_finish(&other));
	close(stale);
}

PANEL_FIXTURE_UNBOUND(each_bus);
PANEL_BOARD(each_bus, bare_gpio);
PANEL_BOARD(each_bus, bare_backpack);

TEST_F(each_bus, is_removed_in_full_use)
{
	struct users users;
	int attribute;

	load_configfs();
	ASSERT_EQ(0, describe(PANEL, "busy"));
	ASSERT_EQ(0, go_live(PANEL, "busy"));
	attribute = open(ROOT "/busy/live", O_WRONLY);
	ASSERT_TRUE(start_users(PANEL, &users));

	ASSERT_EQ(0, remove_directory("busy"));
	expect_users_cut_off(_metadata, PANEL, &users);
	EXPECT_EQ(ENOENT, error_of(write(attribute, "1", 1)));
	EXPECT_TRUE(no_device_remains(PANEL));
	close(attribute);
}

TEST_F(each_bus, survives_removal_behind_its_back)
{
	load_configfs();
	ASSERT_EQ(0, describe(PANEL, "moved"));
	ASSERT_EQ(0, go_live(PANEL, "moved"));

	ASSERT_EQ(0, file_write(strrchr(PANEL->node, '/') + 1, "%s/driver/unbind", PANEL->node));
	EXPECT_STREQ("0", value_of("moved", "live"));
	ASSERT_EQ(0, assign("moved", "label=again"));
	ASSERT_EQ(0, go_live(PANEL, "moved"));
	EXPECT_STREQ("again", panel_attr(PANEL, "label"));

	if (PANEL->adapter >= 0) {
		ASSERT_EQ(0, file_write("0x27", "/sys/bus/i2c/devices/i2c-%d/delete_device",
					PANEL->adapter));
		EXPECT_STREQ("0", value_of("moved", "live"));
	}
	ASSERT_EQ(0, remove_directory("moved"));
	EXPECT_TRUE(no_device_remains(PANEL));
}

TEST_F(each_bus, can_leave_the_first_name_to_another)
{
	struct panel first;

	load_configfs();
	ASSERT_EQ(0, describe(PANEL, "early"));
	ASSERT_EQ(0, assign("early", "secondary=1"));
	ASSERT_EQ(0, go_live(PANEL, "early"));
	EXPECT_STREQ("lcd1602-1", PANEL->name);

	panel_attach(&first, "bare_plate");
	ASSERT_EQ(0, describe(&first, "late"));
	ASSERT_EQ(0, go_live(&first, "late"));
	EXPECT_STREQ("lcd1602", first.name);
	ASSERT_EQ(0, remove_directory("early") ?: remove_directory("late"));
	EXPECT_TRUE(panel_finish(&first));
}

/* An adapter and a GPIO chip: the panel must go with either, and leave nothing to its successor. */
TEST(a_backpack_whose_light_is_on_a_gpio)
{
	struct panel backpack, lamp;

	load_configfs();
	panel_attach(&lamp, "bare_gpio");
	panel_attach(&backpack, "bare_backpack");
	ASSERT_EQ(0, describe(&backpack, "lit"));
	ASSERT_EQ(0, assign_host(&lamp, "lit") ?: assign("lit", "backlight-gpios=12"));
	ASSERT_EQ(0, go_live(&backpack, "lit"));
	EXPECT_STATE(&lamp, "light", 255);

	ASSERT_EQ(0, plug_host(lamp.board, false));
	EXPECT_STREQ("0", value_of("lit", "live"));
	EXPECT_EQ(-ENODEV, assign("lit", "live=1"));
	ASSERT_EQ(0, plug_host(lamp.board, true));
	ASSERT_EQ(0, go_live(&backpack, "lit"));

	ASSERT_EQ(0, plug_host(backpack.board, false) ?: plug_host(lamp.board, false));
	EXPECT_STREQ("0", value_of("lit", "live"));
	ASSERT_EQ(0, plug_host(backpack.board, true));
	ASSERT_EQ(0, describe(&backpack, "plain"));
	EXPECT_EQ(0, go_live(&backpack, "plain"));

	ASSERT_EQ(0, remove_directory("lit") ?: remove_directory("plain"));
	EXPECT_TRUE(no_device_remains(&backpack));
	EXPECT_TRUE(panel_finish(&backpack));
}

TEST_F(each_bus, says_what_is_wrong_and_keeps_the_rest)
{
	/* A mistake, the bus that it is tried on, its error, and words from its line in the log. */
	static const struct {
		const char *assignment;
		enum { GPIO = 1, I2C = 2 } buses;
		int error;
		const char *logged;
	} mistakes[] = {
		{ "compatible=", GPIO | I2C, EINVAL, "bad: compatible is not set" },
		{ "compatible=hit,hd44780", GPIO | I2C, EINVAL, "bad: compatible: " },
		{ "display-height-chars=5", GPIO | I2C, EINVAL, "display-height-chars must be" },
		{ "display-width-chars=", GPIO, EINVAL, "display-width-chars must be" },
		{ "gpio-chip=", GPIO, EINVAL, "bad: gpio-chip is not set" },
		{ "gpio-chip=nowhere", GPIO, ENODEV, "bad: gpio-chip: no chip" },
		{ "data-gpios=4 5 6", GPIO, EINVAL, "data-gpios must have" },
		{ "rs-gpios=13", GPIO, EINVAL, "rs-gpios: cannot claim" },
		{ "rs-gpios=4", GPIO, EBUSY, "data-gpios: cannot claim" },
		{ "i2c-bus=", I2C, EINVAL, "bad: i2c-bus is not set" },
		{ "i2c-bus=4294967295", I2C, ENODEV, "bad: i2c-bus: there is no" },
		{ "reg=", I2C, EINVAL, "bad: reg must be" },
		{ "reg=0x10027", I2C, EINVAL, "bad: reg must be" },
		{ "rs-pin=8", I2C, EINVAL, "rs-pin: there is no pin 8" },
	};

	load_configfs();
	ASSERT_EQ(0, describe(PANEL, "bad"));
	for (size_t i = 0; i < ARRAY_SIZE(mistakes); i++) {
		int logged = panel_log_count(PANEL, mistakes[i].logged);

		if (!(mistakes[i].buses & (PANEL->adapter < 0 ? GPIO : I2C)))
			continue;
		ASSERT_EQ(0, assign("bad", mistakes[i].assignment));
		EXPECT_ERROR(mistakes[i].error, -assign("bad", "live=1"), mistakes[i].assignment);
		EXPECT_LT(logged, panel_log_count(PANEL, mistakes[i].logged))
			TH_LOG("%s", mistakes[i].assignment);
		EXPECT_TRUE(no_device_remains(PANEL));
		ASSERT_EQ(0, assign_all(PANEL, "bad"));
	}
	EXPECT_EQ(0, go_live(PANEL, "bad"));
	ASSERT_EQ(0, remove_directory("bad"));
}

TEST(a_malformed_value_leaves_the_old_one)
{
	static const struct {
		const char *assignment;
		int error;
	} mistakes[] = {
		{ "data-gpios=1 two", EINVAL }, { "data-gpios=-1", EINVAL },
		{ "data-gpios=1,2", EINVAL }, { "data-gpios= ", EINVAL },
		{ "data-gpios=0 1 2 3 4 5 6 7 8", EINVAL }, { "data-gpios=65535", ERANGE },
		{ "reg=4294967296", ERANGE }, { "reg=1 2", EINVAL }, { "busy-flag=2", EINVAL },
		{ "live=maybe", EINVAL },
	};
	int fd;

	load_configfs();
	ASSERT_EQ(0, make_directory("values"));
	ASSERT_EQ(0, assign("values", "data-gpios= 0x10\t17  18\r"));
	for (size_t i = 0; i < ARRAY_SIZE(mistakes); i++)
		EXPECT_ERROR(mistakes[i].error, -assign("values", mistakes[i].assignment),
			     mistakes[i].assignment);
	EXPECT_STREQ(" 0x10\t17  18\r", value_of("values", "data-gpios"));
	EXPECT_STREQ("", value_of("values", "reg"));

	fd = open(ROOT "/values/label", O_WRONLY);
	EXPECT_EQ(EINVAL, error_of(write(fd, "a\0b", 3)));
	EXPECT_EQ(0, error_of(write(fd, "100%s", 5)));
	close(fd);
	EXPECT_STREQ("100%s", value_of("values", "label"));
	ASSERT_EQ(0, remove_directory("values"));
}

TEST(the_modules_stay_while_a_directory_does)
{
	load_configfs();
	ASSERT_EQ(0, make_directory("held"));
	EXPECT_EQ(EAGAIN, error_of(syscall(SYS_delete_module, "lcd1602_configfs", O_NONBLOCK)));
	EXPECT_EQ(EAGAIN, error_of(syscall(SYS_delete_module, "lcd1602", O_NONBLOCK)));
	ASSERT_EQ(0, remove_directory("held"));
	EXPECT_EQ(0, error_of(syscall(SYS_delete_module, "lcd1602_configfs", O_NONBLOCK)));
	EXPECT_FALSE(file_exists(ROOT));
}

TEST_HARNESS_MAIN
