// SPDX-License-Identifier: MIT
/* Questions go to standard output, and answers come from standard input. */
#include <ctype.h>
#include <err.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "ask.h"
#include "system.h"

static bool silent;

void ask_nothing(void)
{
	silent = true;
}

bool may_ask(void)
{
	return !silent;
}

static void introduce(void)
{
	static bool done;

	if (!done)
		puts("Enter takes the default answer. q stops, and leaves everything as it was.");
	done = true;
}

void explain(const char *format, ...)
{
	va_list arguments;

	if (silent)
		return;
	introduce();
	va_start(arguments, format);
	vprintf(format, arguments);
	va_end(arguments);
	putchar('\n');
}

/* Reads a byte at a time: stdio would hide input from poll(), which also watches for signals. */
static const char *read_answer(void)
{
	static char line[1024];
	size_t length = 0;
	char byte;

	for (;;) {
		wait_for_input();
		if (read(STDIN_FILENO, &byte, 1) != 1) {
			if (length)
				break;
			putchar('\n');
			fflush(stdout);
			errx(EXIT_FAILURE, "there is nobody to answer; --yes takes the defaults");
		}
		if (byte == '\n')
			break;
		if (length + 1 < sizeof(line))
			line[length++] = byte;
	}

	while (length && isspace((unsigned char)line[length - 1]))
		length--;
	line[length] = '\0';
	return line + strspn(line, " \t");
}

static PRINTF(2, 0) const char *put_question(const char *hint, const char *format,
					     va_list arguments)
{
	const char *answer;

	introduce();
	vprintf(format, arguments);
	printf(*hint ? " [%s] " : " %s", hint);
	fflush(stdout);

	answer = read_answer();
	if (!strcasecmp(answer, "q") || !strcasecmp(answer, "quit"))
		errx(EXIT_FAILURE, "stopped. Nothing is changed.");
	return answer;
}

const char *ask(const char *by_default, const char *format, ...)
{
	const char *answer;
	va_list arguments;

	if (silent)
		return by_default;
	va_start(arguments, format);
	answer = put_question(by_default, format, arguments);
	va_end(arguments);
	return *answer ? answer : by_default;
}

bool confirm(bool by_default, const char *format, ...)
{
	while (!silent) {
		const char *answer;
		va_list arguments;

		va_start(arguments, format);
		answer = put_question(by_default ? "Y/n" : "y/N", format, arguments);
		va_end(arguments);

		if (!*answer)
			break;
		if (!strcasecmp(answer, "y") || !strcasecmp(answer, "yes"))
			return true;
		if (!strcasecmp(answer, "n") || !strcasecmp(answer, "no"))
			return false;
		puts("Please answer y or n, or q to stop.");
	}
	return by_default;
}

int ask_number(int by_default, int count, const char *question)
{
	char usual[16];

	snprintf(usual, sizeof(usual), "%d", by_default);
	for (;;) {
		char *end;
		long number = strtol(ask(usual, "%s", question), &end, 10);

		if (!*end && number >= 1 && number <= count)
			return number;
		printf("Please answer with a number from 1 to %d, or q to stop.\n", count);
	}
}
