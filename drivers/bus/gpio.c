// SPDX-License-Identifier: GPL-2.0
/* The 4-bit and 8-bit bus on GPIOs. */

#include <linux/bitmap.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "../base/layout.h"
#include "../uapi/lcd1602.h"
#include "bus.h"

/* The worst case over supply voltages and clones. */
#define CYCLE_NS	1200
#define PULSE_NS	480	/* covers the data set-up time and the read delay */
#define SETUP_NS	140

/* ndelay() can be short by two ticks of a Raspberry Pi's 19.2 MHz counter. */
#define MARGIN_NS	110

/**
 * struct gpio_bus - a panel on GPIOs
 * @bus: what the rest of the driver sees
 * @data: the data lines, from the lowest up
 * @enables: E of each controller
 * @rs: RS
 * @rw: R/W, or %NULL
 * @released: the data lines that are inputs
 * @levels: what the others are driven to
 * @rs_high: RS is high
 * @rw_high: R/W is high
 * @rose: when an E last did
 */
struct gpio_bus {
	struct lcd1602_bus bus;
	struct gpio_desc *data[BITS_PER_BYTE];
	struct gpio_desc *enables[LCD1602_MAX_CONTROLLERS];
	struct gpio_desc *rs;
	struct gpio_desc *rw;
	unsigned long released;
	unsigned long levels;
	bool rs_high;
	bool rw_high;
	ktime_t rose;
};

static struct gpio_bus *to_gpio(struct lcd1602_bus *bus)
{
	return container_of(bus, struct gpio_bus, bus);
}

/* Writes may be posted (across PCIe on a Pi 5), so every delay counts from a read. */
static void flush(const struct gpio_bus *gpio, struct gpio_desc *line)
{
	if (!gpio->bus.slow || !gpiod_cansleep(line))
		gpiod_get_raw_value(line);
}

static void set_line(const struct gpio_bus *gpio, struct gpio_desc *line, bool high)
{
	gpiod_set_value_cansleep(line, high);
	flush(gpio, line);
}

static void set_controls(struct gpio_bus *gpio, bool rs, bool rw)
{
	if (gpio->rs_high == rs && gpio->rw_high == rw)
		return;

	if (gpio->rs_high != rs)
		set_line(gpio, gpio->rs, rs);
	if (gpio->rw_high != rw)
		set_line(gpio, gpio->rw, rw);
	gpio->rs_high = rs;
	gpio->rw_high = rw;
	ndelay(SETUP_NS + MARGIN_NS);
}

/*
 * Raises E and waits out the pulse. The controller takes the data as E falls,
 * so the lines that change can go in the same call.
 */
static int start_pulse(struct gpio_bus *gpio, unsigned int controller, unsigned long levels)
{
	struct gpio_desc *lines[BITS_PER_BYTE + 1] = { gpio->enables[controller] };
	unsigned long changing = gpio->levels ^ levels, values = 1;
	unsigned int count = 1, i;
	s64 rest_ns;
	int err;

	for_each_set_bit(i, &changing, BITS_PER_BYTE) {
		values |= (levels >> i & 1) << count;
		lines[count++] = gpio->data[i];
	}

	rest_ns = CYCLE_NS + MARGIN_NS - ktime_to_ns(ktime_sub(ktime_get(), gpio->rose));
	if (rest_ns > 0)
		ndelay((u32)rest_ns);

	err = gpiod_set_array_value_cansleep(count, lines, NULL, &values);
	if (!err)
		gpio->levels = levels;

	flush(gpio, lines[0]);
	gpio->rose = ktime_get();
	ndelay(PULSE_NS + MARGIN_NS);

	return err;
}

/* Reading E back takes longer than the hold time of 20 ns. */
static void end_pulse(struct gpio_bus *gpio, unsigned int controller)
{
	set_line(gpio, gpio->enables[controller], false);
}

/* Makes inputs of the data lines in @released, and outputs at @levels of the others. */
static int turn(struct gpio_bus *gpio, unsigned long released, unsigned long levels)
{
	unsigned long turning = gpio->released ^ released;
	unsigned int i;
	int err;

	for_each_set_bit(i, &turning, BITS_PER_BYTE) {
		if (released & BIT(i))
			err = gpiod_direction_input(gpio->data[i]);
		else
			err = gpiod_direction_output(gpio->data[i], levels >> i & 1);
		if (err)
			return err;

		gpio->released ^= BIT(i);
		__assign_bit(i, &gpio->levels, levels & BIT(i));
	}

	return 0;
}

static int release_all(struct gpio_bus *gpio)
{
	return turn(gpio, GENMASK(gpio->bus.width - 1, 0), 0);
}

static int sample(struct gpio_bus *gpio)
{
	unsigned long levels = 0;
	int err;

	err = gpiod_get_array_value_cansleep(gpio->bus.width, gpio->data, NULL, &levels);

	return err ?: levels;
}

static int write_pulse(struct gpio_bus *gpio, unsigned int controller, unsigned long levels)
{
	int err = gpio->released ? turn(gpio, 0, levels) : 0;

	if (err)
		return err;

	err = start_pulse(gpio, controller, levels);
	end_pulse(gpio, controller);

	return err;
}

static int gpio_write(struct lcd1602_bus *bus, unsigned int controller, const u16 *words,
		      unsigned int count, u32 gap_ns)
{
	struct gpio_bus *gpio = to_gpio(bus);
	u8 byte = *words;
	int err;

	set_controls(gpio, *words & HD44780_DATA, false);
	err = write_pulse(gpio, controller, byte >> (BITS_PER_BYTE - bus->width));
	if (!err && bus->width == 4 && !(*words & LCD1602_BUS_LONE))
		err = write_pulse(gpio, controller, byte & 0xf);

	return err ?: 1;
}

/* The bus stays turned round afterwards, as another read may follow. */
static int gpio_read(struct lcd1602_bus *bus, unsigned int controller, bool data)
{
	struct gpio_bus *gpio = to_gpio(bus);
	unsigned int bits;
	int byte = 0, ret;

	ret = release_all(gpio);
	if (ret)
		return ret;

	set_controls(gpio, data, true);
	for (bits = 0; bits < BITS_PER_BYTE; bits += bus->width) {
		ret = start_pulse(gpio, controller, gpio->levels) ?: sample(gpio);
		end_pulse(gpio, controller);
		if (ret < 0)
			return ret;

		byte = byte << bus->width | ret;
	}

	return byte;
}

static int gpio_sense(struct lcd1602_bus *bus, u8 mask, u8 levels)
{
	unsigned int unwired = BITS_PER_BYTE - bus->width;
	struct gpio_bus *gpio = to_gpio(bus);
	int ret;

	set_controls(gpio, false, false);
	ret = release_all(gpio) ?: turn(gpio, (u8)~mask >> unwired, levels >> unwired);
	if (ret)
		return ret;

	/* Time for a weak pull-up to charge a long wire. */
	fsleep(100);
	ret = sample(gpio);

	return ret < 0 ? ret : ret << unwired;
}

static const struct lcd1602_bus_ops gpio_ops = {
	.write = gpio_write,
	.read = gpio_read,
	.sense = gpio_sense,
};

static int get_lines(struct gpio_bus *gpio, const char *name, struct gpio_desc **lines,
		     unsigned int count)
{
	struct device *dev = gpio->bus.dev;
	unsigned int i;

	for (i = 0; i < count; i++) {
		lines[i] = devm_gpiod_get_index(dev, name, i, GPIOD_OUT_LOW);
		if (IS_ERR(lines[i]))
			return dev_err_probe(dev, PTR_ERR(lines[i]),
					     "%s-gpios: cannot claim entry %u\n", name, i);
		gpio->bus.slow |= gpiod_cansleep(lines[i]);
	}

	return 0;
}

/* Whoever has the data lines next must not meet a panel that is being read. */
static void park(void *gpio)
{
	set_controls(gpio, false, false);
}

static int claim(struct gpio_bus *gpio, struct device *dev)
{
	int enables = gpiod_count(dev, "enable");
	int width = gpiod_count(dev, "data");

	if (width != 4 && width != 8)
		return dev_err_probe(dev, -EINVAL, "data-gpios must have 4 or 8 entries, not %d\n",
				     max(width, 0));
	if (enables < 1 || enables > LCD1602_MAX_CONTROLLERS)
		return dev_err_probe(dev, -EINVAL,
				     "enable-gpios must have 1 or 2 entries, not %d\n",
				     max(enables, 0));

	gpio->bus = (struct lcd1602_bus) {
		.ops = &gpio_ops,
		.dev = dev,
		.type = LCD1602_BUS_GPIO,
		.width = width,
		.enables = enables,
		.has_rw = device_property_present(dev, "rw-gpios") || gpiod_count(dev, "rw") > 0,
	};

	/* In this order the panel lets go of the data lines before they are driven. */
	return get_lines(gpio, "enable", gpio->enables, enables) ?:
	       get_lines(gpio, "rw", &gpio->rw, gpio->bus.has_rw) ?:
	       get_lines(gpio, "rs", &gpio->rs, 1) ?:
	       get_lines(gpio, "data", gpio->data, width) ?:
	       devm_add_action_or_reset(dev, park, gpio);
}

static struct lcd1602_bus *gpio_create(struct device *dev)
{
	struct gpio_bus *gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	int err = gpio ? claim(gpio, dev) : -ENOMEM;

	return err ? ERR_PTR(err) : &gpio->bus;
}

const struct lcd1602_bus_kind lcd1602_gpio_kind = { gpio_create };
