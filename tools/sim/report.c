// SPDX-License-Identifier: GPL-2.0
/* The debugfs files that say what the panel shows and what it has counted. */
#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/seq_file.h>

#include "panel.h"

static const char * const counter_names[COUNTERS] = {
	[COUNT_RW_RISES]	= "rw_rises",
	[COUNT_POLLS]		= "polls",
	[COUNT_INSTRUCTIONS]	= "instructions",
	[COUNT_CLEARS]		= "clears",
	[COUNT_WRITES]		= "writes",
	[COUNT_READS]		= "reads",
	[COUNT_PULSES]		= "pulses",
	[COUNT_SAMPLES]		= "samples",
	[COUNT_BYTES]		= "bytes",
	[COUNT_TRANSFERS]	= "transfers",
	[COUNT_LONGEST]		= "longest",
	[COUNT_HELD_NS]		= "held_ns",
	[COUNT_WRITTEN]		= "written",
	[COUNT_NAKS]		= "naks",
	[COUNT_NEIGHBOUR_WRITTEN] = "neighbour_written",
	[COUNT_LIGHT_CHANGES]	= "light_changes",
	[COUNT_CHANGES]		= "changes",
	[COUNT_FLICKER]		= "flicker",
	[COUNT_CURSOR_CHANGES]	= "cursor_changes",
	[COUNT_CURSOR_JUMPS]	= "cursor_jumps",
	[COUNT_STRUCK]		= "struck",
};

static const char * const breach_names[BREACHES] = {
	[BREACH_E_CYCLE]	= "e_cycle",
	[BREACH_E_HIGH]		= "e_high",
	[BREACH_ADDRESS_SETUP]	= "address_setup",
	[BREACH_ADDRESS_HOLD]	= "address_hold",
	[BREACH_DATA_SETUP]	= "data_setup",
	[BREACH_DATA_HOLD]	= "data_hold",
	[BREACH_READ_DELAY]	= "read_delay",
	[BREACH_CONTENTION]	= "contention",
	[BREACH_LOST]		= "lost",
	[BREACH_EARLY]		= "early",
	[BREACH_DATA_LEAD]	= "data_lead",
	[BREACH_FLAG_EARLY]	= "flag_early",
	[BREACH_FORBIDDEN_READ]	= "forbidden_read",
	[BREACH_PROTOCOL]	= "protocol",
	[BREACH_BOOSTER]	= "booster_at_5v",
};

#define ROW_TEXT_SIZE	(MAX_COLUMNS * 4 + 1)

/*
 * Writes a row as text, without trailing blanks. A code that is not the same as in ASCII on
 * both the A00 and A02 ROMs is written in hex, like {df}.
 */
static char *spell_row(const struct lcdsim_glass *g, unsigned int row, char text[ROW_TEXT_SIZE])
{
	const u8 *codes = &g->codes[row * g->columns];
	unsigned int i, length = g->columns;
	char *end = text;

	while (length && codes[length - 1] == ' ')
		length--;
	for (i = 0; i < length; i++)
		if (codes[i] >= ' ' && codes[i] <= '}' && codes[i] != '\\')
			*end++ = codes[i];
		else
			end += sprintf(end, "{%02x}", codes[i]);
	*end = '\0';
	return text;
}

static void print_rows(struct seq_file *s, const struct lcdsim_panel *panel)
{
	char text[ROW_TEXT_SIZE];
	unsigned int row;

	for (row = 0; row < panel->glass.rows; row++)
		seq_printf(s, "%s\n", spell_row(&panel->glass, row, text));
}

void lcdsim_report_log(struct lcdsim_panel *panel, struct device *dev)
{
	unsigned long flags = lcdsim_lock(panel);
	char text[ROW_TEXT_SIZE];
	unsigned int row;

	for (row = 0; row < panel->glass.rows; row++)
		dev_info(dev, "row %u |%s|\n", row, spell_row(&panel->glass, row, text));
	lcdsim_unlock(panel, flags);
}

static void print_bytes(struct seq_file *s, const u8 *bytes, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++)
		seq_printf(s, "%02x%c", bytes[i], i + 1 < count ? ' ' : '\n');
}

static void print_codes(struct seq_file *s, const struct lcdsim_panel *panel)
{
	const struct lcdsim_glass *g = &panel->glass;
	unsigned int row;

	for (row = 0; row < g->rows; row++)
		print_bytes(s, &g->codes[row * g->columns], g->columns);
}

static void print_dots(struct seq_file *s, const struct lcdsim_panel *panel)
{
	const struct lcdsim_glass *g = &panel->glass;
	unsigned int cell, height;
	u8 dots[MAX_GLYPH_ROWS];

	for (cell = 0; cell < g->rows * g->columns; cell++) {
		height = lcdsim_glass_dots(panel, cell, dots);
		if (!height)
			continue;
		seq_printf(s, "%u %u ", cell / g->columns, cell % g->columns);
		print_bytes(s, dots, height);
	}
}

static void print_ram(struct seq_file *s, const struct lcdsim_panel *panel)
{
	unsigned int i, address;
	u8 ddram[DDRAM_ADDRESSES];

	for (i = 0; i < lcdsim_port_count(panel); i++) {
		const struct lcdsim_controller *c = &panel->ports[i].controller;

		for (address = 0; address < DDRAM_ADDRESSES; address++) {
			int cell = lcdsim_cell_at(c, address);

			ddram[address] = cell < 0 ? 0 : c->cells[cell];
		}
		seq_printf(s, "ddram%u ", i);
		print_bytes(s, ddram, DDRAM_ADDRESSES);
		seq_printf(s, "cgram%u ", i);
		print_bytes(s, c->cgram, CGRAM_ADDRESSES);
	}
}

static void print_key(struct seq_file *s, const char *key, const char *suffix, s64 value)
{
	seq_printf(s, "%s%s %lld\n", key, suffix, value);
}

static void print_value(struct seq_file *s, const char *key, s64 value)
{
	print_key(s, key, "", value);
}

/* A controller's registers. The second's keys end in 1. */
static void print_port(struct seq_file *s, const struct lcdsim_panel *panel,
		       const struct lcdsim_port *port)
{
	const struct lcdsim_controller *c = &port->controller;
	const char *suffix = port == panel->ports ? "" : "1";

	print_key(s, "address", suffix, c->address);
	print_key(s, "in_cgram", suffix, c->in_cgram);
	print_key(s, "shift", suffix, c->shift);
	print_key(s, "increment", suffix, c->increment);
	print_key(s, "shift_on_write", suffix, c->shift_on_write);
	print_key(s, "bus_width", suffix, c->eight_bits ? 8 : 4);
	print_key(s, "two_lines", suffix, c->two_lines);
	print_key(s, "tall_font", suffix, c->tall_font);
	print_key(s, "font_table", suffix, c->font_table);
	print_key(s, "second_table", suffix, c->second_table);
	print_key(s, "contrast", suffix, c->contrast);
	print_key(s, "booster", suffix, c->booster);
	print_key(s, "gain", suffix, c->gain);
	print_key(s, "half", suffix, port->half);
	print_key(s, "busy", suffix, panel->now < port->ready);
}

static void print_glass(struct seq_file *s, const struct lcdsim_panel *panel)
{
	const struct lcdsim_glass *g = &panel->glass;
	int cursor = 0, blink = 0, cell = -1;
	bool display = panel->plugged;

	for (const struct lcdsim_port *port = panel->ports; port < panel->ports_end; port++) {
		display &= lcdsim_is_showing(&port->controller);
		cursor += port->controller.cursor;
		blink += port->controller.blink;
		cell = max(cell, lcdsim_glass_cursor(panel, port));
	}

	print_value(s, "rows", g->rows);
	print_value(s, "columns", g->columns);
	print_value(s, "rom_a02", panel->rom_a02);
	/* 1 if every controller's display is on. */
	print_value(s, "display", display);
	/* How many controllers have the underline on, and how many the blink. */
	print_value(s, "cursor", cursor);
	print_value(s, "blink", blink);
	/* Where the underline or the blink shows, or -1. */
	print_value(s, "cursor_row", cell < 0 ? -1 : cell / (int)g->columns);
	print_value(s, "cursor_column", cell < 0 ? -1 : cell % (int)g->columns);
	/* For how long the cursor has differed from how it was at the command "zero". */
	print_value(s, "cursor_away_ns", lcdsim_glass_cursor_away(panel));
	print_value(s, "light", g->light);
	print_value(s, "color", g->color);
	/* The current that an SN3193 is set to. */
	print_value(s, "lamp_microamps", lcdsim_lamp_microamps(panel));
	/* When a cell last changed. */
	print_value(s, "changed_ns", g->changed);
}

static void print_state(struct seq_file *s, const struct lcdsim_panel *panel)
{
	int armed = !!panel->backpack.nak_in;
	s64 ready = 0, breaches = 0;
	unsigned int i;

	print_glass(s, panel);
	for (const struct lcdsim_port *port = panel->ports; port < panel->ports_end; port++) {
		print_port(s, panel, port);
		ready = max(ready, port->ready);
		armed += !!port->stray_in + !!port->lose_in;
	}
	print_value(s, "controllers", lcdsim_port_count(panel));
	print_value(s, "plugged", panel->plugged);
	print_value(s, "native", lcdsim_is_native(panel));
	/* When the last instruction ends. */
	print_value(s, "ready_ns", ready);
	/* Injected pulses and refused bytes that are still to come, and when the last one came. */
	print_value(s, "armed", armed);
	print_value(s, "struck_ns", panel->struck);
	/* Masks: high at the panel, driven by the host, pulled up by it, held by a consumer. */
	print_value(s, "lines", panel->wires.at_panel);
	print_value(s, "driven", panel->wires.driven);
	print_value(s, "pulled", panel->wires.pulled);
	print_value(s, "requested", panel->requested);

	for (i = 0; i < COUNTERS; i++)
		print_value(s, counter_names[i], panel->counts[i]);
	for (i = 0; i < BREACHES; i++) {
		print_value(s, breach_names[i], panel->breaches[i]);
		breaches += panel->breaches[i];
	}
	print_value(s, "breaches", breaches);
}

static void print_breaches(struct seq_file *s, const struct lcdsim_panel *panel)
{
	unsigned int i;

	for (i = 0; i < BREACHES; i++)
		if (panel->breaches[i])
			print_value(s, breach_names[i], panel->breaches[i]);
}

static const struct report {
	const char *name;
	void (*print)(struct seq_file *s, const struct lcdsim_panel *panel);
} reports[] = {
	{ "rows", print_rows },
	{ "codes", print_codes },
	{ "dots", print_dots },
	{ "ram", print_ram },
	{ "state", print_state },
	{ "breaches", print_breaches },
};

static int report_show(struct seq_file *s, void *unused)
{
	const char *name = file_dentry(s->file)->d_name.name;
	const struct report *report = reports;
	struct lcdsim_panel *panel = s->private;
	unsigned long flags;

	while (strcmp(report->name, name))
		report++;

	flags = lcdsim_lock(panel);
	report->print(s, panel);
	lcdsim_unlock(panel, flags);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(report);

void lcdsim_report_register(struct lcdsim_panel *panel, struct dentry *dir)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(reports); i++)
		debugfs_create_file(reports[i].name, 0444, dir, panel, &report_fops);
}
