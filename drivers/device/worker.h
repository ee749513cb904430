/* SPDX-License-Identifier: GPL-2.0 */
/* The way to the screen, and to the panel that one worker keeps like it. */
#ifndef LCD1602_WORKER_H
#define LCD1602_WORKER_H

#include <linux/ktime.h>
#include <linux/poll.h>
#include <linux/types.h>

struct device;
struct lcd1602_layout;
struct lcd1602_light;
struct lcd1602_panel;
struct lcd1602_repair;
struct lcd1602_screen;
struct lcd1602_stack;
struct lcd1602_worker;
struct mutex;

/**
 * struct lcd1602_follower - what keeps a copy of something on the page
 * @follow: is called with the screens locked
 */
struct lcd1602_follower {
	void (*follow)(struct lcd1602_follower *follower, const struct lcd1602_screen *page);
};

/* The screens' clock, which runs through a suspend. */
static inline u64 lcd1602_now_ms(void)
{
	return ktime_to_ms(ktime_get_boottime());
}

struct lcd1602_worker *lcd1602_worker_alloc(const struct lcd1602_layout *layout,
					    struct lcd1602_panel *panel, struct mutex *panel_lock,
					    struct lcd1602_repair *repair,
					    struct lcd1602_light *light);
void lcd1602_worker_set_follower(struct lcd1602_worker *worker, struct lcd1602_follower *follower);
int lcd1602_worker_start(struct lcd1602_worker *worker, struct device *node);
void lcd1602_worker_suspend(struct lcd1602_worker *worker);
void lcd1602_worker_resume(struct lcd1602_worker *worker);
void lcd1602_worker_stop(struct lcd1602_worker *worker);
void lcd1602_worker_free(struct lcd1602_worker *worker);

struct lcd1602_stack *lcd1602_worker_lock(struct lcd1602_worker *worker);
void lcd1602_worker_unlock(struct lcd1602_worker *worker);

/* With the screens locked. */
u32 lcd1602_worker_kick(struct lcd1602_worker *worker);
void lcd1602_worker_expire(struct lcd1602_worker *worker, u64 now, bool orphans);
bool lcd1602_worker_is_holding(const struct lcd1602_worker *worker);
void lcd1602_worker_close(struct lcd1602_worker *worker);

/* With no lock. */
int lcd1602_worker_sync(struct lcd1602_worker *worker, const struct lcd1602_screen *screen);
void lcd1602_worker_watch(struct lcd1602_worker *worker, struct file *file, poll_table *table);
bool lcd1602_worker_is_gone(const struct lcd1602_worker *worker);
u8 lcd1602_worker_brightness(const struct lcd1602_worker *worker);

#endif
