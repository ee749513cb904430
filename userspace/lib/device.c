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
#include <sys/stat.h>
#include <unistd.h>

#include "handle.h"

static int do_ioctl(struct lcd1602 *lcd, unsigned long request, const void *argument)
{
	return ioctl(lcd->fd, request, argument) < 0 ? -errno : 0;
}

/*
 * lcd1602-emulator offers its panel as a regular file, and names it in $LCD1602_DEVICE.
 * A real panel in that variable is not followed: programs count on a null path
 * meaning the first one.
 */
static const char *default_path(void)
{
	const char *path = secure_getenv("LCD1602_DEVICE");
	struct stat status;

	if (path && !stat(path, &status) && S_ISREG(status.st_mode))
		return path;
	return LCD1602_DEFAULT_DEVICE;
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

	handle->fd = open(path ? path : default_path(), mode);
	if (handle->fd < 0) {
		ret = -errno;
		free(handle);
		return ret;
	}

	ret = do_ioctl(handle, LCD1602_IOC_GET_INFO, &handle->info);
	/* Set only now: the driver takes an open() with O_NOCTTY | O_NONBLOCK for a serial port. */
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

static int send_text(struct lcd1602 *lcd, struct lcd1602_text *request, const char *text,
		     size_t length)
{
	/* No row is nearly this long, so only scrolling text would miss the rest. */
	request->length = length < LCD1602_MAX_TEXT ? length : LCD1602_MAX_TEXT;
	if (length > request->length && (request->flags & LCD1602_TEXT_SCROLL))
		return -EINVAL;
	if (length)
		memcpy(request->text, text, request->length);
	return do_ioctl(lcd, LCD1602_IOC_PUT_TEXT, request);
}

int lcd1602_put_text(struct lcd1602 *lcd, unsigned int row, unsigned int column,
		     unsigned int width, unsigned int flags, const char *text, size_t length)
{
	struct lcd1602_text request = {
		.row = row,
		.column = column,
		.width = width,
		.flags = flags,
	};

	return send_text(lcd, &request, text, length);
}

int lcd1602_scroll_text(struct lcd1602 *lcd, unsigned int row, unsigned int column,
			unsigned int width, unsigned int step_ms, unsigned int flags,
			const char *text, size_t length)
{
	struct lcd1602_text request = {
		.row = row,
		.column = column,
		.width = width,
		.flags = flags | LCD1602_TEXT_SCROLL,
		.step_ms = step_ms,
	};

	return send_text(lcd, &request, text, length);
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
	return do_ioctl(lcd, LCD1602_IOC_SET_MARQUEE, &request);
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
	return do_ioctl(lcd, LCD1602_IOC_CLEAR, NULL);
}

int lcd1602_home(struct lcd1602 *lcd)
{
	return do_ioctl(lcd, LCD1602_IOC_HOME, NULL);
}

int lcd1602_get_cursor(struct lcd1602 *lcd, unsigned int *row, unsigned int *column)
{
	struct lcd1602_cursor cursor = {};
	int ret = do_ioctl(lcd, LCD1602_IOC_GET_CURSOR, &cursor);

	*row = cursor.row;
	*column = cursor.column;
	return ret;
}

int lcd1602_set_cursor(struct lcd1602 *lcd, unsigned int row, unsigned int column)
{
	struct lcd1602_cursor cursor = { .row = row, .column = column };

	return do_ioctl(lcd, LCD1602_IOC_SET_CURSOR, &cursor);
}

int lcd1602_get_modes(struct lcd1602 *lcd, unsigned int *modes)
{
	struct lcd1602_modes answer = {};
	int ret = do_ioctl(lcd, LCD1602_IOC_GET_MODES, &answer);

	*modes = answer.modes;
	return ret;
}

int lcd1602_set_modes(struct lcd1602 *lcd, unsigned int mask, unsigned int modes)
{
	struct lcd1602_modes request = { .mask = mask, .modes = modes };

	return do_ioctl(lcd, LCD1602_IOC_SET_MODES, &request);
}

int lcd1602_get_shift(struct lcd1602 *lcd, int *columns)
{
	struct lcd1602_shift shift = {};
	int ret = do_ioctl(lcd, LCD1602_IOC_GET_SHIFT, &shift);

	*columns = shift.columns;
	return ret;
}

int lcd1602_set_shift(struct lcd1602 *lcd, int columns, unsigned int flags)
{
	struct lcd1602_shift shift = { .columns = columns, .flags = flags };

	return do_ioctl(lcd, LCD1602_IOC_SET_SHIFT, &shift);
}

int lcd1602_get_backlight(struct lcd1602 *lcd, unsigned int *brightness)
{
	struct lcd1602_backlight backlight = {};
	int ret = do_ioctl(lcd, LCD1602_IOC_GET_BACKLIGHT, &backlight);

	*brightness = backlight.brightness;
	return ret;
}

int lcd1602_set_backlight(struct lcd1602 *lcd, unsigned int brightness)
{
	struct lcd1602_backlight backlight = { .brightness = brightness };

	return do_ioctl(lcd, LCD1602_IOC_SET_BACKLIGHT, &backlight);
}

int lcd1602_time_backlight(struct lcd1602 *lcd, unsigned int brightness, unsigned int time_ms)
{
	struct lcd1602_timed_light light = { .brightness = brightness, .time_ms = time_ms };

	return do_ioctl(lcd, LCD1602_IOC_TIME_BACKLIGHT, &light);
}

int lcd1602_wake_backlight(struct lcd1602 *lcd, unsigned int brightness, unsigned int time_ms)
{
	struct lcd1602_timed_light light = { .brightness = brightness, .time_ms = time_ms };

	return do_ioctl(lcd, LCD1602_IOC_WAKE_BACKLIGHT, &light);
}

int lcd1602_wake_for_key(struct lcd1602 *lcd, unsigned int time_ms)
{
	struct lcd1602_timed_light light = { .time_ms = time_ms, .flags = LCD1602_WAKE_FOR_KEY };

	return do_ioctl(lcd, LCD1602_IOC_WAKE_BACKLIGHT, &light);
}

int lcd1602_get_light_limit(struct lcd1602 *lcd, unsigned int *limit)
{
	struct lcd1602_backlight answer = {};
	int ret = do_ioctl(lcd, LCD1602_IOC_GET_LIGHT_LIMIT, &answer);

	*limit = answer.brightness;
	return ret;
}

int lcd1602_set_light_limit(struct lcd1602 *lcd, unsigned int limit)
{
	struct lcd1602_backlight request = { .brightness = limit };

	return do_ioctl(lcd, LCD1602_IOC_SET_LIGHT_LIMIT, &request);
}

int lcd1602_get_color(struct lcd1602 *lcd, unsigned int *rgb)
{
	struct lcd1602_color color = {};
	int ret = do_ioctl(lcd, LCD1602_IOC_GET_COLOR, &color);

	*rgb = color.rgb;
	return ret;
}

int lcd1602_set_color(struct lcd1602 *lcd, unsigned int rgb)
{
	struct lcd1602_color color = { .rgb = rgb };

	return do_ioctl(lcd, LCD1602_IOC_SET_COLOR, &color);
}

int lcd1602_get_contrast(struct lcd1602 *lcd, unsigned int *contrast)
{
	struct lcd1602_contrast answer = {};
	int ret = do_ioctl(lcd, LCD1602_IOC_GET_CONTRAST, &answer);

	*contrast = answer.contrast;
	return ret;
}

int lcd1602_set_contrast(struct lcd1602 *lcd, unsigned int contrast)
{
	struct lcd1602_contrast request = { .contrast = contrast };

	return do_ioctl(lcd, LCD1602_IOC_SET_CONTRAST, &request);
}

int lcd1602_cover(struct lcd1602 *lcd, unsigned int time_ms, unsigned int priority,
		  unsigned int flags)
{
	struct lcd1602_cover cover = { .time_ms = time_ms, .priority = priority, .flags = flags };

	return do_ioctl(lcd, LCD1602_IOC_COVER, &cover);
}

/* @to is full of NULs, and stays so for a null name. */
static int copy_name(char to[LCD1602_NAME_SIZE], const char *name)
{
	size_t length = name ? strlen(name) : 0;

	if (length >= LCD1602_NAME_SIZE)
		return -EINVAL;
	if (length)
		memcpy(to, name, length + 1);
	return 0;
}

int lcd1602_cover_named(struct lcd1602 *lcd, const char *name, unsigned int time_ms,
			unsigned int priority, unsigned int flags)
{
	struct lcd1602_named_cover cover = {
		.time_ms = time_ms,
		.priority = priority,
		.flags = flags,
	};

	return copy_name(cover.name, name) ?: do_ioctl(lcd, LCD1602_IOC_COVER_NAMED, &cover);
}

int lcd1602_uncover(struct lcd1602 *lcd)
{
	return do_ioctl(lcd, LCD1602_IOC_UNCOVER, NULL);
}

int lcd1602_dismiss(struct lcd1602 *lcd)
{
	return do_ioctl(lcd, LCD1602_IOC_DISMISS, NULL);
}

int lcd1602_dismiss_named(struct lcd1602 *lcd, const char *name)
{
	struct lcd1602_name request = {};

	return copy_name(request.name, name) ?: do_ioctl(lcd, LCD1602_IOC_DISMISS_NAMED, &request);
}

int lcd1602_dismiss_visible(struct lcd1602 *lcd, unsigned int serial)
{
	__u32 request = serial;

	return do_ioctl(lcd, LCD1602_IOC_DISMISS_VISIBLE, &request);
}

int lcd1602_get_covers(struct lcd1602 *lcd, struct lcd1602_covers *covers)
{
	*covers = (struct lcd1602_covers){};
	return do_ioctl(lcd, LCD1602_IOC_GET_COVERS, covers);
}

int lcd1602_get_glass(struct lcd1602 *lcd, struct lcd1602_glass *glass)
{
	*glass = (struct lcd1602_glass){};
	return do_ioctl(lcd, LCD1602_IOC_GET_GLASS, glass);
}

int lcd1602_get_view(struct lcd1602 *lcd, struct lcd1602_view *view)
{
	*view = (struct lcd1602_view){};
	return do_ioctl(lcd, LCD1602_IOC_GET_VIEW, view);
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
	return do_ioctl(lcd, LCD1602_IOC_GET_GLYPHS, glyphs);
}

int lcd1602_set_glyphs(struct lcd1602 *lcd, const struct lcd1602_glyphs *glyphs)
{
	return do_ioctl(lcd, LCD1602_IOC_SET_GLYPHS, glyphs);
}

int lcd1602_release_glyphs(struct lcd1602 *lcd, unsigned int mask)
{
	__u32 request = mask;

	return do_ioctl(lcd, LCD1602_IOC_RELEASE_GLYPHS, &request);
}

int lcd1602_read_ram(struct lcd1602 *lcd, unsigned int controller, struct lcd1602_ram *ram)
{
	*ram = (struct lcd1602_ram){ .controller = controller };
	return do_ioctl(lcd, LCD1602_IOC_READ_RAM, ram);
}

int lcd1602_self_test(struct lcd1602 *lcd, struct lcd1602_self_test *result)
{
	*result = (struct lcd1602_self_test){};
	return do_ioctl(lcd, LCD1602_IOC_SELF_TEST, result);
}

int lcd1602_reinit(struct lcd1602 *lcd)
{
	return do_ioctl(lcd, LCD1602_IOC_REINIT, NULL);
}
