/* SPDX-License-Identifier: GPL-2.0 */
/* The ESC [ L commands of mainline's charlcd. */
#ifndef LCD1602_LCD_COMMAND_H
#define LCD1602_LCD_COMMAND_H

#include <linux/types.h>

#include "writer.h"

void lcd1602_command_run(struct lcd1602_writer *writer, const char *body, bool charlcd);

#endif
