// SPDX-License-Identifier: MIT
/* The commands bar, big and glyph. */
#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "compose.h"
#include "drawing.h"
#include "draws.h"
#include "panel.h"

#define USUAL_COLUMNS	16
#define BIG_SIGNS	": . , - % ° C F"

/* The options of the commands in this file. */
static struct {
	int height;
	double min;
	double max;
	bool release;
	bool as_text;
} given = { .height = NOT_GIVEN, .max = 100 };

#define OPTION_TEXT	{ "text", 0, NULL, "print the drawing as text, for a page or an alert,\n" \
			  "and open no panel; the right edge is at $COLUMNS", \
			  .flag = &given.as_text }

/* With --text, @panel only gets a size. @needed is the least width that will do. */
static void open_canvas(struct panel *panel, const struct options *options, int needed)
{
	const char *text = getenv("COLUMNS");
	int start = MAX(options->column, 0), columns = MAX(start + needed, USUAL_COLUMNS);

	if (!given.as_text) {
		const char *paged = getenv(PAGED_PANEL_VARIABLE);

		panel_open(panel, options, true);
		if (paged && !strcmp(paged, panel->path))
			warnx(PAGE_DRAWS_ADVICE);
		return;
	}

	if (options->width > 0)
		columns = start + options->width;
	else if (text && *text)
		columns = parse_integer("$COLUMNS", text, 1, INT_MAX);
	*panel = (struct panel){
		.info = { .rows = LCD1602_MAX_ROWS, .columns = MIN(columns, UINT8_MAX) },
	};
}

static void print_empty_rows(int count)
{
	while (count--)
		putchar('\n');
}

static void check_height(const struct panel *panel, const struct field *field, int height)
{
	if (height > panel->info.rows - field->row)
		usage_error("%d rows do not fit from row %d: the panel's last is %d",
			    height, field->row, panel->info.rows - 1);
}

static double bar_fraction(const struct options *options)
{
	char *value = options->operands[0];
	size_t length = strlen(value);

	if (length > 1 && value[length - 1] == '%') {
		value[length - 1] = '\0';
		return parse_real("the percentage", value) / 100;
	}
	if (given.min == given.max)
		usage_error("--min and --max must differ");
	return (parse_real("the value", value) - given.min) / (given.max - given.min);
}

static void print_bar(const struct field *field, double fraction)
{
	bool vertical = given.height != NOT_GIVEN;
	int cells = vertical ? given.height : field->width;

	print_empty_rows(field->row);
	for (int row = vertical ? given.height : 1; row--; putchar('\n')) {
		printf("%*s", field->column, "");
		for (int i = 0; i < field->width; i++)
			fputs(lcd1602_bar_cell(fraction, vertical ? row : i, cells, vertical),
			      stdout);
	}
}

static int run_bar(const struct options *options)
{
	bool vertical = given.height != NOT_GIVEN;
	struct panel panel;
	struct field field;
	double fraction;

	if (!options->count)
		usage_error("bar needs a value");
	if (!options->width)
		usage_error("a bar needs a width above 0");
	fraction = bar_fraction(options);
	open_canvas(&panel, options, 1);
	field = panel_field(&panel, options);
	check_height(&panel, &field, vertical ? given.height : 1);
	if (vertical && options->width == NOT_GIVEN)
		field.width = 1;

	if (given.as_text) {
		print_bar(&field, fraction);
		return EXIT_SUCCESS;
	}
	if (!vertical) {
		panel_check(&panel, lcd1602_hbar(panel.lcd, field.row, field.column, field.width,
						 fraction));
		return panel_close(&panel);
	}

	for (int i = 0; i < field.width; i++)
		panel_check(&panel, lcd1602_vbar(panel.lcd, field.row, field.column + i,
						 given.height, fraction));
	return panel_close(&panel);
}

static const struct option_spec bar_options[] = {
	OPTION_ROW,
	OPTION_COLUMN,
	OPTION_WIDTH,
	{ "height", 0, "ROWS", "draw a vertical bar, this many rows high",
	  .integer = &given.height, .min = 1, .max = LCD1602_MAX_ROWS },
	{ "min", 0, "VALUE", "the value of an empty bar (default: 0)", .real = &given.min },
	{ "max", 0, "VALUE", "the value of a full bar (default: 100)", .real = &given.max },
	OPTION_TEXT,
	{}
};

const struct command bar_command = {
	.name = "bar",
	.run = run_bar,
	.synopsis = "[OPTION]... VALUE",
	.summary = "draw a horizontal or vertical bar",
	.options = bar_options,
	.max_operands = 1,
	.notes =
		"A VALUE that ends in % is a percentage of the bar's length, and ignores --min\n"
		"and --max. The position is the bar's top left. A vertical bar grows upwards,\n"
		"and is one column wide by default.\n",
};

static void blank_big(const struct panel *panel, int row, int column, int width)
{
	for (int i = 0; i < BIG_ROWS && width; i++)
		panel_check(panel, lcd1602_put_text(panel->lcd, row + i, column, width, 0, "", 0));
}

static void print_big(const char *digits, int row, int before, int after)
{
	char line[UINT8_MAX * 4 + 1];

	print_empty_rows(row);
	for (int half = 0; half < BIG_ROWS; half++) {
		lcd1602_big_half(line, digits, half);
		printf("%*s%s%*s\n", before, "", line, after, "");
	}
}

static int run_big(const struct options *options)
{
	int width, spare, indent, ret;
	struct panel panel;
	struct field field;

	if (!options->count)
		usage_error("big needs digits");
	width = lcd1602_big_width(options->operands[0]);
	if (width < 0)
		usage_error("big draws only digits, blanks and these: %s", BIG_SIGNS);
	open_canvas(&panel, options, width);
	field = panel_field(&panel, options);
	check_height(&panel, &field, BIG_ROWS);

	spare = (field.width ? field.width : panel.info.columns - field.column) - width;
	if (spare < 0)
		errx(EXIT_FAILURE, "'%s' needs %d columns, and there are %d",
		     options->operands[0], width, width + spare);
	if (!field.width)
		spare = 0;
	indent = options->align == LCD1602_TEXT_CENTER ? spare / 2 : options->align ? spare : 0;
	if (given.as_text) {
		print_big(options->operands[0], field.row, field.column + indent, spare - indent);
		return EXIT_SUCCESS;
	}

	ret = width ? lcd1602_big(panel.lcd, field.row, field.column + indent,
				  options->operands[0]) : 0;
	if (ret == -ENOSPC)
		errx(EXIT_FAILURE, "big digits need three free glyphs\n%s",
		     "Free some with: lcd1602ctl glyph SLOT --release");
	panel_check(&panel, ret);
	blank_big(&panel, field.row, field.column, indent);
	blank_big(&panel, field.row, field.column + indent + width, spare - indent);
	return panel_close(&panel);
}

static const struct option_spec big_options[] = {
	OPTION_ROW,
	OPTION_COLUMN,
	OPTION_WIDTH,
	OPTION_ALIGN,
	OPTION_TEXT,
	{}
};

const struct command big_command = {
	.name = "big",
	.run = run_big,
	.synopsis = "[OPTION]... DIGITS",
	.summary = "draw digits two rows high",
	.options = big_options,
	.max_operands = 1,
	.notes =
		"DIGITS may also hold blanks and these: " BIG_SIGNS "\n"
		"--width 0 changes only the cells that the digits need. They use three of the\n"
		"eight glyph slots, or four if the ROM has no full block, until they are\n"
		"overwritten.\n",
};

static void print_glyph(const struct panel *panel, int slot)
{
	struct lcd1602_glyphs glyphs;

	panel_check(panel, lcd1602_get_glyphs(panel->lcd, &glyphs));
	if (!(glyphs.mask & 1U << slot))
		errx(EXIT_FAILURE, "glyph %d is not defined", slot);
	for (int i = 0; i < panel->info.glyph_height; i++) {
		print_dots(glyphs.rows[slot][i]);
		putchar('\n');
	}
}

static void define_glyph(const struct panel *panel, int slot, const struct options *options)
{
	char *text = options->file ? read_text(options->file) : join_operands(options, 1, ' ');
	struct drawing drawing = { .height = panel->info.glyph_height };
	struct lcd1602_glyphs glyphs = { .mask = 1U << slot };
	struct problem problem;
	bool valid;

	valid = (options->file ? parse_drawing : parse_hex)(text, &drawing, &problem);
	free(text);
	if (!valid && options->file)
		refuse_file(options->file, &problem);
	if (!valid)
		usage_error("%s", problem.text);

	memcpy(glyphs.rows[slot], drawing.rows, sizeof(drawing.rows));
	panel_check(panel, lcd1602_set_glyphs(panel->lcd, &glyphs));
}

static int run_glyph(const struct options *options)
{
	int actions = (options->count > 1) + !!options->file + given.release;
	struct panel panel;
	int slot;

	if (!options->count)
		usage_error("glyph needs a slot");
	if (actions > 1)
		usage_error("give only one of hex, --file and --release");
	panel_open(&panel, options, actions);
	slot = parse_integer("the slot", options->operands[0], 0, panel.info.glyph_count - 1);

	if (given.release)
		panel_check(&panel, lcd1602_release_glyphs(panel.lcd, 1U << slot));
	else if (actions)
		define_glyph(&panel, slot, options);
	else
		print_glyph(&panel, slot);
	return panel_close(&panel);
}

static const struct option_spec glyph_options[] = {
	OPTION_FILE,
	{ "release", 0, NULL, "give the slot back to the driver's font", .flag = &given.release },
	{}
};

const struct command glyph_command = {
	.name = "glyph",
	.run = run_glyph,
	.synopsis = "SLOT [HEX... | -f DRAWING | --release]",
	.summary = "define a character of your own, dot by dot",
	.options = glyph_options,
	.max_operands = ANY_NUMBER,
	.notes =
		"SLOT is from 0 to 7, or to 3 with the tall font. With only SLOT, prints the\n"
		"drawing that is in that slot. In text, the byte with the slot's number shows the\n"
		"glyph, and so does U+F000 plus that number (twice that with the tall font).\n"
		"\n"
		"Give at least 7 rows, from the top, and at most the panel's glyph height. Rows\n"
		"that are left out are dark. HEX has one byte for each row, such as\n"
		"000a1f1f0e040000 or 0x00, 0x0a. DRAWING is a file with one line for each row,\n"
		"such as .#.#. in which any of # * X x @ 1 █ ■ is a lit dot, and any of\n"
		". _ - 0 · □ a dark one. Blanks are ignored, and // starts a comment.\n",
};
