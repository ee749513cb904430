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

/* Splits @text in place. */
static int parse_numbers(struct lcd1602_setting *setting, char *text)
{
	const struct lcd1602_setting_file *file = setting->file;
	const char *word;
	u32 number;
	int err;

	while ((word = strsep(&text, " \t\r\n"))) {
		if (!*word)
			continue;

		err = kstrtou32(word, 0, &number);
		if (err)
			return err;
		if (setting->count == file->max_count)
			return -EINVAL;
		if (file->type == SETTING_BOOLEAN && number > 1)
			return -EINVAL;
		/* In a lookup table, U16_MAX means that the line is given by name. */
		if (file->type == SETTING_GPIOS && number >= U16_MAX)
			return -ERANGE;

		setting->numbers[setting->count++] = number;
	}

	return setting->count ? 0 : -EINVAL;
}

static struct lcd1602_setting *parse_setting(const struct lcd1602_setting_file *file,
					     const char *text, size_t length)
{
	struct lcd1602_setting *setting;
	int err;

	if (memchr(text, '\0', length))
		return ERR_PTR(-EINVAL);

	setting = kzalloc(struct_size(setting, text, length + 1), GFP_KERNEL);
	if (!setting)
		return ERR_PTR(-ENOMEM);

	setting->file = file;
	memcpy(setting->text, text, length);
	if (file->type == SETTING_STRING)
		return setting;

	err = parse_numbers(setting, setting->text);
	if (err) {
		kfree(setting);
		return ERR_PTR(err);
	}
	/* Put back the blanks that the parser overwrote. */
	memcpy(setting->text, text, length);

	return setting;
}

/* Returns NULL if the attribute of that name is empty. */
struct lcd1602_setting *lcd1602_settings_find(const struct list_head *settings, const char *name)
{
	struct lcd1602_setting *setting;

	list_for_each_entry(setting, settings, list)
		if (!strcmp(setting->file->attr.ca_name, name))
			return setting;

	return NULL;
}

/**
 * lcd1602_settings_store() - take what was written to an attribute
 * @settings: the panel's list
 * @file: the attribute
 * @text: what was written. One newline at the end is dropped; no more than that empties the file.
 * @length: of @text, in bytes
 *
 * Return: 0, or a negative errno with the old value kept.
 */
int lcd1602_settings_store(struct list_head *settings, const struct lcd1602_setting_file *file,
			   const char *text, size_t length)
{
	struct lcd1602_setting *old = lcd1602_settings_find(settings, file->attr.ca_name), *new;

	if (length && text[length - 1] == '\n')
		length--;
	if (length) {
		new = parse_setting(file, text, length);
		if (IS_ERR(new))
			return PTR_ERR(new);
		list_add(&new->list, settings);
	}

	if (old) {
		list_del(&old->list);
		kfree(old);
	}

	return 0;
}

void lcd1602_settings_free(struct list_head *settings)
{
	struct lcd1602_setting *setting, *next;

	list_for_each_entry_safe(setting, next, settings, list)
		kfree(setting);
}

struct property_entry *lcd1602_settings_to_properties(const struct list_head *settings)
{
	struct property_entry *properties, *next;
	const struct lcd1602_setting *setting;
	unsigned int count = 0;

	list_for_each_entry(setting, settings, list)
		count++;

	properties = kcalloc(count + 1, sizeof(*properties), GFP_KERNEL);
	if (!properties)
		return NULL;

	next = properties;
	list_for_each_entry(setting, settings, list) {
		enum lcd1602_setting_type type = setting->file->type;
		const char *name = setting->file->attr.ca_name;

		if (type == SETTING_STRING)
			*next++ = PROPERTY_ENTRY_STRING(name, setting->text);
		else if (type == SETTING_NUMBERS)
			*next++ = PROPERTY_ENTRY_U32_ARRAY_LEN(name, setting->numbers,
							       setting->count);
		else if (type == SETTING_BOOLEAN && setting->numbers[0])
			*next++ = PROPERTY_ENTRY_BOOL(name);
	}

	return properties;
}

unsigned int lcd1602_settings_count_gpios(const struct list_head *settings)
{
	const struct lcd1602_setting *setting;
	unsigned int count = 0;

	list_for_each_entry(setting, settings, list)
		if (setting->file->type == SETTING_GPIOS)
			count += setting->count;

	return count;
}

static unsigned long gpio_polarity(const struct list_head *settings, const char *function)
{
	const struct lcd1602_setting *low = lcd1602_settings_find(settings, "backlight-active-low");

	if (low && low->numbers[0] && !strcmp(function, "backlight"))
		return GPIO_ACTIVE_LOW;

	return GPIO_ACTIVE_HIGH;
}

/* @chip is the label of the GPIO chip. The caller fills in the table's dev_id. */
struct gpiod_lookup_table *lcd1602_settings_to_lookups(const struct list_head *settings,
						       const char *chip)
{
	unsigned int count = lcd1602_settings_count_gpios(settings), i;
	const struct lcd1602_setting *setting;
	struct gpiod_lookup_table *lookups;
	struct gpiod_lookup *next;

	lookups = kzalloc(struct_size(lookups, table, count + 1), GFP_KERNEL);
	if (!lookups)
		return NULL;

	next = lookups->table;
	list_for_each_entry(setting, settings, list) {
		const char *function = setting->file->gpio_function;

		if (setting->file->type != SETTING_GPIOS)
			continue;

		for (i = 0; i < setting->count; i++)
			*next++ = GPIO_LOOKUP_IDX(chip, setting->numbers[i], function, i,
						  gpio_polarity(settings, function));
	}

	return lookups;
}
