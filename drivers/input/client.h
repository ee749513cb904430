/* SPDX-License-Identifier: GPL-2.0 */
/*
 * An open file of a panel, without the kernel's part. The display's owner lets one
 * caller in at a time, copies from and to the user, and does the waiting.
 */
#ifndef LCD1602_CLIENT_H
#define LCD1602_CLIENT_H

#include <linux/bits.h>
#include <linux/types.h>

#include "../screen/display.h"
#include "parser.h"

/* The owner hands over this much of a write at once, so that writers do not tear text. */
#define LCD1602_ATOMIC_WRITE	4096

#define LCD1602_OPEN_READ	BIT(0)
#define LCD1602_OPEN_WRITE	BIT(1)
#define LCD1602_OPEN_TRUNCATE	BIT(2)
/* The file is /dev/lcd, which follows the rules of mainline's charlcd. */
#define LCD1602_OPEN_CHARLCD	BIT(3)

/**
 * enum lcd1602_close - what close() has left to do after lcd1602_client_flush()
 * @LCD1602_CLOSE_DONE: nothing
 * @LCD1602_CLOSE_CHECK: report whether the panel is offline, without waiting
 * @LCD1602_CLOSE_SYNC: the same as fsync()
 */
enum lcd1602_close {
	LCD1602_CLOSE_DONE,
	LCD1602_CLOSE_CHECK,
	LCD1602_CLOSE_SYNC,
};

/**
 * struct lcd1602_client - an open file
 * @display: its panel
 * @flags: LCD1602_OPEN_* flags
 * @cover: its cover, which may have ended; or %NULL if it writes to the page
 * @parser: its half-received sequence or character, and the screen that it writes to
 * @changes: &lcd1602_display.changes as of this file's last change
 * @dirty: it has changed something since its last successful sync
 * @changed_view: since that sync it has changed which screen shows, or the light. The next
 *	sync then waits even if the file's own screen is hidden.
 * @rewound: it has been sought to its start, and neither read nor written since
 * @has_read: @snapshot is from a read, and not from the open
 * @notified: poll() has reported a change that the file has not read yet
 * @snapshots_seen: &lcd1602_display.snapshots when @snapshot was taken
 * @snapshot: what was visible at the last read from the start, so that short reads agree
 */
struct lcd1602_client {
	struct lcd1602_display *display;
	unsigned int flags;
	struct lcd1602_cover_screen *cover;
	struct lcd1602_parser parser;
	u32 changes;
	bool dirty;
	bool changed_view;
	bool rewound;
	bool has_read;
	bool notified;
	u32 snapshots_seen;
	struct lcd1602_snapshot snapshot;
};

/* The screen that the file's writes and ioctls act on. */
static inline struct lcd1602_screen *lcd1602_client_screen(const struct lcd1602_client *client)
{
	return client->parser.writer.screen;
}

/* The system calls. calls.h has ioctl(). */
void lcd1602_client_open(struct lcd1602_client *client, struct lcd1602_display *display,
			 unsigned int flags);
int lcd1602_client_write(struct lcd1602_client *client, const u8 *bytes, size_t count);
const struct lcd1602_snapshot *lcd1602_client_read(struct lcd1602_client *client, bool from_start);
bool lcd1602_client_poll(struct lcd1602_client *client);
bool lcd1602_client_sync(struct lcd1602_client *client);
enum lcd1602_close lcd1602_client_flush(struct lcd1602_client *client, bool last, bool may_wait);
void lcd1602_client_release(struct lcd1602_client *client);

/* After a seek @to_start, the next write overwrites the screen from the top left. */
static inline void lcd1602_client_seek(struct lcd1602_client *client, bool to_start)
{
	client->rewound = to_start;
}

/* A sync has succeeded. @changes is &lcd1602_client.changes from before the wait. */
static inline void lcd1602_client_synced(struct lcd1602_client *client, u32 changes)
{
	if (client->changes == changes) {
		client->dirty = false;
		client->changed_view = false;
	}
}

/* For calls.c. */
void lcd1602_client_changed(struct lcd1602_client *client);
void lcd1602_client_drew(struct lcd1602_client *client);
int lcd1602_client_cover(struct lcd1602_client *client, const struct lcd1602_cover *request);
int lcd1602_client_cover_named(struct lcd1602_client *client,
			       const struct lcd1602_named_cover *request);
void lcd1602_client_uncover(struct lcd1602_client *client, bool closing);

/* For the owner's own boot and shutdown messages. */
void lcd1602_show_message(struct lcd1602_display *display, const char *message);

#endif
