// SPDX-License-Identifier: GPL-2.0
/*
 * The panel's file. Like the driver's device/file.c, this only copies and waits,
 * and input/client.c does the rest.
 *
 * The one thing added here is the file position. The device has its own llseek(),
 * and a write() leaves its position alone. FUSE tells us of no seek, and moves the
 * position at each write. So seeks are inferred from the offsets of the requests.
 */
#include <errno.h>
#include <poll.h>

#include "emulator.h"

/**
 * struct open_file - one open() of the panel
 * @client: the driver's state for it
 * @next: the next in the list of all
 * @poll: wakes its pollers, or is NULL
 * @fuse_position: where the kernel's position is after the last request, if nobody seeks
 * @device_position: where the device's position would be then
 * @has_moved: the kernel's position has certainly left 0, which pread() at 0 does not prove
 */
struct open_file {
	struct lcd1602_client client;
	struct open_file *next;
	struct fuse_pollhandle *poll;
	off_t fuse_position;
	off_t device_position;
	bool has_moved;
};

/* A request that waits for the next update: a file's fsync(), or with no file GET_GLASS. */
struct waiter {
	fuse_req_t request;
	struct open_file *file;
	u32 changes;
	struct waiter *next;
};

static struct lcd1602_display *display;
static struct open_file *files;
static struct waiter *waiters;

void device_start(struct lcd1602_display *panel)
{
	display = panel;
}

/* sendfile(), which BusyBox's cat uses, reads no further than the file's size. */
size_t device_size(void)
{
	struct lcd1602_snapshot snapshot;

	lcd1602_display_snapshot(display, &snapshot);

	return snapshot.length;
}

static void await_update(fuse_req_t request, struct open_file *file)
{
	struct waiter *waiter = malloc(sizeof(*waiter));

	if (!waiter) {
		fuse_reply_err(request, ENOMEM);
		return;
	}

	*waiter = (struct waiter) { request, file, file ? file->client.changes : 0, waiters };
	waiters = waiter;
}

void device_updated(void)
{
	while (waiters) {
		struct waiter *waiter = waiters;

		waiters = waiter->next;
		if (waiter->file) {
			lcd1602_client_synced(&waiter->file->client, waiter->changes);
			fuse_reply_err(waiter->request, 0);
		} else {
			struct lcd1602_glass glass;

			panel_get_glass(&glass);
			fuse_reply_ioctl(waiter->request, 0, &glass, sizeof(glass));
		}
		free(waiter);
	}

	for (const struct open_file *file = files; file; file = file->next) {
		if (file->poll)
			fuse_lowlevel_notify_poll(file->poll);
	}
}

static struct open_file *file_of(const struct fuse_file_info *info)
{
	return (struct open_file *)(uintptr_t)info->fh;
}

static void device_open(fuse_req_t request, fuse_ino_t inode, struct fuse_file_info *info)
{
	struct open_file *file = calloc(1, sizeof(*file));
	int access = info->flags & O_ACCMODE;
	unsigned int flags = 0;

	if (!file) {
		fuse_reply_err(request, ENOMEM);
		return;
	}

	if (access == O_RDONLY || access == O_RDWR)
		flags |= LCD1602_OPEN_READ;
	if (access == O_WRONLY || access == O_RDWR)
		flags |= LCD1602_OPEN_WRITE;
	if (info->flags & O_TRUNC)
		flags |= LCD1602_OPEN_TRUNCATE;
	lcd1602_client_open(&file->client, display, flags);

	info->fh = (uintptr_t)file;
	info->direct_io = 1;
	if (fuse_reply_open(request, info)) {
		/* The opener has been killed, so no release will come. */
		free(file);
		return;
	}

	file->next = files;
	files = file;
}

/* An offset other than the expected one comes from a seek, pread() or pwrite(). */
static off_t device_offset(const struct open_file *file, off_t offset)
{
	return offset == file->fuse_position ? file->device_position : offset;
}

static void device_read(fuse_req_t request, fuse_ino_t inode, size_t size, off_t offset,
			struct fuse_file_info *info)
{
	struct open_file *file = file_of(info);
	off_t start = device_offset(file, offset);
	const struct lcd1602_snapshot *snapshot = lcd1602_client_read(&file->client, !start);
	size_t skipped = min(start, snapshot->length);

	size = min(size, snapshot->length - skipped);
	file->has_moved |= offset > 0;
	file->fuse_position = offset + (off_t)size;
	file->device_position = start + (off_t)size;
	fuse_reply_buf(request, (const char *)snapshot->text + skipped, size);
}

static void device_write(fuse_req_t request, fuse_ino_t inode, const char *bytes,
			 size_t size, off_t offset, struct fuse_file_info *info)
{
	struct open_file *file = file_of(info);
	bool appends = info->flags & O_APPEND;
	size_t done = 0;
	int err = 0;

	if (!offset && file->has_moved && !appends)
		lcd1602_client_seek(&file->client, true);
	if (!appends)
		file->device_position = device_offset(file, offset);

	while (done < size && !err) {
		size_t count = min_t(size_t, size - done, LCD1602_ATOMIC_WRITE);

		err = lcd1602_client_write(&file->client, (const u8 *)bytes + done, count);
		done += err ? 0 : count;
	}

	file->fuse_position = offset + (off_t)done;
	file->has_moved = file->fuse_position > 0;
	if (!done) {
		fuse_reply_err(request, -err);
		return;
	}

	/* This ends a hold, so the update comes before any other request is served. */
	if (info->flags & O_DSYNC)
		lcd1602_client_sync(&file->client);
	fuse_reply_write(request, done);
}

static void device_fsync(fuse_req_t request, fuse_ino_t inode, int data_only,
			 struct fuse_file_info *info)
{
	struct open_file *file = file_of(info);

	if (lcd1602_client_sync(&file->client) && !panel_is_current()) {
		await_update(request, file);
		return;
	}

	lcd1602_client_synced(&file->client, file->client.changes);
	fuse_reply_err(request, 0);
}

/* FUSE does not say which close() is the last, so all that it does happens here. */
static void device_release(fuse_req_t request, fuse_ino_t inode, struct fuse_file_info *info)
{
	struct open_file *file = file_of(info), **link = &files;
	bool may_wait = !(info->flags & O_NONBLOCK);

	if (lcd1602_client_flush(&file->client, true, may_wait) == LCD1602_CLOSE_SYNC)
		lcd1602_client_sync(&file->client);

	while (*link != file)
		link = &(*link)->next;
	*link = file->next;
	if (file->poll)
		fuse_pollhandle_destroy(file->poll);
	free(file);
	fuse_reply_err(request, 0);
}

static void device_poll(fuse_req_t request, fuse_ino_t inode, struct fuse_file_info *info,
			struct fuse_pollhandle *handle)
{
	unsigned int events = POLLIN | POLLRDNORM | POLLOUT | POLLWRNORM;
	struct open_file *file = file_of(info);

	keep_poll_handle(&file->poll, handle);
	fuse_reply_poll(request, lcd1602_client_poll(&file->client) ? events | POLLPRI : events);
}

/* The kernel copies the argument in and out by the size and direction in the call's number. */
static void device_ioctl(fuse_req_t request, fuse_ino_t inode, unsigned int command,
			 void *address, struct fuse_file_info *info,
			 unsigned int flags, const void *input, size_t input_size,
			 size_t output_size)
{
	struct lcd1602_client *client = &file_of(info)->client;
	int ret = lcd1602_call_check(client, command);
	void *argument;

	if (command == LCD1602_IOC_GET_GLASS && !panel_is_current()) {
		await_update(request, NULL);
		return;
	}

	argument = calloc(1, max(input_size, output_size) + 1);
	if (!ret && !argument)
		ret = -ENOMEM;
	if (!ret) {
		if (input_size)
			memcpy(argument, input, input_size);
		ret = panel_call(client, command, argument);
	}

	if (ret == -EBUSY && (command == LCD1602_IOC_COVER || command == LCD1602_IOC_COVER_NAMED))
		crowd_hold(request, client, input, input_size);
	else if (ret < 0)
		fuse_reply_err(request, -ret);
	else
		fuse_reply_ioctl(request, 0, argument, output_size);
	free(argument);
}

const struct fuse_lowlevel_ops device_ops = {
	.open = device_open,
	.read = device_read,
	.write = device_write,
	.fsync = device_fsync,
	.release = device_release,
	.poll = device_poll,
	.ioctl = device_ioctl,
};
