// SPDX-License-Identifier: GPL-2.0
/*
 * The instruction set. It shares no constant with the driver, so that a
 * mistake in one is not repeated in the other.
 */
#include <linux/bitops.h>
#include <linux/string.h>

#include "controller.h"

#define SECOND_LINE	0x40

void lcdsim_controller_reset(struct lcdsim_controller *c)
{
	unsigned int i;

	*c = (struct lcdsim_controller) {
		.ws0010 = c->ws0010,
		.st7032 = c->st7032,
		.needs_booster = c->needs_booster,
		.slots = c->slots,
		.sticky_clear = c->sticky_clear,
		.strict_function = c->strict_function,
		.increment = true,
		.eight_bits = true,
	};
	memset(c->cells, ' ', sizeof(c->cells));

	/* CGRAM is undefined at power-on. Fill it with junk, so that a driver cannot rely on it. */
	for (i = 0; i < CGRAM_ADDRESSES; i++)
		c->cgram[i] = (i * 13 + 5) % 31 + 1;
}

/* Returns the index in @cells of a DDRAM address, or -1 if no cell has that address. */
int lcdsim_cell_at(const struct lcdsim_controller *c, u8 address)
{
	unsigned int length = lcdsim_line_length(c);
	unsigned int line = c->two_lines && address >= SECOND_LINE;
	unsigned int offset = address - line * SECOND_LINE;

	return offset < length ? line * length + offset : -1;
}

static void step_address(struct lcdsim_controller *c, bool up)
{
	unsigned int length = lcdsim_line_length(c);
	unsigned int count = length << c->two_lines;
	int cell = lcdsim_cell_at(c, c->address);
	int step = up ? 1 : -1;

	if (c->in_cgram) {
		c->address = (c->address + step) & (CGRAM_ADDRESSES - 1);
	} else if (cell < 0) {
		c->address = (c->address + step) & (DDRAM_ADDRESSES - 1);
	} else {
		cell = (cell + count + step) % count;
		c->address = cell / length * SECOND_LINE + cell % length;
	}
}

static void step_display(struct lcdsim_controller *c, bool left)
{
	unsigned int length = lcdsim_line_length(c);

	c->shift = (c->shift + (left ? 1 : length - 1)) % length;
}

static void fetch(struct lcdsim_controller *c)
{
	int cell = lcdsim_cell_at(c, c->address);

	if (c->in_cgram)
		c->data = c->cgram[c->address];
	else
		c->data = cell < 0 ? 0xff : c->cells[cell];
}

/*
 * The datasheet gives no meaning to an address past the end of a line. A real
 * panel carries on into the next line, and so does MAME's model.
 */
static u8 carry_over(const struct lcdsim_controller *c, u8 address)
{
	unsigned int length = lcdsim_line_length(c);
	unsigned int end = c->two_lines ? SECOND_LINE + length : length;

	if (address >= end)
		return address - end;
	if (c->two_lines && address >= length && address < SECOND_LINE)
		return address - length + SECOND_LINE;
	return address;
}

static void set_address(struct lcdsim_controller *c, bool in_cgram, u8 address)
{
	c->in_cgram = in_cgram;
	c->in_icons = false;
	c->address = address;
	fetch(c);
}

static int home(struct lcdsim_controller *c)
{
	bool was_shifted = c->shift;

	c->in_cgram = false;
	c->in_icons = false;
	c->address = 0;
	c->shift = 0;
	return was_shifted ? TOUCHED_ALL : TOUCHED_NOTHING;
}

static void clear(struct lcdsim_controller *c)
{
	memset(c->cells, ' ', sizeof(c->cells));
	c->increment = true;
	c->shift = 0;
	if (!c->sticky_clear)
		home(c);
}

static int shift(struct lcdsim_controller *c, u8 instruction)
{
	bool right = instruction & 4;

	/* On a WS0010, this form of the shift instruction sets graphic mode and internal power. */
	if (c->ws0010 && (instruction & 3) == 3) {
		c->no_text = (instruction & 0xc) != 4;
		return TOUCHED_ALL;
	}
	if (instruction & 8) {
		step_display(c, !right);
		return TOUCHED_ALL;
	}
	step_address(c, right);
	fetch(c);
	return TOUCHED_NOTHING;
}

static void set_function(struct lcdsim_controller *c, u8 instruction)
{
	if (c->strict_function && c->under_way && c->eight_bits == !!(instruction & 0x10))
		return;

	c->under_way = false;
	if (c->ws0010 && !c->display)
		c->font_table = instruction & 3;

	/* Once a WS0010 is in 4-bit mode, only a loss of power takes it back to 8 bits. */
	if (!c->ws0010 || c->eight_bits)
		c->eight_bits = instruction & 0x10;
	c->two_lines = instruction & 8;
	c->tall_font = instruction & 4;
	c->second_table = c->st7032 && instruction & 1;
}

/* In an ST7032's second table, the codes that would set a CGRAM address set these instead. */
static void set_drive(struct lcdsim_controller *c, u8 instruction)
{
	switch (instruction >> 4) {
	case 4:
		c->in_icons = true;
		break;
	case 5:
		c->booster = instruction & 4;
		c->contrast = (instruction & 3) << 4 | (c->contrast & 0xf);
		break;
	case 6:
		c->follower = instruction & 8;
		c->gain = instruction & 7;
		break;
	default:
		c->contrast = (c->contrast & 0x30) | (instruction & 0xf);
	}
}

/* Returns TOUCHED_ALL if any cell may look different afterwards, or else TOUCHED_NOTHING. */
int lcdsim_execute(struct lcdsim_controller *c, u8 instruction)
{
	bool was_on = c->display;

	c->under_way |= fls(instruction) != 6;

	/* The highest bit that is set names the instruction. */
	switch (fls(instruction)) {
	case 1:
		clear(c);
		return TOUCHED_ALL;
	case 2:
		return home(c);
	case 3:
		c->increment = instruction & 2;
		c->shift_on_write = instruction & 1;
		break;
	case 4:
		c->display = instruction & 4;
		c->cursor = instruction & 2;
		c->blink = instruction & 1;
		return c->display == was_on ? TOUCHED_NOTHING : TOUCHED_ALL;
	case 5:
		/* In an ST7032's second table this sets the bias and the oscillator instead. */
		return c->second_table ? TOUCHED_NOTHING : shift(c, instruction);
	case 6:
		set_function(c, instruction);
		return TOUCHED_ALL;
	case 7:
		if (c->second_table) {
			set_drive(c, instruction);
			return TOUCHED_ALL;
		}
		set_address(c, true, instruction & 0x3f);
		break;
	case 8:
		set_address(c, false, carry_over(c, instruction & 0x7f));
		break;
	}
	return TOUCHED_NOTHING;
}

/* Writes a data byte. Returns the cell that was written, or one of TOUCHED_*. */
int lcdsim_store(struct lcdsim_controller *c, u8 byte)
{
	int touched = lcdsim_cell_at(c, c->address);

	/* The byte passes through the data register, so a read straight afterwards returns it. */
	c->data = byte;
	c->under_way = true;

	if (c->in_icons)
		return TOUCHED_NOTHING;
	if (c->in_cgram) {
		touched = c->cgram[c->address] == byte ? TOUCHED_NOTHING : TOUCHED_ALL;
		c->cgram[c->address] = byte;
	} else {
		if (touched >= 0)
			c->cells[touched] = byte;
		if (c->shift_on_write) {
			step_display(c, c->increment);
			touched = TOUCHED_ALL;
		}
	}
	step_address(c, c->increment);
	return touched;
}

/* After a read of the data register, the controller steps the address and refills the register. */
void lcdsim_fetch_next(struct lcdsim_controller *c)
{
	step_address(c, c->increment);
	fetch(c);
}
