// SPDX-License-Identifier: GPL-2.0
/*
 * I2C backpacks, from cold, on the slowest controller that needs no setting.
 *
 * rig: boards common backpack
 */
#include "pages.h"

#define I2C_BUS		"/sys/bus/i2c"

static int start_slowest(struct panel *p)
{
	panel_control(p, "oscillator 190");
	panel_control(p, "power_on");
	return panel_start(p);
}

PANEL_FIXTURE_UNBOUND(write_only);
PANEL_BOARD(write_only, pcf8574);
PANEL_BOARD(write_only, pcf8574a);
PANEL_BOARD(write_only, pcf_plain);
PANEL_BOARD(write_only, lcm1602);
PANEL_BOARD(write_only, mjkdz);
PANEL_BOARD(write_only, mcp23008);
PANEL_BOARD(write_only, pcf_400k);
PANEL_BOARD(write_only, mcp_400k);
PANEL_BOARD(write_only, pcf_max1);
PANEL_BOARD(write_only, pcf_max15);
PANEL_BOARD(write_only, mcp_max2);
PANEL_BOARD(write_only, mcp_max15);
PANEL_BOARD(write_only, pcf_smbus);
PANEL_BOARD(write_only, pcf_block);
PANEL_BOARD(write_only, mcp_smbus);
PANEL_BOARD(write_only, mcp_block);

TEST_F(write_only, works_and_never_reads)
{
	struct lcd1602_ram ram = {};

	ASSERT_EQ(0, start_slowest(PANEL));
	EXPECT_STATE(PANEL, "rw_rises", 0);
	work_out(_metadata, PANEL);
	EXPECT_STATE(PANEL, "light", 255);

	EXPECT_EQ(-1, ioctl(PANEL->fd, LCD1602_IOC_READ_RAM, &ram));
	EXPECT_EQ(EOPNOTSUPP, errno);
	EXPECT_STATE(PANEL, "rw_rises", 0);
}

PANEL_FIXTURE_UNBOUND(readable);
PANEL_BOARD(readable, pcf8574_busy);
PANEL_BOARD(readable, pcf_400k_busy);
PANEL_BOARD(readable, mjkdz_busy);
PANEL_BOARD(readable, pcf_jumbled);
PANEL_BOARD(readable, mcp_jumbled);
PANEL_BOARD(readable, pcf_quirky_busy);
PANEL_BOARD(readable, pcf_smbus_busy);

TEST_F(readable, works_and_reads_back)
{
	unsigned char ddram[128], cgram[64];
	struct lcd1602_ram ram = {};

	ASSERT_EQ(0, start_slowest(PANEL));
	work_out(_metadata, PANEL);
	EXPECT_STATE(PANEL, "light", 255);

	/* Only the controller knows of this change. */
	panel_control(PANEL, "flip_ddram 0x45 0xa5");
	panel_ram(PANEL, 0, ddram, cgram);
	ASSERT_EQ(0, ioctl(PANEL->fd, LCD1602_IOC_READ_RAM, &ram));
	EXPECT_EQ(0, memcmp(ram.ddram, "ok ", 3));
	EXPECT_EQ(' ' ^ 0xa5, ram.ddram[0x45]);
	for (size_t i = 0; i < sizeof(cgram); i++)
		EXPECT_EQ(cgram[i] & 0x1f, ram.cgram[i]);
}

/* @room is what one transfer can carry after its address. */
static const struct {
	const char *board;
	int room;
} adapters[] = {
	/* In 20 ms. */
	{ "pcf8574", 221 },
	{ "pcf8574a", 221 },
	{ "pcf_400k", 887 },
	{ "mcp23008", 221 },
	{ "pcf_max15", 15 },
	{ "mcp_max15", 15 },
	/* To a PCF8574, an SMBus command is one more byte for its pins. */
	{ "pcf_smbus", 2 },
	{ "pcf_block", 33 },
	{ "mcp_block", 33 },
};

TEST(a_page_takes_the_fewest_transfers)
{
	long long transfers, payload;
	struct panel p;

	for (size_t i = 0; i < ARRAY_SIZE(adapters); i++) {
		panel_attach(&p, adapters[i].board);
		ASSERT_EQ(0, panel_start(&p));
		panel_control(&p, "zero");
		EXPECT_TRUE(shows_page(&p, 0));

		transfers = panel_get(&p, "transfers");
		payload = panel_get(&p, "bytes") - transfers;
		EXPECT_GE(1 + (payload - 1) / adapters[i].room, transfers)
			TH_LOG("%lld bytes on %s", payload, p.board);
		EXPECT_TRUE(panel_finish(&p));
	}
}

PANEL_FIXTURE_UNBOUND(pcf_without_node);
PANEL_BOARD(pcf_without_node, pcf_bare);
PANEL_FIXTURE_UNBOUND(mcp_without_node);
PANEL_BOARD(mcp_without_node, mcp_bare);

static void try_new_device(struct __test_metadata *_metadata, struct panel *p, const char *id)
{
	char line[64];

	panel_control(p, "oscillator 190");
	snprintf(line, sizeof(line), "%s 0x27\n", id);
	ASSERT_EQ(0, file_write(line, I2C_BUS "/devices/i2c-%d/new_device", p->adapter));
	ASSERT_EQ(0, panel_start(p));

	EXPECT_STREQ("16", panel_attr(p, "columns"));
	EXPECT_STREQ("2", panel_attr(p, "rows"));
	EXPECT_TRUE(shows_page(p, 0));
	EXPECT_STATE(p, "light", 255);

	ASSERT_EQ(0, file_write("0x27\n", I2C_BUS "/devices/i2c-%d/delete_device", p->adapter));
	EXPECT_FALSE(file_exists("%s", p->dev));
}

TEST_F(pcf_without_node, new_device_by_the_drivers_name)
{
	try_new_device(_metadata, PANEL, "lcd1602");
}

TEST_F(pcf_without_node, new_device)
{
	try_new_device(_metadata, PANEL, "hd44780-pcf8574");
}

TEST_F(mcp_without_node, new_device)
{
	try_new_device(_metadata, PANEL, "hd44780-mcp23008");
}

TEST_HARNESS_MAIN
