// SPDX-License-Identifier: GPL-2.0
/* /dev/lcd1602 and /dev/lcd as files. */

#include <linux/device.h>
#include <linux/fs.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "client.h"

/* This much of a write is applied at once, as on a pipe. */
#define ATOMIC_BYTES	4096

/* With the screen locked. */
void lcd1602_file_changed(struct lcd1602_file *user)
{
	struct lcd1602 *lcd = user->lcd;

	lcd1602_worker_kick(lcd);
	lcd->greeting = false;
	user->changes = lcd->changes;
	user->dirty = true;
}

static int lcd1602_open(struct inode *inode, struct file *file)
{
	/* The misc core holds off misc_deregister() while this runs. */
	struct lcd1602_node *node = container_of(file->private_data, struct lcd1602_node, misc);
	struct lcd1602 *lcd = node->lcd;
	bool charlcd = node == &lcd->charlcd;
	struct lcd1602_file *user;
	int err;

	user = kzalloc(sizeof(*user), GFP_KERNEL_ACCOUNT);
	if (!user)
		return -ENOMEM;

	err = lcd1602_lock_screen(lcd);
	if (err) {
		kfree(user);
		return err;
	}

	kref_get(&lcd->kref);
	user->lcd = lcd;
	file->private_data = user;
	lcd1602_parser_init(&user->parser, &lcd->screen,
			    charlcd ? LCD1602_DIALECT_CHARLCD : LCD1602_DIALECT_UNKNOWN,
			    file->f_flags & O_TRUNC);

	/* Scripts for mainline count on the first writer finding a blank panel. */
	if (charlcd && lcd->greeting && (file->f_mode & FMODE_WRITE)) {
		lcd1602_screen_clear(&lcd->screen);
		lcd1602_file_changed(user);
	}
	mutex_unlock(&lcd->screen_lock);

	return 0;
}

static ssize_t lcd1602_read(struct file *file, char __user *buf, size_t count, loff_t *ppos)
{
	struct lcd1602_file *user = file->private_data;
	struct lcd1602 *lcd = user->lcd;
	u8 text[LCD1602_DUMP_SIZE];
	size_t length;
	int err;

	err = lcd1602_lock_screen(lcd);
	if (err)
		return err;

	if (!*ppos || !user->length)
		user->length = lcd1602_cells_dump(&lcd->screen, user->text);

	/* A reader's page fault must not hold up the writers. */
	length = user->length;
	memcpy(text, user->text, length);
	mutex_unlock(&lcd->screen_lock);

	return simple_read_from_buffer(buf, count, ppos, text, length);
}

static int lcd1602_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct lcd1602_file *user = file->private_data;
	struct lcd1602 *lcd = user->lcd;
	u32 changes = READ_ONCE(user->changes);
	int err = lcd1602_worker_sync(lcd);

	if (err)
		return err;

	mutex_lock(&lcd->screen_lock);
	if (user->changes == changes)
		user->dirty = false;
	mutex_unlock(&lcd->screen_lock);

	return 0;
}

static int feed(struct lcd1602_file *user, const u8 *bytes, size_t count)
{
	struct lcd1602 *lcd = user->lcd;
	bool refused;
	int err;

	err = lcd1602_lock_screen(lcd);
	if (err)
		return err;

	refused = user->parser.dialect == LCD1602_DIALECT_UTF16;
	err = lcd1602_parser_feed(&user->parser, bytes, count);
	if (err && !refused)
		dev_warn_ratelimited(lcd->dev, "refusing UTF-16 text: convert it to UTF-8\n");
	else if (!err && count)
		lcd1602_file_changed(user);
	mutex_unlock(&lcd->screen_lock);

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

/* Shows the bytes that were waiting for the rest of a character. */
static void finish(struct lcd1602_file *user)
{
	if (!user->lcd->gone && lcd1602_parser_finish(&user->parser))
		lcd1602_file_changed(user);
}

static int lcd1602_flush(struct file *file, fl_owner_t id)
{
	struct lcd1602_file *user = file->private_data;
	struct lcd1602 *lcd = user->lcd;
	bool last = file_count(file) == 1, dirty, paging;

	mutex_lock(&lcd->screen_lock);
	if (last)
		finish(user);
	dirty = user->dirty;
	paging = lcd->holding && !last;
	mutex_unlock(&lcd->screen_lock);

	/* A task that is dying of a signal could not be killed a second time. */
	if (!dirty || (file->f_flags & O_NONBLOCK) || (current->flags & PF_SIGNALED))
		return 0;

	/* In "{ date; uptime; } > /dev/lcd1602", the exit of date does not end the page. */
	if (paging)
		return READ_ONCE(lcd->offline) ? -EIO : 0;

	return lcd1602_fsync(file, 0, 0, 0);
}

static int lcd1602_release(struct inode *inode, struct file *file)
{
	struct lcd1602_file *user = file->private_data;
	struct lcd1602 *lcd = user->lcd;

	/* The last reference need not have gone with a close(). */
	mutex_lock(&lcd->screen_lock);
	finish(user);
	mutex_unlock(&lcd->screen_lock);

	kfree(user);
	lcd1602_put(lcd);

	return 0;
}

const struct file_operations lcd1602_fops = {
	.owner = THIS_MODULE,
	.open = lcd1602_open,
	.read = lcd1602_read,
	.write_iter = lcd1602_write_iter,
	.llseek = default_llseek,
	.fsync = lcd1602_fsync,
	.flush = lcd1602_flush,
	.release = lcd1602_release,
	.unlocked_ioctl = lcd1602_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};
