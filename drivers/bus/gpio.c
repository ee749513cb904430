// SPDX-License-Identifier: GPL-2.0
/*
 * The 4-bit and 8-bit bus on GPIOs. A "word" is an instruction or a data byte, with its
 * RS bit. The controller latches a word, or a nibble of it, as E falls.
 *
 * The worker sends the first word of a run and does all reads. A timer (ticker.c) sends
 * the rest of the run, if the lines can be set without sleeping.
 */

#include <linux/bitmap.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/property.h>

#include "../base/layout.h"
#include "../uapi/lcd1602.h"
#include "bus.h"
#include "parts.h"

/* The datasheets' bus timing, at its worst over supply voltages and clones. */
#define CYCLE_NS	1200	/* tcycE: from one rise of E to the next */
#define PULSE_NS	480	/* PWEH: E high. It covers the data set-up time and read delay. */
#define SETUP_NS	140	/* tAS: RS and R/W steady before E rises */
#define HOLD_NS		20	/* tAH, tH: all lines steady after E falls */

/* The data is steady this long before E rises, as some clones latch it on that edge. */
#define DATA_LEAD_NS	40

/* ndelay() can be short by two ticks of a Raspberry Pi's 19.2 MHz counter. */
#define MARGIN_NS	110

/* A chip is taken to post its writes if a read takes this much longer than a write. */
#define POSTED_NS	250
#define ACCESS_TRIALS	16

/**
 * struct gpio_bus - a panel on GPIOs
 * @bus: what the rest of the driver sees
 * @data: the data lines, from the lowest up
 * @enables: the E line of each controller
 * @rs: the RS line
 * @rw: the R/W line, or %NULL
 * @released: mask of the data lines that are inputs
 * @levels: the levels of the data lines that are outputs
 * @rs_high: RS is high
 * @rw_high: R/W is high
 * @may_sleep: setting a line can sleep, so the timer must not do it
 * @posted: a write may still be on its way to the chip when the call returns
 * @biased: the data lines have been given pull-ups
 * @rose: when an E line last rose
 * @write_ns: the shortest time that the write which ends a word has ever taken
 * @ticker: sends all words of a run but the first
 * @controller: which controller the current run is for
 * @next: the next word of the run, whose RS and first nibble are already on the lines
 * @end: just past the run's last word
 * @err: the error that cut the run short, or 0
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
	bool may_sleep;
	bool posted;
	bool biased;
	ktime_t rose;
	u32 write_ns;

	struct lcd1602_ticker ticker;
	unsigned int controller;
	const u16 *next;
	const u16 *end;
	int err;
};

static struct gpio_bus *to_gpio_bus(struct lcd1602_bus *bus)
{
	return container_of(bus, struct gpio_bus, bus);
}

/*
 * Posted writes can reach the chip together, so a delay between two of them means
 * nothing. A read of the line that was written returns only once the write has arrived.
 */
static void flush_posted(const struct gpio_bus *gpio, struct gpio_desc *line)
{
	if (gpio->posted && !gpiod_cansleep(line))
		gpiod_get_raw_value(line);
}

static void set_line(const struct gpio_bus *gpio, struct gpio_desc *line, bool high)
{
	if (gpio->may_sleep)
		gpiod_set_value_cansleep(line, high);
	else
		gpiod_set_value(line, high);
	flush_posted(gpio, line);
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

/* Sets the data lines, which must be outputs. Only those that change are written. */
static int set_data(struct gpio_bus *gpio, unsigned long levels)
{
	unsigned long changing = gpio->levels ^ levels, values = 0;
	struct gpio_desc *lines[BITS_PER_BYTE];
	unsigned int count = 0, i;
	int err;

	for_each_set_bit(i, &changing, BITS_PER_BYTE) {
		values |= (levels >> i & 1) << count;
		lines[count++] = gpio->data[i];
	}
	if (!count)
		return 0;

	if (gpio->may_sleep)
		err = gpiod_set_array_value_cansleep(count, lines, NULL, &values);
	else
		err = gpiod_set_array_value(count, lines, NULL, &values);
	if (err)
		return err;

	gpio->levels = levels;
	flush_posted(gpio, lines[count - 1]);
	ndelay(DATA_LEAD_NS + MARGIN_NS);

	return 0;
}

/* Raises E, and returns when it may fall: after the pulse width, and not before @due. */
static void start_pulse(struct gpio_bus *gpio, unsigned int controller, ktime_t due)
{
	s64 rest_ns = 0;

	/* A pulse that is due at a set time comes a whole gap after the last one. */
	if (!due)
		rest_ns = CYCLE_NS + MARGIN_NS - ktime_to_ns(ktime_sub(ktime_get(), gpio->rose));
	if (rest_ns > 0)
		ndelay((u32)rest_ns);

	set_line(gpio, gpio->enables[controller], true);
	gpio->rose = ktime_get();
	rest_ns = ktime_to_ns(ktime_sub(due, gpio->rose));
	rest_ns = clamp_t(s64, rest_ns, PULSE_NS, LCD1602_TICKER_EARLY_NS);
	ndelay((u32)rest_ns + MARGIN_NS);
}

static void end_pulse(struct gpio_bus *gpio, unsigned int controller)
{
	set_line(gpio, gpio->enables[controller], false);
	ndelay(HOLD_NS + MARGIN_NS);
}

/*
 * Ends the last pulse of a word, and notes when the controller latched it.
 *
 * E falls at some point within the write. The next word's E falls at the same point of
 * its own write, so one write's time is part of every gap and need not be waited as well.
 * Only the shortest write ever seen is counted on, as any other may have been interrupted.
 */
static void latch_word(struct gpio_bus *gpio, unsigned int controller)
{
	ktime_t before = ktime_get(), after;

	set_line(gpio, gpio->enables[controller], false);
	after = ktime_get();

	gpio->write_ns = min_t(s64, gpio->write_ns, ktime_to_ns(ktime_sub(after, before)));
	gpio->bus.latched = before;
	gpio->ticker.stepped = ktime_sub_ns(after, gpio->write_ns);
	ndelay(HOLD_NS + MARGIN_NS);
}

/* Makes inputs of the data lines in @released, and outputs at @levels of the others. */
static int set_directions(struct gpio_bus *gpio, unsigned long released, unsigned long levels)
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

	if (turning)
		flush_posted(gpio, gpio->data[__fls(turning)]);

	return 0;
}

/* Errors are ignored: a chip that has no bias leaves the lines to the panel's pull-ups. */
static void set_bias(struct gpio_bus *gpio, enum pin_config_param bias)
{
	unsigned long config = pinconf_to_config_packed(bias, bias == PIN_CONFIG_BIAS_PULL_UP);
	unsigned int i;

	for (i = 0; i < gpio->bus.width; i++)
		gpiod_set_config(gpio->data[i], config);
}

static int release_data_lines(struct gpio_bus *gpio)
{
	/* Most of a Pi's pins start with a pull-down, which beats the panel's pull-up. */
	if (!gpio->biased)
		set_bias(gpio, PIN_CONFIG_BIAS_PULL_UP);
	gpio->biased = true;

	return set_directions(gpio, GENMASK(gpio->bus.width - 1, 0), 0);
}

static int sample_data_lines(struct gpio_bus *gpio)
{
	unsigned long levels = 0;
	int err;

	err = gpiod_get_array_value_cansleep(gpio->bus.width, gpio->data, NULL, &levels);

	return err ?: levels;
}

/* The host lets go of the data lines before R/W rises. */
static int prepare_read(struct gpio_bus *gpio, bool data)
{
	int err = release_data_lines(gpio);

	if (!err)
		set_controls(gpio, data, true);

	return err;
}

/* Sets every line but E for a word. The host drives the data lines only after R/W falls. */
static int prepare_write(struct gpio_bus *gpio, u16 word)
{
	unsigned long levels = (u8)word >> (BITS_PER_BYTE - gpio->bus.width);
	int err;

	set_controls(gpio, word & HD44780_DATA, false);
	if (!gpio->released)
		return set_data(gpio, levels);

	err = set_directions(gpio, 0, levels);
	ndelay(DATA_LEAD_NS + MARGIN_NS);

	return err ?: set_data(gpio, levels);
}

static int gpio_bus_turn(struct lcd1602_bus *bus, bool read)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);

	return read ? prepare_read(gpio, false) : prepare_write(gpio, 0);
}

/* Sends a word that has been prepared. E does not fall before @due. */
static int send_word(struct gpio_bus *gpio, u16 word, ktime_t due)
{
	int err = 0;

	start_pulse(gpio, gpio->controller, due);
	if (gpio->bus.width == 4 && !(word & LCD1602_BUS_ONE_PULSE)) {
		end_pulse(gpio, gpio->controller);
		err = set_data(gpio, word & 0xf);
		start_pulse(gpio, gpio->controller, 0);
	}
	latch_word(gpio, gpio->controller);

	return err;
}

/* The ticker's step. The data lines are outputs by now, so no direction changes here. */
static bool send_next_word(struct lcd1602_ticker *ticker, ktime_t due)
{
	struct gpio_bus *gpio = container_of(ticker, struct gpio_bus, ticker);

	gpio->err = send_word(gpio, *gpio->next++, due);
	if (gpio->err || gpio->next == gpio->end)
		return false;

	gpio->err = prepare_write(gpio, *gpio->next);

	return !gpio->err;
}

static int gpio_bus_write(struct lcd1602_bus *bus, unsigned int controller, const u16 *words,
			  unsigned int count, u32 gap_ns)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);

	if (gpio->may_sleep || gap_ns < LCD1602_TICKER_MIN_GAP_NS || !lcd1602_has_fine_timers())
		count = 1;

	gpio->controller = controller;
	gpio->next = words;
	gpio->end = words + count;
	gpio->err = prepare_write(gpio, *words);
	if (!gpio->err && send_next_word(&gpio->ticker, 0))
		lcd1602_ticker_run(&gpio->ticker, gap_ns);

	return gpio->err ?: count;
}

/* R/W stays high afterwards, as another read may follow. */
static int gpio_bus_read(struct lcd1602_bus *bus, unsigned int controller, bool data)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);
	unsigned int bits;
	int byte = 0, ret;

	ret = prepare_read(gpio, data);
	if (ret)
		return ret;

	for (bits = 0; bits < BITS_PER_BYTE; bits += bus->width) {
		start_pulse(gpio, controller, 0);
		if (!bits)
			bus->strobed = gpio->rose;
		ret = sample_data_lines(gpio);
		end_pulse(gpio, controller);
		if (ret < 0)
			return ret;

		byte = byte << bus->width | ret;
	}

	return byte;
}

static int gpio_bus_sense(struct lcd1602_bus *bus, u8 mask, u8 levels)
{
	unsigned int unwired = BITS_PER_BYTE - bus->width;
	struct gpio_bus *gpio = to_gpio_bus(bus);
	int ret;

	set_controls(gpio, false, false);
	ret = release_data_lines(gpio) ?:
	      set_directions(gpio, (u8)~mask >> unwired, levels >> unwired);
	if (ret)
		return ret;

	/* Time for a weak pull-up to charge a long wire. */
	fsleep(100);
	ret = sample_data_lines(gpio);

	return ret < 0 ? ret : ret << unwired;
}

/* A line that is driven low and then released with no bias rises only if a panel pulls it. */
static int gpio_bus_detect_pull_ups(struct lcd1602_bus *bus)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);
	int ret;

	set_bias(gpio, PIN_CONFIG_BIAS_DISABLE);
	gpio->biased = true;
	ret = prepare_write(gpio, 0) ?: gpio_bus_sense(bus, 0, 0);
	set_bias(gpio, PIN_CONFIG_BIAS_PULL_UP);

	return ret;
}

/* Drives lines low. Returns whether any of them had been an input, or an errno. */
static int reclaim_lines(struct gpio_bus *gpio, struct gpio_desc **lines, unsigned int count)
{
	bool was_input = false;
	unsigned int i;

	for (i = 0; i < count; i++) {
		int err;

		was_input |= gpiod_get_direction(lines[i]) == GPIO_LINE_DIRECTION_IN;
		err = gpiod_direction_output(lines[i], 0);
		if (err)
			return err;

		flush_posted(gpio, lines[i]);
		ndelay(SETUP_NS + MARGIN_NS);
	}

	return was_input;
}

/*
 * A program that maps the GPIO registers, as RPi.GPIO does, can change the direction,
 * level and bias of a line that the driver holds. So nothing remembered is trusted here.
 */
static int gpio_bus_reset(struct lcd1602_bus *bus)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);
	int enables, rw, rs, data;

	/* In this order the panel lets go of the data lines before they are driven. */
	enables = reclaim_lines(gpio, gpio->enables, bus->enables);
	rw = reclaim_lines(gpio, &gpio->rw, bus->has_rw);
	rs = reclaim_lines(gpio, &gpio->rs, 1);
	data = reclaim_lines(gpio, gpio->data, bus->width);
	if (enables < 0 || rw < 0 || rs < 0 || data < 0)
		return -EIO;

	/* After a read, it was the driver that left the data lines as inputs. */
	if (gpio->released)
		data = 0;

	gpio->released = 0;
	gpio->levels = 0;
	gpio->rs_high = false;
	gpio->rw_high = false;
	gpio->biased = false;

	return enables || rw || rs || data;
}

static const struct lcd1602_bus_ops gpio_bus_ops = {
	.reset = gpio_bus_reset,
	.turn = gpio_bus_turn,
	.write = gpio_bus_write,
	.read = gpio_bus_read,
	.sense = gpio_bus_sense,
	.detect_pull_ups = gpio_bus_detect_pull_ups,
};

/* gpiolib sets such a line by changing its direction, which can sleep on any chip. */
static bool is_single_ended(struct gpio_desc *line)
{
	struct gpio_chip *chip = gpiod_to_chip(line);
	unsigned int offset;

	if (!chip)
		return false;

	offset = desc_to_gpio(line) - chip->base;

	return gpiochip_line_is_open_drain(chip, offset) ||
	       gpiochip_line_is_open_source(chip, offset);
}

static int claim_lines(struct gpio_bus *gpio, const char *name, struct gpio_desc **lines,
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
		gpio->may_sleep |= gpio->bus.slow || is_single_ended(lines[i]);
	}

	return 0;
}

/* The least time in ns for ACCESS_TRIALS reads of E, or as many writes that leave it low. */
static s64 time_access(struct gpio_desc *enable, bool read)
{
	s64 least_ns = S64_MAX;
	unsigned int round, i;

	for (round = 0; round < 4; round++) {
		ktime_t start = ktime_get();

		for (i = 0; i < ACCESS_TRIALS; i++) {
			if (read)
				gpiod_get_raw_value(enable);
			else
				gpiod_set_value(enable, 0);
		}
		least_ns = min(least_ns, ktime_to_ns(ktime_sub(ktime_get(), start)));
	}

	return least_ns;
}

/*
 * On a Pi 5 a write only sets off across PCIe, while a read waits for the way back.
 * Lines that can sleep cannot be timed, so they are assumed to be like that.
 */
static bool posts_writes(const struct gpio_bus *gpio)
{
	struct gpio_desc *enable = gpio->enables[0];

	return gpio->may_sleep ||
	       time_access(enable, true) - time_access(enable, false) > ACCESS_TRIALS * POSTED_NS;
}

/* Lowers R/W, so that the next user of the data lines does not meet a panel driving them. */
static void leave_bus_writable(void *gpio)
{
	set_controls(gpio, false, false);
}

static int claim_bus(struct gpio_bus *gpio, struct device *dev)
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
		.ops = &gpio_bus_ops,
		.dev = dev,
		.type = LCD1602_BUS_GPIO,
		.width = width,
		.enables = enables,
		.has_rw = device_property_present(dev, "rw-gpios") || gpiod_count(dev, "rw") > 0,
	};

	gpio->write_ns = U32_MAX;
	gpio->ticker.step = send_next_word;
	lcd1602_ticker_init(&gpio->ticker);

	/* In this order the panel lets go of the data lines before they are driven. */
	err = claim_lines(gpio, "enable", gpio->enables, enables) ?:
	      claim_lines(gpio, "rw", &gpio->rw, gpio->bus.has_rw) ?:
	      claim_lines(gpio, "rs", &gpio->rs, 1) ?:
	      claim_lines(gpio, "data", gpio->data, width);
	if (err)
		return err;

	gpio->posted = posts_writes(gpio);
	dev_dbg(dev, "GPIOs: may sleep %d, posted writes %d\n", gpio->may_sleep, gpio->posted);

	return devm_add_action_or_reset(dev, leave_bus_writable, gpio);
}

static struct lcd1602_bus *gpio_bus_create(struct device *dev)
{
	struct gpio_bus *gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	int err = gpio ? claim_bus(gpio, dev) : -ENOMEM;

	return err ? ERR_PTR(err) : &gpio->bus;
}

const struct lcd1602_bus_kind lcd1602_gpio_kind = { gpio_bus_create };
