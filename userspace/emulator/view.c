// SPDX-License-Identifier: GPL-2.0
/*
 * Shows the panel on standard error.
 *
 * In a terminal the picture is pinned to the bottom lines, and a scrolling region keeps
 * the command's own output above it. At the end the last picture is printed as ordinary
 * output, so that it stays. A file or a pipe gets each picture after the other.
 */
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "emulator.h"
#include "picture.h"

/* The least time between two pictures in a terminal. */
#define FRAME_MS	30
/* Half the period of an HD44780's blinking cursor, at 270 kHz. */
#define BLINK_MS	380
/* The picture is drawn this often anyway, in case the command has cleared the terminal. */
#define REPAINT_MS	1000
/* Lines of the terminal that are left to the command, if the picture has a smaller form. */
#define SPARE_LINES	4

#define SAVE_CURSOR	"\0337"
#define RESTORE_CURSOR	"\0338"

static bool started, can_pin, changed, printed;
static struct lcd1602_info info;
static struct lcd1602_glass glass;
static u64 drawn_ms;
/* How many lines the picture has pinned, and the terminal's size when it did. */
static int pinned_lines;
static struct winsize pinned_size;

void view_start(void)
{
	struct winsize size;

	started = true;
	changed = true;
	can_pin = !ioctl(STDERR_FILENO, TIOCGWINSZ, &size) && size.ws_row &&
		  strcmp(getenv("TERM") ?: "", "dumb") != 0;
	panel_get_info(&info);
	panel_get_glass(&glass);
}

/* Returns the picture as text, to be freed, or NULL. */
static char *draw_to_memory(const struct lcd1602_glass *shown, int *lines)
{
	struct picture picture = { .info = &info, .glass = shown };
	char *text = NULL;
	size_t size;
	FILE *memory = open_memstream(&text, &size);

	if (!memory)
		return NULL;

	picture_fit(&picture, STDERR_FILENO, SPARE_LINES);
	*lines = picture_draw(memory, &picture);
	fclose(memory);

	return text;
}

/* A picture that looks like the last is left out. */
static void print_picture(void)
{
	static char *last;
	int lines;
	char *text = draw_to_memory(&glass, &lines);

	if (text && (!last || strcmp(text, last) != 0))
		fputs(text, stderr);
	free(last);
	last = text;
	printed = true;
}

/* There is a new frame. */
void view_changed(void)
{
	struct lcd1602_glass now;

	if (!started)
		return;

	panel_get_glass(&now);
	/* Where a hidden cursor is makes no difference to the picture. */
	if (!(now.modes & (LCD1602_MODE_UNDERLINE | LCD1602_MODE_BLINK))) {
		now.cursor_row = glass.cursor_row;
		now.cursor_column = glass.cursor_column;
	}
	if (!memcmp(&now, &glass, sizeof(now)))
		return;

	glass = now;
	changed = true;
	if (!can_pin)
		print_picture();
}

/* Erases the picture, which is all that lies below the command's cursor. */
void view_unpin(void)
{
	if (pinned_lines)
		fputs(SAVE_CURSOR "\033[r" RESTORE_CURSOR "\033[J", stderr);
	pinned_lines = 0;
	changed = true;
}

static void pin(FILE *to, int lines, const struct winsize *size)
{
	view_unpin();

	/* Going down and up again scrolls the command's output out of the way. */
	for (int i = 0; i < lines; i++)
		fputs("\033D", to);
	fprintf(to, "\033[%dA" SAVE_CURSOR "\033[1;%dr" RESTORE_CURSOR, lines,
		size->ws_row - lines);
	pinned_lines = lines;
	pinned_size = *size;
}

/* All of it goes out in one write(), so that the command's output cannot come in between. */
static void draw_pinned(const char *text, int lines)
{
	struct winsize size;
	char *output = NULL;
	size_t length;
	FILE *to;

	/* A scrolling region has at least two lines. */
	if (ioctl(STDERR_FILENO, TIOCGWINSZ, &size) || size.ws_row < 3)
		return;
	lines = min(lines, size.ws_row - 2);

	to = open_memstream(&output, &length);
	if (!to)
		return;

	if (lines > pinned_lines || size.ws_row != pinned_size.ws_row ||
	    size.ws_col != pinned_size.ws_col)
		pin(to, lines, &size);

	/* With wrapping off, a picture that is too wide is cut. */
	fputs(SAVE_CURSOR "\033[m\033[?7l", to);
	for (int row = size.ws_row - pinned_lines + 1; row <= size.ws_row; row++) {
		int width = (int)strcspn(text, "\n");

		fprintf(to, "\033[%dH%.*s\033[K", row, width, text);
		text += width + (text[width] == '\n');
	}
	fputs("\033[?7h" RESTORE_CURSOR, to);

	if (!fclose(to))
		fwrite(output, 1, length, stderr);
	free(output);
}

static u64 next_draw(void)
{
	if (changed)
		return drawn_ms + FRAME_MS;
	if (glass.modes & LCD1602_MODE_BLINK)
		return (drawn_ms / BLINK_MS + 1) * BLINK_MS;

	return drawn_ms + REPAINT_MS;
}

/* Draws the pinned picture if it is due. Returns when to be called again. */
u64 view_draw(void)
{
	struct lcd1602_glass shown = glass;
	char *text;
	int lines;

	if (!can_pin)
		return NEVER;
	if (now_ms() < next_draw())
		return next_draw();

	drawn_ms = now_ms();
	if (drawn_ms / BLINK_MS % 2)
		shown.modes &= ~LCD1602_MODE_BLINK;
	text = draw_to_memory(&shown, &lines);
	if (text)
		draw_pinned(text, lines);
	free(text);
	changed = false;

	return next_draw();
}

void view_stop(void)
{
	if (!started)
		return;

	view_changed();
	view_unpin();
	/* A line's worth of blanks wraps only if the command has left its last line unfinished. */
	if (can_pin && pinned_size.ws_col)
		fprintf(stderr, "%*s\r\033[K", pinned_size.ws_col, "");
	if (!printed)
		print_picture();
}
