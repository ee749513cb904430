// SPDX-License-Identifier: GPL-2.0
/*
 * Filler is what programs send besides their text: spaces and a carriage return
 * at the end of a line, and the NULs with which ncurses pads or a buffer ends.
 * Filler must not open a new row or count as placing the cursor, but only the
 * characters that follow can tell it from text.
 *
 * So such characters are kept back as a "run". The next character either extends the
 * run or ends it. A newline drops the run, and anything else settles it: the run was
 * text after all, and is printed.
 */

#include "filler.h"

/* Whether the next printed character would wrap or scroll. */
static bool row_is_owed(const struct lcd1602_screen *screen)
{
	return lcd1602_cursor_owes_wrap(screen) || lcd1602_cursor_owes_scroll(screen);
}

/* A NUL shows glyph 0. While that is undefined, a NUL that would open a new row is dropped. */
static bool is_idle_nul(const struct lcd1602_screen *screen, u32 ch)
{
	return !ch && !(screen->user_slots & BIT(0)) && row_is_owed(screen);
}

/* Prints the run that was kept back, as it was text after all. */
void lcd1602_filler_settle(struct lcd1602_filler *filler, struct lcd1602_writer *writer)
{
	/* If something else has moved the cursor meanwhile, the blanks have no place. */
	unsigned int count = row_is_owed(writer->screen) ? filler->blanks : 0;

	while (count--)
		lcd1602_writer_print(writer, ' ');

	if (filler->run == LCD1602_RUN_RETURN) {
		if (filler->blanks)
			lcd1602_cursor_return(writer->screen);
		lcd1602_writer_placed(writer);
	}

	*filler = (struct lcd1602_filler) { };
}

static bool take_space(struct lcd1602_filler *filler, struct lcd1602_writer *writer)
{
	lcd1602_writer_begin_text(writer);
	if (!row_is_owed(writer->screen)) {
		*filler = (struct lcd1602_filler) { };
		return false;
	}

	filler->run = LCD1602_RUN_BLANKS;
	if (++filler->blanks == writer->screen->layout.columns)
		lcd1602_filler_settle(filler, writer);

	return true;
}

/* After a clear a few NULs may well be glyph 0, so they show until there are too many. */
static bool take_nul(struct lcd1602_filler *filler, struct lcd1602_writer *writer)
{
	if (filler->run == LCD1602_RUN_CLEAR && ++filler->nuls == LCD1602_SHORTEST_PADDING) {
		lcd1602_writer_clear(writer);
		filler->run = LCD1602_RUN_PADDING;
	}

	if (filler->run == LCD1602_RUN_PADDING)
		return true;

	lcd1602_writer_begin_text(writer);

	return is_idle_nul(writer->screen, 0);
}

static bool continues_run(enum lcd1602_run run, u32 ch)
{
	switch (run) {
	case LCD1602_RUN_BLANKS:
		return ch == ' ' || ch == '\r' || ch == '\n';
	case LCD1602_RUN_RETURN:
		return ch == '\r' || ch == '\n';
	default:
		return !ch;
	}
}

/**
 * lcd1602_filler_take() - offer the next character to the open run
 * @filler: the run
 * @writer: the writer that sent it
 * @ch: the character
 *
 * Return: true if nothing is left to do about @ch.
 */
bool lcd1602_filler_take(struct lcd1602_filler *filler, struct lcd1602_writer *writer, u32 ch)
{
	if (filler->blanks && is_idle_nul(writer->screen, ch))
		return true;
	if (filler->run && !continues_run(filler->run, ch))
		lcd1602_filler_settle(filler, writer);

	switch (ch) {
	case '\0':
		return take_nul(filler, writer);
	case ' ':
		return take_space(filler, writer);
	case '\r':
		/* A visible cursor must be seen to return, if no blanks are in its way. */
		if (!filler->blanks)
			lcd1602_cursor_return(writer->screen);
		filler->run = LCD1602_RUN_RETURN;
		return true;
	case '\n':
		*filler = (struct lcd1602_filler) { };
		return false;
	default:
		return false;
	}
}
