// SPDX-License-Identifier: MIT
/* The handle, and one function for each of the driver's calls. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "handle.h"

static int call(struct lcd1602 *lcd, unsigned long request, const void *argument)
{
	return ioctl(lcd->fd, request, argument) < 0 ? -errno : 0;
}

int lcd1602_open(struct lcd1602 **lcd, const char *path, unsigned int flags)
{
	int mode = O_CLOEXEC | O_NOCTTY;
	struct lcd1602 *handle;
	int ret;

	*lcd = NULL;
	if (flags & ~(LCD1602_OPEN_READ_ONLY | LCD1602_OPEN_NO_WAIT))
		return -EINVAL;
	mode |= flags & LCD1602_OPEN_READ_ONLY ? O_RDONLY : O_RDWR;

	handle = calloc(1, sizeof(*handle));
	if (!handle)
		return -ENOMEM;

	handle->fd = open(path ? path : LCD1602_DEFAULT_DEVICE, mode);
	if (handle->fd < 0) {
		ret = -errno;
		free(handle);
		return ret;
	}

	ret = call(handle, LCD1602_IOC_GET_INFO, &handle->info);
	/* In the open, beside O_NOCTTY, this flag would ask for a serial port. */
	if (!ret && (flags & LCD1602_OPEN_NO_WAIT) && fcntl(handle->fd, F_SETFL, O_NONBLOCK))
		ret = -errno;
	if (ret) {
		lcd1602_close(handle);
		/* Some drivers answer an ioctl that is not theirs with EINVAL. */
		return ret == -EINVAL ? -ENOTTY : ret;
	}

	*lcd = handle;
	return 0;
}

int lcd1602_close(struct lcd1602 *lcd)
{
	int ret;

	if (!lcd)
		return 0;
	ret = close(lcd->fd) ? -errno : 0;
	free(lcd);
	return ret;
}

int lcd1602_sync(struct lcd1602 *lcd)
{
	return fsync(lcd->fd) ? -errno : 0;
}

int lcd1602_fd(const struct lcd1602 *lcd)
{
	return lcd->fd;
}

int lcd1602_get_info(const struct lcd1602 *lcd, struct lcd1602_info *info)
{
	*info = lcd->info;
	return 0;
}

int lcd1602_put_text(struct lcd1602 *lcd, unsigned int row, unsigned int column,
		     unsigned int width, unsigned int flags, const char *text, size_t length)
{
	struct lcd1602_text request = {
		.row = row,
		.column = column,
		.width = width,
		.flags = flags,
		/* This is many rows' worth, so the driver cuts the text well before. */
		.length = length < LCD1602_MAX_TEXT ? length : LCD1602_MAX_TEXT,
	};

	if (length > request.length && (flags & LCD1602_TEXT_SCROLL))
		return -EINVAL;
	if (length)
		memcpy(request.text, text, request.length);
	return call(lcd, LCD1602_IOC_PUT_TEXT, &request);
}

int lcd1602_printf(struct lcd1602 *lcd, unsigned int row, unsigned int column,
		   unsigned int width, unsigned int flags, const char *format, ...)
{
	char text[LCD1602_MAX_TEXT + 1];
	va_list arguments;
	int length;

	va_start(arguments, format);
	length = vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	if (length < 0)
		return -errno;
	return lcd1602_put_text(lcd, row, column, width, flags, text, length);
}

int lcd1602_set_marquee(struct lcd1602 *lcd, unsigned int row, unsigned int step_ms,
			unsigned int flags, const char *text, size_t length)
{
	struct lcd1602_marquee request = {
		.row = row,
		.step_ms = step_ms,
		.flags = flags,
		.length = length,
	};

	if (length > sizeof(request.text))
		return -EINVAL;
	if (length)
		memcpy(request.text, text, length);
	return call(lcd, LCD1602_IOC_SET_MARQUEE, &request);
}

int lcd1602_get_text(struct lcd1602 *lcd, char *text, size_t size)
{
	ssize_t length = pread(lcd->fd, text, size, 0);

	if (length < 0)
		return -errno;
	if ((size_t)length == size)
		return -ERANGE;
	text[length] = '\0';
	return length;
}

int lcd1602_clear(struct lcd1602 *lcd)
{
	return call(lcd, LCD1602_IOC_CLEAR, NULL);
}

int lcd1602_home(struct lcd1602 *lcd)
{
	return call(lcd, LCD1602_IOC_HOME, NULL);
}

int lcd1602_get_cursor(struct lcd1602 *lcd, unsigned int *row, unsigned int *column)
{
	struct lcd1602_cursor cursor = {};
	int ret = call(lcd, LCD1602_IOC_GET_CURSOR, &cursor);

	*row = cursor.row;
	*column = cursor.column;
	return ret;
}

int lcd1602_set_cursor(struct lcd1602 *lcd, unsigned int row, unsigned int column)
{
	struct lcd1602_cursor cursor = { .row = row, .column = column };

	return call(lcd, LCD1602_IOC_SET_CURSOR, &cursor);
}

int lcd1602_get_modes(struct lcd1602 *lcd, unsigned int *modes)
{
	struct lcd1602_modes answer = {};
	int ret = call(lcd, LCD1602_IOC_GET_MODES, &answer);

	*modes = answer.modes;
	return ret;
}

int lcd1602_set_modes(struct lcd1602 *lcd, unsigned int mask, unsigned int modes)
{
	struct lcd1602_modes request = { .mask = mask, .modes = modes };

	return call(lcd, LCD1602_IOC_SET_MODES, &request);
}

int lcd1602_get_shift(struct lcd1602 *lcd, int *columns)
{
	struct lcd1602_shift shift = {};
	int ret = call(lcd, LCD1602_IOC_GET_SHIFT, &shift);

	*columns = shift.columns;
	return ret;
}

int lcd1602_set_shift(struct lcd1602 *lcd, int columns, unsigned int flags)
{
	struct lcd1602_shift shift = { .columns = columns, .flags = flags };

	return call(lcd, LCD1602_IOC_SET_SHIFT, &shift);
}

int lcd1602_get_backlight(struct lcd1602 *lcd, unsigned int *brightness)
{
	struct lcd1602_backlight backlight = {};
	int ret = call(lcd, LCD1602_IOC_GET_BACKLIGHT, &backlight);

	*brightness = backlight.brightness;
	return ret;
}

int lcd1602_set_backlight(struct lcd1602 *lcd, unsigned int brightness)
{
	struct lcd1602_backlight backlight = { .brightness = brightness };

	return call(lcd, LCD1602_IOC_SET_BACKLIGHT, &backlight);
}

int lcd1602_time_backlight(struct lcd1602 *lcd, unsigned int brightness, unsigned int time_ms)
{
	struct lcd1602_timed_light light = { .brightness = brightness, .time_ms = time_ms };

	return call(lcd, LCD1602_IOC_TIME_BACKLIGHT, &light);
}

int lcd1602_get_color(struct lcd1602 *lcd, unsigned int *rgb)
{
	struct lcd1602_color color = {};
	int ret = call(lcd, LCD1602_IOC_GET_COLOR, &color);

	*rgb = color.rgb;
	return ret;
}

int lcd1602_set_color(struct lcd1602 *lcd, unsigned int rgb)
{
	struct lcd1602_color color = { .rgb = rgb };

	return call(lcd, LCD1602_IOC_SET_COLOR, &color);
}

int lcd1602_get_contrast(struct lcd1602 *lcd, unsigned int *contrast)
{
	struct lcd1602_contrast answer = {};
	int ret = call(lcd, LCD1602_IOC_GET_CONTRAST, &answer);

	*contrast = answer.contrast;
	return ret;
}

int lcd1602_set_contrast(struct lcd1602 *lcd, unsigned int contrast)
{
	struct lcd1602_contrast request = { .contrast = contrast };

	return call(lcd, LCD1602_IOC_SET_CONTRAST, &request);
}

int lcd1602_cover(struct lcd1602 *lcd, unsigned int time_ms, unsigned int priority,
		  unsigned int flags)
{
	struct lcd1602_cover cover = { .time_ms = time_ms, .priority = priority, .flags = flags };

	return call(lcd, LCD1602_IOC_COVER, &cover);
}

int lcd1602_uncover(struct lcd1602 *lcd)
{
	return call(lcd, LCD1602_IOC_UNCOVER, NULL);
}

int lcd1602_dismiss(struct lcd1602 *lcd)
{
	return call(lcd, LCD1602_IOC_DISMISS, NULL);
}

int lcd1602_get_view(struct lcd1602 *lcd, struct lcd1602_view *view)
{
	*view = (struct lcd1602_view){};
	return call(lcd, LCD1602_IOC_GET_VIEW, view);
}

int lcd1602_wait(struct lcd1602 *lcd, int timeout_ms)
{
	struct pollfd change = { .fd = lcd->fd, .events = POLLPRI };
	int ready = poll(&change, 1, timeout_ms);

	if (ready < 0)
		return -errno;
	return change.revents & POLLHUP ? -ENODEV : ready;
}

int lcd1602_get_glyphs(struct lcd1602 *lcd, struct lcd1602_glyphs *glyphs)
{
	*glyphs = (struct lcd1602_glyphs){};
	return call(lcd, LCD1602_IOC_GET_GLYPHS, glyphs);
}

int lcd1602_set_glyphs(struct lcd1602 *lcd, const struct lcd1602_glyphs *glyphs)
{
	return call(lcd, LCD1602_IOC_SET_GLYPHS, glyphs);
}

int lcd1602_release_glyphs(struct lcd1602 *lcd, unsigned int mask)
{
	__u32 request = mask;

	return call(lcd, LCD1602_IOC_RELEASE_GLYPHS, &request);
}

int lcd1602_read_ram(struct lcd1602 *lcd, unsigned int controller, struct lcd1602_ram *ram)
{
	*ram = (struct lcd1602_ram){ .controller = controller };
	return call(lcd, LCD1602_IOC_READ_RAM, ram);
}

int lcd1602_self_test(struct lcd1602 *lcd, struct lcd1602_self_test *result)
{
	*result = (struct lcd1602_self_test){};
	return call(lcd, LCD1602_IOC_SELF_TEST, result);
}

int lcd1602_reinit(struct lcd1602 *lcd)
{
	return call(lcd, LCD1602_IOC_REINIT, NULL);
}
