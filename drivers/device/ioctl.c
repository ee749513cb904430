// SPDX-License-Identifier: GPL-2.0
/*
 * The kernel's part of ioctl(): copying the argument, locking, and the few calls that
 * need the hardware. input/calls.c checks every argument, and carries out the other calls.
 */

#include <linux/build_bug.h>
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

static int read_ram(struct lcd1602 *lcd, struct lcd1602_ram *ram)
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

static int call_hardware(struct lcd1602 *lcd, unsigned int cmd, void *arg)
{
	struct lcd1602_hardware *hw = &lcd->hardware;
	int err;

	err = lcd1602_lock_hardware(lcd);
	if (err)
		return err;

	switch (cmd) {
	case LCD1602_IOC_READ_RAM:
		err = read_ram(lcd, arg);
		break;
	case LCD1602_IOC_SELF_TEST:
		lcd1602_panel_test(hw->panel, arg);
		lcd1602_repair_restart(hw);
		break;
	case LCD1602_IOC_REINIT:
		err = lcd1602_repair_restart(hw);
		break;
	case LCD1602_IOC_SET_CONTRAST:
		lcd1602_repair_set_contrast(hw, ((struct lcd1602_contrast *)arg)->contrast);
		break;
	}
	mutex_unlock(&hw->lock);

	return err;
}

/* The panel's frame is rendered under &lcd1602.lock, so reading it need not wait for the bus. */
static void get_glass(struct lcd1602 *lcd, struct lcd1602_glass *glass)
{
	lcd1602_frame_glass(lcd1602_panel_frame(lcd->hardware.panel), &lcd->props.layout, glass);
	glass->brightness = lcd->light.brightness;
	glass->rgb = lcd->light.rgb;
}

static int call_driver(struct lcd1602_file *priv, unsigned int cmd, void *arg)
{
	struct lcd1602 *lcd = priv->lcd;
	int ret;

	ret = lcd1602_lock_display(lcd);
	if (ret)
		return ret;

	lcd->display.capabilities = capabilities(lcd);
	ret = lcd1602_call_run(&priv->client, cmd, arg);
	if (ret == LCD1602_CALL_FOR_PANEL && cmd == LCD1602_IOC_GET_GLASS) {
		get_glass(lcd, arg);
		ret = 0;
	} else if (ret == LCD1602_CALL_FOR_PANEL && cmd == LCD1602_IOC_GET_CONTRAST) {
		struct lcd1602_contrast *answer = arg;

		answer->contrast = lcd1602_panel_contrast(lcd->hardware.panel);
		ret = 0;
	}
	mutex_unlock(&lcd->lock);

	return ret == LCD1602_CALL_FOR_PANEL ? call_hardware(lcd, cmd, arg) : ret;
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
