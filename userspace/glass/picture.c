// SPDX-License-Identifier: MIT
/*
 * Lays the picture out and colours it. Every part has a colour of its own, so it
 * looks the same on a light terminal and on a dark one.
 */
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

#include "parts.h"

#define BRAILLE_BLANK	0x2800
#define BRAILLE_HEIGHT	4

/* In dots, for the form with blocks: the bezel and the bare glass inside it. */
#define BORDER		3

#define BEZEL_COLOR	0x444444
#define INK_COLOR	0x121212
#define UNLIT_COLOR	0x87875f
/* The usual yellow-green, for a light whose colour is fixed. */
#define LIT_COLOR	0xafd75f

/* From the lightest to the darkest. */
enum pixel { GLASS, DOT_OFF, BEZEL, DOT_ON, PIXELS };

/**
 * struct canvas - a picture being drawn
 * @to: the output
 * @picture: what to draw
 * @palette: the colour of each enum pixel, as 0xrrggbb
 * @pens: the terminal's present foreground and background, or PIXELS for its own
 * @dots: each cell's rows of dots
 */
struct canvas {
	FILE *to;
	const struct picture *picture;
	unsigned int palette[PIXELS];
	enum pixel pens[2];
	unsigned char dots[LCD1602_GLASS_CELLS][TALL_HEIGHT];
};

/* Returns the colour that lies @share of 255 of the way from @from to @to. */
static unsigned int mix(unsigned int from, unsigned int to, unsigned int share)
{
	unsigned int color = 0;

	for (int shift = 0; shift < 24; shift += 8)
		color |= ((from >> shift & 0xff) * (255 - share) + (to >> shift & 0xff) * share) /
			 255 << shift;

	return color;
}

static unsigned int glass_color(const struct picture *picture)
{
	unsigned int can = picture->info->capabilities, level = picture->glass->brightness;
	unsigned int lit = LIT_COLOR;

	/* A light that the driver cannot switch is wired to be on. */
	if (!(can & LCD1602_CAP_BACKLIGHT) || (level && !(can & LCD1602_CAP_DIMMING)))
		level = LCD1602_MAX_BRIGHTNESS;
	/* Paler than the pure colour, so that dark dots stay legible on blue. */
	if (can & LCD1602_CAP_COLOR)
		lit = mix(picture->glass->rgb, 0xd7d7d7, 100);
	if (!picture->glass->rgb)
		level = 0;

	return mix(UNLIT_COLOR, lit, level);
}

/* Returns the nearest of the terminal's 256 colours: a grey, or one of the 6x6x6 cube. */
static unsigned int nearest_color(unsigned int color)
{
	unsigned int index = 0, blue = color & 0xff;

	if (color == blue * 0x010101 && blue < 0xee)
		return 232 + blue / 10 - (blue >= 10 && blue % 10 < 3);

	/* The cube's levels are 0, and then 95 to 255 in steps of 40. */
	for (int shift = 16; shift >= 0; shift -= 8) {
		unsigned int part = color >> shift & 0xff;

		index = index * 6 + (part < 75 ? part >= 48 : (part - 35) / 40);
	}

	return 16 + index;
}

static void set_pens(struct canvas *canvas, enum pixel foreground, enum pixel background)
{
	const enum pixel pens[] = { foreground, background };

	for (int i = 0; i < 2 && canvas->picture->colors; i++) {
		unsigned int color = canvas->palette[pens[i]];

		if (canvas->pens[i] == pens[i])
			continue;
		canvas->pens[i] = pens[i];
		if (canvas->picture->colors == PICTURE_TRUE_COLOR)
			fprintf(canvas->to, "\033[%d8;2;%u;%u;%um", 3 + i, color >> 16,
				color >> 8 & 0xff, color & 0xff);
		else
			fprintf(canvas->to, "\033[%d8;5;%um", 3 + i, nearest_color(color));
	}
}

static void end_line(struct canvas *canvas)
{
	fputs(canvas->picture->colors ? "\033[m\n" : "\n", canvas->to);
	canvas->pens[0] = PIXELS;
	canvas->pens[1] = PIXELS;
}

/* The size in dots of the form with blocks. Cells are one dot apart. */
static int blocks_width(const struct picture *picture)
{
	return picture->info->columns * (CELL_WIDTH + 1) - 1 + 2 * BORDER;
}

static int blocks_height(const struct picture *picture)
{
	return (picture->info->rows * (cell_height(picture) + 1) + 2 * BORDER) / 2 * 2;
}

/* What lies at a dot, counted from the top left of the first cell. */
static enum pixel pixel_at(const struct canvas *canvas, int x, int y)
{
	const struct lcd1602_info *info = canvas->picture->info;
	int height = cell_height(canvas->picture);
	int column = x / (CELL_WIDTH + 1), row = y / (height + 1);

	if (x < 0 || y < 0 || column >= info->columns || row >= info->rows)
		return GLASS;

	x %= CELL_WIDTH + 1;
	y %= height + 1;
	if (x == CELL_WIDTH || y == height)
		return GLASS;

	return canvas->dots[row * info->columns + column][y] >> (CELL_WIDTH - 1 - x) & 1 ?
	       DOT_ON : DOT_OFF;
}

static enum pixel block_at(const struct canvas *canvas, int x, int y)
{
	if (!x || x == blocks_width(canvas->picture) - 1 ||
	    !y || y == blocks_height(canvas->picture) - 1)
		return BEZEL;

	return pixel_at(canvas, x - BORDER, y - BORDER);
}

/* Draws two dots, one above the other, as one of the terminal's characters. */
static void draw_block(struct canvas *canvas, enum pixel upper, enum pixel lower)
{
	if (!canvas->picture->colors) {
		fputs(half_blocks(upper >= BEZEL, lower >= BEZEL), canvas->to);
		return;
	}

	/*
	 * A font's blocks may fall short of the line's height, and let the background through.
	 * So that is the lighter of the two, and a single colour is drawn as a blank.
	 */
	set_pens(canvas, upper > lower ? upper : lower, upper > lower ? lower : upper);
	fputs(half_blocks(upper > lower, lower > upper), canvas->to);
}

static int draw_blocks(struct canvas *canvas)
{
	int width = blocks_width(canvas->picture), height = blocks_height(canvas->picture);

	for (int y = 0; y < height; y += 2) {
		for (int x = 0; x < width; x++)
			draw_block(canvas, block_at(canvas, x, y), block_at(canvas, x, y + 1));
		end_line(canvas);
	}

	return height / 2;
}

/* How many of the terminal's columns and lines the two framed forms take, inside the frame. */
static int inner_width(const struct picture *picture)
{
	return picture->form == PICTURE_TEXT ? picture->info->columns :
	       picture->info->columns * (CELL_WIDTH + 1) / 2 + 2;
}

/* With Braille, that includes an empty line between one row of cells and the next. */
static int lines_per_row(const struct picture *picture)
{
	return picture->form == PICTURE_TEXT ? 1 :
	       (cell_height(picture) + BRAILLE_HEIGHT - 1) / BRAILLE_HEIGHT + 1;
}

static int inner_height(const struct picture *picture)
{
	return picture->info->rows * lines_per_row(picture) - (picture->form == PICTURE_BRAILLE);
}

static void draw_braille_line(struct canvas *canvas, int line)
{
	/* The bit that Unicode gives to each of the eight dots, by row and column. */
	static const unsigned char bits[BRAILLE_HEIGHT][2] = {
		{ 0x01, 0x08 }, { 0x02, 0x10 }, { 0x04, 0x20 }, { 0x40, 0x80 },
	};
	const struct picture *picture = canvas->picture;
	int height = cell_height(picture), row = line / lines_per_row(picture);
	int row_top = row * (height + 1), top = line % lines_per_row(picture) * BRAILLE_HEIGHT;

	for (int left = -2; left < 2 * inner_width(picture) - 2; left += 2) {
		unsigned int pattern = 0;

		for (int y = 0; y < BRAILLE_HEIGHT && top + y < height; y++) {
			for (int x = 0; x < 2; x++) {
				if (pixel_at(canvas, left + x, row_top + top + y) == DOT_ON)
					pattern |= bits[y][x];
			}
		}
		put_character(canvas->to, pattern ? BRAILLE_BLANK + pattern : ' ');
	}
}

/* The frame is a bezel where there is colour, and otherwise a thin @line. */
static void draw_side(struct canvas *canvas, const char *line)
{
	if (canvas->picture->colors)
		draw_block(canvas, BEZEL, BEZEL);
	else
		fputs(line, canvas->to);
}

static void draw_edge(struct canvas *canvas, bool top)
{
	draw_side(canvas, top ? "┌" : "└");
	for (int i = 0; i < inner_width(canvas->picture); i++) {
		if (canvas->picture->colors)
			draw_block(canvas, top ? BEZEL : GLASS, top ? GLASS : BEZEL);
		else
			fputs("─", canvas->to);
	}
	draw_side(canvas, top ? "┐" : "┘");
	end_line(canvas);
}

static int draw_framed(struct canvas *canvas)
{
	const struct picture *picture = canvas->picture;

	draw_edge(canvas, true);
	for (int line = 0; line < inner_height(picture); line++) {
		draw_side(canvas, "│");
		set_pens(canvas, DOT_ON, GLASS);
		if (picture->form == PICTURE_TEXT)
			draw_text_row(canvas->to, picture, line);
		else
			draw_braille_line(canvas, line);
		draw_side(canvas, "│");
		end_line(canvas);
	}
	draw_edge(canvas, false);

	return inner_height(picture) + 2;
}

int picture_draw(FILE *to, const struct picture *picture)
{
	unsigned int glass = glass_color(picture);
	struct canvas canvas = {
		.to = to,
		.picture = picture,
		.palette = { glass, mix(glass, INK_COLOR, 20), BEZEL_COLOR, INK_COLOR },
		.pens = { PIXELS, PIXELS },
	};
	int lines;

	/* Among 256 colours the nearest to a faint dot is a different hue. */
	if (picture->colors != PICTURE_TRUE_COLOR)
		canvas.palette[DOT_OFF] = glass;
	for (int cell = 0; cell < picture->info->rows * picture->info->columns; cell++)
		cell_dots(picture, cell, canvas.dots[cell]);

	lines = picture->form == PICTURE_BLOCKS ? draw_blocks(&canvas) : draw_framed(&canvas);
	if (picture->form == PICTURE_TEXT)
		lines += draw_glyph_key(to, picture);
	if (!picture->colors)
		lines += describe_in_words(to, picture);

	return lines;
}

static bool variable_is(const char *name, const char *value)
{
	return !strcmp(getenv(name) ?: "", value);
}

void picture_fit(struct picture *picture, int fd, int spare_lines)
{
	struct winsize size;
	int lines;

	picture->form = PICTURE_TEXT;
	picture->colors = PICTURE_NO_COLOR;
	if (ioctl(fd, TIOCGWINSZ, &size) || variable_is("TERM", "dumb"))
		return;

	if (!variable_is("NO_COLOR", ""))
		picture->colors = PICTURE_NO_COLOR;
	else if (variable_is("COLORTERM", "truecolor") || variable_is("COLORTERM", "24bit"))
		picture->colors = PICTURE_TRUE_COLOR;
	else
		picture->colors = PICTURE_256_COLORS;

	lines = size.ws_row - spare_lines;
	picture->form = PICTURE_BLOCKS;
	if (blocks_width(picture) <= size.ws_col && blocks_height(picture) / 2 <= lines)
		return;

	/* The fonts of Linux's own console have no Braille. */
	picture->form = PICTURE_BRAILLE;
	if (inner_width(picture) + 2 > size.ws_col || inner_height(picture) + 2 > lines ||
	    variable_is("TERM", "linux"))
		picture->form = PICTURE_TEXT;
}

int picture_print(FILE *to, const struct lcd1602_info *info, const struct lcd1602_glass *glass)
{
	struct picture picture = { .info = info, .glass = glass };

	/* The line below is for the prompt. */
	picture_fit(&picture, fileno(to), 1);

	return picture_draw(to, &picture);
}
