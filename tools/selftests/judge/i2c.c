// SPDX-License-Identifier: GPL-2.0
/* The simulated I2C modules and their bus, driven by hand through i2c-dev. */
#include <linux/i2c-dev.h>
#include <linux/i2c.h>

#include "fixture.h"

/* On the common board. */
#define E		0x04

#define SEND(...)	send_bytes(self->fd, (unsigned char []){ __VA_ARGS__ }, \
				   sizeof((unsigned char []){ __VA_ARGS__ }))

static int send_bytes(int fd, const unsigned char *bytes, size_t count)
{
	return write(fd, bytes, count) < 0 ? -errno : 0;
}

/* Two characters with nothing between them, once RS is high. */
static int send_ok(int fd)
{
	static const unsigned char ok[] = {
		0x69 | E, 0x69, 0xf9 | E, 0xf9, 0x69 | E, 0x69, 0xb9 | E, 0xb9,
	};

	return send_bytes(fd, ok, sizeof(ok));
}

static int open_bus(struct panel *p, const char *board, int address)
{
	char path[PANEL_PATH];
	int fd;

	module_load("i2c-dev");
	panel_attach(p, board);
	snprintf(path, sizeof(path), "/dev/i2c-%d", p->adapter);
	fd = open(path, O_RDWR);
	if (ioctl(fd, I2C_SLAVE, address))
		rig_broken("%s: %s", path, strerror(errno));
	return fd;
}

FIXTURE(bus) {
	struct panel panel;
	int fd;
};

FIXTURE_SETUP(bus) { }

FIXTURE_TEARDOWN(bus)
{
	close(self->fd);
	EXPECT_TRUE(panel_finish(PANEL));
}

TEST_F(bus, a_pcf8574_wakes_in_the_middle_of_a_read)
{
	self->fd = open_bus(PANEL, "bare_pcf", 0x27);
	ASSERT_EQ(0, SEND(0x00));
	EXPECT_STREQ("address_hold 1", panel_file(PANEL, "breaches"));
	panel_control(PANEL, "forgive");
}

TEST_F(bus, two_bytes_at_400_khz_are_too_few_for_a_slow_controller)
{
	self->fd = open_bus(PANEL, "bare_pcf", 0x27);
	panel_control(PANEL, "execute 0x20");
	panel_control(PANEL, "execute 0x0c");
	ASSERT_EQ(0, SEND(0xfb, 0x08));
	panel_control(PANEL, "half 8");
	ASSERT_EQ(0, SEND(0x08 | E, 0x08, 0x09));

	panel_control(PANEL, "zero");
	panel_control(PANEL, "bus_speed 400000");
	ASSERT_EQ(0, send_ok(self->fd));
	EXPECT_SHOWS(PANEL, "ok");
	EXPECT_STATE(PANEL, "bytes", 9);
	EXPECT_STATE(PANEL, "transfers", 1);
	EXPECT_STATE(PANEL, "breaches", 0);

	panel_control(PANEL, "oscillator 190");
	ASSERT_EQ(0, send_ok(self->fd));
	EXPECT_SHOWS(PANEL, "oko");
	EXPECT_STREQ("lost 1", panel_file(PANEL, "breaches"));
	panel_control(PANEL, "forgive");
}

TEST_F(bus, pins_that_are_written_high_can_be_read)
{
	unsigned char pins;

	self->fd = open_bus(PANEL, "bare_pcf", 0x27);
	panel_control(PANEL, "execute 0x38");
	panel_control(PANEL, "execute 0xd0");
	ASSERT_EQ(0, SEND(0xfb, 0xf2, 0xf2 | E));
	ASSERT_EQ(1, read(self->fd, &pins, 1));
	EXPECT_EQ(0x56, pins);
}

TEST_F(bus, a_refused_byte_ends_the_transfer)
{
	self->fd = open_bus(PANEL, "bare_pcf", 0x27);
	panel_control(PANEL, "nak 4 2");
	EXPECT_EQ(-EREMOTEIO, SEND(0xfb, 0x00, 0x08, 0x08));
	EXPECT_STATE(PANEL, "light", 0);
	EXPECT_EQ(-ENXIO, SEND(0x08));
	EXPECT_EQ(0, SEND(0x08));
	panel_control(PANEL, "unplug");
	EXPECT_EQ(-ENXIO, SEND(0x08));
	EXPECT_STATE(PANEL, "naks", 3);
}

TEST_F(bus, an_mcp23008_needs_its_directions_set_and_its_pointer_held)
{
	self->fd = open_bus(PANEL, "bare_mcp", 0x20);
	ASSERT_EQ(0, SEND(0x09, 0x80));
	EXPECT_STATE(PANEL, "light", 0);
	ASSERT_EQ(0, SEND(0x00, 0x00));
	EXPECT_STATE(PANEL, "light", 255);

	/* The third byte is for IODIR again. */
	ASSERT_EQ(0, SEND(0x09, 0x80, 0x80, 0x80));
	EXPECT_STATE(PANEL, "light", 0);
	ASSERT_EQ(0, SEND(0x00, 0x00));
	ASSERT_EQ(0, SEND(0x05, 0x20));
	ASSERT_EQ(0, SEND(0x09, 0x90, 0x94, 0x90));
	EXPECT_STATE(PANEL, "light", 255);
	EXPECT_STATE(PANEL, "bus_width", 4);
}

TEST_F(bus, a_length_limit_is_enforced)
{
	self->fd = open_bus(PANEL, "bare_short", 0x27);
	EXPECT_EQ(0, SEND(0xfb, 0, 0, 0));
	EXPECT_EQ(-EOPNOTSUPP, SEND(0, 0, 0, 0, 0));
	EXPECT_STATE(PANEL, "longest", 4);
}

TEST_F(bus, an_smbus_adapter_takes_nothing_else)
{
	struct i2c_smbus_ioctl_data call = {
		.read_write = I2C_SMBUS_WRITE,
		.command = 0xf3,
		.size = I2C_SMBUS_BYTE,
	};

	self->fd = open_bus(PANEL, "bare_smbus", 0x27);
	EXPECT_EQ(-EOPNOTSUPP, SEND(0xf3));
	EXPECT_STATE(PANEL, "light", 255);
	EXPECT_EQ(0, ioctl(self->fd, I2C_SMBUS, &call));
	EXPECT_STATE(PANEL, "light", 0);
}

/* Writes bytes that leave E low and the light on. */
static int send_idle(int fd, size_t count)
{
	unsigned char bytes[512];

	memset(bytes, 0xfb, count);
	return send_bytes(fd, bytes, count);
}

static int send_quick(int fd)
{
	struct i2c_smbus_ioctl_data call = { I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK };

	return ioctl(fd, I2C_SMBUS, &call) ? -errno : 0;
}

/* A transfer of two messages of one byte. */
static int send_pair(int fd, int second_flags)
{
	unsigned char byte = 0xfb;
	struct i2c_msg msgs[] = { { 0x27, 0, 1, &byte }, { 0x27, second_flags, 1, &byte } };
	struct i2c_rdwr_ioctl_data call = { msgs, ARRAY_SIZE(msgs) };

	return ioctl(fd, I2C_RDWR, &call) < 0 ? -errno : 0;
}

/* Opens a USB adapter's bus, and checks what all of them have in common. */
static int open_usb(struct __test_metadata *_metadata, struct panel *p, const char *board,
		    const char *name, int address_error)
{
	int fd = open_bus(p, board, 0x27);

	EXPECT_STREQ(name, file_read("/sys/bus/i2c/devices/i2c-%d/name", p->adapter));
	EXPECT_TRUE(file_exists("/sys/bus/i2c/devices/i2c-%d/../bInterfaceNumber", p->adapter));
	EXPECT_FALSE(file_exists("/sys/bus/i2c/devices/i2c-%d/of_node", p->adapter));
	EXPECT_EQ(0, send_idle(fd, 60));
	EXPECT_EQ(0, send_pair(fd, I2C_M_RD));
	EXPECT_EQ(-EOPNOTSUPP, send_pair(fd, 0));

	panel_control(p, "nak 1");
	EXPECT_EQ(address_error, send_idle(fd, 2));
	panel_control(p, "nak 2");
	EXPECT_EQ(-EIO, send_idle(fd, 2));
	panel_control(p, "zero");
	return fd;
}

TEST_F(bus, an_ft260_gives_up_after_two_reports)
{
	self->fd = open_usb(_metadata, PANEL, "bare_ft260", "FT260 usb-i2c bridge", -EIO);
	EXPECT_EQ(-EINVAL, send_quick(self->fd));
	EXPECT_EQ(-EIO, send_idle(self->fd, 121));
	EXPECT_STATE(PANEL, "written", 120);
	EXPECT_EQ(0, send_idle(self->fd, 120));
}

TEST_F(bus, an_old_ft260_splits_a_write_and_says_nothing)
{
	self->fd = open_usb(_metadata, PANEL, "bare_old_ft260", "FT260 usb-i2c bridge on hidraw0",
			    -EIO);
	EXPECT_EQ(0, send_idle(self->fd, 121));
	EXPECT_STATE(PANEL, "transfers", 3);
	EXPECT_EQ(0, send_quick(self->fd));
	EXPECT_STATE(PANEL, "written", 122);
}

TEST_F(bus, an_mcp2221_gives_up_after_one_report_and_writes_a_zero_for_quick)
{
	self->fd = open_usb(_metadata, PANEL, "bare_mcp2221", "MCP2221 usb-i2c bridge", -ENXIO);
	EXPECT_EQ(-EIO, send_idle(self->fd, 61));
	EXPECT_EQ(0, send_idle(self->fd, 0));
	EXPECT_STATE(PANEL, "written", 60);
	EXPECT_STATE(PANEL, "light", 255);
	EXPECT_EQ(0, send_quick(self->fd));
	EXPECT_STATE(PANEL, "light", 0);
}

TEST_F(bus, a_cp2112_refuses_more_than_one_report)
{
	self->fd = open_usb(_metadata, PANEL, "bare_cp2112", "CP2112 SMBus Bridge on hidraw0",
			    -ETIMEDOUT);
	EXPECT_GT(0, send_quick(self->fd));
	EXPECT_EQ(-EINVAL, send_idle(self->fd, 62));
	EXPECT_STATE(PANEL, "bytes", 0);
	EXPECT_EQ(0, send_idle(self->fd, 61));
	EXPECT_EQ(0, send_idle(self->fd, 256 + 4));
	EXPECT_STATE(PANEL, "written", 61 + 4);
}

static bool breached(struct panel *p, const char *breaches)
{
	bool same = !strcmp(breaches, panel_file(p, "breaches"));

	if (!same)
		print_comment("breaches", panel_file(p, "breaches"));
	panel_control(p, "forgive");
	return same;
}

TEST_F(bus, an_aip31068_acknowledges_what_it_loses)
{
	self->fd = open_bus(PANEL, "bare_aip", 0x3e);
	ASSERT_EQ(0, SEND(0x80, 0x38, 0x80, 0x0c, 0x40, 'o', 'k'));
	EXPECT_SHOWS(PANEL, "ok");

	/* Nine clocks last its 61 us up to 147 kHz. */
	panel_control(PANEL, "bus_speed 147000");
	ASSERT_EQ(0, SEND(0x40, 'a', 'b'));
	EXPECT_TRUE(breached(PANEL, ""));
	panel_control(PANEL, "bus_speed 148000");
	ASSERT_EQ(0, SEND(0x40, 'c', 'd'));
	EXPECT_TRUE(breached(PANEL, "lost 1"));
	EXPECT_SHOWS(PANEL, "okabc");

	ASSERT_EQ(0, SEND(0x01));
	EXPECT_TRUE(breached(PANEL, "protocol 1"));
}

TEST_F(bus, a_read_hangs_a_native_controller_and_its_light)
{
	char byte;

	self->fd = open_bus(PANEL, "bare_aip", 0x3e);
	EXPECT_EQ(-1, read(self->fd, &byte, 1));
	EXPECT_EQ(-ENXIO, SEND(0x00, 0x38));
	EXPECT_TRUE(breached(PANEL, "forbidden_read 1"));

	ASSERT_EQ(0, ioctl(self->fd, I2C_SLAVE, 0x6b));
	EXPECT_EQ(-1, read(self->fd, &byte, 1));
	EXPECT_EQ(-ENXIO, SEND(0x00, 0x20));
	EXPECT_TRUE(breached(PANEL, "forbidden_read 1"));
}

TEST_F(bus, an_st7032_is_blank_until_its_drive_is_set)
{
	self->fd = open_bus(PANEL, "bare_st", 0x3e);
	ASSERT_EQ(0, SEND(0x80, 0x38, 0x80, 0x0c, 0x40, 'o', 'k'));
	/* In the first table these are addresses. */
	ASSERT_EQ(0, SEND(0x00, 0x73, 0x51, 0x6c));
	EXPECT_SHOWS(PANEL, "");

	ASSERT_EQ(0, SEND(0x00, 0x39, 0x73, 0x51, 0x6c));
	EXPECT_SHOWS(PANEL, "ok");
	EXPECT_STATE(PANEL, "contrast", 19);
	ASSERT_EQ(0, SEND(0x00, 0x55));
	EXPECT_TRUE(breached(PANEL, "early 1\nbooster_at_5v 1"));
}

TEST_F(bus, a_run_to_an_mcp23017_alternates_between_its_ports)
{
	self->fd = open_bus(PANEL, "bare_plate", 0x20);
	/* Sequential mode off; the lights' pins as outputs; then port A's latch. */
	ASSERT_EQ(0, SEND(0x0a, 0x20));
	ASSERT_EQ(0, SEND(0x00, 0x3f, 0xfe));
	ASSERT_EQ(0, SEND(0x14, 0x80, 0x00));
	EXPECT_STATE(PANEL, "color", 0xff00ff);
	ASSERT_EQ(0, SEND(0x14, 0x80, 0x01, 0x40));
	EXPECT_STATE(PANEL, "color", 0x00ff00);
}

TEST_HARNESS_MAIN
