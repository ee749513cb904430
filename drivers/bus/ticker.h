/* SPDX-License-Identifier: GPL-2.0 */
/* The timer that sends a run of bytes on GPIOs. */
#ifndef LCD1602_TICKER_H
#define LCD1602_TICKER_H

#include <linux/completion.h>
#include <linux/hrtimer.h>
#include <linux/types.h>

/* With less than this between steps, one interrupt might run into the next. */
#define LCD1602_TICKER_MIN_GAP_NS	(20 * NSEC_PER_USEC)

/* A step begins up to this long before it is due, so that it can raise E in that time. */
#define LCD1602_TICKER_EARLY_NS		1000

/**
 * struct lcd1602_ticker - takes steps from a timer, a fixed time apart
 * @step: takes one step, without sleeping, and sets @stepped. It must itself wait out
 *	what is left until @due. Returns whether more steps follow.
 * @stepped: the moment of the last step, from which the next is timed
 * @gap_ns: least time from @stepped until the next step is due
 * @latency_ns: the estimate of how late @timer fires
 * @timer: calls @step
 * @done: is completed after the last step
 */
struct lcd1602_ticker {
	bool (*step)(struct lcd1602_ticker *ticker, ktime_t due);
	ktime_t stepped;
	u32 gap_ns;
	u32 latency_ns;
	struct hrtimer timer;
	struct completion done;
};

void lcd1602_ticker_init(struct lcd1602_ticker *ticker);
void lcd1602_ticker_run(struct lcd1602_ticker *ticker, u32 gap_ns);

#endif
