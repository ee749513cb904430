/* SPDX-License-Identifier: MIT */
/* What the commands in this folder share. */
#ifndef CTL_H
#define CTL_H

#include "command.h"
#include "panel.h"

/* control.c: the word for the cursor that these LCD1602_MODE_* flags give. */
const char *cursor_style(unsigned int modes);

#endif /* CTL_H */
