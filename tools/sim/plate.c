// SPDX-License-Identifier: GPL-2.0
/*
 * What Adafruit's plate has beyond a backpack: an MCP23017's two ways to number its
 * registers, and the keys and the light, which are all active low.
 */
#include <linux/string.h>

#include "panel.h"

#define KEYS		0x1f
#define RED		BIT(6)	/* of port A */
#define GREEN		BIT(7)
#define BLUE		BIT(0)	/* of port B */

#define SECOND_BANK	0x10

void lcdsim_plate_reset(struct lcdsim_panel *panel)
{
	struct lcdsim_backpack *b = &panel->backpack;

	memset(b->port_a, 0, sizeof(b->port_a));
	b->port_a[IODIR] = 0xff;
}

/*
 * Returns the registers of the port that the pointer selects, and the register's number in
 * @reg. Then advances the pointer, as IOCON.BANK and IOCON.SEQOP say.
 */
u8 *lcdsim_plate_next(struct lcdsim_backpack *b, u8 *reg)
{
	bool banked = b->registers[IOCON] & IOCON_BANK, stays = b->registers[IOCON] & IOCON_SEQOP;
	bool port_b = b->pointer & (banked ? SECOND_BANK : 1);

	*reg = banked ? b->pointer & ~SECOND_BANK : b->pointer / 2;
	if (!banked)
		b->pointer = stays ? b->pointer ^ 1 : (b->pointer + 1) % (2 * MCP23008_REGISTERS);
	else if (!stays)
		b->pointer = *reg < OLAT ? b->pointer + 1 : port_b ? 0 : SECOND_BANK;

	/* The two ports share IOCON. */
	return port_b || *reg == IOCON ? b->registers : b->port_a;
}

static u8 level(const u8 *port, u8 pin)
{
	return (port[IODIR] | port[OLAT]) & pin ? 0 : 255;
}

void lcdsim_plate_shine(struct lcdsim_panel *panel)
{
	const struct lcdsim_backpack *b = &panel->backpack;

	lcdsim_glass_set_color(panel, level(b->port_a, RED), level(b->port_a, GREEN),
			       level(b->registers, BLUE));
}

/* Returns the levels of port A's pins. A key whose pull-up is off reads as held down. */
u8 lcdsim_plate_keys(const struct lcdsim_backpack *b)
{
	const u8 *r = b->port_a;

	return ((r[IODIR] & r[GPPU]) | (~r[IODIR] & r[OLAT])) & ~(b->keys & KEYS);
}
