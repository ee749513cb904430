// SPDX-License-Identifier: GPL-2.0
/* Sets up an ST7032's LCD drive voltage. Its glass is blank until that has been done. */

#include <linux/kernel.h>

#include "drive.h"
#include "transfer.h"

/* The bit IS of a function set, and the instructions of the table that it selects. */
#define FUNCTION_SECOND_TABLE	BIT(0)
#define OSCILLATOR		0x14	/* the usual frequency, and 1/5 bias */
#define POWER			0x50	/* also has bits 5-4 of the contrast */
#define POWER_BOOSTER		BIT(2)
#define FOLLOWER		0x60
#define FOLLOWER_ON		BIT(3)
#define CONTRAST		0x70	/* bits 3-0 */

/* The datasheet's wait for the voltage, after the follower is switched on. */
#define SETTLE_NS		(200 * NSEC_PER_MSEC)

/**
 * st7032_set_drive() - send contrast, booster and follower gain; does nothing for other models
 * @hd: the controller
 * @function: the function set instruction that the controller runs with
 * @cold: the voltage was off, so wait for it to settle
 *
 * These instructions take the codes of "cursor shift" and "set CGRAM address" while the second
 * table is selected, so the normal table is selected again at the end.
 *
 * Return: 0 or a negative errno.
 */
int st7032_set_drive(struct hd44780 *hd, u8 function, bool cold)
{
	const struct st7032_drive *drive = &hd->drive;
	const u16 words[] = {
		function | FUNCTION_SECOND_TABLE,
		OSCILLATOR,
		CONTRAST | (drive->contrast & 0xf),
		POWER | (drive->booster ? POWER_BOOSTER : 0) | drive->contrast >> 4,
		FOLLOWER | FOLLOWER_ON | drive->gain,
	};
	int err;

	if (!hd->model->has_drive)
		return 0;

	err = hd44780_write(hd, words, ARRAY_SIZE(words));
	if (!err && cold)
		hd44780_wait_out(hd, SETTLE_NS);

	return err ?: hd44780_write_timed(hd, function, hd->pace.delay_ns);
}
