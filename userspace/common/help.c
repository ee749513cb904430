// SPDX-License-Identifier: MIT
/* The text of --help, made from the commands' own tables. Completion reads it too. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "command.h"

/* Where the description of each option starts. */
#define HELP_COLUMN	25

static void print_option(const struct option_spec *option)
{
	int column = option->letter ? printf("  -%c, ", option->letter) : printf("%6s", "");
	const char *line = option->help;

	column += printf("--%s", option->name);
	if (option->value)
		column += printf(" %s", option->value);

	while (*line) {
		int length = strcspn(line, "\n");

		printf("%*s  %.*s\n", column < HELP_COLUMN - 2 ? HELP_COLUMN - 2 - column : 0, "",
		       length, line);
		line += length + (line[length] == '\n');
		column = 0;
	}
}

void show_overview(const struct command *const *commands)
{
	puts("Usage: lcd1602ctl [-d DEVICE] COMMAND [ARGUMENT]...");
	puts("Control an HD44780 character display.\n\nCommands:");
	for (; *commands; commands++)
		printf("  %-10s %s\n", (*commands)->name, (*commands)->summary);
	puts("\nOptions:");
	puts("  -d, --device DEVICE  the panel: a path, a name in /dev or a label");
	printf("%23s(default: $LCD1602_DEVICE, or %s)\n", "", LCD1602_DEFAULT_DEVICE);
	puts("  -h, --help           print this text; after a command, print its options");
	puts("  -V, --version        print the version");
	puts("\nExit status: 0 on success, 1 on failure, 2 for a wrong command line.");
	exit(EXIT_SUCCESS);
}

void show_help(const struct command *command)
{
	printf("Usage: lcd1602ctl %s%s%s\nTo %s.\n", command->name, *command->synopsis ? " " : "",
	       command->synopsis, command->summary);
	if (command->options) {
		putchar('\n');
		for (const struct option_spec *option = command->options; option->name; option++)
			print_option(option);
	}
	if (command->notes)
		printf("\n%s", command->notes);
	exit(EXIT_SUCCESS);
}
