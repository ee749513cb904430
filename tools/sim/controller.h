/* SPDX-License-Identifier: GPL-2.0 */
/* An HD44780 behind its bus interface: whole bytes in, whole bytes out. */
#ifndef LCDSIM_CONTROLLER_H
#define LCDSIM_CONTROLLER_H

#include <linux/types.h>

#define DDRAM_ADDRESSES		128
#define CGRAM_ADDRESSES		64

/* What a byte did, where it is not the number of the one cell that it wrote. */
#define TOUCHED_NOTHING		(-1)
#define TOUCHED_ALL		(-2)

/**
 * struct lcdsim_controller - registers and memory
 * @ws0010: it is that OLED controller
 * @st7032: it is that one, with a second table of instructions
 * @needs_booster: an ST7032 whose supply is too low for its glass
 * @slots: the codes that show an ST7032's CGRAM; all others are in its ROM
 * @sticky_clear: it is a clone whose clear leaves the address
 * @strict_function: it obeys a function set only at the start, or with a new width
 * @cells: DDRAM, the second line straight after the first
 * @cgram: the glyphs
 * @address: the address counter
 * @data: the data register, which is what a read gives
 * @shift: cells by which the display has moved left
 * @in_cgram: @address is in CGRAM
 * @increment: I/D
 * @shift_on_write: S
 * @display: D
 * @cursor: C
 * @blink: B
 * @eight_bits: DL
 * @two_lines: N
 * @tall_font: F
 * @no_text: a WS0010 in graphic mode, or with its power off
 * @font_table: a WS0010's
 * @under_way: another instruction has come since the last function set that counted
 * @second_table: an ST7032's IS
 * @in_icons: its address is in the icons' RAM, which shows nowhere
 * @booster: Bon
 * @follower: Fon
 * @gain: Rab
 * @contrast: 0-63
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
