// SPDX-License-Identifier: MIT
/* lcd1602ctl: a character display from the command line. See lcd1602ctl(1). */
#include <err.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "command.h"

/* build.mk makes both of these lists from the commands that the folders declare. */
extern const struct command COMMAND_OBJECTS;
static const struct command *const commands[] = { COMMAND_POINTERS, NULL };

/* Runs at exit, so that output which could not be written is a failure. */
static void check_output(void)
{
	if (fflush(stdout) || ferror(stdout)) {
		warn("standard output");
		_exit(EXIT_FAILURE);
	}
}

int main(int argc, char **argv)
{
	/* Ignore the user's locale: the driver always takes UTF-8, and numbers have a point. */
	setlocale(LC_CTYPE, "C.UTF-8");
	atexit(check_output);

	return parse_command_line(argc, argv, commands)->run(&command_line);
}
