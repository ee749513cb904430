/* SPDX-License-Identifier: GPL-2.0 */
/* The text of the ioctls, in which no byte is a command. */
#ifndef LCD1602_LITERAL_H
#define LCD1602_LITERAL_H

#include <linux/types.h>

#include "../screen/screen.h"

int lcd1602_literal_put(struct lcd1602_screen *screen, const struct lcd1602_text *request);
int lcd1602_literal_marquee(struct lcd1602_screen *screen, const struct lcd1602_marquee *request);

#endif
