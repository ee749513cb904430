/* SPDX-License-Identifier: GPL-2.0 */
/* The HD44780's instruction set and memory. */
#ifndef LCD1602_INSTRUCTIONS_H
#define LCD1602_INSTRUCTIONS_H

#include <linux/bits.h>
#include <linux/types.h>

#define HD44780_CLEAR			0x01
#define HD44780_HOME			0x02

#define HD44780_ENTRY			0x04
#define HD44780_ENTRY_INCREMENT		BIT(1)
#define HD44780_ENTRY_SHIFT		BIT(0)

#define HD44780_CONTROL			0x08
#define HD44780_CONTROL_DISPLAY		BIT(2)
#define HD44780_CONTROL_UNDERLINE	BIT(1)
#define HD44780_CONTROL_BLINK		BIT(0)
#define HD44780_CONTROL_CURSOR		(HD44780_CONTROL_UNDERLINE | HD44780_CONTROL_BLINK)

#define HD44780_SHIFT			0x10
#define HD44780_SHIFT_DISPLAY		BIT(3)
#define HD44780_SHIFT_RIGHT		BIT(2)

#define HD44780_FUNCTION		0x20
#define HD44780_FUNCTION_8BIT		BIT(4)
#define HD44780_FUNCTION_TWO_LINES	BIT(3)
#define HD44780_FUNCTION_TALL		BIT(2)

#define HD44780_SET_CGRAM		0x40
#define HD44780_SET_DDRAM		0x80

#define HD44780_STATUS_BUSY		BIT(7)
#define HD44780_STATUS_ADDRESS		GENMASK(6, 0)

/* A "word" is an instruction or a data byte with its RS bit. This is that bit. */
#define HD44780_DATA			BIT(8)

/* DDRAM cells are numbered 0-79, although the second line's addresses start at 0x40. */
#define HD44780_CELLS			80
#define HD44780_LINE_CELLS		40
#define HD44780_SECOND_LINE		0x40

/* A glyph takes one slot of CGRAM, or two with the tall font. */
#define HD44780_SLOTS			8
#define HD44780_SLOT_SIZE		8
#define HD44780_CGRAM_SIZE		(HD44780_SLOTS * HD44780_SLOT_SIZE)
#define HD44780_CGRAM_CODES		16
#define HD44780_GLYPH_DOTS		GENMASK(4, 0)
#define HD44780_TALL_ROWS		11

static inline u8 hd44780_cell_address(unsigned int cell, bool two_lines)
{
	if (two_lines && cell >= HD44780_LINE_CELLS)
		return cell - HD44780_LINE_CELLS + HD44780_SECOND_LINE;

	return cell;
}

/* The mask of CGRAM slots that a character code shows. */
static inline u8 hd44780_code_slots(u8 code, bool tall)
{
	if (code >= HD44780_CGRAM_CODES)
		return 0;

	return tall ? 3 << (code & 6) : 1 << (code & 7);
}

#endif
