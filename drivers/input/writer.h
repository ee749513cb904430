/* SPDX-License-Identifier: GPL-2.0 */
/* Whether an open file replaces its screen's text or edits it, whichever dialect it speaks. */
#ifndef LCD1602_WRITER_H
#define LCD1602_WRITER_H

#include <linux/types.h>

#include "../screen/screen.h"

/**
 * enum lcd1602_stage - how far a writer has got; it only ever moves on
 * @LCD1602_STAGE_REPLACING: its first text will start a blank page, unless the
 *	cursor is placed first
 * @LCD1602_STAGE_SILENT: it has printed nothing, so where it places the cursor
 *	is meant for the next writer, as with "tput cup"
 * @LCD1602_STAGE_PRINTING: it has printed text
 */
enum lcd1602_stage {
	LCD1602_STAGE_REPLACING,
	LCD1602_STAGE_SILENT,
	LCD1602_STAGE_PRINTING,
};

/**
 * struct lcd1602_writer - one of a screen's writers
 * @screen: the screen that it writes to
 * @stage: how far it has got
 * @paging: the current write() has started a blank page, so more lines may follow
 */
struct lcd1602_writer {
	struct lcd1602_screen *screen;
	enum lcd1602_stage stage;
	bool paging;
};

void lcd1602_writer_placed(struct lcd1602_writer *writer);
void lcd1602_writer_move(struct lcd1602_writer *writer, int row, int column);
void lcd1602_writer_clear(struct lcd1602_writer *writer);
void lcd1602_writer_begin_text(struct lcd1602_writer *writer);
void lcd1602_writer_print(struct lcd1602_writer *writer, u32 ch);
void lcd1602_writer_pause(struct lcd1602_writer *writer);

#endif
