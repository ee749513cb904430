/* SPDX-License-Identifier: GPL-2.0 */
/* The wires to a panel. A bus keeps their timing, and knows nothing of instructions. */
#ifndef LCD1602_BUS_H
#define LCD1602_BUS_H

#include <linux/bits.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "../base/instructions.h"

struct device;
struct lcd1602_bus;

/* In a word: one pulse of E only, which on a 4-bit bus is the high half. */
#define LCD1602_BUS_LONE	BIT(9)
/* For &lcd1602_bus_ops.prepare: no word to be written, but a read of the status. */
#define LCD1602_BUS_POLL	BIT(10)

/* A word is taken as E falls, so on a bus that is not slow E may rise this far within a gap. */
#define LCD1602_OVERLAP_NS	1000

/**
 * struct lcd1602_bus_ops - what a bus can do
 * @reset: optional: bring the wires to rest, whatever befell the bus. Gives
 *	-EMEDIUMTYPE if some other chip is in the expander's place.
 * @prepare: needed unless the bus is slow: set every line but E for a word
 * @write: send a controller as many of the words as the bus can space @gap_ns
 *	apart by itself, at least one, and return how many that was
 * @read: return a controller's status, or with @data its next byte
 * @sense: with E low, drive the data lines in @mask to @levels, release the
 *	others, and return the level of each. Bit n is DBn.
 * @feel: optional: return the data lines that something other than the host pulls up
 * @set_light: optional: switch on those parts of the light that are not 0 in 0xrrggbb
 *
 * All may sleep, and return a negative errno on failure. R/W rises only for a read.
 */
struct lcd1602_bus_ops {
	int (*reset)(struct lcd1602_bus *bus);
	int (*prepare)(struct lcd1602_bus *bus, u16 word);
	int (*write)(struct lcd1602_bus *bus, unsigned int controller, const u16 *words,
		     unsigned int count, u32 gap_ns);
	int (*read)(struct lcd1602_bus *bus, unsigned int controller, bool data);
	int (*sense)(struct lcd1602_bus *bus, u8 mask, u8 levels);
	int (*feel)(struct lcd1602_bus *bus);
	int (*set_light)(struct lcd1602_bus *bus, u32 rgb);
};

/**
 * struct lcd1602_bus - one panel's wires
 * @ops: how to use them
 * @dev: the device that the driver is bound to
 * @type: one of LCD1602_BUS_*
 * @controller: on %LCD1602_BUS_I2C, the LCD1602_CONTROLLER_* that the compatible names
 * @width: 4 or 8 data lines
 * @enables: one for each controller
 * @has_rw: R/W is wired
 * @has_light: &lcd1602_bus_ops.set_light has an effect
 * @has_color: on three parts
 * @slow: reading the busy flag takes longer than an instruction does
 * @mute: the pins cannot be read after all
 * @lead_ns: the least time from a call to write until the first word arrives
 * @latched: unless it is slow, a time just before the last word was taken
 * @strobed: likewise, a time just after E first rose for the last read
 */
struct lcd1602_bus {
	const struct lcd1602_bus_ops *ops;
	struct device *dev;
	u8 type;
	u8 controller;
	u8 width;
	u8 enables;
	bool has_rw;
	bool has_light;
	bool has_color;
	bool slow;
	bool mute;
	u32 lead_ns;
	ktime_t latched;
	ktime_t strobed;
};

static inline int lcd1602_bus_reset(struct lcd1602_bus *bus)
{
	return bus->ops->reset ? bus->ops->reset(bus) : 0;
}

/*
 * Follows the least that something takes. A host is often late and never early,
 * so the estimate falls at once and rises slowly. It starts as 0.
 */
static inline void lcd1602_note_least(u32 *estimate, s64 sample_ns)
{
	s64 most = *estimate ? *estimate + *estimate / 16 + 100 : NSEC_PER_MSEC;

	*estimate = clamp_t(s64, sample_ns, 1, most);
}

/**
 * struct lcd1602_bus_kind - a way to connect a panel, which a compatible names
 * @create: claim the wires that the device's node describes, for as long as the
 *	driver is bound. Logs why, if it returns an ERR_PTR().
 */
struct lcd1602_bus_kind {
	struct lcd1602_bus *(*create)(struct device *dev);
};

extern const struct lcd1602_bus_kind lcd1602_gpio_kind;
extern const struct lcd1602_bus_kind lcd1602_nowhere_kind;
extern const struct lcd1602_bus_kind lcd1602_pcf8574_kind;
extern const struct lcd1602_bus_kind lcd1602_mcp23008_kind;
extern const struct lcd1602_bus_kind lcd1602_plate_kind;
extern const struct lcd1602_bus_kind lcd1602_aip31068_kind;
extern const struct lcd1602_bus_kind lcd1602_st7032_kind;

#endif
