/* SPDX-License-Identifier: MIT */
/* Reading, building and safely replacing the files that setup edits. */
#ifndef FILES_H
#define FILES_H

#include <stdbool.h>
#include <stdio.h>

#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

/* A string that is built with stdio's functions. */
struct buffer {
	FILE *file;
	char *text;
	size_t size;
};

FILE *buffer_open(struct buffer *buffer);
/* Gives the string, which the caller frees. */
char *buffer_close(struct buffer *buffer);
/* Gives what follows @start in @text, or NULL if @text does not start with it. */
const char *text_after(const char *text, const char *start);
/* Gives what follows the last slash. C libraries disagree on basename(). */
const char *last_component(const char *path);

/* Gives a regular file's bytes and a NUL, which the caller frees; or NULL, and sets errno. */
char *read_whole(const char *path, size_t *size);
/* Writes a file in sysfs, configfs or /run with one write(). Returns 0 or an errno. */
int write_attribute(const char *folder, const char *name, const char *text);

/* Waits until no other lcd1602ctl holds the folder, and holds it until the program ends. */
void lock_folder(const char *folder);
/* Ends the program, with advice, unless the file could be replaced. */
void check_replaceable(const char *path);
/*
 * Gives the file a new text, and keeps the old as a backup. @old is what was read from the file,
 * or NULL if it did not exist. Ends the program if the file has changed since, or on any error.
 */
void replace_file(const char *path, const char *old, size_t old_size, const char *text);
void drop_backup(const char *path);

#endif /* FILES_H */
