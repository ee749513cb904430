/* SPDX-License-Identifier: GPL-2.0 */
/* The worker that makes the hardware match the display. Callers hold neither lock. */
#ifndef LCD1602_WORKER_H
#define LCD1602_WORKER_H

#include <linux/types.h>

struct device;
struct lcd1602;
struct lcd1602_client;

void lcd1602_worker_init(struct lcd1602 *lcd);
int lcd1602_worker_start(struct lcd1602 *lcd, struct device *node);
int lcd1602_worker_wait(struct lcd1602 *lcd, u32 changes);
int lcd1602_worker_sync(struct lcd1602 *lcd, struct lcd1602_client *client);
void lcd1602_worker_suspend(struct lcd1602 *lcd);
void lcd1602_worker_resume(struct lcd1602 *lcd);
void lcd1602_worker_stop(struct lcd1602 *lcd, const char *last_message);

#endif
