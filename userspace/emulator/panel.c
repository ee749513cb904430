// SPDX-License-Identifier: GPL-2.0
/* The display's owner. Where the driver's worker sends a frame to the bus, this one keeps it. */
#include <errno.h>
#include <time.h>

#include "emulator.h"

static struct lcd1602_display display;
static struct lcd1602_frame frame;
static struct lcd1602_light_setting light;
/* When the display wants its next update, and its count of changes at the last. */
static u64 due_ms;
static u32 shown_changes;

u64 now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	/* To the core, a time of 0 means "none". */
	return now.tv_sec * 1000ULL + now.tv_nsec / 1000000 + 1;
}

static void schedule_update(struct lcd1602_display *owned, unsigned int delay_ms)
{
	due_ms = now_ms() + delay_ms;
}

static struct lcd1602_cover_screen *alloc_cover(struct lcd1602_display *owned)
{
	return malloc(sizeof(struct lcd1602_cover_screen));
}

static void free_cover(struct lcd1602_cover_screen *cover)
{
	free(cover);
}

static const struct lcd1602_display_ops display_ops = {
	.now_ms = now_ms,
	.schedule = schedule_update,
	.alloc_cover = alloc_cover,
	.free_cover = free_cover,
};

struct lcd1602_display *panel_start(const struct panel_config *config)
{
	lcd1602_display_init(&display, &config->layout, &display_ops);
	display.bus = LCD1602_BUS_VIRTUAL;
	display.controller = LCD1602_CONTROLLER_HD44780;
	display.capabilities = config->capabilities;
	display.overflow = config->overflow;
	panel_update();

	return &display;
}

/* Renders the next frame if it is due. Returns whether there is a new one. */
bool panel_update(void)
{
	struct lcd1602_update update;

	if (due_ms > now_ms())
		return false;

	due_ms = NEVER;
	if (!lcd1602_display_update(&display, &update))
		return false;

	lcd1602_frame_render(&frame, update.screen);
	light = update.light;
	shown_changes = update.changes;

	return true;
}

u64 panel_next_update(void)
{
	return due_ms;
}

/* Whether the frame includes every change so far. */
bool panel_is_current(void)
{
	return shown_changes == display.changes;
}

static int get_glass(struct lcd1602_display *owned, struct lcd1602_glass *glass)
{
	panel_get_glass(glass);

	return 0;
}

/* There is no controller that could have lost its state. */
static int reinit(struct lcd1602_display *owned)
{
	return 0;
}

/* The emulator's one panel is never removed. */
static int take_over(struct lcd1602_display *owned, int fd)
{
	return -EINVAL;
}

int panel_call(struct lcd1602_client *client, unsigned int command, void *argument)
{
	static const struct lcd1602_owner_calls calls = {
		.get_glass = get_glass,
		.reinit = reinit,
		.take_over = take_over,
	};

	return lcd1602_call_run(client, command, argument, &calls);
}

void panel_get_info(struct lcd1602_info *info)
{
	struct lcd1602_client client;

	memset(info, 0, sizeof(*info));
	lcd1602_client_open(&client, &display, 0);
	panel_call(&client, LCD1602_IOC_GET_INFO, info);
	lcd1602_client_release(&client);
}

void panel_get_glass(struct lcd1602_glass *glass)
{
	memset(glass, 0, sizeof(*glass));
	lcd1602_frame_glass(&frame, &display.stack.page.layout, glass);
	glass->brightness = light.brightness;
	glass->rgb = light.rgb;
}

/* Shows whatever is still held back, for the last picture. */
void panel_stop(void)
{
	lcd1602_display_end_hold(&display);
	panel_update();
	lcd1602_display_destroy(&display);
}
