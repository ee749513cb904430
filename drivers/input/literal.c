// SPDX-License-Identifier: GPL-2.0
/* The text of PUT_TEXT and SET_MARQUEE, in which no byte is a command. */

#include <linux/errno.h>
#include <linux/minmax.h>

#include "../base/rom.h"
#include "../base/unicode.h"
#include "../base/utf8.h"
#include "input.h"

#define ALIGNMENTS	(LCD1602_TEXT_CENTER | LCD1602_TEXT_RIGHT)

/**
 * struct output - the characters that a text has been decoded to so far
 * @chars: receives the first @room of them
 * @room: entries in @chars
 * @count: how many there are, which may be more than @room
 * @last: the last of them, which a combining mark would join
 * @joining: a zero-width joiner has followed @last
 */
struct output {
	u32 *chars;
	unsigned int room;
	unsigned int count;
	u32 last;
	bool joining;
};

static void emit_char(struct output *out, u32 ch)
{
	if (out->count < out->room)
		out->chars[out->count] = ch;
	out->count++;
	out->last = ch;
}

static void decode_char(const struct lcd1602_screen *screen, struct output *out, u32 ch)
{
	bool joined = out->joining && lcd1602_joins(out->last, ch);

	out->joining = ch == LCD1602_JOINER;
	if (joined)
		return;

	if (ch < LCD1602_MAX_GLYPHS) {
		emit_char(out, LCD1602_RAW_BASE + lcd1602_glyph_code(screen, ch));
	} else if (ch == '\t' || ch == '\n') {
		emit_char(out, ' ');
	} else if (lcd1602_is_zero_width(ch)) {
		ch = out->count ? lcd1602_compose(out->last, ch) : 0;
		if (ch) {
			out->count--;
			emit_char(out, ch);
		}
	} else if (!lcd1602_is_control(ch)) {
		emit_char(out, ch);
	}
}

/*
 * Turns text, or with @raw ROM codes, into the characters that it shows. Returns
 * how many there are, even if that is over @room, or -EILSEQ for UTF-16.
 */
static int decode_text(const struct lcd1602_screen *screen, const u8 *text, size_t length, bool raw,
		       u32 *chars, unsigned int room)
{
	struct output out = { .chars = chars, .room = room };
	struct lcd1602_utf8 utf8 = { };
	u32 decoded[LCD1602_UTF8_MAX];
	unsigned int count, j;
	size_t i;

	if (raw) {
		for (i = 0; i < length; i++)
			emit_char(&out, lcd1602_rom_char(screen->layout.rom, text[i]));
		return out.count;
	}

	if (length >= 2 && lcd1602_is_utf16_mark(text[0], text[1]))
		return -EILSEQ;

	for (i = 0; i <= length; i++) {
		count = i < length ? lcd1602_utf8_feed(&utf8, text[i], decoded) :
				     lcd1602_utf8_flush(&utf8, decoded);
		for (j = 0; j < count; j++)
			decode_char(screen, &out, decoded[j]);
	}

	return out.count;
}

/* The columns that characters fill. */
static unsigned int count_columns(const struct lcd1602_screen *screen, const u32 *chars,
				  unsigned int count)
{
	unsigned int columns = 0;

	while (count--) {
		u32 ch = *chars++;

		columns += lcd1602_rom_split(screen->layout.rom, &ch) ? 2 : 1;
	}

	return columns;
}

/* The blanks to the left of a text that fills @columns, for its alignment. */
static unsigned int indent(const struct lcd1602_text *request, unsigned int columns)
{
	int spare = request->width - columns;

	if (spare < 0 || !(request->flags & ALIGNMENTS))
		return 0;

	return request->flags & LCD1602_TEXT_CENTER ? spare / 2 : spare;
}

static bool is_valid_step(u32 step_ms)
{
	return step_ms >= LCD1602_MIN_MARQUEE_MS && step_ms <= LCD1602_MAX_MARQUEE_MS;
}

/* Adds the scroller @new, whose characters have been counted, and decodes @text into it. */
static int start_scroller(struct lcd1602_screen *screen, const struct lcd1602_scroller *new,
			  const u8 *text, size_t length, bool raw)
{
	struct lcd1602_scrollers *all = &screen->scrollers;
	struct lcd1602_scroller *scroller;

	if (new->length > LCD1602_MAX_MARQUEE)
		return -EINVAL;
	if (!lcd1602_scrollers_fit(all, new))
		return -ENOSPC;

	/* Forget older scrollers: the text carries on only from the one that it replaces. */
	all->bookmarks[new->row].due_ms = 0;
	if (new->kind == LCD1602_SCROLLER_MARQUEE)
		lcd1602_cells_erase(screen, new->row, 0, HD44780_CELLS);
	screen->cursor.last_cell = -1;
	screen->cursor.placed_for_next = false;
	if (!new->length)
		return 0;

	scroller = lcd1602_scrollers_add(all, new);
	decode_text(screen, text, length, raw, &all->text[scroller->start], scroller->length);
	lcd1602_scrollers_show(screen, scroller);

	return 0;
}

static int scroll_field(struct lcd1602_screen *screen, const struct lcd1602_text *request,
			unsigned int count)
{
	const struct lcd1602_scroller field = {
		.kind = LCD1602_SCROLLER_FIELD,
		.row = request->row,
		.column = request->column,
		.width = request->width,
		.length = count,
		.step_ms = request->step_ms,
	};

	return start_scroller(screen, &field, request->text, request->length,
			      request->flags & LCD1602_TEXT_RAW);
}

/**
 * lcd1602_literal_put() - carry out %LCD1602_IOC_PUT_TEXT
 * @screen: the screen
 * @request: as the user gave it
 *
 * Return: 0, or a negative errno with the screen unchanged.
 */
int lcd1602_literal_put(struct lcd1602_screen *screen, const struct lcd1602_text *request)
{
	unsigned int row = request->row, column = request->column, end, columns;
	u32 alignment = request->flags & ALIGNMENTS;
	u32 chars[HD44780_CELLS];
	int count, i;

	if (row >= screen->layout.rows || request->length > LCD1602_MAX_TEXT ||
	    (request->flags & ~(LCD1602_TEXT_RAW | LCD1602_TEXT_SCROLL | ALIGNMENTS)) ||
	    alignment == ALIGNMENTS || ((request->flags & ~LCD1602_TEXT_RAW) && !request->width))
		return -EINVAL;

	if (request->step_ms &&
	    (!(request->flags & LCD1602_TEXT_SCROLL) || !is_valid_step(request->step_ms)))
		return -EINVAL;

	end = lcd1602_layout_row_length(&screen->layout, row);
	if (column >= end || request->width > end - column)
		return -EINVAL;
	if (request->width)
		end = column + request->width;

	count = decode_text(screen, request->text, request->length,
			    request->flags & LCD1602_TEXT_RAW, chars, HD44780_CELLS);
	if (count < 0)
		return count;

	columns = count > HD44780_CELLS ? count : count_columns(screen, chars, count);
	if ((request->flags & LCD1602_TEXT_SCROLL) && columns > request->width)
		return scroll_field(screen, request, count);

	lcd1602_cells_erase(screen, row, column, column + request->width);
	if (!column && request->width >= screen->layout.columns)
		lcd1602_screen_row_replaced(screen, row);
	column += indent(request, columns);
	for (i = 0; i < count && column < end; i++)
		column = lcd1602_cells_draw(screen, row, column, end, chars[i]);
	screen->cursor.placed_for_next = false;

	return 0;
}

/**
 * lcd1602_literal_marquee() - carry out %LCD1602_IOC_SET_MARQUEE
 * @screen: the screen
 * @request: as the user gave it
 *
 * Return: 0, or a negative errno with the screen unchanged.
 */
int lcd1602_literal_marquee(struct lcd1602_screen *screen, const struct lcd1602_marquee *request)
{
	bool raw = request->flags & LCD1602_TEXT_RAW;
	struct lcd1602_scroller marquee = {
		.kind = LCD1602_SCROLLER_MARQUEE,
		.row = request->row,
		.width = screen->layout.columns,
		.step_ms = request->step_ms,
	};
	int count;

	if (request->row >= screen->layout.rows || request->length > LCD1602_MAX_TEXT ||
	    (request->flags & ~LCD1602_TEXT_RAW) || request->step_ms > LCD1602_MAX_MARQUEE_MS ||
	    (request->length && request->step_ms < LCD1602_MIN_MARQUEE_MS))
		return -EINVAL;

	/* Count first, so that a refused text leaves the running one whole. */
	count = decode_text(screen, request->text, request->length, raw, NULL, 0);
	if (count < 0)
		return count;
	marquee.length = count;

	return start_scroller(screen, &marquee, request->text, request->length, raw);
}
