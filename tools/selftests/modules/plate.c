// SPDX-License-Identifier: GPL-2.0
/* Adafruit's plate: its panel and its keys. */
#include <glob.h>
#include <linux/input.h>

#include "pages.h"
#include "scene.h"

#define POLLED_MS	100
#define PCF8574		0
#define REGISTERS	3

PANEL_FIXTURE(plate);
PANEL_BOARD(plate, plate);
PANEL_BOARD(plate, plate_busy);

static int open_keys(struct panel *p)
{
	char path[2 * PANEL_PATH];
	glob_t found;

	module_load("evdev");
	snprintf(path, sizeof(path), "%s/input/input*/event*", p->node);
	if (glob(path, 0, NULL, &found))
		return -1;
	snprintf(path, sizeof(path), "/dev/input%s", strrchr(found.gl_pathv[0], '/'));
	globfree(&found);
	return open(path, O_RDONLY | O_NONBLOCK);
}

/* Gives the next key's code, negated if it was let go, or 0. */
static int next_key(int fd)
{
	struct input_event event;

	sleep_ms(POLLED_MS);
	while (read(fd, &event, sizeof(event)) == sizeof(event))
		if (event.type == EV_KEY)
			return event.value ? event.code : -event.code;
	return 0;
}

TEST_F(plate, each_key_is_reported)
{
	static const int codes[] = {
		BTN_SELECT, BTN_DPAD_RIGHT, BTN_DPAD_DOWN, BTN_DPAD_UP, BTN_DPAD_LEFT
	};
	int fd = open_keys(PANEL);

	ASSERT_LE(0, fd);
	EXPECT_EQ(0, next_key(fd));
	for (size_t pin = 0; pin < ARRAY_SIZE(codes); pin++) {
		panel_control(PANEL, "keys %d", 1 << pin);
		EXPECT_EQ(codes[pin], next_key(fd));
		panel_control(PANEL, "keys 0");
		EXPECT_EQ(-codes[pin], next_key(fd));
	}

	/* Polls come between the transfers of all this. */
	work_out(_metadata, PANEL);
	EXPECT_EQ(0, next_key(fd));

	/* And the driver goes while they do. */
	panel_unbind(PANEL);
	close(fd);
}

TEST_F(plate, keys_are_polled_only_while_open)
{
	int fd;

	ASSERT_EQ(0, panel_set_attr(PANEL, "refresh_interval_ms", 0));
	module_load("evdev");
	for (int round = 0; round < 2; round++) {
		sleep_ms(POLLED_MS);
		panel_control(PANEL, "zero");
		sleep_ms(1000);
		EXPECT_STATE(PANEL, "transfers", 0);

		fd = open_keys(PANEL);
		sleep_ms(POLLED_MS);
		EXPECT_LT(1, panel_get(PANEL, "transfers"));
		close(fd);
	}
}

TEST_F_TIMEOUT(plate, a_loss_of_power_presses_no_key, 120)
{
	int fd = open_keys(PANEL);

	ASSERT_EQ(0, panel_print(PANEL, "kept"));
	panel_control(PANEL, "unplug");
	sleep_ms(POLLED_MS);
	panel_control(PANEL, "plug");
	EXPECT_SHOWS_WITHIN(PANEL, "kept", INTERVAL_MS);
	EXPECT_EQ(0, next_key(fd));

	panel_control(PANEL, "keys 1");
	EXPECT_EQ(BTN_SELECT, next_key(fd));
	close(fd);
	panel_control(PANEL, "forgive");
}

TEST_F(plate, an_error_does_not_release_a_key)
{
	int fd = open_keys(PANEL);

	panel_control(PANEL, "keys 1");
	ASSERT_EQ(BTN_SELECT, next_key(fd));

	panel_control(PANEL, "nak 1");
	EXPECT_EQ(0, next_key(fd));
	panel_control(PANEL, "time_out 4");
	EXPECT_EQ(0, next_key(fd));
	EXPECT_STATE(PANEL, "armed", 0);

	/* Nor does one that the first attempts at repair also meet. */
	panel_control(PANEL, "nak 1 3");
	panel_print(PANEL, "held");
	EXPECT_SHOWS_WITHIN(PANEL, "held", INTERVAL_MS);
	EXPECT_EQ(0, next_key(fd));

	/* But a key of a plate that has gone must not repeat for ever. */
	panel_control(PANEL, "unplug");
	sleep_ms(1000);
	EXPECT_EQ(-BTN_SELECT, next_key(fd));
	close(fd);
	panel_control(PANEL, "forgive");
}

TEST_F(plate, is_taken_over_as_it_was_left)
{
	ASSERT_TRUE(shows_page(PANEL, 0));
	panel_unbind(PANEL);
	EXPECT_SHOWS(PANEL, page(PANEL, 0));
	ASSERT_EQ(0, panel_start(PANEL));
	EXPECT_TRUE(shows_page(PANEL, 1));
}

TEST_F(plate, another_chip_is_not_taken_for_it)
{
	static const int chips[] = { PCF8574, REGISTERS };

	for (size_t i = 0; i < ARRAY_SIZE(chips); i++) {
		panel_unbind(PANEL);
		panel_control(PANEL, "chip %d", chips[i]);
		panel_control(PANEL, "plug");
		EXPECT_EQ(-EIO, panel_start(PANEL));
		EXPECT_STREQ("wrong-chip", panel_attr(PANEL, "fault"));
	}
	panel_unbind(PANEL);
	panel_control(PANEL, "forgive");
}

TEST_HARNESS_MAIN
