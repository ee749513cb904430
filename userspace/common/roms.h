/* SPDX-License-Identifier: MIT */
/* The character ROMs, and four codes that look different in each. */
#ifndef ROMS_H
#define ROMS_H

#include <stddef.h>

#define ROM_PATTERN	"\x5c\x7e\xdf\xf4"

struct rom {
	const char *name;
	const char *looks;	/* how this ROM shows ROM_PATTERN */
	const char *description;
};

/* Indexed by LCD1602_ROM_*. */
extern const struct rom roms[];
extern const size_t rom_count;

#endif /* ROMS_H */
