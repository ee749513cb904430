/* SPDX-License-Identifier: GPL-2.0 */
/* The ioctls of uapi/lcd1602.h. */
#ifndef LCD1602_CALLS_H
#define LCD1602_CALLS_H

#include "client.h"

/**
 * struct lcd1602_owner_calls - the part of the ioctls that only the display's owner can do
 * @get_glass: gives the last frame, once that has the changes so far
 * @reinit: initialises the controllers, and puts the screen back
 * @take_over: finds the panel behind a descriptor, for lcd1602_display_take_over()
 * @get_contrast: needed with %LCD1602_CAP_CONTRAST
 * @set_contrast: needed with %LCD1602_CAP_CONTRAST
 * @read_ram: needed with %LCD1602_CAP_READ
 * @self_test: needed with %LCD1602_CAP_SELF_TEST
 *
 * The arguments have been checked. A call that waits may let other callers in meanwhile.
 */
struct lcd1602_owner_calls {
	int (*get_glass)(struct lcd1602_display *display, struct lcd1602_glass *glass);
	int (*reinit)(struct lcd1602_display *display);
	int (*take_over)(struct lcd1602_display *display, int fd);
	u8 (*get_contrast)(struct lcd1602_display *display);
	int (*set_contrast)(struct lcd1602_display *display, u8 contrast);
	int (*read_ram)(struct lcd1602_display *display, struct lcd1602_ram *ram);
	int (*self_test)(struct lcd1602_display *display, struct lcd1602_self_test *result);
};

int lcd1602_call_check(const struct lcd1602_client *client, unsigned int cmd);
int lcd1602_call_run(struct lcd1602_client *client, unsigned int cmd, void *arg,
		     const struct lcd1602_owner_calls *owner);

#endif
