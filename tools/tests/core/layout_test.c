// SPDX-License-Identifier: GPL-2.0
/* Which cell is where on the glass, and what it costs to change one. */

#include "fixture.h"

static u8 code_at(enum host_model model, const char *text, int controller, u8 address)
{
	struct host host;

	host_init(&host, model);
	host_replace(&host, text);
	host_update(&host);

	return host.controllers[controller].ddram[address];
}

TEST(rows_start_where_the_datasheets_say)
{
	EXPECT_EQ('b', code_at(HOST_16X2, "a\nb", 0, 0x40));
	EXPECT_EQ('c', code_at(HOST_20X4, "a\nb\nc\nd", 0, 0x14));
	EXPECT_EQ('d', code_at(HOST_20X4, "a\nb\nc\nd", 0, 0x54));
	EXPECT_EQ('c', code_at(HOST_40X4, "a\nb\nc\nd", 1, 0x00));
	EXPECT_EQ('d', code_at(HOST_40X4, "a\nb\nc\nd", 1, 0x40));
	EXPECT_EQ('8', code_at(HOST_16X1_SPLIT, FULL, 0, 0x40));
	EXPECT_EQ('8', code_at(HOST_16X1_TALL, FULL, 0, 0x08));
}

static void check_cells(struct __test_metadata *_metadata, const struct lcd1602_layout *layout)
{
	unsigned int cells = layout->controllers * HD44780_CELLS, total = 0;
	u8 row, column;

	for (row = 0; row < layout->rows; row++) {
		ASSERT_GE(lcd1602_layout_row_length(layout, row), layout->columns);
		total += lcd1602_layout_row_length(layout, row);
	}
	ASSERT_EQ(cells, total);

	for (unsigned int cell = 0; cell < cells; cell++) {
		lcd1602_layout_locate(layout, cell, &row, &column);
		ASSERT_LT(row, layout->rows);
		ASSERT_LT(column, lcd1602_layout_row_length(layout, row));
		ASSERT_EQ(cell, lcd1602_layout_cell(layout, row, column));
	}
}

TEST(every_accepted_layout_gives_each_cell_one_place)
{
	struct lcd1602_layout l = { };
	int accepted = 0;

	for (l.controllers = 1; l.controllers <= 2; l.controllers++)
		for (l.rows = 0; l.rows <= 5; l.rows++)
			for (l.columns = 0; l.columns <= 81; l.columns++)
				for (l.buffer_width = 0; l.buffer_width <= 81; l.buffer_width++) {
					if (lcd1602_layout_check(&l))
						continue;
					check_cells(_metadata, &l);
					accepted++;
				}
	EXPECT_GT(accepted, 1000);
}

TEST(only_changes_are_sent)
{
	struct host host;

	host_init(&host, HOST_16X2);
	host_replace(&host, "12:00:59 é");
	host_update(&host);
	host_replace(&host, "\f12:00:59 é");
	EXPECT_EQ(0, host_update(&host));
	host_replace(&host, "\f12:00:58 é");
	EXPECT_EQ(2, host_update(&host));
	host_replace(&host, FULL FULL);
	EXPECT_EQ(34, host_update(&host));
	/* The glyph is still in CGRAM. */
	host_replace(&host, "\033[Hé");
	EXPECT_EQ(2, host_update(&host));
}

TEST_HARNESS_MAIN
