// SPDX-License-Identifier: GPL-2.0
/*
 * The one worker that makes the panel match the screen, and waiting for it.
 *
 * Writers only change the screen and kick. However many changes pile up while
 * the bus is busy, the next update shows the latest.
 */

#include <linux/device.h>
#include <linux/errno.h>
#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "../bus/light.h"
#include "../panel/panel.h"
#include "../screen/stack.h"
#include "repair.h"
#include "worker.h"

/* A half-done page waits this long for its next line, and no longer than the limit in all. */
#define HOLD_MS		20
#define HOLD_LIMIT_MS	100

/* A new cover waits this long for its first text, so that no blank frame comes first. */
#define AWAIT_MS	250

/**
 * struct lcd1602_worker - a screen, and what shows it
 * @panel: the controllers
 * @repair: their care
 * @light: the backlight
 * @panel_lock: guards those three, and is taken before @lock
 * @update: the work that shows the screen
 * @wait: woken when @shown or @gone changes
 * @shown: the value of @changes that has been dealt with
 * @lock: guards the rest, and every open file's state. It is never held across the bus.
 * @queue: runs @update and repair; %NULL before the start and after the stop
 * @gone: the driver has let go of the panel
 * @holding: the screen is half done, and is not to be shown before @hold_until
 * @awaiting: that is because it is a cover with no text yet
 * @hold_until: in jiffies
 * @hold_limit: the latest that @hold_until may become
 * @hold_began: when @holding was last set
 * @changes: counts the changes to @stack
 * @follower: is shown the page at each update, or %NULL
 * @stack: its top is what the panel should show
 */
struct lcd1602_worker {
	struct lcd1602_panel *panel;
	struct lcd1602_repair *repair;
	struct lcd1602_light *light;
	struct mutex *panel_lock; /* the hardware */
	struct delayed_work update;
	wait_queue_head_t wait;
	u32 shown;

	struct mutex lock; /* the wanted state */
	struct workqueue_struct *queue;
	bool gone;
	bool holding;
	bool awaiting;
	unsigned long hold_until;
	unsigned long hold_limit;
	unsigned long hold_began;
	u32 changes;
	struct lcd1602_follower *follower;
	struct lcd1602_stack stack;
};

static bool is_offline(const struct lcd1602_worker *worker)
{
	return READ_ONCE(lcd1602_repair_health(worker->repair)->fault);
}

static void run_after(struct lcd1602_worker *worker, unsigned long delay)
{
	lockdep_assert_held(&worker->lock);

	if (worker->queue)
		mod_delayed_work(worker->queue, &worker->update, delay);
}

/* Ends the covers whose time is up and, with @orphans, all whose files are closed. */
void lcd1602_worker_expire(struct lcd1602_worker *worker, u64 now, bool orphans)
{
	struct lcd1602_cover_screen *cover;

	while ((cover = lcd1602_stack_expire(&worker->stack, now, orphans))) {
		if (cover->orphan)
			kfree(cover);
	}
}

/* Moves on whatever goes by the clock, and arranges to be back for its next step. */
static void tick(struct lcd1602_worker *worker)
{
	u64 now = lcd1602_now_ms(), end, step;

	lcd1602_worker_expire(worker, now, false);
	end = lcd1602_stack_tick(&worker->stack, now);
	step = lcd1602_marquee_tick(lcd1602_stack_top(&worker->stack), now);

	/* A timer may fire an eighth late, so a distant end is neared in stages. */
	if (end > now + HOLD_LIMIT_MS)
		end -= (end - now) >> 3;
	if (end || step)
		run_after(worker, msecs_to_jiffies(min_not_zero(end, step) - now));
}

static void update(struct lcd1602_worker *worker)
{
	struct lcd1602_screen *screen;
	u8 requests, level;
	u32 changes, color;
	int err;

	lockdep_assert_held(worker->panel_lock);

	mutex_lock(&worker->lock);
	/* The hold began after this run was queued, and has queued another. */
	if (worker->queue && worker->holding && time_before(jiffies, worker->hold_until)) {
		mutex_unlock(&worker->lock);
		return;
	}

	worker->holding = false;
	worker->awaiting = false;
	tick(worker);
	screen = lcd1602_stack_top(&worker->stack);
	lcd1602_panel_render(worker->panel, screen);
	level = screen->flashing ? screen->lit_brightness : screen->brightness;
	color = screen->color;
	if (worker->follower)
		worker->follower->follow(worker->follower, &worker->stack.page);
	/* The page asks for an initialisation on behalf of all. */
	requests = screen->requests | worker->stack.page.requests;
	screen->requests = 0;
	worker->stack.page.requests = 0;
	changes = worker->changes;
	mutex_unlock(&worker->lock);

	err = lcd1602_light_set(worker->light, level, color);
	if (requests & LCD1602_REQUEST_INIT)
		lcd1602_repair_restart(worker->repair);
	else if (!is_offline(worker) && (err || lcd1602_panel_paint(worker->panel)))
		lcd1602_repair_recover(worker->repair);

	/* Pairs with is_shown(), whose caller then asks is_offline(). */
	smp_store_release(&worker->shown, changes);
	wake_up_all(&worker->wait);
}

static void update_work(struct work_struct *work)
{
	struct lcd1602_worker *worker = container_of(work, struct lcd1602_worker, update.work);

	mutex_lock(worker->panel_lock);
	update(worker);
	mutex_unlock(worker->panel_lock);
}

/* Begins a hold, or its next stage. A stream of new covers cannot make one last for ever. */
static void hold(struct lcd1602_worker *worker, unsigned long now, unsigned int limit_ms)
{
	unsigned long latest;

	if (!worker->holding)
		worker->hold_began = now;
	worker->holding = true;

	latest = worker->hold_began + msecs_to_jiffies(AWAIT_MS + HOLD_LIMIT_MS);
	worker->hold_limit = now + min_t(long, latest - now, msecs_to_jiffies(limit_ms));
}

/* Tells the worker that a screen, or their order, has changed. Returns the count of changes. */
u32 lcd1602_worker_kick(struct lcd1602_worker *worker)
{
	struct lcd1602_screen *screen = lcd1602_stack_top(&worker->stack);
	bool await = screen->requests & LCD1602_REQUEST_AWAIT;
	unsigned long now = jiffies;
	long delay = 0;

	/* A cover's first text begins the wait for the rest. */
	if (await != worker->awaiting ||
	    ((screen->requests & LCD1602_REQUEST_HOLD) && !worker->holding))
		hold(worker, now, await ? AWAIT_MS : HOLD_LIMIT_MS);
	worker->awaiting = await;
	screen->requests &= ~LCD1602_REQUEST_HOLD;

	if (worker->holding) {
		delay = clamp_t(long, worker->hold_limit - now, 0,
				msecs_to_jiffies(await ? AWAIT_MS : HOLD_MS));
		worker->hold_until = now + delay;
	}

	worker->changes++;
	run_after(worker, delay);

	return worker->changes;
}

bool lcd1602_worker_is_holding(const struct lcd1602_worker *worker)
{
	return worker->holding;
}

static void end_hold(struct lcd1602_worker *worker)
{
	if (worker->holding)
		run_after(worker, 0);
	worker->holding = false;
	worker->awaiting = false;
	lcd1602_stack_top(&worker->stack)->requests &= ~LCD1602_REQUEST_AWAIT;
}

static bool is_shown(struct lcd1602_worker *worker, u32 changes)
{
	/* Pairs with update(). */
	return (s32)(smp_load_acquire(&worker->shown) - changes) >= 0;
}

/**
 * lcd1602_worker_sync() - wait until the panel shows the screen as it is now
 * @worker: its worker, with neither lock held
 * @screen: if this is hidden, there is nothing to wait for. %NULL stands for the top one.
 *
 * Return: 0, -EIO if it is offline, -ENODEV, or -EINTR after a fatal signal.
 */
int lcd1602_worker_sync(struct lcd1602_worker *worker, const struct lcd1602_screen *screen)
{
	u32 changes;

	mutex_lock(&worker->lock);
	changes = READ_ONCE(worker->shown);
	if (!screen || screen == lcd1602_stack_top(&worker->stack)) {
		end_hold(worker);
		changes = worker->changes;
	}
	mutex_unlock(&worker->lock);

	if (wait_event_killable(worker->wait, is_shown(worker, changes) || READ_ONCE(worker->gone)))
		return -EINTR;
	if (READ_ONCE(worker->gone))
		return -ENODEV;

	return is_offline(worker) ? -EIO : 0;
}

/* Wakes a poller after each update, and when the driver lets go. */
void lcd1602_worker_watch(struct lcd1602_worker *worker, struct file *file, poll_table *table)
{
	poll_wait(file, &worker->wait, table);
}

/* The screens outlast the binding, but nothing shows them once that is gone. */
struct lcd1602_stack *lcd1602_worker_lock(struct lcd1602_worker *worker)
{
	mutex_lock(&worker->lock);

	return &worker->stack;
}

void lcd1602_worker_unlock(struct lcd1602_worker *worker)
{
	mutex_unlock(&worker->lock);
}

/* Turns all users away, so that the screen stays as it is. */
void lcd1602_worker_close(struct lcd1602_worker *worker)
{
	WRITE_ONCE(worker->gone, true);
	wake_up_all(&worker->wait);
}

/* The answer holds for as long as the caller has the screen locked. */
bool lcd1602_worker_is_gone(const struct lcd1602_worker *worker)
{
	return READ_ONCE(worker->gone);
}

u8 lcd1602_worker_brightness(const struct lcd1602_worker *worker)
{
	/* LED triggers may ask from atomic context, and one byte needs no lock. */
	return data_race(worker->stack.page.brightness);
}

/* Comes before the start. */
void lcd1602_worker_set_follower(struct lcd1602_worker *worker, struct lcd1602_follower *follower)
{
	worker->follower = follower;
}

/* Shows what is pending and puts the light out, while the queue is frozen. */
void lcd1602_worker_suspend(struct lcd1602_worker *worker)
{
	mutex_lock(&worker->lock);
	end_hold(worker);
	mutex_unlock(&worker->lock);

	mutex_lock(worker->panel_lock);
	update(worker);
	lcd1602_light_set(worker->light, 0, 0);
	mutex_unlock(worker->panel_lock);
}

/* The panel may have been without power. */
void lcd1602_worker_resume(struct lcd1602_worker *worker)
{
	mutex_lock(&worker->lock);
	worker->stack.page.requests |= LCD1602_REQUEST_INIT;
	lcd1602_worker_kick(worker);
	mutex_unlock(&worker->lock);
}

struct lcd1602_worker *lcd1602_worker_alloc(const struct lcd1602_layout *layout,
					    struct lcd1602_panel *panel, struct mutex *panel_lock,
					    struct lcd1602_repair *repair,
					    struct lcd1602_light *light)
{
	struct lcd1602_worker *worker = kzalloc(sizeof(*worker), GFP_KERNEL);

	if (!worker)
		return NULL;

	worker->panel = panel;
	worker->panel_lock = panel_lock;
	worker->repair = repair;
	worker->light = light;
	mutex_init(&worker->lock);
	init_waitqueue_head(&worker->wait);
	INIT_DELAYED_WORK(&worker->update, update_work);
	lcd1602_screen_init(&worker->stack.page, layout);

	/* A blank screen has yet to be shown too. */
	worker->changes = 1;

	return worker;
}

void lcd1602_worker_free(struct lcd1602_worker *worker)
{
	if (!worker)
		return;

	lcd1602_worker_expire(worker, 0, true);
	mutex_destroy(&worker->lock);
	kfree(worker);
}

/* Each panel has a queue of its own, so that a slow one holds up no other. */
int lcd1602_worker_start(struct lcd1602_worker *worker, struct device *node)
{
	struct workqueue_struct *queue;

	queue = alloc_ordered_workqueue("%s", WQ_FREEZABLE | WQ_HIGHPRI, dev_name(node));
	if (!queue)
		return -ENOMEM;

	lcd1602_repair_start(worker->repair, queue, node);

	mutex_lock(&worker->lock);
	worker->queue = queue;
	run_after(worker, 0);
	mutex_unlock(&worker->lock);

	return 0;
}

/* Turns all users away, shows what is pending, and leaves the bus for good. */
void lcd1602_worker_stop(struct lcd1602_worker *worker)
{
	struct workqueue_struct *queue;

	mutex_lock(&worker->lock);
	queue = worker->queue;
	worker->queue = NULL;
	lcd1602_worker_close(worker);
	mutex_unlock(&worker->lock);

	if (!queue)
		return;

	cancel_delayed_work_sync(&worker->update);
	lcd1602_repair_stop(worker->repair);
	destroy_workqueue(queue);

	/* Taking the lock also waits for any ioctl that is on the bus. */
	update_work(&worker->update.work);
}
