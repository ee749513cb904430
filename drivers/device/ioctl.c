// SPDX-License-Identifier: GPL-2.0
/*
 * The calls of uapi/lcd1602.h. Each works on a copy of its argument, or zeroes,
 * under the lock that its entry in the table names, and checks all of that
 * argument before it changes anything.
 */

#include <linux/bitmap.h>
#include <linux/build_bug.h>
#include <linux/fs.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/termios.h>
#include <linux/uaccess.h>

#include "../input/literal.h"
#include "../panel/panel.h"
#include "client.h"
#include "ioctl.h"
#include "repair.h"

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

static u32 capabilities(const struct lcd1602 *lcd)
{
	return lcd->light_capabilities | lcd1602_panel_capabilities(lcd->panel);
}

static struct lcd1602_screen *screen_of(struct lcd1602_client *client)
{
	return lcd1602_client_screen(client);
}

static int get_info(struct lcd1602_client *client, void *arg)
{
	const struct lcd1602 *lcd = client->lcd;
	const struct lcd1602_layout *layout = &lcd->props.layout;
	struct lcd1602_info *info = arg;
	unsigned int row;

	info->abi_version = LCD1602_ABI_VERSION;
	info->capabilities = capabilities(lcd);
	info->columns = layout->columns;
	info->rows = layout->rows;
	info->bus = lcd->props.bus_type;
	info->bus_width = layout->bus_width;
	info->rom = layout->rom;
	info->controller = lcd->props.panel.controller;
	info->controller_count = layout->controllers;
	info->glyph_count = lcd1602_glyph_count(screen_of(client));
	info->glyph_height = lcd1602_glyph_height(screen_of(client));
	for (row = 0; row < layout->rows; row++)
		info->row_length[row] = lcd1602_layout_row_length(layout, row);

	return 0;
}

static int get_window_size(struct lcd1602_client *client, void *arg)
{
	struct winsize *size = arg;

	size->ws_row = client->lcd->props.layout.rows;
	size->ws_col = client->lcd->props.layout.columns;

	return 0;
}

static int get_cursor(struct lcd1602_client *client, void *arg)
{
	struct lcd1602_cursor *cursor = arg;

	cursor->row = screen_of(client)->row;
	cursor->column = lcd1602_cursor_column(screen_of(client));

	return 0;
}

static int set_cursor(struct lcd1602_client *client, void *arg)
{
	struct lcd1602_screen *screen = screen_of(client);
	const struct lcd1602_cursor *cursor = arg;

	if (cursor->row >= screen->layout.rows || cursor->column >= screen->layout.columns ||
	    memchr_inv(cursor->padding, 0, sizeof(cursor->padding)))
		return -EINVAL;

	lcd1602_cursor_place(screen, cursor->row, cursor->column);
	lcd1602_writer_placed(&client->parser.writer);

	return 0;
}

static int get_modes(struct lcd1602_client *client, void *arg)
{
	struct lcd1602_modes *modes = arg;

	modes->mask = LCD1602_ALL_MODES;
	modes->modes = screen_of(client)->modes;

	return 0;
}

static int set_modes(struct lcd1602_client *client, void *arg)
{
	struct lcd1602_screen *screen = screen_of(client);
	const struct lcd1602_modes *modes = arg;

	if ((modes->mask & ~LCD1602_ALL_MODES) || (modes->modes & ~modes->mask))
		return -EINVAL;

	lcd1602_screen_set_mode(screen, modes->mask & ~modes->modes, false);
	lcd1602_screen_set_mode(screen, modes->modes, true);

	return 0;
}

static unsigned int glyph_address(const struct lcd1602_screen *screen, unsigned int glyph)
{
	return lcd1602_glyph_code(screen, glyph) * HD44780_SLOT_SIZE;
}

static void copy_glyphs(const struct lcd1602_screen *screen, struct lcd1602_glyphs *glyphs)
{
	unsigned int i;

	for (i = 0; i < lcd1602_glyph_count(screen); i++) {
		if (!(screen->user_slots & lcd1602_glyph_slots(screen, i)))
			continue;

		glyphs->mask |= BIT(i);
		memcpy(glyphs->rows[i], &screen->cgram[glyph_address(screen, i)],
		       lcd1602_glyph_height(screen));
	}
}

static int get_glyphs(struct lcd1602_client *client, void *arg)
{
	copy_glyphs(screen_of(client), arg);

	return 0;
}

static int set_glyphs(struct lcd1602_client *client, void *arg)
{
	struct lcd1602_screen *screen = screen_of(client);
	unsigned int height = lcd1602_glyph_height(screen), i, row;
	const struct lcd1602_glyphs *glyphs = arg;
	unsigned long mask = glyphs->mask;

	if (mask >> lcd1602_glyph_count(screen) || glyphs->padding)
		return -EINVAL;

	for_each_set_bit(i, &mask, LCD1602_MAX_GLYPHS) {
		for (row = 0; row < LCD1602_MAX_GLYPH_ROWS; row++) {
			if (glyphs->rows[i][row] > (row < height ? HD44780_GLYPH_DOTS : 0))
				return -EINVAL;
		}
	}

	for_each_set_bit(i, &mask, LCD1602_MAX_GLYPHS) {
		for (row = 0; row < height; row++)
			lcd1602_glyph_write(screen, glyph_address(screen, i) + row,
					    glyphs->rows[i][row]);
	}

	return 0;
}

static int release_glyphs(struct lcd1602_client *client, void *arg)
{
	struct lcd1602_screen *screen = screen_of(client);
	unsigned long mask = *(u32 *)arg;
	unsigned int i;

	if (mask >> lcd1602_glyph_count(screen))
		return -EINVAL;

	for_each_set_bit(i, &mask, LCD1602_MAX_GLYPHS)
		screen->user_slots &= ~lcd1602_glyph_slots(screen, i);

	return 0;
}

static int put_text(struct lcd1602_client *client, void *arg)
{
	const struct lcd1602_text *text = arg;

	if (memchr_inv(text->padding, 0, sizeof(text->padding)))
		return -EINVAL;

	return lcd1602_literal_put(screen_of(client), text);
}

static int set_marquee(struct lcd1602_client *client, void *arg)
{
	const struct lcd1602_marquee *marquee = arg;

	if (memchr_inv(marquee->padding, 0, sizeof(marquee->padding)))
		return -EINVAL;

	return lcd1602_literal_marquee(screen_of(client), marquee);
}

static int clear(struct lcd1602_client *client, void *arg)
{
	lcd1602_writer_clear(&client->parser.writer);

	return 0;
}

static int home(struct lcd1602_client *client, void *arg)
{
	lcd1602_screen_home(screen_of(client));
	lcd1602_writer_placed(&client->parser.writer);

	return 0;
}

static int get_shift(struct lcd1602_client *client, void *arg)
{
	struct lcd1602_shift *shift = arg;

	shift->columns = screen_of(client)->shift;
	shift->flags = LCD1602_SHIFT_ABSOLUTE;

	return 0;
}

static int set_shift(struct lcd1602_client *client, void *arg)
{
	struct lcd1602_screen *screen = screen_of(client);
	int length = lcd1602_screen_line_length(screen);
	const struct lcd1602_shift *shift = arg;

	if ((shift->flags & ~LCD1602_SHIFT_ABSOLUTE) || shift->columns <= -length ||
	    shift->columns >= length)
		return -EINVAL;

	if (shift->flags & LCD1602_SHIFT_ABSOLUTE)
		screen->shift = 0;
	lcd1602_cells_shift(screen, shift->columns);

	return 0;
}

static int get_backlight(struct lcd1602_client *client, void *arg)
{
	struct lcd1602_backlight *light = arg;

	light->brightness = screen_of(client)->brightness;

	return 0;
}

static int set_backlight(struct lcd1602_client *client, void *arg)
{
	const struct lcd1602_backlight *light = arg;

	if (light->brightness > LCD1602_MAX_BRIGHTNESS || light->padding)
		return -EINVAL;
	if (!(capabilities(client->lcd) & LCD1602_CAP_BACKLIGHT))
		return -EOPNOTSUPP;

	lcd1602_screen_set_brightness(screen_of(client), light->brightness);

	return 0;
}

static int time_backlight(struct lcd1602_client *client, void *arg)
{
	const struct lcd1602_timed_light *light = arg;

	if (light->brightness > LCD1602_MAX_BRIGHTNESS || !light->time_ms ||
	    light->time_ms > LCD1602_MAX_TIME_MS ||
	    memchr_inv(light->padding, 0, sizeof(light->padding)))
		return -EINVAL;
	if (!(capabilities(client->lcd) & LCD1602_CAP_BACKLIGHT))
		return -EOPNOTSUPP;

	lcd1602_screen_time_light(screen_of(client), light->brightness,
				  lcd1602_now_ms() + light->time_ms);

	return 0;
}

static int get_color(struct lcd1602_client *client, void *arg)
{
	struct lcd1602_color *color = arg;

	color->rgb = screen_of(client)->color;

	return 0;
}

static int set_color(struct lcd1602_client *client, void *arg)
{
	const struct lcd1602_color *color = arg;

	if (color->rgb > LCD1602_WHITE || color->padding)
		return -EINVAL;
	if (!(capabilities(client->lcd) & LCD1602_CAP_COLOR))
		return -EOPNOTSUPP;

	screen_of(client)->color = color->rgb;

	return 0;
}

static int get_contrast(struct lcd1602_client *client, void *arg)
{
	struct lcd1602_contrast *answer = arg;

	answer->contrast = lcd1602_panel_contrast(client->lcd->panel);

	return capabilities(client->lcd) & LCD1602_CAP_CONTRAST ? 0 : -EOPNOTSUPP;
}

static int set_contrast(struct lcd1602_client *client, void *arg)
{
	const struct lcd1602_contrast *request = arg;

	if (request->contrast > LCD1602_MAX_CONTRAST || request->padding)
		return -EINVAL;
	if (!(capabilities(client->lcd) & LCD1602_CAP_CONTRAST))
		return -EOPNOTSUPP;

	lcd1602_repair_set_contrast(client->lcd->repair, request->contrast);

	return 0;
}

static int cover(struct lcd1602_client *client, void *arg)
{
	const struct lcd1602_cover *request = arg;

	if (memchr_inv(request->padding, 0, sizeof(request->padding)))
		return -EINVAL;

	return lcd1602_client_cover(client, request);
}

static int uncover(struct lcd1602_client *client, void *arg)
{
	lcd1602_client_uncover(client);

	return 0;
}

static int dismiss(struct lcd1602_client *client, void *arg)
{
	lcd1602_worker_expire(client->lcd->worker, 0, true);
	lcd1602_client_kick(client);

	return 0;
}

static int get_view(struct lcd1602_client *client, void *arg)
{
	const struct lcd1602_screen *screen = lcd1602_stack_top(client->stack);
	struct lcd1602_view *view = arg;

	view->modes = screen->modes;
	copy_glyphs(screen, &view->glyphs);

	return 0;
}

static int read_ram(struct lcd1602_client *client, void *arg)
{
	struct lcd1602 *lcd = client->lcd;
	struct lcd1602_ram *ram = arg;
	int tries = 2;

	if (ram->controller >= lcd->props.layout.controllers ||
	    memchr_inv(ram->padding, 0, sizeof(ram->padding)))
		return -EINVAL;
	if (!(capabilities(lcd) & LCD1602_CAP_READ))
		return -EOPNOTSUPP;

	while (tries-- && !lcd1602_repair_health(lcd->repair)->fault &&
	       (capabilities(lcd) & LCD1602_CAP_READ)) {
		if (!lcd1602_panel_read(lcd->panel, ram))
			return 0;
		lcd1602_repair_recover(lcd->repair);
	}

	return -EIO;
}

static int self_test(struct lcd1602_client *client, void *arg)
{
	if (!(capabilities(client->lcd) & LCD1602_CAP_SELF_TEST))
		return -EOPNOTSUPP;

	lcd1602_panel_test(client->lcd->panel, arg);
	lcd1602_repair_restart(client->lcd->repair);

	return 0;
}

static int reinit(struct lcd1602_client *client, void *arg)
{
	return lcd1602_repair_restart(client->lcd->repair);
}

#define CHANGES		BIT(0)	/* needs a file that is open for writing */
#define ON_BUS		BIT(1)	/* runs with the panel locked, not the screen */
#define ON_STACK	BIT(2)	/* changes which screen shows, and tells the worker itself */

static const struct call {
	unsigned int cmd;
	unsigned int flags;
	int (*run)(struct lcd1602_client *client, void *arg);
} calls[] = {
	{ LCD1602_IOC_GET_INFO,		0,			get_info },
	{ LCD1602_IOC_GET_CURSOR,	0,			get_cursor },
	{ LCD1602_IOC_SET_CURSOR,	CHANGES,		set_cursor },
	{ LCD1602_IOC_GET_MODES,	0,			get_modes },
	{ LCD1602_IOC_SET_MODES,	CHANGES,		set_modes },
	{ LCD1602_IOC_GET_GLYPHS,	0,			get_glyphs },
	{ LCD1602_IOC_SET_GLYPHS,	CHANGES,		set_glyphs },
	{ LCD1602_IOC_RELEASE_GLYPHS,	CHANGES,		release_glyphs },
	{ LCD1602_IOC_PUT_TEXT,		CHANGES,		put_text },
	{ LCD1602_IOC_SET_MARQUEE,	CHANGES,		set_marquee },
	{ LCD1602_IOC_CLEAR,		CHANGES,		clear },
	{ LCD1602_IOC_HOME,		CHANGES,		home },
	{ LCD1602_IOC_GET_SHIFT,	0,			get_shift },
	{ LCD1602_IOC_SET_SHIFT,	CHANGES,		set_shift },
	{ LCD1602_IOC_GET_BACKLIGHT,	0,			get_backlight },
	{ LCD1602_IOC_SET_BACKLIGHT,	CHANGES,		set_backlight },
	{ LCD1602_IOC_READ_RAM,		ON_BUS,			read_ram },
	{ LCD1602_IOC_SELF_TEST,	CHANGES | ON_BUS,	self_test },
	{ LCD1602_IOC_REINIT,		CHANGES | ON_BUS,	reinit },
	{ LCD1602_IOC_COVER,		CHANGES | ON_STACK,	cover },
	{ LCD1602_IOC_UNCOVER,		CHANGES | ON_STACK,	uncover },
	{ LCD1602_IOC_DISMISS,		CHANGES | ON_STACK,	dismiss },
	{ LCD1602_IOC_GET_VIEW,		0,			get_view },
	{ LCD1602_IOC_TIME_BACKLIGHT,	CHANGES,		time_backlight },
	{ LCD1602_IOC_GET_COLOR,	0,			get_color },
	{ LCD1602_IOC_SET_COLOR,	CHANGES,		set_color },
	{ LCD1602_IOC_GET_CONTRAST,	0,			get_contrast },
	{ LCD1602_IOC_SET_CONTRAST,	CHANGES | ON_BUS,	set_contrast },
	{ TIOCGWINSZ,			0,			get_window_size },
};

static int run_locked(struct lcd1602_client *client, const struct call *call, void *arg)
{
	struct lcd1602 *lcd = client->lcd;
	bool on_bus = call->flags & ON_BUS;
	int err;

	err = on_bus ? lcd1602_lock_panel(lcd) : PTR_ERR_OR_ZERO(lcd1602_lock_screen(lcd));
	if (err)
		return err;

	err = call->run(client, arg);
	if (!err && call->flags == CHANGES)
		lcd1602_client_changed(client);

	if (on_bus)
		mutex_unlock(&lcd->panel_lock);
	else
		lcd1602_worker_unlock(lcd->worker);

	return err;
}

long lcd1602_ioctl(struct file *file, unsigned int cmd, unsigned long arg)
{
	struct lcd1602_client *client = file->private_data;
	const struct call *call = calls;
	void __user *uarg = (void __user *)arg;
	size_t size = _IOC_SIZE(cmd);
	bool in = _IOC_DIR(cmd) & _IOC_WRITE, out = _IOC_DIR(cmd) & _IOC_READ;
	void *copy;
	int err;

	if (lcd1602_worker_is_gone(client->lcd->worker))
		return -ENODEV;

	while (call->cmd != cmd) {
		if (++call == calls + ARRAY_SIZE(calls))
			return lcd1602_serial_ioctl(&client->serial, cmd, uarg);
	}

	if ((call->flags & CHANGES) && !(file->f_mode & FMODE_WRITE))
		return -EBADF;

	/* This number is older than the encoding of sizes and directions. */
	if (cmd == TIOCGWINSZ) {
		size = sizeof(struct winsize);
		out = true;
	}

	copy = in ? memdup_user(uarg, size) : kzalloc(size, GFP_KERNEL) ?: ERR_PTR(-ENOMEM);
	if (IS_ERR(copy))
		return PTR_ERR(copy);

	err = run_locked(client, call, copy);
	if (!err && out && copy_to_user(uarg, copy, size))
		err = -EFAULT;
	kfree(copy);

	return err;
}
