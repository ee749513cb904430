// SPDX-License-Identifier: MIT
/* Laying text out on rows. A row is overwritten and never cleared first, so nothing flickers. */
#include <err.h>
#include <errno.h>
#include <string.h>

#include "input.h"
#include "rows.h"
#include "wrap.h"

struct overflow overflow;

bool has_position(const struct options *options)
{
	return options->row != NOT_GIVEN || options->column != NOT_GIVEN ||
	       options->width != NOT_GIVEN;
}

void check_text_source(const struct options *options)
{
	if (options->file && options->count)
		usage_error("give either text or --file");
}

char *get_text(const struct options *options, char separator)
{
	check_text_source(options);
	return options->count ? join_operands(options, 0, separator) : read_text(options->file);
}

struct piece take_piece(const struct panel *panel, const char **line, int width, bool last_row)
{
	bool has_kana = panel->info.rom == LCD1602_ROM_A00 ||
			panel->info.rom == LCD1602_ROM_SITRONIX;
	struct piece piece = { .text = *line };
	const char *rest = "";

	if (overflow.wrap && !(last_row && overflow.scroll))
		piece.length = wrap_line(*line, width, has_kana, &rest);
	else
		piece.length = strlen(*line);
	*line = *rest ? rest : NULL;
	return piece;
}

int draw_piece(const struct panel *panel, struct field field, unsigned int align, bool scroll,
	       struct piece piece)
{
	if (!scroll)
		return lcd1602_put_text(panel->lcd, field.row, field.column, field.width, align,
					piece.text, piece.length);
	if (overflow.step_ms)
		panel_require_abi(panel, 3);
	return lcd1602_scroll_text(panel->lcd, field.row, field.column, field.width,
				   overflow.step_ms, align, piece.text, piece.length);
}

/* The driver refuses a text that starts with UTF-16's byte-order mark. */
static bool is_refused(struct piece piece)
{
	return piece.length >= 2 &&
	       (!memcmp(piece.text, "\xff\xfe", 2) || !memcmp(piece.text, "\xfe\xff", 2));
}

struct rows split_rows(const struct panel *panel, const struct options *options, int width,
		       int height, char *text)
{
	const char *line = NULL;
	struct rows rows = {};
	int number = 0;

	for (; height && (line || text || !has_position(options)); height--, rows.count++) {
		if (!line) {
			line = text ? strsep(&text, "\n") : "";
			number++;
		}
		rows.lines[rows.count] = number;
		rows.pieces[rows.count] = take_piece(panel, &line, width, height == 1);
		if (is_refused(rows.pieces[rows.count]))
			panel_check(panel, -EILSEQ);
	}

	if (line)
		warnx("the panel has no row for the end of line %d and what follows it", number);
	else if (text && text[strspn(text, " \t\n")])
		warnx("the panel has no row for line %d and what follows it", number + 1);
	return rows;
}

void draw_rows(const struct panel *panel, const struct options *options, struct field field,
	       const struct rows *rows)
{
	for (int i = 0; i < rows->count; i++, field.row++) {
		struct piece piece = rows->pieces[i];
		int ret = draw_piece(panel, field, options->align, overflow.scroll, piece);

		if (ret == -EINVAL && overflow.scroll) {
			warnx("line %d is cut: only %d characters can scroll", rows->lines[i],
			      LCD1602_MAX_MARQUEE);
			ret = draw_piece(panel, field, 0, false, piece);
		}
		panel_check(panel, ret);
	}
}
