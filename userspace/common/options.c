// SPDX-License-Identifier: MIT
/*
 * Reading the command line. Options may stand anywhere, also before the command,
 * and two commands may give one option's name different meanings. So the line is
 * read twice: to find the command, and then with that command's options.
 */
#include <ctype.h>
#include <err.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "command.h"

#define MAX_OPTIONS	32
/* What getopt_long() returns for an operand, and for the first option with no letter. */
#define OPERAND		1
#define FIRST_LONG_KEY	256

struct options command_line = { .row = NOT_GIVEN, .column = NOT_GIVEN, .width = NOT_GIVEN };

/* One pass over the command line, with one command's options in getopt's form. */
struct scan {
	int argc;
	char **argv;
	bool after_dashes;
	int count;
	const struct option_spec *specs[MAX_OPTIONS];
	struct option long_options[MAX_OPTIONS + 1];
	char letters[3 * MAX_OPTIONS];
};

static bool wants_help;

static void show_version(const char *value __attribute((unused)))
{
	puts("lcd1602ctl " VERSION);
	exit(EXIT_SUCCESS);
}

static const struct option_spec global_options[] = {
	{ "device", 'd', "DEVICE", .text = &command_line.device },
	{ "help", 'h', .flag = &wants_help },
	{ "version", 'V', .parse = show_version },
	{}
};

static void add_options(struct scan *scan, const struct option_spec *spec)
{
	for (; spec && spec->name; spec++) {
		struct option *option = &scan->long_options[scan->count];
		char *end = strchr(scan->letters, '\0');

		if (scan->count == MAX_OPTIONS)
			errx(EXIT_FAILURE, "a command has more than %d options", MAX_OPTIONS);
		option->name = spec->name;
		option->val = spec->letter ?: FIRST_LONG_KEY + scan->count;
		if (spec->value)
			option->has_arg = *spec->value == '[' ? optional_argument :
								required_argument;
		if (spec->letter) {
			end[0] = spec->letter;
			end[1] = spec->value ? ':' : '\0';
		}
		scan->specs[scan->count++] = spec;
	}
}

/* @command may be NULL, for the global options alone. */
static void start_scan(struct scan *scan, int argc, char **argv, const struct command *command)
{
	/* "-" has getopt return operands in order, and ":" leaves the messages to us. */
	*scan = (struct scan){ .argc = argc, .argv = argv, .letters = "-:" };
	add_options(scan, global_options);
	if (command)
		add_options(scan, command->options);

	/* Have getopt forget the last pass. This call leaves optind at 1. */
	optind = 0;
	getopt_long(1, argv, scan->letters, scan->long_options, NULL);
}

/* As getopt_long(), but "-5°C" is an operand, as is all that follows "--". */
static int next_key(struct scan *scan)
{
	char *word;

	if (optind < scan->argc && !scan->after_dashes && !strcmp(scan->argv[optind], "--")) {
		scan->after_dashes = true;
		optind++;
	}
	if (optind >= scan->argc)
		return -1;

	word = scan->argv[optind];
	if (scan->after_dashes || (word[0] == '-' && isdigit((unsigned char)word[1]))) {
		optarg = word;
		optind++;
		return OPERAND;
	}
	return getopt_long(scan->argc, scan->argv, scan->letters, scan->long_options, NULL);
}

/* Returns the index in argv of the first operand, given that command's options; or 0. */
static int first_operand(int argc, char **argv, const struct command *command)
{
	struct scan scan;
	int key;

	start_scan(&scan, argc, argv, command);
	while ((key = next_key(&scan)) != -1)
		if (key == OPERAND)
			return optind - 1;
	return 0;
}

/* Returns NULL if the line has no operand. */
static const struct command *find_command(int argc, char **argv,
					  const struct command *const *commands)
{
	int furthest = 0;

	for (int i = 0; commands[i]; i++) {
		int at = first_operand(argc, argv, commands[i]);

		if (at && !strcmp(argv[at], commands[i]->name))
			return commands[i];
		if (at > furthest)
			furthest = at;
	}
	if (!furthest)
		return NULL;

	/* The line is wrong. Perhaps another command's option and its value came first. */
	for (int i = 0; commands[i]; i++)
		if (!strcmp(argv[furthest], commands[i]->name))
			return commands[i];
	usage_error("there is no command '%s'", argv[furthest]);
}

static bool is_option(const struct option_spec *spec, const char *word)
{
	size_t length = strcspn(word, "=") - 2;

	if (word[1] != '-')
		return word[1] == spec->letter;
	return strlen(spec->name) == length && !strncmp(word + 2, spec->name, length);
}

static noreturn void refuse_option(const char *word, const struct command *command,
				   const struct command *const *commands)
{
	const struct option_spec *spec;

	for (spec = command ? command->options : NULL; spec && spec->name; spec++)
		if (is_option(spec, word))
			usage_error("--%s takes no value", spec->name);
	for (; *commands; commands++) {
		for (spec = (*commands)->options; spec && spec->name; spec++) {
			if (!is_option(spec, word))
				continue;
			if (!command)
				usage_error("a command is missing");
			usage_error("%s takes no --%s", command->name, spec->name);
		}
	}
	usage_error("unknown option '%s'; put -- before text that starts with -", word);
}

static void store_value(const struct option_spec *spec, const char *value)
{
	char what[32];

	snprintf(what, sizeof(what), "--%s", spec->name);
	if (spec->flag)
		*spec->flag = true;
	else if (spec->text)
		*spec->text = value;
	else if (spec->real)
		*spec->real = parse_real(what, value);
	else if (spec->milliseconds)
		*spec->milliseconds = parse_seconds(what, value);
	else if (spec->integer)
		*spec->integer = parse_integer(what, value, spec->min, spec->max);
	else
		spec->parse(value);
}

static void set_option(const struct scan *scan, int key, const char *value)
{
	for (int i = 0; i < scan->count; i++)
		if (scan->long_options[i].val == key)
			store_value(scan->specs[i], value);
}

const struct command *parse_command_line(int argc, char **argv,
					 const struct command *const *commands)
{
	const struct command *command = find_command(argc, argv, commands);
	bool seen_name = false;
	struct scan scan;
	int key;

	/* Operands gather at the start of argv, which getopt has finished with. */
	command_line.operands = argv + 1;
	start_scan(&scan, argc, argv, command);
	for (int at = optind; (key = next_key(&scan)) != -1; at = optind) {
		if (key == ':')
			usage_error("%s needs a value", argv[at]);
		if (key == '?')
			refuse_option(argv[at], command, commands);

		if (key != OPERAND)
			set_option(&scan, key, optarg ?: "");
		else if (seen_name)
			command_line.operands[command_line.count++] = optarg;
		else
			seen_name = true;
		if (command_line.count && command->options_end_at_operand)
			scan.after_dashes = true;
	}

	if (wants_help && command)
		show_help(command);
	if (wants_help)
		show_overview(commands);
	if (!command)
		usage_error("a command is missing");
	if (command_line.count > command->max_operands)
		usage_error("%s does not expect '%s'", command->name,
			    command_line.operands[command->max_operands]);
	command_line.operands[command_line.count] = NULL;
	return command;
}

char *join_operands(const struct options *options, int first, char separator)
{
	size_t size = 1;
	char *text, *end;

	for (int i = first; i < options->count; i++)
		size += strlen(options->operands[i]) + 1;
	text = resize(NULL, size);
	end = text;
	for (int i = first; i < options->count; i++) {
		if (i > first)
			*end++ = separator;
		end = stpcpy(end, options->operands[i]);
	}
	*end = '\0';
	return text;
}
