/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD1602_WIRETEST_H
#define LCD1602_WIRETEST_H

#include "../uapi/lcd1602.h"
#include "transfer.h"

void hd44780_test_bus(struct lcd1602_bus *bus, struct lcd1602_self_test *result);
void hd44780_test(struct hd44780 *hd, u8 function, struct lcd1602_self_test *result);
int hd44780_diagnose(struct hd44780 *hd, bool answered);

#endif
