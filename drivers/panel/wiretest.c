// SPDX-License-Identifier: GPL-2.0
/*
 * Finds out why a controller reads back wrong: a data line that is shorted or open, no
 * panel at all, or a clone whose reads are faulty. In every mask here, bit n is DBn.
 */

#include <linux/bitmap.h>
#include <linux/errno.h>

#include "controller.h"

static u8 wired_lines(const struct lcd1602_bus *bus)
{
	return GENMASK(BITS_PER_BYTE - 1, BITS_PER_BYTE - bus->width);
}

/**
 * hd44780_find_shorts() - find data lines that are stuck at a level, or touch each other
 * @bus: the bus; no controller takes part
 * @result: receives the masks of those lines, and starts as zeroes
 *
 * Only one line is driven at a time, so two outputs never drive against each other.
 *
 * Return: 0 if there are none, -ECOMM if there are, or -EIO if the bus has failed.
 */
int hd44780_find_shorts(struct lcd1602_bus *bus, struct lcd1602_self_test *result)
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

	return result->stuck_low || result->stuck_high || result->bridged ? -ECOMM : 0;
}

/*
 * With a wire open, the controller may be at either bus width and out of step. Of three
 * equal pulses, two make a whole byte in any of those states.
 */
static int send_three_times(struct hd44780 *hd, u16 word)
{
	int err = 0, i;

	for (i = 0; i < 3 && !err; i++)
		err = hd44780_write_timed(hd, LCD1602_BUS_ONE_PULSE | word,
					  HD44780_LONG_FACTOR * hd->pace.delay_ns);

	return err;
}

/* The controller pulls an open line up, so it gets an address that has that bit set too. */
static int status_after(struct hd44780 *hd, u8 set_address)
{
	return send_three_times(hd, HD44780_FUNCTION | HD44780_FUNCTION_8BIT) ?:
	       send_three_times(hd, set_address) ?:
	       hd44780_status(hd);
}

/*
 * Returns the lines that the controller can drive high, by reading back cells of 0xff.
 * This is for a host whose pull-downs beat the controller's pull-ups.
 */
static int lines_driven_high(struct hd44780 *hd)
{
	int ret, high = 0, i;

	ret = send_three_times(hd, HD44780_DATA | 0xff) ?:
	      send_three_times(hd, HD44780_DATA | 0xff) ?:
	      send_three_times(hd, HD44780_SET_DDRAM);
	for (i = 0; i < 3 && ret >= 0; i++) {
		ret = hd44780_read_now(hd, true);
		hd44780_pause(hd, 2 * hd->pace.delay_ns);
		high |= ret;
	}
	if (ret < 0)
		return ret;

	return hd->bus->width == 4 ? high | high << 4 : high;
}

/**
 * hd44780_find_open_lines() - find data lines that do not reach the controller
 * @hd: the controller, which needs initialising afterwards
 *
 * The controller pulls a sound line up while the bus is idle, and drives it low when it
 * reports the address 0. An open line fails one of the two.
 *
 * Return: the open lines, or 0 if there are none or the fault is of another kind.
 */
u8 hd44780_find_open_lines(struct hd44780 *hd)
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
		/* An open DB5 moves a DDRAM address into the second line, which sets DB6 too. */
		status &= status_after(hd, HD44780_SET_CGRAM);
		/* Each line carries two bits of the status. */
		status &= status << 4;
	}
	open = (~high | status) & wired_lines(bus);

	/* If RS is open, the "status" is really a character, and does not follow the address. */
	hd44780_pause(hd, 2 * hd->pace.delay_ns);
	if (bus->width == 8) {
		status = status_after(hd, HD44780_SET_DDRAM | other_address);
		if ((u8)(status ^ other_address) & ~open)
			return 0;
	}

	/* If every line seems open, the panel is missing. */
	return open == wired_lines(bus) ? 0 : open;
}

/**
 * hd44780_diagnose() - find out why a controller has given a wrong answer
 * @hd: the controller, which needs initialising afterwards
 * @ever_answered: the panel has passed the read test at some time
 *
 * Return: 0 if the panel may work well as write-only, -ENXIO if no panel seems to be
 * there, -ECOMM if a data line is at fault, or -EIO if the bus has failed.
 */
int hd44780_diagnose(struct hd44780 *hd, bool ever_answered)
{
	struct lcd1602_self_test shorts = { };
	struct lcd1602_bus *bus = hd->bus;
	int err, idle, pulled_up;
	bool silent;

	if (bus->write_only)
		return 0;

	err = hd44780_find_shorts(bus, &shorts);
	if (err)
		return err;

	idle = bus->ops->sense(bus, 0, 0);
	if (idle < 0)
		return -EIO;

	/* If the status was just the idle levels of the lines, nothing drove them. */
	silent = hd->status == (bus->width == 4 ? idle | idle >> 4 : idle);

	if (ever_answered) {
		if (hd44780_find_open_lines(hd))
			return -ECOMM;

		return silent ? -ENXIO : 0;
	}

	/*
	 * A panel that has never answered may be a clone, whose wrong answers could pass for
	 * an open line, or have R/W tied low, which makes it silent. So go by its pull-ups.
	 */
	pulled_up = bus->ops->detect_pull_ups ? bus->ops->detect_pull_ups(bus) : wired_lines(bus);
	if (pulled_up > 0)
		return pulled_up == wired_lines(bus) ? 0 : -ECOMM;

	return silent ? -ENXIO : 0;
}
