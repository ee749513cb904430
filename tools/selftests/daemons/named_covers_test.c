// SPDX-License-Identifier: GPL-2.0
/*
 * Names of covers, the cover that gives way, the light's limit and the wake, on the glass.
 * tools/tests/core/stack_test.c has the rules in full.
 *
 * rig: kernels 6.12
 */
#include "../api/calls.h"

#define PAGE		"page\nbelow"
#define STAYS		LCD1602_COVER_UNTIL_DISMISSED
#define NAMED(...)	ARG(named_cover, __VA_ARGS__)
#define CALL(name, ...)	error_of(ioctl(PANEL->fd, LCD1602_IOC_##name, __VA_ARGS__))
/* Gives 0 once the panel shows the call's effect. */
#define APPLY(name, argument)	(CALL(name, argument) ?: error_of(fsync(PANEL->fd)))

/* Opens a cover, prints on it and closes its file. Gives 0 or an errno. */
static int alert(struct panel *p, const struct lcd1602_named_cover *request, const char *text)
{
	int fd = open(p->dev, O_WRONLY), error;

	error = error_of(ioctl(fd, LCD1602_IOC_COVER_NAMED, request)) ?:
		error_of(write(fd, text, strlen(text)));
	return error_of(close(fd)) ?: error;
}

FIXTURE(alerts) {
	struct panel panel;
};

FIXTURE_SETUP(alerts)
{
	panel_attach(PANEL, "pwm");
	ASSERT_EQ(0, panel_start(PANEL));
	ASSERT_EQ(0, panel_print(PANEL, PAGE));
	panel_control(PANEL, "zero");
}

FIXTURE_TEARDOWN(alerts)
{
	EXPECT_TRUE(panel_finish(PANEL));
}

TEST_F(alerts, a_burst_ends_on_its_last_value)
{
	char text[64];

	for (int i = 1; i <= 12; i++) {
		sprintf(text, "\033[?1602;2000zVolume %d", i);
		ASSERT_EQ(0, panel_echo(PANEL, O_TRUNC, text));
		sleep_ms(100);
	}
	EXPECT_SHOWS(PANEL, "Volume 12");
	EXPECT_STREQ("8", panel_attr(PANEL, "covers"));
	EXPECT_SHOWS_WITHIN(PANEL, PAGE, 2000);
}

TEST_F(alerts, notices_do_not_keep_out_an_alarm)
{
	for (int i = 0; i < LCD1602_MAX_COVERS; i++)
		ASSERT_EQ(0, panel_echo(PANEL, O_TRUNC, "\033[?1602;60000zmail"));
	EXPECT_EQ(0, panel_echo(PANEL, O_TRUNC, "\033[?1602;1000;255zFIRE"));
	EXPECT_SHOWS(PANEL, "FIRE");
}

TEST_F(alerts, one_stays_until_it_is_dismissed)
{
	struct lcd1602_covers list;

	ASSERT_EQ(0, alert(PANEL, NAMED(0, 5, STAYS, .name = "raid"), "md0 degraded"));
	ASSERT_EQ(0, alert(PANEL, NAMED(0, 1, STAYS, .name = "disk"), "sda is full"));
	ASSERT_EQ(0, alert(PANEL, NAMED(9000, 3), "mail"));
	sleep_ms(2000);
	EXPECT_SHOWS(PANEL, "md0 degraded");

	ASSERT_EQ(0, CALL(GET_COVERS, &list));
	ASSERT_EQ(3, list.count);
	EXPECT_EQ(0, memcmp(NAMED(0, 5, STAYS | LCD1602_COVER_CLOSED, .name = "raid"), list.covers,
			    sizeof(*list.covers)));
	EXPECT_GT(list.covers[1].time_ms, 6900);
	EXPECT_LE(list.covers[1].time_ms, 7000);

	/* This file's own screen stays hidden, and its fsync() waits all the same. */
	ASSERT_EQ(0, APPLY(DISMISS_NAMED, ARG(name, "raid")));
	EXPECT_SHOWS(PANEL, "mail");
	ASSERT_EQ(0, APPLY(DISMISS_NAMED, ARG(name, "raid")));
	EXPECT_STREQ("2", panel_attr(PANEL, "covers"));
	ASSERT_EQ(0, APPLY(DISMISS, NULL));
	EXPECT_SHOWS(PANEL, PAGE);
	EXPECT_STATE(PANEL, "light_changes", 0);
}

TEST_F(alerts, a_panel_that_is_bound_anew_takes_over)
{
	int old = open(PANEL->dev, O_RDONLY), blind = open(PANEL->dev, O_WRONLY), none = -1;

	ASSERT_EQ(0, alert(PANEL, NAMED(0, 5, STAYS, .name = "raid"), "md0 degraded"));
	ASSERT_EQ(0, APPLY(SET_LIGHT_LIMIT, ARG(backlight, 40)));
	EXPECT_EQ(EINVAL, CALL(TAKE_OVER, &old));

	for (int round = 0; round < 2; round++) {
		panel_unbind(PANEL);
		ASSERT_EQ(0, panel_start(PANEL));
		EXPECT_EQ(EINVAL, CALL(TAKE_OVER, &blind));
		EXPECT_EQ(EINVAL, CALL(TAKE_OVER, &PANEL->kmsg));
		EXPECT_EQ(EBADF, CALL(TAKE_OVER, &none));
		EXPECT_SHOWS(PANEL, "");

		ASSERT_EQ(0, APPLY(TAKE_OVER, &old));
		EXPECT_SHOWS(PANEL, "md0 degraded");
		EXPECT_STATE(PANEL, "light", 40);
		ASSERT_EQ(0, APPLY(DISMISS_NAMED, ARG(name, "raid")));
		EXPECT_SHOWS(PANEL, PAGE);
		EXPECT_STATE(PANEL, "light", 40);
	}
	close(blind);
	close(old);
}

TEST_F(alerts, a_name_is_taken_over_with_no_frame_between)
{
	int fd = open(PANEL->dev, O_WRONLY);

	ASSERT_EQ(0, ioctl(fd, LCD1602_IOC_COVER_NAMED, NAMED(0, 9, .name = "volume")));
	ASSERT_EQ(8, write(fd, "Volume 1", 8));
	ASSERT_EQ(0, fsync(fd));
	panel_control(PANEL, "zero");

	/* The new owner is slow, and the old one leaves meanwhile. */
	ASSERT_EQ(0, CALL(COVER_NAMED, NAMED(.name = "volume")));
	ASSERT_EQ(0, close(fd));
	sleep_ms(100);
	ASSERT_EQ(0, panel_print(PANEL, "Volume 2"));
	EXPECT_SHOWS(PANEL, "Volume 2");
	EXPECT_STATE(PANEL, "changes", 1);
	EXPECT_STREQ("1", panel_attr(PANEL, "covers"));
}

TEST_F(alerts, a_dark_cover_does_not_flash)
{
	ASSERT_EQ(0, APPLY(SET_BACKLIGHT, ARG(backlight, 0)));
	panel_control(PANEL, "zero");
	ASSERT_EQ(0, CALL(COVER, ARG(cover)));
	ASSERT_EQ(0, CALL(SET_BACKLIGHT, ARG(backlight, 0)));
	sleep_ms(100);
	EXPECT_SHOWS(PANEL, PAGE);
	ASSERT_EQ(0, panel_print(PANEL, "quiet"));
	EXPECT_STATE(PANEL, "light_changes", 0);
}

TEST_F(alerts, a_cover_can_keep_the_light_of_the_page)
{
	ASSERT_EQ(0, APPLY(SET_BACKLIGHT, ARG(backlight, 40)));
	ASSERT_EQ(0, alert(PANEL, NAMED(9000, 0, LCD1602_COVER_KEEP_LIGHT), "mail"));
	EXPECT_SHOWS(PANEL, "mail");
	EXPECT_STATE(PANEL, "light", 40);
	ASSERT_EQ(0, APPLY(SET_BACKLIGHT, ARG(backlight, 90)));
	EXPECT_STATE(PANEL, "light", 90);
}

TEST_F(alerts, the_limit_caps_every_screen)
{
	struct lcd1602_backlight light;

	EXPECT_STREQ("255", panel_attr(PANEL, "light_limit"));
	ASSERT_EQ(0, APPLY(SET_LIGHT_LIMIT, ARG(backlight, 0)));
	EXPECT_STATE(PANEL, "light", 0);
	ASSERT_EQ(0, panel_print(PANEL, "\033[L*"));
	ASSERT_EQ(0, alert(PANEL, NAMED(9000), "mail"));
	EXPECT_STATE(PANEL, "light_changes", 1);

	ASSERT_EQ(0, panel_set_attr(PANEL, "light_limit", 30));
	EXPECT_TRUE(panel_reaches(PANEL, "light", 30, 50));
	EXPECT_EQ(-EINVAL, panel_set_attr(PANEL, "light_limit", 256));
	EXPECT_EQ(-EINVAL, panel_set_attr(PANEL, "light_limit", -1));
	ASSERT_EQ(0, CALL(GET_LIGHT_LIMIT, &light));
	EXPECT_EQ(30, light.brightness);
	ASSERT_EQ(0, CALL(GET_BACKLIGHT, &light));
	EXPECT_EQ(255, light.brightness);

	ASSERT_EQ(0, APPLY(SET_LIGHT_LIMIT, ARG(backlight, 255)));
	EXPECT_STATE(PANEL, "light", 255);
}

TEST_F(alerts, a_wake_gives_the_level_back)
{
	ASSERT_EQ(0, APPLY(WAKE_BACKLIGHT, ARG(timed_light, 255, 200)));
	sleep_ms(300);
	EXPECT_STATE(PANEL, "light_changes", 0);

	ASSERT_EQ(0, APPLY(SET_BACKLIGHT, ARG(backlight, 70)));
	ASSERT_EQ(0, APPLY(SET_BACKLIGHT, ARG(backlight, 0)));
	ASSERT_EQ(0, APPLY(WAKE_BACKLIGHT, ARG(timed_light, 0, 200)));
	sleep_ms(150);
	EXPECT_STATE(PANEL, "light", 70);
	EXPECT_TRUE(panel_reaches(PANEL, "light", 0, 100));
}

TEST_F(alerts, a_field_scrolls_at_its_own_step)
{
	ASSERT_EQ(0, APPLY(PUT_TEXT, ARG(text, .row = 1, .width = 5, .flags = LCD1602_TEXT_SCROLL,
					 .length = 10, .step_ms = 1000, .text = "0123456789")));
	sleep_ms(2400);
	EXPECT_SHOWS(PANEL, "page\n12345");
	EXPECT_SHOWS_WITHIN(PANEL, "page\n23456", 300);
}

PANEL_FIXTURE(no_light);
PANEL_BOARD(no_light, unlit);

TEST_F(no_light, has_no_limit)
{
	EXPECT_EQ(EOPNOTSUPP, CALL(SET_LIGHT_LIMIT, ARG(backlight)));
	EXPECT_EQ(EOPNOTSUPP, CALL(WAKE_BACKLIGHT, ARG(timed_light, 0, 200)));
	EXPECT_FALSE(file_exists("/sys/class/misc/%s/light_limit", PANEL->name));
}

TEST_HARNESS_MAIN
