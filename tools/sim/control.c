// SPDX-License-Identifier: GPL-2.0
/*
 * The debugfs file that takes commands: settings, and faults. Each has its arguments in the
 * comment on its function. Numbers are decimal or 0x hex. [C] is a controller, by default 0.
 */
#include <linux/debugfs.h>
#include <linux/kstrtox.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "panel.h"

#define MAX_COMMAND	80
#define MAX_ARGUMENTS	2

/**
 * struct order - a command's arguments
 * @panel: the panel that it is for
 * @port: the controller
 * @a: the first number
 * @b: the second, or 0
 */
struct order {
	struct lcdsim_panel *panel;
	struct lcdsim_port *port;
	u32 a;
	u32 b;
};

/* Clears the counters. */
static void zero(const struct order *o)
{
	memset(o->panel->counts, 0, sizeof(o->panel->counts));
	lcdsim_glass_zero(o->panel);
}

static void forgive(const struct order *o)
{
	memset(o->panel->breaches, 0, sizeof(o->panel->breaches));
}

/* The rows go to the kernel log as the machine stops. */
static void log_at_shutdown(const struct order *o)
{
	o->panel->log_at_shutdown = true;
}

/* NS: stops a GPIO panel's clock for good and moves it on, to place edges to the nanosecond. */
static void tick(const struct order *o)
{
	o->panel->clock_held = true;
	o->panel->now += o->a;
}

/* KHZ: the controller's clock. */
static void oscillator(const struct order *o)
{
	o->panel->khz = o->a;
}

/* NS: data takes this much longer than an instruction, as on some clones. */
static void slow_data(const struct order *o)
{
	o->panel->data_ns = o->a;
}

/* NS: from power-on until the first other instruction, a function set takes at least this long. */
static void slow_start(const struct order *o)
{
	o->panel->start_ns = o->a;
}

/* What RPi.GPIO's cleanup() does through /dev/gpiomem, unseen by the kernel. */
static void take_pins(const struct order *o)
{
	lcdsim_wires_drive(o->panel, 0, o->panel->wires.output, 0);
}

/* 0|1: work waits for the oscillator's next cycle. */
static void jitter(const struct order *o)
{
	o->panel->jitter = o->a;
}

/* NS: the flag must not be read for this long after work begins. */
static void flag_wait(const struct order *o)
{
	o->panel->flag_wait_ns = o->a;
}

/* KIND: an &enum lcdsim_bad_reads. */
static void bad_reads(const struct order *o)
{
	o->panel->bad_reads = o->a;
}

/* KIND: the &enum lcdsim_chip that answers at the address. */
static void chip(const struct order *o)
{
	o->panel->backpack.chip = o->a;
}

/* MASK: the plate's keys that are held, by pin. */
static void keys(const struct order *o)
{
	o->panel->backpack.keys = o->a;
}

/* 0|1: the light's chip does not answer. */
static void break_lamp(const struct order *o)
{
	o->panel->lamp.broken = o->a;
}

/* 0|1: the PWM refuses to be set. */
static void break_pwm(const struct order *o)
{
	o->panel->glass.pwm_broken = o->a;
}

/* The light's chip alone goes back to the power-on state. */
static void reset_lamp(const struct order *o)
{
	lcdsim_lamp_reset(o->panel);
}

/* 0|1: what the host reads from a data line that floats. By default 0. */
static void bias(const struct order *o)
{
	o->panel->wires.bias = o->a ? DATA_LINES : 0;
}

/* HZ: the I2C bus's clock. */
static void bus_speed(const struct order *o)
{
	o->panel->backpack.bit_ns = NSEC_PER_SEC / o->a;
}

/* The panel goes, with its backpack. */
static void unplug(const struct order *o)
{
	o->panel->plugged = false;
	lcdsim_power_on(o->panel, false);
}

static void restore_power(struct lcdsim_panel *panel, bool cold)
{
	panel->plugged = false;
	if (panel->backpack.fitted)
		lcdsim_expander_reset(panel);
	panel->plugged = true;
	lcdsim_power_on(panel, cold);
}

/* The panel returns in its power-on state, and needs no wait. */
static void plug(const struct order *o)
{
	restore_power(o->panel, false);
}

/* As plug, but the host must wait as it must after power-on. */
static void power_on(const struct order *o)
{
	restore_power(o->panel, true);
}

/* The controllers and the light's chip reset. An expander needs less voltage, and does not. */
static void brownout(const struct order *o)
{
	lcdsim_power_on(o->panel, false);
}

/* BYTE [C]: an instruction comes from nowhere, and takes no time. */
static void execute(const struct order *o)
{
	lcdsim_execute(&o->port->controller, o->a);
	if (o->port->controller.eight_bits)
		o->port->half = false;
}

/* BYTE [C]: a data byte comes from nowhere, and takes no time. */
static void store(const struct order *o)
{
	lcdsim_store(&o->port->controller, o->a);
}

/* NIBBLE [C]: 4-bit mode, with this half of a byte latched. */
static void half(const struct order *o)
{
	o->port->controller.eight_bits = false;
	o->port->half = true;
	o->port->high_half = o->a << 4;
}

/* ADDRESS MASK [C]: flips those bits. So does flip_cgram. */
static void flip_ddram(const struct order *o)
{
	int cell = lcdsim_cell_at(&o->port->controller, o->a);

	if (cell >= 0)
		o->port->controller.cells[cell] ^= o->b;
}

static void flip_cgram(const struct order *o)
{
	o->port->controller.cgram[o->a] ^= o->b;
}

/* N [C]: an extra pulse on E, now if N is 0, or else just before the Nth from now. */
static void stray_pulse(const struct order *o)
{
	o->port->stray_in = o->a;
	if (!o->a && o->panel->plugged)
		lcdsim_port_stray(o->panel, o->port, o->panel->wires.at_panel);
}

/* N [C]: the Nth pulse from now does not arrive. */
static void lose_pulse(const struct order *o)
{
	o->port->lose_in = o->a;
}

/*
 * N [COUNT]: the Nth I2C byte from now is refused, and those after it up to COUNT in all. The
 * chip ignores the rest of that message.
 */
static void nak(const struct order *o)
{
	o->panel->backpack.nak_in = o->a;
	o->panel->backpack.naks = o->b ?: 1;
	o->panel->backpack.times_out = false;
}

/* N [COUNT]: as nak, but the adapter times out there. */
static void time_out(const struct order *o)
{
	nak(o);
	o->panel->backpack.times_out = true;
}

/* N: the adapter sends N bytes of a longer write, and then fails with EIO. 0 is no limit. */
static void write_cutoff(const struct order *o)
{
	WRITE_ONCE(o->panel->backpack.write_cutoff, o->a);
}

/* N: the adapter refuses a longer write with EINVAL, and declares no quirk. 0 is no limit. */
static void write_limit(const struct order *o)
{
	WRITE_ONCE(o->panel->backpack.write_limit, o->a);
}

/* LINE 0|1: the line is shorted to ground (0) or to the supply (1). */
static void stuck(const struct order *o)
{
	struct lcdsim_wires *w = &o->panel->wires;

	w->stuck_low &= ~BIT(o->a);
	w->stuck_high &= ~BIT(o->a);
	*(o->b ? &w->stuck_high : &w->stuck_low) |= BIT(o->a);
}

/* LINE: the line is broken. */
static void open_line(const struct order *o)
{
	o->panel->wires.open |= BIT(o->a);
}

/* LINE LINE: the two lines touch. All bridged lines form one group. */
static void bridge(const struct order *o)
{
	o->panel->wires.bridged |= BIT(o->a) | BIT(o->b);
}

/* Makes the wires sound, and drops the faults still to come. */
static void mend(const struct order *o)
{
	struct lcdsim_wires *w = &o->panel->wires;

	w->stuck_low = 0;
	w->stuck_high = 0;
	w->open = 0;
	w->bridged = 0;
	o->panel->backpack.nak_in = 0;
	for (struct lcdsim_port *port = o->panel->ports; port < o->panel->ports_end; port++) {
		port->stray_in = 0;
		port->lose_in = 0;
	}
}

#define LAST_LINE	(LINE_COUNT - 1)

/**
 * struct command - one command
 * @name: its first word
 * @run: carries it out
 * @count: how many numbers must follow the name
 * @min: the least value of the first number
 * @max: the greatest value of each number. A number beyond @count that has one is optional.
 * @for_port: a controller's number may follow the others
 */
struct command {
	const char *name;
	void (*run)(const struct order *o);
	unsigned int count;
	u32 min;
	u32 max[MAX_ARGUMENTS];
	bool for_port;
};

static const struct command commands[] = {
	{ "zero",	 zero },
	{ "forgive",	 forgive },
	{ "log_at_shutdown", log_at_shutdown },
	{ "tick",	 tick,		1, 0, { U32_MAX } },
	{ "oscillator",	 oscillator,	1, 1, { 10000 } },
	{ "slow_data",	 slow_data,	1, 0, { 1000000 } },
	{ "slow_start",	 slow_start,	1, 0, { 10000000 } },
	{ "take_pins",	 take_pins },
	{ "jitter",	 jitter,	1, 0, { 1 } },
	{ "flag_wait",	 flag_wait,	1, 0, { U32_MAX } },
	{ "bad_reads",	 bad_reads,	1, 0, { READS_KINDS - 1 } },
	{ "chip",	 chip,		1, 0, { CHIPS - 1 } },
	{ "keys",	 keys,		1, 0, { 0x1f } },
	{ "break_lamp",	 break_lamp,	1, 0, { 1 } },
	{ "break_pwm",	 break_pwm,	1, 0, { 1 } },
	{ "reset_lamp",	 reset_lamp },
	{ "bias",	 bias,		1, 0, { 1 } },
	{ "bus_speed",	 bus_speed,	1, 1000, { 3400000 } },
	{ "power_on",	 power_on },
	{ "brownout",	 brownout },
	{ "unplug",	 unplug },
	{ "plug",	 plug },
	{ "execute",	 execute,	1, 0, { 0xff }, true },
	{ "store",	 store,		1, 0, { 0xff }, true },
	{ "half",	 half,		1, 0, { 0xf }, true },
	{ "flip_ddram",	 flip_ddram,	2, 0, { DDRAM_ADDRESSES - 1, 0xff }, true },
	{ "flip_cgram",	 flip_cgram,	2, 0, { CGRAM_ADDRESSES - 1, 0xff }, true },
	{ "stray_pulse", stray_pulse,	1, 0, { U32_MAX }, true },
	{ "lose_pulse",	 lose_pulse,	1, 1, { U32_MAX }, true },
	{ "nak",	 nak,		1, 1, { U32_MAX, U32_MAX } },
	{ "time_out",	 time_out,	1, 1, { U32_MAX, U32_MAX } },
	{ "write_limit", write_limit,	1, 0, { U16_MAX } },
	{ "write_cutoff", write_cutoff,	1, 0, { U16_MAX } },
	{ "stuck",	 stuck,		2, 0, { LAST_LINE, 1 } },
	{ "open",	 open_line,	1, 0, { LAST_LINE } },
	{ "bridge",	 bridge,	2, 0, { LAST_LINE, LAST_LINE } },
	{ "mend",	 mend },
};

static const struct command *parse(char *text, struct order *o)
{
	const char *name = strsep(&text, " ");
	u32 numbers[MAX_ARGUMENTS + 1] = { };
	const struct command *command;
	unsigned int count, port = 0;

	for (command = commands; strcmp(command->name, name);)
		if (++command == commands + ARRAY_SIZE(commands))
			return NULL;

	for (count = 0; text; count++)
		if (count > MAX_ARGUMENTS || kstrtou32(strsep(&text, " "), 0, &numbers[count]))
			return NULL;
	if (command->for_port && count == command->count + 1) {
		count--;
		swap(port, numbers[count]);
	}

	if (count < command->count || count > !!command->max[0] + !!command->max[1] ||
	    numbers[0] < command->min || numbers[0] > command->max[0] ||
	    numbers[1] > command->max[1] || port >= lcdsim_port_count(o->panel))
		return NULL;

	o->port = &o->panel->ports[port];
	o->a = numbers[0];
	o->b = numbers[1];
	return command;
}

static ssize_t control_write(struct file *file, const char __user *from, size_t size, loff_t *pos)
{
	struct order order = { .panel = file->private_data };
	const struct command *command;
	unsigned long flags;
	char *text;

	if (size > MAX_COMMAND)
		return -EINVAL;
	text = memdup_user_nul(from, size);
	if (IS_ERR(text))
		return PTR_ERR(text);
	command = parse(strim(text), &order);
	kfree(text);
	if (!command)
		return -EINVAL;

	flags = lcdsim_lock(order.panel);
	command->run(&order);
	lcdsim_wires_settle(order.panel);
	if (command->for_port)
		lcdsim_glass_update(order.panel, order.port, TOUCHED_ALL);
	lcdsim_unlock(order.panel, flags);
	return size;
}

static const struct file_operations control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = control_write,
};

void lcdsim_control_register(struct lcdsim_panel *panel, struct dentry *dir)
{
	debugfs_create_file("control", 0200, dir, panel, &control_fops);
}
