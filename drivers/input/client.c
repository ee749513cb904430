// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Open files and their input
 *
 * This folder turns what programs send into operations on a screen. This file is what
 * an open file does for each system call, and calls.c is its ioctls.
 *
 * Written bytes go to parser.c, which picks one of three dialects for the file:
 *
 * - terminal.c: UTF-8 text with escape sequences, the usual case. escape.c finds the
 *   sequences, ansi.c and lcd-command.c carry them out, and filler.c tells padding
 *   from text.
 * - stream.c: the controller's own instructions, as serial backpacks take them.
 * - charlcd.c: the rules of mainline's /dev/lcd.
 *
 * writer.c decides whether a file replaces the page or edits it. literal.c is the text
 * of the ioctls, in which no byte is a command.
 *
 * A file writes to the shared page until it asks for a cover. It owns the cover's memory
 * until it closes; a cover that outlives its file then belongs to the display.
 *
 * Like screen/, this folder also builds on the host.
 */

#include <linux/errno.h>
#include <linux/string.h>

#include "client.h"

/* The file has changed something that may be visible, and its close() will wait for that. */
void lcd1602_client_changed(struct lcd1602_client *client)
{
	lcd1602_display_changed(client->display);
	client->changes = client->display->changes;
	client->dirty = true;
	client->notified = false;
}

/* The same for a change to the file's own screen, which is then no longer new and blank. */
void lcd1602_client_drew(struct lcd1602_client *client)
{
	lcd1602_client_screen(client)->requests &= ~LCD1602_REQUEST_AWAIT;
	if (!client->cover)
		client->display->has_boot_message = false;
	lcd1602_client_changed(client);
}

/* Shows the bytes that were waiting for the rest of a character. */
static void finish_input(struct lcd1602_client *client)
{
	if (!client->display->gone && lcd1602_parser_finish(&client->parser))
		lcd1602_client_drew(client);
}

static void take_snapshot(struct lcd1602_client *client)
{
	struct lcd1602_display *display = client->display;
	bool missed_update = client->snapshots_seen != display->snapshots;

	/* A watcher gets the frame that poll() told it of, and not half of the next one. */
	if (client->notified && display->hold.active && missed_update)
		client->snapshot = display->shown;
	else
		lcd1602_display_snapshot(display, &client->snapshot);
	client->snapshots_seen = display->snapshots;
	client->notified = false;
}

void lcd1602_client_open(struct lcd1602_client *client, struct lcd1602_display *display,
			 unsigned int flags)
{
	bool charlcd = flags & LCD1602_OPEN_CHARLCD;

	memset(client, 0, sizeof(*client));
	client->display = display;
	client->flags = flags;
	lcd1602_parser_init(&client->parser, &display->stack.page,
			    charlcd ? LCD1602_DIALECT_CHARLCD : LCD1602_DIALECT_UNKNOWN,
			    flags & LCD1602_OPEN_TRUNCATE);

	/* Scripts for mainline count on the first writer finding a blank panel. */
	if (charlcd && display->has_boot_message && (flags & LCD1602_OPEN_WRITE)) {
		lcd1602_screen_clear(&display->stack.page);
		lcd1602_client_drew(client);
	}
	if (flags & LCD1602_OPEN_READ)
		take_snapshot(client);
}

/* Opens the file's cover, or renews it. Returns 0, or a negative errno with nothing changed. */
int lcd1602_client_cover_named(struct lcd1602_client *client,
			       const struct lcd1602_named_cover *request)
{
	struct lcd1602_cover_screen *new = NULL, *cover, *replaced;
	struct lcd1602_display *display = client->display;
	int err = -ENODEV;
	u64 now_ms;

	if (!client->cover) {
		new = display->ops->alloc_cover(display);
		if (!new)
			return -ENOMEM;
		lcd1602_stack_prepare(&display->stack, new);
	}

	/* During the allocation the panel may have gone, or another thread opened a cover. */
	cover = client->cover ?: new;
	if (!display->gone) {
		now_ms = display->ops->now_ms();
		lcd1602_display_end_covers(display, now_ms, 0);
		err = lcd1602_stack_put(&display->stack, cover, request, now_ms, &replaced);
	}
	if (new && (err || cover != new))
		display->ops->free_cover(new);
	if (err)
		return err;

	lcd1602_display_end_cover(display, replaced);
	finish_input(client);
	client->cover = cover;
	client->parser.writer.screen = &cover->screen;
	lcd1602_client_changed(client);

	return 0;
}

/* The same for a cover with no name. */
int lcd1602_client_cover(struct lcd1602_client *client, const struct lcd1602_cover *request)
{
	const struct lcd1602_named_cover named = {
		.time_ms = request->time_ms,
		.priority = request->priority,
		.flags = request->flags,
	};

	return lcd1602_client_cover_named(client, &named);
}

/* Takes the file back to the page. Its cover ends, unless it may outlive a @closing file. */
void lcd1602_client_uncover(struct lcd1602_client *client, bool closing)
{
	struct lcd1602_display *display = client->display;
	struct lcd1602_cover_screen *cover = client->cover;

	if (!cover)
		return;

	finish_input(client);
	client->changed_view |= &cover->screen == lcd1602_stack_top(&display->stack);
	if (!closing || !lcd1602_stack_abandon(&display->stack, cover)) {
		lcd1602_stack_take(&display->stack, cover);
		display->ops->free_cover(cover);
	}

	client->cover = NULL;
	client->parser.writer.screen = &display->stack.page;
	lcd1602_client_changed(client);
}

/**
 * lcd1602_client_write() - apply written bytes to the file's screen
 * @client: the file
 * @bytes: what was written, which may stop anywhere in a character or sequence
 * @count: up to %LCD1602_ATOMIC_WRITE
 *
 * Return: 0, -EILSEQ for UTF-16, or the error of a sequence that asked for a cover.
 * The bytes after such a sequence are dropped.
 */
int lcd1602_client_write(struct lcd1602_client *client, const u8 *bytes, size_t count)
{
	struct lcd1602_parser *parser = &client->parser;
	const u8 *end = bytes + count;
	int left = count, err = 0;

	if (client->rewound && count) {
		lcd1602_parser_rewind(parser);
		client->rewound = false;
	}

	while (left && !err) {
		lcd1602_client_screen(client)->overflow = client->display->overflow;
		left = lcd1602_parser_feed(parser, end - left, left);
		if (left < 0)
			return left;

		lcd1602_client_drew(client);
		if (lcd1602_parser_request(parser))
			err = lcd1602_client_cover(client, lcd1602_parser_request(parser));
	}

	return err;
}

/* Gives the text for read(). Only a read @from_start, or a file's first, takes a new snapshot. */
const struct lcd1602_snapshot *lcd1602_client_read(struct lcd1602_client *client, bool from_start)
{
	if (from_start || !client->has_read)
		take_snapshot(client);
	client->has_read = true;
	client->rewound = false;

	return &client->snapshot;
}

static bool snapshots_differ(const struct lcd1602_snapshot *a, const struct lcd1602_snapshot *b)
{
	return memcmp(a, b, offsetof(struct lcd1602_snapshot, display_off) + sizeof(bool));
}

/*
 * Whether what is visible differs from what the file last read. The owner asks again
 * after each update.
 */
bool lcd1602_client_poll(struct lcd1602_client *client)
{
	struct lcd1602_display *display = client->display;
	struct lcd1602_snapshot now;

	if (!(client->flags & LCD1602_OPEN_READ))
		return false;

	display->watched = true;
	if (display->hold.active) {
		/*
		 * The top screen is half written, so go by the last update. Under a program
		 * that redraws without a pause, every wake-up falls in the next hold.
		 */
		client->notified = client->snapshots_seen != display->snapshots &&
				   snapshots_differ(&display->shown, &client->snapshot);
	} else {
		lcd1602_display_snapshot(display, &now);
		client->notified = snapshots_differ(&now, &client->snapshot);
	}

	return client->notified;
}

/**
 * lcd1602_client_sync() - begin fsync()
 * @client: the file
 *
 * Only the visible screen's own writers can tell that it is complete, so a file whose
 * screen is hidden leaves a hold to run its course.
 *
 * Return: whether the owner must wait for an update that includes all changes so far.
 */
bool lcd1602_client_sync(struct lcd1602_client *client)
{
	if (lcd1602_client_screen(client) != lcd1602_stack_top(&client->display->stack))
		return client->changed_view;

	lcd1602_display_end_hold(client->display);

	return true;
}

/**
 * lcd1602_client_flush() - begin close()
 * @client: the file
 * @last: no other descriptor refers to the file
 * @may_wait: the caller is willing to wait for the panel
 *
 * Return: what the owner has left to do.
 */
enum lcd1602_close lcd1602_client_flush(struct lcd1602_client *client, bool last, bool may_wait)
{
	struct lcd1602_display *display = client->display;
	bool visible = lcd1602_client_screen(client) == lcd1602_stack_top(&display->stack);

	if (last)
		lcd1602_client_release(client);
	if (!client->dirty || !may_wait)
		return LCD1602_CLOSE_DONE;

	/* In "{ date; uptime; } > /dev/lcd1602", the exit of date does not end the page. */
	if (!last && display->hold.active)
		return LCD1602_CLOSE_CHECK;

	/* A cover that outlives the file is no longer the file's screen, but it is complete. */
	if (visible)
		lcd1602_display_end_hold(display);

	return LCD1602_CLOSE_SYNC;
}

/* The file's last reference has gone. This may follow a last lcd1602_client_flush(). */
void lcd1602_client_release(struct lcd1602_client *client)
{
	finish_input(client);
	lcd1602_client_uncover(client, true);
}

/* Replaces whatever the page holds, in whatever modes it was left. The text opens no cover. */
void lcd1602_show_message(struct lcd1602_display *display, const char *message)
{
	struct lcd1602_screen *page = &display->stack.page;
	const u8 *end = (const u8 *)message + strlen(message);
	int left = end - (const u8 *)message;
	struct lcd1602_parser parser;

	lcd1602_screen_reset(page);
	page->overflow = display->overflow;
	lcd1602_parser_init(&parser, page, LCD1602_DIALECT_TERMINAL, false);
	while (left > 0)
		left = lcd1602_parser_feed(&parser, end - left, left);
	lcd1602_parser_finish(&parser);
}
