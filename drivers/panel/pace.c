// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Waiting for the controller
 *
 * An HD44780 drops any byte that arrives while it is busy with the last one. There are
 * two ways to wait. Polling reads the busy flag: it is always right, but it turns the
 * bus round twice. Pacing sends bytes a fixed gap apart: it is cheap, but loses bytes
 * if the gap is too short.
 *
 * A write-only bus can only pace, so its gap allows for the slowest part.
 *
 * With the busy flag, an update follows four rules:
 *
 * 1. Only data bytes are paced. An instruction always waits for the flag.
 * 2. Each update polls until it has timed one data byte. The gap is that time and a
 *    tenth more: a byte takes ten cycles or more, and may wait one for its turn. A slow
 *    bus, such as I2C, cannot time a byte and uses the gap of a write-only bus.
 * 3. After each run of paced bytes, the address counter is read. A lost byte leaves it
 *    short, which fails the update, and the caller repaints before fsync() returns.
 * 4. A controller that has failed that check is polled for every byte from then on.
 *
 * Rules 1 and 3 keep the glass right, whatever the gap. The one estimate here, the poll
 * delay, only decides when the flag is first read, so a bad one costs time and no bytes.
 */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/minmax.h>

#include "pace.h"
#include "plan.h"

/* The poll delay stays between a quick controller's time and a very slow one's. */
#define MIN_POLL_DELAY_NS	20000U
#define MAX_POLL_DELAY_NS	15000000U

/* The address counter changes up to this long after the busy flag clears (tADD). */
#define ADDRESS_SETTLE_NS	8000

/* CGRAM leaves bit 6 of the address counter undefined, and no run is long enough to need it. */
#define RUN_ADDRESS_MASK	(HD44780_CGRAM_SIZE - 1)

/* Forgets the controller's speed, but not that it has lost a byte. */
void lcd1602_pace_restart(struct lcd1602_pace *pace, u32 delay_ns)
{
	pace->delay_ns = delay_ns;
	pace->poll_delay_ns = MIN_POLL_DELAY_NS;
}

/*
 * The gap where no byte has been timed. A byte waits for the oscillator's next cycle
 * before its work begins. The default delay of 62 us covers a KS0066's 11.6 cycles at
 * 190 kHz, and a fourteenth more covers 12.6.
 */
u32 lcd1602_pace_fixed_gap(const struct lcd1602_pace *pace)
{
	return pace->delay_ns + pace->delay_ns / 14;
}

/**
 * lcd1602_pace_await() - poll until the controller is ready
 * @pace: the controller
 *
 * The poll delay grows when the first read comes too early, and otherwise shrinks
 * slowly. So it settles where one read is nearly always enough. A host that is late
 * finds the flag clear, and so cannot make the controller seem slow.
 *
 * Return: an upper bound on the last byte's time in ns, or a negative errno.
 */
int lcd1602_pace_await(struct lcd1602_pace *pace)
{
	u32 delay_ns = pace->poll_delay_ns;
	struct lcd1602_poll poll;
	int err;

	err = pace->ops->poll(pace, delay_ns, &poll);
	if (err)
		return err;

	if (poll.misses > 1)
		delay_ns += delay_ns / 8;
	else if (poll.misses)
		delay_ns += delay_ns / 64;
	else
		delay_ns -= delay_ns / 1024;
	pace->poll_delay_ns = clamp(delay_ns, MIN_POLL_DELAY_NS, MAX_POLL_DELAY_NS);

	return poll.took_ns;
}

/*
 * Checks that the words from @first up to @end have left the address counter where the
 * plan says. Until the counter has settled it reads as it was before. So it is read
 * again if it seems wrong, or if its old value could pass for the right one.
 */
static int check_address(struct lcd1602_pace *pace, const struct lcd1602_plan *plan,
			 unsigned int first, unsigned int end)
{
	u8 mask = end == plan->count ? HD44780_STATUS_ADDRESS : RUN_ADDRESS_MASK;
	u8 before = plan->addresses[first], expected = plan->addresses[end];
	bool paced = end - first > 1;
	bool ambiguous = paced && (!((before ^ expected) & mask) || before == LCD1602_NO_ADDRESS);
	struct lcd1602_poll poll;
	int err;

	err = pace->ops->poll(pace, pace->poll_delay_ns + ADDRESS_SETTLE_NS, &poll);
	if (!err && (((poll.address ^ expected) & mask) || ambiguous))
		err = pace->ops->poll(pace, poll.took_ns + pace->delay_ns, &poll);
	if (!err && ((poll.address ^ expected) & mask))
		err = -EBADMSG;

	if (err == -EBADMSG && paced)
		pace->poll_every_byte = true;

	return err;
}

/* Where the run ends that begins at @first: it takes in the data that can be checked. */
static unsigned int end_of_run(const struct lcd1602_plan *plan, unsigned int first)
{
	unsigned int end = first + 1;

	while (end < plan->count && (plan->words[end] & HD44780_DATA) &&
	       plan->addresses[end + 1] != LCD1602_NO_ADDRESS)
		end++;

	return end;
}

/**
 * lcd1602_pace_update() - send an update to a controller that can be read
 * @pace: the controller, which must be ready
 * @plan: the update
 *
 * Return: 0 once every byte has been taken and the controller is ready again, -EBADMSG
 * if its address counter is wrong or it stays busy, or an error of the bus.
 */
int lcd1602_pace_update(struct lcd1602_pace *pace, const struct lcd1602_plan *plan)
{
	bool may_pace = !pace->poll_every_byte;
	int took_ns, previous_ns = 0, err;
	unsigned int first, end;

	pace->gap_ns = may_pace && pace->slow_bus ? lcd1602_pace_fixed_gap(pace) : 0;

	for (first = 0; first < plan->count; first = end) {
		end = pace->gap_ns ? end_of_run(plan, first) : first + 1;
		err = pace->ops->send(pace, plan->words + first, end - first, pace->gap_ns);
		if (err)
			return err;

		if (end - first > 1 || end == plan->count) {
			err = check_address(pace, plan, first, end);
			if (err)
				return err;
			continue;
		}

		took_ns = lcd1602_pace_await(pace);
		if (took_ns < 0)
			return took_ns;

		/* A time far above the previous byte's means a late poll, not a slow byte. */
		if (may_pace && !pace->gap_ns && (plan->words[first] & HD44780_DATA) &&
		    took_ns <= previous_ns + previous_ns / 4)
			pace->gap_ns = took_ns + took_ns / 10;
		previous_ns = took_ns;
	}

	return 0;
}
