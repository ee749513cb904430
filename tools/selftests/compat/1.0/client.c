// SPDX-License-Identifier: GPL-2.0
/* A program of release 1.0. It makes every call of one kind, and prints what it gets. */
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

static struct lcd1602_glyphs glyphs = { .mask = 0x22, .rows = { [1] = { 1, 2, 4 }, [5] = { 31 } } };
static struct lcd1602_self_test test;
static struct lcd1602_info info;
static struct lcd1602_ram ram;

/* Later releases may add capabilities, and raise the version. */
static void show_results(void)
{
	printf("info %d %#x %dx%d %d %d %d %d %d %d %d %d\n",
	       info.abi_version >= LCD1602_ABI_VERSION, info.capabilities & 0xf, info.columns,
	       info.rows, info.bus, info.bus_width, info.rom, info.controller,
	       info.controller_count, info.glyph_count, info.glyph_height, info.row_length[1]);
	printf("glyphs %#x %d\n", glyphs.mask, glyphs.rows[1][2]);
	printf("ram [%.16s] %d, faults %u\n", ram.ddram, ram.cgram[10], test.faults);
}

static void make_ioctls(int fd)
{
	struct lcd1602_text text = { 0, 2, 9, LCD1602_TEXT_CENTER, 4, .text = "i\033oc" };
	struct lcd1602_marquee marquee = { 1, 60000, 0, 7, .text = "marquee" };
	struct lcd1602_modes modes = { LCD1602_MODE_BLINK, LCD1602_MODE_BLINK };
	struct lcd1602_backlight light = { 0 };
	struct lcd1602_cursor cursor = { 1, 9 };
	struct lcd1602_shift shift = { -2 };
	__u32 mask = 0x20;

	IOCTL(GET_INFO, &info);
	IOCTL(CLEAR, 0);
	IOCTL(HOME, 0);
	IOCTL(SET_CURSOR, &cursor);
	IOCTL(SET_MODES, &modes);
	IOCTL(SET_GLYPHS, &glyphs);
	IOCTL(RELEASE_GLYPHS, &mask);
	IOCTL(PUT_TEXT, &text);
	IOCTL(SET_MARQUEE, &marquee);
	IOCTL(SET_SHIFT, &shift);
	IOCTL(SET_BACKLIGHT, &light);
	IOCTL(SELF_TEST, &test);
	IOCTL(REINIT, 0);
	IOCTL(READ_RAM, &ram);

	light.brightness = 1;
	cursor.column = 0;
	IOCTL(GET_CURSOR, &cursor);
	IOCTL(GET_MODES, &modes);
	IOCTL(GET_GLYPHS, &glyphs);
	IOCTL(GET_SHIFT, &shift);
	IOCTL(GET_BACKLIGHT, &light);
	printf("cursor %u %u, modes %#x, shift %d, light %u, tty %d\n", cursor.row, cursor.column,
	       modes.modes & 0xff, shift.columns, light.brightness, isatty(fd));

	text.row = 2;
	IOCTL(PUT_TEXT, &text);
}

static void call_library(void)
{
	unsigned int row, column, modes, light;
	char text[LCD1602_SCREEN_SIZE];
	struct lcd1602 *lcd;
	int shift;

	SHOW(lcd1602_open(&lcd, NULL, LCD1602_OPEN_NO_WAIT));
	SHOW(lcd1602_fd(lcd) > 2);
	SHOW(lcd1602_get_info(lcd, &info));
	SHOW(lcd1602_set_marquee(lcd, 1, 60000, 0, "gone", 4));
	SHOW(lcd1602_clear(lcd));
	SHOW(lcd1602_home(lcd));
	SHOW(lcd1602_set_glyphs(lcd, &glyphs));
	SHOW(lcd1602_release_glyphs(lcd, 0x20));
	SHOW(lcd1602_put_text(lcd, 0, 0, 4, LCD1602_TEXT_RIGHT, "lib", 3));
	SHOW(lcd1602_printf(lcd, 0, 5, 0, 0, "%d%%", 42));
	SHOW(lcd1602_hbar(lcd, 1, 0, 4, 0.6));
	SHOW(lcd1602_vbar(lcd, 0, 9, 2, 0.75));
	SHOW(lcd1602_get_text(lcd, text, sizeof(text)));
	SHOW(lcd1602_set_cursor(lcd, 1, 6));
	SHOW(lcd1602_set_modes(lcd, LCD1602_MODE_UNDERLINE, LCD1602_MODE_UNDERLINE));
	SHOW(lcd1602_set_shift(lcd, -1, LCD1602_SHIFT_ABSOLUTE));
	SHOW(lcd1602_set_backlight(lcd, 0));
	SHOW(lcd1602_sync(lcd));
	SHOW(lcd1602_self_test(lcd, &test));
	SHOW(lcd1602_reinit(lcd));
	SHOW(lcd1602_read_ram(lcd, 0, &ram));
	SHOW(lcd1602_get_cursor(lcd, &row, &column));
	SHOW(lcd1602_get_modes(lcd, &modes));
	SHOW(lcd1602_get_shift(lcd, &shift));
	SHOW(lcd1602_get_backlight(lcd, &light));
	SHOW(lcd1602_get_glyphs(lcd, &glyphs));
	SHOW(lcd1602_big_width("12:3"));
	SHOW(lcd1602_big(lcd, 0, 11, "7"));
	SHOW(lcd1602_set_cursor(lcd, 2, 0));
	SHOW(lcd1602_close(lcd));
	printf("%scursor %u %u, modes %#x, shift %d, light %u\n", text, row, column, modes & 0xff,
	       shift, light);

	/* The codes after the text are those of the font's slots. */
	ram.ddram[9] = '\0';
}

int main(int argc, char **argv)
{
	if (argc == 2 && !strcmp(argv[1], "library"))
		call_library();
	else
		make_ioctls(open(LCD1602_DEFAULT_DEVICE, O_RDWR));
	show_results();

	return 0;
}
