/* SPDX-License-Identifier: MIT */
/* What the commands in this folder share. */
#ifndef CTL_H
#define CTL_H

#include "command.h"
#include "panel.h"

/* text.c */
char *get_text(const struct options *options, char separator);
void print_rows(const struct panel *panel, const struct options *options, bool scroll,
		char *text);

/* control.c */
const char *cursor_style(unsigned int modes);

#endif /* CTL_H */
