// SPDX-License-Identifier: GPL-2.0
/* A FUSE file system of one folder with two files. device.c and keys.c serve the files. */
#include <err.h>
#include <errno.h>
#include <time.h>
#include <unistd.h>

#include "emulator.h"

enum { ROOT_INODE = FUSE_ROOT_ID, PANEL_INODE, KEYS_INODE };

static const struct entry {
	const char *name;
	fuse_ino_t inode;
} entries[] = {
	{ ".", ROOT_INODE },
	{ "..", ROOT_INODE },
	{ PANEL_FILE, PANEL_INODE },
	{ KEYS_FILE, KEYS_INODE },
};

/* A handle serves for any number of wake-ups, which epoll needs, so it stays until the next. */
void keep_poll_handle(struct fuse_pollhandle **kept, struct fuse_pollhandle *handle)
{
	if (!handle)
		return;

	if (*kept)
		fuse_pollhandle_destroy(*kept);
	*kept = handle;
}

static const struct fuse_lowlevel_ops *ops_of(fuse_ino_t inode)
{
	return inode == PANEL_INODE ? &device_ops : &keys_ops;
}

static struct stat attributes_of(fuse_ino_t inode)
{
	return (struct stat) {
		.st_ino = inode,
		.st_mode = inode == ROOT_INODE ? S_IFDIR | 0500 : S_IFREG | 0600,
		.st_nlink = inode == ROOT_INODE ? 2 : 1,
		.st_uid = getuid(),
		.st_gid = getgid(),
		.st_size = inode == PANEL_INODE ? (off_t)device_size() : 0,
		.st_mtime = time(NULL),
	};
}

static void fs_init(void *data, struct fuse_conn_info *connection)
{
	/* Only with this does open() see O_TRUNC, which tells ">" from ">>". */
	connection->want |= connection->capable & FUSE_CAP_ATOMIC_O_TRUNC;
	connection->want &= ~FUSE_CAP_SPLICE_READ;
	/* A close is a background request. Past this many, later requests would overtake it. */
	connection->max_background = UINT16_MAX;
}

/* The entry's timeouts are 0, so that each open() learns the text's present length. */
static void fs_lookup(fuse_req_t request, fuse_ino_t parent, const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(entries); i++) {
		if (!strcmp(name, entries[i].name)) {
			const struct fuse_entry_param found = {
				.ino = entries[i].inode,
				.attr = attributes_of(entries[i].inode),
			};

			fuse_reply_entry(request, &found);
			return;
		}
	}

	fuse_reply_err(request, ENOENT);
}

static void fs_getattr(fuse_req_t request, fuse_ino_t inode, struct fuse_file_info *info)
{
	const struct stat attributes = attributes_of(inode);

	fuse_reply_attr(request, &attributes, 0);
}

/* A device cannot be truncated. Its times and mode can be set, and nothing depends on them. */
static void fs_setattr(fuse_req_t request, fuse_ino_t inode, struct stat *wanted, int which,
		       struct fuse_file_info *info)
{
	if (which & FUSE_SET_ATTR_SIZE)
		fuse_reply_err(request, EINVAL);
	else
		fs_getattr(request, inode, info);
}

/* Gives one entry a call. */
static void fs_readdir(fuse_req_t request, fuse_ino_t inode, size_t size, off_t index,
		       struct fuse_file_info *info)
{
	size_t length = 0;
	char buffer[64];

	if (index >= 0 && index < (off_t)ARRAY_SIZE(entries)) {
		const struct stat attributes = attributes_of(entries[index].inode);

		length = fuse_add_direntry(request, buffer, sizeof(buffer), entries[index].name,
					   &attributes, index + 1);
	}
	fuse_reply_buf(request, buffer, length <= size ? length : 0);
}

static void fs_open(fuse_req_t request, fuse_ino_t inode, struct fuse_file_info *info)
{
	ops_of(inode)->open(request, inode, info);
}

static void fs_read(fuse_req_t request, fuse_ino_t inode, size_t size, off_t offset,
		    struct fuse_file_info *info)
{
	ops_of(inode)->read(request, inode, size, offset, info);
}

static void fs_write(fuse_req_t request, fuse_ino_t inode, const char *bytes, size_t size,
		     off_t offset, struct fuse_file_info *info)
{
	ops_of(inode)->write(request, inode, bytes, size, offset, info);
}

static void fs_release(fuse_req_t request, fuse_ino_t inode, struct fuse_file_info *info)
{
	ops_of(inode)->release(request, inode, info);
}

static void fs_poll(fuse_req_t request, fuse_ino_t inode, struct fuse_file_info *info,
		    struct fuse_pollhandle *handle)
{
	ops_of(inode)->poll(request, inode, info, handle);
}

static void fs_fsync(fuse_req_t request, fuse_ino_t inode, int data_only,
		     struct fuse_file_info *info)
{
	if (inode == PANEL_INODE)
		device_ops.fsync(request, inode, data_only, info);
	else
		fuse_reply_err(request, 0);
}

static void fs_ioctl(fuse_req_t request, fuse_ino_t inode, unsigned int command, void *address,
		     struct fuse_file_info *info, unsigned int flags, const void *input,
		     size_t input_size, size_t output_size)
{
	if (inode == ROOT_INODE)
		fuse_reply_err(request, ENOTTY);
	else
		ops_of(inode)->ioctl(request, inode, command, address, info, flags, input,
				     input_size, output_size);
}

static const struct fuse_lowlevel_ops filesystem_ops = {
	.init = fs_init,
	.lookup = fs_lookup,
	.getattr = fs_getattr,
	.setattr = fs_setattr,
	.readdir = fs_readdir,
	.open = fs_open,
	.read = fs_read,
	.write = fs_write,
	.release = fs_release,
	.poll = fs_poll,
	.fsync = fs_fsync,
	.ioctl = fs_ioctl,
};

struct fuse_session *filesystem_create(void)
{
	struct fuse_args args = FUSE_ARGS_INIT(0, NULL);
	struct fuse_session *session = NULL;

	if (!fuse_opt_add_arg(&args, "lcd1602-emulator"))
		session = fuse_session_new(&args, &filesystem_ops, sizeof(filesystem_ops), NULL);
	if (!session)
		errx(EXIT_BROKEN, "cannot start a FUSE session");
	fuse_opt_free_args(&args);

	return session;
}

/* Serves one request, if there is any. Returns whether there was. */
bool filesystem_serve(struct fuse_session *session)
{
	/* libfuse allocates its memory at the first call. */
	static struct fuse_buf buffer;

	if (fuse_session_receive_buf(session, &buffer) <= 0)
		return false;

	fuse_session_process_buf(session, &buffer);

	return true;
}
