/* SPDX-License-Identifier: GPL-2.0 */
/* An HD44780's registers, memory and instructions. It takes whole bytes; port.c does the pins. */
#ifndef LCDSIM_CONTROLLER_H
#define LCDSIM_CONTROLLER_H

#include <linux/types.h>

#define DDRAM_ADDRESSES		128
#define CGRAM_ADDRESSES		64

/* Besides the index of one cell, a byte's effect on the glass can be one of these. */
#define TOUCHED_NOTHING		(-1)
#define TOUCHED_ALL		(-2)

/**
 * struct lcdsim_controller - registers and memory
 * @ws0010: it is a WS0010, the OLED controller
 * @st7032: it is an ST7032, which has a second table of instructions
 * @needs_booster: an ST7032's supply is too low for its glass without the voltage booster
 * @slots: how many codes show an ST7032's CGRAM; all others come from its ROM
 * @sticky_clear: it is a clone on which a clear leaves the address counter unchanged
 * @strict_function: it obeys a function set only as its first instruction, or to change the bus
 *	width
 * @cells: DDRAM, with the second line straight after the first
 * @cgram: the glyphs
 * @address: the address counter
 * @data: the data register, which is what a read gives
 * @shift: cells by which the display has moved left
 * @in_cgram: @address is in CGRAM
 * @increment: the entry mode's I/D bit: the address rises after each byte
 * @shift_on_write: the entry mode's S bit: each write shifts the display
 * @display: the D bit: the display is on
 * @cursor: the C bit: the underline is on
 * @blink: the B bit: the cursor's cell blinks
 * @eight_bits: the function set's DL bit: the bus is 8 bits wide
 * @two_lines: its N bit: DDRAM is two lines
 * @tall_font: its F bit: the font is 5x10
 * @no_text: a WS0010 is in graphic mode, or its internal power is off
 * @font_table: which of a WS0010's four character sets is chosen
 * @under_way: data or another instruction has come since the last function set that it obeyed
 * @second_table: an ST7032's IS bit: the second table of instructions is chosen
 * @in_icons: an ST7032's address is in its icon RAM, which this glass does not show
 * @booster: an ST7032's Bon bit: the voltage booster is on
 * @follower: its Fon bit: the voltage follower is on
 * @gain: its Rab bits: the follower's ratio
 * @contrast: its contrast, 0-63
 */
struct lcdsim_controller {
	bool ws0010;
	bool st7032;
	bool needs_booster;
	u8 slots;
	bool sticky_clear;
	bool strict_function;
	u8 cells[DDRAM_ADDRESSES];
	u8 cgram[CGRAM_ADDRESSES];
	u8 address;
	u8 data;
	u8 shift;
	bool in_cgram;
	bool increment;
	bool shift_on_write;
	bool display;
	bool cursor;
	bool blink;
	bool eight_bits;
	bool two_lines;
	bool tall_font;
	bool no_text;
	u8 font_table;
	bool under_way;
	bool second_table;
	bool in_icons;
	bool booster;
	bool follower;
	u8 gain;
	u8 contrast;
};

static inline unsigned int lcdsim_line_length(const struct lcdsim_controller *c)
{
	return (c->ws0010 ? 128 : 80) >> c->two_lines;
}

static inline bool lcdsim_is_tall(const struct lcdsim_controller *c)
{
	return c->tall_font && !c->two_lines;
}

static inline bool lcdsim_is_showing(const struct lcdsim_controller *c)
{
	if (c->st7032 && !(c->follower && c->contrast && (c->booster || !c->needs_booster)))
		return false;
	return c->display && !c->no_text;
}

static inline bool lcdsim_is_glyph(const struct lcdsim_controller *c, u8 code)
{
	return code < (c->st7032 ? c->slots : 16);
}

void lcdsim_controller_reset(struct lcdsim_controller *c);
int lcdsim_cell_at(const struct lcdsim_controller *c, u8 address);
int lcdsim_execute(struct lcdsim_controller *c, u8 instruction);
int lcdsim_store(struct lcdsim_controller *c, u8 byte);
void lcdsim_fetch_next(struct lcdsim_controller *c);

#endif /* LCDSIM_CONTROLLER_H */
