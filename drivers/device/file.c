// SPDX-License-Identifier: GPL-2.0
/*
 * The file operations of /dev/lcd1602 and /dev/lcd. They lock, copy and wait;
 * input/client.c does the rest.
 */

#include <linux/device.h>
#include <linux/fs.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "lcd.h"
#include "node.h"
#include "worker.h"

/* Programs open a serial port with both of these flags, and hardly any other file. */
#define SERIAL_FLAGS	(O_NOCTTY | O_NONBLOCK)

static int lcd1602_open(struct inode *inode, struct file *file)
{
	/* The misc core holds off misc_deregister() while this runs. */
	struct lcd1602_node *node = container_of(file->private_data, struct lcd1602_node, misc);
	struct lcd1602 *lcd = node->lcd;
	struct lcd1602_file *priv;
	unsigned int flags = 0;
	int err;

	if (file->f_mode & FMODE_READ)
		flags |= LCD1602_OPEN_READ;
	if (file->f_mode & FMODE_WRITE)
		flags |= LCD1602_OPEN_WRITE;
	if (file->f_flags & O_TRUNC)
		flags |= LCD1602_OPEN_TRUNCATE;
	if (node->charlcd)
		flags |= LCD1602_OPEN_CHARLCD;

	priv = kzalloc(sizeof(*priv), GFP_KERNEL_ACCOUNT);
	if (!priv)
		return -ENOMEM;

	err = lcd1602_lock_display(lcd);
	if (err) {
		kfree(priv);
		return err;
	}
	lcd1602_client_open(&priv->client, &lcd->display, flags);
	mutex_unlock(&lcd->lock);

	kref_get(&lcd->kref);
	priv->lcd = lcd;
	priv->serial.is_port = !node->charlcd && (file->f_flags & SERIAL_FLAGS) == SERIAL_FLAGS;
	file->private_data = priv;

	return 0;
}

static ssize_t lcd1602_read(struct file *file, char __user *buf, size_t count, loff_t *ppos)
{
	struct lcd1602_file *priv = file->private_data;
	const struct lcd1602_snapshot *snapshot;
	u8 text[LCD1602_DUMP_SIZE];
	size_t length;
	int err;

	err = lcd1602_lock_display(priv->lcd);
	if (err)
		return err;

	/* Copy the text, so that a reader's page fault does not hold up the writers. */
	snapshot = lcd1602_client_read(&priv->client, !*ppos);
	length = snapshot->length;
	memcpy(text, snapshot->text, sizeof(text));
	mutex_unlock(&priv->lcd->lock);

	return simple_read_from_buffer(buf, count, ppos, text, length);
}

static __poll_t lcd1602_poll(struct file *file, poll_table *table)
{
	struct lcd1602_file *priv = file->private_data;
	bool changed;

	poll_wait(file, &priv->lcd->wait, table);
	if (lcd1602_lock_display(priv->lcd))
		return DEFAULT_POLLMASK | EPOLLHUP | EPOLLERR;

	changed = lcd1602_client_poll(&priv->client);
	mutex_unlock(&priv->lcd->lock);

	return changed ? DEFAULT_POLLMASK | EPOLLPRI : DEFAULT_POLLMASK;
}

static loff_t lcd1602_llseek(struct file *file, loff_t offset, int whence)
{
	struct lcd1602_file *priv = file->private_data;
	loff_t position = default_llseek(file, offset, whence);

	/* Asking for the position is no seek, and a file that appends ignores a seek. */
	if (position >= 0 && (offset || whence != SEEK_CUR)) {
		mutex_lock(&priv->lcd->lock);
		lcd1602_client_seek(&priv->client,
				    !offset && whence == SEEK_SET && !(file->f_flags & O_APPEND));
		mutex_unlock(&priv->lcd->lock);
	}

	return position;
}

static int lcd1602_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct lcd1602_file *priv = file->private_data;

	return lcd1602_worker_sync(priv->lcd, &priv->client);
}

static int write_chunk(struct lcd1602_file *priv, const u8 *bytes, size_t count)
{
	struct lcd1602 *lcd = priv->lcd;
	bool warned;
	int err;

	err = lcd1602_lock_display(lcd);
	if (err)
		return err;

	warned = priv->client.parser.dialect == LCD1602_DIALECT_UTF16;
	err = lcd1602_client_write(&priv->client, bytes, count);
	if (err == -EILSEQ && !warned)
		dev_warn_ratelimited(lcd->dev, "refusing UTF-16 text: convert it to UTF-8\n");
	mutex_unlock(&lcd->lock);

	return err;
}

static ssize_t lcd1602_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	size_t room = min_t(size_t, iov_iter_count(from), LCD1602_ATOMIC_WRITE);
	struct lcd1602_file *priv = iocb->ki_filp->private_data;
	u8 *bytes = kmalloc(room, GFP_KERNEL);
	size_t done = 0, count;
	int err;

	if (!bytes)
		return -ENOMEM;

	do {
		count = min(iov_iter_count(from), room);
		if (!copy_from_iter_full(bytes, count, from))
			err = -EFAULT;
		else
			err = write_chunk(priv, bytes, count);
		if (err)
			break;

		done += count;
		if (iov_iter_count(from))
			cond_resched();
	} while (iov_iter_count(from) && !fatal_signal_pending(current));
	kfree(bytes);

	if (!done)
		return err;

	err = iocb_is_dsync(iocb) ? lcd1602_worker_sync(priv->lcd, &priv->client) : 0;
	if (err)
		return err;

	return done;
}

static int lcd1602_flush(struct file *file, fl_owner_t id)
{
	/* A task that is dying of a signal could not be killed a second time. */
	bool may_wait = !(file->f_flags & O_NONBLOCK) && !(current->flags & PF_SIGNALED);
	struct lcd1602_file *priv = file->private_data;
	struct lcd1602 *lcd = priv->lcd;
	enum lcd1602_close todo;

	/*
	 * Only close() can wait and report an error, but it is not told whether it is the last.
	 * A count of 1 proves that it is. The count is too high if another thread is in a call
	 * on this file, or closes it at the same moment. lcd1602_release() then ends the cover
	 * instead, and all that is lost is that close() does not wait for the page to return.
	 */
	mutex_lock(&lcd->lock);
	todo = lcd1602_client_flush(&priv->client, file_count(file) == 1, may_wait);
	mutex_unlock(&lcd->lock);

	if (todo == LCD1602_CLOSE_SYNC)
		return lcd1602_worker_sync(lcd, &priv->client);

	return todo == LCD1602_CLOSE_CHECK && READ_ONCE(lcd->hardware.fault) ? -EIO : 0;
}

static int lcd1602_release(struct inode *inode, struct file *file)
{
	struct lcd1602_file *priv = file->private_data;
	struct lcd1602 *lcd = priv->lcd;

	/* The last reference need not have gone with a close(), so flush may not have done it. */
	mutex_lock(&lcd->lock);
	lcd1602_client_release(&priv->client);
	mutex_unlock(&lcd->lock);

	kfree(priv);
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
