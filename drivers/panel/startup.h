/* SPDX-License-Identifier: GPL-2.0 */
/* The sequences that bring a controller to a known state. */
#ifndef LCD1602_STARTUP_H
#define LCD1602_STARTUP_H

#include "transfer.h"

void hd44780_await_power(struct hd44780 *hd);
int hd44780_init(struct hd44780 *hd, u8 function, bool read);
int hd44780_test_reads(struct hd44780 *hd);
int hd44780_resync(struct hd44780 *hd, u8 function, u8 control, bool after_fault);

#endif
