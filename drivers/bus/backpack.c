// SPDX-License-Identifier: GPL-2.0
/*
 * The 4-bit bus on an I2C backpack.
 *
 * Every byte of a transfer reaches the pins, and takes far longer than any of
 * the bus's set-up and hold times. So an update is one run of bytes, in
 * which repeated ones make the time for each instruction.
 */

#include <linux/bitops.h>
#include <linux/i2c.h>
#include <linux/math.h>

#include "../uapi/lcd1602.h"
#include "backpack.h"

/* Two pulses, and a byte before them for RS. */
#define WORD_BYTES	5

/* Past this many idle bytes it is kinder to end the transfer and sleep. */
#define MAX_GAP_BYTES	16

static struct lcd1602_backpack *to_backpack(struct lcd1602_bus *bus)
{
	return container_of(bus, struct lcd1602_backpack, bus);
}

/* The pins that carry a half. */
static u8 scatter(const struct lcd1602_backpack *pack, u8 half)
{
	unsigned int i;
	u8 pins = 0;

	for (i = 0; i < ARRAY_SIZE(pack->map.data); i++)
		pins |= half & BIT(i) ? pack->map.data[i] : 0;

	return pins;
}

static u8 gather(const struct lcd1602_backpack *pack, u8 pins)
{
	unsigned int i;
	u8 half = 0;

	for (i = 0; i < ARRAY_SIZE(pack->map.data); i++)
		half |= pins & pack->map.data[i] ? BIT(i) : 0;

	return half;
}

static void queue(struct lcd1602_backpack *pack, u8 port)
{
	pack->port = port;
	if (pack->lit != pack->map.light_active_low)
		port |= pack->map.light;
	lcd1602_expander_queue(&pack->chip, port);
}

/* RS and R/W must settle in a byte before the one that raises E. */
static void select(struct lcd1602_backpack *pack, u8 controls)
{
	u8 mask = pack->map.rs | pack->map.rw;

	if ((pack->port & mask) != controls)
		queue(pack, (pack->port & ~mask) | controls);
}

/* A transfer that fails may have stopped at any byte. */
static int note(struct lcd1602_backpack *pack, int ret)
{
	if (ret < 0)
		pack->known = false;

	return ret;
}

/* Makes inputs of @pins, and outputs of the rest. R/W is low whenever that changes. */
static int release(struct lcd1602_backpack *pack, u8 pins)
{
	if (pack->released == pins)
		return 0;

	select(pack, pack->port & pack->map.rs);
	if (pins & ~pack->port)
		queue(pack, pack->port | pins);
	pack->released = pins;

	return note(pack, lcd1602_expander_set_inputs(&pack->chip, pins));
}

/*
 * A PCF8574's pins read as they were set. Only most of them need to: a wire may
 * be at fault, or the node may have another board's map. A clone that cannot
 * be read at all is taken on trust.
 */
static int identify_pcf8574(struct lcd1602_backpack *pack)
{
	u8 moved = pack->map.rs | scatter(pack, 0xf), still = pack->map.enables[0] | pack->map.rw;
	int high, low;

	queue(pack, moved);
	high = lcd1602_expander_get(&pack->chip);
	if (high < 0)
		return high;

	queue(pack, 0);
	low = lcd1602_expander_get(&pack->chip);
	if (low < 0)
		return low;

	pack->bus.mute = (high & low) == LCD1602_EXPANDER_MUTE;
	if (pack->bus.mute) {
		dev_dbg(pack->bus.dev, "the expander reads only 0xff; falling back to write-only\n");
		return 0;
	}

	if (2 * hweight8(high & ~low & moved) <= hweight8(moved) || (high | low) & still)
		return -EMEDIUMTYPE;

	return 0;
}

/*
 * A PCF8574 wakes with E high. Let it fall alone, and R/W after it. Each byte goes
 * by itself, as two would set a register in a chip that is not ours.
 */
static int park(struct lcd1602_backpack *pack)
{
	const struct lcd1602_pinmap *map = &pack->map;
	int ret = lcd1602_expander_reset(&pack->chip);

	if (ret < 0)
		return ret;
	if (pack->known && pack->bus.mute)
		ret = pack->port;

	ret &= map->rs | map->rw | scatter(pack, 0xf);
	if (ret & map->rw)
		ret |= scatter(pack, 0xf);
	queue(pack, ret);
	ret = lcd1602_expander_flush(&pack->chip);
	if (ret)
		return ret;

	select(pack, 0);
	pack->released = 0;

	return lcd1602_expander_flush(&pack->chip) ?: lcd1602_expander_set_inputs(&pack->chip, 0);
}

int lcd1602_backpack_reset(struct lcd1602_bus *bus)
{
	struct lcd1602_backpack *pack = to_backpack(bus);
	int err;

	if (pack->known)
		err = park(pack);
	else if (pack->chip.mcp)
		err = lcd1602_expander_echo(&pack->chip, pack->map.rs) ?: park(pack);
	else
		err = park(pack) ?: identify_pcf8574(pack);
	pack->known = !err;

	return err;
}

static void queue_pulse(struct lcd1602_backpack *pack, unsigned int controller, u8 half)
{
	u8 port = (pack->port & pack->map.rs) | scatter(pack, half);

	queue(pack, port | pack->map.enables[controller]);
	queue(pack, port);
}

int lcd1602_backpack_write(struct lcd1602_bus *bus, unsigned int controller, const u16 *words,
			   unsigned int count, u32 gap_ns)
{
	struct lcd1602_backpack *pack = to_backpack(bus);
	struct lcd1602_expander *chip = &pack->chip;
	unsigned int gap = DIV_ROUND_UP(gap_ns, chip->link.byte_ns);
	unsigned int taken = 0, next_rise = 0;
	int err;

	err = release(pack, 0);
	if (err)
		return err;

	do {
		u16 word = words[taken++];

		select(pack, word & HD44780_DATA ? pack->map.rs : 0);
		while (chip->queued + 1 < next_rise)
			queue(pack, pack->port);

		queue_pulse(pack, controller, word >> 4);
		if (!(word & LCD1602_BUS_LONE))
			queue_pulse(pack, controller, word);
		next_rise = chip->queued + gap;
	} while (taken < count && gap <= MAX_GAP_BYTES &&
		 gap + WORD_BYTES <= lcd1602_expander_room(chip));

	err = note(pack, lcd1602_expander_flush(chip));

	return err ?: taken;
}

int lcd1602_backpack_read(struct lcd1602_bus *bus, unsigned int controller, bool data)
{
	struct lcd1602_backpack *pack = to_backpack(bus);
	u8 enable = pack->map.enables[controller];
	int byte = 0, halves, ret;

	ret = release(pack, scatter(pack, 0xf));
	if (ret)
		return ret;

	select(pack, pack->map.rw | (data ? pack->map.rs : 0));
	for (halves = 0; halves < 2; halves++) {
		queue(pack, pack->port | enable);
		ret = lcd1602_expander_get(&pack->chip);
		if (ret < 0)
			return note(pack, ret);

		byte = byte << 4 | gather(pack, ret);
		queue(pack, pack->port & ~enable);
	}

	ret = note(pack, lcd1602_expander_flush(&pack->chip));

	return ret ?: byte;
}

int lcd1602_backpack_sense(struct lcd1602_bus *bus, u8 mask, u8 levels)
{
	struct lcd1602_backpack *pack = to_backpack(bus);
	int ret;

	ret = release(pack, scatter(pack, ~mask >> 4));
	if (ret)
		return ret;

	select(pack, 0);
	queue(pack, scatter(pack, (levels | ~mask) >> 4));
	ret = lcd1602_expander_get(&pack->chip);

	return ret < 0 ? note(pack, ret) : gather(pack, ret) << 4;
}

int lcd1602_backpack_set_light(struct lcd1602_bus *bus, u32 rgb)
{
	struct lcd1602_backpack *pack = to_backpack(bus);

	pack->lit = rgb;
	/* The reset that is due will carry it. */
	if (!pack->known)
		return 0;

	queue(pack, pack->port);

	return note(pack, lcd1602_expander_flush(&pack->chip));
}

static const struct lcd1602_bus_ops backpack_ops = {
	.reset = lcd1602_backpack_reset,
	.write = lcd1602_backpack_write,
	.read = lcd1602_backpack_read,
	.sense = lcd1602_backpack_sense,
	.set_light = lcd1602_backpack_set_light,
};

/* @map is the wiring of the chip's common board. */
int lcd1602_backpack_init(struct lcd1602_backpack *pack, struct device *dev, u8 type,
			  const struct lcd1602_pinmap *map)
{
	int err;

	pack->map = *map;
	err = lcd1602_pinmap_read(dev, &pack->map);
	if (err)
		return err;

	err = lcd1602_expander_init(&pack->chip, to_i2c_client(dev), type);
	if (err)
		return err;

	pack->bus = (struct lcd1602_bus) {
		.ops = &backpack_ops,
		.dev = dev,
		.type = type,
		.width = 4,
		.enables = pack->map.enables[1] ? 2 : 1,
		.has_rw = pack->map.rw,
		.has_light = pack->map.light,
		.slow = true,
		.mute = pack->chip.blind,
	};

	return 0;
}

static struct lcd1602_bus *backpack_create(struct device *dev, u8 type,
					   const struct lcd1602_pinmap *map)
{
	struct lcd1602_backpack *pack = devm_kzalloc(dev, sizeof(*pack), GFP_KERNEL);
	int err;

	if (!pack)
		return ERR_PTR(-ENOMEM);

	err = lcd1602_backpack_init(pack, dev, type, map);

	return err ? ERR_PTR(err) : &pack->bus;
}

static struct lcd1602_bus *pcf8574_create(struct device *dev)
{
	static const struct lcd1602_pinmap map = {
		.rs = BIT(0),
		.rw = BIT(1),
		.enables = { BIT(2) },
		.light = BIT(3),
		.data = { BIT(4), BIT(5), BIT(6), BIT(7) },
	};

	return backpack_create(dev, LCD1602_BUS_PCF8574, &map);
}

static struct lcd1602_bus *mcp23008_create(struct device *dev)
{
	static const struct lcd1602_pinmap map = {
		.rs = BIT(1),
		.enables = { BIT(2) },
		.data = { BIT(3), BIT(4), BIT(5), BIT(6) },
		.light = BIT(7),
	};

	return backpack_create(dev, LCD1602_BUS_MCP23008, &map);
}

const struct lcd1602_bus_kind lcd1602_pcf8574_kind = { pcf8574_create };
const struct lcd1602_bus_kind lcd1602_mcp23008_kind = { mcp23008_create };
