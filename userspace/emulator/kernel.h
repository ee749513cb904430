/* SPDX-License-Identifier: GPL-2.0 */
/*
 * All that the portable core may take from the kernel's headers. There is no
 * allocator and no lock here, so a core that used one would not build.
 */
#ifndef EMULATOR_KERNEL_H
#define EMULATOR_KERNEL_H

#include <ctype.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include <linux/types.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;
typedef __u64 u64;
typedef __s16 s16;

/* The host builds have every option, unless the makefile defines it as 0. */
#ifndef CONFIG_LCD1602_FONT
#define CONFIG_LCD1602_FONT	1
#endif
#define IS_ENABLED(CONFIG_OPTION)	(CONFIG_OPTION)

#define U32_MAX			0xffffffffU
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define BIT(bit)		(1UL << (bit))
#define GENMASK(high, low)	(2 * BIT(high) - BIT(low))
#define fallthrough		__attribute__((__fallthrough__))

#define min(a, b)		({ __auto_type a_ = (a); __auto_type b_ = (b); a_ < b_ ? a_ : b_; })
#define max(a, b)		({ __auto_type c_ = (a); __auto_type d_ = (b); c_ > d_ ? c_ : d_; })
#define clamp(x, low, high)	min(max(x, low), high)
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define min_not_zero(a, b)	({ u64 e_ = (a), f_ = (b); e_ && f_ ? min(e_, f_) : e_ | f_; })

static inline const void *memchr_inv(const void *start, int value, size_t size)
{
	for (const u8 *byte = start; size--; byte++) {
		if (*byte != value)
			return byte;
	}
	return NULL;
}

#endif
