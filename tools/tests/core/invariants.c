// SPDX-License-Identifier: GPL-2.0
/* What must hold whatever is written. The seeded tests and the fuzzers share it. */

#include "base/likeness.h"
#include "base/rom.h"
#include "host.h"
#include "render/render.h"

#define CURSOR_BITS	0x03

static bool same(struct look a, struct look b)
{
	return !memcmp(&a, &b, sizeof(a));
}

/* Fills the controllers with junk, and tells the planner as repair would. */
void host_upset(struct host *host, u8 junk)
{
	for (int i = 0; i < LCD1602_MAX_CONTROLLERS; i++) {
		controller_scramble(&host->controllers[i], junk);
		lcd1602_shadow_forget(&host->shadows[i]);
	}
}

static void check_result(const struct controller *lcd, const struct lcd1602_frame *frame,
			 unsigned int index)
{
	bool has_cursor = frame->cursor / HD44780_CELLS == index;

	REQUIRE(lcd->function == frame->function);
	REQUIRE(lcd->control == (has_cursor ? frame->control : frame->control & ~CURSOR_BITS));
	REQUIRE(lcd->address_known && !lcd->in_cgram);
	if (lcd->control & CURSOR_BITS)
		REQUIRE(lcd->address == controller_address(lcd, frame->cursor % HD44780_CELLS));

	for (int i = 0; i < HD44780_CELLS; i++)
		REQUIRE(lcd->ddram[controller_address(lcd, i)] ==
			frame->ddram[index * HD44780_CELLS + i]);
	for (int i = 0; i < HD44780_CGRAM_SIZE; i++)
		REQUIRE(!(frame->slots & BIT(i / 8)) || lcd->cgram[i] == frame->cgram[i]);
}

/*
 * Half way through an update a cell shows its old look or its new one, or a
 * blank in place of a glyph. Only the user's own glyphs change in view.
 */
static void check_step(struct host *host, const struct controller *before,
		       const struct controller *now, const struct controller *after, u8 user_slots)
{
	for (int i = 0; i < HD44780_CELLS; i++) {
		u8 address = controller_address(now, i), code = now->ddram[address];
		struct look look;

		if (code >= HD44780_CGRAM_CODES && code == before->ddram[address])
			continue;
		if (user_slots & hd44780_code_slots(code, lcd1602_frame_tall(&host->frame)))
			continue;

		look = controller_look(now, i);
		if (same(look, controller_look(before, i)) || same(look, controller_look(after, i)))
			continue;
		REQUIRE(look.code == ' ' && !controller_look(before, i).code);
		host->blanked++;
	}
}

static unsigned int update_controller(struct host *host, unsigned int index, u8 user_slots)
{
	struct controller *lcd = &host->controllers[index], before = *lcd, now = *lcd;
	struct lcd1602_shadow *shadow = &host->shadows[index];
	bool steady = shadow->function == host->frame.function;
	struct lcd1602_plan plan, again;

	lcd1602_plan_update(&plan, shadow, &host->frame, index);
	for (unsigned int i = 0; i < plan.count; i++)
		REQUIRE(controller_run(lcd, plan.words[i]));
	check_result(lcd, &host->frame, index);

	for (unsigned int i = 0; steady && i < plan.count; i++) {
		controller_run(&now, plan.words[i]);
		check_step(host, &before, &now, lcd, user_slots);
	}

	lcd1602_plan_update(&again, shadow, &host->frame, index);
	REQUIRE(!again.count);

	return plan.count;
}

/* Whether a look is an honest form of a character. Notes whether the ROM has any. */
static bool is_honest(unsigned int rom, u32 ch, struct look look, bool *in_rom, bool *in_font)
{
	bool honest = false;

	for (*in_rom = *in_font = false; ch && !*in_rom; ch = lcd1602_stand_in(ch)) {
		int code = lcd1602_rom_code(rom, ch), shape = lcd1602_font_shape(rom, ch);
		struct look form = { .code = max(code, 0) };

		*in_rom = code >= 0;
		*in_font |= !*in_rom && shape >= 0;
		if (!*in_rom && shape >= 0)
			lcd1602_font_draw(shape, form.dots);
		honest |= (*in_rom || shape >= 0) && same(look, form);
	}

	return honest;
}

static bool has_hebrew(const struct lcd1602_screen *screen)
{
	for (int i = 0; i < LCD1602_MAX_CELLS; i++) {
		if (lcd1602_is_hebrew(screen->cells[i]))
			return true;
	}

	return false;
}

/* The ROM, then the font, then a substitute. No slot is idle or a luxury while one is needed. */
static void check_characters(struct host *host)
{
	const struct lcd1602_screen *screen = &host->screen;
	const struct lcd1602_layout *layout = &screen->layout;
	bool tall = lcd1602_screen_tall(screen), unread = false, in_rom, in_font;
	u8 all = 0xff >> layout->lost_slots, needed = host->frame.user_slots & all;

	for (unsigned int i = 0; i < layout->rows * layout->columns; i++) {
		unsigned int row = i / layout->columns, column = i % layout->columns;
		unsigned int cell = lcd1602_layout_cell(layout, row, column);
		u32 ch = lcd1602_cells_shifted(screen, cell);
		int code = ch >> 8 == 0xf0 ? (u8)ch : lcd1602_rom_code(layout->rom, ch);
		struct look look = host_look(host, row, column), glyph = { };

		if (code >= HD44780_CGRAM_CODES) {
			REQUIRE(look.code == code);
		} else if (code >= 0) {
			memcpy(glyph.dots, &screen->cgram[8 * (code & (tall ? 6 : 7))],
			       lcd1602_glyph_height(screen));
			REQUIRE(same(look, glyph) ||
				(look.code == ' ' && same(glyph, (struct look) { })));
		} else if (!is_honest(layout->rom, ch, look, &in_rom, &in_font)) {
			code = lcd1602_rom_substitute(layout->rom, ch);
			REQUIRE(!in_rom && look.code == (code < 0 ? '?' : code));
			unread |= in_font;
		} else if (!in_rom) {
			needed |= hd44780_code_slots(host->frame.ddram[cell], tall);
		}
	}

	/* Scrolling text keeps slots for what is out of view: see scrolling_test.c. */
	REQUIRE(unread && !host->frame.choice.scroll_hash ? needed == all : !(needed & ~all));
}

/* A new page gets the shapes that it would get on a panel just switched on. */
static void check_no_history(const struct host *host)
{
	const struct lcd1602_choice *choice = &host->frame.choice;
	struct lcd1602_frame first = { };

	lcd1602_frame_render(&first, &host->screen);
	REQUIRE(first.choice.count == choice->count);
	REQUIRE(!memcmp(first.choice.shapes, choice->shapes, choice->count * sizeof(u16)));
}

/* Each scroller has its own cells, and its own part of the text. */
static void check_scrollers(const struct lcd1602_screen *screen)
{
	struct lcd1602_scrollers all = screen->scrollers;
	unsigned int used = 0;

	for (struct lcd1602_scroller *s = all.list; s < all.list + all.count; s++) {
		REQUIRE(s->start == used && s->length && s->length <= LCD1602_MAX_MARQUEE);
		REQUIRE(s->row < screen->layout.rows && s->width);
		REQUIRE(s->column + s->width <= lcd1602_layout_row_length(&screen->layout, s->row));
		REQUIRE(lcd1602_scrollers_find(&all, s->row, s->column, s->column + s->width) == s);
		used += s->length;
	}
	REQUIRE(used == all.used);
}

/* Brings the controllers up to date and checks each step. Gives the words sent. */
unsigned int host_update(struct host *host)
{
	struct lcd1602_frame old = host->frame, *frame = &host->frame;
	unsigned int words = 0;

	check_scrollers(&host->screen);
	lcd1602_frame_render(frame, &host->screen);
	host->blanked = 0;
	for (int i = 0; i < host->screen.layout.controllers; i++)
		words += update_controller(host, i, old.user_slots & frame->user_slots);
	/* Its cells change places, which language_test.c sees to. */
	if (!has_hebrew(&host->screen))
		check_characters(host);
	if (old.choice.generation != host->screen.generation &&
	    (!old.choice.scroll_hash || old.choice.scroll_hash != frame->choice.scroll_hash))
		check_no_history(host);

	return words;
}

/* Writes a file in pieces of sizes that @seed picks, and compares with one write. */
void host_check_file(struct host *host, enum lcd1602_dialect dialect, bool replace,
		     const u8 *bytes, size_t count, unsigned int seed)
{
	struct lcd1602_parser parser;
	struct host whole = *host;
	int ret = 0;

	lcd1602_parser_init(&parser, &host->screen, dialect, replace);
	for (size_t done = 0, piece; done < count && !ret; done += piece) {
		piece = min(1UL + rand_r(&seed) % 8, count - done);
		ret = host_write(&parser, bytes + done, piece);
		if (rand_r(&seed) % 8 == 0)
			host_update(host);
	}
	lcd1602_parser_finish(&parser);
	host_update(host);

	REQUIRE(ret == host_file(&whole, dialect, replace, bytes, count));
	/* Whether more is expected does depend on where the last write began. */
	whole.screen.requests |= LCD1602_REQUEST_HOLD;
	host->screen.requests |= LCD1602_REQUEST_HOLD;
	REQUIRE(!memcmp(&whole.screen, &host->screen, sizeof(whole.screen)));

	/* The file's own half sequence or raw mode is no obstacle to a reset. */
	if (parser.dialect == LCD1602_DIALECT_TERMINAL) {
		parser.writer.screen = &whole.screen;
		host_feed(&parser, "\033c\303\251");
		REQUIRE(!strcmp(host_text(&whole), "\303\251"));
	}
}

void host_check_reset(struct host *host)
{
	const char *ok = host->screen.layout.columns > 1 ? "ok" : "k";

	/* Let the sanitizers see the state that the input left being read. */
	host_text(host);

	lcd1602_scrollers_tick(&host->screen, 1);
	host->screen.overflow = LCD1602_OVERFLOW_WRAP;
	REQUIRE(!host_append(host, "\033cok"));
	REQUIRE(!lcd1602_scrollers_tick(&host->screen, 1));
	REQUIRE(!strcmp(host_text(host), ok));
	for (unsigned int row = 0; row < host->screen.layout.rows; row++)
		REQUIRE(!strcmp(host_codes(host, row), row ? "" : ok));
	REQUIRE(host->controllers[0].control == 0x0c);
}
