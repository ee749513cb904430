// SPDX-License-Identifier: GPL-2.0
/* Turns the screen's characters into ROM codes and CGRAM glyphs. */

#include <linux/errno.h>
#include <linux/string.h>

#include "../base/rom.h"
#include "font.h"
#include "frame.h"
#include "hebrew.h"

static int exact_code(const struct lcd1602_screen *screen, u32 ch)
{
	const struct lcd1602_layout *layout = &screen->layout;
	u32 code = ch - LCD1602_RAW_BASE;

	if (code > 0xff)
		return lcd1602_rom_code(layout->rom, ch);

	/* Programs use these for their glyphs, so as to avoid a NUL. */
	if (layout->no_aliases && code >= HD44780_SLOTS &&
	    code < HD44780_CGRAM_CODES - layout->lost_slots)
		return code - HD44780_SLOTS;

	return code;
}

static u8 plain_code(const struct lcd1602_screen *screen, u32 ch)
{
	int code = lcd1602_rom_substitute(screen->layout.rom, ch);

	return code < 0 ? '?' : code;
}

static u8 *glyph_rows(struct lcd1602_frame *frame, u8 code)
{
	return &frame->cgram[code * HD44780_SLOT_SIZE];
}

/* A slot that holds these dots already, perhaps for another character. */
static int find_glyph(struct lcd1602_frame *frame, const struct lcd1602_screen *screen,
		      const u8 *rows)
{
	unsigned int glyph;

	for (glyph = 0; glyph < lcd1602_glyph_count(screen); glyph++) {
		if (!(frame->user_slots & lcd1602_glyph_slots(screen, glyph)) &&
		    !memcmp(glyph_rows(frame, lcd1602_glyph_code(screen, glyph)), rows,
			    lcd1602_glyph_height(screen)))
			return glyph;
	}

	return -ENOENT;
}

/* From the top down, as users number their own glyphs from 0 up. */
static int free_glyph(const struct lcd1602_screen *screen, u8 taken)
{
	int glyph = lcd1602_glyph_count(screen);

	while (glyph-- && (taken & lcd1602_glyph_slots(screen, glyph)))
		;

	return glyph;
}

static int load_glyph(struct lcd1602_frame *frame, const struct lcd1602_screen *screen,
		      const u8 *rows, u8 old_slots)
{
	/* A slot that the panel is still showing costs more to reuse. */
	int glyph = free_glyph(screen, frame->slots | old_slots);

	if (glyph < 0)
		glyph = free_glyph(screen, frame->slots);
	if (glyph >= 0)
		memcpy(glyph_rows(frame, lcd1602_glyph_code(screen, glyph)), rows,
		       lcd1602_glyph_height(screen));

	return glyph;
}

/*
 * Gives a slot to each shape of the choice that is in the mask @wanted, and puts its
 * character code in @codes. Returns the mask of those that got one.
 */
static u64 place_shapes(struct lcd1602_frame *frame, const struct lcd1602_screen *screen,
			u8 old_slots, u64 wanted, u8 *codes)
{
	unsigned int load, i;
	u64 placed = 0;

	/* First find those that are in CGRAM already, so that loading overwrites none of them. */
	for (load = 0; load <= 1; load++) {
		for (i = 0; i < frame->choice.count; i++) {
			u8 rows[HD44780_TALL_ROWS] = { };
			int glyph;

			if (!((wanted & ~placed) >> i & 1))
				continue;

			lcd1602_font_draw(frame->choice.shapes[i], rows);
			glyph = load ? load_glyph(frame, screen, rows, old_slots) :
				       find_glyph(frame, screen, rows);
			if (glyph < 0)
				continue;

			placed |= 1ULL << i;
			codes[i] = lcd1602_glyph_code(screen, glyph);
			frame->slots |= lcd1602_glyph_slots(screen, glyph);
		}
	}

	return placed;
}

/* Returns the mask of the choice's shapes that some visible cell shows. */
static u64 shapes_in_view(const struct lcd1602_choice *choice, const struct lcd1602_screen *screen)
{
	const struct lcd1602_layout *layout = &screen->layout;
	unsigned int row, column;
	u64 mask = 0;

	for (row = 0; row < layout->rows; row++) {
		for (column = 0; column < layout->columns; column++) {
			unsigned int cell = lcd1602_layout_cell(layout, row, column);
			u32 ch = lcd1602_cells_shifted(screen, cell);
			int index = lcd1602_slots_find(choice, layout->rom, &ch);

			if (index >= 0)
				mask |= 1ULL << index;
		}
	}

	return mask;
}

/* Replaces the visible substitutes by glyphs of the font, as far as the slots go. */
static void use_font(struct lcd1602_frame *frame, const struct lcd1602_screen *screen, u8 old_slots)
{
	const struct lcd1602_layout *layout = &screen->layout;
	struct lcd1602_choice *choice = &frame->choice;
	unsigned int room = 0, row, i;
	u8 codes[LCD1602_MAX_DEMANDS];
	u64 wanted, placed;

	for (i = 0; i < lcd1602_glyph_count(screen); i++)
		room += !(frame->user_slots & lcd1602_glyph_slots(screen, i));
	lcd1602_slots_choose(choice, screen, room);

	/* Shapes that all fit are loaded at once, so that scrolling need send no glyphs. */
	wanted = choice->count <= room ? ~0ULL : shapes_in_view(choice, screen);
	placed = place_shapes(frame, screen, old_slots, wanted, codes);

	for (row = 0; row < layout->rows; row++) {
		bool hebrew = false;

		for (i = 0; i < layout->columns; i++) {
			unsigned int cell = lcd1602_layout_cell(layout, row, i);
			u32 ch = lcd1602_cells_shifted(screen, cell);
			int index;

			if (lcd1602_in_every_rom(ch))
				continue;

			hebrew |= lcd1602_is_hebrew(ch);
			index = lcd1602_slots_find(choice, layout->rom, &ch);
			if (index >= 0 && (placed >> index & 1))
				frame->ddram[cell] = codes[index];
		}

		/* In that mode the writer has turned it round already. */
		if (hebrew && !(screen->modes & LCD1602_MODE_RIGHT_TO_LEFT))
			lcd1602_hebrew_turn(frame, screen, row);
	}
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

/**
 * lcd1602_frame_render() - make the next frame
 * @frame: the previous one, or zeroes
 * @screen: what it should show
 *
 * Glyphs of the font stay in their slots for as long as they are chosen, and
 * the user's slots, defined or merely shown, always go to the user.
 */
void lcd1602_frame_render(struct lcd1602_frame *frame, const struct lcd1602_screen *screen)
{
	bool tall = lcd1602_screen_tall(screen);
	u8 old_slots = frame->slots, user = 0;
	bool substituted = false, after_text = false;
	unsigned int i;

	render_modes(frame, screen);

	for (i = 0; i < screen->layout.controllers * HD44780_CELLS; i++) {
		u32 ch = lcd1602_cells_shifted(screen, i);
		int code;

		if (lcd1602_in_every_rom(ch)) {
			frame->ddram[i] = ch;
			after_text |= ch != ' ';
			continue;
		}

		/* NULs that pad a text need not cost a slot. */
		if (!lcd1602_cells_is_void(screen, ch))
			after_text = true;
		else if (after_text)
			ch = ' ';

		code = exact_code(screen, ch);
		substituted |= code < 0;
		frame->ddram[i] = code < 0 ? plain_code(screen, ch) : code;
		user |= hd44780_code_slots(frame->ddram[i], tall);
	}

	/* Scrolling text claims its glyphs while they are out of view too, and keeps the font's. */
	for (i = 0; i < screen->scrollers.used; i++) {
		u32 ch = screen->scrollers.text[i];

		if (ch - LCD1602_RAW_BASE >= HD44780_CGRAM_CODES)
			substituted |= !lcd1602_in_every_rom(ch);
		else if (!lcd1602_cells_is_void(screen, ch))
			user |= hd44780_code_slots(exact_code(screen, ch), tall);
	}

	for (i = 0; i < HD44780_SLOTS; i++) {
		if (screen->user_slots & hd44780_code_slots(i, tall))
			user |= BIT(i);
		if (user & BIT(i))
			memcpy(glyph_rows(frame, i), &screen->cgram[i * HD44780_SLOT_SIZE],
			       HD44780_SLOT_SIZE);
	}

	frame->user_slots = user;
	frame->slots = user;
	if (substituted) {
		use_font(frame, screen, old_slots);
	} else {
		frame->choice.count = 0;
		frame->choice.scroll_hash = 0;
	}
}
