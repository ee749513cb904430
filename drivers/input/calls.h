/* SPDX-License-Identifier: GPL-2.0 */
/* The ioctls of uapi/lcd1602.h, as far as they need no hardware. */
#ifndef LCD1602_CALLS_H
#define LCD1602_CALLS_H

#include "client.h"

/*
 * The call is valid and the panel is capable of it, but only the display's owner can carry
 * it out: GET_GLASS, GET_CONTRAST, SET_CONTRAST, READ_RAM, SELF_TEST and REINIT.
 */
#define LCD1602_CALL_FOR_PANEL	1

int lcd1602_call_check(const struct lcd1602_client *client, unsigned int cmd);
int lcd1602_call_run(struct lcd1602_client *client, unsigned int cmd, void *arg);

#endif
