// SPDX-License-Identifier: MIT
/* Does what the overlays do, for systems that cannot load one: turns settings into properties. */
#include "describe.h"

#define LIGHT_CHIP	"backlight-chip"

static const struct pin_list {
	const char *on_gpio, *on_i2c;
	enum parameter_id first, last;
} pin_lists[] = {
	{ "data-gpios", "data-pins", PIN_D0, PIN_D7 },
	{ "enable-gpios", "enable-pins", PIN_EN, PIN_EN2 },
	{ "rs-gpios", "rs-pin", PIN_RS, PIN_RS },
	{ "rw-gpios", "rw-pin", PIN_RW, PIN_RW },
	{ "backlight-gpios", "backlight-pin", PIN_BL, PIN_BL },
};

/* Returns the property's index, or the count if it is absent. */
static int find_property(const struct properties *properties, const char *name)
{
	int at = 0;

	while (at < properties->count && strcmp(properties->list[at].name, name) != 0)
		at++;
	return at;
}

bool has_property(const struct properties *properties, const char *name)
{
	return find_property(properties, name) < properties->count;
}

/* An empty value is none. The binding has fewer than MAX_PROPERTIES names. */
static void set_text(struct properties *properties, const char *name, const char *value)
{
	int at = find_property(properties, name);

	if (!*value)
		return;
	properties->list[at].name = name;
	snprintf(properties->list[at].value, SETTING_SIZE, "%s", value);
	properties->count += at == properties->count;
}

static void set_number(struct properties *properties, const char *name, unsigned int number)
{
	auto_string value = format_string("%u", number);

	set_text(properties, name, value);
}

static void copy_setting(struct properties *properties, const struct description *panel,
			 const struct setting *setting)
{
	const struct parameter *parameter = setting->parameter;
	auto_string value = value_text(setting);

	if (!parameter->property || (parameter->topic == TOPIC_POLARITY && !is_lit_low(panel)))
		return;
	if (parameter->kind == KIND_TEXT || parameter->kind == KIND_CHOICE) {
		unescape(value);
		set_text(properties, parameter->property, value);
	} else if (parameter->kind == KIND_NUMBER || setting->number) {
		set_number(properties, parameter->property, setting->number);
	}
}

static void set_product(struct properties *properties, const struct description *panel,
			const struct product *product)
{
	set_text(properties, LIGHT_CHIP, product->light_chip ?: "");
	if (product->property)
		set_number(properties, product->property, product->value);
	if (product->contrast)
		set_number(properties, parameters[CONTRAST].property, product->contrast);
	if (gain_of(panel))
		set_number(properties, parameters[FOLLOWER_GAIN].property, gain_of(panel));
}

static void set_pins(struct properties *properties, const struct description *panel,
		     const struct pin_list *list)
{
	char value[SETTING_SIZE] = "", *end = value;

	/* The driver supplies the common board's RS, R/W and light. */
	if (pin_map_of(panel) == &pin_maps[MAP_COMMON] && list->first >= PIN_RS &&
	    !setting_of(panel, list->first))
		return;
	for (enum parameter_id id = list->first; id <= list->last; id++)
		if (pin_of(panel, id) != NO_PIN)
			end += sprintf(end, "%s%d", end == value ? "" : " ", pin_of(panel, id));
	set_text(properties, panel->wiring == ON_I2C ? list->on_i2c : list->on_gpio, value);
}

void properties_of(const struct description *panel, struct properties *properties)
{
	const struct product *product = product_of(panel);

	properties->count = 0;
	set_text(properties, "compatible", interface_of(panel)->compatible);
	if (panel->wiring == ON_I2C)
		set_number(properties, parameters[ADDR].property, address_of(panel));
	set_number(properties, parameters[DISPLAY_WIDTH].property, columns_of(panel));
	set_number(properties, parameters[DISPLAY_HEIGHT].property, rows_of(panel));

	if (product)
		set_product(properties, panel, product);
	for (int i = 0; i < panel->count; i++)
		copy_setting(properties, panel, &panel->settings[i]);
	for (size_t i = 0; i < COUNT(pin_lists); i++)
		set_pins(properties, panel, &pin_lists[i]);
	if (is_lit_low(panel))
		set_number(properties, parameters[BL_ACTIVE_LOW].property, true);
}

enum kind property_kind(const char *name)
{
	for (const struct parameter *parameter = parameters; parameter->name; parameter++)
		if (!strcmp(name, parameter->property ?: ""))
			return parameter->kind;
	for (const struct product *product = products; product->interface; product++)
		if (!strcmp(name, product->property ?: ""))
			return KIND_NUMBER;
	for (size_t i = 0; i < COUNT(pin_lists); i++)
		if (!strcmp(name, pin_lists[i].on_gpio) || !strcmp(name, pin_lists[i].on_i2c))
			return KIND_NUMBER;
	return !strcmp(name, "compatible") || !strcmp(name, LIGHT_CHIP) ? KIND_CHOICE : KIND_TEXT;
}
