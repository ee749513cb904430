/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of this folder offer only to each other. */
#ifndef LCD1602_INPUT_H
#define LCD1602_INPUT_H

#include <linux/types.h>

#include "writer.h"

/* ansi.c: the ESC and CSI sequences of ECMA-48 and the Linux console. */
void lcd1602_ansi_esc(struct lcd1602_writer *writer, const char *body);
bool lcd1602_ansi_cover(const char *body, struct lcd1602_cover *request);
bool lcd1602_ansi_csi(struct lcd1602_writer *writer, const char *body);

/* lcd-command.c: the ESC [ L commands of mainline's charlcd. */
void lcd1602_command_run(struct lcd1602_writer *writer, const char *body, bool charlcd);

/* literal.c: the text of the ioctls, in which no byte is a command. */
int lcd1602_literal_put(struct lcd1602_screen *screen, const struct lcd1602_text *request);
int lcd1602_literal_marquee(struct lcd1602_screen *screen, const struct lcd1602_marquee *request);

#endif
