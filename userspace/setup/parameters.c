// SPDX-License-Identifier: MIT
/* The table of parameters. tools/tests/packaging/overlays compares it with the overlays. */
#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lcd1602.h"
#include "parameters.h"

#define LAST_EXPANDER_PIN	7
#define LAST_HEADER_GPIO	27
#define LAST_CHIP_LINE		65534

#define BOTH	NO_PANEL

#define BUS(name)		{ name, ON_I2C, TOPIC_BUS, KIND_SWITCH, NULL, 0, 0, NULL }
#define BOARD(name)		{ name, ON_I2C, TOPIC_PINS, KIND_SWITCH, NULL, 0, 0, NULL }
#define PIN(name, on)		{ name, on, TOPIC_PINS, KIND_PIN, NULL, 0, 0, NULL }
#define PRODUCT(name, all)	{ name, ON_I2C, TOPIC_PRODUCT, KIND_SWITCH, all, 0, 0, NULL }
#define SWITCH(name, on, to)	{ name, on, TOPIC_OTHER, KIND_SWITCH, to, 0, 0, NULL }
#define TEXT(name, to)		{ name, BOTH, TOPIC_OTHER, KIND_TEXT, to, 0, 0, NULL }
#define CHOICE(name, to, list)	{ name, BOTH, TOPIC_OTHER, KIND_CHOICE, to, 0, 0, list }
#define NUMBER(name, on, to, min, max) { name, on, TOPIC_OTHER, KIND_NUMBER, to, min, max, NULL }

#define AIP31068	"compatible=icore,aip31068 reg=62"
#define ST7032		"compatible=sitronix,st7032 reg=62"
#define PLATE		"compatible=hit,hd44780-mcp23017 reg=32"

static const struct parameter parameters[] = {
	{ "addr", ON_I2C, TOPIC_ADDRESS, KIND_NUMBER, "reg", 0x08, 0x77, NULL },
	{ "i2c-path", ON_I2C, TOPIC_BUS, KIND_TEXT, NULL, 0, 0, NULL },
	BUS("i2c0"), BUS("i2c1"), BUS("i2c2"), BUS("i2c3"), BUS("i2c4"), BUS("i2c5"), BUS("i2c6"),
	BUS("i2c_csi_dsi"), BUS("i2c_csi_dsi0"),

	BOARD("mjkdz"), BOARD("mcp23008"),
	PIN("pin_d0", ON_GPIO), PIN("pin_d1", ON_GPIO), PIN("pin_d2", ON_GPIO),
	PIN("pin_d3", ON_GPIO), PIN("pin_d4", BOTH), PIN("pin_d5", BOTH), PIN("pin_d6", BOTH),
	PIN("pin_d7", BOTH), PIN("pin_en", BOTH), PIN("pin_en2", BOTH), PIN("pin_rs", BOTH),
	PIN("pin_rw", BOTH), PIN("pin_bl", BOTH),
	{ "lcm1602", ON_I2C, TOPIC_POLARITY, KIND_SWITCH, "backlight-active-low", 0, 0, NULL },
	{ "bl_active_low", BOTH, TOPIC_POLARITY, KIND_SWITCH, "backlight-active-low", 0, 0, NULL },

	PRODUCT("waveshare_rgb", AIP31068 " backlight-chip=pca9633"),
	PRODUCT("waveshare", AIP31068 " backlight-chip=sn3193"),
	PRODUCT("waveshare_mono", AIP31068 " backlight-chip=sn3193 backlight-max-microamp=42000"),
	PRODUCT("grove", AIP31068),
	PRODUCT("grove_rgb", AIP31068 " backlight-chip=pca9633 backlight-address=98"),
	PRODUCT("grove_rgb_v5", AIP31068 " backlight-chip=sgm31323"),
	PRODUCT("dfrobot_v1", AIP31068 " backlight-chip=pca9633"),
	PRODUCT("dfrobot_v1_1", AIP31068 " backlight-chip=sn3193"),
	PRODUCT("dfrobot_v2", AIP31068 " backlight-chip=dfrobot"),
	PRODUCT("aqm1602", ST7032),
	PRODUCT("aqm1602_5v", ST7032 " no-booster=1"),
	PRODUCT("aqm0802", ST7032 " display-width-chars=8"),
	PRODUCT("midas", ST7032),
	PRODUCT("newhaven", ST7032 " follower-gain=5"),
	PRODUCT("adafruit_plate", PLATE),
	PRODUCT("adafruit_plate_mono", PLATE " backlight-monochrome=1"),

	NUMBER("contrast", ON_I2C, "contrast", 0, LCD1602_MAX_CONTRAST),
	NUMBER("follower_gain", ON_I2C, "follower-gain", 0, 7),
	NUMBER("glyph_count", ON_I2C, "glyph-count", 0, 8),
	SWITCH("ignore_nak", ON_I2C, "ignore-nak"),

	NUMBER("display_width", BOTH, "display-width-chars", 1, 80),
	NUMBER("display_height", BOTH, "display-height-chars", 1, LCD1602_MAX_ROWS),
	NUMBER("internal_buffer_width", BOTH, "internal-buffer-width", 1, 80),
	SWITCH("linear_row", BOTH, "linear-row"),
	SWITCH("font_5x10", BOTH, "font-5x10"),
	CHOICE("character_rom", "character-rom", "a00, a02, european, cyrillic, sitronix"),
	CHOICE("controller", "controller", "hd44780, st7066u, ws0010, aip31068, st7032"),
	SWITCH("busy_flag", BOTH, "busy-flag"),
	NUMBER("instruction_delay_us", BOTH, "instruction-delay-us", 1, 10000),
	NUMBER("refresh_interval_ms", BOTH, "refresh-interval-ms", 0, 3600000),
	TEXT("boot_message", "boot-message"),
	TEXT("shutdown_message", "shutdown-message"),
	TEXT("label", "label"),
	CHOICE("overflow", "overflow", "wrap, clip, scroll"),
	SWITCH("charlcd_node", BOTH, "charlcd-node"),
	CHOICE("pin_pwm", NULL, "12, 13, 18, 19"),
	NUMBER("pwm_channel", BOTH, NULL, 0, UINT_MAX),
	NUMBER("pwm_period_ns", BOTH, NULL, 1, UINT_MAX),
};

/* @list has ", " between its words. */
static bool is_listed(const char *word, const char *list)
{
	for (; *list; list += strspn(list, ", ")) {
		size_t length = strcspn(list, ",");

		if (length == strlen(word) && !strncmp(word, list, length))
			return true;
		list += length;
	}
	return false;
}

bool have_one_name(const char *one, const char *other)
{
	size_t length = strcspn(one, "=,");

	return length == strcspn(other, "=,") && !strncmp(one, other, length);
}

const struct parameter *find_parameter(const char *setting)
{
	for (size_t i = 0; i < COUNT(parameters); i++)
		if (have_one_name(parameters[i].name, setting))
			return &parameters[i];
	return NULL;
}

unsigned int setting_topic(const char *setting)
{
	const struct parameter *parameter = find_parameter(setting);

	return parameter ? parameter->topic : TOPIC_UNKNOWN;
}

const char *setting_value(const char *setting)
{
	const char *equals = strchr(setting, '=');

	return equals ? equals + 1 : "on";
}

static bool is_on(const char *value)
{
	return is_listed(value, "on, yes, y, true, 1");
}

static bool is_off(const char *value)
{
	return is_listed(value, "off, no, n, false, 0");
}

unsigned int value_number(const char *value)
{
	return is_on(value) ? 1 : strtoul(value, NULL, 0);
}

/* As the firmware reads numbers: 0x starts hex, and 0 starts octal. */
static bool is_number_in(const char *value, unsigned int min, unsigned int max)
{
	unsigned long number;
	char *end;

	errno = 0;
	number = strtoul(value, &end, 0);
	return isdigit((unsigned char)*value) && !*end && !errno && number >= min && number <= max;
}

/* Returns the byte that an escape stands for, or 0. @at starts after the backslash. */
static unsigned long read_escape(const char **at)
{
	static const char letters[] = "abfnrtv\\'\"", bytes[] = "\a\b\f\n\r\t\v\\'\"";
	const char *letter = **at ? strchr(letters, **at) : NULL;
	bool hex = **at == 'x';
	char digits[4], *end;
	unsigned long byte;

	if (letter) {
		++*at;
		return bytes[letter - letters];
	}
	*at += hex;
	snprintf(digits, hex ? 3 : 4, "%s", *at);
	digits[strspn(digits, hex ? "0123456789abcdefABCDEF" : "01234567")] = '\0';
	byte = strtoul(digits, &end, hex ? 16 : 8);
	*at += end - digits;
	return byte > UCHAR_MAX || (hex && end - digits < 2) ? 0 : byte;
}

bool unescape(char *text)
{
	for (const char *at = text; *at; text++) {
		*text = *at++;
		if (*text == '\\')
			*text = read_escape(&at);
		if (!*text)
			return false;
	}
	*text = '\0';
	return true;
}

static bool check_text(const char *name, const char *setting, struct problem *problem)
{
	char text[PARAMETER_SIZE];

	if (!strchr(setting, '='))
		return set_problem(problem, 0, "%s needs a value, as in %s=TEXT", name, name);
	snprintf(text, sizeof(text), "%s", setting_value(setting));
	return unescape(text) ||
	       set_problem(problem, 0, "%s has a \\ that starts no escape; write \\\\", name);
}

static bool check_pin(const struct plan *plan, const char *name, const char *value,
		      struct problem *problem)
{
	unsigned int last = *plan->chip ? LAST_CHIP_LINE : LAST_HEADER_GPIO;

	if (plan->wiring == ON_I2C)
		last = LAST_EXPANDER_PIN;
	return is_number_in(value, 0, last) ||
	       set_problem(problem, 0, "%s must be a pin from 0 to %u, not '%s'", name, last,
			   value);
}

static bool check_value(const struct plan *plan, const struct parameter *parameter,
			const char *setting, struct problem *problem)
{
	const char *name = parameter->name, *value = setting_value(setting);

	switch (parameter->kind) {
	case KIND_SWITCH:
		/* The overlay selects a product or a bus whatever the value is. */
		if (is_off(value) && (parameter->topic & (TOPIC_PRODUCT | TOPIC_BUS)))
			return set_problem(problem, 0, "%s cannot be off; leave it out", name);
		return is_on(value) || is_off(value) ||
		       set_problem(problem, 0, "%s must be on or off, not '%s'", name, value);
	case KIND_NUMBER:
		if (parameter->topic == TOPIC_ADDRESS && !is_number_in(value, 0x08, 0x77))
			return set_problem(problem, 0, "addr must be from 0x08 to 0x77, not '%s'",
					   value);
		return is_number_in(value, parameter->min, parameter->max) ||
		       set_problem(problem, 0, "%s must be a whole number from %u to %u, not '%s'",
				   name, parameter->min, parameter->max, value);
	case KIND_PIN:
		return check_pin(plan, name, value, problem);
	case KIND_CHOICE:
		return is_listed(value, parameter->choices) ||
		       set_problem(problem, 0, "%s must be one of %s, not '%s'", name,
				   parameter->choices, value);
	default:
		return check_text(name, setting, problem);
	}
}

bool check_setting(const struct plan *plan, const char *setting, struct problem *problem)
{
	const struct parameter *parameter = find_parameter(setting);
	int name = strspn(setting, NAME_LETTERS), printable = 0;

	while (setting[printable] && !iscntrl((unsigned char)setting[printable]))
		printable++;
	if (setting[printable] || !name || (setting[name] && setting[name] != '='))
		return set_problem(problem, 0, "'%.*s' is not like NAME=VALUE, such as pin_rs=25",
				   printable < 60 ? printable : 60, setting);

	if (!parameter)
		return set_problem(problem, 0, "there is no parameter '%.*s'", name, setting);
	if (parameter->only_on && parameter->only_on != plan->wiring)
		return set_problem(problem, 0, "%s is only for a panel on %s", parameter->name,
				   parameter->only_on == ON_I2C ? "I2C" : "GPIOs");
	if (parameter->topic == TOPIC_BUS && *plan->bus)
		return set_problem(problem, 0, "%s names a bus, but the bus is already '%s'",
				   parameter->name, plan->bus);
	return check_value(plan, parameter, setting, problem);
}
