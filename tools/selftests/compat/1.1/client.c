// SPDX-License-Identifier: GPL-2.0
/* A program of release 1.1. It makes each call that 1.0 lacked, and prints what it gets. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <lcd1602.h>

#define SHOW(call)		printf("%.*s %d\n", (int)strcspn(#call, "("), #call, call)
#define IOCTL(name, argument) \
	printf(#name " %d\n", ioctl(fd, LCD1602_IOC_##name, argument) ? -errno : 0)

static struct lcd1602_glyphs arrow = { .mask = 0x08, .rows = { [3] = { 4, 14, 31 } } };
static struct lcd1602_view view;

static void show_visible(int fd)
{
	char text[LCD1602_SCREEN_SIZE];
	int length = pread(fd, text, sizeof(text), 0);

	printf("[%.*s]\n", length - 1, text);
}

static int has_news(int fd)
{
	struct pollfd file = { .fd = fd, .events = POLLPRI };

	return poll(&file, 1, 1000);
}

static void cover_by_ioctl(int fd, int watcher)
{
	struct lcd1602_text text = { 0, 1, 6, LCD1602_TEXT_SCROLL, 9, .text = "scrolling" };
	struct lcd1602_cover cover = { 60000, 200, LCD1602_COVER_UNTIL_CLOSE };

	IOCTL(COVER, &cover);
	IOCTL(PUT_TEXT, &text);
	IOCTL(SET_GLYPHS, &arrow);
	IOCTL(DISMISS, 0);
	IOCTL(GET_VIEW, &view);
	SHOW(has_news(watcher));
	show_visible(watcher);
	IOCTL(UNCOVER, 0);
	show_visible(watcher);

	cover.priority = LCD1602_MAX_PRIORITY + 1;
	IOCTL(COVER, &cover);
}

static void make_ioctls(int fd)
{
	struct lcd1602_timed_light light = { 40, 60000 };
	struct lcd1602_contrast contrast = { 21 };
	struct lcd1602_color color = { 0xff8000 };
	struct lcd1602_info info;

	IOCTL(GET_INFO, &info);
	/* Later releases may add capabilities, and raise the version. */
	printf("info %d %#x %d %d %d\n", info.abi_version >= LCD1602_ABI_VERSION,
	       info.capabilities & 0x3f, info.bus, info.rom, info.controller);

	IOCTL(TIME_BACKLIGHT, &light);
	IOCTL(SET_COLOR, &color);
	IOCTL(SET_CONTRAST, &contrast);
	color.rgb = 0;
	contrast.contrast = 0;
	IOCTL(GET_COLOR, &color);
	IOCTL(GET_CONTRAST, &contrast);
	printf("color %#x, contrast %u\n", color.rgb, contrast.contrast);

	cover_by_ioctl(fd, open(LCD1602_DEFAULT_DEVICE, O_RDONLY));
}

static void call_library(void)
{
	unsigned int color = 0, contrast = 0;
	struct lcd1602 *lcd, *watcher;

	SHOW(lcd1602_open(&lcd, NULL, 0));
	SHOW(lcd1602_open(&watcher, NULL, LCD1602_OPEN_READ_ONLY));
	SHOW(lcd1602_time_backlight(lcd, 90, 60000));
	SHOW(lcd1602_set_color(lcd, 0x0080ff));
	SHOW(lcd1602_get_color(lcd, &color));
	SHOW(lcd1602_set_contrast(lcd, 50));
	SHOW(lcd1602_get_contrast(lcd, &contrast));
	printf("color %#x, contrast %u\n", color, contrast);

	SHOW(lcd1602_wait(watcher, 0));
	SHOW(lcd1602_cover(watcher, 0, 0, 0));
	SHOW(lcd1602_cover(lcd, 0, 1, 0));
	SHOW(lcd1602_set_glyphs(lcd, &arrow));
	SHOW(lcd1602_printf(lcd, 1, 0, 4, LCD1602_TEXT_SCROLL, "%s", "covered"));
	SHOW(lcd1602_wait(watcher, 1000));
	SHOW(lcd1602_get_view(watcher, &view));
	show_visible(lcd1602_fd(watcher));
	SHOW(lcd1602_uncover(lcd));

	/* A cover with a time outlives its file, until it is dismissed. */
	SHOW(lcd1602_cover(lcd, 60000, 0, 0));
	SHOW(lcd1602_put_text(lcd, 0, 0, 0, 0, "left", 4));
	SHOW(lcd1602_close(lcd));
	show_visible(lcd1602_fd(watcher));
	SHOW(lcd1602_open(&lcd, NULL, 0));
	SHOW(lcd1602_dismiss(lcd));
	SHOW(lcd1602_close(lcd));
}

int main(int argc, char **argv)
{
	if (argc == 2 && !strcmp(argv[1], "library"))
		call_library();
	else
		make_ioctls(open(LCD1602_DEFAULT_DEVICE, O_RDWR));
	printf("view %#x %#x %d\n", view.modes & 0xff, view.glyphs.mask, view.glyphs.rows[3][1]);

	return 0;
}
