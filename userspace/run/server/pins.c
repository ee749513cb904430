// SPDX-License-Identifier: MIT
/* The GPIOs that lead to a panel. The real ones stay the driver's. */
#include <sys/param.h>

#include "server.h"

/* The fewest pins that a panel needs. */
#define FEWEST_PINS	6

struct port {
	const struct module *module;
	const struct pin_wiring *wiring;
	struct target *target;	/* these two are NULL until the program uses the port */
	struct parallel *bus;
	unsigned int levels;	/* these four have a bit for each signal */
	unsigned int outputs;
	unsigned int applied_levels;
	unsigned int applied_outputs;
	struct port *next;
};

static struct port *ports;

static void add_port(const struct module *module, const struct pin_wiring *wiring)
{
	struct port *port = NEW(struct port);

	port->module = module;
	port->wiring = wiring;
	port->next = ports;
	ports = port;
}

static bool is_given(const struct port *port)
{
	return port->wiring == &session.given;
}

void pins_start(void)
{
	for (const struct module *module = session.modules; module; module = module->next)
		if (module->has_gpios)
			add_port(module, &module->wiring);
	/* This one comes first in the list. */
	if (session.given.wired)
		add_port(session.chosen, &session.given);
}

int pins_highest(void)
{
	int highest = -1;

	for (const struct port *port = ports; port; port = port->next)
		for (int signal = 0; signal < SIGNALS; signal++)
			if (is_given(port) || port->module->is_on_header)
				highest = MAX(highest, (int)port->wiring->pins[signal]);
	return highest;
}

static bool is_on_chip(const struct module *module, const struct gpio_chip *chip)
{
	if (!chip->parent && !chip->label)
		return module->is_on_header;
	if (*module->chip_label)
		return chip->label && !strcmp(chip->label, module->chip_label);
	return chip->parent && module->chip_parent && !strcmp(chip->parent, module->chip_parent);
}

int pin_find(const struct gpio_chip *chip, int channel, int line, struct pin *pin)
{
	*pin = (struct pin){};
	for (struct port *port = ports; port; port = port->next) {
		int signal = wiring_signal_on(port->wiring, is_given(port) ? channel : line);

		if (signal < 0 ||
		    !(is_on_chip(port->module, chip) || (is_given(port) && chip->is_header)))
			continue;
		if (!is_given(port) && session.given.wired && port->module == session.chosen)
			return -EBUSY;
		*pin = (struct pin){ port, signal };
		break;
	}
	return 0;
}

static void change_bit(unsigned int *bits, enum signal signal, bool is_set)
{
	*bits = is_set ? *bits | BIT(signal) : *bits & ~BIT(signal);
}

void pin_set(struct pin pin, bool is_high)
{
	change_bit(&pin.port->levels, pin.signal, is_high);
}

void pin_direct(struct pin pin, bool is_output)
{
	change_bit(&pin.port->outputs, pin.signal, is_output);
}

static bool open_port(struct port *port)
{
	if (!port->target)
		port->target = target_for(port->module);
	if (port->target && !port->bus)
		port->bus = parallel_new(port->target, port->wiring);
	return port->bus;
}

void pins_apply(void)
{
	for (struct port *port = ports; port; port = port->next) {
		unsigned int fallen = port->applied_levels & ~port->levels & port->outputs;

		if (port->levels == port->applied_levels && port->outputs == port->applied_outputs)
			continue;
		if ((fallen & ENABLES) && !(port->levels & BIT(SIGNAL_RW)) &&
		    (~port->outputs & (0xf0 | BIT(SIGNAL_RS))))
			advise_on_pins("the program pulses E, but has not set up its RS and data");
		port->applied_levels = port->levels;
		port->applied_outputs = port->outputs;
		if (open_port(port))
			parallel_drive(port->bus, port->levels, port->outputs);
	}
}

bool pin_is_output(struct pin pin)
{
	return pin.port->outputs & BIT(pin.signal);
}

bool pin_is_high(struct pin pin)
{
	const struct port *port = pin.port;

	if (pin_is_output(pin))
		return port->levels & BIT(pin.signal);
	/* The controller pulls up a line that nobody drives. */
	return !port->bus || !(parallel_pulled_low(port->bus) & BIT(pin.signal));
}

void pins_explain_silence(bool uses_pins)
{
	if (!has_reached_panel && (uses_pins || other_lines >= FEWEST_PINS))
		advise_on_pins("nothing reached the panel");
}

int pins_serve_python(const struct pin_request *request)
{
	static const struct gpio_chip header = { .is_header = true };
	struct pin pin;
	int result = pin_find(&header, request->channel, request->gpio, &pin);
	unsigned int level = MIN((unsigned int)request->value, LCD1602_MAX_BRIGHTNESS);

	if (request->action == PIN_HAS_GIVEN)
		return session.given.wired != 0;
	if (request->action == PIN_EXPLAIN)
		pins_explain_silence(true);
	if (request->action == PIN_PIGPIO)
		advise_on_unserved(BY_PIGPIO);
	if (!pin.port)
		return result;

	switch (request->action) {
	case PIN_FIND:
		return pin.signal == SIGNAL_LIGHT ? LIGHT_PIN : PANEL_PIN;
	case PIN_GET:
		return pin_is_high(pin);
	case PIN_IS_OUTPUT:
		return pin_is_output(pin);
	case PIN_SET:
		if (!pin_is_output(pin))
			result = -EPERM;
		pin_set(pin, request->value);
		break;
	case PIN_DIRECT:
		pin_direct(pin, request->value);
		break;
	case PIN_DIM:
		if (pin.port->wiring->active_low & BIT(SIGNAL_LIGHT))
			level = LCD1602_MAX_BRIGHTNESS - level;
		if (open_port(pin.port))
			light_dim(pin.port->target, level);
		break;
	}
	pins_apply();
	return result;
}
