// SPDX-License-Identifier: MIT
/* lcd1602ctl: a character display from the command line. See lcd1602ctl(1). */
#include <err.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "command.h"

/* COMMANDS comes from the Makefile: COMMAND(name) for each name in the folders' build.mk. */
#define COMMAND(name)	extern const struct command name##_command;
COMMANDS
#undef COMMAND

#define COMMAND(name)	&name##_command,
static const struct command *const commands[] = { COMMANDS NULL };

static void check_output(void)
{
	if (fflush(stdout) || ferror(stdout)) {
		warn("standard output");
		_exit(EXIT_FAILURE);
	}
}

int main(int argc, char **argv)
{
	/* The driver speaks UTF-8 in any locale, and numbers have a point. */
	setlocale(LC_CTYPE, "C.UTF-8");
	atexit(check_output);

	return parse_command_line(argc, argv, commands)->run(&command_line);
}
