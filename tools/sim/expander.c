// SPDX-License-Identifier: GPL-2.0
/* The chip on a backpack: a PCF8574 or an MCP23008. Or some other chip, in its place. */
#include <linux/device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "panel.h"

#define IODIR		0x00
#define IPOL		0x01
#define IOCON		0x05
#define IOCON_SEQOP	BIT(5)
#define GPPU		0x06
#define GPIO		0x09
#define OLAT		0x0a

static bool is_mcp23008(const struct lcdsim_backpack *b)
{
	return b->chip == CHIP_MCP23008;
}

static u16 lines_on(const struct lcdsim_backpack *b, u8 pins)
{
	u16 lines = 0;
	unsigned int pin;

	for (pin = 0; pin < 8; pin++)
		if (pins & BIT(pin))
			lines |= BIT(b->pins[pin]);
	return lines & ALL_LINES;
}

int lcdsim_expander_init(struct lcdsim_panel *panel, struct device *dev)
{
	struct lcdsim_backpack *b = &panel->backpack;
	unsigned int pin;

	if (device_property_read_u32(dev, "address", &b->address) ||
	    device_property_read_u32_array(dev, "pins", b->pins, 8))
		return dev_err_probe(dev, -EINVAL, "a backpack needs address and pins\n");
	for (pin = 0; pin < 8; pin++)
		if (b->pins[pin] > LINE_NONE)
			return dev_err_probe(dev, -EINVAL, "pins: no line %u\n", b->pins[pin]);

	b->fitted = true;
	lcdsim_neighbours_init(panel, dev);
	if (device_property_match_string(dev, "expander", "mcp23008") >= 0)
		b->chip = CHIP_MCP23008;
	panel->wires.unwired |= ALL_LINES & ~lines_on(b, 0xff);
	return 0;
}

static void set_pins(struct lcdsim_panel *panel)
{
	const struct lcdsim_backpack *b = &panel->backpack;
	const u8 *r = b->registers;

	/* A PCF8574 has one register, and only ever drives low. */
	if (is_mcp23008(b))
		lcdsim_wires_drive(panel, lines_on(b, ~r[IODIR]), lines_on(b, r[OLAT]),
				   lines_on(b, r[IODIR] & r[GPPU]));
	else
		lcdsim_wires_drive(panel, lines_on(b, ~r[OLAT]), 0, lines_on(b, r[OLAT]));
}

static u8 get_pins(struct lcdsim_panel *panel)
{
	const struct lcdsim_backpack *b = &panel->backpack;
	u16 levels = lcdsim_wires_sample(panel, ALL_LINES);
	unsigned int pin;
	u8 pins = 0;

	/* The base of the light's transistor drags a weak pull-up low. */
	if (!is_mcp23008(b) && !(panel->wires.inverted & BIT(LINE_LIGHT)))
		levels &= ~BIT(LINE_LIGHT);

	for (pin = 0; pin < 8; pin++)
		if (b->pins[pin] == LINE_NONE ? b->registers[OLAT] & BIT(pin) :
						levels & BIT(b->pins[pin]))
			pins |= BIT(pin);
	return pins;
}

/* For a panel without power, which does not see the pins change. */
void lcdsim_expander_reset(struct lcdsim_panel *panel)
{
	struct lcdsim_backpack *b = &panel->backpack;
	u64 rises = panel->counts[COUNT_RW_RISES];

	memset(b->registers, 0, sizeof(b->registers));
	b->registers[is_mcp23008(b) ? IODIR : OLAT] = 0xff;
	b->pointer = 0;
	set_pins(panel);

	/* That was none of the host's doing. */
	panel->counts[COUNT_RW_RISES] = rises;
}

static u8 next_register(struct lcdsim_backpack *b)
{
	u8 reg = b->pointer;

	if (!(b->registers[IOCON] & IOCON_SEQOP))
		b->pointer = reg >= OLAT ? 0 : reg + 1;
	return reg;
}

/* @first is set for the byte that follows the address. */
void lcdsim_expander_write(struct lcdsim_panel *panel, u8 byte, bool first)
{
	struct lcdsim_backpack *b = &panel->backpack;
	u8 reg;

	if (b->chip >= CHIP_REGISTERS) {
		lcdsim_foreign_write(b, byte, first);
		return;
	}
	if (is_mcp23008(b) && first) {
		b->pointer = byte;
		return;
	}

	reg = is_mcp23008(b) ? next_register(b) : OLAT;
	if (reg < MCP23008_REGISTERS) {
		b->registers[reg == GPIO ? OLAT : reg] = byte;
		set_pins(panel);
	}
}

u8 lcdsim_expander_read(struct lcdsim_panel *panel)
{
	struct lcdsim_backpack *b = &panel->backpack;
	u8 reg = is_mcp23008(b) ? next_register(b) : GPIO;

	if (b->chip >= CHIP_REGISTERS)
		return lcdsim_foreign_read(b);
	if (b->chip == CHIP_MUTE_PCF8574)
		return 0xff;

	if (reg == GPIO)
		return get_pins(panel) ^ (b->registers[IPOL] & b->registers[IODIR]);
	return reg < MCP23008_REGISTERS ? b->registers[reg] : 0;
}
