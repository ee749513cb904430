/* SPDX-License-Identifier: GPL-2.0 */
/* What the programs in this folder share: the start of an HD44780, from its datasheet. */
#ifndef RUN_CLIENT_H
#define RUN_CLIENT_H

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define MUST(call)	({ long _result = (call); if (_result < 0) err(1, #call); _result; })
#define PICK(...)	({ const long long _all[] = { __VA_ARGS__ }; \
			   _all[dice(sizeof(_all) / sizeof(*_all))]; })
/* Nothing is ever mapped there. */
#define BAD_ADDRESS	((void *)16)

/* The program has this. */
static void pulse(int nibble, int rs);

/* The same numbers with every C library. */
static inline unsigned int dice(unsigned int sides)
{
	static uint32_t state = 1602;

	state = state * 1664525 + 1013904223;
	return (state >> 12) % sides;
}

static inline void send_byte(int byte, int rs)
{
	pulse(byte >> 4, rs);
	pulse(byte & 15, rs);
	usleep(rs || byte > 3 ? 100 : 3000);
}

static inline void print(const char *text)
{
	while (*text)
		send_byte(*text++, 1);
}

static inline void start(void)
{
	for (const char *nibble = "\3\3\3\2"; *nibble; nibble++) {
		pulse(*nibble, 0);
		usleep(5000);
	}
	for (const char *code = "\x28\x08\x01\x06\x0c"; *code; code++)
		send_byte(*code, 0);
}

/* Prints a call's result, which is to be the same from the kernel and under "run". */
static inline long report(const char *what, long result)
{
	printf("%s: %ld %d\n", what, result < 0 ? -1 : result, result < 0 ? errno : 0);
	return result;
}

#endif
