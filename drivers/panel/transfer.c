// SPDX-License-Identifier: GPL-2.0
/*
 * Moves bytes to and from one controller, and does the waiting that pace.c asks for.
 * A "word" is an instruction or a data byte, with its RS bit.
 *
 * The wait for an instruction comes before the next one and not after it, so whatever
 * the caller does in between costs no time.
 */

#include <linux/device.h>
#include <linux/errno.h>
#include <linux/hrtimer.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "plan.h"
#include "transfer.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

/* A shorter wait is over before a sleep would have begun. */
#define MIN_SLEEP_NS		(4 * NSEC_PER_USEC)

/* Without high-resolution timers a sleep lasts a jiffy, so shorter waits than this spin. */
#define MIN_COARSE_SLEEP_NS	(500 * NSEC_PER_USEC)

/* The longest spin that makes up for a host that is slow to wake. */
#define MAX_WAKE_LATENCY_NS	(40 * NSEC_PER_USEC)

/* The busy flag is read this many times in a row. Later reads have sleeps between them. */
#define EAGER_POLLS		4

/* Twice the clear of a controller that runs at a tenth of the usual speed. */
#define MIN_TIMEOUT_NS		(30 * NSEC_PER_MSEC)

/*
 * Returns when the last instruction is @ns old, and as soon after as possible: a late
 * poll would lengthen the gap for the whole update. So the timer is set early by the
 * wake-up latency, and the time that is then left is spun.
 */
static void sleep_until(struct hd44780 *hd, u32 ns)
{
	s64 early_ns = min_t(u32, hd->wake_latency_ns, MAX_WAKE_LATENCY_NS);
	s64 min_sleep_ns = max_t(s64, MIN_SLEEP_NS, early_ns);
	s64 alarm_ns = ns - early_ns;
	s64 age;

	if (!lcd1602_has_fine_timers()) {
		min_sleep_ns = MIN_COARSE_SLEEP_NS;
		cond_resched();
	}

	age = hd44780_age(hd);
	if (alarm_ns - age >= min_sleep_ns) {
		ktime_t deadline = ktime_add_ns(hd->started, alarm_ns);

		do {
			set_current_state(TASK_IDLE);
		} while (schedule_hrtimeout(&deadline, HRTIMER_MODE_ABS));

		age = hd44780_age(hd);
		lcd1602_track_latency(&hd->wake_latency_ns, age - alarm_ns);
	}

	while (age < ns) {
		cpu_relax();
		age = hd44780_age(hd);
	}
}

/* Waits until the last instruction is @ns old, and takes it to be finished. */
void hd44780_wait_out(struct hd44780 *hd, u32 ns)
{
	sleep_until(hd, ns);
	hd->busy = false;
}

/* Waits @ns from now, for work that the controller may have begun without being asked. */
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

/* Gets the bus ready for reading or writing, at a time when that delays nothing. */
static int turn_bus(struct hd44780 *hd, bool read)
{
	return hd->bus->ops->turn ? hd->bus->ops->turn(hd->bus, read) : 0;
}

/* Returns the status or, with @data, a byte of RAM. It does not wait for the controller. */
int hd44780_read_now(struct hd44780 *hd, bool data)
{
	int ret = hd->bus->ops->read(hd->bus, hd->index, data);
	u16 word = (u8)ret | (data ? HD44780_DATA : 0);

	if (data)
		note_start(hd);
	trace_lcd1602_read(hd->bus->dev, hd->index, &word, ret >= 0, 0, min(ret, 0));

	return ret;
}

/* Returns the status, which it reads as soon as that is allowed, busy or not. */
int hd44780_status(struct hd44780 *hd)
{
	int ret;

	if (hd->floor_ns)
		sleep_until(hd, hd->floor_ns);

	ret = hd44780_read_now(hd, false);
	hd->status = ret;

	return ret;
}

/* Waits for the busy flag to clear. Returns how many reads found it set, or an errno. */
int hd44780_poll(struct hd44780 *hd)
{
	u32 timeout_ns = max_t(u32, MIN_TIMEOUT_NS, 2 * HD44780_LONG_FACTOR * hd->rated_ns);
	int misses, status;

	for (misses = 0; ; misses++) {
		/* Taken before the read, so that being preempted is not a timeout. */
		s64 age = misses ? hd44780_age(hd) : 0;

		status = hd44780_status(hd);
		if (status < 0)
			return status;
		if (!(status & HD44780_STATUS_BUSY))
			break;
		if (age > timeout_ns)
			return -EBADMSG;

		if (misses >= EAGER_POLLS)
			sleep_until(hd, age + age / 8);
	}
	hd->busy = false;

	return misses;
}

static int poll_after_delay(struct lcd1602_pace *pace, u32 delay_ns, struct lcd1602_poll *poll)
{
	struct hd44780 *hd = container_of(pace, struct hd44780, pace);
	struct lcd1602_bus *bus = hd->bus;
	s64 took_ns;
	int ret;

	ret = turn_bus(hd, true);
	if (ret)
		return ret;

	sleep_until(hd, delay_ns);
	ret = hd44780_poll(hd);
	if (ret < 0)
		return ret;

	took_ns = bus->slow ? hd44780_age(hd) : ktime_to_ns(ktime_sub(bus->strobed, bus->latched));
	poll->misses = ret;
	poll->took_ns = clamp_t(s64, took_ns, 1, NSEC_PER_SEC);
	poll->address = hd->status & HD44780_STATUS_ADDRESS;

	return 0;
}

/* If the controller may still be busy, the first word waits for the gap too. */
static int send_paced(struct lcd1602_pace *pace, const u16 *words, unsigned int count, u32 gap_ns)
{
	struct hd44780 *hd = container_of(pace, struct hd44780, pace);
	struct lcd1602_bus *bus = hd->bus;

	while (count) {
		int sent;

		if (hd->busy)
			sleep_until(hd, gap_ns - min(gap_ns, bus->lead_ns));

		sent = bus->ops->write(bus, hd->index, words, count, gap_ns);
		note_start(hd);
		trace_lcd1602_write(bus->dev, hd->index, words, sent < 0 ? count : sent, gap_ns,
				    min(sent, 0));
		if (sent < 0)
			return sent;

		words += sent;
		count -= sent;
	}

	return 0;
}

const struct lcd1602_pace_ops hd44780_pace_ops = {
	.send = send_paced,
	.poll = poll_after_delay,
};

/* The delay of a controller that speaks I2C is already the longest time between its bytes. */
static u32 fixed_gap(const struct hd44780 *hd)
{
	return hd->model->native ? hd->pace.delay_ns : lcd1602_pace_fixed_gap(&hd->pace);
}

/* Outside an update, a slow bus goes by the clock until the controller has lost a byte. */
static bool should_poll(const struct hd44780 *hd)
{
	return hd->readable && (!hd->bus->slow || hd->pace.poll_every_byte);
}

/* Waits for the last instruction to finish: with @poll by the busy flag, else by the clock. */
static int wait_until_ready(struct hd44780 *hd, bool poll)
{
	int ret = 0;

	if (hd->busy && poll)
		ret = lcd1602_pace_await(&hd->pace);
	else if (hd->busy)
		hd44780_wait_out(hd, fixed_gap(hd));

	return min(ret, 0);
}

/* Sends words that are not part of an update. None may be a clear or a home. */
int hd44780_write(struct hd44780 *hd, const u16 *words, unsigned int count)
{
	int err = 0;

	if (!should_poll(hd))
		return send_paced(&hd->pace, words, count, fixed_gap(hd));

	while (count-- && !err)
		err = wait_until_ready(hd, true) ?: send_paced(&hd->pace, words++, 1, 0);

	return err;
}

/* Sends a word and gives it @ns, for when the busy flag cannot be trusted. */
int hd44780_write_timed(struct hd44780 *hd, u16 word, u32 ns)
{
	int err = hd44780_write(hd, &word, 1);

	if (!err)
		hd44780_wait_out(hd, ns);

	return err;
}

/* Sends an update. If the controller can be read, 0 means that it has taken every byte. */
int hd44780_update(struct hd44780 *hd, const struct lcd1602_plan *plan)
{
	bool was_trusted = !hd->pace.poll_every_byte;
	int err;

	if (!hd->readable)
		return hd44780_write(hd, plan->words, plan->count);

	err = wait_until_ready(hd, true) ?: lcd1602_pace_update(&hd->pace, plan);
	dev_dbg(hd->bus->dev, "controller %u: %u bytes, pace %u ns, poll delay %u ns, result %d\n",
		hd->index, plan->count, hd->pace.gap_ns, hd->pace.poll_delay_ns, err);
	if (was_trusted && hd->pace.poll_every_byte)
		dev_dbg(hd->bus->dev, "controller %u lost a byte: polling for every byte\n",
			hd->index);

	return err ?: turn_bus(hd, false);
}

/* Reads @count bytes from the address that the instruction @set_address sets. */
int hd44780_read(struct hd44780 *hd, u8 set_address, u8 *bytes, unsigned int count)
{
	u16 word = set_address;
	int ret;

	ret = wait_until_ready(hd, hd->readable) ?: hd44780_write(hd, &word, 1);
	if (ret)
		return ret;

	while (count--) {
		ret = wait_until_ready(hd, should_poll(hd)) ?: hd44780_read_now(hd, true);
		if (ret < 0)
			return ret;

		/* What the other bits of CGRAM hold differs between clones. */
		*bytes++ = set_address & HD44780_SET_DDRAM ? ret : ret & HD44780_GLYPH_DOTS;
	}

	return 0;
}

/* Writes up to a CGRAM's worth of bytes, and returns 1 if they read back wrong. */
int hd44780_round_trip(struct hd44780 *hd, u8 set_address, const u8 *bytes, unsigned int count)
{
	u16 words[1 + HD44780_CGRAM_SIZE] = { set_address };
	u8 read_back[HD44780_CGRAM_SIZE];
	unsigned int i;
	int err;

	for (i = 0; i < count; i++)
		words[1 + i] = HD44780_DATA | bytes[i];

	err = hd44780_write(hd, words, 1 + count) ?:
	      hd44780_read(hd, set_address, read_back, count);

	return err ?: !!memcmp(bytes, read_back, count);
}

/* Checks that the controller is ready, with its address counter at @address. */
int hd44780_expect(struct hd44780 *hd, u8 address)
{
	int status = wait_until_ready(hd, should_poll(hd)) ?: hd44780_status(hd);

	/* The address settles a little after the flag clears. */
	if (status >= 0 && status != address) {
		hd44780_pause(hd, hd->pace.delay_ns);
		status = hd44780_status(hd);
	}

	if (status < 0)
		return status;
	if (status != address)
		return -EBADMSG;

	return turn_bus(hd, false);
}
