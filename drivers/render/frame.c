// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Rendering
 *
 * A screen holds Unicode characters. A controller holds one byte for each cell,
 * which selects a character of its ROM or one of the eight glyphs in its CGRAM.
 * This folder turns a screen into a frame, which is those bytes and glyphs:
 *
 * 1. frame.c gives each cell the ROM's code for its character, or else for the
 *    best replacement that the ROM has, and copies in the user's glyphs.
 * 2. slots.c chooses which of the replaced characters are drawn from the
 *    driver's font (font.c and font.txt), in the slots that the user leaves.
 * 3. cgram.c loads those shapes into slots, and points the cells at them.
 * 4. hebrew.c reverses the runs of right-to-left text.
 *
 * Without CONFIG_LCD1602_FONT there is only the first step.
 *
 * Each frame is made over the previous one, so that glyphs stay in their slots.
 * Nothing here locks, sleeps or allocates.
 */

#include <linux/string.h>

#include "../base/rom.h"
#include "frame.h"
#include "render.h"

/* Returns the code that shows a character itself, or -ENOENT if the ROM lacks it. */
static int exact_code(const struct lcd1602_screen *screen, u32 ch)
{
	const struct lcd1602_layout *layout = &screen->layout;
	u32 code = ch - LCD1602_RAW_BASE;

	if (code > 0xff)
		return lcd1602_rom_code(layout->rom, ch);

	/*
	 * Programs write codes 8 to 15 for glyphs 0 to 7, to avoid a NUL in a string.
	 * An ST7032 has ROM characters there, so the driver supplies the aliases.
	 */
	if (layout->no_aliases && code >= HD44780_SLOTS &&
	    code < HD44780_CGRAM_CODES - layout->lost_slots)
		return code - HD44780_SLOTS;

	return code;
}

static u8 replacement_code(const struct lcd1602_screen *screen, u32 ch)
{
	int code = lcd1602_rom_substitute(screen->layout.rom, ch);

	return code < 0 ? '?' : code;
}

static void render_modes(struct lcd1602_frame *frame, const struct lcd1602_screen *screen)
{
	frame->function = HD44780_FUNCTION | screen->layout.font_table;
	if (screen->layout.bus_width == 8)
		frame->function |= HD44780_FUNCTION_8BIT;
	if (screen->modes & LCD1602_MODE_TWO_LINES)
		frame->function |= HD44780_FUNCTION_TWO_LINES;
	if (lcd1602_screen_tall(screen))
		frame->function |= HD44780_FUNCTION_TALL;

	frame->control = HD44780_CONTROL;
	if (screen->modes & LCD1602_MODE_DISPLAY)
		frame->control |= HD44780_CONTROL_DISPLAY;
	if (screen->modes & LCD1602_MODE_UNDERLINE)
		frame->control |= HD44780_CONTROL_UNDERLINE;
	if (screen->modes & LCD1602_MODE_BLINK)
		frame->control |= HD44780_CONTROL_BLINK;

	frame->cursor = lcd1602_cells_rotate(screen, lcd1602_cursor_cell(screen), -screen->shift);
}

/*
 * Gives each cell a code, and adds the slots that the codes show to the user's.
 * Returns whether the ROM lacks any of the characters.
 */
static bool render_cells(struct lcd1602_frame *frame, const struct lcd1602_screen *screen)
{
	bool lacking = false, after_text = false;
	unsigned int i;

	for (i = 0; i < screen->layout.controllers * HD44780_CELLS; i++) {
		u32 ch = lcd1602_cells_shifted(screen, i);
		int code;

		if (lcd1602_in_every_rom(ch)) {
			frame->ddram[i] = ch;
			after_text |= ch != ' ';
			continue;
		}

		/* NULs that only pad a text become blanks, which leaves slot 0 to the font. */
		if (!lcd1602_cells_is_void(screen, ch))
			after_text = true;
		else if (after_text)
			ch = ' ';

		code = exact_code(screen, ch);
		lacking |= code < 0;
		frame->ddram[i] = code < 0 ? replacement_code(screen, ch) : code;
		frame->user_slots |= hd44780_code_slots(frame->ddram[i], lcd1602_frame_tall(frame));
	}

	return lacking;
}

/*
 * Scrolling text keeps its slots while its glyphs are out of view. This adds the user's
 * glyphs in it to the user's slots, and returns whether the rest may need the font.
 */
static bool reserve_for_scrolling(struct lcd1602_frame *frame, const struct lcd1602_screen *screen)
{
	bool needs_font = false;
	unsigned int i;

	for (i = 0; i < screen->scrollers.used; i++) {
		u32 ch = screen->scrollers.text[i];

		if (ch - LCD1602_RAW_BASE >= HD44780_CGRAM_CODES)
			needs_font |= !lcd1602_in_every_rom(ch);
		else if (!lcd1602_cells_is_void(screen, ch))
			frame->user_slots |= hd44780_code_slots(exact_code(screen, ch),
								lcd1602_frame_tall(frame));
	}

	return needs_font;
}

static void copy_user_glyphs(struct lcd1602_frame *frame, const struct lcd1602_screen *screen)
{
	unsigned int slot;

	for (slot = 0; slot < HD44780_SLOTS; slot++) {
		unsigned int address = slot * HD44780_SLOT_SIZE;

		if (screen->user_slots & hd44780_code_slots(slot, lcd1602_frame_tall(frame)))
			frame->user_slots |= BIT(slot);
		if (frame->user_slots & BIT(slot))
			memcpy(&frame->cgram[address], &screen->cgram[address], HD44780_SLOT_SIZE);
	}
}

/**
 * lcd1602_frame_render() - make the next frame
 * @frame: the previous frame, or zeroes; becomes the new frame
 * @screen: what it should show
 *
 * A slot goes to the user if the user has defined its glyph, or if a cell shows
 * it. The font gets the others.
 */
void lcd1602_frame_render(struct lcd1602_frame *frame, const struct lcd1602_screen *screen)
{
	u8 old_slots = frame->slots;
	bool needs_font;

	frame->user_slots = 0;
	memset(frame->font_chars, 0, sizeof(frame->font_chars));
	render_modes(frame, screen);
	needs_font = render_cells(frame, screen);
	needs_font |= reserve_for_scrolling(frame, screen);
	copy_user_glyphs(frame, screen);
	frame->slots = frame->user_slots;

	if (IS_ENABLED(CONFIG_LCD1602_FONT) && needs_font) {
		lcd1602_cgram_use_font(frame, screen, old_slots);
	} else {
		frame->choice.count = 0;
		frame->choice.scroll_hash = 0;
	}
}
