// SPDX-License-Identifier: GPL-2.0
/*
 * The LED driver chips behind the backlights of I2C modules. Each is a row of one table, with the
 * register values that the module's maker uses. None is ever read, since that hangs an SN3193.
 */

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/property.h>

#include "parts.h"

#define MAX_SETUP_WRITES	3
#define RESET_US		200

/* DFRobot's setting for its SN3193. More could harm that module's LED. */
#define DEFAULT_MICROAMPS	10000

struct register_write {
	u8 reg;
	u8 value;
};

/**
 * struct lcd1602_lamp_chip - how to drive one kind of chip
 * @name: its value of the property "backlight-chip"
 * @address: its usual I2C address
 * @reset: a write that it needs once, unless the value is 0. This puts the light out.
 * @setup_count: entries of @setup
 * @setup: the writes that it needs after power-on. Repeating them does not show.
 * @current_reg: the register that limits the current, or 0. Only the SN3193 has one.
 * @channels: 3 for red, green and blue, or 1
 * @level_regs: the register for each channel's level
 * @max_level: the value in those for full brightness
 * @commit_reg: a register that is written after the levels, or 0
 * @enable_bits: for each channel, the bits to set in @commit_reg while it is lit
 */
struct lcd1602_lamp_chip {
	char name[sizeof("sgm31323")];
	u8 address;
	struct register_write reset;
	u8 setup_count;
	struct register_write setup[MAX_SETUP_WRITES];
	u8 current_reg;
	u8 channels;
	u8 level_regs[3];
	u8 max_level;
	u8 commit_reg;
	u8 enable_bits[3];
};

static const struct lcd1602_lamp_chip chips[] = {
	{
		/* On DFRobot's RGB module from version 2.0 on. Its maker does not name it. */
		.name = "dfrobot",
		.address = 0x2d,
		.channels = 3,
		.level_regs = { 0x01, 0x02, 0x03 },
		.max_level = 0xff,
	}, {
		/* Or a PCA9632: on Waveshare's, Grove's and DFRobot's first RGB modules. */
		.name = "pca9633",
		.address = 0x60,
		.setup_count = 3,
		.setup = {
			{ 0x00, 0x00 },	/* MODE1: awake, and ignoring the All Call address */
			{ 0x01, 0x20 },	/* MODE2 */
			{ 0x08, 0xaa },	/* LEDOUT: each output follows its own PWM register */
		},
		.channels = 3,
		.level_regs = { 0x04, 0x03, 0x02 },
		.max_level = 0xff,
	}, {
		/* On Grove's RGB module from version 5 on. */
		.name = "sgm31323",
		.address = 0x30,
		.reset = { 0x00, 0x07 },
		.channels = 3,
		.level_regs = { 0x06, 0x07, 0x08 },
		.max_level = 0xbf,
		/* The least current still glows, so a channel at level 0 is switched off. */
		.commit_reg = 0x04,
		.enable_bits = { BIT(0), BIT(2), BIT(4) },
	}, {
		/* On Waveshare's one-colour module and DFRobot's version 1.1. */
		.name = "sn3193",
		.address = 0x6b,
		.setup_count = 3,
		.setup = {
			{ 0x00, 0x20 },	/* leave shutdown */
			{ 0x02, 0x00 },	/* steady light, no breathing */
			{ 0x1d, 0x07 },	/* enable the outputs */
		},
		.current_reg = 0x03,
		.channels = 1,
		.level_regs = { 0x04 },
		.max_level = 0xff,
		/* Any write here latches the level. */
		.commit_reg = 0x07,
	},
};

/* The SN3193's currents, greatest first. */
static const struct {
	u16 microamps;
	u8 setting;
} currents[] = {
	{ 42000, 0x00 }, { 30000, 0x0c }, { 17500, 0x10 }, { 10000, 0x04 }, { 5000, 0x08 },
};

static int write_register(struct lcd1602_lamp *lamp, u8 reg, u8 value)
{
	return i2c_smbus_write_byte_data(lamp->client, reg, value);
}

static int write_setup(struct lcd1602_lamp *lamp)
{
	const struct lcd1602_lamp_chip *chip = lamp->chip;
	int err = 0, i;

	if (chip->reset.value && !lamp->was_reset) {
		/* If this write fails, so will the next. */
		write_register(lamp, chip->reset.reg, chip->reset.value);
		fsleep(RESET_US);
	}
	lamp->was_reset = true;

	for (i = 0; i < chip->setup_count && !err; i++)
		err = write_register(lamp, chip->setup[i].reg, chip->setup[i].value);
	if (!err && chip->current_reg)
		err = write_register(lamp, chip->current_reg, lamp->current_setting);

	return err;
}

static int write_levels(struct lcd1602_lamp *lamp, u32 rgb)
{
	const struct lcd1602_lamp_chip *chip = lamp->chip;
	u8 enabled = 0;
	int err, i;

	for (i = 0; i < chip->channels; i++) {
		u8 level = rgb >> (16 - 8 * i);

		err = write_register(lamp, chip->level_regs[i], level * chip->max_level / 255);
		if (err)
			return err;
		if (level)
			enabled |= chip->enable_bits[i];
	}

	return chip->commit_reg ? write_register(lamp, chip->commit_reg, enabled) : 0;
}

/* @rgb is 0xrrggbb. With @set_up every register is written, as the chip may have lost power. */
int lcd1602_lamp_set(struct lcd1602_lamp *lamp, u32 rgb, bool set_up)
{
	int err = set_up || !lamp->was_reset ? write_setup(lamp) : 0;

	return err ?: write_levels(lamp, rgb);
}

/* Takes the greatest current that is not above the node's limit. */
static int choose_current(struct lcd1602_lamp *lamp, struct device *dev)
{
	u32 limit = DEFAULT_MICROAMPS;
	unsigned int i;

	device_property_read_u32(dev, "backlight-max-microamp", &limit);
	for (i = 0; i < ARRAY_SIZE(currents); i++) {
		if (currents[i].microamps <= limit) {
			lamp->current_setting = currents[i].setting;
			return 0;
		}
	}

	return dev_err_probe(dev, -EINVAL, "backlight-max-microamp must be 5000 or more\n");
}

static const struct lcd1602_lamp_chip *find_chip(struct device *dev)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(chips); i++)
		if (device_property_match_string(dev, "backlight-chip", chips[i].name) >= 0)
			return &chips[i];

	return NULL;
}

/* Claims the chip that the node names, if any, for as long as the driver is bound. */
int lcd1602_lamp_claim(struct lcd1602_lamp *lamp, struct device *dev)
{
	struct i2c_client *panel = i2c_verify_client(dev);
	const struct lcd1602_lamp_chip *chip;
	u32 address;
	int err;

	if (!panel || !device_property_present(dev, "backlight-chip"))
		return 0;

	chip = find_chip(dev);
	if (!chip)
		return dev_err_probe(dev, -EINVAL, "backlight-chip: no such chip\n");

	address = chip->address;
	device_property_read_u32(dev, "backlight-address", &address);
	if (address < 0x08 || address > 0x77)
		return dev_err_probe(dev, -EINVAL, "backlight-address must be 0x08 to 0x77\n");

	err = choose_current(lamp, dev);
	if (err)
		return err;

	/* Text matters more than the light, so the panel can do without it. */
	lamp->client = devm_i2c_new_dummy_device(dev, panel->adapter, address);
	if (IS_ERR(lamp->client)) {
		dev_warn(dev, "cannot have the light at %#x (%pe)\n", address, lamp->client);
		return 0;
	}

	lamp->chip = chip;
	lamp->has_color = chip->channels > 1;

	return 0;
}
