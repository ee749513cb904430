// SPDX-License-Identifier: GPL-2.0
/*
 * The LED at the edges of its life: a trigger that is set during an unbind, and a probe that
 * has to load the multicolour class.
 *
 * rig: kernels 6.12
 * rig: boards common modules
 * rig: modules led-class-multicolor
 * rig: append driver_async_probe=lcd1602
 */
#include <sched.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#include "calls.h"

#define LED	"/sys/class/leds/lcd1602::backlight/"

PANEL_FIXTURE(trigger);
PANEL_BOARD(trigger, gpio8);

/* Writes the trigger without a pause from each go-ahead until the LED has gone. */
static void set_triggers(int go)
{
	char byte;

	while (read(go, &byte, 1) == 1) {
		int fd = open(LED "trigger", O_WRONLY);

		while (pwrite(fd, "default-on", 10, 0) == 10)
			sched_yield();
		close(fd);
	}
	_exit(0);
}

TEST_F(trigger, is_not_left_on_an_led_that_has_gone)
{
	pid_t writer;
	int go[2];

	module_load("ledtrig-default-on");
	ASSERT_EQ(0, pipe(go));
	writer = fork();
	if (!writer) {
		close(go[1]);
		set_triggers(go[0]);
	}

	for (int i = 0; i < 10; i++) {
		ASSERT_EQ(1, write(go[1], "", 1));
		usleep(1000 + 37 * i);
		panel_unbind(PANEL);
		ASSERT_EQ(0, panel_start(PANEL));
	}
	close(go[1]);
	ASSERT_EQ(writer, wait(NULL));

	/* The trigger goes through its list of LEDs as it leaves, and so does a new LED. */
	EXPECT_EQ(0, file_write("default-on", LED "trigger"));
	EXPECT_EQ(0, syscall(SYS_delete_module, "ledtrig_default_on", 0));
}

/* The guest has no modprobe of its own for the kernel to call. */
static void install_modprobe(void)
{
	int fd = open("/tmp/modprobe", O_WRONLY | O_CREAT | O_TRUNC, 0755);

	dprintf(fd, "#!/bin/sh\ncase $3 in *multicolor*)\n"
		"exec insmod /lib/modules/led-class-multicolor.ko\nesac\nexit 1\n");
	if (close(fd) || file_write("/tmp/modprobe", "/proc/sys/kernel/modprobe"))
		rig_broken("cannot install modprobe");
}

static void expect_a_colour_led(struct __test_metadata *_metadata, bool asynchronous)
{
	struct panel panel;

	install_modprobe();
	syscall(SYS_delete_module, "led_class_multicolor", 0);
	ASSERT_FALSE(file_exists("/sys/module/led_class_multicolor"));

	/* Only a probe that the kernel starts by itself is asynchronous. */
	ASSERT_EQ(0, file_write(asynchronous ? "1" : "0", "/sys/bus/i2c/drivers_autoprobe"));
	panel_attach(&panel, "waveshare_rgb");
	sleep_ms(500);
	EXPECT_EQ(asynchronous, file_exists("/dev/lcd1602"));
	ASSERT_EQ(0, file_write("0", "/sys/bus/i2c/drivers_autoprobe"));

	ASSERT_EQ(0, panel_start(&panel));
	EXPECT_TRUE(file_exists(LED "multi_intensity"));
	EXPECT_TRUE(panel_finish(&panel));
}

TEST(a_probe_loads_the_multicolour_class)
{
	expect_a_colour_led(_metadata, false);
}

TEST(so_does_an_asynchronous_one_with_no_warning)
{
	expect_a_colour_led(_metadata, true);
}

TEST_HARNESS_MAIN
