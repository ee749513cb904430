// SPDX-License-Identifier: MIT
/* The panels that are drawn on, and their lights. */
#include <errno.h>
#include <string.h>
#include <sys/ioctl.h>

#include "models.h"

struct outcome outcome;
bool has_reached_panel;

static struct target *targets;

struct target *target_open(const char *path)
{
	struct target *target;
	struct lcd1602 *lcd;
	int result;

	for (target = targets; target; target = target->next)
		if (!strcmp(target->path, path))
			return target;

	result = lcd1602_open(&lcd, path, LCD1602_OPEN_NO_WAIT);
	if (result) {
		errno = -result;
		return NULL;
	}
	target = NEW(struct target);
	target->lcd = lcd;
	lcd1602_get_info(lcd, &target->info);
	target->path = format_string("%s", path);
	target->last_level = LCD1602_MAX_BRIGHTNESS;
	target->next = targets;
	targets = target;
	return target;
}

bool target_call(struct target *target, unsigned long number, void *argument)
{
	if (target->lcd) {
		if (!ioctl(lcd1602_fd(target->lcd), number, argument))
			return true;
		if (errno != ENODEV)
			return false;
		lcd1602_close(target->lcd);
	}
	if (lcd1602_open(&target->lcd, target->path, LCD1602_OPEN_NO_WAIT)) {
		outcome.is_panel_gone = true;
		return false;
	}
	return !ioctl(lcd1602_fd(target->lcd), number, argument);
}

void targets_sync(void)
{
	for (const struct target *target = targets; target; target = target->next)
		if (target->lcd)
			lcd1602_sync(target->lcd);
}

void light_dim(struct target *target, unsigned int level)
{
	if (target->info.capabilities & LCD1602_CAP_BACKLIGHT)
		target_call(target, LCD1602_IOC_SET_BACKLIGHT,
			    &(struct lcd1602_backlight){ .brightness = level });
}

/* A light that the user has dimmed comes back on at that level. */
void light_switch(struct target *target, bool on)
{
	struct lcd1602_backlight light = {};

	target_call(target, LCD1602_IOC_GET_BACKLIGHT, &light);
	if (light.brightness)
		target->last_level = light.brightness;
	if (on == !light.brightness)
		light_dim(target, on ? target->last_level : 0);
}

/* Black switches the light off, and keeps the last colour. */
void light_tint(struct target *target, unsigned int rgb)
{
	if (rgb && (target->info.capabilities & LCD1602_CAP_COLOR))
		target_call(target, LCD1602_IOC_SET_COLOR, &(struct lcd1602_color){ .rgb = rgb });
	light_switch(target, rgb);
}
