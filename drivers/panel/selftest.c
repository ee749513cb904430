// SPDX-License-Identifier: GPL-2.0
/* The self-test that userspace can ask for: the data lines, and then all of the RAM. */

#include <linux/errno.h>

#include "controller.h"

/* Tests the data lines by themselves, and fills in @result, which starts as zeroes. */
void hd44780_test_bus(struct lcd1602_bus *bus, struct lcd1602_self_test *result)
{
	int err = lcd1602_bus_reset(bus) < 0 ? -EIO : hd44780_find_shorts(bus, result);

	if (err == -ECOMM)
		result->faults = LCD1602_FAULT_DATA_LINE;
	else if (err)
		*result = (struct lcd1602_self_test) { .faults = LCD1602_FAULT_NO_ANSWER };
}

/*
 * Writes a line of DDRAM, or CGRAM, and returns 1 if it reads back wrong. Each byte
 * depends on its address, so that a fault in the addressing shows too.
 */
static int test_memory(struct hd44780 *hd, u8 set_address, unsigned int count, u8 pattern)
{
	u8 bytes[HD44780_CGRAM_SIZE];
	unsigned int i;

	for (i = 0; i < count; i++) {
		bytes[i] = (set_address + i + i / 32) ^ pattern;
		if (!(set_address & HD44780_SET_DDRAM))
			bytes[i] &= HD44780_GLYPH_DOTS;
	}

	return hd44780_round_trip(hd, set_address, bytes, count);
}

static int test_all_memory(struct hd44780 *hd, u8 pattern)
{
	return test_memory(hd, HD44780_SET_DDRAM, HD44780_LINE_CELLS, pattern) ?:
	       test_memory(hd, HD44780_SET_DDRAM | HD44780_SECOND_LINE, HD44780_LINE_CELLS,
			   pattern) ?:
	       test_memory(hd, HD44780_SET_CGRAM, HD44780_CGRAM_SIZE, pattern);
}

/* Tests a controller's RAM and the wires that lead to it. It needs initialising afterwards. */
void hd44780_test_controller(struct hd44780 *hd, u8 function, struct lcd1602_self_test *result)
{
	int ret = hd44780_init(hd, function | HD44780_FUNCTION_TWO_LINES, true) ?:
		  test_all_memory(hd, 0x55) ?:
		  test_all_memory(hd, 0xaa);

	if (!ret)
		return;

	/* Garbled bytes may have started a long instruction. */
	hd44780_await_power(hd);

	result->open = hd44780_find_open_lines(hd);
	if (result->open)
		result->faults = LCD1602_FAULT_DATA_LINE;
	else
		result->faults = ret < 0 ? LCD1602_FAULT_NO_ANSWER : LCD1602_FAULT_RAM;
}
