/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD1602_TICKER_H
#define LCD1602_TICKER_H

#include <linux/completion.h>
#include <linux/hrtimer.h>
#include <linux/types.h>

/* With less than this between steps, one interrupt might run into the next. */
#define LCD1602_TICKER_MIN_NS	(20 * NSEC_PER_USEC)

/**
 * struct lcd1602_ticker - takes steps from a timer, a fixed time apart
 * @step: takes one, without sleeping, and sets @ended. It is called up to
 *	%LCD1602_OVERLAP_NS before it is due. Returns whether more follow.
 * @ended: the moment of the last step that the next one is timed from
 * @gap_ns: the least time from then until the next step
 * @lead_ns: how late the timer has been firing, at the least
 * @timer: that timer
 * @done: the last step has been taken
 */
struct lcd1602_ticker {
	bool (*step)(struct lcd1602_ticker *ticker, ktime_t due);
	ktime_t ended;
	u32 gap_ns;
	u32 lead_ns;
	struct hrtimer timer;
	struct completion done;
};

void lcd1602_ticker_init(struct lcd1602_ticker *ticker);
void lcd1602_ticker_run(struct lcd1602_ticker *ticker, u32 gap_ns);

#endif
