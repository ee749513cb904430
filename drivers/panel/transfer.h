/* SPDX-License-Identifier: GPL-2.0 */
/*
 * One controller: what goes to it and comes from it, and when. Everything here sleeps.
 * An answer that cannot be right is -EBADMSG, and any other error is the bus's.
 */
#ifndef LCD1602_TRANSFER_H
#define LCD1602_TRANSFER_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "../bus/bus.h"
#include "drive.h"
#include "models.h"

/* Clear and home take this many times as long as the other instructions. */
#define HD44780_LONG_FACTOR	41

/**
 * struct hd44780 - a controller
 * @bus: its wires
 * @index: which of the bus's enables is its own
 * @model: which controller it is
 * @drive: its settings, if the model has one
 * @rated_ns: the longest that an instruction takes, by the device tree
 * @delay_ns: the same, or longer if the controller has proved slower
 * @floor_ns: the busy flag is never read sooner than this after an instruction
 * @nap_ns: how long after an instruction to look at it
 * @late_ns: how long after the nap the host has been getting to read the flag
 * @turn_ns: and how long after it to be ready to write again
 * @wake_ns: how late the host wakes from a sleep, at the least
 * @lag_ns: how long after a word was taken it gets to note that, at the least
 * @status: what it last read as
 * @readable: it has answered a read since it was initialised
 * @wary: it has needed repair, so it is not hurried on the strength of one poll
 * @busy: the last instruction may not have finished
 * @started: when that began
 */
struct hd44780 {
	struct lcd1602_bus *bus;
	unsigned int index;
	const struct hd44780_model *model;
	struct st7032_drive drive;
	u32 rated_ns;
	u32 delay_ns;
	u32 floor_ns;
	u32 nap_ns;
	u32 late_ns;
	u32 turn_ns;
	u32 wake_ns;
	u32 lag_ns;
	u8 status;
	bool readable;
	bool wary;
	bool busy;
	ktime_t started;
};

static inline s64 hd44780_age(const struct hd44780 *hd)
{
	return ktime_to_ns(ktime_sub(ktime_get(), hd->started));
}

void hd44780_set_nap(struct hd44780 *hd, u32 ns);
void hd44780_wait_out(struct hd44780 *hd, u32 ns);
void hd44780_pause(struct hd44780 *hd, u32 ns);
int hd44780_poll(struct hd44780 *hd);
int hd44780_write(struct hd44780 *hd, const u16 *words, unsigned int count);
int hd44780_write_timed(struct hd44780 *hd, u16 word, u32 ns);
int hd44780_read(struct hd44780 *hd, u8 seek, u8 *bytes, unsigned int count);
int hd44780_round_trip(struct hd44780 *hd, u8 seek, const u8 *bytes, unsigned int count);
int hd44780_status(struct hd44780 *hd);
int hd44780_expect(struct hd44780 *hd, u8 address);

#endif
