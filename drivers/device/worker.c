// SPDX-License-Identifier: GPL-2.0
/*
 * The display's owner in the kernel. screen/display.c says when an update is due and what
 * it shows. This file runs the update on the hardware, and lets fsync() wait for it.
 */

#include <linux/device.h>
#include <linux/errno.h>
#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/slab.h>

#include "../bus/light.h"
#include "../input/client.h"
#include "../panel/panel.h"
#include "device.h"
#include "lcd.h"
#include "worker.h"

/* This clock runs through a suspend, so an alert does not come back hours later. */
static u64 lcd1602_now_ms(void)
{
	return ktime_to_ms(ktime_get_boottime());
}

static void lcd1602_schedule_update(struct lcd1602_display *display, unsigned int delay_ms)
{
	struct lcd1602 *lcd = display_to_lcd(display);

	lockdep_assert_held(&lcd->lock);

	if (lcd->queue)
		mod_delayed_work(lcd->queue, &lcd->update, msecs_to_jiffies(delay_ms));
}

static struct lcd1602_cover_screen *lcd1602_alloc_cover(struct lcd1602_display *display)
{
	struct lcd1602 *lcd = display_to_lcd(display);
	struct lcd1602_cover_screen *cover;

	/* A task at its memory limit may sleep here, and must not hold up the other writers. */
	mutex_unlock(&lcd->lock);
	cover = kmalloc(sizeof(*cover), GFP_KERNEL_ACCOUNT);
	mutex_lock(&lcd->lock);

	return cover;
}

static void lcd1602_free_cover(struct lcd1602_cover_screen *cover)
{
	kfree(cover);
}

static const struct lcd1602_display_ops lcd1602_display_ops = {
	.now_ms = lcd1602_now_ms,
	.schedule = lcd1602_schedule_update,
	.alloc_cover = lcd1602_alloc_cover,
	.free_cover = lcd1602_free_cover,
};

/* Renders the top screen into the panel's frame. Returns false if it is being held back. */
static bool render_update(struct lcd1602 *lcd, struct lcd1602_update *update)
{
	bool due;

	mutex_lock(&lcd->lock);
	due = lcd1602_display_update(&lcd->display, update);
	if (due) {
		lcd1602_panel_render(lcd->hardware.panel, update->screen);
		lcd->light = update->light;
		if (lcd->color_led)
			lcd1602_led_follow_page(lcd->color_led);
	}
	mutex_unlock(&lcd->lock);

	return due;
}

static void lcd1602_update_work(struct work_struct *work)
{
	struct lcd1602 *lcd = container_of(work, struct lcd1602, update.work);
	struct lcd1602_hardware *hw = &lcd->hardware;
	struct lcd1602_update update;
	int err;

	mutex_lock(&hw->lock);
	if (render_update(lcd, &update)) {
		err = lcd1602_light_set(hw->light, update.light.brightness, update.light.rgb);
		if (update.init)
			lcd1602_repair_restart(hw);
		else if (!hw->fault && (err || lcd1602_panel_paint(hw->panel)))
			lcd1602_repair_recover(hw);

		/* Pairs with is_shown(), whose caller then reads the fault. */
		smp_store_release(&lcd->shown, update.changes);
		wake_up_all(&lcd->wait);
	}
	mutex_unlock(&hw->lock);
}

/* Lets programs tell that a key was pressed while the panel was offline, and ignore it. */
static void lcd1602_came_back(struct lcd1602_hardware *hw)
{
	struct lcd1602 *lcd = container_of(hw, struct lcd1602, hardware);

	mutex_lock(&lcd->lock);
	lcd1602_display_appeared(&lcd->display);
	mutex_unlock(&lcd->lock);
}

static bool is_shown(struct lcd1602 *lcd, u32 changes)
{
	/* Pairs with lcd1602_update_work(). */
	return (s32)(smp_load_acquire(&lcd->shown) - changes) >= 0;
}

/*
 * Waits for the update that includes @changes, a value of &lcd1602_display.changes. A hold
 * runs its course. Returns 0, -ENODEV, or -EINTR after a fatal signal.
 */
int lcd1602_worker_wait(struct lcd1602 *lcd, u32 changes)
{
	if (wait_event_killable(lcd->wait, is_shown(lcd, changes) || lcd1602_is_gone(lcd)))
		return -EINTR;

	return lcd1602_is_gone(lcd) ? -ENODEV : 0;
}

/**
 * lcd1602_worker_sync() - wait until the panel shows the display as it is now
 * @lcd: the panel
 * @client: the file that asks, which need not wait if its screen is hidden; or %NULL
 *
 * Return: 0, -EIO if the panel is offline, -ENODEV, or -EINTR after a fatal signal.
 */
int lcd1602_worker_sync(struct lcd1602 *lcd, struct lcd1602_client *client)
{
	u32 changes, own_changes = 0;
	bool must_wait = true;
	int err;

	mutex_lock(&lcd->lock);
	if (client) {
		must_wait = lcd1602_client_sync(client);
		own_changes = client->changes;
	} else {
		lcd1602_display_end_hold(&lcd->display);
	}
	changes = must_wait ? lcd->display.changes : READ_ONCE(lcd->shown);
	mutex_unlock(&lcd->lock);

	err = lcd1602_worker_wait(lcd, changes);
	if (err)
		return err;
	if (READ_ONCE(lcd->hardware.fault))
		return -EIO;

	if (client) {
		mutex_lock(&lcd->lock);
		lcd1602_client_synced(client, own_changes);
		mutex_unlock(&lcd->lock);
	}

	return 0;
}

/* Shows what is pending from the caller's own task, as the queue is frozen or gone. */
static void update_now(struct lcd1602 *lcd)
{
	mutex_lock(&lcd->lock);
	lcd1602_display_end_hold(&lcd->display);
	mutex_unlock(&lcd->lock);

	lcd1602_update_work(&lcd->update.work);
}

void lcd1602_worker_suspend(struct lcd1602 *lcd)
{
	update_now(lcd);

	mutex_lock(&lcd->hardware.lock);
	lcd1602_light_set(lcd->hardware.light, 0, 0);
	mutex_unlock(&lcd->hardware.lock);
}

/* The panel may have been without power, so it is initialised again. */
void lcd1602_worker_resume(struct lcd1602 *lcd)
{
	mutex_lock(&lcd->lock);
	lcd->display.stack.page.requests |= LCD1602_REQUEST_INIT;
	lcd1602_display_changed(&lcd->display);
	mutex_unlock(&lcd->lock);
}

void lcd1602_worker_init(struct lcd1602 *lcd)
{
	init_waitqueue_head(&lcd->wait);
	INIT_DELAYED_WORK(&lcd->update, lcd1602_update_work);
	lcd->hardware.came_back = lcd1602_came_back;
	lcd1602_display_init(&lcd->display, &lcd->props.layout, &lcd1602_display_ops);
}

/* @node is the panel's device in /dev. The first update initialises the controllers. */
int lcd1602_worker_start(struct lcd1602 *lcd, struct device *node)
{
	struct workqueue_struct *queue;

	/* Each panel has a queue of its own, so that a slow panel holds up no other. */
	queue = alloc_ordered_workqueue("%s", WQ_FREEZABLE | WQ_HIGHPRI, dev_name(node));
	if (!queue)
		return -ENOMEM;

	lcd1602_repair_start(&lcd->hardware, queue, node);

	mutex_lock(&lcd->lock);
	lcd->queue = queue;
	lcd1602_schedule_update(&lcd->display, 0);
	mutex_unlock(&lcd->lock);

	return 0;
}

/**
 * lcd1602_worker_stop() - turn all users away, and leave the bus for good
 * @lcd: the panel, whose worker may have stopped already or never have started
 * @last_message: replaces the page and all covers; or %NULL to show what is pending
 */
void lcd1602_worker_stop(struct lcd1602 *lcd, const char *last_message)
{
	struct workqueue_struct *queue;

	mutex_lock(&lcd->lock);
	if (last_message) {
		lcd1602_display_destroy(&lcd->display);
		lcd1602_show_message(&lcd->display, last_message);
	}
	queue = lcd->queue;
	lcd->queue = NULL;
	WRITE_ONCE(lcd->display.gone, true);
	mutex_unlock(&lcd->lock);
	wake_up_all(&lcd->wait);

	if (!queue)
		return;

	cancel_delayed_work_sync(&lcd->update);
	lcd1602_repair_stop(&lcd->hardware);
	destroy_workqueue(queue);

	/* This takes the hardware's lock, so it also waits for an ioctl that is on the bus. */
	update_now(lcd);
}
