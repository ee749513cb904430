// SPDX-License-Identifier: GPL-2.0
/*
 * The kernel's part of ioctl(): copying the argument, locking, and the few calls that
 * need the hardware. input/calls.c checks every argument, and carries out the other calls.
 */

#include <linux/build_bug.h>
#include <linux/file.h>
#include <linux/fs.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/termios.h>
#include <linux/uaccess.h>

#include "../input/calls.h"
#include "../panel/panel.h"
#include "../render/frame.h"
#include "lcd.h"
#include "node.h"
#include "worker.h"

/* The sizes are part of the ioctls' numbers, and the same for 32-bit and 64-bit callers. */
static_assert(sizeof(struct lcd1602_info) == 64);
static_assert(sizeof(struct lcd1602_cursor) == 16);
static_assert(sizeof(struct lcd1602_modes) == 8);
static_assert(sizeof(struct lcd1602_glyphs) == 136);
static_assert(sizeof(struct lcd1602_text) == 1056);
static_assert(sizeof(struct lcd1602_marquee) == 1056);
static_assert(sizeof(struct lcd1602_shift) == 8);
static_assert(sizeof(struct lcd1602_backlight) == 8);
static_assert(sizeof(struct lcd1602_ram) == 208);
static_assert(sizeof(struct lcd1602_self_test) == 32);
static_assert(sizeof(struct lcd1602_timed_light) == 16);
static_assert(sizeof(struct lcd1602_cover) == 32);
static_assert(sizeof(struct lcd1602_view) == 160);
static_assert(sizeof(struct lcd1602_color) == 8);
static_assert(sizeof(struct lcd1602_contrast) == 8);
static_assert(sizeof(struct lcd1602_named_cover) == 96);
static_assert(sizeof(struct lcd1602_name) == 64);
static_assert(sizeof(struct lcd1602_covers) == 776);
static_assert(sizeof(struct lcd1602_glass) == 968);

/* A panel loses LCD1602_CAP_READ if what it reads back turns out to be wrong. */
static u32 capabilities(const struct lcd1602 *lcd)
{
	return lcd->light_capabilities | lcd1602_panel_capabilities(lcd->hardware.panel);
}

/* The calls below are entered and left with &lcd1602.lock, but must not wait under it. */
static int enter_hardware(struct lcd1602 *lcd)
{
	int err;

	mutex_unlock(&lcd->lock);
	err = lcd1602_lock_hardware(lcd);
	if (err)
		mutex_lock(&lcd->lock);

	return err;
}

static int leave_hardware(struct lcd1602 *lcd, int result)
{
	mutex_unlock(&lcd->hardware.lock);
	mutex_lock(&lcd->lock);

	return result;
}

/* The frame is rendered under &lcd1602.lock, so it can be read without the hardware's. */
static int get_glass(struct lcd1602_display *display, struct lcd1602_glass *glass)
{
	struct lcd1602 *lcd = display_to_lcd(display);
	u32 changes = display->changes;
	int err;

	mutex_unlock(&lcd->lock);
	err = lcd1602_worker_wait(lcd, changes);
	mutex_lock(&lcd->lock);
	if (err)
		return err;

	lcd1602_frame_glass(lcd1602_panel_frame(lcd->hardware.panel), &lcd->props.layout, glass);
	glass->brightness = lcd->light.brightness;
	glass->rgb = lcd->light.rgb;

	return 0;
}

static int reinit(struct lcd1602_display *display)
{
	struct lcd1602 *lcd = display_to_lcd(display);

	return enter_hardware(lcd) ?: leave_hardware(lcd, lcd1602_repair_restart(&lcd->hardware));
}

static u8 get_contrast(struct lcd1602_display *display)
{
	return lcd1602_panel_contrast(display_to_lcd(display)->hardware.panel);
}

static int set_contrast(struct lcd1602_display *display, u8 contrast)
{
	struct lcd1602 *lcd = display_to_lcd(display);
	int err = enter_hardware(lcd);

	if (err)
		return err;

	lcd1602_repair_set_contrast(&lcd->hardware, contrast);

	return leave_hardware(lcd, 0);
}

static int read_with_retry(struct lcd1602 *lcd, struct lcd1602_ram *ram)
{
	struct lcd1602_hardware *hw = &lcd->hardware;
	int tries = 2;

	/* The update that came first may have found that the panel cannot be read. */
	if (!(capabilities(lcd) & LCD1602_CAP_READ))
		return -EOPNOTSUPP;

	while (tries-- && !hw->fault && (capabilities(lcd) & LCD1602_CAP_READ)) {
		if (!lcd1602_panel_read(hw->panel, ram))
			return 0;
		lcd1602_repair_recover(hw);
	}

	return -EIO;
}

static int read_ram(struct lcd1602_display *display, struct lcd1602_ram *ram)
{
	struct lcd1602 *lcd = display_to_lcd(display);

	return enter_hardware(lcd) ?: leave_hardware(lcd, read_with_retry(lcd, ram));
}

static int self_test(struct lcd1602_display *display, struct lcd1602_self_test *result)
{
	struct lcd1602 *lcd = display_to_lcd(display);
	int err = enter_hardware(lcd);

	if (err)
		return err;

	lcd1602_panel_test(lcd->hardware.panel, result);
	lcd1602_repair_restart(&lcd->hardware);

	return leave_hardware(lcd, 0);
}

static int copy_display(struct lcd1602_display *display, const struct lcd1602_display *old)
{
	struct lcd1602_cover_screen *memory[LCD1602_STACK_SIZE];
	unsigned int i;

	for (i = 0; i < old->stack.count; i++) {
		memory[i] = kmalloc(sizeof(**memory), GFP_KERNEL_ACCOUNT);
		if (!memory[i]) {
			while (i--)
				kfree(memory[i]);
			return -ENOMEM;
		}
	}

	lcd1602_display_take_over(display, old, memory);

	return 0;
}

static int take_over(struct lcd1602_display *display, int fd)
{
	struct file *file = fget(fd);
	struct lcd1602_file *old;
	int err = -EINVAL;

	if (!file)
		return -EBADF;

	old = file->private_data;
	if (file->f_op->unlocked_ioctl == lcd1602_ioctl && (file->f_mode & FMODE_READ) &&
	    lcd1602_is_gone(old->lcd)) {
		/* A panel that is gone makes no calls, so the two locks have only this order. */
		mutex_lock_nested(&old->lcd->lock, SINGLE_DEPTH_NESTING);
		err = copy_display(display, &old->lcd->display);
		mutex_unlock(&old->lcd->lock);
	}
	fput(file);

	return err;
}

static const struct lcd1602_owner_calls owner_calls = {
	.get_glass = get_glass,
	.reinit = reinit,
	.take_over = take_over,
	.get_contrast = get_contrast,
	.set_contrast = set_contrast,
	.read_ram = read_ram,
	.self_test = self_test,
};

static int call_driver(struct lcd1602_file *priv, unsigned int cmd, void *arg)
{
	struct lcd1602 *lcd = priv->lcd;
	int err;

	err = lcd1602_lock_display(lcd);
	if (err)
		return err;

	lcd->display.capabilities = capabilities(lcd);
	err = lcd1602_call_run(&priv->client, cmd, arg, &owner_calls);
	mutex_unlock(&lcd->lock);

	return err;
}

/* The calls that programs make of terminals and serial ports. */
static long call_terminal(struct lcd1602_file *priv, unsigned int cmd, void __user *arg)
{
	const struct lcd1602_layout *layout = &priv->lcd->props.layout;
	const struct winsize size = { .ws_row = layout->rows, .ws_col = layout->columns };
	int err;

	if (cmd == TIOCGWINSZ)
		return copy_to_user(arg, &size, sizeof(size)) ? -EFAULT : 0;
	if (!priv->serial.is_port)
		return -ENOTTY;

	if (lcd1602_serial_drains(cmd)) {
		/* A serial port cannot tell that its display is offline, so that is no error. */
		err = lcd1602_worker_sync(priv->lcd, &priv->client);
		if (err && err != -EIO)
			return err;
	}

	return lcd1602_serial_ioctl(&priv->serial, cmd, arg);
}

long lcd1602_ioctl(struct file *file, unsigned int cmd, unsigned long arg)
{
	struct lcd1602_file *priv = file->private_data;
	void __user *user_arg = (void __user *)arg;
	size_t size = _IOC_SIZE(cmd);
	void *copy;
	int err;

	if (lcd1602_is_gone(priv->lcd))
		return -ENODEV;

	err = lcd1602_call_check(&priv->client, cmd);
	if (err == -ENOTTY)
		return call_terminal(priv, cmd, user_arg);
	if (err)
		return err;

	if (_IOC_DIR(cmd) & _IOC_WRITE)
		copy = memdup_user(user_arg, size);
	else
		copy = kzalloc(size, GFP_KERNEL) ?: ERR_PTR(-ENOMEM);
	if (IS_ERR(copy))
		return PTR_ERR(copy);

	err = call_driver(priv, cmd, copy);
	if (!err && (_IOC_DIR(cmd) & _IOC_READ) && copy_to_user(user_arg, copy, size))
		err = -EFAULT;
	kfree(copy);

	return err;
}
