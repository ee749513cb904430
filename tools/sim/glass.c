// SPDX-License-Identifier: GPL-2.0
/* What each cell of the glass shows, and the counting of visible changes. */
#include <linux/device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "panel.h"

#define CELL_WIDTH	5
/* In a cell's look, a ROM code is kept above the 55 bits that the tallest glyph's dots take. */
#define ROM_SHIFT	56

int lcdsim_glass_init(struct lcdsim_panel *panel, struct device *dev)
{
	struct lcdsim_glass *g = &panel->glass;
	u32 size[2], offset;
	unsigned int i;
	bool split;

	if (device_property_read_u32_array(dev, "glass", size, 2) || !size[0] || !size[1] ||
	    size[0] > MAX_COLUMNS || size[1] > MAX_ROWS || size[0] * size[1] > MAX_CELLS)
		return dev_err_probe(dev, -EINVAL, "glass must give columns and rows\n");

	g->columns = size[0];
	g->rows = size[1];
	panel->ports_end = panel->ports + (g->columns * g->rows > 80 ? 2 : 1);

	split = g->columns == 16 && g->rows == 1 && !device_property_read_bool(dev, "linear");
	g->strip_count = g->rows << split;
	g->strip_length = g->columns >> split;

	if (device_property_read_u32(dev, "row-offset", &offset))
		offset = g->columns;
	for (i = 0; i < g->strip_count; i++) {
		struct lcdsim_strip *strip = &g->strips[i];

		strip->line = i % 2;
		strip->first = i * g->strip_length;
		if (lcdsim_port_count(panel) > 1)
			strip->controller = i / 2;
		else
			strip->offset = i / 2 * offset;
	}
	return 0;
}

static bool is_lit(const struct lcdsim_panel *panel, const struct lcdsim_strip *strip)
{
	const struct lcdsim_controller *c = &panel->ports[strip->controller].controller;

	return panel->plugged && lcdsim_is_showing(c) && strip->line <= c->two_lines;
}

/* Fills in the rows of the glyph that @code shows. Returns their number, or 0 for a ROM code. */
static unsigned int glyph_dots(const struct lcdsim_controller *c, u8 code, u8 *dots)
{
	unsigned int height = lcdsim_is_tall(c) ? MAX_GLYPH_ROWS : 8;
	unsigned int start = (code & (lcdsim_is_tall(c) ? 6 : 7)) * 8;
	unsigned int row;

	if (!lcdsim_is_glyph(c, code))
		return 0;
	for (row = 0; row < height; row++)
		dots[row] = c->cgram[start + row] & (BIT(CELL_WIDTH) - 1);
	return height;
}

unsigned int lcdsim_glass_dots(const struct lcdsim_panel *panel, unsigned int cell, u8 *dots)
{
	const struct lcdsim_glass *g = &panel->glass;
	const struct lcdsim_strip *strip = &g->strips[cell / g->strip_length];

	return glyph_dots(&panel->ports[strip->controller].controller, g->codes[cell], dots);
}

/* A cell's "look" is a number that changes whenever the cell's appearance does. */
static u64 look_of(const struct lcdsim_controller *c, u8 code)
{
	u8 dots[MAX_GLYPH_ROWS];
	unsigned int row;
	u64 look = 0;

	if (!lcdsim_is_glyph(c, code))
		return code == ' ' ? 0 : (u64)code << ROM_SHIFT;
	for (row = glyph_dots(c, code, dots); row--;)
		look = look << CELL_WIDTH | dots[row];
	return look;
}

/*
 * Puts a code in a cell, and counts flicker. A glyph can only be redrawn a row at a time, so a
 * cell may change many times; it flickers only if one dot changes twice. The ROM's shapes are
 * not known, so a change to or from a ROM character counts as changing every dot.
 */
static void show(struct lcdsim_panel *panel, const struct lcdsim_controller *c,
		 unsigned int cell, u8 code)
{
	struct lcdsim_glass *g = &panel->glass;
	u64 look = look_of(c, code);
	u64 moved = look ^ g->looks[cell];

	g->codes[cell] = code;
	if (!moved)
		return;
	if (moved >> ROM_SHIFT)
		moved = ~0ULL;

	panel->counts[COUNT_CHANGES]++;
	if (moved & g->moved[cell])
		panel->counts[COUNT_FLICKER]++;
	g->moved[cell] |= moved;
	g->looks[cell] = look;
	g->changed = panel->now;
}

static void show_strip(struct lcdsim_panel *panel, const struct lcdsim_strip *strip)
{
	const struct lcdsim_controller *c = &panel->ports[strip->controller].controller;
	unsigned int length = lcdsim_line_length(c);
	bool lit = is_lit(panel, strip);
	unsigned int i;

	for (i = 0; i < panel->glass.strip_length; i++) {
		unsigned int from = strip->line * length + (strip->offset + c->shift + i) % length;

		show(panel, c, strip->first + i, lit ? c->cells[from] : ' ');
	}
}

/* Returns the cell of the glass that shows the DDRAM cell @from, or -1. */
static int locate(const struct lcdsim_panel *panel, const struct lcdsim_port *port, int from)
{
	const struct lcdsim_controller *c = &port->controller;
	const struct lcdsim_glass *g = &panel->glass;
	unsigned int length = lcdsim_line_length(c);
	const struct lcdsim_strip *strip;

	for (strip = g->strips; from >= 0 && strip < g->strips + g->strip_count; strip++) {
		unsigned int i = (from + length - (strip->offset + c->shift) % length) % length;

		if (port == &panel->ports[strip->controller] && strip->line == from / length &&
		    i < g->strip_length && is_lit(panel, strip))
			return strip->first + i;
	}
	return -1;
}

/* Returns the cell in which a controller's underline or blink shows, or -1. */
int lcdsim_glass_cursor(const struct lcdsim_panel *panel, const struct lcdsim_port *port)
{
	const struct lcdsim_controller *c = &port->controller;

	/* The cursor follows the address counter even while that is in CGRAM. */
	if (!c->cursor && !c->blink)
		return -1;
	return locate(panel, port, lcdsim_cell_at(c, c->address));
}

/* For how many ns the cursor has differed from how it was when the counters were zeroed. */
s64 lcdsim_glass_cursor_away(const struct lcdsim_panel *panel)
{
	const struct lcdsim_glass *g = &panel->glass;

	return g->cursor_away + (g->cursor == g->cursor_home ? 0 : panel->now - g->cursor_since);
}

static void show_cursor(struct lcdsim_panel *panel)
{
	struct lcdsim_glass *g = &panel->glass;
	u32 cursor = 0;

	for (struct lcdsim_port *port = panel->ports; port < panel->ports_end; port++) {
		int cell = lcdsim_glass_cursor(panel, port);

		cursor <<= 16;
		if (cell >= 0)
			cursor |= cell << 2 | port->controller.cursor << 1 | port->controller.blink;
	}
	if (cursor == g->cursor)
		return;

	panel->counts[COUNT_CURSOR_CHANGES]++;
	if (cursor && cursor != g->cursor_home)
		panel->counts[COUNT_CURSOR_JUMPS]++;
	g->cursor_away = lcdsim_glass_cursor_away(panel);
	g->cursor_since = panel->now;
	g->cursor = cursor;
}

/*
 * @touched is a cell of the controller's DDRAM, or one of TOUCHED_*. Redrawing
 * no more than that keeps the simulator's own time out of the benchmark.
 */
void lcdsim_glass_update(struct lcdsim_panel *panel, const struct lcdsim_port *port, int touched)
{
	int cell = locate(panel, port, touched);
	unsigned int i;

	if (cell >= 0)
		show(panel, &port->controller, cell, port->controller.cells[touched]);
	if (touched == TOUCHED_ALL)
		for (i = 0; i < panel->glass.strip_count; i++)
			show_strip(panel, &panel->glass.strips[i]);
	show_cursor(panel);
}

/* With a PWM, the backlight's line acts as a switch in series, but only if the host drives it. */
void lcdsim_glass_update_light(struct lcdsim_panel *panel)
{
	struct lcdsim_glass *g = &panel->glass;
	bool on = panel->wires.at_panel & BIT(LINE_LIGHT);
	u8 light = on ? 255 : 0;

	if (g->colored)
		return;
	if (g->dimmed && panel->plugged && (on || !(panel->wires.driven & BIT(LINE_LIGHT))))
		light = g->duty;
	if (light != g->light)
		panel->counts[COUNT_LIGHT_CHANGES]++;
	g->light = light;
}

void lcdsim_glass_set_color(struct lcdsim_panel *panel, u8 red, u8 green, u8 blue)
{
	struct lcdsim_glass *g = &panel->glass;
	u32 color = red << 16 | green << 8 | blue;

	if (color != g->color)
		panel->counts[COUNT_LIGHT_CHANGES]++;
	g->colored = true;
	g->color = color;
	g->light = max3(red, green, blue);
}

void lcdsim_glass_zero(struct lcdsim_panel *panel)
{
	struct lcdsim_glass *g = &panel->glass;

	memset(g->moved, 0, sizeof(g->moved));
	g->cursor_home = g->cursor;
	g->cursor_away = 0;
}
