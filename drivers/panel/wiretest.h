/* SPDX-License-Identifier: GPL-2.0 */
/* The search for a faulty wire, on a panel whose R/W is wired. */
#ifndef LCD1602_WIRETEST_H
#define LCD1602_WIRETEST_H

#include "../uapi/lcd1602.h"
#include "transfer.h"

int hd44780_find_shorts(struct lcd1602_bus *bus, struct lcd1602_self_test *result);
u8 hd44780_find_open_lines(struct hd44780 *hd);
int hd44780_diagnose(struct hd44780 *hd, bool ever_answered);

#endif
