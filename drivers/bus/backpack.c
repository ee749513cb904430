// SPDX-License-Identifier: GPL-2.0
/*
 * A panel's 4-bit bus on a "backpack": a small board with an I2C expander of eight pins.
 *
 * Each byte of an I2C write sets all eight pins, and lasts far longer than any set-up or hold time
 * of the panel. So a pulse on E is two bytes, and a whole update is one queue of bytes, in which
 * repeated bytes give the controller the time that each instruction takes.
 */

#include <linux/bitops.h>
#include <linux/i2c.h>
#include <linux/math.h>

#include "../uapi/lcd1602.h"
#include "backpack.h"

/* The most bytes that a word needs: one to set RS, then two for each nibble. */
#define WORD_BYTES	5

/* For a longer wait, end the transfer and let the caller sleep, which frees the I2C bus. */
#define MAX_GAP_BYTES	16

static struct lcd1602_backpack *to_backpack(struct lcd1602_bus *bus)
{
	return container_of(bus, struct lcd1602_backpack, bus);
}

/* Returns the pins that are high while DB4-DB7 carry the low four bits of @nibble. */
static u8 nibble_to_pins(const struct lcd1602_backpack *pack, u8 nibble)
{
	unsigned int i;
	u8 pins = 0;

	for (i = 0; i < ARRAY_SIZE(pack->map.data); i++)
		pins |= nibble & BIT(i) ? pack->map.data[i] : 0;

	return pins;
}

static u8 pins_to_nibble(const struct lcd1602_backpack *pack, u8 pins)
{
	unsigned int i;
	u8 nibble = 0;

	for (i = 0; i < ARRAY_SIZE(pack->map.data); i++)
		nibble |= pins & pack->map.data[i] ? BIT(i) : 0;

	return nibble;
}

/* Queues a new level for every pin. @port leaves out the backlight's, which is added here. */
static void queue_pins(struct lcd1602_backpack *pack, u8 port)
{
	pack->port = port;
	if (pack->lit != pack->map.light_active_low)
		port |= pack->map.light;
	lcd1602_expander_queue(&pack->chip, port);
}

/* Sets RS and R/W to @controls in a byte of their own, as they must settle before E rises. */
static void queue_controls(struct lcd1602_backpack *pack, u8 controls)
{
	u8 mask = pack->map.rs | pack->map.rw;

	if ((pack->port & mask) != controls)
		queue_pins(pack, (pack->port & ~mask) | controls);
}

/* Passes @ret on. A transfer that failed may have stopped at any byte, so the pins are unknown. */
static int check_transfer(struct lcd1602_backpack *pack, int ret)
{
	if (ret < 0)
		pack->in_sync = false;

	return ret;
}

/* Makes inputs of @pins, and outputs of the rest. R/W is low whenever that changes. */
static int set_inputs(struct lcd1602_backpack *pack, u8 pins)
{
	if (pack->inputs == pins)
		return 0;

	queue_controls(pack, pack->port & pack->map.rs);
	if (pins & ~pack->port)
		queue_pins(pack, pack->port | pins);
	pack->inputs = pins;

	return check_transfer(pack, lcd1602_expander_set_inputs(&pack->chip, pins));
}

/*
 * Checks that the chip is a PCF8574, whose pins read back as they were set. RS and the data pins
 * are raised and lowered while E and R/W stay low. Only most of them need to follow: a wire may be
 * at fault, or the node may describe another board. Some clones always read 0xff, and are trusted.
 */
static int identify_pcf8574(struct lcd1602_backpack *pack)
{
	u8 moved = pack->map.rs | nibble_to_pins(pack, 0xf);
	u8 still = pack->map.enables[0] | pack->map.rw;
	int high, low;

	queue_pins(pack, moved);
	high = lcd1602_expander_read_pins(&pack->chip);
	if (high < 0)
		return high;

	queue_pins(pack, 0);
	low = lcd1602_expander_read_pins(&pack->chip);
	if (low < 0)
		return low;

	pack->bus.write_only = (high & low) == LCD1602_EXPANDER_UNREADABLE;
	if (pack->bus.write_only) {
		dev_dbg(pack->bus.dev, "the expander reads only 0xff; falling back to write-only\n");
		return 0;
	}

	if (2 * hweight8(high & ~low & moved) <= hweight8(moved) || (high | low) & still)
		return -EMEDIUMTYPE;

	return 0;
}

/*
 * Brings E, RS and R/W low from whatever state the expander is in. A PCF8574 powers up with all
 * pins high, which the panel takes for a read, so E falls first and R/W after it. Each byte is a
 * transfer of its own: the chip may not be identified yet, and two would set a register in another.
 */
static int idle_pins(struct lcd1602_backpack *pack)
{
	const struct lcd1602_pinmap *map = &pack->map;
	int ret = lcd1602_expander_reset(&pack->chip);

	if (ret < 0)
		return ret;
	if (pack->in_sync && pack->bus.write_only)
		ret = pack->port;

	/* Everything but E stays as it is. During a read the panel drives the data lines. */
	ret &= map->rs | map->rw | nibble_to_pins(pack, 0xf);
	if (ret & map->rw)
		ret |= nibble_to_pins(pack, 0xf);
	queue_pins(pack, ret);
	ret = lcd1602_expander_flush(&pack->chip);
	if (ret)
		return ret;

	queue_controls(pack, 0);
	pack->inputs = 0;

	return lcd1602_expander_flush(&pack->chip) ?: lcd1602_expander_set_inputs(&pack->chip, 0);
}

int lcd1602_backpack_reset(struct lcd1602_bus *bus)
{
	struct lcd1602_backpack *pack = to_backpack(bus);
	int err;

	/* An MCP230xx is identified before its registers are set; a PCF8574 once E is low. */
	if (pack->in_sync)
		err = idle_pins(pack);
	else if (pack->chip.is_mcp)
		err = lcd1602_expander_identify_mcp(&pack->chip, pack->map.rs) ?: idle_pins(pack);
	else
		err = idle_pins(pack) ?: identify_pcf8574(pack);
	pack->in_sync = !err;

	return err;
}

static void queue_pulse(struct lcd1602_backpack *pack, unsigned int controller, u8 nibble)
{
	u8 port = (pack->port & pack->map.rs) | nibble_to_pins(pack, nibble);

	queue_pins(pack, port | pack->map.enables[controller]);
	queue_pins(pack, port);
}

int lcd1602_backpack_write(struct lcd1602_bus *bus, unsigned int controller, const u16 *words,
			   unsigned int count, u32 gap_ns)
{
	struct lcd1602_backpack *pack = to_backpack(bus);
	struct lcd1602_expander *chip = &pack->chip;
	unsigned int gap_bytes = DIV_ROUND_UP(gap_ns, chip->link.byte_ns);
	unsigned int taken = 0, next_rise = 0;
	int err;

	err = set_inputs(pack, 0);
	if (err)
		return err;

	do {
		u16 word = words[taken++];

		queue_controls(pack, word & HD44780_DATA ? pack->map.rs : 0);
		/* E must not rise before byte number next_rise, when the last word is done. */
		while (chip->queued + 1 < next_rise)
			queue_pins(pack, pack->port);

		queue_pulse(pack, controller, word >> 4);
		if (!(word & LCD1602_BUS_ONE_PULSE))
			queue_pulse(pack, controller, word);
		next_rise = chip->queued + gap_bytes;
	} while (taken < count && gap_bytes <= MAX_GAP_BYTES &&
		 gap_bytes + WORD_BYTES <= lcd1602_expander_room(chip));

	err = check_transfer(pack, lcd1602_expander_flush(chip));

	return err ?: taken;
}

int lcd1602_backpack_read(struct lcd1602_bus *bus, unsigned int controller, bool data)
{
	struct lcd1602_backpack *pack = to_backpack(bus);
	u8 enable = pack->map.enables[controller];
	int byte = 0, nibbles, ret;

	ret = set_inputs(pack, nibble_to_pins(pack, 0xf));
	if (ret)
		return ret;

	queue_controls(pack, pack->map.rw | (data ? pack->map.rs : 0));
	for (nibbles = 0; nibbles < 2; nibbles++) {
		queue_pins(pack, pack->port | enable);
		ret = lcd1602_expander_read_pins(&pack->chip);
		if (ret < 0)
			return check_transfer(pack, ret);

		byte = byte << 4 | pins_to_nibble(pack, ret);
		queue_pins(pack, pack->port & ~enable);
	}

	ret = check_transfer(pack, lcd1602_expander_flush(&pack->chip));

	return ret ?: byte;
}

int lcd1602_backpack_sense(struct lcd1602_bus *bus, u8 mask, u8 levels)
{
	struct lcd1602_backpack *pack = to_backpack(bus);
	int ret;

	ret = set_inputs(pack, nibble_to_pins(pack, ~mask >> 4));
	if (ret)
		return ret;

	queue_controls(pack, 0);
	queue_pins(pack, nibble_to_pins(pack, (levels | ~mask) >> 4));
	ret = lcd1602_expander_read_pins(&pack->chip);

	return ret < 0 ? check_transfer(pack, ret) : pins_to_nibble(pack, ret) << 4;
}

int lcd1602_backpack_set_light(struct lcd1602_bus *bus, u32 rgb)
{
	struct lcd1602_backpack *pack = to_backpack(bus);

	pack->lit = rgb;
	/* A reset is due, and will set the light along with the other pins. */
	if (!pack->in_sync)
		return 0;

	queue_pins(pack, pack->port);

	return check_transfer(pack, lcd1602_expander_flush(&pack->chip));
}

static const struct lcd1602_bus_ops backpack_ops = {
	.reset = lcd1602_backpack_reset,
	.write = lcd1602_backpack_write,
	.read = lcd1602_backpack_read,
	.sense = lcd1602_backpack_sense,
	.set_light = lcd1602_backpack_set_light,
};

/*
 * @type is the expander, as one of LCD1602_BUS_*. @map is the wiring of the usual board with that
 * chip, which the node's properties can change. Logs why, if it returns a negative errno.
 */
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
		.write_only = pack->chip.cannot_read,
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
