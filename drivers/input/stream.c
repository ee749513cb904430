// SPDX-License-Identifier: GPL-2.0
/*
 * The dialect of serial LCD backpacks: the controller's own instructions and data bytes.
 * They act on the screen and never reach the bus, so they cannot upset the controller.
 */

#include "../base/rom.h"
#include "dialects.h"

static void set_ddram_address(struct lcd1602_screen *screen, unsigned int address)
{
	unsigned int length = lcd1602_screen_line_length(screen);
	unsigned int cell = address;
	u8 row, column;

	/* An address past a line's end is the start of the next line. */
	if (length == HD44780_LINE_CELLS && address >= HD44780_SECOND_LINE)
		cell = length + address - HD44780_SECOND_LINE;
	else if (address > length)
		cell = length;
	if (cell >= HD44780_CELLS)
		cell = 0;

	lcd1602_layout_locate(&screen->layout, cell, &row, &column);
	lcd1602_cursor_place(screen, row, column);
}

static void step_cgram(struct lcd1602_stream *stream, int by)
{
	stream->cgram_address = (u8)(stream->cgram_address + by) % HD44780_CGRAM_SIZE;
}

static void run_shift(struct lcd1602_stream *stream, struct lcd1602_screen *screen, u8 code)
{
	int by = code & HD44780_SHIFT_RIGHT ? 1 : -1;

	if (code & HD44780_SHIFT_DISPLAY)
		lcd1602_cells_shift(screen, -by);
	else if (stream->in_cgram)
		step_cgram(stream, by);
	else
		lcd1602_cursor_step(screen, by);
}

/* An instruction's highest set bit says which it is. */
static void run_instruction(struct lcd1602_stream *stream, struct lcd1602_screen *screen, u8 code)
{
	if (code & HD44780_SET_DDRAM) {
		stream->in_cgram = false;
		set_ddram_address(screen, code - HD44780_SET_DDRAM);
	} else if (code & HD44780_SET_CGRAM) {
		stream->in_cgram = true;
		stream->cgram_address = code - HD44780_SET_CGRAM;
	} else if (code & HD44780_FUNCTION) {
		lcd1602_screen_set_mode(screen, LCD1602_MODE_TWO_LINES,
					code & HD44780_FUNCTION_TWO_LINES);
		lcd1602_screen_set_mode(screen, LCD1602_MODE_TALL_FONT,
					code & HD44780_FUNCTION_TALL);
	} else if (code & HD44780_SHIFT) {
		run_shift(stream, screen, code);
	} else if (code & HD44780_CONTROL) {
		lcd1602_screen_set_mode(screen, LCD1602_MODE_DISPLAY,
					code & HD44780_CONTROL_DISPLAY);
		lcd1602_screen_set_mode(screen, LCD1602_MODE_UNDERLINE,
					code & HD44780_CONTROL_UNDERLINE);
		lcd1602_screen_set_mode(screen, LCD1602_MODE_BLINK, code & HD44780_CONTROL_BLINK);
	} else if (code & HD44780_ENTRY) {
		lcd1602_screen_set_mode(screen, LCD1602_MODE_RIGHT_TO_LEFT,
					!(code & HD44780_ENTRY_INCREMENT));
		lcd1602_screen_set_mode(screen, LCD1602_MODE_SHIFT_ON_WRITE,
					code & HD44780_ENTRY_SHIFT);
	} else if (code & HD44780_HOME) {
		stream->in_cgram = false;
		lcd1602_screen_home(screen);
	} else if (code & HD44780_CLEAR) {
		stream->in_cgram = false;
		lcd1602_screen_set_mode(screen, LCD1602_MODE_RIGHT_TO_LEFT, false);
		lcd1602_screen_clear(screen);
	}
}

static void write_data(struct lcd1602_stream *stream, struct lcd1602_screen *screen, u8 byte)
{
	if (stream->in_cgram) {
		lcd1602_glyph_write(screen, stream->cgram_address, byte);
		step_cgram(stream, screen->modes & LCD1602_MODE_RIGHT_TO_LEFT ? -1 : 1);
	} else {
		lcd1602_cursor_put(screen, lcd1602_rom_char(screen->layout.rom, byte));
	}
}

void lcd1602_stream_feed(struct lcd1602_stream *stream, struct lcd1602_screen *screen, u8 byte)
{
	u8 prefix = stream->prefix;

	stream->prefix = 0;
	if (prefix == LCD1602_STREAM_INSTRUCTION)
		run_instruction(stream, screen, byte);
	else if (prefix == LCD1602_STREAM_BACKLIGHT)
		lcd1602_screen_set_brightness(screen, byte);
	else if (byte == LCD1602_STREAM_INSTRUCTION || byte == LCD1602_STREAM_BACKLIGHT)
		stream->prefix = byte;
	else
		write_data(stream, screen, byte);
}
