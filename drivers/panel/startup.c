// SPDX-License-Identifier: GPL-2.0
/*
 * Brings a controller to a known state from any other: powered a moment ago, set to the
 * wrong bus width, or out of step. A controller on a 4-bit bus is out of step when it has
 * latched one nibble too many, and so pairs the wrong nibbles of every byte.
 *
 * The busy flag means nothing until the controller is in step, so each step here is
 * followed by a fixed wait. Throughout, @function is the function set instruction that
 * the controller should end up with.
 */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "controller.h"

/* Old modules have needed this long for a clear, although the datasheet gives 1.52 ms. */
#define MIN_CLEAR_NS		(5 * NSEC_PER_MSEC)

/* The datasheet asks for 100 us between steps, but a 3.3 V panel has needed 175. */
#define MIN_STEP_NS		(200 * NSEC_PER_USEC)
#define COLD_STEP_NS		NSEC_PER_MSEC

/* Until a controller's speed has been measured, allow for an oscillator of 20 kHz. */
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

/* The wait after a clear or a home, or after a pulse that may have completed one. */
static u32 clear_ns(const struct hd44780 *hd)
{
	return max_t(u32, hd->model->clear_ns ?: MIN_CLEAR_NS,
		     HD44780_LONG_FACTOR * instruction_ns(hd));
}

static int send_step(struct hd44780 *hd, u16 word)
{
	return hd44780_write_timed(hd, word, step_ns(hd));
}

/* One pulse of E: the high nibble of @byte on a 4-bit bus, and all of it on an 8-bit one. */
static int send_pulse(struct hd44780 *hd, u8 byte)
{
	return send_step(hd, LCD1602_BUS_ONE_PULSE | byte);
}

/*
 * Sends a whole byte to a controller that may be out of step. The first pulse may then
 * complete an instruction, which is given @first_ns.
 */
static int send_by_pulses(struct hd44780 *hd, u8 byte, u32 first_ns)
{
	int err = hd44780_write_timed(hd, LCD1602_BUS_ONE_PULSE | byte, first_ns);

	if (err || hd->bus->width == 8)
		return err;

	return send_pulse(hd, byte << 4);
}

/* A WS0010 never returns to 8-bit mode. Its datasheet gets it in step with nibbles of 0. */
static int align_by_zeros(struct hd44780 *hd)
{
	int err = 0, i;

	for (i = 0; i < hd->model->sync_zeros && !err; i++)
		err = send_pulse(hd, 0);

	return err ?: hd44780_write_timed(hd, LCD1602_BUS_ONE_PULSE | TO_4BIT, clear_ns(hd));
}

/* The datasheet's "initializing by instruction". Its first pulse may complete a home. */
static int align_cold(struct hd44780 *hd)
{
	int err = hd44780_write_timed(hd, LCD1602_BUS_ONE_PULSE | TO_8BIT, clear_ns(hd)) ?:
		  send_pulse(hd, TO_8BIT) ?:
		  send_pulse(hd, TO_8BIT);

	if (err || hd->bus->width == 8)
		return err;

	return send_pulse(hd, TO_4BIT);
}

/*
 * The datasheet's sequence passes through one-line mode, which shows as a flicker. This
 * one does not. On a 4-bit bus the nibbles 8, 3, 8, 2 are read as:
 *
 *	in step		83 82		two DDRAM addresses, which are harmless
 *	a nibble ahead	x8 38 2x	some short instruction, 8-bit mode, 4-bit mode
 *	in 8-bit mode	8x 3x 8x 2x	an address, 8-bit mode, an address, 4-bit mode
 *
 * On an 8-bit bus, a controller that has fallen into 4-bit mode sees only the high nibble
 * of each function set. Two of those make 33, which returns it to 8-bit mode. If it is
 * out of step too, it reads x3 33, counting the function set that began the resync.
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

	if (err || !model->power_on)
		return err;

	return hd44780_write_timed(hd, model->power_on, max(model->power_on_ns, step_ns(hd)));
}

/* Gets the controller in step at the bus's width, and sends the function set. */
static int set_bus_width(struct hd44780 *hd, u8 function)
{
	int err;

	/* A controller's own I2C interface takes whole bytes. */
	if (hd->model->native)
		err = 0;
	else if (hd->model->sync_zeros && hd->bus->width == 4)
		err = align_by_zeros(hd);
	else if (hd->cold)
		err = align_cold(hd);
	else
		err = align_invisibly(hd, function);

	return err ?: set_function(hd, function);
}

/* A controller with several ROMs selects one only while its display is off. */
static int display_off(struct hd44780 *hd, u8 function)
{
	int err = send_step(hd, HD44780_CONTROL);

	if (err || !hd->model->fonts)
		return err;

	return send_step(hd, function);
}

/*
 * Some clones obey a function set that is not their first instruction only if it changes
 * the bus width, so go to 8 bits and back. An 8-bit bus does not try the reverse: a
 * WS0010 that is described as an HD44780 would never return from 4 bits.
 */
static int force_function(struct hd44780 *hd, u8 function, u8 control)
{
	if (hd->model->fonts)
		return display_off(hd, function) ?: send_step(hd, control);
	if (hd->bus->width == 8)
		return 0;

	return send_by_pulses(hd, function | TO_8BIT, step_ns(hd)) ?:
	       send_pulse(hd, TO_8BIT) ?:
	       send_pulse(hd, TO_4BIT) ?:
	       set_function(hd, function);
}

static int test_address(struct hd44780 *hd, u8 address)
{
	return send_step(hd, HD44780_SET_DDRAM | address) ?: hd44780_expect(hd, address);
}

/*
 * Only an address that reads back proves that a controller is there. Between them, these
 * addresses set and clear every data line. The busy flag is not polled: if R/W is tied
 * low it never clears, and each read is really a write.
 */
static int test_addresses(struct hd44780 *hd)
{
	static const u8 addresses[] = { 0x25, 0x1a, 0x4c };
	int err = 0, i;

	for (i = 0; i < ARRAY_SIZE(addresses) && !err; i++)
		err = test_address(hd, addresses[i]);

	return err;
}

/*
 * Clears the display, and lengthens the instruction delay if that takes longer than the
 * delay implies. A clear is the one instruction that is long enough to time over I2C.
 */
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

/* Waits as if the controller's power had only just come on. */
void hd44780_await_power(struct hd44780 *hd)
{
	hd44780_pause(hd, max_t(u32, hd->model->power_ns, clear_ns(hd)));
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

	/* If E was high, resetting the bus has lowered it and so sent an instruction. */
	hd44780_pause(hd, clear_ns(hd));

	hd->cold = true;
	err = set_bus_width(hd, function) ?:
	      st7032_set_drive(hd, function, true) ?:
	      display_off(hd, function);
	hd->cold = false;
	if (err)
		return err;

	if (read)
		err = test_addresses(hd) ?: clear_and_measure(hd);
	else
		err = hd44780_write_timed(hd, HD44780_CLEAR, clear_ns(hd));

	return err ?: send_step(hd, HD44780_ENTRY | HD44780_ENTRY_INCREMENT);
}

/*
 * A clone whose busy flag clears too soon loses the instruction that follows. The test
 * uses a clear, which is long enough for even a slow host to arrive too soon.
 */
static int test_busy_flag(struct hd44780 *hd, u8 address)
{
	int ret = hd44780_write_timed(hd, HD44780_CLEAR, 0) ?: hd44780_poll(hd);

	return ret < 0 ? ret : test_address(hd, address);
}

/* The read test: tries each kind of read that the driver relies on, straight after init. */
int hd44780_test_reads(struct hd44780 *hd)
{
	static const u8 pattern[] = { 0x5a, 0xa5, 0x00, 0xff, 0x3c, 0xc3, 0x69, 0x96 };
	const u8 address = 0x1b;
	int ret;

	/* A slow bus gives every byte its full delay, however soon the flag clears. */
	if (!hd->bus->slow) {
		ret = test_busy_flag(hd, address);
		if (ret)
			return ret;
	}

	ret = hd44780_round_trip(hd, HD44780_SET_DDRAM | address, pattern, sizeof(pattern));
	if (ret)
		return ret < 0 ? ret : -EBADMSG;

	return hd44780_expect(hd, address + sizeof(pattern));
}

/**
 * hd44780_resync() - get a controller in step and set its modes again
 * @hd: a controller that has been initialised
 * @function: its function set instruction
 * @control: the display control instruction that it should have
 * @after_fault: something is known to be wrong, so also take the steps that can be seen
 *
 * On a healthy controller the only visible effect is that the cursor is hidden. The
 * caller restores the cursor, the address counter and the RAM.
 *
 * Return: 0 or a negative errno.
 */
int hd44780_resync(struct hd44780 *hd, u8 function, u8 control, bool after_fault)
{
	u8 cursor_off = HD44780_CONTROL | (control & ~HD44780_CONTROL_CURSOR);
	bool shows_cursor = control & HD44780_CONTROL_CURSOR;
	int err;

	/* A garbled transfer may have been taken for a clear. */
	hd44780_pause(hd, clear_ns(hd));

	/* After a brown-out, some clones obey a function set only if it comes first. */
	err = send_by_pulses(hd, function, clear_ns(hd));

	/* Getting a 4-bit bus in step sets addresses, which would move the cursor. */
	if (!err && shows_cursor && hd->bus->width == 4)
		err = send_by_pulses(hd, cursor_off, step_ns(hd));
	if (!err)
		err = set_bus_width(hd, function) ?: st7032_set_drive(hd, function, false);
	if (!err && shows_cursor && hd->bus->width == 8)
		err = send_step(hd, cursor_off);

	if (!err && after_fault)
		err = force_function(hd, function, cursor_off);
	if (!err && hd->readable)
		err = test_addresses(hd);
	if (err)
		return err;

	/* Home undoes any display shift. */
	return send_step(hd, HD44780_ENTRY | HD44780_ENTRY_INCREMENT) ?:
	       hd44780_write_timed(hd, HD44780_HOME, clear_ns(hd));
}
