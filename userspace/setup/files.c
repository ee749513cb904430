// SPDX-License-Identifier: MIT
/* A file is replaced so that it is whole at every moment: a Pi does not boot from half of one. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "files.h"
#include "message.h"

#define BACKUP		".lcd1602-backup"
#define SCRATCH		".lcd1602-new"

#define MODE_BITS	07777
#define NEW_FILE_MODE	0644
/* printf() counts the bytes of a string in an int. */
#define MAX_SIZE	(1024 * 1024 * 1024)

FILE *buffer_open(struct buffer *buffer)
{
	buffer->file = open_memstream(&buffer->text, &buffer->size);
	if (!buffer->file)
		errx(EXIT_FAILURE, "out of memory");
	return buffer->file;
}

char *buffer_close(struct buffer *buffer)
{
	if (ferror(buffer->file) || fclose(buffer->file))
		errx(EXIT_FAILURE, "out of memory");
	return buffer->text;
}

const char *text_after(const char *text, const char *start)
{
	return strncmp(text, start, strlen(start)) ? NULL : text + strlen(start);
}

const char *last_component(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

char *read_whole(const char *path, size_t *size)
{
	struct stat status;
	char *text;
	FILE *file;

	if (stat(path, &status))
		return NULL;
	errno = S_ISDIR(status.st_mode) ? EISDIR : S_ISREG(status.st_mode) ? EFBIG : EINVAL;
	file = S_ISREG(status.st_mode) && status.st_size < MAX_SIZE ? fopen(path, "re") : NULL;
	if (!file)
		return NULL;

	text = resize(NULL, status.st_size + 1);
	*size = fread(text, 1, status.st_size, file);
	text[*size] = '\0';
	if (ferror(file)) {
		free(text);
		text = NULL;
	}
	fclose(file);
	return text;
}

int write_attribute(const char *folder, const char *name, const char *text)
{
	char *path = format_string("%s/%s", folder, name);
	int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, NEW_FILE_MODE);
	int error = fd < 0 || write(fd, text, strlen(text)) < 0 ? errno : 0;

	if (fd >= 0)
		close(fd);
	free(path);
	return error;
}

void lock_folder(const char *folder)
{
	int fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);

	/* Whoever cannot open the folder cannot change it either, and is told so later. */
	if (fd < 0 || !flock(fd, LOCK_EX | LOCK_NB) || errno != EWOULDBLOCK)
		return;
	warnx("waiting for another lcd1602ctl, which is setting a panel up");
	if (flock(fd, LOCK_EX))
		err(EXIT_FAILURE, "%s", folder);
}

static noreturn void give_up(const char *path, int error)
{
	const char *advice = "";

	if (error == EROFS)
		advice = " Mount its partition for writing: sudo mount -o remount,rw FOLDER";
	else if (error == EACCES || error == EPERM)
		advice = " Use sudo.";
	else if (error == ENOSPC)
		advice = " Make room on its partition.";
	errx(EXIT_FAILURE, "cannot write %s: %s\nThe file is unchanged.%s", path, strerror(error),
	     advice);
}

static int open_folder(const char *path)
{
	char *copy = format_string("%s", path);
	int fd = open(dirname(copy), O_RDONLY | O_DIRECTORY | O_CLOEXEC);

	if (fd < 0)
		give_up(path, errno);
	free(copy);
	return fd;
}

void check_replaceable(const char *path)
{
	int folder = open_folder(path);

	if (faccessat(folder, ".", W_OK, 0))
		give_up(path, errno);
	close(folder);
}

static int write_and_sync(int fd, const struct stat *like, const char *text, size_t size)
{
	while (size) {
		ssize_t written = write(fd, text, size);

		if (written < 0)
			return errno;
		text += written;
		size -= written;
	}

	/* FAT has neither owners nor modes. */
	if ((fchown(fd, like->st_uid, like->st_gid) && errno != EPERM) ||
	    (fchmod(fd, like->st_mode & MODE_BITS) && errno != EPERM))
		return errno;
	return fsync(fd) ? errno : 0;
}

/* Writes the file whose name is @path and @suffix, with the owner and mode of @path. */
static void write_whole(const char *path, const char *suffix, const char *text, size_t size)
{
	char *scratch = format_string("%s" SCRATCH, path);
	char *name = format_string("%s%s", path, suffix);
	int folder = open_folder(path), fd, error;
	struct stat like;

	if (stat(path, &like))
		like = (struct stat){ .st_uid = -1, .st_gid = -1, .st_mode = NEW_FILE_MODE };
	unlink(scratch);
	fd = open(scratch, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
	error = fd < 0 ? errno : write_and_sync(fd, &like, text, size);
	if (fd >= 0 && close(fd) && !error)
		error = errno;
	if (!error && rename(scratch, name))
		error = errno;
	if (error) {
		unlink(scratch);
		give_up(path, error);
	}

	if (fsync(folder))
		warn("%s may not have reached the card", name);
	close(folder);
	free(name);
	free(scratch);
}

/* Someone may have edited the file while setup was asking its questions. */
static bool still_holds(const char *path, const char *old, size_t old_size)
{
	size_t size;
	char *now = read_whole(path, &size);
	bool same = old ? now && size == old_size && !memcmp(now, old, size) : !now;

	free(now);
	return same;
}

void replace_file(const char *path, const char *old, size_t old_size, const char *text)
{
	if (!still_holds(path, old, old_size))
		errx(EXIT_FAILURE, "%s has changed meanwhile, and is left alone. Run this again.",
		     path);
	if (old)
		write_whole(path, BACKUP, old, old_size);
	write_whole(path, "", text, strlen(text));
}

void drop_backup(const char *path)
{
	char *backup = format_string("%s" BACKUP, path);

	unlink(backup);
	free(backup);
}
