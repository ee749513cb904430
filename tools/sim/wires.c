// SPDX-License-Identifier: GPL-2.0
/*
 * Works out the level of each line, at the host's end and at the panel's.
 *
 * From strongest to weakest: a short to ground or the supply, a pin that drives low, a pin that
 * drives high, the host's pull resistor, and the panel's pull-up. If a line is both shorted and
 * broken, the short is on the host's side of the break.
 */
#include "panel.h"

#define PANEL_PULL_UPS	(DATA_LINES | ADDRESS_LINES)

static u16 connected(const struct lcdsim_panel *panel)
{
	return panel->plugged ? ALL_LINES & ~(panel->wires.unwired | panel->wires.open) : 0;
}

/* Bridged lines touch each other. If @lines has one of them, this adds all the others. */
static u16 spread(const struct lcdsim_wires *w, u16 lines)
{
	return lines & w->bridged ? lines | w->bridged : lines;
}

static void resolve(struct lcdsim_panel *panel)
{
	struct lcdsim_wires *w = &panel->wires;
	u16 joined = connected(panel);
	u16 panel_driven = 0, panel_low = 0;
	u16 low, high;

	for (struct lcdsim_port *port = panel->ports; port < panel->ports_end; port++) {
		panel_driven |= port->driven;
		panel_low |= port->driven & ~port->output;
	}

	low = (w->driven & ~w->output) | (joined & panel_driven & (panel_low ^ w->inverted));
	high = w->driven | w->pulled | w->inverted | (joined & panel_driven) |
	       ((w->bias | (joined & PANEL_PULL_UPS)) & ~w->pulled_down);

	high = spread(w, high) & ~spread(w, low);
	w->at_host = (high | spread(w, w->stuck_high)) & ~spread(w, w->stuck_low);
	w->at_panel = (joined & (w->at_host ^ w->inverted)) |
		      (~joined & PANEL_PULL_UPS & ~panel_low & ~w->grounded);
}

/*
 * Whether two sides drive a data line. Some controllers drive as soon as R/W is high, so the
 * host must release the lines before it raises R/W.
 */
static bool is_contended(const struct lcdsim_panel *panel)
{
	const struct lcdsim_wires *w = &panel->wires;
	u16 joined = connected(panel);
	u16 first = panel->ports[0].driven, second = panel->ports[1].driven;
	bool reading = joined & (w->driven | w->pulled) & w->at_panel & BIT(LINE_RW);

	return first & second || joined & w->driven & (reading ? DATA_LINES : first | second);
}

/* Call this after any change to the wires. It passes the new levels to the controllers. */
void lcdsim_wires_settle(struct lcdsim_panel *panel)
{
	struct lcdsim_wires *w = &panel->wires;
	u16 old = w->at_panel, new;
	bool contended;

	resolve(panel);
	new = w->at_panel;
	if (new != old && panel->plugged) {
		for (struct lcdsim_port *port = panel->ports; port < panel->ports_end; port++)
			lcdsim_port_sense(panel, port, old, new);
		/* A controller starts or stops driving the data lines only while R/W is high. */
		if ((old | new) & BIT(LINE_RW))
			resolve(panel);
	}

	new = w->at_panel;
	if ((old ^ new) & ADDRESS_LINES)
		w->address_changed = panel->now;
	if ((old ^ new) & DATA_LINES)
		w->data_changed = panel->now;
	if ((old ^ new) & BIT(LINE_LIGHT))
		lcdsim_glass_update_light(panel);

	contended = new & BIT(LINE_RW) && is_contended(panel);
	if (contended && !w->contended)
		panel->breaches[BREACH_CONTENTION]++;
	w->contended = contended;
}

static bool asks_to_read(const struct lcdsim_wires *w)
{
	return (w->driven | w->pulled) & ((w->output | ~w->driven) ^ w->inverted) & BIT(LINE_RW);
}

/* The host sets all its pins at one instant. */
void lcdsim_wires_drive(struct lcdsim_panel *panel, u16 driven, u16 output, u16 pulled)
{
	struct lcdsim_wires *w = &panel->wires;
	bool asked = asks_to_read(w);

	w->driven = driven;
	w->output = output;
	w->pulled = pulled;
	if (!asked && asks_to_read(w))
		panel->counts[COUNT_RW_RISES]++;
	lcdsim_wires_settle(panel);
}

/* The host reads its pins. A line that it reads too soon after E rose gives the wrong level. */
u16 lcdsim_wires_sample(struct lcdsim_panel *panel, u16 lines)
{
	u16 wrong = 0;

	panel->counts[COUNT_SAMPLES]++;
	for (struct lcdsim_port *port = panel->ports; port < panel->ports_end; port++)
		if (!lcdsim_port_is_valid(panel, port))
			wrong |= port->driven & lines & connected(panel);
	if (wrong)
		panel->breaches[BREACH_READ_DELAY]++;
	return (panel->wires.at_host ^ wrong) & lines;
}

/* With @cold, the host knows that power has just come, and must wait as the datasheet says. */
void lcdsim_power_on(struct lcdsim_panel *panel, bool cold)
{
	for (struct lcdsim_port *port = panel->ports; port < panel->ports_end; port++)
		lcdsim_port_reset(panel, port, cold);
	if (lcdsim_is_native(panel))
		lcdsim_native_reset(panel, cold);
	lcdsim_lamp_reset(panel);

	/* The controllers are not told of these first levels, so they see no edge on E. */
	resolve(panel);
	lcdsim_glass_update_light(panel);
}
