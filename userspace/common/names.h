/* SPDX-License-Identifier: MIT */
/* The tables of character ROMs and of controllers. */
#ifndef NAMES_H
#define NAMES_H

/* Four codes that look different in each ROM. */
#define ROM_PATTERN	"\x5c\x7e\xdf\xf4"

struct rom {
	const char *name;
	const char *looks;	/* how this ROM shows ROM_PATTERN */
	const char *description;
};

/* Indexed by LCD1602_ROM_*. It ends with a row that has no name. */
extern const struct rom roms[];

/* These take LCD1602_ROM_* and LCD1602_CONTROLLER_*, and give NULL past the last. */
const char *rom_word(unsigned int rom);
const char *controller_word(unsigned int controller);

#endif /* NAMES_H */
