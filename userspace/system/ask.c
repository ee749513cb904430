// SPDX-License-Identifier: MIT
/* Questions go to standard output, and answers come from standard input. */
#include <ctype.h>
#include <stdarg.h>
#include <unistd.h>

#include "system.h"

static void introduce(struct dialogue *dialogue)
{
	if (!dialogue->introduced)
		puts("Enter takes the default answer. q stops, and leaves everything as it was.");
	dialogue->introduced = true;
}

void explain(struct dialogue *dialogue, const char *format, ...)
{
	va_list arguments;

	if (dialogue->silent)
		return;
	introduce(dialogue);
	va_start(arguments, format);
	vprintf(format, arguments);
	va_end(arguments);
	putchar('\n');
}

/* Reads a byte at a time: stdio would hide input from poll(), which also watches for signals. */
static int read_answer(struct dialogue *dialogue)
{
	char *line = dialogue->answer, byte = 0;
	size_t length = 0;
	int ret;

	while (!(ret = wait_for_input(dialogue->error)) && read(STDIN_FILENO, &byte, 1) == 1 &&
	       byte != '\n')
		if (length + 1 < sizeof(dialogue->answer) && (length || !strchr(" \t", byte)))
			line[length++] = byte;
	while (length && isspace((unsigned char)line[length - 1]))
		length--;
	line[length] = '\0';
	if (ret || byte)
		return ret;

	putchar('\n');
	dialogue->silent = true;
	return dialogue->may_end ? 0 : fail(dialogue->error, ERROR_STOPPED,
					    "there is nobody to answer; --yes takes the defaults");
}

static int put_question(struct dialogue *dialogue, const char *hint, const char *question)
{
	int ret;

	*dialogue->answer = '\0';
	if (dialogue->silent)
		return 0;
	introduce(dialogue);
	printf(*hint ? "%s [%s] " : "%s %s", question, hint);
	fflush(stdout);

	ret = read_answer(dialogue);
	if (!ret && (!strcasecmp(dialogue->answer, "q") || !strcasecmp(dialogue->answer, "quit")))
		return fail(dialogue->error, ERROR_STOPPED, "stopped. Nothing is changed.");
	return ret;
}

int ask(struct dialogue *dialogue, const char *by_default, const char *question)
{
	int ret = put_question(dialogue, by_default, question);

	if (!*dialogue->answer)
		snprintf(dialogue->answer, sizeof(dialogue->answer), "%s", by_default);
	return ret;
}

int confirm(struct dialogue *dialogue, bool by_default, const char *format, ...)
{
	const char *answer = dialogue->answer;
	char question[256];
	va_list arguments;
	int ret;

	va_start(arguments, format);
	vsnprintf(question, sizeof(question), format, arguments);
	va_end(arguments);

	while (!(ret = put_question(dialogue, by_default ? "Y/n" : "y/N", question)) && *answer) {
		if (!strcasecmp(answer, "y") || !strcasecmp(answer, "yes"))
			return 1;
		if (!strcasecmp(answer, "n") || !strcasecmp(answer, "no"))
			return 0;
		puts("Please answer y or n, or q to stop.");
	}
	return ret ?: by_default;
}

int ask_number(struct dialogue *dialogue, int by_default, int count, const char *question)
{
	auto_string usual = format_string("%d", by_default);
	int ret;

	while (!(ret = ask(dialogue, usual, question))) {
		char *end;
		long number = strtol(dialogue->answer, &end, 10);

		if (!*end && number >= 1 && number <= count)
			return number;
		printf("Please answer with a number from 1 to %d, or q to stop.\n", count);
	}
	return ret;
}
