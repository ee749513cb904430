// SPDX-License-Identifier: GPL-2.0
/* The 4-bit and 8-bit bus on GPIOs. */

#include <linux/bitmap.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/property.h>

#include "../base/layout.h"
#include "../uapi/lcd1602.h"
#include "bus.h"
#include "ticker.h"

/* The worst case over supply voltages and clones. */
#define CYCLE_NS	1200
#define PULSE_NS	480	/* covers the data set-up time and the read delay */
#define SETUP_NS	140
#define HOLD_NS		20

/* The datasheet would let data change after E has risen, but no panel has proved it. */
#define LEAD_NS		40

/* A chip is taken to be far away if a read takes this much longer than a write. */
#define FAR_NS		250
#define TRIALS		16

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
 * @posted: a write may still be on its way when the call returns
 * @biased: the data lines have been given pull-ups
 * @rose: when an E last did
 * @ticker: sends all but the first of a run of words, unless the lines can sleep
 * @controller: where that run goes
 * @next: its next word, which has been prepared
 * @end: just past its last
 * @err: what cut it short, or 0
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
	bool posted;
	bool biased;
	ktime_t rose;

	struct lcd1602_ticker ticker;
	unsigned int controller;
	const u16 *next;
	const u16 *end;
	int err;
};

static struct gpio_bus *to_gpio(struct lcd1602_bus *bus)
{
	return container_of(bus, struct gpio_bus, bus);
}

static void set_line(const struct gpio_bus *gpio, struct gpio_desc *line, bool high)
{
	if (gpio->bus.slow)
		gpiod_set_value_cansleep(line, high);
	else
		gpiod_set_value(line, high);

	/* Posted writes can arrive bunched, so every delay has to count from a read. */
	if (gpio->posted && !gpiod_cansleep(line))
		gpiod_get_raw_value(line);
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

static int set_data(struct gpio_bus *gpio, unsigned long levels)
{
	unsigned long changing = gpio->levels ^ levels, values = 0;
	struct gpio_desc *lines[BITS_PER_BYTE];
	unsigned int count = 0, i;
	int err;

	if (!changing)
		return 0;

	for_each_set_bit(i, &changing, BITS_PER_BYTE) {
		values |= (levels >> i & 1) << count;
		lines[count++] = gpio->data[i];
	}

	if (gpio->bus.slow)
		err = gpiod_set_array_value_cansleep(count, lines, NULL, &values);
	else
		err = gpiod_set_array_value(count, lines, NULL, &values);
	if (!err)
		gpio->levels = levels;
	ndelay(LEAD_NS + MARGIN_NS);

	return err;
}

/* Raises E and waits out the pulse, which is not to end before @due. */
static void start_pulse(struct gpio_bus *gpio, unsigned int controller, ktime_t due)
{
	s64 rest_ns = CYCLE_NS + MARGIN_NS - ktime_to_ns(ktime_sub(ktime_get(), gpio->rose));

	if (rest_ns > 0)
		ndelay((u32)rest_ns);

	set_line(gpio, gpio->enables[controller], true);
	gpio->rose = ktime_get();
	rest_ns = ktime_to_ns(ktime_sub(due, gpio->rose));
	rest_ns = clamp_t(s64, rest_ns, PULSE_NS, LCD1602_OVERLAP_NS);
	ndelay((u32)rest_ns + MARGIN_NS);
}

static void end_pulse(struct gpio_bus *gpio, unsigned int controller)
{
	set_line(gpio, gpio->enables[controller], false);
	gpio->ticker.ended = ktime_get();
	ndelay(HOLD_NS + MARGIN_NS);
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

/* A chip that cannot do this has the panel's own pull-ups to go by. */
static void set_bias(struct gpio_bus *gpio, enum pin_config_param bias)
{
	unsigned long config = pinconf_to_config_packed(bias, bias == PIN_CONFIG_BIAS_PULL_UP);
	unsigned int i;

	for (i = 0; i < gpio->bus.width; i++)
		gpiod_set_config(gpio->data[i], config);
}

static int release_all(struct gpio_bus *gpio)
{
	/* Most of a Pi's pins start with a pull-down, which beats the panel's pull-up. */
	if (!gpio->biased)
		set_bias(gpio, PIN_CONFIG_BIAS_PULL_UP);
	gpio->biased = true;

	return turn(gpio, GENMASK(gpio->bus.width - 1, 0), 0);
}

static int drive_all(struct gpio_bus *gpio, unsigned long levels)
{
	int err = 0;

	if (gpio->released) {
		err = turn(gpio, 0, levels);
		ndelay(LEAD_NS + MARGIN_NS);
	}

	return err ?: set_data(gpio, levels);
}

static int sample(struct gpio_bus *gpio)
{
	unsigned long levels = 0;
	int err;

	err = gpiod_get_array_value_cansleep(gpio->bus.width, gpio->data, NULL, &levels);

	return err ?: levels;
}

static int face_read(struct gpio_bus *gpio, bool data)
{
	int err = release_all(gpio);

	if (!err)
		set_controls(gpio, data, true);

	return err;
}

static int gpio_prepare(struct lcd1602_bus *bus, u16 word)
{
	struct gpio_bus *gpio = to_gpio(bus);

	if (word & LCD1602_BUS_POLL)
		return face_read(gpio, false);

	set_controls(gpio, word & HD44780_DATA, false);

	return drive_all(gpio, (u8)word >> (BITS_PER_BYTE - bus->width));
}

/* Sends a word that has been prepared. */
static int strobe(struct gpio_bus *gpio, unsigned int controller, u16 word, ktime_t due)
{
	int err;

	start_pulse(gpio, controller, due);
	end_pulse(gpio, controller);
	if (gpio->bus.width != 4 || (word & LCD1602_BUS_LONE))
		return 0;

	err = set_data(gpio, word & 0xf);
	start_pulse(gpio, controller, 0);
	end_pulse(gpio, controller);

	return err;
}

/* The data lines are outputs by now, so nothing here turns them or sleeps. */
static bool send_next(struct lcd1602_ticker *ticker, ktime_t due)
{
	struct gpio_bus *gpio = container_of(ticker, struct gpio_bus, ticker);

	gpio->err = strobe(gpio, gpio->controller, *gpio->next++, due);
	if (gpio->err || gpio->next == gpio->end)
		return false;

	gpio->err = gpio_prepare(&gpio->bus, *gpio->next);

	return !gpio->err;
}

static int gpio_write(struct lcd1602_bus *bus, unsigned int controller, const u16 *words,
		      unsigned int count, u32 gap_ns)
{
	struct gpio_bus *gpio = to_gpio(bus);

	if (bus->slow || gap_ns < LCD1602_TICKER_MIN_NS)
		count = 1;

	gpio->controller = controller;
	gpio->next = words;
	gpio->end = words + count;
	gpio->err = gpio_prepare(bus, *words);
	if (!gpio->err && send_next(&gpio->ticker, 0))
		lcd1602_ticker_run(&gpio->ticker, gap_ns);
	bus->latched = ktime_add_ns(gpio->rose, PULSE_NS + MARGIN_NS);

	return gpio->err ?: count;
}

/* The bus stays turned round afterwards, as another read may follow. */
static int gpio_read(struct lcd1602_bus *bus, unsigned int controller, bool data)
{
	struct gpio_bus *gpio = to_gpio(bus);
	unsigned int bits;
	int byte = 0, ret;

	ret = face_read(gpio, data);
	if (ret)
		return ret;

	for (bits = 0; bits < BITS_PER_BYTE; bits += bus->width) {
		start_pulse(gpio, controller, 0);
		if (!bits)
			bus->strobed = gpio->rose;
		ret = sample(gpio);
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

/* A line that was low, and is let go with no bias, stays low unless a panel is on it. */
static int gpio_feel(struct lcd1602_bus *bus)
{
	struct gpio_bus *gpio = to_gpio(bus);
	int ret;

	set_bias(gpio, PIN_CONFIG_BIAS_DISABLE);
	gpio->biased = true;
	ret = gpio_prepare(bus, 0) ?: gpio_sense(bus, 0, 0);
	set_bias(gpio, PIN_CONFIG_BIAS_PULL_UP);

	return ret;
}

static const struct lcd1602_bus_ops gpio_ops = {
	.prepare = gpio_prepare,
	.write = gpio_write,
	.read = gpio_read,
	.sense = gpio_sense,
	.feel = gpio_feel,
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

/* The least time that TRIALS reads of E take, or as many writes that leave it low. */
static s64 time_access(struct gpio_desc *enable, bool read)
{
	s64 least = S64_MAX;
	unsigned int round, i;

	for (round = 0; round < 4; round++) {
		ktime_t start = ktime_get();

		for (i = 0; i < TRIALS; i++) {
			if (read)
				gpiod_get_raw_value(enable);
			else
				gpiod_set_value(enable, 0);
		}
		least = min(least, ktime_to_ns(ktime_sub(ktime_get(), start)));
	}

	return least;
}

/* On a Pi 5 a write sets off across PCIe, and only a read waits for the way back. */
static bool is_posted(const struct gpio_bus *gpio)
{
	struct gpio_desc *enable = gpio->enables[0];

	return gpio->bus.slow ||
	       time_access(enable, true) - time_access(enable, false) > TRIALS * FAR_NS;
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
	int err;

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

	gpio->ticker.step = send_next;
	lcd1602_ticker_init(&gpio->ticker);

	/* In this order the panel lets go of the data lines before they are driven. */
	err = get_lines(gpio, "enable", gpio->enables, enables) ?:
	      get_lines(gpio, "rw", &gpio->rw, gpio->bus.has_rw) ?:
	      get_lines(gpio, "rs", &gpio->rs, 1) ?:
	      get_lines(gpio, "data", gpio->data, width);
	if (err)
		return err;

	gpio->posted = is_posted(gpio);

	return devm_add_action_or_reset(dev, park, gpio);
}

static struct lcd1602_bus *gpio_create(struct device *dev)
{
	struct gpio_bus *gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	int err = gpio ? claim(gpio, dev) : -ENOMEM;

	return err ? ERR_PTR(err) : &gpio->bus;
}

const struct lcd1602_bus_kind lcd1602_gpio_kind = { gpio_create };
