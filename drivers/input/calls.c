// SPDX-License-Identifier: GPL-2.0
/*
 * The ioctls of uapi/lcd1602.h. Each works on a copy of its argument, and checks all of
 * that argument before it changes anything. A new ioctl needs a row in calls[] and a
 * case in run_getter() or run_setter().
 */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "calls.h"
#include "literal.h"

/**
 * enum effect - what a call changes. All but the first need a file that is open for writing.
 * @READS: nothing
 * @DRAWS: the picture on the file's screen
 * @ADJUSTS: the light or the covers. A new cover goes on waiting for its first text.
 * @OTHER: something that the call's own code or the display's owner follows up
 */
enum effect { READS, DRAWS, ADJUSTS, OTHER };

/* Where a call's argument has the padding that must be zero. */
#define PADDING(type) {							\
	.offset = offsetof(struct lcd1602_##type, padding),		\
	.size = sizeof(((struct lcd1602_##type *)NULL)->padding),	\
}

static const struct call {
	unsigned int cmd;
	u8 effect;
	struct {
		u8 offset;
		u8 size;
	} padding;
} calls[] = {
	{ LCD1602_IOC_PUT_TEXT,		DRAWS,		PADDING(text) },
	{ LCD1602_IOC_GET_INFO,		READS },
	{ LCD1602_IOC_GET_CURSOR,	READS },
	{ LCD1602_IOC_SET_CURSOR,	DRAWS,		PADDING(cursor) },
	{ LCD1602_IOC_GET_MODES,	READS },
	{ LCD1602_IOC_SET_MODES,	DRAWS },
	{ LCD1602_IOC_GET_GLYPHS,	READS },
	{ LCD1602_IOC_SET_GLYPHS,	DRAWS,		PADDING(glyphs) },
	{ LCD1602_IOC_RELEASE_GLYPHS,	DRAWS },
	{ LCD1602_IOC_SET_MARQUEE,	DRAWS,		PADDING(marquee) },
	{ LCD1602_IOC_CLEAR,		DRAWS },
	{ LCD1602_IOC_HOME,		DRAWS },
	{ LCD1602_IOC_GET_SHIFT,	READS },
	{ LCD1602_IOC_SET_SHIFT,	DRAWS },
	{ LCD1602_IOC_GET_BACKLIGHT,	READS },
	{ LCD1602_IOC_SET_BACKLIGHT,	ADJUSTS,	PADDING(backlight) },
	{ LCD1602_IOC_TIME_BACKLIGHT,	ADJUSTS,	PADDING(timed_light) },
	{ LCD1602_IOC_WAKE_BACKLIGHT,	ADJUSTS,	PADDING(timed_light) },
	{ LCD1602_IOC_GET_LIGHT_LIMIT,	READS },
	{ LCD1602_IOC_SET_LIGHT_LIMIT,	ADJUSTS,	PADDING(backlight) },
	{ LCD1602_IOC_GET_COLOR,	READS },
	{ LCD1602_IOC_SET_COLOR,	ADJUSTS,	PADDING(color) },
	{ LCD1602_IOC_COVER,		OTHER,		PADDING(cover) },
	{ LCD1602_IOC_COVER_NAMED,	OTHER,		PADDING(named_cover) },
	{ LCD1602_IOC_UNCOVER,		OTHER },
	{ LCD1602_IOC_DISMISS,		ADJUSTS },
	{ LCD1602_IOC_DISMISS_NAMED,	ADJUSTS },
	{ LCD1602_IOC_GET_COVERS,	READS },
	{ LCD1602_IOC_GET_VIEW,		READS },
	{ LCD1602_IOC_GET_GLASS,	READS },
	{ LCD1602_IOC_GET_CONTRAST,	READS },
	{ LCD1602_IOC_SET_CONTRAST,	OTHER,		PADDING(contrast) },
	{ LCD1602_IOC_READ_RAM,		READS,		PADDING(ram) },
	{ LCD1602_IOC_SELF_TEST,	OTHER },
	{ LCD1602_IOC_REINIT,		OTHER },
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

static void get_info(const struct lcd1602_display *display, const struct lcd1602_screen *screen,
		     struct lcd1602_info *info)
{
	const struct lcd1602_layout *layout = &screen->layout;
	unsigned int row;

	info->abi_version = LCD1602_ABI_VERSION;
	info->capabilities = display->capabilities;
	info->columns = layout->columns;
	info->rows = layout->rows;
	info->bus = display->bus;
	info->bus_width = layout->bus_width;
	info->rom = layout->rom;
	info->controller = display->controller;
	info->controller_count = layout->controllers;
	info->glyph_count = lcd1602_glyph_count(screen);
	info->glyph_height = lcd1602_glyph_height(screen);
	for (row = 0; row < layout->rows; row++)
		info->row_length[row] = lcd1602_layout_row_length(layout, row);
}

static void get_cursor(const struct lcd1602_screen *screen, struct lcd1602_cursor *cursor)
{
	cursor->row = screen->cursor.row;
	cursor->column = lcd1602_cursor_column(screen);
}

static int set_cursor(struct lcd1602_writer *writer, const struct lcd1602_cursor *cursor)
{
	const struct lcd1602_layout *layout = &writer->screen->layout;

	if (cursor->row >= layout->rows || cursor->column >= layout->columns)
		return -EINVAL;

	lcd1602_writer_move(writer, cursor->row, cursor->column);

	return 0;
}

static int set_modes(struct lcd1602_screen *screen, const struct lcd1602_modes *modes)
{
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

/* Copies out the glyphs that have any of these CGRAM slots. */
static void get_glyphs(const struct lcd1602_screen *screen, u8 slots, struct lcd1602_glyphs *glyphs)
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

static int set_glyphs(struct lcd1602_screen *screen, const struct lcd1602_glyphs *glyphs)
{
	unsigned int height = lcd1602_glyph_height(screen), i, row;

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

static int release_glyphs(struct lcd1602_screen *screen, const u32 *mask)
{
	unsigned int i;

	if (*mask >> lcd1602_glyph_count(screen))
		return -EINVAL;

	for (i = 0; i < LCD1602_MAX_GLYPHS; i++) {
		if (*mask & BIT(i))
			screen->user_slots &= ~lcd1602_glyph_slots(screen, i);
	}

	return 0;
}

static void get_view(const struct lcd1602_screen *screen, struct lcd1602_view *view)
{
	u8 slots = screen->user_slots;
	unsigned int i;

	/* A glyph that has been released keeps its dots for as long as a cell shows it. */
	for (i = 0; i < screen->layout.controllers * HD44780_CELLS; i++) {
		u32 code = screen->cells[i] - LCD1602_RAW_BASE, slot = code % HD44780_SLOTS;

		if (code < HD44780_CGRAM_CODES &&
		    memchr_inv(&screen->cgram[slot * HD44780_SLOT_SIZE], 0, HD44780_SLOT_SIZE))
			slots |= BIT(slot);
	}

	view->modes = screen->modes;
	get_glyphs(screen, slots, &view->glyphs);
}

static int set_shift(struct lcd1602_screen *screen, const struct lcd1602_shift *shift)
{
	int length = lcd1602_screen_line_length(screen);

	if ((shift->flags & ~LCD1602_SHIFT_ABSOLUTE) || shift->columns <= -length ||
	    shift->columns >= length)
		return -EINVAL;

	if (shift->flags & LCD1602_SHIFT_ABSOLUTE)
		screen->shift = 0;
	lcd1602_cells_shift(screen, shift->columns);

	return 0;
}

/* Sets the level of the file's screen or, with @limit, the panel's limit. */
static int set_level(struct lcd1602_client *client, const struct lcd1602_backlight *light,
		     bool limit)
{
	if (light->brightness > LCD1602_MAX_BRIGHTNESS)
		return -EINVAL;
	if (!(client->display->capabilities & LCD1602_CAP_BACKLIGHT))
		return -EOPNOTSUPP;

	if (limit)
		client->display->light_limit = light->brightness;
	else
		lcd1602_screen_set_brightness(lcd1602_client_screen(client), light->brightness);

	return 0;
}

static int set_timed_level(struct lcd1602_client *client, const struct lcd1602_timed_light *light,
			   bool wake)
{
	struct lcd1602_screen *screen = lcd1602_client_screen(client);
	u64 end_ms = client->display->ops->now_ms() + light->time_ms;

	if (light->brightness > LCD1602_MAX_BRIGHTNESS || !light->time_ms ||
	    light->time_ms > LCD1602_MAX_TIME_MS)
		return -EINVAL;
	if (!(client->display->capabilities & LCD1602_CAP_BACKLIGHT))
		return -EOPNOTSUPP;

	if (wake)
		lcd1602_screen_wake_light(screen, light->brightness, end_ms);
	else
		lcd1602_screen_time_light(screen, light->brightness, end_ms);

	return 0;
}

static int set_color(struct lcd1602_client *client, const struct lcd1602_color *color)
{
	if (color->rgb > LCD1602_WHITE)
		return -EINVAL;
	if (!(client->display->capabilities & LCD1602_CAP_COLOR))
		return -EOPNOTSUPP;

	lcd1602_client_screen(client)->light.color = color->rgb;

	return 0;
}

static int dismiss_named(struct lcd1602_display *display, const struct lcd1602_name *request)
{
	if (!request->name[0] || !lcd1602_name_is_valid(request->name))
		return -EINVAL;

	lcd1602_display_end_cover(display, lcd1602_stack_find(&display->stack, request->name));

	return 0;
}

static void get_covers(const struct lcd1602_display *display, struct lcd1602_covers *list)
{
	unsigned int i = display->stack.count;
	u64 now_ms = display->ops->now_ms();

	while (i--) {
		const struct lcd1602_cover_screen *cover = display->stack.covers[i];
		struct lcd1602_named_cover *entry = &list->covers[list->count];

		/* The next update will end it. */
		if (cover->end_ms && cover->end_ms <= now_ms)
			continue;

		entry->time_ms = cover->end_ms ? cover->end_ms - now_ms : 0;
		entry->priority = cover->priority;
		entry->flags = cover->flags;
		memcpy(entry->name, cover->name, sizeof(entry->name));
		list->count++;
	}
}

static int for_panel(const struct lcd1602_display *display, u32 capability)
{
	return display->capabilities & capability ? LCD1602_CALL_FOR_PANEL : -EOPNOTSUPP;
}

static int run_getter(struct lcd1602_client *client, unsigned int cmd, void *arg)
{
	const struct lcd1602_screen *screen = lcd1602_client_screen(client);
	struct lcd1602_display *display = client->display;

	switch (cmd) {
	case LCD1602_IOC_GET_INFO:
		get_info(display, screen, arg);
		return 0;
	case LCD1602_IOC_GET_CURSOR:
		get_cursor(screen, arg);
		return 0;
	case LCD1602_IOC_GET_MODES:
		*(struct lcd1602_modes *)arg =
			(struct lcd1602_modes) { LCD1602_ALL_MODES, screen->modes };
		return 0;
	case LCD1602_IOC_GET_GLYPHS:
		get_glyphs(screen, screen->user_slots, arg);
		return 0;
	case LCD1602_IOC_GET_SHIFT:
		*(struct lcd1602_shift *)arg =
			(struct lcd1602_shift) { screen->shift, LCD1602_SHIFT_ABSOLUTE };
		return 0;
	case LCD1602_IOC_GET_BACKLIGHT:
		((struct lcd1602_backlight *)arg)->brightness = screen->light.brightness;
		return 0;
	case LCD1602_IOC_GET_LIGHT_LIMIT:
		((struct lcd1602_backlight *)arg)->brightness = display->light_limit;
		return 0;
	case LCD1602_IOC_GET_COLOR:
		((struct lcd1602_color *)arg)->rgb = screen->light.color;
		return 0;
	case LCD1602_IOC_GET_COVERS:
		get_covers(display, arg);
		return 0;
	case LCD1602_IOC_GET_VIEW:
		get_view(lcd1602_stack_top(&display->stack), arg);
		return 0;
	case LCD1602_IOC_GET_CONTRAST:
		return for_panel(display, LCD1602_CAP_CONTRAST);
	case LCD1602_IOC_READ_RAM:
		if (((struct lcd1602_ram *)arg)->controller >= screen->layout.controllers)
			return -EINVAL;
		return for_panel(display, LCD1602_CAP_READ);
	case LCD1602_IOC_GET_GLASS:
	default:
		return LCD1602_CALL_FOR_PANEL;
	}
}

static int run_setter(struct lcd1602_client *client, unsigned int cmd, const void *arg)
{
	struct lcd1602_writer *writer = &client->parser.writer;
	struct lcd1602_display *display = client->display;
	struct lcd1602_screen *screen = writer->screen;

	switch (cmd) {
	case LCD1602_IOC_PUT_TEXT:
		return lcd1602_literal_put(screen, arg);
	case LCD1602_IOC_SET_MARQUEE:
		return lcd1602_literal_marquee(screen, arg);
	case LCD1602_IOC_SET_CURSOR:
		return set_cursor(writer, arg);
	case LCD1602_IOC_SET_MODES:
		return set_modes(screen, arg);
	case LCD1602_IOC_SET_GLYPHS:
		return set_glyphs(screen, arg);
	case LCD1602_IOC_RELEASE_GLYPHS:
		return release_glyphs(screen, arg);
	case LCD1602_IOC_CLEAR:
		lcd1602_writer_clear(writer);
		return 0;
	case LCD1602_IOC_HOME:
		lcd1602_screen_home(screen);
		lcd1602_writer_placed(writer);
		return 0;
	case LCD1602_IOC_SET_SHIFT:
		return set_shift(screen, arg);
	case LCD1602_IOC_SET_BACKLIGHT:
	case LCD1602_IOC_SET_LIGHT_LIMIT:
		return set_level(client, arg, cmd == LCD1602_IOC_SET_LIGHT_LIMIT);
	case LCD1602_IOC_TIME_BACKLIGHT:
	case LCD1602_IOC_WAKE_BACKLIGHT:
		return set_timed_level(client, arg, cmd == LCD1602_IOC_WAKE_BACKLIGHT);
	case LCD1602_IOC_SET_COLOR:
		return set_color(client, arg);
	case LCD1602_IOC_COVER:
		return lcd1602_client_cover(client, arg);
	case LCD1602_IOC_COVER_NAMED:
		return lcd1602_client_cover_named(client, arg);
	case LCD1602_IOC_UNCOVER:
		lcd1602_client_uncover(client, false);
		return 0;
	case LCD1602_IOC_DISMISS:
		lcd1602_display_end_covers(display, 0, LCD1602_COVER_CLOSED);
		return 0;
	case LCD1602_IOC_DISMISS_NAMED:
		return dismiss_named(display, arg);
	case LCD1602_IOC_SET_CONTRAST:
		if (((const struct lcd1602_contrast *)arg)->contrast > LCD1602_MAX_CONTRAST)
			return -EINVAL;
		return for_panel(display, LCD1602_CAP_CONTRAST);
	case LCD1602_IOC_SELF_TEST:
		return for_panel(display, LCD1602_CAP_SELF_TEST);
	case LCD1602_IOC_REINIT:
	default:
		return LCD1602_CALL_FOR_PANEL;
	}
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
 *
 * Return: 0, %LCD1602_CALL_FOR_PANEL, or a negative errno with nothing changed.
 */
int lcd1602_call_run(struct lcd1602_client *client, unsigned int cmd, void *arg)
{
	struct lcd1602_display *display = client->display;
	const struct lcd1602_screen *top = lcd1602_stack_top(&display->stack);
	struct lcd1602_light_setting before = lcd1602_display_light(display), after;
	const struct call *call = find_call(cmd);
	int ret;

	if (memchr_inv(arg + call->padding.offset, 0, call->padding.size))
		return -EINVAL;
	if (call->effect == READS)
		return run_getter(client, cmd, arg);

	ret = run_setter(client, cmd, arg);
	if (ret)
		return ret;

	if (call->effect == DRAWS)
		lcd1602_client_drew(client);
	else if (call->effect == ADJUSTS)
		lcd1602_client_changed(client);

	after = lcd1602_display_light(display);
	client->changed_view |= top != lcd1602_stack_top(&display->stack) ||
				before.brightness != after.brightness || before.rgb != after.rgb;

	return 0;
}
