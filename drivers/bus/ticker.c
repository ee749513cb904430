// SPDX-License-Identifier: GPL-2.0
/*
 * Sends a run of bytes from a high-resolution timer, one byte for each interrupt.
 *
 * Waking the worker for each byte would cost more CPU time than sending the byte, and
 * on a slow CPU it would take longer than the controller does. A timer's callback costs
 * a fraction of that, and does not wait for its turn on a busy CPU.
 *
 * The timer is not HRTIMER_MODE_HARD, so on PREEMPT_RT it runs in a thread, where a GPIO
 * chip's locks may be taken. It only runs while the worker waits for it, so unbinding
 * and suspend have nothing to stop.
 */

#include <linux/delay.h>

#include "../base/compat.h"
#include "bus.h"
#include "parts.h"

/* Lateness would add up over a frame, so the timer is set early and the rest is spun. */
static ktime_t alarm_time(const struct lcd1602_ticker *ticker)
{
	u32 early_ns = min(ticker->latency_ns + LCD1602_TICKER_EARLY_NS, ticker->gap_ns / 2);

	return ktime_add_ns(ticker->stepped, ticker->gap_ns - early_ns);
}

static enum hrtimer_restart ticker_expired(struct hrtimer *timer)
{
	struct lcd1602_ticker *ticker = container_of(timer, struct lcd1602_ticker, timer);
	ktime_t now = ktime_get(), due = ktime_add_ns(ticker->stepped, ticker->gap_ns);
	s64 early_ns = ktime_to_ns(ktime_sub(due, now)) - LCD1602_TICKER_EARLY_NS;
	s64 late_ns = ktime_to_ns(ktime_sub(now, hrtimer_get_expires(timer)));

	if (early_ns > 0)
		ndelay((u32)early_ns);

	if (!ticker->step(ticker, due)) {
		complete(&ticker->done);
		return HRTIMER_NORESTART;
	}

	lcd1602_track_latency(&ticker->latency_ns, late_ns);
	hrtimer_set_expires(timer, alarm_time(ticker));

	return HRTIMER_RESTART;
}

/* Takes the steps that follow one that the caller has taken, and sleeps until the last. */
void lcd1602_ticker_run(struct lcd1602_ticker *ticker, u32 gap_ns)
{
	ticker->gap_ns = gap_ns;
	hrtimer_start(&ticker->timer, alarm_time(ticker), HRTIMER_MODE_ABS_PINNED);

	/* Like the other waits for the panel, this one is no load on the system. */
	wait_for_completion_state(&ticker->done, TASK_IDLE);

	/* The callback may have yet to return. */
	hrtimer_cancel(&ticker->timer);
}

void lcd1602_ticker_init(struct lcd1602_ticker *ticker)
{
	init_completion(&ticker->done);
	hrtimer_setup(&ticker->timer, ticker_expired, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_PINNED);
}
