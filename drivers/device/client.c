// SPDX-License-Identifier: GPL-2.0
/* Which screen an open file writes to. All of this needs the screens locked. */

#include <linux/err.h>
#include <linux/slab.h>

#include "client.h"

/* The file has changed what is to be seen, and its close will wait for that. */
void lcd1602_client_kick(struct lcd1602_client *client)
{
	client->changes = lcd1602_worker_kick(client->lcd->worker);
	client->dirty = true;
}

/* The same, for a change to its own screen. */
void lcd1602_client_changed(struct lcd1602_client *client)
{
	lcd1602_client_screen(client)->requests &= ~LCD1602_REQUEST_AWAIT;
	if (!client->cover)
		client->lcd->greeting = false;
	lcd1602_client_kick(client);
}

/* Shows the bytes that were waiting for the rest of a character. */
static void flush(struct lcd1602_client *client)
{
	if (!lcd1602_worker_is_gone(client->lcd->worker) && lcd1602_parser_finish(&client->parser))
		lcd1602_client_changed(client);
}

/* Lets go of the lock meanwhile: a task at its memory limit must not hold up the others. */
static struct lcd1602_cover_screen *new_cover(struct lcd1602_client *client)
{
	struct lcd1602_cover_screen *cover;

	lcd1602_worker_unlock(client->lcd->worker);
	cover = kmalloc(sizeof(*cover), GFP_KERNEL_ACCOUNT);
	lcd1602_worker_lock(client->lcd->worker);

	if (cover)
		lcd1602_stack_prepare(client->stack, cover);

	return cover;
}

/* Opens the file's cover, or renews it. Returns 0, or an error with nothing changed. */
int lcd1602_client_cover(struct lcd1602_client *client, const struct lcd1602_cover *request)
{
	struct lcd1602_worker *worker = client->lcd->worker;
	struct lcd1602_cover_screen *spare = client->cover ? NULL : new_cover(client);
	/* Another thread may have given the file one by now. */
	struct lcd1602_cover_screen *cover = client->cover ?: spare;
	u64 now = lcd1602_now_ms();
	int err = cover ? 0 : -ENOMEM;

	if (lcd1602_worker_is_gone(worker))
		err = -ENODEV;
	if (!err) {
		lcd1602_worker_expire(worker, now, false);
		err = lcd1602_stack_put(client->stack, cover, request, now);
	}
	if (err || cover != spare)
		kfree(spare);
	if (err)
		return err;

	flush(client);
	client->cover = cover;
	client->parser.writer.screen = &cover->screen;
	lcd1602_client_kick(client);

	return 0;
}

static void leave_cover(struct lcd1602_client *client, bool stays)
{
	if (!stays)
		kfree(client->cover);
	client->cover = NULL;
	client->parser.writer.screen = &client->stack->page;
	lcd1602_client_kick(client);
}

void lcd1602_client_uncover(struct lcd1602_client *client)
{
	if (!client->cover)
		return;

	flush(client);
	lcd1602_stack_take(client->stack, client->cover);
	leave_cover(client, false);
}

/* For the file's last close. It may be called twice. */
void lcd1602_client_finish(struct lcd1602_client *client)
{
	flush(client);
	if (client->cover)
		leave_cover(client, lcd1602_stack_abandon(client->stack, client->cover));
}
