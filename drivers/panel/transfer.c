// SPDX-License-Identifier: GPL-2.0
/*
 * Transfers, each at the earliest moment that the controller can take it.
 *
 * The wait for an instruction comes before the next one and not after it, so
 * that whatever the caller does in between is free.
 */

#include <linux/delay.h>
#include <linux/errno.h>
#include <linux/hrtimer.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "transfer.h"

/* A shorter wait is over before a sleep would have begun. */
#define MIN_SLEEP_NS		(4 * NSEC_PER_USEC)

/* How fast, and how far, the estimate of the time to wake up may grow. */
#define WAKE_STEP_NS		100
#define MAX_WAKE_NS		(10 * NSEC_PER_USEC)

/* Polls in a row, before they back off. */
#define EAGER_POLLS		4

/* Characters that may follow by the clock, once the busy flag has timed one. */
#define PACED_WORDS		7

/* Twice the clear of a controller that runs at a tenth of the usual speed. */
#define MIN_TIMEOUT_NS		(30 * NSEC_PER_MSEC)

static s64 elapsed_ns(const struct hd44780 *hd)
{
	return ktime_to_ns(ktime_sub(ktime_get(), hd->started));
}

/*
 * Returns when the last instruction is @ns old, and as soon after as may be:
 * any lateness would add up over a frame. So the timer is set early by the
 * least that waking has been taking, and what is then left is spun.
 */
static void sleep_until(struct hd44780 *hd, u32 ns)
{
	s64 age = elapsed_ns(hd), alarm = (s64)ns - hd->wake_ns;

	if (alarm - age >= MIN_SLEEP_NS) {
		ktime_t deadline = ktime_add_ns(hd->started, alarm);

		do {
			set_current_state(TASK_IDLE);
		} while (schedule_hrtimeout(&deadline, HRTIMER_MODE_ABS));

		age = elapsed_ns(hd);
		hd->wake_ns = min3(age - alarm, (s64)hd->wake_ns + WAKE_STEP_NS, (s64)MAX_WAKE_NS);
	}

	while (age < ns) {
		cpu_relax();
		age = elapsed_ns(hd);
	}
}

/* Takes the last instruction to be finished once it is @ns old. */
void hd44780_wait_out(struct hd44780 *hd, u32 ns)
{
	sleep_until(hd, ns);
	hd->busy = false;
}

static void note_start(struct hd44780 *hd)
{
	hd->started = ktime_get();
	hd->busy = true;
}

/* Reads the status at once, busy or not. */
int hd44780_status(struct hd44780 *hd)
{
	return hd->bus->ops->read(hd->bus, hd->index, false);
}

/**
 * hd44780_poll() - wait for the busy flag to drop, for a bounded time
 * @hd: a readable controller
 *
 * Return: how many reads found it busy, or a negative errno.
 */
int hd44780_poll(struct hd44780 *hd)
{
	u32 timeout = max_t(u32, MIN_TIMEOUT_NS, 2 * HD44780_LONG_FACTOR * hd->rated_ns);
	int misses, status;

	for (misses = 0; ; misses++) {
		/* Taken before the read, so that being preempted is not a timeout. */
		s64 age = misses ? elapsed_ns(hd) : 0;

		status = hd44780_status(hd);
		if (status < 0)
			return status;
		if (!(status & HD44780_STATUS_BUSY))
			break;
		if (age > timeout)
			return -ETIMEDOUT;
		if (misses >= EAGER_POLLS)
			sleep_until(hd, age + age / 8);
	}
	hd->busy = false;

	return misses;
}

/*
 * The nap grows quickly when it was too short and shrinks slowly otherwise, so
 * that it settles where one poll is nearly always enough. Polls are counted
 * and not timed: a busy host must not make the controller seem slow.
 */
static int nap_and_poll(struct hd44780 *hd)
{
	int misses;

	sleep_until(hd, hd->nap_ns);
	misses = hd44780_poll(hd);
	if (misses < 0)
		return misses;

	if (misses)
		hd->nap_ns += hd->nap_ns / 32 * min(misses, 8);
	else
		hd->nap_ns -= hd->nap_ns / 1024;
	hd->nap_ns = min_t(u32, hd->nap_ns, MIN_TIMEOUT_NS / 2);

	return !misses;
}

/* Returns 1 if a single poll found the controller ready, 0 otherwise, or an error. */
static int wait_ready(struct hd44780 *hd)
{
	if (!hd->busy)
		return 0;
	if (hd->readable && !hd->bus->slow)
		return nap_and_poll(hd);

	hd44780_wait_out(hd, hd->delay_ns);

	return 0;
}

/*
 * Turning the bus round for a poll costs more than sending a character. So in
 * a run of characters one is timed by the flag, and the next few get as long
 * as that took at most, with a margin. Returns that time, or 0 to go on polling.
 */
static u32 measure_pace(const struct hd44780 *hd)
{
	s64 took = elapsed_ns(hd);

	/* The first means that the host was held up, and says nothing of the controller. */
	if (took > 2 * hd->nap_ns || hd->wary)
		return 0;

	return max_t(u32, took, hd->nap_ns + hd->nap_ns / 8);
}

/* Sends words, of which none is a clear or a home. */
int hd44780_write(struct hd44780 *hd, const u16 *words, unsigned int count)
{
	unsigned int sent = 0, paced_until = 0;
	u32 pace_ns = 0;
	int ret;

	while (sent < count) {
		bool in_run = sent && (words[sent - 1] & words[sent] & HD44780_DATA);

		if (in_run && pace_ns && sent <= paced_until) {
			hd44780_wait_out(hd, pace_ns);
		} else {
			ret = wait_ready(hd);
			if (ret < 0)
				return ret;

			pace_ns = in_run && ret ? measure_pace(hd) : 0;
			paced_until = sent + PACED_WORDS;
		}

		ret = hd->bus->ops->write(hd->bus, hd->index, words + sent, count - sent,
					  hd->delay_ns);
		note_start(hd);
		if (ret < 0)
			return ret;

		sent += ret;
	}

	return 0;
}

/* Sends a word and gives it @ns, for when the busy flag cannot be trusted. */
int hd44780_write_timed(struct hd44780 *hd, u16 word, u32 ns)
{
	int err = hd44780_write(hd, &word, 1);

	if (!err)
		hd44780_wait_out(hd, ns);

	return err;
}

static int read_when_ready(struct hd44780 *hd, bool data)
{
	int ret = wait_ready(hd);

	return ret < 0 ? ret : hd->bus->ops->read(hd->bus, hd->index, data);
}

/* Reads @count bytes from the address that the instruction @seek sets. */
int hd44780_read(struct hd44780 *hd, u8 seek, u8 *bytes, unsigned int count)
{
	u16 word = seek;
	int ret;

	ret = hd44780_write(hd, &word, 1);
	if (ret)
		return ret;

	while (count--) {
		ret = read_when_ready(hd, true);
		note_start(hd);
		if (ret < 0)
			return ret;

		/* What the other bits of CGRAM hold differs between clones. */
		*bytes++ = seek & HD44780_SET_DDRAM ? ret : ret & HD44780_GLYPH_DOTS;
	}

	return 0;
}

/**
 * hd44780_expect() - check the address counter
 * @hd: a controller that may be read
 * @address: what it should be
 *
 * Return: 0, -EBUSY if the busy flag is still up, -ENXIO if the address is
 * another, or the bus's error.
 */
int hd44780_expect(struct hd44780 *hd, u8 address)
{
	int status = read_when_ready(hd, false);

	/* The address settles a little after the flag drops. */
	if (status >= 0 && status != address) {
		note_start(hd);
		hd44780_wait_out(hd, hd->delay_ns);
		status = hd44780_status(hd);
	}

	if (status < 0)
		return status;
	if (status & HD44780_STATUS_BUSY)
		return -EBUSY;

	return status == address ? 0 : -ENXIO;
}
