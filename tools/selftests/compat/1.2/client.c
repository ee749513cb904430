// SPDX-License-Identifier: GPL-2.0
/* A program of release 1.2. It makes each call that 1.1 lacked, and prints what it gets. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <lcd1602.h>

#define SHOW(call)		printf("%.*s %d\n", (int)strcspn(#call, "("), #call, call)
#define IOCTL(name, argument) \
	printf(#name " %d\n", ioctl(fd, LCD1602_IOC_##name, argument) ? -errno : 0)

static struct lcd1602_covers covers;
static struct lcd1602_glass glass;

static void show_covers(void)
{
	for (unsigned int i = 0; i < covers.count; i++) {
		const struct lcd1602_named_cover *cover = &covers.covers[i];

		printf("cover '%s': priority %u, flags %#x, %u minutes\n", cover->name,
		       cover->priority, cover->flags, (cover->time_ms + 30000) / 60000);
	}
}

static void show_glass(void)
{
	printf("glass: modes %#x, cursor %u %u, light %u, color %#x, glyphs %#x,", glass.modes,
	       glass.cursor_row, glass.cursor_column, glass.brightness, glass.rgb,
	       glass.glyphs.mask);
	for (int i = 0; i < 3; i++)
		printf(" %02x=U+%04X", glass.codes[i], glass.chars[i]);
	putchar('\n');
}

static void cover_by_ioctl(int fd)
{
	struct lcd1602_named_cover cover = {
		.priority = 10, .flags = LCD1602_COVER_UNTIL_DISMISSED, .name = "raid",
	};
	struct lcd1602_text text = { .width = 3, .length = 4, .text = "A°?" };
	struct lcd1602_name name = { "raid" };

	IOCTL(COVER_NAMED, &cover);
	IOCTL(PUT_TEXT, &text);
	fsync(fd);
	IOCTL(GET_GLASS, &glass);
	show_glass();
	IOCTL(GET_COVERS, &covers);
	show_covers();
	IOCTL(DISMISS_NAMED, &name);
	IOCTL(DISMISS_NAMED, &name);
	IOCTL(UNCOVER, 0);

	/* A cover that stays until it is dismissed needs a name, and so does dismissing one. */
	memset(cover.name, 0, sizeof(cover.name));
	memset(name.name, 0, sizeof(name.name));
	IOCTL(COVER_NAMED, &cover);
	IOCTL(DISMISS_NAMED, &name);
}

static void make_ioctls(int fd)
{
	struct lcd1602_text text = {
		.row = 1, .width = 4, .flags = LCD1602_TEXT_SCROLL, .length = 6,
		.step_ms = LCD1602_MAX_MARQUEE_MS, .text = "scroll",
	};
	struct lcd1602_backlight off = { 0 }, level = { 90 }, limit = { 120 };
	struct lcd1602_timed_light light = { 0, 60000 };
	struct lcd1602_info info;

	IOCTL(GET_INFO, &info);
	printf("info %d\n", info.abi_version >= LCD1602_ABI_VERSION);

	IOCTL(SET_LIGHT_LIMIT, &limit);
	limit.brightness = 0;
	IOCTL(GET_LIGHT_LIMIT, &limit);
	printf("limit %u\n", limit.brightness);
	IOCTL(SET_BACKLIGHT, &level);
	IOCTL(SET_BACKLIGHT, &off);
	IOCTL(WAKE_BACKLIGHT, &light);

	IOCTL(PUT_TEXT, &text);
	text.step_ms++;
	IOCTL(PUT_TEXT, &text);

	cover_by_ioctl(fd);
}

static void leave_cover(const char *name, unsigned int time_ms, unsigned int flags,
			const char *text)
{
	struct lcd1602 *lcd;

	SHOW(lcd1602_open(&lcd, NULL, 0));
	SHOW(lcd1602_cover_named(lcd, name, time_ms, 1, flags));
	SHOW(lcd1602_put_text(lcd, 0, 0, 0, 0, text, strlen(text)));
	SHOW(lcd1602_close(lcd));
}

static void call_library(void)
{
	unsigned int limit = 0;
	struct lcd1602 *lcd;

	SHOW(lcd1602_open(&lcd, NULL, 0));
	SHOW(lcd1602_set_light_limit(lcd, 200));
	SHOW(lcd1602_get_light_limit(lcd, &limit));
	printf("limit %u\n", limit);
	SHOW(lcd1602_wake_backlight(lcd, 70, 60000));
	SHOW(lcd1602_scroll_text(lcd, 1, 2, 5, 60000, 0, "library", 7));

	leave_cover("door", 0, LCD1602_COVER_UNTIL_DISMISSED, "open");
	leave_cover("volume", 60000, 0, "40%");
	leave_cover("volume", 120000, LCD1602_COVER_KEEP_LIGHT, "50%");
	SHOW(lcd1602_get_covers(lcd, &covers));
	show_covers();
	SHOW(lcd1602_get_glass(lcd, &glass));
	show_glass();
	SHOW(lcd1602_dismiss_named(lcd, "volume"));
	SHOW(lcd1602_dismiss_named(lcd, "door"));
	SHOW(lcd1602_close(lcd));
}

int main(int argc, char **argv)
{
	if (argc == 2 && !strcmp(argv[1], "library"))
		call_library();
	else
		make_ioctls(open(LCD1602_DEFAULT_DEVICE, O_RDWR));

	return 0;
}
