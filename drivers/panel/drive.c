// SPDX-License-Identifier: GPL-2.0
/* An ST7032's second table of instructions. Its glass is blank until it has had them. */

#include <linux/kernel.h>

#include "drive.h"
#include "transfer.h"

#define FUNCTION_SECOND_TABLE	BIT(0)
#define OSCILLATOR		0x14	/* and a bias of a fifth */
#define POWER			0x50
#define POWER_BOOSTER		BIT(2)
#define FOLLOWER		0x60
#define FOLLOWER_ON		BIT(3)
#define CONTRAST		0x70

#define SETTLE_NS		(200 * NSEC_PER_MSEC)

/**
 * st7032_set_drive() - send the drive's settings, to a controller that has any
 * @hd: the controller
 * @function: its function set instruction
 * @cold: the voltage was off, so wait for it to settle
 *
 * In the first table these are addresses of CGRAM, so it ends by going back to that.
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
