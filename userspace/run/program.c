// SPDX-License-Identifier: MIT
/* Looks at a program's file before it is run. */
#include <fcntl.h>
#include <linux/elf.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "message.h"
#include "program.h"

#if __SIZEOF_LONG__ == 8
#define elf_header	elf64_hdr
#define elf_part	elf64_phdr
#else
#define elf_header	elf32_hdr
#define elf_part	elf32_phdr
#endif

/* Opens the file that execvp() would run. */
static int open_program(const char *program)
{
	char *folders, *rest;
	int fd = -1;

	if (strchr(program, '/'))
		return open(program, O_RDONLY | O_NONBLOCK | O_CLOEXEC);

	folders = format_string("%s", getenv("PATH") ?: "/bin:/usr/bin");
	for (rest = folders; rest && fd < 0;) {
		const char *folder = strsep(&rest, ":");
		char *path = format_string("%s/%s", *folder ? folder : ".", program);

		if (!access(path, X_OK))
			fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
		free(path);
	}
	free(folders);
	return fd;
}

static bool read_at(int fd, void *into, size_t size, off_t offset)
{
	return pread(fd, into, size, offset) == (ssize_t)size;
}

static bool is_note_of_go(int fd, off_t offset)
{
	char name[sizeof("Go")];

	return read_at(fd, name, sizeof(name), offset + (off_t)sizeof(struct elf32_note)) &&
	       !memcmp(name, "Go", sizeof(name));
}

static const char *obstacle_in(int fd)
{
	bool has_loader = false;
	struct stat status;
	struct elf_header header;
	struct elf_part part;

	if (!read_at(fd, &header, sizeof(header), 0) ||
	    memcmp(header.e_ident, ELFMAG, SELFMAG) != 0)
		return NULL;
	if (header.e_ident[EI_CLASS] != (sizeof(long) == 8 ? ELFCLASS64 : ELFCLASS32))
		return sizeof(long) == 8 ? "is a 32-bit program" : "is a 64-bit program";
	if (!fstat(fd, &status) && (status.st_mode & S_ISUID) && status.st_uid != getuid())
		return "changes its user";

	for (size_t i = 0; i < header.e_phnum; i++) {
		if (!read_at(fd, &part, sizeof(part), (off_t)(header.e_phoff + i * sizeof(part))))
			return NULL;
		has_loader |= part.p_type == PT_INTERP;
		if (part.p_type == PT_NOTE && is_note_of_go(fd, (off_t)part.p_offset))
			return "is written in Go, which bypasses the C library";
	}
	return has_loader ? NULL : "is linked statically";
}

const char *obstacle_to_preloading(const char *program)
{
	int fd = open_program(program);
	const char *obstacle;

	if (fd < 0)
		return NULL;
	obstacle = obstacle_in(fd);
	close(fd);
	return obstacle;
}
