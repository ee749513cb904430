/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FUZZ_FUZZ_H
#define FUZZ_FUZZ_H

#include "host.h"

int fuzz_one(const u8 *data, size_t size) __asm__("LLVMFuzzerTestOneInput");

/* The first byte picks the panel and its overflow, the second how the rest is split. */
static inline int fuzz_dialect(enum lcd1602_dialect dialect, const u8 *data, size_t size)
{
	struct host host;

	if (size < 2)
		return 0;

	host_init(&host, data[0] % HOST_MODELS);
	host.screen.overflow = data[0] / HOST_MODELS % (LCD1602_OVERFLOW_SCROLL + 1);
	host_append(&host, "old tëxt");
	host_check_file(&host, dialect, data[1] & 1, data + 2, size - 2, data[1]);
	host_check_reset(&host);

	return 0;
}

#endif
