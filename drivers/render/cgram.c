// SPDX-License-Identifier: GPL-2.0
/*
 * Loads the shapes that slots.c has chosen into a frame's CGRAM, and points the
 * cells at them. A glyph costs eight bytes on the bus, so it stays where it is
 * for as long as it is wanted.
 *
 * A glyph takes one slot of CGRAM, or two with the 5x10 font.
 */

#include <linux/errno.h>
#include <linux/string.h>

#include "../base/rom.h"
#include "render.h"

/* Values in the table that gives a character code for each chosen shape. */
#define NOT_WANTED	0xff
#define NOT_PLACED	0xfe

static u8 *glyph_rows(struct lcd1602_frame *frame, const struct lcd1602_screen *screen,
		      unsigned int glyph)
{
	return &frame->cgram[lcd1602_glyph_code(screen, glyph) * HD44780_SLOT_SIZE];
}

/* Returns the glyph that has these dots from an earlier frame, or -ENOENT. */
static int find_glyph(struct lcd1602_frame *frame, const struct lcd1602_screen *screen,
		      const u8 *rows)
{
	unsigned int glyph;

	for (glyph = 0; glyph < lcd1602_glyph_count(screen); glyph++) {
		if (!(frame->user_slots & lcd1602_glyph_slots(screen, glyph)) &&
		    !memcmp(glyph_rows(frame, screen, glyph), rows, lcd1602_glyph_height(screen)))
			return glyph;
	}

	return -ENOENT;
}

/* Returns a glyph outside the mask @taken, or -1. It starts at the top, as users start at 0. */
static int find_free_glyph(const struct lcd1602_screen *screen, u8 taken)
{
	int glyph = lcd1602_glyph_count(screen);

	while (glyph-- && (taken & lcd1602_glyph_slots(screen, glyph)))
		;

	return glyph;
}

/* Returns the glyph that now has these dots, or -1 if every slot is in use. */
static int load_glyph(struct lcd1602_frame *frame, const struct lcd1602_screen *screen,
		      const u8 *rows, u8 old_slots)
{
	/* To reuse a slot that the panel still shows, its cells must be blanked first. */
	int glyph = find_free_glyph(screen, frame->slots | old_slots);

	if (glyph < 0)
		glyph = find_free_glyph(screen, frame->slots);
	if (glyph >= 0)
		memcpy(glyph_rows(frame, screen, glyph), rows, lcd1602_glyph_height(screen));

	return glyph;
}

/* Gives a slot to each shape that is NOT_PLACED in @codes, and notes its character code there. */
static void place_shapes(struct lcd1602_frame *frame, const struct lcd1602_screen *screen,
			 u8 old_slots, u8 *codes)
{
	unsigned int load, i;

	/* First claim those that are in CGRAM already, so that loading overwrites none of them. */
	for (load = 0; load <= 1; load++) {
		for (i = 0; i < frame->choice.count; i++) {
			u8 rows[HD44780_TALL_ROWS] = { };
			int glyph;

			if (codes[i] != NOT_PLACED)
				continue;

			lcd1602_font_draw(frame->choice.shapes[i], rows);
			glyph = load ? load_glyph(frame, screen, rows, old_slots) :
				       find_glyph(frame, screen, rows);
			if (glyph < 0)
				continue;

			codes[i] = lcd1602_glyph_code(screen, glyph);
			frame->slots |= lcd1602_glyph_slots(screen, glyph);
		}
	}
}

/* Marks the shapes that need a slot in this frame as NOT_PLACED in @codes. */
static void mark_wanted_shapes(const struct lcd1602_choice *choice,
			       const struct lcd1602_screen *screen, u8 *codes)
{
	const struct lcd1602_layout *layout = &screen->layout;
	unsigned int row, column;

	/* If all of them fit they are loaded at once, and scrolling then sends no glyphs. */
	if (choice->count <= choice->room) {
		memset(codes, NOT_PLACED, choice->count);
		return;
	}

	memset(codes, NOT_WANTED, choice->count);
	for (row = 0; row < layout->rows; row++) {
		for (column = 0; column < layout->columns; column++) {
			unsigned int cell = lcd1602_layout_cell(layout, row, column);
			u32 ch = lcd1602_cells_shifted(screen, cell);
			int index = lcd1602_slots_find(choice, layout->rom, &ch);

			if (index >= 0)
				codes[index] = NOT_PLACED;
		}
	}
}

static void show_row(struct lcd1602_frame *frame, const struct lcd1602_screen *screen,
		     unsigned int row, const u8 *codes)
{
	const struct lcd1602_layout *layout = &screen->layout;
	bool has_hebrew = false;
	unsigned int column;

	for (column = 0; column < layout->columns; column++) {
		unsigned int cell = lcd1602_layout_cell(layout, row, column);
		u32 ch = lcd1602_cells_shifted(screen, cell);
		int index;

		if (lcd1602_in_every_rom(ch))
			continue;

		has_hebrew |= lcd1602_is_hebrew(ch);
		index = lcd1602_slots_find(&frame->choice, layout->rom, &ch);
		if (index >= 0 && codes[index] < HD44780_SLOTS) {
			frame->ddram[cell] = codes[index];
			frame->font_chars[codes[index]] = ch;
		}
	}

	/* In right-to-left mode the cursor has laid the text out from the right already. */
	if (has_hebrew && !(screen->modes & LCD1602_MODE_RIGHT_TO_LEFT))
		lcd1602_hebrew_reorder(frame, screen, row);
}

/**
 * lcd1602_cgram_use_font() - draw the characters that the ROM lacks, as far as the slots go
 * @frame: a frame that has the user's glyphs, and ROM codes in place of those characters
 * @screen: what it should show
 * @old_slots: the mask of the slots that the previous frame used
 */
void lcd1602_cgram_use_font(struct lcd1602_frame *frame, const struct lcd1602_screen *screen,
			    u8 old_slots)
{
	u8 codes[LCD1602_MAX_DEMANDS];
	unsigned int room = 0, i;

	for (i = 0; i < lcd1602_glyph_count(screen); i++)
		room += !(frame->user_slots & lcd1602_glyph_slots(screen, i));

	lcd1602_slots_choose(&frame->choice, screen, room);
	mark_wanted_shapes(&frame->choice, screen, codes);
	place_shapes(frame, screen, old_slots, codes);
	for (i = 0; i < screen->layout.rows; i++)
		show_row(frame, screen, i, codes);
}
