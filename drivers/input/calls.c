// SPDX-License-Identifier: GPL-2.0
/*
 * The ioctls of uapi/lcd1602.h. Each has a handler here and a row in calls[]. A handler
 * works on a copy of the argument, and checks all of it before it changes anything.
 */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "calls.h"
#include "input.h"

/**
 * struct caller - what a handler works on
 * @client: the file that makes the call
 * @screen: the screen that the file draws on
 * @display: the file's panel
 * @owner: the owner's part in the calls that need more than the display
 */
struct caller {
	struct lcd1602_client *client;
	struct lcd1602_screen *screen;
	struct lcd1602_display *display;
	const struct lcd1602_owner_calls *owner;
};

static bool lacks(const struct caller *caller, u32 capability)
{
	return !(caller->display->capabilities & capability);
}

static int get_info(const struct caller *caller, void *arg)
{
	const struct lcd1602_layout *layout = &caller->screen->layout;
	struct lcd1602_info *info = arg;
	unsigned int row;

	info->abi_version = LCD1602_ABI_VERSION;
	info->capabilities = caller->display->capabilities;
	info->columns = layout->columns;
	info->rows = layout->rows;
	info->bus = caller->display->bus;
	info->bus_width = layout->bus_width;
	info->rom = layout->rom;
	info->controller = caller->display->controller;
	info->controller_count = layout->controllers;
	info->glyph_count = lcd1602_glyph_count(caller->screen);
	info->glyph_height = lcd1602_glyph_height(caller->screen);
	for (row = 0; row < layout->rows; row++)
		info->row_length[row] = lcd1602_layout_row_length(layout, row);

	return 0;
}

static int put_text(const struct caller *caller, void *arg)
{
	return lcd1602_literal_put(caller->screen, arg);
}

static int set_marquee(const struct caller *caller, void *arg)
{
	return lcd1602_literal_marquee(caller->screen, arg);
}

static int clear(const struct caller *caller, void *arg)
{
	lcd1602_writer_clear(&caller->client->parser.writer);

	return 0;
}

static int home(const struct caller *caller, void *arg)
{
	lcd1602_screen_home(caller->screen);
	lcd1602_writer_placed(&caller->client->parser.writer);

	return 0;
}

static int get_cursor(const struct caller *caller, void *arg)
{
	struct lcd1602_cursor *cursor = arg;

	cursor->row = caller->screen->cursor.row;
	cursor->column = lcd1602_cursor_column(caller->screen);

	return 0;
}

static int set_cursor(const struct caller *caller, void *arg)
{
	const struct lcd1602_layout *layout = &caller->screen->layout;
	const struct lcd1602_cursor *cursor = arg;

	if (cursor->row >= layout->rows || cursor->column >= layout->columns)
		return -EINVAL;

	lcd1602_writer_move(&caller->client->parser.writer, cursor->row, cursor->column);

	return 0;
}

static int get_modes(const struct caller *caller, void *arg)
{
	struct lcd1602_modes *modes = arg;

	modes->mask = LCD1602_ALL_MODES;
	modes->modes = caller->screen->modes;

	return 0;
}

static int set_modes(const struct caller *caller, void *arg)
{
	const struct lcd1602_modes *modes = arg;

	if ((modes->mask & ~LCD1602_ALL_MODES) || (modes->modes & ~modes->mask))
		return -EINVAL;

	lcd1602_screen_set_mode(caller->screen, modes->mask & ~modes->modes, false);
	lcd1602_screen_set_mode(caller->screen, modes->modes, true);

	return 0;
}

static int get_shift(const struct caller *caller, void *arg)
{
	struct lcd1602_shift *shift = arg;

	shift->columns = caller->screen->shift;
	shift->flags = LCD1602_SHIFT_ABSOLUTE;

	return 0;
}

static int set_shift(const struct caller *caller, void *arg)
{
	int length = lcd1602_screen_line_length(caller->screen);
	const struct lcd1602_shift *shift = arg;

	if ((shift->flags & ~LCD1602_SHIFT_ABSOLUTE) || shift->columns <= -length ||
	    shift->columns >= length)
		return -EINVAL;

	if (shift->flags & LCD1602_SHIFT_ABSOLUTE)
		caller->screen->shift = 0;
	lcd1602_cells_shift(caller->screen, shift->columns);

	return 0;
}

static unsigned int glyph_address(const struct lcd1602_screen *screen, unsigned int glyph)
{
	return lcd1602_glyph_code(screen, glyph) * HD44780_SLOT_SIZE;
}

/* Copies out the glyphs that have any of these CGRAM slots. */
static void copy_glyphs(const struct lcd1602_screen *screen, u8 slots,
			struct lcd1602_glyphs *glyphs)
{
	unsigned int i;

	for (i = 0; i < lcd1602_glyph_count(screen); i++) {
		if (!(slots & lcd1602_glyph_slots(screen, i)))
			continue;

		glyphs->mask |= BIT(i);
		memcpy(glyphs->rows[i], &screen->cgram[glyph_address(screen, i)],
		       lcd1602_glyph_height(screen));
	}
}

static int get_glyphs(const struct caller *caller, void *arg)
{
	copy_glyphs(caller->screen, caller->screen->user_slots, arg);

	return 0;
}

static int set_glyphs(const struct caller *caller, void *arg)
{
	struct lcd1602_screen *screen = caller->screen;
	unsigned int height = lcd1602_glyph_height(screen), i, row;
	const struct lcd1602_glyphs *glyphs = arg;

	if (glyphs->mask >> lcd1602_glyph_count(screen))
		return -EINVAL;

	for (i = 0; i < LCD1602_MAX_GLYPHS; i++) {
		for (row = 0; (glyphs->mask & BIT(i)) && row < LCD1602_MAX_GLYPH_ROWS; row++) {
			if (glyphs->rows[i][row] > (row < height ? HD44780_GLYPH_DOTS : 0))
				return -EINVAL;
		}
	}

	for (i = 0; i < LCD1602_MAX_GLYPHS; i++) {
		for (row = 0; (glyphs->mask & BIT(i)) && row < height; row++)
			lcd1602_glyph_write(screen, glyph_address(screen, i) + row,
					    glyphs->rows[i][row]);
	}

	return 0;
}

static int release_glyphs(const struct caller *caller, void *arg)
{
	struct lcd1602_screen *screen = caller->screen;
	const u32 *mask = arg;
	unsigned int i;

	if (*mask >> lcd1602_glyph_count(screen))
		return -EINVAL;

	for (i = 0; i < LCD1602_MAX_GLYPHS; i++) {
		if (*mask & BIT(i))
			screen->user_slots &= ~lcd1602_glyph_slots(screen, i);
	}

	return 0;
}

static int check_level(const struct caller *caller, u32 brightness)
{
	if (brightness > LCD1602_MAX_BRIGHTNESS)
		return -EINVAL;

	return lacks(caller, LCD1602_CAP_BACKLIGHT) ? -EOPNOTSUPP : 0;
}

static int get_backlight(const struct caller *caller, void *arg)
{
	struct lcd1602_backlight *light = arg;

	light->brightness = caller->screen->light.brightness;

	return 0;
}

static int set_backlight(const struct caller *caller, void *arg)
{
	const struct lcd1602_backlight *light = arg;
	int err = check_level(caller, light->brightness);

	if (!err)
		lcd1602_screen_set_brightness(caller->screen, light->brightness);

	return err;
}

static int get_light_limit(const struct caller *caller, void *arg)
{
	struct lcd1602_backlight *limit = arg;

	limit->brightness = caller->display->light_limit;

	return 0;
}

static int set_light_limit(const struct caller *caller, void *arg)
{
	const struct lcd1602_backlight *limit = arg;
	int err = check_level(caller, limit->brightness);

	if (!err)
		caller->display->light_limit = limit->brightness;

	return err;
}

static bool time_is_valid(u32 time_ms)
{
	return time_ms && time_ms <= LCD1602_MAX_TIME_MS;
}

static int check_timed_light(const struct caller *caller, const struct lcd1602_timed_light *light)
{
	if (light->flags || !time_is_valid(light->time_ms))
		return -EINVAL;

	return check_level(caller, light->brightness);
}

static int time_backlight(const struct caller *caller, void *arg)
{
	const struct lcd1602_timed_light *light = arg;
	int err = check_timed_light(caller, light);

	if (!err)
		lcd1602_screen_time_light(caller->screen, light->brightness,
					  caller->display->ops->now_ms() + light->time_ms);

	return err;
}

static int wake_backlight(const struct caller *caller, void *arg)
{
	const struct lcd1602_timed_light *light = arg;
	int err;

	if (light->flags == LCD1602_WAKE_FOR_KEY) {
		if (light->brightness || !time_is_valid(light->time_ms))
			return -EINVAL;

		lcd1602_display_key_pressed(caller->display, light->time_ms);

		return 0;
	}

	err = check_timed_light(caller, light);
	if (!err)
		lcd1602_screen_wake_light(caller->screen, light->brightness,
					  caller->display->ops->now_ms() + light->time_ms);

	return err;
}

static int get_color(const struct caller *caller, void *arg)
{
	struct lcd1602_color *color = arg;

	color->rgb = caller->screen->light.color;

	return 0;
}

static int set_color(const struct caller *caller, void *arg)
{
	const struct lcd1602_color *color = arg;

	if (color->rgb > LCD1602_WHITE)
		return -EINVAL;
	if (lacks(caller, LCD1602_CAP_COLOR))
		return -EOPNOTSUPP;

	caller->screen->light.color = color->rgb;

	return 0;
}

static int cover(const struct caller *caller, void *arg)
{
	return lcd1602_client_cover(caller->client, arg);
}

static int cover_named(const struct caller *caller, void *arg)
{
	return lcd1602_client_cover_named(caller->client, arg);
}

static int uncover(const struct caller *caller, void *arg)
{
	lcd1602_client_uncover(caller->client, false);

	return 0;
}

static int dismiss(const struct caller *caller, void *arg)
{
	lcd1602_display_end_covers(caller->display, 0, LCD1602_COVER_CLOSED);

	return 0;
}

static int dismiss_named(const struct caller *caller, void *arg)
{
	struct lcd1602_display *display = caller->display;
	const struct lcd1602_name *request = arg;

	if (!request->name[0] || !lcd1602_name_is_valid(request->name))
		return -EINVAL;

	lcd1602_display_end_cover(display, lcd1602_stack_find(&display->stack, request->name));

	return 0;
}

static int dismiss_visible(const struct caller *caller, void *arg)
{
	struct lcd1602_display *display = caller->display;
	struct lcd1602_cover_screen *top = lcd1602_stack_top_cover(&display->stack);
	const u32 *serial = arg;

	if (*serial != display->visible.serial || !lcd1602_cover_is_alert(top))
		return -ESTALE;

	lcd1602_display_end_cover(display, top);

	return 0;
}

static int get_covers(const struct caller *caller, void *arg)
{
	const struct lcd1602_stack *stack = &caller->display->stack;
	u64 now_ms = caller->display->ops->now_ms();
	struct lcd1602_covers *list = arg;
	unsigned int i = stack->count;

	while (i-- && list->count < ARRAY_SIZE(list->covers)) {
		struct lcd1602_named_cover *entry = &list->covers[list->count];
		const struct lcd1602_cover_screen *cover = stack->covers[i];

		/* The next update will end it. */
		if (cover->end_ms && cover->end_ms <= now_ms)
			continue;

		entry->time_ms = cover->end_ms ? cover->end_ms - now_ms : 0;
		entry->priority = cover->priority;
		entry->flags = cover->flags;
		memcpy(entry->name, cover->name, sizeof(entry->name));
		list->count++;
	}

	return 0;
}

/* The slots of the user's glyphs, with those that are released while a cell still shows them. */
static u8 slots_in_view(const struct lcd1602_screen *screen)
{
	u8 slots = screen->user_slots;
	unsigned int i;

	for (i = 0; i < screen->layout.controllers * HD44780_CELLS; i++) {
		u32 code = screen->cells[i] - LCD1602_RAW_BASE, slot = code % HD44780_SLOTS;

		if (code < HD44780_CGRAM_CODES &&
		    memchr_inv(&screen->cgram[slot * HD44780_SLOT_SIZE], 0, HD44780_SLOT_SIZE))
			slots |= BIT(slot);
	}

	return slots;
}

/* A @then_ms of 0 means never. */
static u32 ms_since(const struct lcd1602_display *display, u64 then_ms)
{
	return then_ms ? min_t(u64, display->ops->now_ms() - then_ms, U32_MAX) : U32_MAX;
}

static int get_view(const struct caller *caller, void *arg)
{
	struct lcd1602_display *display = caller->display;
	const struct lcd1602_screen *top = lcd1602_stack_top(&display->stack);
	struct lcd1602_view *view = arg;

	if (top == caller->screen)
		view->flags |= LCD1602_VIEW_OWN;
	if (lcd1602_cover_is_alert(lcd1602_stack_top_cover(&display->stack)))
		view->flags |= LCD1602_VIEW_ALERT;
	if (lcd1602_display_is_dark(display))
		view->flags |= LCD1602_VIEW_DARK;

	view->modes = top->modes;
	view->covers = display->stack.count;
	view->serial = display->visible.serial;
	view->age_ms = ms_since(display, display->visible.since_ms);
	view->idle_ms = ms_since(display, display->key_ms);
	copy_glyphs(top, slots_in_view(top), &view->glyphs);

	return 0;
}

static int get_glass(const struct caller *caller, void *arg)
{
	return caller->owner->get_glass(caller->display, arg);
}

static int get_contrast(const struct caller *caller, void *arg)
{
	struct lcd1602_contrast *answer = arg;

	if (lacks(caller, LCD1602_CAP_CONTRAST))
		return -EOPNOTSUPP;

	answer->contrast = caller->owner->get_contrast(caller->display);

	return 0;
}

static int set_contrast(const struct caller *caller, void *arg)
{
	const struct lcd1602_contrast *request = arg;

	if (request->contrast > LCD1602_MAX_CONTRAST)
		return -EINVAL;
	if (lacks(caller, LCD1602_CAP_CONTRAST))
		return -EOPNOTSUPP;

	return caller->owner->set_contrast(caller->display, request->contrast);
}

static int read_ram(const struct caller *caller, void *arg)
{
	struct lcd1602_ram *ram = arg;

	if (ram->controller >= caller->screen->layout.controllers)
		return -EINVAL;
	if (lacks(caller, LCD1602_CAP_READ))
		return -EOPNOTSUPP;

	return caller->owner->read_ram(caller->display, ram);
}

static int self_test(const struct caller *caller, void *arg)
{
	if (lacks(caller, LCD1602_CAP_SELF_TEST))
		return -EOPNOTSUPP;

	return caller->owner->self_test(caller->display, arg);
}

static int reinit(const struct caller *caller, void *arg)
{
	return caller->owner->reinit(caller->display);
}

static int take_over(const struct caller *caller, void *arg)
{
	const int *fd = arg;

	return caller->owner->take_over(caller->display, *fd);
}

/**
 * enum effect - what a call changes. All but the first need a file that is open for writing.
 * @READS: nothing
 * @DRAWS: the picture on the file's screen
 * @ADJUSTS: the light or the covers. A new cover goes on waiting for its first text.
 * @OTHER: something that the handler follows up itself
 */
enum effect { READS, DRAWS, ADJUSTS, OTHER };

/* A row without a handler does not compile. */
#define CALL(name, handler, what) \
	.cmd = LCD1602_IOC_##name, .run = (handler), .effect = (what)

/* Where a call's argument has the padding that must be zero. */
#define PADDING(type) .padding = {					\
	.offset = offsetof(struct lcd1602_##type, padding),		\
	.size = sizeof(((struct lcd1602_##type *)NULL)->padding),	\
}

static const struct call {
	int (*run)(const struct caller *caller, void *arg);
	unsigned int cmd;
	u8 effect;
	struct {
		u8 offset;
		u8 size;
	} padding;
} calls[] = {
	{ CALL(PUT_TEXT,	put_text,		DRAWS),		PADDING(text) },
	{ CALL(GET_INFO,	get_info,		READS) },
	{ CALL(SET_MARQUEE,	set_marquee,		DRAWS),		PADDING(marquee) },
	{ CALL(CLEAR,		clear,			DRAWS) },
	{ CALL(HOME,		home,			DRAWS) },
	{ CALL(GET_CURSOR,	get_cursor,		READS) },
	{ CALL(SET_CURSOR,	set_cursor,		DRAWS),		PADDING(cursor) },
	{ CALL(GET_MODES,	get_modes,		READS) },
	{ CALL(SET_MODES,	set_modes,		DRAWS) },
	{ CALL(GET_SHIFT,	get_shift,		READS) },
	{ CALL(SET_SHIFT,	set_shift,		DRAWS) },
	{ CALL(GET_GLYPHS,	get_glyphs,		READS) },
	{ CALL(SET_GLYPHS,	set_glyphs,		DRAWS),		PADDING(glyphs) },
	{ CALL(RELEASE_GLYPHS,	release_glyphs,		DRAWS) },
	{ CALL(GET_BACKLIGHT,	get_backlight,		READS) },
	{ CALL(SET_BACKLIGHT,	set_backlight,		ADJUSTS),	PADDING(backlight) },
	{ CALL(GET_LIGHT_LIMIT,	get_light_limit,	READS) },
	{ CALL(SET_LIGHT_LIMIT,	set_light_limit,	ADJUSTS),	PADDING(backlight) },
	{ CALL(TIME_BACKLIGHT,	time_backlight,		ADJUSTS),	PADDING(timed_light) },
	{ CALL(WAKE_BACKLIGHT,	wake_backlight,		ADJUSTS),	PADDING(timed_light) },
	{ CALL(GET_COLOR,	get_color,		READS) },
	{ CALL(SET_COLOR,	set_color,		ADJUSTS),	PADDING(color) },
	{ CALL(COVER,		cover,			OTHER),		PADDING(cover) },
	{ CALL(COVER_NAMED,	cover_named,		OTHER),		PADDING(named_cover) },
	{ CALL(UNCOVER,		uncover,		OTHER) },
	{ CALL(DISMISS,		dismiss,		ADJUSTS) },
	{ CALL(DISMISS_NAMED,	dismiss_named,		ADJUSTS) },
	{ CALL(DISMISS_VISIBLE,	dismiss_visible,	ADJUSTS) },
	{ CALL(GET_COVERS,	get_covers,		READS) },
	{ CALL(GET_VIEW,	get_view,		READS) },
	{ CALL(GET_GLASS,	get_glass,		READS) },
	{ CALL(GET_CONTRAST,	get_contrast,		READS) },
	{ CALL(SET_CONTRAST,	set_contrast,		OTHER),		PADDING(contrast) },
	{ CALL(READ_RAM,	read_ram,		READS),		PADDING(ram) },
	{ CALL(SELF_TEST,	self_test,		OTHER) },
	{ CALL(REINIT,		reinit,			OTHER) },
	{ CALL(TAKE_OVER,	take_over,		ADJUSTS) },
};

static const struct call *find_call(unsigned int cmd)
{
	const struct call *call;

	for (call = calls; call < calls + ARRAY_SIZE(calls); call++) {
		if (call->cmd == cmd)
			return call;
	}

	return NULL;
}

/* Returns 0 if the file may make this call, -ENOTTY if there is no such call, or -EBADF. */
int lcd1602_call_check(const struct lcd1602_client *client, unsigned int cmd)
{
	const struct call *call = find_call(cmd);

	if (!call)
		return -ENOTTY;

	return call->effect == READS || (client->flags & LCD1602_OPEN_WRITE) ? 0 : -EBADF;
}

/**
 * lcd1602_call_run() - carry out an ioctl
 * @client: the file
 * @cmd: a call that lcd1602_call_check() has allowed
 * @arg: a copy of the call's input, or zeroes if it has none. It receives the output.
 * @owner: the owner's part in the calls that need more than the display
 *
 * Return: 0 or a negative errno. A call that is refused changes nothing.
 */
int lcd1602_call_run(struct lcd1602_client *client, unsigned int cmd, void *arg,
		     const struct lcd1602_owner_calls *owner)
{
	struct lcd1602_display *display = client->display;
	const struct caller caller = { client, lcd1602_client_screen(client), display, owner };
	struct lcd1602_light_setting before = lcd1602_display_light(display), after;
	u32 serial = display->visible.serial;
	const struct call *call = find_call(cmd);
	int err;

	if (memchr_inv(arg + call->padding.offset, 0, call->padding.size))
		return -EINVAL;

	err = call->run(&caller, arg);
	if (err || call->effect == READS)
		return err;

	if (call->effect == DRAWS)
		lcd1602_client_drew(client);
	else if (call->effect == ADJUSTS)
		lcd1602_client_changed(client);

	after = lcd1602_display_light(display);
	client->changed_view |= serial != display->visible.serial ||
				before.brightness != after.brightness || before.rgb != after.rgb;

	return 0;
}
