// SPDX-License-Identifier: GPL-2.0
/*
 * Brings a controller to a known state from any other: powered a moment ago,
 * set to the wrong bus width, or holding half a byte.
 */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "startup.h"

#define OLD_CLEAR_NS		(5 * NSEC_PER_MSEC)

/* The datasheet asks for 100 us between steps, but a 3.3 V panel has needed 175. */
#define MIN_STEP_NS		(200 * NSEC_PER_USEC)
#define COLD_STEP_NS		NSEC_PER_MSEC

/* Until a controller's speed has been measured, allow for one at 20 kHz. */
#define CAUTIOUS_NS		(500 * NSEC_PER_USEC)

/* A clear takes 410 cycles, and a data byte up to 12. */
#define CLEAR_PER_DATA		34

#define TO_8BIT			(HD44780_FUNCTION | HD44780_FUNCTION_8BIT)
#define TO_4BIT			HD44780_FUNCTION

/* The poll delay is the better guide to a controller that has slowed down since its start. */
static u32 instruction_ns(const struct hd44780 *hd)
{
	return max(lcd1602_pace_fixed_gap(&hd->pace), 2 * hd->pace.poll_delay_ns);
}

static u32 step_ns(const struct hd44780 *hd)
{
	return max_t(u32, hd->cold ? COLD_STEP_NS : MIN_STEP_NS, instruction_ns(hd));
}

static u32 long_ns(const struct hd44780 *hd)
{
	return max_t(u32, hd->model->clear_ns ?: OLD_CLEAR_NS,
		     HD44780_LONG_FACTOR * instruction_ns(hd));
}

static int send_step(struct hd44780 *hd, u16 word)
{
	return hd44780_write_timed(hd, word, step_ns(hd));
}

/* One pulse of E, with time for whatever instruction it may complete. */
static int send_pulse(struct hd44780 *hd, u8 byte)
{
	return send_step(hd, LCD1602_BUS_ONE_PULSE | byte);
}

static int align_by_zeros(struct hd44780 *hd)
{
	int err = 0, i;

	for (i = 0; i < hd->model->sync_zeros && !err; i++)
		err = send_pulse(hd, 0);

	return err ?: hd44780_write_timed(hd, LCD1602_BUS_ONE_PULSE | TO_4BIT, long_ns(hd));
}

/* The datasheet's way. Its first pulse may complete a home. */
static int align_cold(struct hd44780 *hd)
{
	return hd44780_write_timed(hd, LCD1602_BUS_ONE_PULSE | TO_8BIT, long_ns(hd)) ?:
	       send_pulse(hd, TO_8BIT) ?:
	       send_pulse(hd, TO_8BIT) ?:
	       hd->bus->width == 4 ? send_pulse(hd, TO_4BIT) : 0;
}

/*
 * The datasheet's way passes through one-line mode, which shows. This one does
 * not. On a 4-bit bus the halves 8, 3, 8, 2 are read as:
 *
 *	in step		83 82		two addresses
 *	a half ahead	x8 38 2x	anything short, 8-bit mode, 4-bit mode
 *	in 8-bit mode	8x 3x 8x 2x	addresses, 8-bit mode, 4-bit mode
 *
 * On an 8-bit bus, a controller that has fallen into 4-bit mode reads the function
 * sets as 33, or as x3 33 with the one that began the resync.
 */
static int align_invisibly(struct hd44780 *hd, u8 function)
{
	if (hd->bus->width == 8)
		return send_pulse(hd, function) ?: send_pulse(hd, function);

	return send_pulse(hd, HD44780_SET_DDRAM) ?: send_pulse(hd, TO_8BIT) ?:
	       send_pulse(hd, HD44780_SET_DDRAM) ?: send_pulse(hd, TO_4BIT);
}

static int set_function(struct hd44780 *hd, u8 function)
{
	const struct hd44780_model *model = hd->model;
	int err = send_step(hd, function);

	if (err || !model->wake)
		return err;

	return hd44780_write_timed(hd, model->wake, max(model->wake_ns, step_ns(hd)));
}

static int set_bus_width(struct hd44780 *hd, u8 function)
{
	int err;

	/* On I2C no byte comes in halves. */
	if (hd->model->native)
		err = 0;
	else if (hd->model->sync_zeros && hd->bus->width == 4)
		err = align_by_zeros(hd);
	else
		err = hd->cold ? align_cold(hd) : align_invisibly(hd, function);

	return err ?: set_function(hd, function);
}

/* A whole byte, to a controller that may be out of step. Its first pulse gets @ns. */
static int send_by_pulses(struct hd44780 *hd, u8 byte, u32 ns)
{
	return hd44780_write_timed(hd, LCD1602_BUS_ONE_PULSE | byte, ns) ?:
	       hd->bus->width == 4 ? send_pulse(hd, byte << 4) : 0;
}

/* Switches the display off, which is when a controller with several ROMs changes them. */
static int display_off(struct hd44780 *hd, u8 function)
{
	return send_step(hd, HD44780_CONTROL) ?: hd->model->fonts ? send_step(hd, function) : 0;
}

/*
 * Some chips obey a late function set only if it changes the bus width, so go to
 * 8 bits and back. An 8-bit bus is spared: an OLED that the node takes for an
 * HD44780 would never return from 4.
 */
static int force_function(struct hd44780 *hd, u8 function, u8 control)
{
	if (hd->model->fonts)
		return display_off(hd, function) ?: send_step(hd, control);
	if (hd->bus->width == 8)
		return 0;

	return send_by_pulses(hd, function | TO_8BIT, step_ns(hd)) ?: send_pulse(hd, TO_8BIT) ?:
	       send_pulse(hd, TO_4BIT) ?: set_function(hd, function);
}

static int test_address(struct hd44780 *hd, u8 address)
{
	return send_step(hd, HD44780_SET_DDRAM | address) ?: hd44780_expect(hd, address);
}

/*
 * Only an address that reads back proves that a controller is there. These set
 * and clear every data line. Nothing is polled yet: if R/W is tied low, each
 * read is really a write.
 */
static int test_addresses(struct hd44780 *hd)
{
	static const u8 addresses[] = { 0x25, 0x1a, 0x4c };
	int err = 0, i;

	for (i = 0; i < ARRAY_SIZE(addresses) && !err; i++)
		err = test_address(hd, addresses[i]);

	return err;
}

/* A clear is the one instruction that is long enough to be timed over any bus. */
static int clear_and_measure(struct hd44780 *hd)
{
	u32 rated_clear_ns = hd->model->clear_ns ?: CLEAR_PER_DATA * hd->rated_ns;
	u32 limit_ns = 2 * max_t(u32, CAUTIOUS_NS, hd->rated_ns);
	int misses;

	misses = hd44780_write_timed(hd, HD44780_CLEAR, rated_clear_ns) ?: hd44780_poll(hd);
	if (misses < 0)
		return misses;

	hd->pace.delay_ns = hd->rated_ns;
	if (misses)
		hd->pace.delay_ns = min_t(u64, div_u64(hd44780_age(hd), CLEAR_PER_DATA), limit_ns);
	dev_dbg(hd->bus->dev, "controller %u: instruction delay %u ns\n", hd->index,
		hd->pace.delay_ns);
	hd->readable = true;

	return 0;
}

/* For all we know, its power has only just come on. */
void hd44780_await_power(struct hd44780 *hd)
{
	hd44780_pause(hd, max_t(u32, hd->model->power_ns, long_ns(hd)));
}

/**
 * hd44780_init() - initialise a controller, which leaves it blank and switched off
 * @hd: a controller that has had time to power up
 * @function: its function set instruction
 * @read: make sure that it answers, and use its busy flag from now on
 *
 * Return: 0 or a negative errno.
 */
int hd44780_init(struct hd44780 *hd, u8 function, bool read)
{
	int err;

	hd->readable = false;
	lcd1602_pace_restart(&hd->pace, max_t(u32, hd->rated_ns, read ? CAUTIOUS_NS : 0));

	/* Resetting the bus may have ended a pulse. */
	hd44780_pause(hd, long_ns(hd));

	hd->cold = true;
	err = set_bus_width(hd, function) ?: st7032_set_drive(hd, function, true) ?: display_off(hd, function);
	hd->cold = false;
	if (err)
		return err;

	if (read)
		err = test_addresses(hd) ?: clear_and_measure(hd);
	else
		err = hd44780_write_timed(hd, HD44780_CLEAR, long_ns(hd));

	return err ?: send_step(hd, HD44780_ENTRY | HD44780_ENTRY_INCREMENT);
}

/* If the flag drops too soon, what follows is lost. After a clear, even a slow host sees that. */
static int test_busy_flag(struct hd44780 *hd, u8 address)
{
	int ret = hd44780_write_timed(hd, HD44780_CLEAR, 0) ?: hd44780_poll(hd);

	return ret < 0 ? ret : test_address(hd, address);
}

/* Tries each kind of read that the driver relies on, on a controller just initialised. */
int hd44780_test_reads(struct hd44780 *hd)
{
	static const u8 pattern[] = { 0x5a, 0xa5, 0x00, 0xff, 0x3c, 0xc3, 0x69, 0x96 };
	const u8 address = 0x1b;
	int err;

	err = (hd->bus->slow ? 0 : test_busy_flag(hd, address)) ?:
	      hd44780_round_trip(hd, HD44780_SET_DDRAM | address, pattern, sizeof(pattern));

	return err > 0 ? -EBADMSG : err ?: hd44780_expect(hd, address + sizeof(pattern));
}

/**
 * hd44780_resync() - undo what noise may have done, unseen if it did nothing
 * @hd: a controller that has been initialised
 * @function: its function set instruction
 * @control: the display control instruction that it should have had
 * @after_fault: something is known to have gone wrong, so spare no means
 *
 * This hides the cursor. The caller sees to that, the memory and the address counter.
 *
 * Return: 0 or a negative errno.
 */
int hd44780_resync(struct hd44780 *hd, u8 function, u8 control, bool after_fault)
{
	u8 hidden = HD44780_CONTROL | (control & ~HD44780_CONTROL_CURSOR);
	int err;

	/* A garbled transfer may have been taken for a clear. */
	hd44780_pause(hd, long_ns(hd));

	/* After a brown-out, some chips obey a function set only if it comes first. */
	err = send_by_pulses(hd, function, long_ns(hd));
	if (!err && hd->bus->width == 4 && (control & HD44780_CONTROL_CURSOR))
		err = send_by_pulses(hd, hidden, step_ns(hd));

	err = err ?: set_bus_width(hd, function) ?: st7032_set_drive(hd, function, false);
	if (!err && hd->bus->width == 8 && (control & HD44780_CONTROL_CURSOR))
		err = send_step(hd, hidden);

	return err ?: (after_fault ? force_function(hd, function, hidden) : 0) ?:
	       (hd->readable ? test_addresses(hd) : 0) ?:
	       send_step(hd, HD44780_ENTRY | HD44780_ENTRY_INCREMENT) ?:
	       hd44780_write_timed(hd, HD44780_HOME, long_ns(hd));
}
