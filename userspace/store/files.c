// SPDX-License-Identifier: MIT
/* A file is replaced so that it is whole at every moment: a Pi does not boot from half of one. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <libgen.h>
#include <limits.h>
#include <stdarg.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "store.h"

#define BACKUP		".lcd1602-backup"
#define SCRATCH		".lcd1602-new"

#define MODE_BITS	07777
#define NEW_FILE_MODE	0644
#define MAX_MIB		4
#define MAX_SIZE	(MAX_MIB * 1024 * 1024)

char **find_paths(const char *format, ...)
{
	char pattern[PATH_MAX], **paths, *end;
	size_t size = sizeof(*paths);
	va_list arguments;
	glob_t found = {};

	va_start(arguments, format);
	vsnprintf(pattern, sizeof(pattern), format, arguments);
	va_end(arguments);
	glob(pattern, 0, NULL, &found);

	/* The strings follow the pointers, so that one free() takes all. */
	for (size_t i = 0; i < found.gl_pathc; i++)
		size += sizeof(*paths) + strlen(found.gl_pathv[i]) + 1;
	paths = resize(NULL, size);
	end = (char *)(paths + found.gl_pathc + 1);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		paths[i] = end;
		end = stpcpy(end, found.gl_pathv[i]) + 1;
	}
	paths[found.gl_pathc] = NULL;
	globfree(&found);
	return paths;
}

char *real_path(const char *format, ...)
{
	char path[PATH_MAX];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(path, sizeof(path), format, arguments);
	va_end(arguments);
	return realpath(path, NULL);
}

bool path_exists(const char *format, ...)
{
	char path[PATH_MAX];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(path, sizeof(path), format, arguments);
	va_end(arguments);
	return !access(path, F_OK);
}

bool is_same_file(const char *one, const char *other)
{
	struct stat a, b;

	return !stat(one, &a) && !stat(other, &b) && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

static int cannot_read(const struct file *file, int number, struct error *error)
{
	return fail(error, ERROR_FILE, "%s: %s", file->path, strerror(number));
}

int file_read(struct file *file, const char *path, struct error *error)
{
	struct stat status;
	FILE *stream;
	int ret;

	*file = (struct file){ .path = realpath(path, NULL) ?: format_string("%s", path) };
	if (stat(path, &status))
		return errno == ENOENT ? 0 : cannot_read(file, errno, error);
	if (!S_ISREG(status.st_mode))
		return cannot_read(file, S_ISDIR(status.st_mode) ? EISDIR : EINVAL, error);
	if (status.st_size > MAX_SIZE)
		return fail(error, ERROR_FILE, "%s: the file is over the limit of %d MiB",
			    file->path, MAX_MIB);
	stream = fopen(path, "re");
	if (!stream)
		return cannot_read(file, errno, error);

	file->bytes = resize(NULL, status.st_size + 1);
	file->size = fread(file->bytes, 1, status.st_size, stream);
	file->bytes[file->size] = '\0';
	ret = ferror(stream) ? cannot_read(file, errno, error) : 0;
	fclose(stream);
	return ret;
}

void file_free(struct file *file)
{
	free(file->path);
	free(file->bytes);
}

int lock_folder(const char *folder)
{
	int fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);

	/* Whoever cannot open the folder cannot change it either, and is told so later. */
	if (fd >= 0 && flock(fd, LOCK_EX | LOCK_NB) && errno == EWOULDBLOCK) {
		warnx("waiting for another lcd1602ctl, which is setting a panel up");
		flock(fd, LOCK_EX);
	}
	return fd;
}

static int cannot_write(const char *path, int number, struct error *error)
{
	const char *advice = "";

	if (number == EROFS)
		advice = " Mount its partition for writing: sudo mount -o remount,rw FOLDER";
	else if (number == EACCES || number == EPERM)
		advice = " Use sudo.";
	else if (number == ENOSPC)
		advice = " Make room on its partition.";
	return fail(error, ERROR_FILE, "cannot write %s: %s\nThe file is unchanged.%s", path,
		    strerror(number), advice);
}

int check_replaceable(const char *path, struct error *error)
{
	auto_string copy = format_string("%s", path);

	return access(dirname(copy), W_OK) ? cannot_write(path, errno, error) : 0;
}

/* Returns 0 or an errno. */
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
static int write_whole(const char *path, const char *suffix, const char *text, size_t size,
		       struct error *error)
{
	auto_string scratch = format_string("%s" SCRATCH, path);
	auto_string name = format_string("%s%s", path, suffix);
	struct stat like;
	int fd, number;

	if (stat(path, &like))
		like = (struct stat){ .st_uid = -1, .st_gid = -1, .st_mode = NEW_FILE_MODE };
	unlink(scratch);
	fd = open(scratch, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
	number = fd < 0 ? errno : write_and_sync(fd, &like, text, size);
	if (fd >= 0 && close(fd) && !number)
		number = errno;
	if (!number && rename(scratch, name))
		number = errno;
	if (number) {
		unlink(scratch);
		return cannot_write(path, number, error);
	}

	fd = open(dirname(scratch), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (fd < 0 || fsync(fd))
		warn("%s may not have reached the card", name);
	if (fd >= 0)
		close(fd);
	return 0;
}

/* Someone may have edited the file while setup was asking its questions. */
static int check_unchanged(const struct file *file, struct error *error)
{
	struct file now;
	int ret = file_read(&now, file->path, error);

	if (!ret && (!now.bytes != !file->bytes || now.size != file->size ||
		     (now.bytes && memcmp(now.bytes, file->bytes, now.size) != 0)))
		ret = fail(error, ERROR_FILE,
			   "%s has changed meanwhile, and is left alone. Run this again.",
			   file->path);
	file_free(&now);
	return ret;
}

int file_replace(const struct file *file, const char *text, struct error *error)
{
	int ret = check_unchanged(file, error);

	if (!ret && strlen(text) > MAX_SIZE)
		ret = fail(error, ERROR_FILE, "%s would be over the limit of %d MiB", file->path,
			   MAX_MIB);
	if (!ret && file->bytes)
		ret = write_whole(file->path, BACKUP, file->bytes, file->size, error);
	return ret ?: write_whole(file->path, "", text, strlen(text), error);
}

void drop_backup(const char *path)
{
	auto_string backup = format_string("%s" BACKUP, path);

	unlink(backup);
}
