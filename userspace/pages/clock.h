/* SPDX-License-Identifier: MIT */
/* Deadlines, in milliseconds on a clock that setting the date does not move. */
#ifndef CLOCK_H
#define CLOCK_H

#include <limits.h>
#include <time.h>

#define NEVER	LLONG_MAX

static inline long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (long long)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

#endif /* CLOCK_H */
