// SPDX-License-Identifier: MIT
/* Turns NAME=VALUE into a setting, and back. */
#include <ctype.h>
#include <errno.h>

#include "describe.h"

#define NAME_LETTERS		"abcdefghijklmnopqrstuvwxyz0123456789_-"
#define MOST_QUOTED		60

#define LAST_EXPANDER_PIN	7
#define LAST_HEADER_GPIO	27
#define LAST_CHIP_LINE		65534

static int parse_switch(const char *value, struct setting *setting, struct error *error)
{
	/* The word for off comes first in each pair. */
	static const char *const words[] = {
		"off", "on", "no", "yes", "n", "y", "false", "true", "0", "1"
	};
	const struct parameter *parameter = setting->parameter;
	size_t word = 0;

	while (word < COUNT(words) && strcasecmp(value, words[word]) != 0)
		word++;
	if (word == COUNT(words))
		return blame(error, ERROR_SETTING, parameter, "%s must be on or off, not '%s'",
			     parameter->name, value);

	setting->number = word % 2;
	/* The overlay selects a product or a bus whatever the value is. */
	if (!setting->number && (parameter->topic & (TOPIC_PRODUCT | TOPIC_BUS)))
		return blame(error, ERROR_SETTING, parameter, "%s cannot be off; leave it out",
			     parameter->name);
	return 0;
}

static unsigned int last_pin(const struct description *panel)
{
	if (panel->wiring == ON_I2C)
		return LAST_EXPANDER_PIN;
	return *panel->chip ? LAST_CHIP_LINE : LAST_HEADER_GPIO;
}

/* As the firmware reads numbers: 0x starts hex, and 0 starts octal. */
static int parse_number(const struct description *panel, const char *value,
			struct setting *setting, struct error *error)
{
	const struct parameter *parameter = setting->parameter;
	unsigned int max = parameter->topic == TOPIC_PIN ? last_pin(panel) : parameter->max;
	unsigned long number;
	char *end;

	errno = 0;
	number = strtoul(value, &end, 0);
	if (isdigit((unsigned char)*value) && !*end && !errno && number >= parameter->min &&
	    number <= max) {
		setting->number = number;
		if (*value == '0' && value[1])
			setting->notation = isdigit((unsigned char)value[1]) ? IN_OCTAL : IN_HEX;
		return 0;
	}

	if (parameter->topic == TOPIC_ADDRESS)
		return blame(error, ERROR_SETTING, parameter,
			     "addr must be from 0x%02x to 0x%02x, not '%s'", parameter->min, max,
			     value);
	return blame(error, ERROR_SETTING, parameter, "%s must be a %s from %u to %u, not '%s'",
		     parameter->name, parameter->topic == TOPIC_PIN ? "pin" : "whole number",
		     parameter->min, max, value);
}

static int parse_choice(const char *value, struct setting *setting, struct error *error)
{
	const struct parameter *parameter = setting->parameter;
	char words[SETTING_SIZE] = "";
	const char *word;

	for (; (word = parameter->choice(setting->number)); setting->number++) {
		if (!strcasecmp(value, word))
			return 0;
		snprintf(words + strlen(words), sizeof(words) - strlen(words), "%s, ", word);
	}
	return blame(error, ERROR_SETTING, parameter, "%s must be one of %snot '%s'",
		     parameter->name, words, value);
}

/* @value is NULL if the name stands alone. */
static int parse_text(const char *value, struct setting *setting, struct error *error)
{
	const struct parameter *parameter = setting->parameter;
	auto_string decoded = format_string("%s", value ?: "");

	if (!value)
		return blame(error, ERROR_SETTING, parameter, "%s needs a value, as in %s=TEXT",
			     parameter->name, parameter->name);
	if (!unescape(decoded))
		return blame(error, ERROR_SETTING, parameter,
			     "%s has a \\ that starts no escape; write \\\\", parameter->name);
	snprintf(setting->text, sizeof(setting->text), "%s", value);
	return 0;
}

static int check_name(const struct description *panel, const char *text, struct error *error)
{
	const struct parameter *parameter = find_parameter(text);
	int name = strspn(text, NAME_LETTERS), printable = 0;

	if (strlen(text) >= SETTING_SIZE)
		return blame(error, ERROR_SETTING, parameter, "'%.20s...' is over %d bytes long",
			     text, SETTING_SIZE - 1);
	while (text[printable] && !iscntrl((unsigned char)text[printable]))
		printable++;
	if (text[printable] || !name || (text[name] && text[name] != '='))
		return blame(error, ERROR_SETTING, parameter,
			     "'%.*s' is not like NAME=VALUE, such as pin_rs=25",
			     printable < MOST_QUOTED ? printable : MOST_QUOTED, text);

	if (!parameter)
		return fail(error, ERROR_SETTING, "there is no parameter '%.*s'", name, text);
	if (parameter->only_on && parameter->only_on != panel->wiring)
		return blame(error, ERROR_SETTING, parameter, "%s is only for a panel on %s",
			     parameter->name, parameter->only_on == ON_I2C ? "I2C" : "GPIOs");
	if (parameter->topic == TOPIC_BUS && *panel->bus)
		return blame(error, ERROR_SETTING, parameter,
			     "%s names a bus, but the bus is already '%s'", parameter->name,
			     panel->bus);
	return 0;
}

int parse_setting(const struct description *panel, const char *text, struct setting *setting,
		  struct error *error)
{
	const char *equals = strchr(text, '='), *value = equals ? equals + 1 : NULL;
	int ret = check_name(panel, text, error);

	*setting = (struct setting){ .parameter = find_parameter(text) };
	if (ret)
		return ret;

	switch (setting->parameter->kind) {
	case KIND_SWITCH:
		setting->notation = value ? WITH_WORD : PLAIN;
		return parse_switch(value ?: "on", setting, error);
	case KIND_NUMBER:
		return parse_number(panel, value ?: "on", setting, error);
	case KIND_CHOICE:
		return parse_choice(value ?: "on", setting, error);
	default:
		return parse_text(value, setting, error);
	}
}

/* A comma ends a text only if a setting follows it at once, with no blank. */
static size_t setting_length(const char *list)
{
	const struct parameter *parameter = find_parameter(list);
	size_t length = strcspn(list, ",");

	while (parameter && parameter->kind == KIND_TEXT && list[length]) {
		const char *next = list + length + 1;
		size_t name = strspn(next, NAME_LETTERS);

		if ((name && next[name] == '=') || find_parameter(next))
			break;
		length += 1 + strcspn(next, ",");
	}
	return length;
}

int parse_next(const struct description *panel, const char **list, struct setting *setting,
	       struct error *error)
{
	const char *start = *list + strspn(*list, ", ");
	auto_string text = format_string("%.*s", (int)setting_length(start), start);

	*list = start + strlen(text);
	return *text ? parse_setting(panel, text, setting, error) ?: 1 : 0;
}

int parse_list(struct description *panel, const char *list, struct error *error)
{
	struct description changed = *panel;
	struct setting setting;
	int ret;

	while ((ret = parse_next(panel, &list, &setting, error)) > 0)
		put_setting(&changed, &setting);
	if (!ret)
		*panel = changed;
	return ret;
}

char *value_text(const struct setting *setting)
{
	switch (setting->parameter->kind) {
	case KIND_SWITCH:
		if (setting->number && setting->notation != WITH_WORD)
			return NULL;
		return format_string("%s", setting->number ? "on" : "off");
	case KIND_NUMBER:
		return format_string(setting->notation == IN_HEX ? "0x%02x" :
				     setting->notation == IN_OCTAL ? "0%o" : "%u", setting->number);
	case KIND_CHOICE:
		return format_string("%s", setting->parameter->choice(setting->number));
	default:
		return format_string("%s", setting->text);
	}
}

char *setting_text(const struct setting *setting)
{
	auto_string value = value_text(setting);

	return format_string("%s%s%s", setting->parameter->name, value ? "=" : "", value ?: "");
}

char *list_text(const struct description *panel, unsigned int topics)
{
	const char *separator = "";
	struct buffer buffer;

	buffer_open(&buffer);
	for (int i = 0; i < panel->count; i++) {
		auto_string text = setting_text(&panel->settings[i]);

		if (panel->settings[i].parameter->topic & topics) {
			fprintf(buffer.file, "%s%s", separator, text);
			separator = ",";
		}
	}
	return buffer_close(&buffer);
}

static bool is_module_address(unsigned int address)
{
	return (address >= 0x20 && address <= 0x27) || (address >= 0x38 && address <= 0x3f);
}

char *setting_doubt(const struct setting *setting)
{
	bool is_address = setting->parameter->topic == TOPIC_ADDRESS;
	unsigned int number = setting->number, as_hex = number / 10 * 0x10 + number % 10;

	/* i2cdetect prints addresses in hex, with no 0x. */
	if (is_address && setting->notation == PLAIN && !is_module_address(number) &&
	    is_module_address(as_hex))
		return format_string("addr=%u is decimal, so it is 0x%02x. Did you mean 0x%02x?",
				     number, number, as_hex);
	if (setting->notation == IN_OCTAL && number > 7)
		return format_string("%s=0%o is octal, so it is %u. Did you mean %s%o?",
				     setting->parameter->name, number, number,
				     is_address ? "0x" : "", number);
	return NULL;
}
