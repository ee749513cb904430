/* SPDX-License-Identifier: GPL-2.0 */
/* The two parts of LCD1602_IOC_SELF_TEST. They exist only with CONFIG_LCD1602_SELFTEST. */
#ifndef LCD1602_SELFTEST_H
#define LCD1602_SELFTEST_H

#include "../uapi/lcd1602.h"
#include "transfer.h"

void hd44780_test_bus(struct lcd1602_bus *bus, struct lcd1602_self_test *result);
void hd44780_test_controller(struct hd44780 *hd, u8 function, struct lcd1602_self_test *result);

#endif
