// SPDX-License-Identifier: GPL-2.0
/*
 * The file that $LCD1602_KEYS names. Reading gives the names of keys, one a line, and
 * never ends. As with an input device, every reader gets every key, unless one of them
 * has used EVIOCGRAB. Tests press keys by writing their names, which wait for a reader.
 */
#include <errno.h>
#include <poll.h>
#include <sys/ioctl.h>

#include "emulator.h"

/* From <linux/input.h>. Here its argument must be a pointer, which FUSE follows. */
#define EVIOCGRAB	_IOW('E', 0x90, int)

/* Names that have not been read yet, each with its newline. */
struct queue {
	char bytes[16384];
	size_t length;
};

/* One open() for reading. @poll wakes its pollers, or is NULL. */
struct reader {
	struct reader *next;
	struct fuse_pollhandle *poll;
	struct queue queue;
};

/* A read() that waits for a key. */
struct waiter {
	fuse_req_t request;
	struct reader *reader;
	size_t size;
	struct waiter *next;
};

static const char *const names[] = { "up", "down", "left", "right", "select", "back" };

static struct reader *readers, *grabber;
static struct waiter *waiters;
/* What was written while there was no reader, or was left by the last one. */
static struct queue backlog;

bool keys_have_reader(void)
{
	return readers;
}

static bool can_read(const struct reader *reader)
{
	return reader && reader->queue.length;
}

static bool append(struct queue *queue, const char *bytes, size_t length)
{
	if (length > sizeof(queue->bytes) - queue->length)
		return false;

	memcpy(queue->bytes + queue->length, bytes, length);
	queue->length += length;

	return true;
}

/* Returns 0, or a negative errno. */
static int add_name(struct queue *keys, const char *name, size_t length)
{
	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		if (length == strlen(names[i]) && !memcmp(name, names[i], length))
			return append(keys, name, length) && append(keys, "\n", 1) ? 0 : -ENOSPC;
	}

	return -EINVAL;
}

/* Returns whether anybody had room for them. */
static bool deliver(const struct queue *keys)
{
	bool is_taken = !readers && append(&backlog, keys->bytes, keys->length);

	for (struct reader *reader = readers; reader; reader = reader->next) {
		if (grabber && reader != grabber)
			continue;
		is_taken |= append(&reader->queue, keys->bytes, keys->length);
		if (reader->poll)
			fuse_lowlevel_notify_poll(reader->poll);
	}

	return is_taken;
}

/* As on a real panel, a key that nobody is listening for is lost. */
void keys_press(const char *name)
{
	struct queue keys = {};

	if (readers && !add_name(&keys, name, strlen(name)))
		deliver(&keys);
}

static void reply_with_keys(fuse_req_t request, struct queue *queue, size_t size)
{
	size = min(size, queue->length);
	if (fuse_reply_buf(request, queue->bytes, size))
		return;

	queue->length -= size;
	memmove(queue->bytes, queue->bytes + size, queue->length);
}

/* Ends each waiting read() that now has a key, or whose caller has had a signal. */
void keys_answer_readers(void)
{
	for (struct waiter **link = &waiters, *waiter; (waiter = *link);) {
		if (fuse_req_interrupted(waiter->request)) {
			fuse_reply_err(waiter->request, EINTR);
		} else if (can_read(waiter->reader)) {
			reply_with_keys(waiter->request, &waiter->reader->queue, waiter->size);
		} else {
			link = &waiter->next;
			continue;
		}
		*link = waiter->next;
		free(waiter);
	}
}

/* Returns NULL for a file that is open only for writing. */
static struct reader *reader_of(const struct fuse_file_info *info)
{
	return (struct reader *)(uintptr_t)info->fh;
}

static void keys_open(fuse_req_t request, fuse_ino_t inode, struct fuse_file_info *info)
{
	bool reads = (info->flags & O_ACCMODE) != O_WRONLY;
	struct reader *reader = reads ? calloc(1, sizeof(*reader)) : NULL;

	if (reads && !reader) {
		fuse_reply_err(request, ENOMEM);
		return;
	}

	info->fh = (uintptr_t)reader;
	info->direct_io = 1;
	info->nonseekable = 1;
	if (fuse_reply_open(request, info) || !reader) {
		free(reader);
		return;
	}

	reader->queue = backlog;
	backlog.length = 0;
	reader->next = readers;
	readers = reader;
}

static void keys_read(fuse_req_t request, fuse_ino_t inode, size_t size, off_t offset,
		      struct fuse_file_info *info)
{
	struct waiter *waiter;

	if (can_read(reader_of(info))) {
		reply_with_keys(request, &reader_of(info)->queue, size);
		return;
	}

	waiter = info->flags & O_NONBLOCK ? NULL : malloc(sizeof(*waiter));
	if (!waiter) {
		fuse_reply_err(request, info->flags & O_NONBLOCK ? EAGAIN : ENOMEM);
		return;
	}

	*waiter = (struct waiter) { request, reader_of(info), size, waiters };
	waiters = waiter;
}

/* Takes whole names with blanks or newlines between. One wrong name refuses them all. */
static void keys_write(fuse_req_t request, fuse_ino_t inode, const char *text, size_t size,
		       off_t offset, struct fuse_file_info *info)
{
	struct queue keys = {};
	size_t start = 0;
	int err = 0;

	for (size_t end = 0; end <= size && !err; end++) {
		if (end < size && !isspace((unsigned char)text[end]))
			continue;
		if (end > start)
			err = add_name(&keys, text + start, end - start);
		start = end + 1;
	}

	if (!err && !deliver(&keys))
		err = -ENOSPC;
	if (err)
		fuse_reply_err(request, -err);
	else
		fuse_reply_write(request, size);
}

static void keys_ioctl(fuse_req_t request, fuse_ino_t inode, unsigned int command, void *address,
		       struct fuse_file_info *info, unsigned int flags, const void *input,
		       size_t input_size, size_t output_size)
{
	if (command != EVIOCGRAB || !reader_of(info)) {
		fuse_reply_err(request, ENOTTY);
	} else if (grabber) {
		fuse_reply_err(request, EBUSY);
	} else {
		grabber = reader_of(info);
		fuse_reply_ioctl(request, 0, NULL, 0);
	}
}

static void keys_release(fuse_req_t request, fuse_ino_t inode, struct fuse_file_info *info)
{
	struct reader *reader = reader_of(info), **link = &readers;

	if (reader) {
		while (*link != reader)
			link = &(*link)->next;
		*link = reader->next;
		if (grabber == reader)
			grabber = NULL;
		if (!readers)
			backlog = reader->queue;
		if (reader->poll)
			fuse_pollhandle_destroy(reader->poll);
		free(reader);
	}
	fuse_reply_err(request, 0);
}

static void keys_poll(fuse_req_t request, fuse_ino_t inode, struct fuse_file_info *info,
		      struct fuse_pollhandle *handle)
{
	struct reader *reader = reader_of(info);
	unsigned int events = POLLOUT | POLLWRNORM;

	if (reader)
		keep_poll_handle(&reader->poll, handle);
	else if (handle)
		fuse_pollhandle_destroy(handle);

	fuse_reply_poll(request, can_read(reader) ? events | POLLIN | POLLRDNORM : events);
}

const struct fuse_lowlevel_ops keys_ops = {
	.open = keys_open,
	.read = keys_read,
	.write = keys_write,
	.release = keys_release,
	.poll = keys_poll,
	.ioctl = keys_ioctl,
};
