// SPDX-License-Identifier: GPL-2.0
/*
 * Parses the attributes, and turns them into what probe reads: device properties and a GPIO
 * lookup table. Only the syntax is checked here. Probe judges the values, as it does a node's.
 */

#include <linux/gpio/machine.h>
#include <linux/kstrtox.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "settings.h"

enum setting_type { TYPE_STRING, TYPE_BOOLEAN, TYPE_NUMBERS, TYPE_GPIOS };

#define SETTING_FORMAT(id, name, type, max_count) { name, TYPE_##type, max_count },

static const struct setting_format {
	const char *name;
	enum setting_type type;
	unsigned int max_count;
} formats[] = {
	LCD1602_SETTINGS(SETTING_FORMAT)
};

/* The names by which the driver asks gpiolib for its lines. */
static const char * const gpio_functions[SETTING_COUNT] = {
	[SETTING_DATA_GPIOS] = "data",
	[SETTING_ENABLE_GPIOS] = "enable",
	[SETTING_RS_GPIOS] = "rs",
	[SETTING_RW_GPIOS] = "rw",
	[SETTING_BACKLIGHT_GPIOS] = "backlight",
};

/* Splits @text in place. */
static int parse_numbers(struct lcd1602_setting *setting, const struct setting_format *format,
			 char *text)
{
	const char *word;
	u32 number;
	int err;

	while ((word = strsep(&text, " \t\r\n"))) {
		if (!*word)
			continue;

		err = kstrtou32(word, 0, &number);
		if (err)
			return err;
		if (setting->count == format->max_count)
			return -EINVAL;
		if (format->type == TYPE_BOOLEAN && number > 1)
			return -EINVAL;
		/* In a lookup table, U16_MAX means that the line is given by name. */
		if (format->type == TYPE_GPIOS && number >= U16_MAX)
			return -ERANGE;

		setting->numbers[setting->count++] = number;
	}

	return setting->count ? 0 : -EINVAL;
}

/**
 * lcd1602_setting_parse() - read what was written to an attribute
 * @setting: the result. On success the caller owns its text.
 * @id: the attribute
 * @text: what was written. One newline at the end is dropped.
 * @length: of @text, in bytes
 *
 * Return: 0 or a negative errno.
 */
int lcd1602_setting_parse(struct lcd1602_setting *setting, enum lcd1602_setting_id id,
			  const char *text, size_t length)
{
	char *copy;
	int err;

	*setting = (struct lcd1602_setting) { };
	if (length && text[length - 1] == '\n')
		length--;
	if (!length)
		return 0;
	if (memchr(text, '\0', length))
		return -EINVAL;

	copy = kmemdup_nul(text, length, GFP_KERNEL);
	if (!copy)
		return -ENOMEM;

	if (formats[id].type != TYPE_STRING) {
		err = parse_numbers(setting, &formats[id], copy);
		if (err) {
			kfree(copy);
			return err;
		}
		/* Put back the blanks that the parser overwrote. */
		memcpy(copy, text, length);
	}
	setting->text = copy;

	return 0;
}

struct property_entry *lcd1602_settings_to_properties(const struct lcd1602_setting *settings)
{
	struct property_entry *properties, *next;
	unsigned int id;

	properties = kcalloc(SETTING_COUNT + 1, sizeof(*properties), GFP_KERNEL);
	if (!properties)
		return NULL;

	next = properties;
	for (id = SETTING_COMPATIBLE; id < SETTING_COUNT; id++) {
		const struct lcd1602_setting *setting = &settings[id];
		const struct setting_format *format = &formats[id];

		if (!setting->text)
			continue;

		if (format->type == TYPE_STRING)
			*next++ = PROPERTY_ENTRY_STRING(format->name, setting->text);
		else if (format->type == TYPE_NUMBERS)
			*next++ = PROPERTY_ENTRY_U32_ARRAY_LEN(format->name, setting->numbers,
							       setting->count);
		else if (format->type == TYPE_BOOLEAN && setting->numbers[0])
			*next++ = PROPERTY_ENTRY_BOOL(format->name);
	}

	return properties;
}

static unsigned int count_gpios(const struct lcd1602_setting *settings)
{
	unsigned int id, count = 0;

	for (id = 0; id < SETTING_COUNT; id++)
		if (gpio_functions[id])
			count += settings[id].count;

	return count;
}

bool lcd1602_settings_have_gpios(const struct lcd1602_setting *settings)
{
	return count_gpios(settings);
}

/* The caller fills in the table's dev_id. */
struct gpiod_lookup_table *lcd1602_settings_to_lookups(const struct lcd1602_setting *settings)
{
	const char *chip = settings[SETTING_GPIO_CHIP].text;
	struct gpiod_lookup_table *lookups;
	struct gpiod_lookup *next;
	unsigned int id, i;

	lookups = kzalloc(struct_size(lookups, table, count_gpios(settings) + 1), GFP_KERNEL);
	if (!lookups)
		return NULL;

	next = lookups->table;
	for (id = 0; id < SETTING_COUNT; id++) {
		unsigned long flags = GPIO_ACTIVE_HIGH;

		if (!gpio_functions[id])
			continue;
		if (id == SETTING_BACKLIGHT_GPIOS &&
		    settings[SETTING_BACKLIGHT_ACTIVE_LOW].numbers[0])
			flags = GPIO_ACTIVE_LOW;

		for (i = 0; i < settings[id].count; i++)
			*next++ = (struct gpiod_lookup)
				GPIO_LOOKUP_IDX(chip, settings[id].numbers[i], gpio_functions[id],
						i, flags);
	}

	return lookups;
}
