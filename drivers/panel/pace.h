/* SPDX-License-Identifier: GPL-2.0 */
/* The choice of how to wait for a controller. pace.c explains it. */
#ifndef LCD1602_PACE_H
#define LCD1602_PACE_H

#include <linux/types.h>

struct lcd1602_pace;
struct lcd1602_plan;

/**
 * struct lcd1602_poll - the result of waiting for the busy flag
 * @misses: how many reads found the flag still set
 * @took_ns: an upper bound on the time that the last byte took; unused on a slow bus
 * @address: the address counter, from the read that found the flag clear
 */
struct lcd1602_poll {
	unsigned int misses;
	u32 took_ns;
	u8 address;
};

/**
 * struct lcd1602_pace_ops - the bus, as the pacing sees it
 * @send: send the first of @words at once, and each other @gap_ns after the one before
 * @poll: wait until @delay_ns after the last byte, then read the status until the busy
 *	flag is clear. Gives -EBADMSG if the flag stays set.
 *
 * Both return 0 or a negative errno.
 */
struct lcd1602_pace_ops {
	int (*send)(struct lcd1602_pace *pace, const u16 *words, unsigned int count, u32 gap_ns);
	int (*poll)(struct lcd1602_pace *pace, u32 delay_ns, struct lcd1602_poll *poll);
};

/**
 * struct lcd1602_pace - what is known of one controller's speed
 * @ops: how to reach the controller
 * @slow_bus: a read of the busy flag takes longer than an instruction, so it cannot time one
 * @delay_ns: the longest that a byte should take: the instruction delay
 * @poll_delay_ns: the estimate of how long after a byte the busy flag clears
 * @gap_ns: the time between the paced bytes of the latest update, or 0 if it had none
 * @poll_every_byte: the controller has lost a byte. This is never cleared.
 */
struct lcd1602_pace {
	const struct lcd1602_pace_ops *ops;
	bool slow_bus;
	u32 delay_ns;
	u32 poll_delay_ns;
	u32 gap_ns;
	bool poll_every_byte;
};

void lcd1602_pace_restart(struct lcd1602_pace *pace, u32 delay_ns);
u32 lcd1602_pace_fixed_gap(const struct lcd1602_pace *pace);
int lcd1602_pace_await(struct lcd1602_pace *pace);
int lcd1602_pace_update(struct lcd1602_pace *pace, const struct lcd1602_plan *plan);

#endif
