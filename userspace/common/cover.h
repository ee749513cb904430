/* SPDX-License-Identifier: MIT */
/* Opening a cover as --priority, --name and --light ask. */
#ifndef COVER_H
#define COVER_H

#include "panel.h"

#define OPTION_NAME	{ "name", 0, "NAME", \
			  "replace the cover of this name, and let dismiss end it", \
			  .parse = parse_cover_name }
#define OPTION_LIGHT	{ "light", 0, "LIGHT", \
			  "on (the default), off, a level up to 255, a colour,\n" \
			  "or keep to leave the light as it is", \
			  .parse = parse_cover_light }

void parse_cover_name(const char *text);
void parse_cover_light(const char *text);
bool cover_has_name(void);

/* From now on the panel draws on a cover. The time and flags are those of lcd1602_cover(). */
void panel_cover(const struct panel *panel, const struct options *options, int time_ms,
		 unsigned int flags);

/* Gives the name by which the driver knows a cover. Ends the program if @text is no name. */
void make_cover_name(const char *text, char name[LCD1602_NAME_SIZE]);

#endif /* COVER_H */
