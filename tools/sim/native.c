// SPDX-License-Identifier: GPL-2.0
/*
 * The AiP31068 and the ST7032, which have an I2C interface of their own. Each instruction takes
 * the longest time that their datasheets allow.
 */
#include <linux/property.h>
#include <linux/time64.h>

#include "panel.h"

#define MORE_CONTROL	0x80
#define DATA		0x40

/* The voltage on the glass needs this long once the follower is on. */
#define FOLLOWER_NS	(200 * NSEC_PER_MSEC)

static const struct timing {
	u32 short_ns;
	u32 long_ns;
	u32 power_ns;
} aip31068 = { 61000, 2200000, 50000000 }, st7032 = { 29000, 1200000, 40000000 };

static const struct timing *timing_of(const struct lcdsim_panel *panel)
{
	return panel->backpack.chip == CHIP_ST7032 ? &st7032 : &aip31068;
}

void lcdsim_native_init(struct lcdsim_panel *panel, struct device *dev)
{
	struct lcdsim_controller *c = &panel->ports->controller;
	u32 slots = 8;

	device_property_read_u32(dev, "glyph-slots", &slots);
	panel->native.weak_ack = device_property_read_bool(dev, "weak-ack");
	panel->native.five_volts = device_property_read_bool(dev, "five-volts");
	c->st7032 = panel->backpack.chip == CHIP_ST7032;
	c->slots = slots;
	c->needs_booster = !panel->native.five_volts;
}

/* Call this after lcdsim_port_reset(). */
void lcdsim_native_reset(struct lcdsim_panel *panel, bool cold)
{
	panel->native.hung = false;
	if (cold)
		panel->ports->awake = panel->now + timing_of(panel)->power_ns;
}

static void take(struct lcdsim_panel *panel, u8 byte, bool data)
{
	const struct timing *timing = timing_of(panel);
	struct lcdsim_port *port = panel->ports;
	struct lcdsim_controller *c = &port->controller;
	bool was_following = c->follower;

	if (panel->now < port->awake)
		panel->breaches[BREACH_EARLY]++;
	/* A busy controller acknowledges the byte, and loses it. */
	if (panel->now < port->ready) {
		panel->breaches[BREACH_LOST]++;
		return;
	}

	panel->counts[data ? COUNT_WRITES : COUNT_INSTRUCTIONS]++;
	panel->counts[COUNT_CLEARS] += !data && byte == 0x01;
	port->ready = panel->now + (!data && byte < 4 ? timing->long_ns : timing->short_ns);
	lcdsim_glass_update(panel, port, data ? lcdsim_store(c, byte) : lcdsim_execute(c, byte));

	if (c->follower && !was_following)
		port->awake = panel->now + FOLLOWER_NS;
	if (c->booster && panel->native.five_volts)
		panel->breaches[BREACH_BOOSTER]++;
}

/* @first is set for the byte that follows the address. */
void lcdsim_native_write(struct lcdsim_panel *panel, u8 byte, bool first)
{
	struct lcdsim_native *n = &panel->native;

	if (first || n->wants_control) {
		if (byte & ~(MORE_CONTROL | DATA))
			panel->breaches[BREACH_PROTOCOL]++;
		n->control = byte;
		n->wants_control = false;
		return;
	}

	n->wants_control = n->control & MORE_CONTROL;
	take(panel, byte, n->control & DATA);
}

void lcdsim_native_read(struct lcdsim_panel *panel)
{
	panel->breaches[BREACH_FORBIDDEN_READ]++;
	panel->native.hung = true;
}
