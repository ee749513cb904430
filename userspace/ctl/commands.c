// SPDX-License-Identifier: MIT
/* The commands, what each accepts, and their help. */
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ctl.h"

#define HELP_ROW	"  -r, --row ROW        the first row, from 0\n"
#define HELP_COLUMN	"  -c, --column COLUMN  the first column, from 0\n"
#define HELP_WIDTH	"  -w, --width WIDTH    columns to fill (default: to the right edge)\n"
#define HELP_ALIGN	"  -a, --align SIDE     left, center or right\n"
#define HELP_FILE	"  -f, --file FILE      read this file; - is standard input\n"
#define HELP_COVER	"      --priority N     from 0 (the default) to 255; the highest shows\n" \
			"      --light COLOUR   such as '#ff0000', if the backlight has colours\n"

static const struct command commands[] = {
	{
		"print", run_print, " row column width align file scroll ", INT_MAX,
		"[OPTION]... [TEXT]...", "show text, one argument or line a row",
		HELP_ROW HELP_COLUMN HELP_WIDTH HELP_ALIGN HELP_FILE
		"      --scroll         scroll a line that does not fit, with no process left\n\n"
		"With no position the text replaces the page. With no TEXT it is read from\n"
		"standard input. A width of 0 changes only the cells that the text covers.\n"
	}, {
		"alert", run_alert, " time priority light align file ", INT_MAX,
		"[OPTION]... [TEXT]...", "show text over the page for a while",
		"      --time SECONDS   how long (default: 5)\n" HELP_COVER HELP_ALIGN HELP_FILE
	}, {
		"cover", run_cover, " time priority light ", INT_MAX,
		"[OPTION]... -- COMMAND...", "show a command's output over the page until it exits",
		"      --time SECONDS   or until this time is up\n" HELP_COVER
	}, {
		"clear", run_clear, " row column width ", 0,
		"[OPTION]...", "blank the panel, or part of a row",
		HELP_ROW HELP_COLUMN HELP_WIDTH
	}, {
		"cursor", run_cursor, " row column ", 1,
		"[OPTION]... [off|underline|blink|both]", "place, show or hide the cursor",
		HELP_ROW HELP_COLUMN "\n"
		"With no argument, prints the cursor's row, column and style.\n"
	}, {
		"backlight", run_backlight, " for ", 1,
		"[on|off|LEVEL|COLOUR] [--for SECONDS]", "switch, dim or colour the light",
		"      --for SECONDS    then go back to the level before, or off if it is the same\n"
		"\nLEVEL is from 0 to 255, and COLOUR like '#ff8000'. With no argument, prints\n"
		"the level.\n"
	}, {
		"contrast", run_contrast, "", 1,
		"[LEVEL]", "set the contrast of an ST7032",
		"\nLEVEL is from 0 to 63. With no argument, prints the level.\n"
	}, {
		"marquee", run_marquee, " row step file stop ", INT_MAX,
		"[OPTION]... [TEXT]...", "scroll text through a row, with no process left",
		HELP_ROW HELP_FILE
		"  -s, --step MS        milliseconds between steps (default: 300)\n"
		"      --stop           stop, and blank the row\n"
	}, {
		"bar", run_bar, " row column width height min max ", 1,
		"[OPTION]... VALUE", "draw a horizontal or vertical bar",
		HELP_ROW HELP_COLUMN HELP_WIDTH
		"      --height ROWS    draw upwards, this many rows high\n"
		"      --min VALUE      the value of an empty bar (default: 0)\n"
		"      --max VALUE      the value of a full bar (default: 100)\n"
	}, {
		"big", run_big, " row column width align ", 1,
		"[OPTION]... DIGITS", "draw digits two rows high",
		HELP_ROW HELP_COLUMN HELP_WIDTH HELP_ALIGN "\n"
		"DIGITS may also hold blanks, ':', '.' and '-'.\n"
	}, {
		"glyph", run_glyph, " file release ", INT_MAX,
		"SLOT [HEX... | -f DRAWING | --release]", "define a glyph of your own",
		HELP_FILE
		"      --release        give the slot back to the driver's font\n\n"
		"HEX is a byte for each row from the top, such as 000a1f1f0e040000. A drawing\n"
		"has a line for each row, such as .#.#. With SLOT alone, prints its drawing.\n"
	}, {
		"show", run_show, " follow ", 0,
		"[--follow]", "draw the panel in the terminal",
		"      --follow         and again at each change\n"
	}, {
		"info", run_info, " json ", 0,
		"[--json]", "describe the panel",
		"      --json           as one JSON object\n"
	}, {
		"reset", run_reset, "", 0,
		"", "start afresh, and initialise the controller",
		""
	}, {
		"setup", run_setup,
		" bus address size rom gpio yes config no-load dry-run undo ", 1,
		"[OPTION]...", "find the panel, show text on it, and keep that for the next boot",
		"      --bus N          look on this I2C bus, and not on the header's\n"
		"      --address A      look only at this address, in hex\n"
		"      --gpio [PINS]    the panel is on GPIOs; PINS is like pin_rs=25,pin_en=24\n"
		"      --size 16x2      its columns and rows\n"
		"      --rom NAME       its character ROM, such as a00 or a02\n"
		"      --yes            ask nothing, and take the defaults\n"
		"      --config FILE    edit this file, and not the boot partition's config.txt\n"
		"      --no-load        only edit the file\n"
		"      --dry-run        print the lines, and change nothing\n"
		"      --undo           take out what setup has added\n"
	}, {
		"doctor", run_doctor, " pins walk pattern ", 1,
		"[OPTION]... [NAME]", "find out why a panel shows nothing",
		"      --pattern        replace the page with a test pattern\n"
		"      --walk           raise the pins one at a time, for a multimeter\n"
		"      --pins GPIO,...  check or walk these pins of the header, and no panel\n\n"
		"NAME picks one of several panels, by the name that the report gives it.\n"
	},
};

const struct command *find_command(const char *name)
{
	for (size_t i = 0; i < COUNT(commands); i++)
		if (!strcmp(commands[i].name, name))
			return &commands[i];
	usage_error("there is no command '%s'", name);
}

static void show_overview(void)
{
	puts("Usage: lcd1602ctl [-d DEVICE] COMMAND [ARGUMENT]...");
	puts("Control an HD44780 character display.\n\nCommands:");
	for (size_t i = 0; i < COUNT(commands); i++)
		printf("  %-10s %s\n", commands[i].name, commands[i].summary);
	puts("\nOptions:");
	puts("  -d, --device DEVICE  a path, a name in /dev or a label");
	printf("%23s(default: $LCD1602_DEVICE, or %s)\n", "", LCD1602_DEFAULT_DEVICE);
	puts("  -h, --help           this text or, with a command, its options");
	puts("  -V, --version        the version");
	puts("\nExit status: 0 on success, 1 on failure, 2 for a wrong command line.");
}

void show_help(const struct command *command)
{
	if (command)
		printf("Usage: lcd1602ctl %s%s%s\nTo %s.\n%s%s", command->name,
		       *command->synopsis ? " " : "", command->synopsis, command->summary,
		       *command->details == ' ' ? "\n" : "", command->details);
	else
		show_overview();
	exit(EXIT_SUCCESS);
}
