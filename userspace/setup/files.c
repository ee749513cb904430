// SPDX-License-Identifier: MIT
/* Replaces a file so that it is whole at every moment: a Pi does not boot from half of one. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "setup.h"

#define BACKUP		".lcd1602-backup"
#define SCRATCH		".lcd1602-new"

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

/* Ends the program unless the file could be replaced. */
void store_check(const char *path)
{
	int folder = open_folder(path);

	if (faccessat(folder, ".", W_OK, 0))
		give_up(path, errno);
	close(folder);
}

static int fill(int fd, const struct stat *like, const char *text, size_t size)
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
	    (fchmod(fd, like->st_mode & ALLPERMS) && errno != EPERM))
		return errno;
	return fsync(fd) ? errno : 0;
}

static void replace(const char *path, const char *suffix, const char *text, size_t size)
{
	char *scratch = format_string("%s" SCRATCH, path);
	char *name = format_string("%s%s", path, suffix);
	int folder = open_folder(path), fd, error;
	struct stat like;

	unlink(scratch);
	fd = stat(path, &like) ? -1 : open(scratch, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
	error = fd < 0 ? errno : fill(fd, &like, text, size);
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

/* Someone may have edited it while we were asking questions. */
static bool still_holds(const char *path, const char *old, size_t size)
{
	char *now = resize(NULL, size + 1);
	FILE *file = fopen(path, "re");
	bool same = file && fread(now, 1, size + 1, file) == size && !memcmp(now, old, size);

	if (file)
		fclose(file);
	free(now);
	return same;
}

void store(const char *path, const char *old, size_t old_size, const char *text, size_t size)
{
	if (!still_holds(path, old, old_size))
		errx(EXIT_FAILURE, "%s has changed meanwhile, and is left alone. Run this again.",
		     path);
	replace(path, BACKUP, old, old_size);
	replace(path, "", text, size);
}

void store_drop_backup(const char *path)
{
	char *backup = format_string("%s" BACKUP, path);

	unlink(backup);
	free(backup);
}
