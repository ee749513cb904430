// SPDX-License-Identifier: GPL-2.0
/* The command line. */
#include <err.h>
#include <getopt.h>
#include <stdio.h>

#include "emulator.h"

#define EXIT_USAGE	2
#define TRY_HELP	"Try 'lcd1602-emulator --help'."

static const char help[] =
	"usage: lcd1602-emulator [OPTION]... [[--] COMMAND [ARGUMENT]...]\n"
	"\n"
	"Runs COMMAND with an emulated panel as $LCD1602_DEVICE, draws that panel, and exits\n"
	"with the command's status. With no command, prints the panel's path and runs until\n"
	"interrupted. The arrow keys, Enter and Escape are the panel's keys.\n"
	"\n"
	"  -s, --size COLUMNSxROWS  16x2 by default\n"
	"  -r, --rom ROM            a00 (the default), a02, european, cyrillic or sitronix\n"
	"      --light KIND         switched (the default), dimmed, color or none\n"
	"      --overflow HOW       wrap (the default), clip or scroll, for long lines\n"
	"  -q, --quiet              draw nothing\n"
	"  -h, --help\n"
	"      --version\n";

static const struct option options[] = {
	{ "size", required_argument, NULL, 's' },
	{ "rom", required_argument, NULL, 'r' },
	{ "light", required_argument, NULL, 'L' },
	{ "overflow", required_argument, NULL, 'O' },
	{ "quiet", no_argument, NULL, 'q' },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	{}
};

static const char *const overflows[] = {
	[LCD1602_OVERFLOW_WRAP] = "wrap",
	[LCD1602_OVERFLOW_CLIP] = "clip",
	[LCD1602_OVERFLOW_SCROLL] = "scroll",
	NULL
};

static const char *const lights[] = { "none", "switched", "dimmed", "color", NULL };

static const u32 light_capabilities[] = {
	0,
	LCD1602_CAP_BACKLIGHT,
	LCD1602_CAP_BACKLIGHT | LCD1602_CAP_DIMMING,
	LCD1602_CAP_BACKLIGHT | LCD1602_CAP_DIMMING | LCD1602_CAP_COLOR,
};

/* Returns the index of the option's argument in @names, which end with NULL. */
static int parse_choice(const char *option, const char *const *names)
{
	char known[128] = "";
	size_t length = 0;

	for (int i = 0; names[i]; i++) {
		if (!strcmp(optarg, names[i]))
			return i;
		length += snprintf(known + length, sizeof(known) - length, " %s", names[i]);
	}

	errx(EXIT_USAGE, "--%s %s is not one of:%s\n" TRY_HELP, option, optarg, known);
}

static int parse_rom(void)
{
	const char *names[16] = {};

	for (size_t i = 0; i < ARRAY_SIZE(names) - 1 && lcd1602_roms[i].name; i++)
		names[i] = lcd1602_roms[i].name;

	return parse_choice("rom", names);
}

/* The panel is built as the module's "virtual" one of that size. */
static void parse_size(const char *text, struct lcd1602_layout *layout)
{
	unsigned long columns = 0, rows = 0;
	char *end = NULL;

	if (isdigit((unsigned char)*text))
		columns = strtoul(text, &end, 10);
	if (columns && *end == 'x' && isdigit((unsigned char)end[1]))
		rows = strtoul(end + 1, &end, 10);

	layout->columns = min(columns, 255UL);
	layout->rows = min(rows, 255UL);
	layout->buffer_width = layout->columns;
	layout->controllers = layout->columns * layout->rows > HD44780_CELLS ? 2 : 1;
	if (!rows || *end || lcd1602_layout_check(layout))
		errx(EXIT_USAGE, "--size %s is not a panel's size, such as 16x2, 20x4 or 40x4\n%s",
		     text, TRY_HELP);
}

/* Returns the command's words, of which there may be none. Exits on a mistake. */
char **parse_options(int argc, char **argv, struct panel_config *config, bool *quiet)
{
	int option;

	*config = (struct panel_config) {
		.layout = { .bus_width = 8, .rom = LCD1602_ROM_A00 },
		.capabilities = LCD1602_CAP_BACKLIGHT,
		.overflow = LCD1602_OVERFLOW_WRAP,
	};
	parse_size("16x2", &config->layout);

	/* The plus sign leaves the options after the command's name to the command. */
	while ((option = getopt_long(argc, argv, "+s:r:qh", options, NULL)) != -1) {
		switch (option) {
		case 's':
			parse_size(optarg, &config->layout);
			break;
		case 'r':
			config->layout.rom = parse_rom();
			break;
		case 'L':
			config->capabilities = light_capabilities[parse_choice("light", lights)];
			break;
		case 'O':
			config->overflow = parse_choice("overflow", overflows);
			break;
		case 'q':
			*quiet = true;
			break;
		case 'h':
			fputs(help, stdout);
			exit(EXIT_SUCCESS);
		case 'V':
			puts("lcd1602-emulator " VERSION);
			exit(EXIT_SUCCESS);
		default:
			fputs(TRY_HELP "\n", stderr);
			exit(EXIT_USAGE);
		}
	}

	return argv + optind;
}
