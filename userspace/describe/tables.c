// SPDX-License-Identifier: MIT
/* tools/tests/packaging/overlays checks that these tables and the overlays in dts/ agree. */
#include <assert.h>
#include <limits.h>
#include <string.h>

#include "lcd1602.h"
#include "message.h"
#include "names.h"
#include "tables.h"

static const char *overflow_word(unsigned int index)
{
	static const char *const words[] = { "wrap", "clip", "scroll" };

	return index < COUNT(words) ? words[index] : NULL;
}

static const char *pwm_pin_word(unsigned int index)
{
	static const char *const words[] = { "12", "13", "18", "19" };

	return index < COUNT(words) ? words[index] : NULL;
}

/* A row has a name, a topic, one of these, and perhaps the only wiring that it suits. */
#define SWITCH(to)		.kind = KIND_SWITCH, .property = (to)
#define NUMBER(to, low, high)	.kind = KIND_NUMBER, .property = (to), .min = (low), .max = (high)
#define CHOICE(to, words)	.kind = KIND_CHOICE, .property = (to), .choice = (words)
#define TEXT(to)		.kind = KIND_TEXT, .property = (to)

#define PIN(name, on)	{ name, TOPIC_PIN, .kind = KIND_NUMBER, .only_on = (on) }
#define BUS(name)	{ name, TOPIC_BUS, .only_on = ON_I2C }
#define BOARD(name)	{ name, TOPIC_BOARD, .only_on = ON_I2C }
#define PRODUCT(name)	{ name, TOPIC_PRODUCT, .only_on = ON_I2C }
#define BOTH		NO_PANEL

const struct parameter parameters[] = {
	[PIN_D0] = PIN("pin_d0", ON_GPIO), PIN("pin_d1", ON_GPIO), PIN("pin_d2", ON_GPIO),
	PIN("pin_d3", ON_GPIO), PIN("pin_d4", BOTH), PIN("pin_d5", BOTH), PIN("pin_d6", BOTH),
	PIN("pin_d7", BOTH), PIN("pin_en", BOTH), PIN("pin_en2", BOTH), PIN("pin_rs", BOTH),
	PIN("pin_rw", BOTH), PIN("pin_bl", BOTH),

	[ADDR] = { "addr", TOPIC_ADDRESS, NUMBER("reg", 0x08, 0x77), .only_on = ON_I2C },
	[I2C_PATH] = { "i2c-path", TOPIC_BUS, TEXT(NULL), .only_on = ON_I2C },
	[BL_ACTIVE_LOW] = { "bl_active_low", TOPIC_POLARITY, SWITCH("backlight-active-low") },
	[PIN_PWM] = { "pin_pwm", TOPIC_OTHER, CHOICE(NULL, pwm_pin_word) },
	[DISPLAY_WIDTH] = { "display_width", TOPIC_OTHER, NUMBER("display-width-chars", 1, 80) },
	[DISPLAY_HEIGHT] = { "display_height", TOPIC_OTHER,
			     NUMBER("display-height-chars", 1, LCD1602_MAX_ROWS) },
	[INTERNAL_BUFFER_WIDTH] = { "internal_buffer_width", TOPIC_SHAPE,
				    NUMBER("internal-buffer-width", 1, 80) },
	[LINEAR_ROW] = { "linear_row", TOPIC_SHAPE, SWITCH("linear-row") },
	[FONT_5X10] = { "font_5x10", TOPIC_SHAPE, SWITCH("font-5x10") },
	[CHARACTER_ROM] = { "character_rom", TOPIC_OTHER, CHOICE("character-rom", rom_word) },
	[CONTROLLER] = { "controller", TOPIC_CHIPS, CHOICE("controller", controller_word) },
	[BUSY_FLAG] = { "busy_flag", TOPIC_CHIPS, SWITCH("busy-flag") },
	[CONTRAST] = { "contrast", TOPIC_TUNING, NUMBER("contrast", 0, LCD1602_MAX_CONTRAST),
		       .only_on = ON_I2C },
	[FOLLOWER_GAIN] = { "follower_gain", TOPIC_OTHER, NUMBER("follower-gain", 0, 7),
			    .only_on = ON_I2C },
	[IGNORE_NAK] = { "ignore_nak", TOPIC_OTHER, SWITCH("ignore-nak"), .only_on = ON_I2C },
	[BOOT_MESSAGE] = { "boot_message", TOPIC_MESSAGE, TEXT("boot-message") },

	BUS("i2c0"), BUS("i2c1"), BUS("i2c2"), BUS("i2c3"), BUS("i2c4"), BUS("i2c5"), BUS("i2c6"),
	BUS("i2c_csi_dsi"), BUS("i2c_csi_dsi0"),
	{ "lcm1602", TOPIC_POLARITY, SWITCH("backlight-active-low"), .only_on = ON_I2C },
	{ "glyph_count", TOPIC_OTHER, NUMBER("glyph-count", 0, 8), .only_on = ON_I2C },
	{ "instruction_delay_us", TOPIC_OTHER, NUMBER("instruction-delay-us", 1, 10000) },
	{ "refresh_interval_ms", TOPIC_TUNING, NUMBER("refresh-interval-ms", 0, 3600000) },
	{ "overflow", TOPIC_TUNING, CHOICE("overflow", overflow_word) },
	{ "shutdown_message", TOPIC_MESSAGE, TEXT("shutdown-message") },
	{ "label", TOPIC_OTHER, TEXT("label") },
	{ "charlcd_node", TOPIC_OTHER, SWITCH("charlcd-node") },
	{ "pwm_channel", TOPIC_OTHER, NUMBER(NULL, 0, UINT_MAX) },
	{ "pwm_period_ns", TOPIC_OTHER, NUMBER(NULL, 1, UINT_MAX) },
	{}
};

const struct interface interfaces[INTERFACES] = {
	[VIA_GPIO] = { .compatible = "hit,hd44780-lcd1602" },
	[VIA_PCF8574] = { .compatible = "hit,hd44780-pcf8574", .address = 0x27 },
	[VIA_MCP23008] = { .compatible = "hit,hd44780-mcp23008", .address = 0x27 },
	[VIA_MCP23017] = { .compatible = "hit,hd44780-mcp23017", .address = 0x20 },
	[VIA_AIP31068] = { .compatible = "icore,aip31068", .address = 0x3e,
			   .controller = "aip31068" },
	[VIA_ST7032] = { .compatible = "sitronix,st7032", .address = 0x3e, .controller = "st7032",
			 .rom = LCD1602_ROM_SITRONIX },
};

#define VIA(chip)	.interface = (&interfaces[VIA_##chip])
#define PINS(d4, d5, d6, d7, en, rs, rw, light) \
	{ NO_PIN, NO_PIN, NO_PIN, NO_PIN, d4, d5, d6, d7, en, NO_PIN, rs, rw, light }

const struct pin_map pin_maps[] = {
	[MAP_HEADER] = { VIA(GPIO), .pins = PINS(6, 13, 19, 26, 21, 20, NO_PIN, NO_PIN) },
	[MAP_COMMON] = { .title = "the common board, with a PCF8574", VIA(PCF8574),
			 .pins = PINS(4, 5, 6, 7, 2, 0, 1, 3) },
	[MAP_MJKDZ] = { BOARD("mjkdz"), "an mjkdz or GY-I2CLCD board, with a PCF8574",
			VIA(PCF8574), .pins = PINS(0, 1, 2, 3, 4, 6, 5, 7), .lit_low = true },
	[MAP_MCP23008] = { BOARD("mcp23008"), "Adafruit's backpack, with an MCP23008",
			   VIA(MCP23008), .pins = PINS(3, 4, 5, 6, 2, 1, NO_PIN, 7) },
	{}
};

/* setup offers them in this order. The first is its default, as it harms none of the others. */
const struct product products[] = {
	{ PRODUCT("grove"), "Grove's one-colour module, or another with an AiP31068",
	  VIA(AIP31068) },
	{ PRODUCT("aqm1602"), "an AQM1602, or another ST7032, on 3.3 V", VIA(ST7032) },
	{ PRODUCT("aqm1602_5v"), "an AQM1602, or another ST7032, on 5 V", VIA(ST7032),
	  .property = "no-booster", .value = 1 },
	{ PRODUCT("aqm0802"), "an AQM0802", VIA(ST7032), .columns = 8 },
	{ PRODUCT("midas"), "a Midas module", VIA(ST7032), .contrast = 4, .gain = 7 },
	{ PRODUCT("newhaven"), "Newhaven's C0216CiZ", VIA(ST7032), .gain = 5 },
	{ PRODUCT("waveshare_rgb"), "Waveshare's RGB module, or DFRobot's V1.0", VIA(AIP31068),
	  .light_chip = "pca9633", .light_address = 0x60 },
	{ PRODUCT("waveshare"), "Waveshare's one-colour module, or DFRobot's V1.1", VIA(AIP31068),
	  .light_chip = "sn3193", .light_address = 0x6b, .read_hangs_light = true,
	  .brighter = "waveshare_mono" },
	{ PRODUCT("waveshare_mono"), "Waveshare's one-colour module", VIA(AIP31068),
	  .light_chip = "sn3193", .property = "backlight-max-microamp", .value = 42000 },
	{ PRODUCT("grove_rgb"), "Grove's RGB module, up to v4", VIA(AIP31068),
	  .light_chip = "pca9633", .light_address = 0x62,
	  .property = "backlight-address", .value = 0x62 },
	{ PRODUCT("grove_rgb_v5"), "Grove's RGB module, v5", VIA(AIP31068),
	  .light_chip = "sgm31323", .light_address = 0x30 },
	{ PRODUCT("dfrobot_v1"), VIA(AIP31068), .light_chip = "pca9633" },
	{ PRODUCT("dfrobot_v1_1"), VIA(AIP31068), .light_chip = "sn3193" },
	{ PRODUCT("dfrobot_v2"), "DFRobot's RGB module, V2.0", VIA(AIP31068),
	  .light_chip = "dfrobot", .light_address = 0x2d },
	{ PRODUCT("adafruit_plate"), VIA(MCP23017) },
	{ PRODUCT("adafruit_plate_mono"), VIA(MCP23017),
	  .property = "backlight-monochrome", .value = 1 },
	{}
};

static_assert(COUNT(parameters) + COUNT(pin_maps) + COUNT(products) <= MAX_PARAMETERS,
	      "a description needs room for every parameter");

const struct parameter *parameter_at(unsigned int index)
{
	if (index < COUNT(parameters) - 1)
		return &parameters[index];
	index -= COUNT(parameters) - 1;
	for (const struct pin_map *map = pin_maps; map->interface; map++)
		if (map->parameter.name && !index--)
			return &map->parameter;
	return index < COUNT(products) - 1 ? &products[index].parameter : NULL;
}

const struct parameter *find_parameter(const char *name)
{
	size_t length = strcspn(name, "=,");
	const struct parameter *parameter;

	for (unsigned int i = 0; (parameter = parameter_at(i)); i++)
		if (strlen(parameter->name) == length && !strncmp(parameter->name, name, length))
			break;
	return parameter;
}
