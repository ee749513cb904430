// SPDX-License-Identifier: GPL-2.0
/* The description of a panel: its notation, its meaning and its checks. Prints TAP. */
#include "random_panel.h"

#define ROUNDS	2000

/* A list, and how it is written again; or the parameter at fault and the start of the reason. */
static const struct {
	enum connection wiring;
	const char *list, *expected;
} lists[] = {
	{ ON_I2C, "addr=0X3F, mjkdz=True,character_rom=A02",
	  "addr=0x3f,mjkdz=on,character_rom=a02" },
	{ ON_I2C, "label=a,addr=33,grove", "grove,label=a,addr=33" },
	{ ON_I2C, "display_width=8,label=,display_width=020", "display_width=020,label=" },
	{ ON_I2C, "label=rack,busy_flag,contrast=5", "label=rack,busy_flag,contrast=5" },
	{ ON_I2C, "pin_en2=1,display_width=40,display_height=4,busy_flag", "busy_flag: busy_flag" },
	{ ON_I2C, "adafruit_plate,busy_flag", "adafruit_plate,busy_flag" },
	{ ON_I2C, "mjkdz,mcp23008", "mcp23008: mjkdz and mcp23008" },
	{ ON_I2C, "mjkdz=off,mcp23008", "mjkdz=off,mcp23008" },
	{ ON_I2C, "grove,pin_rs=1", "pin_rs: a product takes no" },
	{ ON_I2C, "grove=no", "grove: grove cannot be off" },
	{ ON_I2C, "midas,controller=aip31068", "controller: controller=aip31068 does not" },
	{ ON_I2C, "pin_d4=0", "pin_d4: pin 0 has two signals" },
	{ ON_I2C, "addr=-39", "addr: addr must be from 0x08 to 0x77" },
	{ ON_GPIO, "addr=0x27", "addr: addr is only for a panel on I2C" },
	{ ON_GPIO, "pin_bl=12,pin_pwm=12", "pin_pwm: pin 12 has two signals" },
	{ ON_GPIO, "pin_d2=7", "pin_d2: an 8-bit bus" },
	{ ON_GPIO, "pwm_channel=4294967296", "pwm_channel: pwm_channel must be" },
	{ ON_GPIO, "display_width=20,internal_buffer_width=16", "internal_buffer_width: internal" },
	{ ON_GPIO, "display_height=1,font_5x10", "font_5x10: font_5x10 is for" },
	{ ON_GPIO, "label=\\0", "label: label has a \\" },
	{ ON_GPIO, "lable=x", "none: there is no parameter 'lable'" },
};

/* A list, and the text of its first setting. */
static const char *const texts[][2] = {
	{ "boot_message=Hello, waveshare", "Hello, waveshare" },
	{ "boot_message=Hello, contrast=5", "Hello, contrast=5" },
	{ "boot_message=one,two,", "one,two," },
	{ "boot_message=Hi,label=x", "Hi" },
};

static const char *const doubts[][2] = {
	{ "addr=27", "addr=27 is decimal, so it is 0x1b. Did you mean 0x27?" },
	{ "addr=027", "addr=027 is octal, so it is 23. Did you mean 0x27?" },
	{ "display_width=020", "display_width=020 is octal, so it is 16. Did you mean 20?" },
	{ "addr=39", "" }, { "addr=0x1b", "" }, { "display_height=02", "" },
};

static void test_list(enum connection wiring, const char *list, const char *expected)
{
	struct description panel = { .wiring = wiring };
	auto_string got = NULL;
	struct error error;

	if (parse_list(&panel, list, &error) || check_panel(&panel, &error)) {
		got = format_string("%s: %s", error.parameter ? error.parameter->name : "none",
				    error.text);
		got[strnlen(got, strlen(expected))] = '\0';
	} else {
		got = list_text(&panel, TOPICS_ALL);
	}
	report(list, expected, got);
}

static struct description described(const char *list)
{
	struct description panel = { .wiring = ON_I2C };
	struct error error;

	if (parse_list(&panel, list, &error))
		report(list, "", error.text);
	return panel;
}

static void test_equality(const char *one, const char *other, const char *expected)
{
	struct description a = described(one), b = described(other);
	auto_string name = format_string("%s against %s", one, other);

	report(name, expected, panels_are_equal(&a, &b) ? "equal" : "different");
}

static void test_firmware_order(void)
{
	struct description given = described("addr=0x21,display_width=20,label=x"), panel = given;
	struct description product = described("aqm0802");
	auto_string text = NULL;

	append_setting(&panel, product.settings);
	text = list_text(&panel, TOPICS_ALL);
	report("in config.txt a product overrides what stands before it", "label=x,aqm0802", text);
}

static void test_tables(void)
{
	const struct parameter *parameter;
	const char *wrong = "";

	for (unsigned int i = 0; (parameter = parameter_at(i)); i++)
		if (find_parameter(parameter->name) != parameter)
			wrong = parameter->name;
	report("no two rows have one name", "", wrong);
}

/* Gives the first setting that does not survive its own notation, or "". */
static char *find_bad_notation(void)
{
	for (int round = 0; round < ROUNDS; round++) {
		struct description panel = { .wiring = round % 2 ? ON_I2C : ON_GPIO };

		random_settings(&panel);
		for (int i = 0; i < panel.count; i++) {
			char *text = setting_text(&panel.settings[i]);
			struct setting again;
			struct error error;

			if (parse_setting(&panel, text, &again, &error) ||
			    !settings_are_equal(&again, &panel.settings[i]))
				return text;
			free(text);
		}
	}
	return format_string("%s", "");
}

int main(void)
{
	auto_string bad = find_bad_notation();

	for (size_t i = 0; i < COUNT(lists); i++)
		test_list(lists[i].wiring, lists[i].list, lists[i].expected);
	for (size_t i = 0; i < COUNT(texts); i++) {
		struct description panel = described(texts[i][0]);

		report(texts[i][0], texts[i][1], panel.settings[0].text);
	}
	for (size_t i = 0; i < COUNT(doubts); i++) {
		struct description panel = described(doubts[i][0]);
		auto_string doubt = setting_doubt(panel.settings);

		report(doubts[i][0], doubts[i][1], doubt ?: "");
	}
	test_equality("addr=39,label=A", "label=\\x41,addr=0x27", "equal");
	test_equality("addr=39", "addr=0x39", "different");
	test_equality("lcm1602,bl_active_low=off", "bl_active_low=off,lcm1602", "different");
	test_firmware_order();
	test_tables();
	report("random settings read back the same", "", bad);
	printf("1..%d\n", count);
	return !!failures;
}
