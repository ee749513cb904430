/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD1602_CLIENT_H
#define LCD1602_CLIENT_H

#include <linux/types.h>

#include "../input/parser.h"
#include "../screen/stack.h"
#include "lcd.h"
#include "serial.h"
#include "worker.h"

/**
 * struct lcd1602_snapshot - what a file has last seen
 * @length: of @text
 * @text: as read() gives it
 * @cgram: the user's glyphs, if @text may have any
 * @dark: the display was switched off
 */
struct lcd1602_snapshot {
	u16 length;
	u8 text[LCD1602_DUMP_SIZE];
	u8 cgram[HD44780_CGRAM_SIZE];
	bool dark;
};

/**
 * struct lcd1602_client - an open file, guarded by the screens' lock
 * @lcd: its panel
 * @stack: that panel's screens
 * @cover: its cover, which may have ended; or %NULL
 * @parser: its half-received sequence or character, and the screen that it writes to
 * @changes: the panel's count as of this file's last change
 * @dirty: it has changed the screen since its last successful sync
 * @rewound: it has been sought to its start, and neither read nor written since
 * @has_read: @snapshot is from a read, and not from the open
 * @snapshot: what was visible at the last read from the start, so that short reads agree
 * @serial: its settings, if it takes itself for a serial port
 */
struct lcd1602_client {
	struct lcd1602 *lcd;
	struct lcd1602_stack *stack;
	struct lcd1602_cover_screen *cover;
	struct lcd1602_parser parser;
	u32 changes;
	bool dirty;
	bool rewound;
	bool has_read;
	struct lcd1602_snapshot snapshot;
	struct lcd1602_serial serial;
};

static inline struct lcd1602_screen *lcd1602_client_screen(const struct lcd1602_client *client)
{
	return client->parser.writer.screen;
}

void lcd1602_client_kick(struct lcd1602_client *client);
void lcd1602_client_changed(struct lcd1602_client *client);
int lcd1602_client_cover(struct lcd1602_client *client, const struct lcd1602_cover *request);
void lcd1602_client_uncover(struct lcd1602_client *client);
void lcd1602_client_finish(struct lcd1602_client *client);

#endif
