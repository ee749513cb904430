// SPDX-License-Identifier: GPL-2.0
/* /dev/lcd1602 and /dev/lcd as files. */

#include <linux/device.h>
#include <linux/fs.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "client.h"
#include "ioctl.h"
#include "node.h"
#include "repair.h"

/* This much of a write is applied at once, as on a pipe. */
#define ATOMIC_BYTES	4096

#define SERIAL_FLAGS	(O_NOCTTY | O_NONBLOCK)

/* The first byte of U+F000 in UTF-8. */
#define RAW_LEAD	0xef

static void look(struct lcd1602_stack *stack, struct lcd1602_snapshot *snapshot)
{
	const struct lcd1602_screen *screen = lcd1602_stack_top(stack);

	memset(snapshot, 0, sizeof(*snapshot));
	snapshot->length = lcd1602_cells_dump(screen, snapshot->text);
	memset(snapshot->text + snapshot->length, 0, sizeof(snapshot->text) - snapshot->length);
	if (memchr(snapshot->text, RAW_LEAD, snapshot->length))
		memcpy(snapshot->cgram, screen->cgram, sizeof(snapshot->cgram));
	snapshot->dark = !(screen->modes & LCD1602_MODE_DISPLAY);
}

static int lcd1602_open(struct inode *inode, struct file *file)
{
	/* The misc core holds off misc_deregister() while this runs. */
	struct lcd1602_node *node = container_of(file->private_data, struct lcd1602_node, misc);
	struct lcd1602 *lcd = node->lcd;
	bool charlcd = node->charlcd;
	struct lcd1602_client *client;
	struct lcd1602_stack *stack;

	client = kzalloc(sizeof(*client), GFP_KERNEL_ACCOUNT);
	if (!client)
		return -ENOMEM;

	stack = lcd1602_lock_screen(lcd);
	if (IS_ERR(stack)) {
		kfree(client);
		return PTR_ERR(stack);
	}

	kref_get(&lcd->kref);
	client->lcd = lcd;
	client->stack = stack;
	client->serial.wanted = !charlcd && (file->f_flags & SERIAL_FLAGS) == SERIAL_FLAGS;
	file->private_data = client;
	lcd1602_parser_init(&client->parser, &stack->page,
			    charlcd ? LCD1602_DIALECT_CHARLCD : LCD1602_DIALECT_UNKNOWN,
			    file->f_flags & O_TRUNC);

	/* Scripts for mainline count on the first writer finding a blank panel. */
	if (charlcd && lcd->greeting && (file->f_mode & FMODE_WRITE)) {
		lcd1602_screen_clear(&stack->page);
		lcd1602_client_changed(client);
	}
	if (file->f_mode & FMODE_READ)
		look(stack, &client->snapshot);
	lcd1602_worker_unlock(lcd->worker);

	return 0;
}

static ssize_t lcd1602_read(struct file *file, char __user *buf, size_t count, loff_t *ppos)
{
	struct lcd1602_client *client = file->private_data;
	struct lcd1602 *lcd = client->lcd;
	u8 text[LCD1602_DUMP_SIZE];
	struct lcd1602_stack *stack;
	size_t length;

	stack = lcd1602_lock_screen(lcd);
	if (IS_ERR(stack))
		return PTR_ERR(stack);

	if (!*ppos || !client->has_read)
		look(stack, &client->snapshot);
	client->has_read = true;
	client->rewound = false;

	/* A reader's page fault must not hold up the writers. */
	length = client->snapshot.length;
	memcpy(text, client->snapshot.text, length);
	lcd1602_worker_unlock(lcd->worker);

	return simple_read_from_buffer(buf, count, ppos, text, length);
}

static __poll_t lcd1602_poll(struct file *file, poll_table *table)
{
	struct lcd1602_client *client = file->private_data;
	struct lcd1602 *lcd = client->lcd;
	struct lcd1602_stack *stack;
	struct lcd1602_snapshot now;
	bool changed = false;

	lcd1602_worker_watch(lcd->worker, file, table);
	stack = lcd1602_lock_screen(lcd);
	if (IS_ERR(stack))
		return DEFAULT_POLLMASK | EPOLLHUP | EPOLLERR;

	/* A page that is half done will be followed by an update, and so by a wake-up. */
	if ((file->f_mode & FMODE_READ) && !lcd1602_worker_is_holding(lcd->worker)) {
		look(stack, &now);
		changed = memcmp(&now, &client->snapshot, sizeof(now));
	}
	lcd1602_worker_unlock(lcd->worker);

	return DEFAULT_POLLMASK | (changed ? EPOLLPRI : 0);
}

static loff_t lcd1602_llseek(struct file *file, loff_t offset, int whence)
{
	struct lcd1602_client *client = file->private_data;
	loff_t position = default_llseek(file, offset, whence);

	/* Asking for the position is no seek, and a file that appends ignores one. */
	if (position >= 0 && (offset || whence != SEEK_CUR)) {
		lcd1602_worker_lock(client->lcd->worker);
		client->rewound = !offset && whence == SEEK_SET && !(file->f_flags & O_APPEND);
		lcd1602_worker_unlock(client->lcd->worker);
	}

	return position;
}

static int sync_screen(struct lcd1602_client *client, const struct lcd1602_screen *screen)
{
	struct lcd1602 *lcd = client->lcd;
	u32 changes = READ_ONCE(client->changes);
	int err = lcd1602_worker_sync(lcd->worker, screen);

	if (err)
		return err;

	lcd1602_worker_lock(lcd->worker);
	if (client->changes == changes)
		client->dirty = false;
	lcd1602_worker_unlock(lcd->worker);

	return 0;
}

static int lcd1602_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct lcd1602_client *client = file->private_data;

	/* It is only compared, so it may be a cover that another thread is ending. */
	return sync_screen(client, data_race(lcd1602_client_screen(client)));
}

/* Feeds the parser, and sees to each cover that it asks for on the way. */
static int parse(struct lcd1602_client *client, const u8 *bytes, int left)
{
	struct lcd1602_parser *parser = &client->parser;
	const u8 *end = bytes + left;
	int err = 0;

	while (left && !err) {
		struct lcd1602_cover request;

		lcd1602_client_screen(client)->overflow = READ_ONCE(client->lcd->overflow);
		left = lcd1602_parser_feed(parser, end - left, left);
		if (left < 0)
			return left;

		lcd1602_client_changed(client);
		if (!lcd1602_parser_request(parser))
			break;

		request = *lcd1602_parser_request(parser);
		err = lcd1602_client_cover(client, &request);
	}

	return err;
}

static int feed(struct lcd1602_client *client, const u8 *bytes, size_t count)
{
	struct lcd1602 *lcd = client->lcd;
	bool refused;
	int err;

	err = PTR_ERR_OR_ZERO(lcd1602_lock_screen(lcd));
	if (err)
		return err;

	if (client->rewound && count) {
		lcd1602_parser_rewind(&client->parser);
		client->rewound = false;
	}

	refused = client->parser.dialect == LCD1602_DIALECT_UTF16;
	err = parse(client, bytes, count);
	if (err == -EILSEQ && !refused)
		dev_warn_ratelimited(lcd->dev, "refusing UTF-16 text: convert it to UTF-8\n");
	lcd1602_worker_unlock(lcd->worker);

	return err;
}

static ssize_t lcd1602_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	size_t room = min_t(size_t, iov_iter_count(from), ATOMIC_BYTES), done = 0, count;
	u8 *bytes = kmalloc(room, GFP_KERNEL);
	int err;

	if (!bytes)
		return -ENOMEM;

	do {
		count = min(iov_iter_count(from), room);
		if (!copy_from_iter_full(bytes, count, from))
			err = -EFAULT;
		else
			err = feed(iocb->ki_filp->private_data, bytes, count);
		if (err)
			break;

		done += count;
		if (iov_iter_count(from))
			cond_resched();
	} while (iov_iter_count(from) && !fatal_signal_pending(current));
	kfree(bytes);

	if (!done)
		return err;
	if (iocb_is_dsync(iocb))
		return lcd1602_fsync(iocb->ki_filp, 0, 0, 1) ?: done;

	return done;
}

static int lcd1602_flush(struct file *file, fl_owner_t id)
{
	struct lcd1602_client *client = file->private_data;
	struct lcd1602 *lcd = client->lcd;
	bool last = file_count(file) == 1, dirty, paging;
	const struct lcd1602_screen *screen;

	lcd1602_worker_lock(lcd->worker);
	/* Whether its cover stays or goes, the top one is then the one to wait for. */
	screen = lcd1602_client_screen(client);
	if (last && screen == lcd1602_stack_top(client->stack))
		screen = NULL;
	if (last)
		lcd1602_client_finish(client);
	dirty = client->dirty;
	paging = lcd1602_worker_is_holding(lcd->worker) && !last;
	lcd1602_worker_unlock(lcd->worker);

	/* A task that is dying of a signal could not be killed a second time. */
	if (!dirty || (file->f_flags & O_NONBLOCK) || (current->flags & PF_SIGNALED))
		return 0;

	/* In "{ date; uptime; } > /dev/lcd1602", the exit of date does not end the page. */
	if (paging)
		return READ_ONCE(lcd1602_repair_health(lcd->repair)->fault) ? -EIO : 0;

	return sync_screen(client, screen);
}

static int lcd1602_release(struct inode *inode, struct file *file)
{
	struct lcd1602_client *client = file->private_data;
	struct lcd1602 *lcd = client->lcd;

	/* The last reference need not have gone with a close(). */
	lcd1602_worker_lock(lcd->worker);
	lcd1602_client_finish(client);
	lcd1602_worker_unlock(lcd->worker);

	kfree(client);
	lcd1602_put(lcd);

	return 0;
}

const struct file_operations lcd1602_fops = {
	.owner = THIS_MODULE,
	.open = lcd1602_open,
	.read = lcd1602_read,
	.write_iter = lcd1602_write_iter,
	.llseek = lcd1602_llseek,
	.poll = lcd1602_poll,
	.fsync = lcd1602_fsync,
	.flush = lcd1602_flush,
	.release = lcd1602_release,
	.unlocked_ioctl = lcd1602_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};
