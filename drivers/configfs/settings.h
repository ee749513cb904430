/* SPDX-License-Identifier: GPL-2.0 */
/* What a user has written into a panel's configfs directory: a list of settings. */
#ifndef LCD1602_CONFIGFS_SETTINGS_H
#define LCD1602_CONFIGFS_SETTINGS_H

#include <linux/configfs.h>
#include <linux/list.h>
#include <linux/types.h>

struct gpiod_lookup_table;
struct property_entry;

/* DB0-DB7 make the longest list. */
#define SETTING_MAX_NUMBERS	8

enum lcd1602_setting_type { SETTING_STRING, SETTING_BOOLEAN, SETTING_NUMBERS, SETTING_GPIOS };

/**
 * struct lcd1602_setting_file - an attribute that holds a setting
 * @attr: for configfs. Its name is also that of the device property.
 * @type: what it holds
 * @max_count: the most numbers that it holds
 * @gpio_function: for %SETTING_GPIOS, the name by which the driver asks gpiolib for the lines
 */
struct lcd1602_setting_file {
	struct configfs_attribute attr;
	enum lcd1602_setting_type type;
	unsigned int max_count;
	const char *gpio_function;
};

/**
 * struct lcd1602_setting - the value of an attribute that is not empty
 * @list: its place among the panel's settings
 * @file: the attribute
 * @numbers: the numbers in @text, unless the attribute is a string
 * @count: entries of @numbers that are in use
 * @text: the value as it was written
 */
struct lcd1602_setting {
	struct list_head list;
	const struct lcd1602_setting_file *file;
	u32 numbers[SETTING_MAX_NUMBERS];
	unsigned int count;
	char text[];
};

int lcd1602_settings_store(struct list_head *settings, const struct lcd1602_setting_file *file,
			   const char *text, size_t length);
struct lcd1602_setting *lcd1602_settings_find(const struct list_head *settings, const char *name);
void lcd1602_settings_free(struct list_head *settings);
unsigned int lcd1602_settings_count_gpios(const struct list_head *settings);

/* The result of these two points into the settings, and is for kfree(). */
struct property_entry *lcd1602_settings_to_properties(const struct list_head *settings);
struct gpiod_lookup_table *lcd1602_settings_to_lookups(const struct list_head *settings,
						       const char *chip);

#endif
