/* SPDX-License-Identifier: MIT */
#ifndef LIBLCD1602_HANDLE_H
#define LIBLCD1602_HANDLE_H

#include <stdbool.h>

#include "lcd1602.h"

struct lcd1602 {
	int fd;
	struct lcd1602_info info;
};

/* A drawing takes several ioctls. Check its whole area first, so that none is half drawn. */
static inline bool area_is_visible(const struct lcd1602 *lcd, unsigned int row,
				   unsigned int column, unsigned int height, unsigned int width)
{
	return row < lcd->info.rows && height <= lcd->info.rows - row &&
	       column < lcd->info.columns && width <= lcd->info.columns - column;
}

#endif /* LIBLCD1602_HANDLE_H */
