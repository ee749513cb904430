// SPDX-License-Identifier: GPL-2.0
/* The text of the ioctls, which must stay in its row and obey nothing. */

#include "fuzz.h"
#include "input/input.h"

enum { MODEL, ROW, COLUMN, WIDTH, FLAGS, STEP, TEXT };

static void check_only_row_changed(struct lcd1602_screen before, const struct host *host,
				   int ret, unsigned int row)
{
	const struct lcd1602_screen *after = &host->screen;

	if (!ret) {
		for (unsigned int i = 0; i < lcd1602_layout_row_length(&after->layout, row); i++) {
			unsigned int cell = lcd1602_layout_cell(&after->layout, row, i);

			before.cells[cell] = after->cells[cell];
		}
		before.scrollers = after->scrollers;
		before.cursor.last_cell = after->cursor.last_cell;
		before.rows_replaced = after->rows_replaced;
		before.generation = after->generation;
	}

	REQUIRE(!memcmp(&before, after, sizeof(before)));
}

int fuzz_one(const u8 *data, size_t size)
{
	struct lcd1602_marquee marquee = { };
	struct lcd1602_text text = { };
	struct lcd1602_screen before;
	struct host host;
	int put, ret;

	if (size < TEXT || size > TEXT + LCD1602_MAX_TEXT)
		return 0;

	host_init(&host, data[MODEL] % HOST_MODELS);
	host_append(&host, "old\ntëxt");
	before = host.screen;

	text.row = data[ROW];
	text.column = data[COLUMN];
	text.width = data[WIDTH];
	text.flags = data[FLAGS];
	text.length = size - TEXT;
	memcpy(text.text, data + TEXT, text.length);
	put = lcd1602_literal_put(&host.screen, &text);
	check_only_row_changed(before, &host, put, text.row);
	host_update(&host);
	before = host.screen;

	marquee.row = text.row;
	marquee.step_ms = data[STEP];
	marquee.flags = text.flags;
	marquee.length = text.length;
	memcpy(marquee.text, text.text, text.length);
	ret = lcd1602_literal_marquee(&host.screen, &marquee);
	check_only_row_changed(before, &host, ret, marquee.row);

	/* A field scrolls on if the marquee was refused. */
	for (u64 step = 0, now = 1; step < 8; step++) {
		now = lcd1602_scrollers_tick(&host.screen, now);
		host_update(&host);
	}
	check_only_row_changed(before, &host, put && ret, marquee.row);
	host_check_reset(&host);

	return 0;
}
