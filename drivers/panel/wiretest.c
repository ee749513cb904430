// SPDX-License-Identifier: GPL-2.0
/* Finds out which wire of a readable panel is at fault. */

#include <linux/bitmap.h>
#include <linux/errno.h>

#include "startup.h"
#include "wiretest.h"

static u8 wired_lines(const struct lcd1602_bus *bus)
{
	return GENMASK(BITS_PER_BYTE - 1, BITS_PER_BYTE - bus->width);
}

/* Drives one line at a time, so that two that touch never fight. */
static int find_shorts(struct lcd1602_bus *bus, struct lcd1602_self_test *result)
{
	unsigned long wired = wired_lines(bus);
	unsigned int i;

	for_each_set_bit(i, &wired, BITS_PER_BYTE) {
		u8 line = BIT(i), followers;
		int low = bus->ops->sense(bus, line, 0);
		int high = bus->ops->sense(bus, line, line);

		if (low < 0 || high < 0)
			return -EIO;

		result->stuck_high |= low & line;
		result->stuck_low |= ~high & line;
		followers = high & ~low & ~line;
		if (followers)
			result->bridged |= followers | line;
	}

	return 0;
}

/* Of three equal pulses, two make a pair, whatever mode and half the controller is in. */
static int send_three_times(struct hd44780 *hd, u16 word)
{
	int err = 0, i;

	for (i = 0; i < 3 && !err; i++)
		err = hd44780_write_timed(hd, LCD1602_BUS_ONE_PULSE | word,
					  HD44780_LONG_FACTOR * hd->pace.delay_ns);

	return err;
}

/* The controller takes an open line for a 1, which leaves this an address all the same. */
static int status_after(struct hd44780 *hd, u8 set_address)
{
	return send_three_times(hd, HD44780_FUNCTION | HD44780_FUNCTION_8BIT) ?:
	       send_three_times(hd, set_address) ?: hd44780_status(hd);
}

/* Where the host's pull-down wins, only a read of a cell that is all ones raises a line. */
static int lines_driven_high(struct hd44780 *hd)
{
	int ret, high = 0, i;

	ret = send_three_times(hd, HD44780_DATA | 0xff) ?: send_three_times(hd, HD44780_DATA | 0xff) ?:
	      send_three_times(hd, HD44780_SET_DDRAM);
	for (i = 0; i < 3 && ret >= 0; i++) {
		ret = hd44780_read_now(hd, true);
		hd44780_pause(hd, 2 * hd->pace.delay_ns);
		high |= ret;
	}

	return ret < 0 ? ret : high | (hd->bus->width == 4 ? high << 4 : 0);
}

/* A sound line is pulled up by the controller at rest, and pulled down by it in a read. */
static u8 find_open(struct hd44780 *hd)
{
	const u8 other_address = 0x05;
	struct lcd1602_bus *bus = hd->bus;
	int high = bus->ops->sense(bus, 0, 0);
	int status = status_after(hd, HD44780_SET_DDRAM);
	u8 open;

	if (!high)
		high = lines_driven_high(hd);
	if (high < 0 || status < 0)
		return 0;

	if (bus->width == 4) {
		/* An open DB5 moves that address into the second line, which sets DB6 too. */
		status &= status_after(hd, HD44780_SET_CGRAM);
		/* Each line of a 4-bit bus carries two bits of the status. */
		status &= status << 4;
	}
	open = (~high | status) & wired_lines(bus);

	/* With RS open the "status" is a character, which heeds no address. */
	hd44780_pause(hd, 2 * hd->pace.delay_ns);
	if (bus->width == 8 &&
	    (status_after(hd, HD44780_SET_DDRAM | other_address) ^ other_address) & ~open & 0xff)
		return 0;

	return open == wired_lines(bus) ? 0 : open;
}

/* Writes to a line of DDRAM or to CGRAM. Returns 1 if that reads back wrong. */
static int test_memory(struct hd44780 *hd, u8 seek, unsigned int count, u8 pattern)
{
	u8 wanted[HD44780_CGRAM_SIZE];
	unsigned int i;

	for (i = 0; i < count; i++) {
		wanted[i] = (seek + i + i / 32) ^ pattern;
		if (!(seek & HD44780_SET_DDRAM))
			wanted[i] &= HD44780_GLYPH_DOTS;
	}

	return hd44780_round_trip(hd, seek, wanted, count);
}

static int test_pattern(struct hd44780 *hd, u8 pattern)
{
	return test_memory(hd, HD44780_SET_DDRAM, HD44780_LINE_CELLS, pattern) ?:
	       test_memory(hd, HD44780_SET_DDRAM | HD44780_SECOND_LINE, HD44780_LINE_CELLS,
			   pattern) ?:
	       test_memory(hd, HD44780_SET_CGRAM, HD44780_CGRAM_SIZE, pattern);
}

/* Tests a controller and the wires to it. It needs initialising afterwards. */
void hd44780_test(struct hd44780 *hd, u8 function, struct lcd1602_self_test *result)
{
	int ret = hd44780_init(hd, function | HD44780_FUNCTION_TWO_LINES, true) ?:
		  test_pattern(hd, 0x55) ?: test_pattern(hd, 0xaa);

	if (!ret)
		return;

	/* Whatever it made of all that has time to finish. */
	hd44780_await_power(hd);
	result->open = find_open(hd);
	if (result->open)
		result->faults = LCD1602_FAULT_DATA_LINE;
	else
		result->faults = ret < 0 ? LCD1602_FAULT_NO_ANSWER : LCD1602_FAULT_RAM;
}

/* Tests what needs no controller, and fills in @result, which starts as zeroes. */
void hd44780_test_bus(struct lcd1602_bus *bus, struct lcd1602_self_test *result)
{
	if (lcd1602_bus_reset(bus) < 0 || find_shorts(bus, result))
		*result = (struct lcd1602_self_test) { .faults = LCD1602_FAULT_NO_ANSWER };
	else if (result->stuck_low || result->stuck_high || result->bridged)
		result->faults = LCD1602_FAULT_DATA_LINE;
}

/**
 * hd44780_diagnose() - find out why a controller has given a wrong answer
 * @hd: that controller
 * @answered: the panel has been read well at some time
 *
 * Return: 0 if only its read-back need be at fault, -ENXIO if nothing seems to be
 * there, -ECOMM if a data line is at fault, or -EIO if the bus has failed.
 */
int hd44780_diagnose(struct hd44780 *hd, bool answered)
{
	struct lcd1602_self_test result = { };
	struct lcd1602_bus *bus = hd->bus;
	int idle, pulled_up;
	bool silent;

	if (bus->write_only)
		return 0;

	idle = find_shorts(bus, &result) ?: bus->ops->sense(bus, 0, 0);
	if (idle < 0)
		return -EIO;
	if (result.stuck_low || result.stuck_high || result.bridged)
		return -ECOMM;

	/* If the status was just the lines at rest, nothing drove them. */
	silent = hd->status == (bus->width == 4 ? idle | idle >> 4 : idle);
	if (answered)
		return find_open(hd) ? -ECOMM : silent ? -ENXIO : 0;

	/* To find_open(), a clone's quirk could pass for a wire. R/W tied low is silent. */
	pulled_up = bus->ops->detect_pull_ups ? bus->ops->detect_pull_ups(bus) : wired_lines(bus);
	if (pulled_up > 0)
		return pulled_up == wired_lines(bus) ? 0 : -ECOMM;

	return silent ? -ENXIO : 0;
}
