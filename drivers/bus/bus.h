/* SPDX-License-Identifier: GPL-2.0 */
/**
 * DOC: Buses
 *
 * A bus is the wiring between the host and a panel: GPIOs (gpio.c), an I2C expander
 * (backpack.c, plate.c), a controller's own I2C interface (native.c), or nothing at all
 * for a virtual panel. It moves bytes and keeps the timing of each pulse on E. It knows
 * nothing of what the bytes mean, or how long they take: panel/ decides that.
 *
 * A bus is given "words". A word is an instruction or a data byte in bits 0-7, with RS
 * as %HD44780_DATA in bit 8.
 *
 * The backlight is in this folder too (light.c), as it often shares the panel's wires.
 */
#ifndef LCD1602_BUS_H
#define LCD1602_BUS_H

#include <linux/bits.h>
#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "../base/instructions.h"

struct device;
struct lcd1602_bus;

/* In a word: give E only one pulse. A 4-bit bus then sends only the high nibble. */
#define LCD1602_BUS_ONE_PULSE	BIT(9)

/**
 * struct lcd1602_bus_ops - what a bus can do
 * @reset: optional: bring every line to its idle level, whatever state the bus is in.
 *	Returns 1 if something else had reconfigured the pins, and -EMEDIUMTYPE if
 *	another kind of chip answers at the expander's address.
 * @turn: optional: get ready for a read of the status, or else for a write, so that the
 *	call which follows is quicker
 * @write: send a controller as many of the words as the bus can space @gap_ns apart by
 *	itself, at least one, and return how many that was
 * @read: return a controller's status or, with @data, its next byte of RAM
 * @sense: with E low, drive the data lines in @mask to @levels, release the others, and
 *	return the level of each. Bit n is DBn.
 * @detect_pull_ups: optional: return the data lines that the panel's side pulls up
 * @set_light: optional: switch on those colours of the light that are not 0 in 0xrrggbb
 *
 * All may sleep, and return a negative errno on failure. R/W rises only for a read.
 */
struct lcd1602_bus_ops {
	int (*reset)(struct lcd1602_bus *bus);
	int (*turn)(struct lcd1602_bus *bus, bool read);
	int (*write)(struct lcd1602_bus *bus, unsigned int controller, const u16 *words,
		     unsigned int count, u32 gap_ns);
	int (*read)(struct lcd1602_bus *bus, unsigned int controller, bool data);
	int (*sense)(struct lcd1602_bus *bus, u8 mask, u8 levels);
	int (*detect_pull_ups)(struct lcd1602_bus *bus);
	int (*set_light)(struct lcd1602_bus *bus, u32 rgb);
};

/**
 * struct lcd1602_bus - one panel's wires
 * @ops: how to use them
 * @dev: the device that the driver is bound to
 * @type: one of LCD1602_BUS_*
 * @controller: on %LCD1602_BUS_I2C, the LCD1602_CONTROLLER_* that the compatible names
 * @width: 4 or 8 data lines
 * @enables: how many E lines there are, which is one for each controller
 * @has_rw: R/W is wired
 * @has_light: &lcd1602_bus_ops.set_light has an effect
 * @has_color: that light has red, green and blue parts
 * @slow: reading the busy flag takes longer than an instruction does
 * @write_only: the expander's pins cannot be read, whether or not R/W is wired
 * @lead_ns: least time from a call of &lcd1602_bus_ops.write until its first word arrives
 * @latched: a time just before the controller latched the last word; not set if @slow
 * @strobed: a time just after E first rose for the last read; not set if @slow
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
	bool write_only;
	u32 lead_ns;
	ktime_t latched;
	ktime_t strobed;
};

static inline int lcd1602_bus_reset(struct lcd1602_bus *bus)
{
	return bus->ops->reset ? bus->ops->reset(bus) : 0;
}

/* Whether a timer can fire between two ticks of the kernel's clock. */
static inline bool lcd1602_has_fine_timers(void)
{
	return hrtimer_resolution <= NSEC_PER_USEC;
}

/*
 * Updates an estimate of a timer's latency, which starts as 0. A host is often late and
 * never early, so the estimate falls at once and rises slowly.
 */
static inline void lcd1602_track_latency(u32 *estimate_ns, s64 sample_ns)
{
	s64 limit_ns = *estimate_ns ? *estimate_ns + *estimate_ns / 16 + 100 : NSEC_PER_MSEC;

	*estimate_ns = clamp_t(s64, sample_ns, 1, limit_ns);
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
