// SPDX-License-Identifier: GPL-2.0
/*
 * The level of each line at both of its ends. A short to a rail beats a driver,
 * a low driver beats a high one, and either beats a pull. The host's pull-down
 * beats the panel's pull-up. Shorts are on the host's side of a break.
 */
#include "panel.h"

#define PANEL_PULL_UPS	(DATA_LINES | ADDRESS_LINES)

static u16 connected(const struct lcdsim_panel *panel)
{
	return panel->plugged ? ALL_LINES & ~(panel->wires.unwired | panel->wires.open) : 0;
}

/* What acts on one of the bridged lines acts on all of them. */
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

/* Some controllers drive as soon as R/W is high, so the host must let go first. */
static bool is_contended(const struct lcdsim_panel *panel)
{
	const struct lcdsim_wires *w = &panel->wires;
	u16 joined = connected(panel);
	u16 first = panel->ports[0].driven, second = panel->ports[1].driven;
	bool reading = joined & (w->driven | w->pulled) & w->at_panel & BIT(LINE_RW);

	return first & second || joined & w->driven & (reading ? DATA_LINES : first | second);
}

/* Works out what follows from any change to the wires. */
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
		/* Only around a read can a controller have taken or left the bus. */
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

/* The host reads its pins. One that it reads too soon is wrong. */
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

/* A cold start is one that the host knows of, and so must wait for. */
void lcdsim_power_on(struct lcdsim_panel *panel, bool cold)
{
	for (struct lcdsim_port *port = panel->ports; port < panel->ports_end; port++)
		lcdsim_port_reset(panel, port, cold);
	if (lcdsim_is_native(panel))
		lcdsim_native_reset(panel, cold);
	lcdsim_lamp_reset(panel);

	/* The controllers see no edge in the levels that they wake to. */
	resolve(panel);
	lcdsim_glass_update_light(panel);
}
