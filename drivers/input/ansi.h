/* SPDX-License-Identifier: GPL-2.0 */
/* The ESC and CSI sequences of ECMA-48 and the Linux console. */
#ifndef LCD1602_ANSI_H
#define LCD1602_ANSI_H

#include "writer.h"

void lcd1602_ansi_esc(struct lcd1602_writer *writer, const char *body);
bool lcd1602_ansi_cover(const char *body, struct lcd1602_cover *request);
bool lcd1602_ansi_csi(struct lcd1602_writer *writer, const char *body);

#endif
