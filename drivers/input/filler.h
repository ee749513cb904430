/* SPDX-License-Identifier: GPL-2.0 */
/* Spaces, carriage returns and NULs that may be padding and not text. filler.c explains. */
#ifndef LCD1602_FILLER_H
#define LCD1602_FILLER_H

#include <linux/types.h>

#include "writer.h"

/* This many NULs after a clear are padding. For a VT100 at 9600 baud, ncurses sends 53. */
#define LCD1602_SHORTEST_PADDING	48

/**
 * enum lcd1602_run - what the last characters were
 * @LCD1602_RUN_NONE: text
 * @LCD1602_RUN_BLANKS: spaces that would open a new row
 * @LCD1602_RUN_RETURN: any number of such spaces, then a carriage return
 * @LCD1602_RUN_CLEAR: a clear, then too few NULs so far to be padding
 * @LCD1602_RUN_PADDING: NULs that are known to be padding
 */
enum lcd1602_run {
	LCD1602_RUN_NONE,
	LCD1602_RUN_BLANKS,
	LCD1602_RUN_RETURN,
	LCD1602_RUN_CLEAR,
	LCD1602_RUN_PADDING,
};

/**
 * struct lcd1602_filler - a run of characters that may turn out to be padding
 * @run: its kind
 * @blanks: its spaces, which have not been printed
 * @nuls: how many NULs have followed the clear
 */
struct lcd1602_filler {
	enum lcd1602_run run;
	u8 blanks;
	u8 nuls;
};

bool lcd1602_filler_take(struct lcd1602_filler *filler, struct lcd1602_writer *writer, u32 ch);
void lcd1602_filler_settle(struct lcd1602_filler *filler, struct lcd1602_writer *writer);

#endif
