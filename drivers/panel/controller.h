/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of this folder offer only to each other: procedures of many transfers. */
#ifndef LCD1602_CONTROLLER_H
#define LCD1602_CONTROLLER_H

#include "../uapi/lcd1602.h"
#include "transfer.h"

/* startup.c: the sequences that bring a controller to a known state. */
void hd44780_await_power(struct hd44780 *hd);
int hd44780_init(struct hd44780 *hd, u8 function, bool read);
int hd44780_test_reads(struct hd44780 *hd);
int hd44780_resync(struct hd44780 *hd, u8 function, u8 control, bool after_fault);

/* wiretest.c: the search for a faulty wire, on a panel whose R/W is wired. */
int hd44780_find_shorts(struct lcd1602_bus *bus, struct lcd1602_self_test *result);
u8 hd44780_find_open_lines(struct hd44780 *hd);
int hd44780_diagnose(struct hd44780 *hd, bool ever_answered);

/* selftest.c, only with CONFIG_LCD1602_SELFTEST: the two parts of LCD1602_IOC_SELF_TEST. */
void hd44780_test_bus(struct lcd1602_bus *bus, struct lcd1602_self_test *result);
void hd44780_test_controller(struct hd44780 *hd, u8 function, struct lcd1602_self_test *result);

#endif
