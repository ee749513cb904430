/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD1602_FILE_H
#define LCD1602_FILE_H

#include <linux/types.h>

#include "../input/parser.h"
#include "lcd.h"

struct file;

/**
 * struct lcd1602_file - an open file, guarded by &lcd1602.screen_lock
 * @lcd: its panel
 * @parser: its half-received sequence or character
 * @changes: the panel's count as of this file's last change
 * @dirty: it has changed the screen since its last successful sync
 * @length: of @text; 0 before the first read
 * @text: the screen as of the last read from the start, so that short reads agree
 */
struct lcd1602_file {
	struct lcd1602 *lcd;
	struct lcd1602_parser parser;
	u32 changes;
	bool dirty;
	size_t length;
	u8 text[LCD1602_DUMP_SIZE];
};

void lcd1602_file_changed(struct lcd1602_file *user);
long lcd1602_ioctl(struct file *file, unsigned int cmd, unsigned long arg);

#endif
