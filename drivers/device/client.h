/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD1602_CLIENT_H
#define LCD1602_CLIENT_H

#include <linux/types.h>

#include "../input/parser.h"
#include "lcd.h"
#include "worker.h"

/**
 * struct lcd1602_client - an open file, guarded by the screen's lock
 * @lcd: its panel
 * @parser: its half-received sequence or character
 * @changes: the panel's count as of this file's last change
 * @dirty: it has changed the screen since its last successful sync
 * @rewound: it has been sought to its start, and neither read nor written since
 * @length: of @text; 0 before the first read
 * @text: the screen as of the last read from the start, so that short reads agree
 */
struct lcd1602_client {
	struct lcd1602 *lcd;
	struct lcd1602_parser parser;
	u32 changes;
	bool dirty;
	bool rewound;
	size_t length;
	u8 text[LCD1602_DUMP_SIZE];
};

static inline void lcd1602_client_changed(struct lcd1602_client *client)
{
	client->changes = lcd1602_worker_kick(client->lcd->worker);
	client->dirty = true;
	client->lcd->greeting = false;
}

#endif
