// SPDX-License-Identifier: MIT
/* The command line. Options may stand anywhere, also before the command. */
#include <ctype.h>
#include <getopt.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ctl.h"

enum {
	OPERAND = 1, ADDRESS = 256, BUS, LIGHT, CONFIG, DRY_RUN, FOLLOW, FOR, GPIO, HEIGHT, JSON,
	MAX, MIN, NO_LOAD, PATTERN, PINS, PRIORITY, RELEASE, ROM, SCROLL, SIZE, STOP, TIME, UNDO,
	WALK, YES
};

static const struct option known[] = {
	{ "address", required_argument, NULL, ADDRESS },
	{ "align", required_argument, NULL, 'a' },
	{ "bus", required_argument, NULL, BUS },
	{ "column", required_argument, NULL, 'c' },
	{ "config", required_argument, NULL, CONFIG },
	{ "device", required_argument, NULL, 'd' },
	{ "dry-run", no_argument, NULL, DRY_RUN },
	{ "file", required_argument, NULL, 'f' },
	{ "follow", no_argument, NULL, FOLLOW },
	{ "for", required_argument, NULL, FOR },
	{ "gpio", optional_argument, NULL, GPIO },
	{ "height", required_argument, NULL, HEIGHT },
	{ "help", no_argument, NULL, 'h' },
	{ "json", no_argument, NULL, JSON },
	{ "light", required_argument, NULL, LIGHT },
	{ "max", required_argument, NULL, MAX },
	{ "min", required_argument, NULL, MIN },
	{ "no-load", no_argument, NULL, NO_LOAD },
	{ "pattern", no_argument, NULL, PATTERN },
	{ "pins", required_argument, NULL, PINS },
	{ "priority", required_argument, NULL, PRIORITY },
	{ "release", no_argument, NULL, RELEASE },
	{ "rom", required_argument, NULL, ROM },
	{ "row", required_argument, NULL, 'r' },
	{ "scroll", no_argument, NULL, SCROLL },
	{ "size", required_argument, NULL, SIZE },
	{ "step", required_argument, NULL, 's' },
	{ "stop", no_argument, NULL, STOP },
	{ "time", required_argument, NULL, TIME },
	{ "undo", no_argument, NULL, UNDO },
	{ "version", no_argument, NULL, 'V' },
	{ "walk", no_argument, NULL, WALK },
	{ "width", required_argument, NULL, 'w' },
	{ "yes", no_argument, NULL, YES },
	{}
};

int parse_integer(const char *what, const char *text, int min, int max)
{
	char *end;
	long value = strtol(text, &end, 10);

	if (end == text || *end || value < min || value > max)
		usage_error("%s must be a whole number from %d to %d, not '%s'",
			    what, min, max, text);
	return value;
}

double parse_real(const char *what, const char *text)
{
	char *end;
	double value = strtod(text, &end);

	if (end == text || *end || !isfinite(value))
		usage_error("%s must be a number such as 42 or -0.5, not '%s'", what, text);
	return value;
}

int parse_color(const char *text)
{
	if (*text != '#' || strspn(text + 1, "0123456789abcdefABCDEF") != 6 || text[7])
		usage_error("a colour must be like '#ff8000', not '%s'", text);
	return strtol(text + 1, NULL, 16);
}

/* Returns the index of the text in a list that ends with NULL. */
int parse_word(const char *what, const char *text, const char *const *words)
{
	char choices[64] = "";
	size_t used = 0;

	for (int i = 0; words[i]; i++) {
		if (!strcmp(text, words[i]))
			return i;
		used += snprintf(choices + used, sizeof(choices) - used, "%s%s",
				 !i ? "" : words[i + 1] ? ", " : " or ", words[i]);
	}
	usage_error("%s must be %s, not '%s'", what, choices, text);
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

/* Gives milliseconds. */
static int parse_seconds(const char *what, const char *text)
{
	double ms = 1000 * parse_real(what, text);

	if (ms < 1 || ms > LCD1602_MAX_TIME_MS)
		usage_error("%s must be from 0.001 to %d seconds, not '%s'", what,
			    LCD1602_MAX_TIME_MS / 1000, text);
	return ms;
}

/* In hex, as i2cdetect prints it, with or without the 0x. */
static int parse_address(const char *text)
{
	char *end;
	long value = strtol(text, &end, 16);

	if (end == text || *end || value < 0x08 || value > 0x77)
		usage_error("--address must be from 0x08 to 0x77, not '%s'", text);
	return value;
}

static void set_setup_option(struct options *options, int key, const char *value)
{
	switch (key) {
	case ADDRESS:
		options->address = parse_address(value);
		break;
	case BUS:
		options->bus = parse_integer("--bus", value, 0, UINT8_MAX);
		break;
	case CONFIG:
		options->config = value;
		break;
	case DRY_RUN:
		options->dry_run = true;
		break;
	case GPIO:
		options->gpio = value ?: "";
		break;
	case NO_LOAD:
		options->no_load = true;
		break;
	case ROM:
		options->rom = value;
		break;
	case SIZE:
		options->size = value;
		break;
	case UNDO:
		options->undo = true;
		break;
	case YES:
		options->yes = true;
		break;
	}
}

static void set_option(struct options *options, int key, const char *value)
{
	static const char *const sides[] = { "left", "center", "right", NULL };
	static const unsigned int alignments[] = { 0, LCD1602_TEXT_CENTER, LCD1602_TEXT_RIGHT };

	switch (key) {
	case 'a':
		options->align = alignments[parse_word("--align", value, sides)];
		break;
	case 'c':
		options->column = parse_integer("--column", value, 0, UINT8_MAX);
		break;
	case 'd':
		options->device = value;
		break;
	case 'f':
		options->file = value;
		break;
	case 'r':
		options->row = parse_integer("--row", value, 0, LCD1602_MAX_ROWS - 1);
		break;
	case 's':
		options->step_ms = parse_integer("--step", value, LCD1602_MIN_MARQUEE_MS,
						 LCD1602_MAX_MARQUEE_MS);
		break;
	case 'w':
		options->width = parse_integer("--width", value, 0, UINT8_MAX);
		break;
	case FOLLOW:
		options->follow = true;
		break;
	case FOR:
	case TIME:
		options->time_ms = parse_seconds(key == FOR ? "--for" : "--time", value);
		break;
	case LIGHT:
		options->color = parse_color(value);
		break;
	case PRIORITY:
		options->priority = parse_integer("--priority", value, 0, LCD1602_MAX_PRIORITY);
		break;
	case SCROLL:
		options->scroll = true;
		break;
	case HEIGHT:
		options->height = parse_integer("--height", value, 1, LCD1602_MAX_ROWS);
		break;
	case JSON:
		options->json = true;
		break;
	case MAX:
		options->max = parse_real("--max", value);
		break;
	case MIN:
		options->min = parse_real("--min", value);
		break;
	case PATTERN:
		options->pattern = true;
		break;
	case PINS:
		options->pins = value;
		break;
	case RELEASE:
		options->release = true;
		break;
	case STOP:
		options->stop = true;
		break;
	case WALK:
		options->walk = true;
		break;
	case 'V':
		puts("lcd1602ctl " VERSION);
		exit(EXIT_SUCCESS);
	default:
		set_setup_option(options, key, value);
	}
}

/* As getopt_long(), but "-5°C" is an operand, as is all that follows "--". */
static int next_argument(int argc, char **argv, bool *literal)
{
	if (optind < argc && !*literal && !strcmp(argv[optind], "--")) {
		*literal = true;
		optind++;
	}
	if (optind >= argc)
		return -1;
	if (*literal || (argv[optind][0] == '-' && isdigit((unsigned char)argv[optind][1]))) {
		optarg = argv[optind++];
		return OPERAND;
	}
	return getopt_long(argc, argv, "-:a:c:d:f:hr:s:Vw:", known, NULL);
}

static void check_options(const struct command *command, const bool *given)
{
	for (size_t i = 0; known[i].name; i++) {
		char word[16];

		snprintf(word, sizeof(word), " %s ", known[i].name);
		if (given[i] && known[i].val != 'd' && !strstr(command->options, word))
			usage_error("%s takes no --%s", command->name, known[i].name);
	}
}

const struct command *parse_command_line(int argc, char **argv, struct options *options)
{
	const struct command *command = NULL;
	bool literal = false, help = false;
	bool given[COUNT(known)] = {};
	int key;

	/* Operands gather at the start of argv, which getopt has finished with. */
	*options = (struct options){
		.row = NOT_GIVEN, .column = NOT_GIVEN, .width = NOT_GIVEN, .height = NOT_GIVEN,
		.address = NOT_GIVEN, .bus = NOT_GIVEN, .step_ms = 300, .max = 100,
		.color = NOT_GIVEN, .operands = argv + 1,
	};

	for (int at = optind; (key = next_argument(argc, argv, &literal)) != -1; at = optind) {
		if (key == '?')
			usage_error("unknown option '%s'; put -- before text that starts with -",
				    argv[at]);
		if (key == ':')
			usage_error("%s needs a value", argv[at]);

		if (key == 'h')
			help = true;
		else if (key != OPERAND)
			set_option(options, key, optarg);
		else if (command)
			options->operands[options->count++] = optarg;
		else
			command = find_command(optarg);

		for (size_t i = 0; known[i].name; i++)
			given[i] |= known[i].val == key;
	}

	if (help)
		show_help(command);
	if (!command)
		usage_error("a command is missing");
	check_options(command, given);
	if (options->count > command->max_operands)
		usage_error("%s does not expect '%s'", command->name,
			    options->operands[command->max_operands]);
	return command;
}
