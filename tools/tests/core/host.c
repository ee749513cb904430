// SPDX-License-Identifier: GPL-2.0
/* Panels, files, and what can be seen of them. */

#include "host.h"

#define PANEL(width, height, ...) \
	{ .columns = width, .rows = height, .controllers = 1, .bus_width = 4, __VA_ARGS__ }
#define ST7032(lost) \
	PANEL(16, 2, .buffer_width = 40, .rom = LCD1602_ROM_SITRONIX, .lost_slots = lost, \
	      .no_aliases = true)

static const struct lcd1602_layout layouts[HOST_MODELS] = {
	[HOST_16X2] = PANEL(16, 2, .buffer_width = 40),
	[HOST_16X2_A02] = PANEL(16, 2, .buffer_width = 40, .rom = LCD1602_ROM_A02),
	[HOST_20X4] = PANEL(20, 4, .buffer_width = 20),
	[HOST_40X4] = {
		.columns = 40, .rows = 4, .buffer_width = 40, .controllers = 2, .bus_width = 8,
	},
	[HOST_16X1_SPLIT] = PANEL(16, 1, .buffer_width = 40),
	[HOST_16X1_TALL] = PANEL(16, 1, .buffer_width = 40, .linear_row = true, .tall_font = true),
	[HOST_8X2] = PANEL(8, 2, .buffer_width = 40),
	[HOST_16X3] = PANEL(16, 3, .buffer_width = 20, .rom = LCD1602_ROM_A02),
	[HOST_80X1] = PANEL(80, 1, .buffer_width = 80),
	[HOST_1X1] = PANEL(1, 1, .buffer_width = 40),
	[HOST_CYRILLIC] = PANEL(16, 2, .buffer_width = 40, .rom = LCD1602_ROM_CYRILLIC),
	[HOST_SIX_SLOTS] = ST7032(2),
	[HOST_NO_SLOTS] = ST7032(8),
};

void host_fail(const char *file, int line, const char *condition)
{
	fprintf(stderr, "# %s:%d: this does not hold: %s\n", file, line, condition);
	abort();
}

void host_init(struct host *host, enum host_model model)
{
	REQUIRE(!lcd1602_layout_check(&layouts[model]));
	memset(host, 0, sizeof(*host));
	lcd1602_screen_init(&host->screen, &layouts[model]);
	host_upset(host, '#');
}

/* Feeds all the bytes. A cover that they ask for is this same screen, begun anew. */
int host_write(struct lcd1602_parser *parser, const u8 *bytes, size_t count)
{
	const u8 *end = bytes + count;
	int left = count;

	while (left > 0) {
		int before = left;

		left = lcd1602_parser_feed(parser, end - left, left);
		REQUIRE(left < before && (left <= 0 || lcd1602_parser_request(parser)));
		if (lcd1602_parser_request(parser)) {
			REQUIRE(end[-left - 1] == 'z');
			lcd1602_screen_reset(parser->writer.screen);
		}
	}

	return left;
}

int host_feed(struct lcd1602_parser *parser, const char *text)
{
	return host_write(parser, (const u8 *)text, strlen(text));
}

/* Opens a file, writes once and closes it. */
int host_file(struct host *host, enum lcd1602_dialect dialect, bool replace, const u8 *bytes,
	      size_t count)
{
	struct lcd1602_parser parser;
	int ret;

	lcd1602_parser_init(&parser, &host->screen, dialect, replace);
	ret = host_write(&parser, bytes, count);
	lcd1602_parser_finish(&parser);

	return ret;
}

int host_replace(struct host *host, const char *text)
{
	return host_file(host, LCD1602_DIALECT_UNKNOWN, true, (const u8 *)text, strlen(text));
}

int host_append(struct host *host, const char *text)
{
	return host_file(host, LCD1602_DIALECT_UNKNOWN, false, (const u8 *)text, strlen(text));
}

/* What read() gives, less the last newlines. It lasts until the next call. */
const char *host_text(const struct host *host)
{
	static u8 text[LCD1602_DUMP_SIZE];
	size_t length = lcd1602_cells_dump(&host->screen, text);

	while (length && text[length - 1] == '\n')
		text[--length] = '\0';

	return (char *)text;
}

struct look host_look(const struct host *host, unsigned int row, unsigned int column)
{
	unsigned int cell = lcd1602_layout_cell(&host->screen.layout, row, column);

	return controller_look(&host->controllers[cell / HD44780_CELLS], cell % HD44780_CELLS);
}

/* Updates, and gives a row's ROM codes less the last blanks, with '*' for a glyph. */
const char *host_codes(struct host *host, unsigned int row)
{
	static char codes[HD44780_CELLS + 1];
	unsigned int column;

	host_update(host);
	for (column = 0; column < host->screen.layout.columns; column++)
		codes[column] = host_look(host, row, column).code ?: '*';
	while (column && codes[column - 1] == ' ')
		column--;
	codes[column] = '\0';

	return codes;
}
