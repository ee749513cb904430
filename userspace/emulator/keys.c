// SPDX-License-Identifier: GPL-2.0
/*
 * The file that $LCD1602_KEYS names. Reading gives the names of keys, one a line, and
 * never ends. They go to whoever opened it last, so a menu has them to itself for as
 * long as it is open. Tests press keys by writing their names, which wait for a reader.
 */
#include <errno.h>
#include <poll.h>

#include "emulator.h"

/* One open() for reading. @poll wakes its pollers, or is NULL. */
struct reader {
	struct reader *older;
	struct fuse_pollhandle *poll;
};

/* A read() that waits for a key. */
struct waiter {
	fuse_req_t request;
	const struct reader *reader;
	size_t size;
	struct waiter *next;
};

static const char *const names[] = { "up", "down", "left", "right", "select", "back" };

static char queue[16384];
static size_t queued;
static struct reader *newest;
static struct waiter *waiters;

bool keys_have_reader(void)
{
	return newest;
}

static bool can_read(const struct reader *reader)
{
	return queued && reader && reader == newest;
}

static void wake_poller(void)
{
	if (can_read(newest) && newest->poll)
		fuse_lowlevel_notify_poll(newest->poll);
}

/* Returns 0, or a negative errno. */
static int enqueue(const char *name, size_t length)
{
	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		if (length != strlen(names[i]) || memcmp(name, names[i], length) != 0)
			continue;
		if (queued + length >= sizeof(queue))
			return -ENOSPC;

		memcpy(queue + queued, name, length);
		queued += length;
		queue[queued++] = '\n';
		return 0;
	}

	return -EINVAL;
}

/* As on a real panel, a key that nobody is listening for is lost. */
void keys_press(const char *name)
{
	if (newest && !enqueue(name, strlen(name)))
		wake_poller();
}

static void reply_with_keys(fuse_req_t request, size_t size)
{
	size = min(size, queued);
	if (fuse_reply_buf(request, queue, size))
		return;

	queued -= size;
	memmove(queue, queue + size, queued);
}

/* Ends each waiting read() that now has a key, or whose caller has had a signal. */
void keys_answer_readers(void)
{
	for (struct waiter **link = &waiters, *waiter; (waiter = *link);) {
		if (fuse_req_interrupted(waiter->request)) {
			fuse_reply_err(waiter->request, EINTR);
		} else if (can_read(waiter->reader)) {
			reply_with_keys(waiter->request, waiter->size);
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

	reader->older = newest;
	newest = reader;
}

static void keys_read(fuse_req_t request, fuse_ino_t inode, size_t size, off_t offset,
		      struct fuse_file_info *info)
{
	struct waiter *waiter;

	if (can_read(reader_of(info))) {
		reply_with_keys(request, size);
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
	size_t before = queued, start = 0;
	int err = 0;

	for (size_t end = 0; end <= size && !err; end++) {
		if (end < size && !isspace((unsigned char)text[end]))
			continue;
		if (end > start)
			err = enqueue(text + start, end - start);
		start = end + 1;
	}

	if (err) {
		queued = before;
		fuse_reply_err(request, -err);
		return;
	}

	wake_poller();
	fuse_reply_write(request, size);
}

static void keys_release(fuse_req_t request, fuse_ino_t inode, struct fuse_file_info *info)
{
	struct reader *reader = reader_of(info), **link = &newest;

	if (reader) {
		while (*link != reader)
			link = &(*link)->older;
		*link = reader->older;
		if (reader->poll)
			fuse_pollhandle_destroy(reader->poll);
		free(reader);
		wake_poller();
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
};
