// SPDX-License-Identifier: GPL-2.0
/* The picture of the glass: its three forms, its colours, and which a terminal gets. Prints TAP. */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "picture.h"

/* For lines that end in blanks. */
#define EOL	"\n"

static struct lcd1602_info info;
static struct lcd1602_glass glass;
static int count, failed;

static void report(const char *name, bool passed)
{
	printf("%sok %d %s\n", passed ? "" : "not ", ++count, name);
	failed += !passed;
}

/* The result lasts until the next call. It is empty if the lines were counted wrongly. */
static const char *draw(enum picture_form form, enum picture_colors colors)
{
	const struct picture picture = { &info, &glass, form, colors };
	static char text[65536];
	FILE *to = fmemopen(text, sizeof(text), "w");
	int lines = picture_draw(to, &picture);

	fclose(to);
	for (const char *at = text; *at; at++)
		lines -= *at == '\n';

	return lines ? "" : text;
}

static void expect(const char *name, const char *text, const char *part)
{
	report(name, strstr(text, part));
	if (!strstr(text, part))
		fputs(text, stderr);
}

/* One row: the ROM's T, and the user's glyph 1, which is a diagonal. */
static void reset(void)
{
	info = (struct lcd1602_info) {
		.columns = 2, .rows = 1, .capabilities = LCD1602_CAP_BACKLIGHT,
	};
	glass = (struct lcd1602_glass) {
		.modes = LCD1602_MODE_DISPLAY, .brightness = 255, .rgb = LCD1602_WHITE,
		.codes = { 'T', 1 }, .chars = { 'T', LCD1602_RAW_BASE + 1 },
		.glyphs = { .mask = 2, .rows = { [1] = { 0x10, 0x08, 0x04, 0x02, 0x01 } } },
	};
}

static void test_forms(void)
{
	reset();
	expect("text has a key to the glyphs", draw(PICTURE_TEXT, PICTURE_NO_COLOR),
	       "┌──┐\n│T①│\n└──┘\n"
	       " ① ▀▄   " EOL "     ▀▄ " EOL "       ▀" EOL "        " EOL);
	expect("Braille", draw(PICTURE_BRAILLE, PICTURE_NO_COLOR),
	       "│ ⠉⡏⠁⠑⢄  │\n│  ⠇   ⠁ │\n");
	expect("blocks", draw(PICTURE_BLOCKS, PICTURE_NO_COLOR),
	       "█  ▄▄▄▄▄ ▄      █\n"
	       "█    █    ▀▄    █\n"
	       "█    █      ▀▄  █\n"
	       "█    █          █\n"
	       "█               █\n");

	glass.chars[1] = 0xe9;
	expect("the font's glyph is named", draw(PICTURE_TEXT, PICTURE_NO_COLOR), "é ▀▄ ");
	expect("and has its own dots", draw(PICTURE_BRAILLE, PICTURE_NO_COLOR), "⠑⢄");
	glass.modes |= LCD1602_MODE_TALL_FONT;
	glass.codes[1] = 2;
	glass.glyphs.rows[1][10] = 0x10;
	expect("a tall glyph", draw(PICTURE_BRAILLE, PICTURE_NO_COLOR), "│    ⠄   │\n└");
}

static void test_states(void)
{
	reset();
	glass.modes |= LCD1602_MODE_UNDERLINE;
	expect("the underline", draw(PICTURE_BRAILLE, PICTURE_NO_COLOR), "│ ⣀⣇⡀  ⠁");
	expect("in words", draw(PICTURE_TEXT, PICTURE_NO_COLOR), "cursor is at row 0, column 0");
	glass.modes ^= LCD1602_MODE_UNDERLINE | LCD1602_MODE_BLINK;
	expect("the block cursor", draw(PICTURE_BRAILLE, PICTURE_NO_COLOR), "│ ⣶⢰⡆");
	glass.modes &= ~LCD1602_MODE_DISPLAY;
	expect("a display that is off", draw(PICTURE_TEXT, PICTURE_NO_COLOR),
	       "│  │\n└──┘\nThe display is switched off.\n");

	reset();
	glass.brightness = 1;
	expect("a switched light", draw(PICTURE_TEXT, PICTURE_256_COLORS), "[48;5;149m");
	glass.brightness = 0;
	expect("when off", draw(PICTURE_TEXT, PICTURE_256_COLORS), "[48;5;101m");
	expect("in words", draw(PICTURE_BLOCKS, PICTURE_NO_COLOR), "The light is off.\n");
	info.capabilities |= LCD1602_CAP_DIMMING | LCD1602_CAP_COLOR;
	glass.brightness = 255;
	glass.rgb = 0xff0000;
	expect("a red light", draw(PICTURE_BLOCKS, PICTURE_TRUE_COLOR), "[48;2;239;84;84m");
}

static bool fits(int fd, int columns, int lines, enum picture_form form, enum picture_colors colors)
{
	const struct winsize size = { .ws_row = lines, .ws_col = columns };
	struct picture picture = { .info = &info, .glass = &glass };

	ioctl(fd, TIOCSWINSZ, &size);
	picture_fit(&picture, fd, 1);

	return picture.form == form && picture.colors == colors;
}

static void test_fitting(void)
{
	int terminal = posix_openpt(O_RDWR | O_NOCTTY), file = open("/dev/null", O_WRONLY);

	reset();
	info.columns = 16;
	info.rows = 2;
	clearenv();
	report("a wide terminal", fits(terminal, 101, 13, PICTURE_BLOCKS, PICTURE_256_COLORS));
	report("a column less", fits(terminal, 100, 24, PICTURE_BRAILLE, PICTURE_256_COLORS));
	report("a line less", fits(terminal, 101, 12, PICTURE_BRAILLE, PICTURE_256_COLORS));
	report("a narrow one", fits(terminal, 51, 24, PICTURE_TEXT, PICTURE_256_COLORS));
	report("a file", fits(file, 0, 0, PICTURE_TEXT, PICTURE_NO_COLOR));
	setenv("COLORTERM", "truecolor", 1);
	report("COLORTERM", fits(terminal, 52, 24, PICTURE_BRAILLE, PICTURE_TRUE_COLOR));
	setenv("NO_COLOR", "1", 1);
	report("NO_COLOR", fits(terminal, 80, 24, PICTURE_BRAILLE, PICTURE_NO_COLOR));
	setenv("TERM", "linux", 1);
	report("Linux's console", fits(terminal, 80, 24, PICTURE_TEXT, PICTURE_NO_COLOR));
	close(terminal);
	close(file);
}

int main(void)
{
	test_forms();
	test_states();
	test_fitting();
	printf("1..%d\n", count);

	return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
