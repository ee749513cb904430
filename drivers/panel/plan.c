// SPDX-License-Identifier: GPL-2.0
/*
 * Works out the fewest bytes that take a controller from its shadow, which is what it
 * holds, to a frame. They come in an order in which nothing flickers.
 */

#include <linux/string.h>

#include "plan.h"

/*
 * Where an update leaves the address counter if it would otherwise be unknown or in CGRAM.
 * The address mixes ones and zeroes, so that a dead bus does not read as the same.
 */
#define PARKING_CELL	0x25

/**
 * struct planner - the arguments that every step of planning needs
 * @plan: the plan so far
 * @shadow: what the controller will hold once that much has been sent
 * @frame: what the panel should show
 * @codes: this controller's part of the frame's DDRAM
 */
struct planner {
	struct lcd1602_plan *plan;
	struct lcd1602_shadow *shadow;
	const struct lcd1602_frame *frame;
	const u8 *codes;
};

/* Makes the next update write everything. */
void lcd1602_shadow_forget(struct lcd1602_shadow *shadow)
{
	memset(shadow->stale, true, sizeof(shadow->stale));
	shadow->position = -1;
	shadow->function = 0;
	shadow->control = 0;
}

/* The instruction that points the address counter at a position. */
u8 lcd1602_address_instruction(const struct lcd1602_shadow *shadow, unsigned int position)
{
	if (position >= LCD1602_CGRAM_START)
		return HD44780_SET_CGRAM | (position - LCD1602_CGRAM_START);

	return HD44780_SET_DDRAM |
	       hd44780_cell_address(position, shadow->function & HD44780_FUNCTION_TWO_LINES);
}

/* The address counter as a read of the status would give it, or %LCD1602_NO_ADDRESS. */
u8 lcd1602_shadow_address(const struct lcd1602_shadow *shadow)
{
	if (shadow->position < 0)
		return LCD1602_NO_ADDRESS;
	if (shadow->position >= LCD1602_CGRAM_START)
		return shadow->position - LCD1602_CGRAM_START;

	return lcd1602_address_instruction(shadow, shadow->position) & HD44780_STATUS_ADDRESS;
}

/* Adds a word to the plan, once the shadow shows its effect on the address counter. */
static void plan_word(struct planner *p, u16 word)
{
	p->plan->words[p->plan->count++] = word;
	p->plan->addresses[p->plan->count] = lcd1602_shadow_address(p->shadow);
}

static void plan_control(struct planner *p, u8 control)
{
	if (p->shadow->control != control)
		plan_word(p, control);
	p->shadow->control = control;
}

static void plan_address(struct planner *p, int position)
{
	if (p->shadow->position == position)
		return;

	p->shadow->position = position;
	plan_word(p, lcd1602_address_instruction(p->shadow, position));
}

static bool needs_writing(const struct planner *p, unsigned int position, u8 byte)
{
	return p->shadow->stale[position] || p->shadow->ram[position] != byte;
}

static void plan_byte(struct planner *p, int position, u8 byte)
{
	struct lcd1602_shadow *shadow = p->shadow;
	int next = position + 1;

	if (!needs_writing(p, position, byte))
		return;

	/* The cursor follows the address counter. Hide it, unless this looks like typing. */
	if (shadow->position != position || shadow->ram[position] == byte)
		plan_control(p, shadow->control & ~HD44780_CONTROL_CURSOR);

	plan_address(p, position);
	shadow->ram[position] = byte;
	shadow->stale[position] = false;

	/* Clones disagree on where the counter goes from the end of a line. */
	if (next == HD44780_LINE_CELLS || next == HD44780_CELLS || next == LCD1602_RAM_SIZE)
		next = -1;
	shadow->position = next;
	plan_word(p, HD44780_DATA | byte);
}

static void load_slots(struct planner *p, u8 slots)
{
	unsigned int i;

	for (i = 0; slots && i < HD44780_CGRAM_SIZE; i++) {
		if (slots & BIT(i / HD44780_SLOT_SIZE))
			plan_byte(p, LCD1602_CGRAM_START + i, p->frame->cgram[i]);
	}
}

/* The mask of CGRAM slots that a character code shows. */
static u8 slots_of(const struct planner *p, u8 code)
{
	return hd44780_code_slots(code, lcd1602_frame_tall(p->frame));
}

/*
 * The CGRAM slots that are about to get another glyph while a cell still shows the old
 * one. A user's glyph that is redefined does not count: its cells are meant to change.
 */
static u8 contested_slots(const struct planner *p)
{
	const struct lcd1602_shadow *shadow = p->shadow;
	u8 changing = 0, shown = 0;
	unsigned int i;

	if (!p->frame->slots)
		return 0;

	for (i = 0; i < HD44780_CGRAM_SIZE; i++) {
		if (shadow->ram[LCD1602_CGRAM_START + i] != p->frame->cgram[i])
			changing |= slots_of(p, i / HD44780_SLOT_SIZE);
	}

	for (i = 0; i < HD44780_CELLS; i++)
		shown |= slots_of(p, shadow->ram[i]);

	return changing & shown & p->frame->slots & ~(shadow->user_slots & p->frame->user_slots);
}

/* Gives each cell that shows one of @slots its new character, or a blank if that is one too. */
static void vacate_slots(struct planner *p, u8 slots)
{
	unsigned int i;

	for (i = 0; slots && i < HD44780_CELLS; i++) {
		if (slots & slots_of(p, p->shadow->ram[i]))
			plan_byte(p, i, slots & slots_of(p, p->codes[i]) ? ' ' : p->codes[i]);
	}
}

/**
 * lcd1602_plan_update() - plan an update of one controller
 * @plan: receives it
 * @shadow: what the controller holds; becomes what it will hold afterwards
 * @frame: what it should hold
 * @controller: which of the frame's controllers it is
 *
 * At no point of the plan does a cell show anything but its old character, its
 * new one, or (when CGRAM is full) a blank. Afterwards the address counter is
 * at a known cell.
 */
void lcd1602_plan_update(struct lcd1602_plan *plan, struct lcd1602_shadow *shadow,
			 const struct lcd1602_frame *frame, unsigned int controller)
{
	struct planner p = {
		.plan = plan,
		.shadow = shadow,
		.frame = frame,
		.codes = &frame->ddram[controller * HD44780_CELLS],
	};
	u8 control = frame->control, contested;
	unsigned int i;

	plan->count = 0;
	plan->addresses[0] = lcd1602_shadow_address(shadow);
	if (frame->cursor / HD44780_CELLS != controller)
		control &= ~HD44780_CONTROL_CURSOR;

	/* The display and the cursor go off before the changes, and come on after them. */
	plan_control(&p, shadow->control & control);

	if (shadow->function != frame->function) {
		shadow->function = frame->function;
		shadow->position = -1;
		plan_word(&p, frame->function);
		/* The cells of the second line have other addresses now. */
		memset(shadow->stale, true, HD44780_CELLS);
	}

	contested = contested_slots(&p);
	load_slots(&p, frame->slots & ~contested);
	vacate_slots(&p, contested);
	load_slots(&p, contested);
	shadow->user_slots = frame->user_slots;

	/* Most cells stay as they are. Testing that here saves a call for each. */
	for (i = 0; i < HD44780_CELLS; i++) {
		if (needs_writing(&p, i, p.codes[i]))
			plan_byte(&p, i, p.codes[i]);
	}

	if (control & HD44780_CONTROL_CURSOR)
		plan_address(&p, frame->cursor % HD44780_CELLS);
	else if (shadow->position < 0 || shadow->position >= LCD1602_CGRAM_START)
		plan_address(&p, PARKING_CELL);

	plan_control(&p, control);
}
