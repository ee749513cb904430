// SPDX-License-Identifier: MIT
/* Draws pages and menus. Their text comes from outside, and must never end the program. */
#include <errno.h>
#include <string.h>
#include <sys/param.h>

#include "paint.h"

static bool continues_character(char byte)
{
	return (byte & 0xc0) == 0x80;
}

/* Counts UTF-8 characters, up to as many as can scroll. */
static int count_characters(const char *text, size_t length)
{
	int count = 0;

	for (size_t i = 0; i < length && count < LCD1602_MAX_MARQUEE; i++)
		count += !continues_character(text[i]);
	return count;
}

/* Returns the length in bytes of the first @count characters. */
static size_t first_characters(const char *text, size_t length, int count)
{
	size_t end = 0;

	while (end < length && end < LCD1602_MAX_TEXT &&
	       (continues_character(text[end]) || count-- > 0))
		end++;
	return end;
}

void put_line(const struct panel *panel, struct field field, unsigned int flags, const char *text,
	      size_t length)
{
	int ret;

	length = first_characters(text, length, LCD1602_MAX_MARQUEE);
	for (;;) {
		ret = lcd1602_put_text(panel->lcd, field.row, field.column, field.width, flags,
				       text, length);
		if (ret == -EILSEQ && length >= 2) {
			/* Its first two bytes are UTF-16's byte-order mark, by accident. */
			text += 2;
			length -= 2;
		} else if ((ret == -EINVAL || ret == -ENOSPC) && length) {
			/* Some characters take two cells. Other text may be scrolling, too. */
			length = first_characters(text, length * 7 / 8,
						  count_characters(text, length) * 7 / 8);
		} else {
			break;
		}
	}
	panel_check(panel, ret);
}

int draw_text(const struct panel *panel, const char *text)
{
	bool is_blank[LCD1602_MAX_ROWS];
	int longest = 0;

	for (int row = 0; row < panel->info.rows; row++) {
		size_t length = strcspn(text, "\n");
		int characters = count_characters(text, length);

		is_blank[row] = !length;
		if (length)
			put_line(panel, (struct field){ row, 0, panel->info.columns },
				 LCD1602_TEXT_SCROLL, text, length);
		longest = MAX(longest, characters);
		text += length + (text[length] == '\n');
	}

	/* These come last, so that the panel is at no moment blank between two pages. */
	for (int row = 0; row < panel->info.rows; row++)
		if (is_blank[row])
			put_line(panel, (struct field){ row, 0, panel->info.columns }, 0, "", 0);
	return longest;
}

void draw_menu(const struct panel *panel, struct menu_picture *picture, const struct mark *mark)
{
	static const char *const arrows[] = { " ", "↑", "↓", "↕" };
	int first_row = *picture->title && panel->info.rows > 1, columns = panel->info.columns;
	int rows = panel->info.rows - first_row;
	bool has_arrows = picture->has_arrows && mark->count > rows && columns > 2;

	picture->top = MIN(picture->top, mark->chosen);
	picture->top = MAX(picture->top, mark->chosen - rows + 1);
	if (first_row)
		put_line(panel, (struct field){ 0, 0, columns }, LCD1602_TEXT_SCROLL,
			 picture->title, strlen(picture->title));

	for (int i = 0, index = picture->top; i < rows; i++, index++) {
		const char *label = index < mark->count ? picture->labels[index] : "";
		bool hides_above = !i && index;
		bool hides_below = i == rows - 1 && index < mark->count - 1;
		const char *arrow = arrows[hides_above + 2 * hides_below];
		bool is_chosen = index == mark->chosen;
		int row = first_row + i;

		put_line(panel, (struct field){ row, 0, 1 }, 0, is_chosen ? ">" : " ", 1);
		if (columns > 1)
			put_line(panel, (struct field){ row, 1, columns - 1 - has_arrows },
				 is_chosen ? LCD1602_TEXT_SCROLL : 0, label, strlen(label));
		if (has_arrows)
			put_line(panel, (struct field){ row, columns - 1, 1 }, 0, arrow,
				 strlen(arrow));
	}
}
