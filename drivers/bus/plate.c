// SPDX-License-Identifier: GPL-2.0
/*
 * Adafruit's LCD plate, which has an MCP23017. Port B is a backpack (backpack.c) whose backlight
 * pin is the blue LED. Port A has the red and green LEDs and five keys, all of them active low.
 */

#include <linux/i2c.h>
#include <linux/input.h>
#include <linux/mutex.h>
#include <linux/property.h>

#include "../uapi/lcd1602.h"
#include "backpack.h"

/* Pins of port A. */
#define RED		BIT(6)
#define GREEN		BIT(7)
#define INPUTS		GENMASK(5, 0)

#define POLL_MS		20
/* Keys that cannot be read keep their state for this long, and then count as released. */
#define UNREAD_MS	500

/* By pin of port A. They are a gamepad's codes, since a keyboard's would type into the console. */
static const u16 key_codes[] = {
	BTN_SELECT, BTN_DPAD_RIGHT, BTN_DPAD_DOWN, BTN_DPAD_UP, BTN_DPAD_LEFT
};

/**
 * struct plate - the whole board
 * @lights: the value for port A's output latch
 * @lock: keeps poll_keys() from reading port A while plate_reset() sets it up
 * @ready: the last reset succeeded, so the registers are set up
 * @unread_ms: for how long polls have failed to read the keys, up to %UNREAD_MS
 * @port_b: the panel's own wires, and the bus that the rest of the driver sees
 */
struct plate {
	u8 lights;
	struct mutex lock; /* protects changes of @ready */
	bool ready;
	unsigned int unread_ms;
	struct lcd1602_backpack port_b;
};

static struct plate *to_plate(struct lcd1602_bus *bus)
{
	return container_of(bus, struct plate, port_b.bus);
}

static int write_register(struct plate *plate, u8 reg, u8 value)
{
	return i2c_smbus_write_byte_data(plate->port_b.chip.link.client, reg, value);
}

/* IPOL makes a held key read as 1, so that the zeros from a chip that lost power press none. */
static int plate_reset(struct lcd1602_bus *bus)
{
	struct plate *plate = to_plate(bus);
	int err;

	mutex_lock(&plate->lock);
	err = lcd1602_backpack_reset(bus) ?:
	      write_register(plate, MCP_OLAT, plate->lights) ?:
	      write_register(plate, MCP_GPPU, INPUTS) ?:
	      write_register(plate, MCP_IPOL, INPUTS) ?:
	      write_register(plate, MCP_IODIR, INPUTS);
	plate->ready = !err;
	mutex_unlock(&plate->lock);

	return err;
}

static int plate_set_light(struct lcd1602_bus *bus, u32 rgb)
{
	struct plate *plate = to_plate(bus);
	int err;

	plate->lights = (rgb & 0xff0000 ? 0 : RED) | (rgb & 0x00ff00 ? 0 : GREEN);
	err = lcd1602_backpack_set_light(bus, rgb & 0x0000ff);

	/* If the plate is not ready, a reset is due and will write the latch. */
	if (err || !plate->ready)
		return err;

	return write_register(plate, MCP_OLAT, plate->lights);
}

static const struct lcd1602_bus_ops plate_ops = {
	.reset = plate_reset,
	.write = lcd1602_backpack_write,
	.read = lcd1602_backpack_read,
	.sense = lcd1602_backpack_sense,
	.set_light = plate_set_light,
};

/* No interrupt is wired. The input core polls only while the device is open. */
static void poll_keys(struct input_dev *input)
{
	struct plate *plate = input_get_drvdata(input);
	int held = -ENODEV, i;

	mutex_lock(&plate->lock);
	if (plate->ready)
		held = i2c_smbus_read_byte_data(plate->port_b.chip.link.client, MCP_GPIO);
	mutex_unlock(&plate->lock);

	if (held >= 0) {
		plate->unread_ms = 0;
	} else if (plate->unread_ms < UNREAD_MS) {
		plate->unread_ms += POLL_MS;
		return;
	}

	for (i = 0; i < ARRAY_SIZE(key_codes); i++)
		input_report_key(input, key_codes[i], held > 0 && held & BIT(i));
	input_sync(input);
}

static int add_keys(struct plate *plate, struct device *dev)
{
	struct input_dev *input = devm_input_allocate_device(dev);
	int err, i;

	if (!input)
		return -ENOMEM;

	input->name = "lcd1602 keys";
	input->phys = dev_name(dev);
	input->id.bustype = BUS_I2C;
	for (i = 0; i < ARRAY_SIZE(key_codes); i++)
		input_set_capability(input, EV_KEY, key_codes[i]);
	input_set_drvdata(input, plate);

	err = input_setup_polling(input, poll_keys);
	if (err)
		return err;
	input_set_poll_interval(input, POLL_MS);

	return input_register_device(input);
}

/* Other software expects the registers interleaved, as they are after power-on. */
static void restore_register_order(void *data)
{
	struct plate *plate = data;

	if (plate->ready)
		write_register(plate, MCP23017_PORT_B + MCP_IOCON, 0);
	mutex_destroy(&plate->lock);
}

static struct lcd1602_bus *plate_create(struct device *dev)
{
	static const struct lcd1602_pinmap map = {
		.rs = BIT(7),
		.rw = BIT(6),
		.enables = { BIT(5) },
		.data = { BIT(4), BIT(3), BIT(2), BIT(1) },
		.light = BIT(0),
		.light_active_low = true,
	};
	struct plate *plate = devm_kzalloc(dev, sizeof(*plate), GFP_KERNEL);
	struct lcd1602_bus *bus;
	int err;

	if (!plate)
		return ERR_PTR(-ENOMEM);

	bus = &plate->port_b.bus;
	err = lcd1602_backpack_init(&plate->port_b, dev, LCD1602_BUS_MCP23017, &map);
	if (err)
		return ERR_PTR(err);

	bus->ops = &plate_ops;
	bus->has_color = !device_property_read_bool(dev, "backlight-monochrome");
	mutex_init(&plate->lock);

	err = devm_add_action_or_reset(dev, restore_register_order, plate);
	if (!err && IS_REACHABLE(CONFIG_INPUT) && !bus->write_only)
		err = add_keys(plate, dev);

	return err ? ERR_PTR(err) : bus;
}

const struct lcd1602_bus_kind lcd1602_plate_kind = { plate_create };
