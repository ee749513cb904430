// SPDX-License-Identifier: GPL-2.0
/*
 * The one worker that makes the panel match the screen, and waiting for it.
 *
 * Writers only change the screen and kick. However many changes pile up while
 * the bus is busy, the next update shows the latest.
 */

#include <linux/errno.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>

#include "lcd.h"

/* A half-done page waits this long for its next line, and no longer than the limit in all. */
#define HOLD_MS		20
#define HOLD_LIMIT_MS	100

/* As long as mainline's charlcd flashes the backlight. */
#define FLASH_MS	4000

static void run_after(struct lcd1602 *lcd, unsigned long delay)
{
	lockdep_assert_held(&lcd->screen_lock);

	if (lcd->queue)
		mod_delayed_work(lcd->queue, &lcd->update, delay);
}

/* Moves on whatever goes by the clock, and arranges to be back for its next step. */
static void tick(struct lcd1602 *lcd)
{
	struct lcd1602_screen *screen = &lcd->screen;
	u64 now = ktime_to_ms(ktime_get());
	u64 due = lcd1602_marquee_tick(screen, now);

	if (screen->flashing) {
		screen->flash_end_ms = screen->flash_end_ms ?: now + FLASH_MS;
		screen->flashing = now < screen->flash_end_ms;
	}
	if (screen->flashing)
		due = min_not_zero(due, screen->flash_end_ms);

	if (due)
		run_after(lcd, msecs_to_jiffies(due - now));
}

static void update(struct lcd1602 *lcd)
{
	struct lcd1602_screen *screen = &lcd->screen;
	u8 requests, level;
	u32 changes;
	int err;

	lockdep_assert_held(&lcd->panel_lock);

	mutex_lock(&lcd->screen_lock);
	/* The hold began after this run was queued, and has queued another. */
	if (lcd->queue && lcd->holding && time_before(jiffies, lcd->hold_until)) {
		mutex_unlock(&lcd->screen_lock);
		return;
	}

	lcd->holding = false;
	tick(lcd);
	lcd1602_frame_render(&lcd->panel.frame, screen);
	level = screen->flashing ? screen->lit_brightness : screen->brightness;
	requests = screen->requests;
	screen->requests = 0;
	changes = lcd->changes;
	mutex_unlock(&lcd->screen_lock);

	err = lcd1602_backlight_apply(lcd, level);
	if (requests & LCD1602_REQUEST_INIT)
		lcd1602_repair_restart(lcd);
	else if (!lcd->offline && (err || lcd1602_panel_paint(&lcd->panel)))
		lcd1602_repair_recover(lcd);

	/* Pairs with is_shown(), whose caller then reads lcd->offline. */
	smp_store_release(&lcd->shown, changes);
	wake_up_all(&lcd->wait);
}

static void update_work(struct work_struct *work)
{
	struct lcd1602 *lcd = container_of(to_delayed_work(work), struct lcd1602, update);

	mutex_lock(&lcd->panel_lock);
	update(lcd);
	mutex_unlock(&lcd->panel_lock);
}

/* Tells the worker that the screen, which the caller has locked, has changed. */
void lcd1602_worker_kick(struct lcd1602 *lcd)
{
	unsigned long now = jiffies;
	long delay = 0;

	if ((lcd->screen.requests & LCD1602_REQUEST_HOLD) && !lcd->holding) {
		lcd->holding = true;
		lcd->hold_limit = now + msecs_to_jiffies(HOLD_LIMIT_MS);
	}
	lcd->screen.requests &= ~LCD1602_REQUEST_HOLD;

	if (lcd->holding) {
		delay = clamp_t(long, lcd->hold_limit - now, 0, msecs_to_jiffies(HOLD_MS));
		lcd->hold_until = now + delay;
	}

	lcd->changes++;
	run_after(lcd, delay);
}

static void end_hold(struct lcd1602 *lcd)
{
	if (lcd->holding)
		run_after(lcd, 0);
	lcd->holding = false;
}

static bool is_shown(struct lcd1602 *lcd, u32 changes)
{
	/* Pairs with update(). */
	return (s32)(smp_load_acquire(&lcd->shown) - changes) >= 0;
}

/**
 * lcd1602_worker_sync() - wait until the panel shows the screen as it is now
 * @lcd: the panel, with neither lock held
 *
 * Return: 0, -EIO if it is offline, -ENODEV, or -EINTR after a fatal signal.
 */
int lcd1602_worker_sync(struct lcd1602 *lcd)
{
	int err = lcd1602_lock_screen(lcd);
	u32 changes;

	if (err)
		return err;

	end_hold(lcd);
	changes = lcd->changes;
	mutex_unlock(&lcd->screen_lock);

	if (wait_event_killable(lcd->wait, is_shown(lcd, changes) || READ_ONCE(lcd->gone)))
		return -EINTR;
	if (READ_ONCE(lcd->gone))
		return -ENODEV;

	return READ_ONCE(lcd->offline) ? -EIO : 0;
}

static int lock_unless_gone(struct lcd1602 *lcd, struct mutex *lock)
{
	if (mutex_lock_killable(lock))
		return -EINTR;

	if (READ_ONCE(lcd->gone)) {
		mutex_unlock(lock);
		return -ENODEV;
	}

	return 0;
}

int lcd1602_lock_screen(struct lcd1602 *lcd)
{
	return lock_unless_gone(lcd, &lcd->screen_lock);
}

/* Takes the bus from the worker, once that has dealt with the screen as it is now. */
int lcd1602_lock_panel(struct lcd1602 *lcd)
{
	int err = lcd1602_worker_sync(lcd);

	if (err && err != -EIO)
		return err;

	return lock_unless_gone(lcd, &lcd->panel_lock);
}

/* Shows what is pending and puts the light out, while the queue is frozen. */
void lcd1602_worker_suspend(struct lcd1602 *lcd)
{
	mutex_lock(&lcd->screen_lock);
	end_hold(lcd);
	mutex_unlock(&lcd->screen_lock);

	mutex_lock(&lcd->panel_lock);
	update(lcd);
	lcd1602_backlight_apply(lcd, 0);
	mutex_unlock(&lcd->panel_lock);
}

void lcd1602_worker_init(struct lcd1602 *lcd)
{
	mutex_init(&lcd->screen_lock);
	mutex_init(&lcd->panel_lock);
	init_waitqueue_head(&lcd->wait);
	INIT_DELAYED_WORK(&lcd->update, update_work);
	INIT_DELAYED_WORK(&lcd->refresh, lcd1602_repair_work);

	/* A blank screen has yet to be shown too. */
	lcd->changes = 1;
}

/* Each panel has a queue of its own, so that a slow one holds up no other. */
int lcd1602_worker_start(struct lcd1602 *lcd)
{
	struct workqueue_struct *queue = alloc_ordered_workqueue("%s", WQ_FREEZABLE, lcd->name);

	if (!queue)
		return -ENOMEM;

	mutex_lock(&lcd->screen_lock);
	lcd->queue = queue;
	run_after(lcd, 0);
	mutex_unlock(&lcd->screen_lock);

	return 0;
}

/* Turns all users away, shows what is pending, and leaves the bus for good. */
void lcd1602_worker_stop(struct lcd1602 *lcd)
{
	struct workqueue_struct *queue;

	mutex_lock(&lcd->screen_lock);
	queue = lcd->queue;
	lcd->queue = NULL;
	WRITE_ONCE(lcd->gone, true);
	mutex_unlock(&lcd->screen_lock);

	wake_up_all(&lcd->wait);
	if (!queue)
		return;

	cancel_delayed_work_sync(&lcd->update);
	cancel_delayed_work_sync(&lcd->refresh);
	destroy_workqueue(queue);

	/* Taking the lock also waits for any ioctl that is on the bus. */
	update_work(&lcd->update.work);
}
