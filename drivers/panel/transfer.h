/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Reads and writes of one controller. All of these functions may sleep. They give
 * -EBADMSG for an answer that cannot be right, and pass on any error of the bus.
 */
#ifndef LCD1602_TRANSFER_H
#define LCD1602_TRANSFER_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "../bus/bus.h"
#include "drive.h"
#include "models.h"
#include "pace.h"

/* Clear and home take this many times as long as the other instructions. */
#define HD44780_LONG_FACTOR	41

/**
 * struct hd44780 - one controller of a panel
 * @bus: the wires that lead to it
 * @index: which of the bus's E lines is its own
 * @model: how it differs from an HD44780
 * @drive: the settings of its LCD voltage, if @model has any
 * @pace: what is known of its speed
 * @rated_ns: the instruction delay that the device's properties give
 * @floor_ns: least time from an instruction until the busy flag may be read
 * @wake_latency_ns: the estimate of how late the worker wakes from a sleep
 * @status: the busy flag and address counter, as last read
 * @cold: it is being started, perhaps for the first time since it got power
 * @readable: it has passed the read test since it was last initialised
 * @busy: the last instruction may not have finished
 * @started: when the last instruction began
 */
struct hd44780 {
	struct lcd1602_bus *bus;
	unsigned int index;
	const struct hd44780_model *model;
	struct st7032_drive drive;
	struct lcd1602_pace pace;
	u32 rated_ns;
	u32 floor_ns;
	u32 wake_latency_ns;
	u8 status;
	bool cold;
	bool readable;
	bool busy;
	ktime_t started;
};

/* Nanoseconds since the last instruction began. */
static inline s64 hd44780_age(const struct hd44780 *hd)
{
	return ktime_to_ns(ktime_sub(ktime_get(), hd->started));
}

extern const struct lcd1602_pace_ops hd44780_pace_ops;

void hd44780_wait_out(struct hd44780 *hd, u32 ns);
void hd44780_pause(struct hd44780 *hd, u32 ns);
int hd44780_poll(struct hd44780 *hd);
int hd44780_write(struct hd44780 *hd, const u16 *words, unsigned int count);
int hd44780_write_timed(struct hd44780 *hd, u16 word, u32 ns);
int hd44780_update(struct hd44780 *hd, const struct lcd1602_plan *plan);
int hd44780_read_now(struct hd44780 *hd, bool data);
int hd44780_status(struct hd44780 *hd);
int hd44780_read(struct hd44780 *hd, u8 set_address, u8 *bytes, unsigned int count);
int hd44780_round_trip(struct hd44780 *hd, u8 set_address, const u8 *bytes, unsigned int count);
int hd44780_expect(struct hd44780 *hd, u8 address);

#endif
