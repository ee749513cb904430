// SPDX-License-Identifier: GPL-2.0
/* The chip on a backpack: a PCF8574, MCP23008 or MCP23017. A test can put another in its place. */
#include <linux/device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "panel.h"

static bool is_plate(const struct lcdsim_backpack *b)
{
	return b->chip == CHIP_MCP23017;
}

static bool is_mcp(const struct lcdsim_backpack *b)
{
	return b->chip == CHIP_MCP23008 || is_plate(b);
}

static bool is_foreign(const struct lcdsim_backpack *b)
{
	return b->chip >= CHIP_REGISTERS && b->chip <= CHIP_SENSOR;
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
	static const char * const names[CHIPS] = {
		[CHIP_MCP23008] = "mcp23008",
		[CHIP_MCP23017] = "mcp23017",
		[CHIP_AIP31068] = "aip31068",
		[CHIP_ST7032] = "st7032",
	};
	struct lcdsim_backpack *b = &panel->backpack;
	unsigned int pin;

	for (int chip = 0; chip < CHIPS; chip++)
		if (names[chip] && device_property_match_string(dev, "expander", names[chip]) >= 0)
			b->chip = chip;

	for (pin = 0; pin < 8; pin++)
		b->pins[pin] = LINE_NONE;
	if (device_property_read_u32(dev, "address", &b->address) ||
	    (!lcdsim_is_native(panel) && device_property_read_u32_array(dev, "pins", b->pins, 8)))
		return dev_err_probe(dev, -EINVAL, "a backpack needs address and pins\n");
	for (pin = 0; pin < 8; pin++)
		if (b->pins[pin] > LINE_NONE)
			return dev_err_probe(dev, -EINVAL, "pins: no line %u\n", b->pins[pin]);

	b->fitted = true;
	lcdsim_neighbours_init(panel, dev);
	if (lcdsim_is_native(panel))
		lcdsim_native_init(panel, dev);
	panel->wires.unwired |= ALL_LINES & ~lines_on(b, 0xff);
	return lcdsim_lamp_init(panel, dev);
}

static void set_pins(struct lcdsim_panel *panel)
{
	const struct lcdsim_backpack *b = &panel->backpack;
	const u8 *r = b->registers;

	if (is_plate(b))
		lcdsim_plate_shine(panel);

	/* A PCF8574 has one register. A 0 there drives the pin low, and a 1 only pulls it up. */
	if (is_mcp(b))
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

	/* The base of the backlight's transistor overcomes a PCF8574's weak pull-up. */
	if (!is_mcp(b) && !(panel->wires.inverted & BIT(LINE_LIGHT)))
		levels &= ~BIT(LINE_LIGHT);

	for (pin = 0; pin < 8; pin++)
		if (b->pins[pin] == LINE_NONE ? b->registers[OLAT] & BIT(pin) :
						levels & BIT(b->pins[pin]))
			pins |= BIT(pin);
	return pins;
}

/* Puts the expander in its power-on state. The panel must be unplugged, so that it sees no edge. */
void lcdsim_expander_reset(struct lcdsim_panel *panel)
{
	struct lcdsim_backpack *b = &panel->backpack;
	u64 rises = panel->counts[COUNT_RW_RISES];

	memset(b->registers, 0, sizeof(b->registers));
	b->registers[is_mcp(b) ? IODIR : OLAT] = 0xff;
	b->pointer = 0;
	lcdsim_plate_reset(panel);
	set_pins(panel);

	/* R/W may have risen, but the host did not raise it. */
	panel->counts[COUNT_RW_RISES] = rises;
}

/* Returns the set of registers that the next byte is for, and the register's number in @reg. */
static u8 *next_register(struct lcdsim_backpack *b, u8 *reg)
{
	if (is_plate(b))
		return lcdsim_plate_next(b, reg);

	*reg = is_mcp(b) ? b->pointer : GPIO;
	if (is_mcp(b) && !(b->registers[IOCON] & IOCON_SEQOP))
		b->pointer = *reg >= OLAT ? 0 : *reg + 1;
	return b->registers;
}

/* @first is set for the byte that follows the address. */
void lcdsim_expander_write(struct lcdsim_panel *panel, u8 byte, bool first)
{
	struct lcdsim_backpack *b = &panel->backpack;
	u8 *port, reg;

	if (is_foreign(b)) {
		lcdsim_foreign_write(b, byte, first);
		return;
	}
	if (is_mcp(b) && first) {
		b->pointer = byte;
		return;
	}

	port = next_register(b, &reg);
	if (reg < MCP23008_REGISTERS) {
		port[reg == GPIO ? OLAT : reg] = byte;
		set_pins(panel);
	}
}

u8 lcdsim_expander_read(struct lcdsim_panel *panel)
{
	struct lcdsim_backpack *b = &panel->backpack;
	u8 reg, *port = next_register(b, &reg);

	if (is_foreign(b))
		return lcdsim_foreign_read(b);
	if (b->chip == CHIP_MUTE_PCF8574)
		return 0xff;

	if (reg == GPIO)
		return (port == b->port_a ? lcdsim_plate_keys(b) : get_pins(panel)) ^
		       (port[IPOL] & port[IODIR]);
	return reg < MCP23008_REGISTERS ? port[reg] : 0;
}
