/* SPDX-License-Identifier: GPL-2.0 */
/* What a user has written into a panel's configfs directory. */
#ifndef LCD1602_CONFIGFS_SETTINGS_H
#define LCD1602_CONFIGFS_SETTINGS_H

#include <linux/types.h>

struct gpiod_lookup_table;
struct property_entry;

/*
 * Every writable attribute but "live": an identifier, the file's name, its type, and the
 * most numbers that it holds. All but the first two are properties of the device tree binding.
 */
#define LCD1602_SETTINGS(X)							\
	X(I2C_BUS,		"i2c-bus",			NUMBERS, 1)	\
	X(GPIO_CHIP,		"gpio-chip",			STRING, 0)	\
	X(COMPATIBLE,		"compatible",			STRING, 0)	\
	X(REG,			"reg",				NUMBERS, 1)	\
	X(WIDTH,		"display-width-chars",		NUMBERS, 1)	\
	X(HEIGHT,		"display-height-chars",		NUMBERS, 1)	\
	X(BUFFER_WIDTH,		"internal-buffer-width",	NUMBERS, 1)	\
	X(LINEAR_ROW,		"linear-row",			BOOLEAN, 1)	\
	X(FONT_5X10,		"font-5x10",			BOOLEAN, 1)	\
	X(CONTROLLER,		"controller",			STRING, 0)	\
	X(CHARACTER_ROM,	"character-rom",		STRING, 0)	\
	X(BUSY_FLAG,		"busy-flag",			BOOLEAN, 1)	\
	X(INSTRUCTION_DELAY,	"instruction-delay-us",		NUMBERS, 1)	\
	X(REFRESH_INTERVAL,	"refresh-interval-ms",		NUMBERS, 1)	\
	X(LABEL,		"label",			STRING, 0)	\
	X(OVERFLOW,		"overflow",			STRING, 0)	\
	X(BOOT_MESSAGE,		"boot-message",			STRING, 0)	\
	X(SHUTDOWN_MESSAGE,	"shutdown-message",		STRING, 0)	\
	X(CHARLCD_NODE,		"charlcd-node",			BOOLEAN, 1)	\
	X(DATA_GPIOS,		"data-gpios",			GPIOS, 8)	\
	X(ENABLE_GPIOS,		"enable-gpios",			GPIOS, 2)	\
	X(RS_GPIOS,		"rs-gpios",			GPIOS, 1)	\
	X(RW_GPIOS,		"rw-gpios",			GPIOS, 1)	\
	X(BACKLIGHT_GPIOS,	"backlight-gpios",		GPIOS, 1)	\
	X(DATA_PINS,		"data-pins",			NUMBERS, 4)	\
	X(ENABLE_PINS,		"enable-pins",			NUMBERS, 2)	\
	X(RS_PIN,		"rs-pin",			NUMBERS, 1)	\
	X(RW_PIN,		"rw-pin",			NUMBERS, 1)	\
	X(BACKLIGHT_PIN,	"backlight-pin",		NUMBERS, 1)	\
	X(BACKLIGHT_ACTIVE_LOW,	"backlight-active-low",		BOOLEAN, 1)	\
	X(BACKLIGHT_MONOCHROME,	"backlight-monochrome",		BOOLEAN, 1)	\
	X(BACKLIGHT_CHIP,	"backlight-chip",		STRING, 0)	\
	X(BACKLIGHT_ADDRESS,	"backlight-address",		NUMBERS, 1)	\
	X(BACKLIGHT_CURRENT,	"backlight-max-microamp",	NUMBERS, 1)	\
	X(CONTRAST,		"contrast",			NUMBERS, 1)	\
	X(NO_BOOSTER,		"no-booster",			BOOLEAN, 1)	\
	X(FOLLOWER_GAIN,	"follower-gain",		NUMBERS, 1)	\
	X(GLYPH_COUNT,		"glyph-count",			NUMBERS, 1)	\
	X(IGNORE_NAK,		"ignore-nak",			BOOLEAN, 1)

#define SETTING_ID(id, name, type, max_count) SETTING_##id,

enum lcd1602_setting_id {
	LCD1602_SETTINGS(SETTING_ID)
	SETTING_COUNT
};

/* DB0-DB7 make the longest list. */
#define SETTING_MAX_NUMBERS	8

/**
 * struct lcd1602_setting - the value of one attribute
 * @text: as it was written, or %NULL if the attribute is empty
 * @numbers: the numbers in @text, unless the attribute is a string
 * @count: entries of @numbers that are in use
 */
struct lcd1602_setting {
	char *text;
	u32 numbers[SETTING_MAX_NUMBERS];
	unsigned int count;
};

int lcd1602_setting_parse(struct lcd1602_setting *setting, enum lcd1602_setting_id id,
			  const char *text, size_t length);

/* These take an array of SETTING_COUNT. The result points into it, and is for kfree(). */
struct property_entry *lcd1602_settings_to_properties(const struct lcd1602_setting *settings);
struct gpiod_lookup_table *lcd1602_settings_to_lookups(const struct lcd1602_setting *settings);

bool lcd1602_settings_have_gpios(const struct lcd1602_setting *settings);

#endif
