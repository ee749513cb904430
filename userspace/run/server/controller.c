// SPDX-License-Identifier: MIT
/*
 * The HD44780. The model has an address counter of its own, because the driver's cursor is shared
 * and another writer could move it between two calls. A "cell" is an index into the 80 bytes of
 * DDRAM: the first line, and then the second.
 *
 * Many programs clear the panel and slowly draw much the same text again, which would blink. So
 * text is drawn at once, but a clear is held back: the cells that have not been written again
 * are blanked when the program pauses, writes a cell twice, or turns out to have another text.
 * Switching the display off is held back with it, for programs that start the panel afresh.
 *
 * The driver clears, shifts and switches off a whole panel. So each half of a 40x4 does those
 * three by drawing its rows again.
 */
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <time.h>
#include <unistd.h>

#include "models.h"

#define LINE_CELLS	40
#define CELLS		80
#define SECOND_LINE	0x40
#define CGRAM_SIZE	64
#define IN_DDRAM	(-1)
#define CURSOR		(LCD1602_MODE_UNDERLINE | LCD1602_MODE_BLINK)
/* In what is written to the device, this byte comes before an instruction. */
#define STREAM_INSTRUCTION	0xfe

/* An instruction's highest bit that is set says which one it is. */
#define SET_DDRAM_ADDRESS	0x80
#define SET_CGRAM_ADDRESS	0x40
#define FUNCTION_SET		0x20
#define SHIFT			0x10
#define DISPLAY_CONTROL		0x08
#define ENTRY_MODE		0x04
#define HOME			0x02

/* A hold ends after a pause this long. A different text gets no longer than this in all. */
#define PAUSE_MS	150
/* The same text gets this long, which is enough for a shell script that calls i2cset. */
#define LIMIT_MS	10000
/* More instructions than this between two characters count as a pause. A start-up has fewer. */
#define MAX_IDLE	16

struct place {
	__u8 row;		/* from the controller's first */
	__u8 column;
};

struct controller {
	struct target *target;
	struct controller *next;
	struct place places[CELLS];
	int cells;		/* that have a place */
	bool is_half;
	int top_row;
	bool has_two_lines;

	__u8 ddram[CELLS];
	int cell;
	int cgram_address;	/* or IN_DDRAM */
	int step;		/* the entry mode: I/D as 1 or -1, and S */
	bool shifts_on_write;
	int shift;
	unsigned int modes;	/* LCD1602_MODE_DISPLAY and CURSOR, as the panel has them */

	struct {
		bool has_clear;
		bool has_display_off;
		bool is_stale[CELLS];	/* cleared, but still on the glass */
		__u8 before[CELLS];
		/* Rises for a character that comes again. Below 0, the text counts as new. */
		int likeness;
		int idle;	/* instructions since the last character */
		long long began_ms;
		long long touched_ms;
	} hold;
};

static struct controller *controllers;

static long long milliseconds(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

static void add_places(struct controller *controller, int row, int column, int count)
{
	for (int i = 0; i < count && controller->cells < CELLS; i++)
		controller->places[controller->cells++] = (struct place){ row, column + i };
}

static void find_places(struct controller *controller, const struct lcd1602_info *info)
{
	static const int order[] = { 0, 2, 1, 3 };

	if (controller->is_half) {
		add_places(controller, 0, 0, LINE_CELLS);
		add_places(controller, 1, 0, LINE_CELLS);
	} else if (info->rows > 1) {
		for (size_t i = 0; i < COUNT(order); i++)
			if (order[i] < info->rows)
				add_places(controller, order[i], 0, info->row_length[order[i]]);
	} else if (info->columns == 16 && controller->has_two_lines) {
		/* Most 16x1 panels are two lines of eight, side by side. */
		add_places(controller, 0, 0, 8);
		add_places(controller, 0, 48, 32);
		add_places(controller, 0, 8, 40);
	} else {
		add_places(controller, 0, 0, CELLS);
	}
}

struct controller *controller_new(struct target *target, unsigned int half)
{
	struct controller *controller = NEW(struct controller);
	struct lcd1602_modes modes = {};

	target_call(target, LCD1602_IOC_GET_MODES, &modes);
	controller->target = target;
	controller->is_half = target->info.controller_count > 1;
	controller->top_row = 2 * (int)half;
	controller->has_two_lines = modes.modes & LCD1602_MODE_TWO_LINES;
	controller->cgram_address = IN_DDRAM;
	controller->step = 1;
	controller->modes = LCD1602_MODE_DISPLAY;
	memset(controller->ddram, ' ', CELLS);
	find_places(controller, &target->info);
	controller->next = controllers;
	controllers = controller;
	return controller;
}

__u8 controller_counter(const struct controller *controller)
{
	if (controller->cgram_address != IN_DDRAM)
		return controller->cgram_address;
	if (controller->has_two_lines && controller->cell >= LINE_CELLS)
		return controller->cell - LINE_CELLS + SECOND_LINE;
	return controller->cell;
}

static int wrap(int value, int size)
{
	return (value % size + size) % size;
}

/* Where the driver has a cell. */
static struct place place_of(const struct controller *controller, int cell)
{
	struct place place = controller->places[cell];

	place.row += controller->top_row;
	if (controller->is_half)
		place.column = wrap(place.column - controller->shift, LINE_CELLS);
	return place;
}

/* Gives the driver the cells from @first up to @end, or those of them that @chosen marks. */
static void draw(const struct controller *controller, int first, int end, const bool *chosen)
{
	bool is_dark = controller->is_half && !(controller->modes & LCD1602_MODE_DISPLAY);
	struct lcd1602_text run = { .flags = LCD1602_TEXT_RAW };

	for (int cell = first; cell < end; cell++) {
		struct place place = place_of(controller, cell);

		if (chosen && !chosen[cell])
			continue;
		if (run.length &&
		    (place.row != run.row || place.column != run.column + run.length)) {
			target_call(controller->target, LCD1602_IOC_PUT_TEXT, &run);
			run.length = 0;
		}
		if (!run.length) {
			run.row = place.row;
			run.column = place.column;
		}
		run.text[run.length++] = is_dark ? ' ' : controller->ddram[cell];
	}
	if (run.length)
		target_call(controller->target, LCD1602_IOC_PUT_TEXT, &run);
}

static void put_cursor(const struct controller *controller)
{
	struct place place = place_of(controller, controller->cell);
	struct target *target = controller->target;
	__u8 move[] = { STREAM_INSTRUCTION, SET_DDRAM_ADDRESS | controller_counter(controller) };

	if (!(controller->modes & CURSOR))
		return;
	if (place.column < target->info.columns)
		target_call(target, LCD1602_IOC_SET_CURSOR,
			    &(struct lcd1602_cursor){ .row = place.row, .column = place.column });
	else if (controller->cgram_address == IN_DDRAM && target->lcd)
		/* Only the instruction stream can take the cursor off the glass. */
		outcome.is_panel_gone |= write(lcd1602_fd(target->lcd), move, sizeof(move)) < 0;
}

static void put_modes(struct target *target, unsigned int mask, unsigned int modes)
{
	target_call(target, LCD1602_IOC_SET_MODES, &(struct lcd1602_modes){ mask, modes & mask });
}

static void set_modes(struct controller *controller, unsigned int modes)
{
	bool is_switched = (controller->modes ^ modes) & LCD1602_MODE_DISPLAY;
	struct target *target = controller->target;
	struct lcd1602_cursor cursor = {};

	controller->modes = modes;
	put_cursor(controller);
	if (!controller->is_half) {
		put_modes(target, LCD1602_MODE_DISPLAY | CURSOR, modes);
		return;
	}

	if (is_switched)
		draw(controller, 0, CELLS, NULL);
	/* The panel has one cursor. Leave it alone if the other half has it. */
	target_call(target, LCD1602_IOC_GET_CURSOR, &cursor);
	if ((modes & LCD1602_MODE_DISPLAY) && (modes & CURSOR))
		put_modes(target, CURSOR, modes);
	else if ((int)cursor.row / 2 * 2 == controller->top_row)
		put_modes(target, CURSOR, 0);
	if (modes & LCD1602_MODE_DISPLAY)
		put_modes(target, LCD1602_MODE_DISPLAY, modes);
}

static bool is_holding(const struct controller *controller)
{
	return controller->hold.has_clear || controller->hold.has_display_off;
}

static void begin_hold(struct controller *controller)
{
	if (is_holding(controller))
		return;
	controller->hold.began_ms = milliseconds();
	controller->hold.touched_ms = controller->hold.began_ms;
	controller->hold.likeness = 0;
	controller->hold.idle = 0;
}

static void touch_hold(struct controller *controller)
{
	if (is_holding(controller) && controller->hold.idle <= MAX_IDLE)
		controller->hold.touched_ms = milliseconds();
}

static void finish_clear(struct controller *controller)
{
	if (controller->hold.has_clear)
		draw(controller, 0, controller->cells, controller->hold.is_stale);
	controller->hold.has_clear = false;
}

static void end_hold(struct controller *controller)
{
	finish_clear(controller);
	if (controller->hold.has_display_off)
		set_modes(controller, controller->modes & CURSOR);
	controller->hold.has_display_off = false;
}

int controllers_settle(bool all)
{
	long long soonest = -1;

	for (struct controller *each = controllers; each; each = each->next) {
		long long left;

		if (!is_holding(each))
			continue;
		left = MIN(each->hold.touched_ms + PAUSE_MS,
			   each->hold.began_ms + (each->hold.likeness < 0 ? PAUSE_MS : LIMIT_MS)) -
		       milliseconds();
		if (all || left <= 0)
			end_hold(each);
		else if (soonest < 0 || left < soonest)
			soonest = left;
	}
	return (int)soonest;
}

static void go_to_cell(struct controller *controller, int cell)
{
	controller->cgram_address = IN_DDRAM;
	controller->cell = wrap(cell, controller->cells);
	put_cursor(controller);
}

static void advance(struct controller *controller, int by)
{
	if (controller->cgram_address == IN_DDRAM)
		go_to_cell(controller, controller->cell + by);
	else
		controller->cgram_address = wrap(controller->cgram_address + by, CGRAM_SIZE);
}

/* An address past a line's end is the start of the next line. */
static int cell_at(const struct controller *controller, int address)
{
	if (!controller->has_two_lines)
		return MIN(address, CELLS);
	return address / SECOND_LINE * LINE_CELLS + MIN(address % SECOND_LINE, LINE_CELLS);
}

static void shift_by(struct controller *controller, int columns)
{
	finish_clear(controller);
	if (controller->is_half) {
		controller->shift = wrap(controller->shift + columns, LINE_CELLS);
		draw(controller, 0, CELLS, NULL);
		put_cursor(controller);
	} else {
		target_call(controller->target, LCD1602_IOC_SET_SHIFT,
			    &(struct lcd1602_shift){ .columns = columns });
	}
}

static void go_home(struct controller *controller)
{
	if (!controller->is_half)
		target_call(controller->target, LCD1602_IOC_HOME, NULL);
	else if (controller->shift)
		shift_by(controller, -controller->shift);
	go_to_cell(controller, 0);
}

/* Before the program's first text, the glass may have that of its last run. */
static void note_text_before(struct controller *controller)
{
	const struct lcd1602_info *info = &controller->target->info;
	struct lcd1602_glass glass = {};

	memcpy(controller->hold.before, controller->ddram, CELLS);
	for (int cell = 0; cell < CELLS; cell++)
		if (controller->ddram[cell] != ' ')
			return;

	target_call(controller->target, LCD1602_IOC_GET_GLASS, &glass);
	for (int cell = 0; cell < controller->cells; cell++) {
		struct place place = place_of(controller, cell);
		int at = place.row * info->columns + place.column;

		if (place.column < info->columns && at < LCD1602_GLASS_CELLS)
			controller->hold.before[cell] = glass.codes[at];
	}
}

static void clear(struct controller *controller)
{
	struct lcd1602_shift shift = { .columns = controller->shift };

	/* A program that never pauses has finished its last text now. */
	if (controller->hold.has_clear && memchr(controller->hold.is_stale, 0, controller->cells))
		finish_clear(controller);
	begin_hold(controller);
	note_text_before(controller);
	memset(controller->ddram, ' ', CELLS);
	memset(controller->hold.is_stale, true, CELLS);
	controller->hold.has_clear = true;
	controller->step = 1;

	/* Shifted text would jump back before it goes. */
	if (!controller->is_half)
		target_call(controller->target, LCD1602_IOC_GET_SHIFT, &shift);
	if (shift.columns)
		finish_clear(controller);
	go_home(controller);
}

static void control_display(struct controller *controller, __u8 code)
{
	unsigned int cursor = (code & 0x02 ? LCD1602_MODE_UNDERLINE : 0) |
			      (code & 0x01 ? LCD1602_MODE_BLINK : 0);

	if (code & 0x04) {
		controller->hold.has_display_off = false;
		set_modes(controller, LCD1602_MODE_DISPLAY | cursor);
	} else {
		begin_hold(controller);
		controller->hold.has_display_off = true;
		controller->modes = (controller->modes & LCD1602_MODE_DISPLAY) | cursor;
	}
}

/* A function set changes nothing here: the driver knows the lines and the font. */
void controller_instruction(struct controller *controller, __u8 code)
{
	has_reached_panel = true;
	controller->hold.idle += controller->hold.idle <= MAX_IDLE;
	touch_hold(controller);
	if (code & SET_DDRAM_ADDRESS) {
		go_to_cell(controller, cell_at(controller, code - SET_DDRAM_ADDRESS));
	} else if (code & SET_CGRAM_ADDRESS) {
		controller->cgram_address = code - SET_CGRAM_ADDRESS;
	} else if (code & FUNCTION_SET) {
		return;
	} else if (code & SHIFT) {
		int right = code & 0x04 ? 1 : -1;

		if (code & 0x08)
			shift_by(controller, -right);
		else
			advance(controller, right);
	} else if (code & DISPLAY_CONTROL) {
		control_display(controller, code);
	} else if (code & ENTRY_MODE) {
		controller->step = code & 0x02 ? 1 : -1;
		controller->shifts_on_write = code & 0x01;
	} else if (code & HOME) {
		go_home(controller);
	} else if (code) {
		clear(controller);
	}
}

/* Fetches the glyph at the address counter, and returns its row there; or NULL if it has none. */
static __u8 *glyph_row(const struct controller *controller, struct lcd1602_glyphs *glyphs)
{
	const struct lcd1602_info *info = &controller->target->info;
	int size = info->glyph_height == 8 ? 8 : 16;
	int slot = controller->cgram_address / size, row = controller->cgram_address % size;

	if (slot >= info->glyph_count || row >= info->glyph_height ||
	    !target_call(controller->target, LCD1602_IOC_GET_GLYPHS, glyphs))
		return NULL;
	if (!(glyphs->mask & BIT(slot)))
		memset(glyphs->rows[slot], 0, sizeof(glyphs->rows[slot]));
	glyphs->mask = BIT(slot);
	return &glyphs->rows[slot][row];
}

static void write_text(struct controller *controller, __u8 byte)
{
	int cell = controller->cell;

	if (!controller->hold.has_clear || !controller->hold.is_stale[cell])
		end_hold(controller);
	else if (byte != controller->hold.before[cell])
		controller->hold.likeness--;
	else if (byte != ' ')
		controller->hold.likeness += 2;
	controller->hold.idle = 0;
	controller->hold.is_stale[cell] = false;
	controller->ddram[cell] = byte;
	draw(controller, cell, cell + 1, NULL);
	if (controller->shifts_on_write)
		shift_by(controller, controller->step);
}

void controller_write(struct controller *controller, __u8 byte)
{
	has_reached_panel = true;
	touch_hold(controller);
	if (controller->cgram_address == IN_DDRAM) {
		write_text(controller, byte);
	} else {
		struct lcd1602_glyphs glyphs = {};
		__u8 *row = glyph_row(controller, &glyphs);

		if (row) {
			*row = byte & 0x1f;
			target_call(controller->target, LCD1602_IOC_SET_GLYPHS, &glyphs);
		}
	}
	advance(controller, controller->step);
}

__u8 controller_read(struct controller *controller)
{
	struct lcd1602_glyphs glyphs = {};
	const __u8 *at = controller->cgram_address == IN_DDRAM ?
			    &controller->ddram[controller->cell] : glyph_row(controller, &glyphs);
	__u8 byte = at ? *at : 0;

	advance(controller, controller->step);
	return byte;
}
