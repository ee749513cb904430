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
#include <linux/string.h>

#include "transfer.h"

/* A shorter wait is over before a sleep would have begun. */
#define MIN_SLEEP_NS		(4 * NSEC_PER_USEC)

/* The most that is spun for the sake of a host that is slow to wake. */
#define MAX_WAKE_NS		(40 * NSEC_PER_USEC)

/* Polls in a row, before they back off. */
#define EAGER_POLLS		4

#define MIN_NAP_NS		(20 * NSEC_PER_USEC)

/* Twice the clear of a controller that runs at a tenth of the usual speed. */
#define MIN_TIMEOUT_NS		(30 * NSEC_PER_MSEC)

/*
 * Returns when the last instruction is @ns old, and as soon after as may be:
 * any lateness would add up over a frame. So the timer is set early by the
 * least that waking has been taking, and what is then left is spun.
 */
static void sleep_until(struct hd44780 *hd, u32 ns)
{
	s64 age = hd44780_age(hd), lead = min_t(u32, hd->wake_ns, MAX_WAKE_NS), alarm = ns - lead;

	if (alarm - age >= max_t(s64, MIN_SLEEP_NS, lead)) {
		ktime_t deadline = ktime_add_ns(hd->started, alarm);

		do {
			set_current_state(TASK_IDLE);
		} while (schedule_hrtimeout(&deadline, HRTIMER_MODE_ABS));

		age = hd44780_age(hd);
		lcd1602_note_least(&hd->wake_ns, age - alarm);
	}

	while (age < ns) {
		cpu_relax();
		age = hd44780_age(hd);
	}
}

/* Takes the last instruction to be finished once it is @ns old. */
void hd44780_wait_out(struct hd44780 *hd, u32 ns)
{
	sleep_until(hd, ns);
	hd->busy = false;
}

/* Waits for whatever the controller may have begun just now. */
void hd44780_pause(struct hd44780 *hd, u32 ns)
{
	hd->started = ktime_get();
	hd44780_wait_out(hd, ns);
}

static void note_start(struct hd44780 *hd)
{
	hd->started = ktime_get();
	hd->busy = true;
}

/* Reads the status as soon as that is allowed, busy or not. */
int hd44780_status(struct hd44780 *hd)
{
	int ret;

	if (hd->floor_ns)
		sleep_until(hd, hd->floor_ns);

	ret = hd->bus->ops->read(hd->bus, hd->index, false);
	hd->status = ret;

	return ret;
}

/**
 * hd44780_poll() - wait for the busy flag to drop, for a bounded time
 * @hd: a readable controller
 *
 * Return: 0 if it was down at once, a time in ns at which it was still up, or a
 * negative errno.
 */
int hd44780_poll(struct hd44780 *hd)
{
	u32 timeout = max_t(u32, MIN_TIMEOUT_NS, 2 * HD44780_LONG_FACTOR * hd->rated_ns);
	int busy_ns = 0, misses, status;

	for (misses = 0; ; misses++) {
		/* Taken before the read, so that being preempted is not a timeout. */
		s64 age = misses ? hd44780_age(hd) : 1;

		status = hd44780_status(hd);
		if (status < 0)
			return status;
		if (!(status & HD44780_STATUS_BUSY))
			break;
		if (age > timeout)
			return -EBADMSG;

		busy_ns = age;
		if (misses >= EAGER_POLLS)
			sleep_until(hd, age + age / 8);
	}
	hd->busy = false;

	return busy_ns;
}

void hd44780_set_nap(struct hd44780 *hd, u32 ns)
{
	hd->nap_ns = max(clamp_t(u32, ns, MIN_NAP_NS, MIN_TIMEOUT_NS / 2), hd->floor_ns);
}

/*
 * The nap grows only to where the flag has been seen up, and a hair more, and
 * otherwise shrinks slowly. So it settles just where one poll is enough, and a
 * busy host cannot make the controller seem slow.
 *
 * Returns how long the instruction took at most, 0 if one poll was not enough, or an error.
 */
static int nap_and_poll(struct hd44780 *hd)
{
	u32 nap = hd->nap_ns;
	s64 took;
	int ret;

	/* Turning the bus round is done while there is nothing else to do. */
	ret = hd->bus->ops->prepare(hd->bus, LCD1602_BUS_POLL);
	if (ret)
		return ret;

	sleep_until(hd, nap);
	ret = hd44780_poll(hd);
	if (ret > 0)
		hd44780_set_nap(hd, clamp_t(u32, ret, nap, nap + nap / 8) + nap / 256);
	if (ret)
		return min(ret, 0);

	hd44780_set_nap(hd, nap - nap / 2048);
	took = ktime_to_ns(ktime_sub(hd->bus->strobed, hd->started));
	lcd1602_note_least(&hd->late_ns, took - nap);

	/*
	 * From the noted start, an interrupt just before that would make it seem short.
	 * The least lag is left out, as the bus adds it to every gap.
	 */
	took = ktime_to_ns(ktime_sub(hd->bus->strobed, hd->bus->latched)) - hd->lag_ns;

	return clamp_t(s64, took, 1, NSEC_PER_SEC);
}

static bool can_poll(const struct hd44780 *hd)
{
	return hd->readable && !hd->bus->slow;
}

/* Whether the flag has shown that the controller takes longer than it is rated for. */
static bool is_overdue(const struct hd44780 *hd)
{
	return hd->nap_ns > max(hd->floor_ns, hd->delay_ns + hd->delay_ns / 64);
}

/* Work starts on the oscillator's next cycle, so one instruction may take a tenth over another. */
static u32 with_margin(u32 ns)
{
	return ns + ns / 10;
}

/*
 * Whether @waits are over sooner with the flag than by the clock. It takes two
 * polls to find the pace, one after an address and one after a character, and on
 * a Pi 5 or a slow CPU those can cost more than a short update has to gain.
 * This goes by a typical controller: a slower one is a reason to poll, not to stop.
 */
static bool polling_pays(const struct hd44780 *hd, unsigned int waits)
{
	u32 typical = max(hd->floor_ns, min(hd->nap_ns, hd->delay_ns * 7 / 10));
	u64 polls = hd->wary ? waits : min(waits, 2U);
	u64 by_flag = polls * (typical + hd->turn_ns) +
		      (waits - polls) * with_margin(typical + hd->late_ns);

	return is_overdue(hd) || by_flag <= (u64)waits * hd->delay_ns;
}

/*
 * The time to give each word, now that a character has taken @took at most; 0 to poll on.
 * @settled says that the nap was enough for the word before it too.
 */
static u32 find_pace(const struct hd44780 *hd, u32 took, bool settled)
{
	if (hd->wary)
		return 0;
	if (took <= hd->nap_ns + hd->nap_ns / 4)
		return with_margin(took);

	/* A late poll says nothing of the controller, and a growing nap may yet pass the rating. */
	if (took > hd->nap_ns + 2 * hd->late_ns || !settled || is_overdue(hd))
		return 0;

	/* This host is always that late. */
	return min(with_margin(took), hd->delay_ns);
}

/* Characters and addresses keep a pace. Any other word ends the run. */
static unsigned int run_length(const u16 *words, unsigned int count)
{
	unsigned int length = 1;

	while (length < count &&
	       words[length - 1] & (HD44780_DATA | HD44780_SET_DDRAM | HD44780_SET_CGRAM))
		length++;

	return length;
}

/* Waits by the flag until @word can go. Returns as nap_and_poll(). */
static int poll_for(struct hd44780 *hd, u16 word)
{
	int took = nap_and_poll(hd), err;

	if (took <= 0)
		return took;

	err = hd->bus->ops->prepare(hd->bus, word);
	lcd1602_note_least(&hd->turn_ns, hd44780_age(hd) - hd->nap_ns);

	return err ?: took;
}

static int send(struct hd44780 *hd, const u16 *words, unsigned int count, u32 gap_ns)
{
	int ret = hd->bus->ops->write(hd->bus, hd->index, words, count, gap_ns);

	note_start(hd);

	/* A pace counts on every word having this, so it never rises. */
	hd->lag_ns = clamp_t(s64, ktime_to_ns(ktime_sub(hd->started, hd->bus->latched)), 1,
			     hd->lag_ns ?: NSEC_PER_MSEC);

	return ret;
}

static int write_by_clock(struct hd44780 *hd, const u16 *words, unsigned int count, u32 gap_ns)
{
	unsigned int sent;
	int ret;

	for (sent = 0; sent < count; sent += ret) {
		if (hd->busy)
			sleep_until(hd, gap_ns - min(gap_ns, hd->bus->lead_ns));
		ret = send(hd, words + sent, count - sent, gap_ns);
		if (ret < 0)
			return ret;
	}

	return 0;
}

/* Each update times a character anew, as the oscillator drifts with supply and warmth. */
static int write_by_flag(struct hd44780 *hd, const u16 *words, unsigned int count)
{
	unsigned int sent, run;
	bool settled = false;
	u32 pace_ns;
	int ret;

	for (sent = 0; sent < count; sent += run) {
		ret = hd->busy ? poll_for(hd, words[sent]) : 0;
		if (ret < 0)
			return ret;

		pace_ns = 0;
		if (ret && sent && (words[sent - 1] & HD44780_DATA))
			pace_ns = find_pace(hd, ret, settled);
		settled = ret;

		run = pace_ns ? run_length(words + sent, count - sent) : 1;
		ret = write_by_clock(hd, words + sent, run, pace_ns);
		if (ret)
			return ret;
	}

	return 0;
}

/* Sends words, of which none is a clear or a home. */
int hd44780_write(struct hd44780 *hd, const u16 *words, unsigned int count)
{
	if (count && can_poll(hd) && polling_pays(hd, count - !hd->busy))
		return write_by_flag(hd, words, count);

	/* Where nothing has been measured, E does not even rise early. */
	return write_by_clock(hd, words, count,
			      hd->delay_ns + (hd->bus->slow ? 0 : LCD1602_OVERLAP_NS));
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
	int ret = 0;

	if (hd->busy && can_poll(hd))
		ret = nap_and_poll(hd);
	else if (hd->busy)
		hd44780_wait_out(hd, hd->delay_ns);

	if (ret < 0)
		return ret;

	return data ? hd->bus->ops->read(hd->bus, hd->index, true) : hd44780_status(hd);
}

/* Reads @count bytes from the address that the instruction @seek sets. */
int hd44780_read(struct hd44780 *hd, u8 seek, u8 *bytes, unsigned int count)
{
	u16 word = seek;
	int ret;

	/* Polling here keeps its cost known, where updates have given it up. */
	ret = can_poll(hd) ? write_by_flag(hd, &word, 1) : hd44780_write(hd, &word, 1);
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

/* Writes up to a CGRAM's worth of bytes from @seek on. Returns 1 if they read back wrong. */
int hd44780_round_trip(struct hd44780 *hd, u8 seek, const u8 *bytes, unsigned int count)
{
	u16 words[1 + HD44780_CGRAM_SIZE] = { seek };
	u8 got[HD44780_CGRAM_SIZE];
	unsigned int i;

	for (i = 0; i < count; i++)
		words[1 + i] = HD44780_DATA | bytes[i];

	return hd44780_write(hd, words, 1 + count) ?: hd44780_read(hd, seek, got, count) ?:
	       !!memcmp(bytes, got, count);
}

/* Checks that the controller is ready, with its address counter at @address. */
int hd44780_expect(struct hd44780 *hd, u8 address)
{
	int status = read_when_ready(hd, false);

	/* The address settles a little after the flag drops. */
	if (status >= 0 && status != address) {
		hd44780_pause(hd, hd->delay_ns);
		status = hd44780_status(hd);
	}

	if (status < 0)
		return status;
	if (status != address)
		return -EBADMSG;

	/* What comes next is a write, and may be in a hurry. */
	return hd->bus->slow ? 0 : hd->bus->ops->prepare(hd->bus, 0);
}
